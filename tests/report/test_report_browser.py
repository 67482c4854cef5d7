"""The report in Chromium, as a reader uses it."""

import base64
import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from ifc_check.scene import Scene
from ifc_check.writing.report import report_html
from tests.report.handmade import HOSTILE, RESULT, SCENE, check, guid, result_of, slenderness

AS_BEFORE = {name: getattr(RESULT, name) for name in ("assumptions", "components", "notes")}
SIZES = {"section.web.width": 1500, "section.top.thickness": 22, "section.web.thickness": 10}
LEAST = {"equation": "4.3-130", "symbol": "", "formula": "t_f ≥ 1.1 × t_w", "substituted": "22 ≥ 1.1 × 10"}
THICKNESS = {"title": "Flange thickness", "equation": "4.3-130", "demand": 11, "capacity": 22, "unit": "mm"}
FURTHER = [
    check("D1", "pass", "deck.thickness", title="Deck", utilisation=0.2),
    check(
        "M1",
        "pass",
        "girder.flange-thickness",
        **THICKNESS,
        utilisation=0.5,
        reason="gamma × delta_f = 5",
        steps=[LEAST | {"value": None, "unit": "mm"}],
        inputs=[
            *(
                {"symbol": name, "value": size, "unit": "mm", "source": "model"}
                for name, size in SIZES.items()
            ),
            {"symbol": "support.pairs", "value": 1, "source": "model"},
        ],
    ),
    check("M2", "pass", "girder.deck-reinforcement", title="Deck bars", utilisation=1),
    check(
        "M4", "pass", "own.rule", title="Rigidity of a transverse stiffener", subject="transverse stiffener"
    ),
]


@pytest.fixture(scope="module")
def report(opened):
    with opened(report_html(result_of([*RESULT.checks, *FURTHER], **AS_BEFORE), SCENE)) as page:
        yield page


@pytest.fixture
def page(report):
    if not report.url.endswith("#summary"):
        visit(report, "#summary")
    return report


def visit(page, address):
    page.evaluate("address => { location.hash = address }", address)
    settle(page)


def settle(page):
    page.evaluate("new Promise(done => setTimeout(() => requestAnimationFrame(() => setTimeout(done))))")


def numbers(page):
    return page.locator(".row").evaluate_all("rows => rows.map(row => Number(row.dataset.check))")


def canvas(page):
    settle(page)
    address = page.locator("#model canvas").evaluate("canvas => canvas.toDataURL()")
    return np.array(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB"), int)


def reds(picture):
    return picture[..., 0] > 1.8 * picture[..., 1]


def test_from_the_model_to_a_sheet_and_back(page):
    whole = canvas(page)
    rows, columns = np.nonzero(reds(whole))
    row, box = int(np.median(rows)), page.locator("#model canvas").bounding_box()
    page.mouse.click(box["x"] + np.median(columns[rows == row]), box["y"] + row)
    expect(page.locator("#checks .card h3")).to_contain_text("M1")
    assert numbers(page) == [1, 8]

    page.click(".row >> nth=0")
    expect(page.locator(".sheet h3")).to_contain_text("Web slenderness")
    # Only the failing stretch is red now. It was the far fifth of the girder, and has come to the middle.
    close = reds(canvas(page))
    assert close.sum() > reds(whole).sum() / 5
    assert np.mean(np.nonzero(close), axis=1) / close.shape == pytest.approx((0.5, 0.5), abs=0.1)

    page.go_back()
    expect(page.locator(".row").first).to_be_focused()
    page.click("#bar nav a >> nth=0")
    assert (reds(canvas(page)) != reds(whole)).sum() < 10
    page.click(".pin.fail")
    expect(page.locator(".sheet .serial")).to_have_text("No. 1")


def test_a_sheet_shows_its_clause_formula_numbers_and_sources(page):
    page.click("#summary .finding:visible >> nth=0")
    sheet = page.locator(".sheet")
    for text in (
        "KDS 14 31 10:2024, 4.3.3.1.2.1 (4.3-126)",
        "150.06 > 150",
        "is not met",
        "1.001",
        "Thicken it.",
    ):
        expect(sheet).to_contain_text(text)
    assert sheet.locator("mfrac").all_text_contents() == ["Dtw", "1500.610"]
    expect(sheet.locator(".input")).to_have_text("D = 1500.6 mmmeasured from geometry")


def test_only_a_plain_pass_has_no_pattern(page):
    colours, plain = {}, []
    for number, standing in enumerate(("fail", "pass", "open", "assumed", "waived"), 1):
        visit(page, f"#checks?check={number}")
        tiles = np.lib.stride_tricks.sliding_window_view(canvas(page), (7, 7), (0, 1))[::5, ::5]
        tiles = tiles[np.ptp(tiles, axis=2).min(axis=(2, 3)) > 25]
        colours[standing] = np.median(tiles, axis=(0, 2, 3))
        plain += [standing] if np.median(np.ptp(tiles[:, 1], axis=(1, 2))) < 20 else []
    assert plain == ["pass"]
    for other in ("fail", "open", "waived"):
        assert np.abs(colours[other] - colours["pass"]).max() > 20, other


def test_the_controls_and_keys_change_the_picture(page):
    pictures = [canvas(page)]
    for act in (
        lambda: page.select_option("[name=deck]", "solid"),
        lambda: page.select_option("[name=deck]", "hidden"),
        lambda: page.select_option("[name=bars]", "hidden"),
        lambda: page.select_option("[name=bars]", "bare"),
        lambda: page.select_option("[name=colouring]", "role"),
        lambda: page.press("#model canvas", "ArrowLeft"),
        lambda: page.press("#model canvas", "Shift+ArrowUp"),
        lambda: page.press("#model canvas", "+"),
    ):
        act()
        pictures.append(canvas(page))
    assert len({picture.tobytes() for picture in pictures}) == 9
    expect(page.locator(".legend li")).to_have_text(["girder", "deck"])
    page.select_option("[name=deck]", "solid")
    page.press("#model canvas", "Enter")
    expect(page.locator("#checks .card h3")).to_contain_text("D1")
    for name, usual in (("colouring", "utilisation"), ("deck", "ghost"), ("bars", "shown")):
        page.select_option(f"[name={name}]", usual)


def test_filters_and_search_narrow_the_list_and_are_kept_in_the_address(page):
    visit(page, "#checks")
    assert numbers(page) == [1, 5, 3, 9, 4, 8, 2, 7, 10, 6]
    page.select_option("[name=status]", "pass")
    assert numbers(page) == [9, 4, 8, 2, 7, 10]
    page.fill("[name=q]", "주거더 4.3-126")
    assert numbers(page) == [2]
    assert "status=pass" in page.url
    for address, expected in (
        ("rule=girder.studs", [3]),
        ("status=waived", [5]),
        ("assumed=deck.pavement_mm", [4]),
        (f"q={guid('M4')}", [4, 10]),
        ("q=웨브&order=number", [1, 2, 4, 5]),
        ("component=nothing&check=99", []),
    ):
        visit(page, f"#checks?{address}")
        assert numbers(page) == expected


def test_a_deck_whose_strength_is_out_of_scope_does_not_pass_by_another_rule(page):
    visit(page, "#components")
    marks = page.locator(".chip .mark").evaluate_all("marks => marks.map(mark => mark.classList[1])")
    assert marks == ["fail", "pass", "not_checked", "assumed", "waived", "not_applicable"]


def test_a_check_that_holds_does_not_make_a_failing_girder_look_sound(page):
    visit(page, "#checks?check=8")
    expect(page.locator(".sheet h3 .state")).to_have_text("pass")
    assert reds(canvas(page)).sum() > 100
    page.click("text=Other checks of M1 fail: 1")
    expect(page.locator(".row")).to_have_attribute("data-check", "1")


def test_a_limit_that_is_met_exactly_does_not_colour_a_girder_as_fully_used(page):
    visit(page, "#checks?check=9")
    picture = canvas(page)
    # M2's web is at 0.4, which is the palest blue. A ratio of 1 would be the darkest.
    assert np.median(picture[np.ptp(picture, axis=2) > 25], axis=0)[0] > 110


def test_a_sheet_names_inputs_and_limits_as_an_engineer_does(page):
    visit(page, "#checks?check=8")
    expect(page.locator(".sheet .given")).to_have_text(
        ["web D = 1500 mm", "web tw = 10 mm", "top flange tf = 22 mm", "support.pairs = 1"]
    )
    expect(page.locator(".figures > span")).to_have_text(
        ["required11 mm", "provided22 mm", "utilisation0.500"]
    )
    expect(page.locator(".result")).to_contain_text("γ × Δf = 5")


def test_a_tool_may_wait_on_an_expression(page):
    """Playwright evaluates its text again at each frame, which is what the policy's 'unsafe-eval' is for."""
    assert page.wait_for_function("(window.polls = (window.polls ?? 0) + 1) > 2").json_value()


def test_a_pass_on_assumed_values_says_so(page):
    visit(page, "#checks?check=4")
    expect(page.locator(".sheet h3 .state")).to_have_text("holds on assumed values")
    expect(page.locator(".sheet")).to_contain_text("deck.pavement_mm = 80")


def test_the_language_switch_keeps_the_place(page):
    visit(page, "#checks?check=1")
    page.click("[data-speak=ko]")
    expect(page.locator(".sheet h3 .state")).to_have_text("부적합")
    expect(page.locator(".sheet .source")).to_have_text("형상에서 측정")
    visit(page, "#checks?check=10")
    expect(page.locator(".sheet h3 > span").nth(1)).to_have_text("중간수직보강재의 강성")
    expect(page.locator(".legend")).to_contain_text("미검토")
    page.click("#bar .standing")
    expect(page.locator("#summary .verdict:visible strong")).to_have_text("부적합")
    page.click("[data-speak=en]")


def test_names_stay_text(page):
    for address in ("#summary", "#components", "#checks?check=1", "#checks?check=5"):
        visit(page, address)
        assert HOSTILE in page.text_content("main > section:visible"), address
    expect(page.locator(".result p").last).to_have_text("D / t_w = 180")  # A waiver's words are quoted there.
    assert page.evaluate("[window.ran, document.images.length]") == [None, 0]


def test_the_lines_are_copied(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.click("[data-copy]:visible")
    expect(page.locator("[data-copy]:visible")).to_have_text("Copied")
    assert "[deck]\npavement_mm = 80.0\n" in page.evaluate("navigator.clipboard.readText()")


def test_a_phone_without_webgl_follows_a_link_to_a_sheet(opened):
    with opened(report_html(RESULT, SCENE, "ko"), "#checks?check=1", (360, 700), webgl=False) as page:
        expect(page.locator("#model")).to_contain_text("WebGL")
        expect(page.locator(".sheet h3 .state")).to_have_text("부적합")
        for address in ("#checks?check=1", "#summary", "#checks?component=M1", "#components", "#basis"):
            visit(page, address)
            assert page.evaluate("document.documentElement.scrollWidth") <= 360, address


def test_the_summary_reads_without_scripts(opened):
    with opened(report_html(RESULT, SCENE), scripts=False) as page:
        assert page.locator(".verdict:visible").bounding_box()["y"] < 300
        assert page.is_visible("#unscripted")
        assert RESULT.models[0].sha256 in page.inner_text("body")


def test_thousands_of_checks_stay_small_and_are_listed_as_they_are_needed(opened):
    many = result_of([slenderness(f"G{n % 40}", 600 + n % 800, station_m=n) for n in range(1000)])
    content = report_html(many, Scene())
    assert len(content) - len(report_html(result_of(many.checks[:1]), Scene())) < 80 * 1000
    with opened(content, "#checks") as page:
        expect(page.locator(".found")).to_have_text("1,000 of 1,000 checks")
        assert len(numbers(page)) == 100
        page.evaluate("scrollTo(0, document.body.scrollHeight)")
        expect(page.locator(".row").nth(199)).to_be_attached()
