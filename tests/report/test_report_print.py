"""The calculation package, as Chromium prints it."""

import hashlib
import io
import re
import unicodedata

import pytest
from lxml import html
from playwright.sync_api import expect
from pypdf import PdfReader

from ifc_check.cli.app import run
from ifc_check.scene import Scene
from ifc_check.writing.report import report_html
from tests.report.handmade import MODEL_HASH, PROJECT_HASH, RESULT, SCENE, result_of, slenderness

# Rules enough for several pages, each with a governing check and a lesser one.
MORE = [
    slenderness(component, depth + n, rule=f"own.rule-{n}", title=f"Limit {n} of the plates")
    for n in range(14)
    for component, depth in (("M2", 700), ("M4", 300))
]
LONG = result_of([*RESULT.checks, *MORE], RESULT.assumptions, components=RESULT.components)
DIAPHRAGM = """kind = "diaphragm"  # <b>as typed</b>
column_radius_mm = 1000
column_thickness_mm = 28
flange_thickness_mm = 28
diaphragm_thickness_mm = 32
web_height_mm = 500
beam_width_mm = 1500
"""


def printed(page):
    """The text of each A4 page with no spaces, since a PDF keeps none."""
    pages = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    sizes = {(round(own.mediabox.width / 72 * 25.4), round(own.mediabox.height / 72 * 25.4)) for own in pages}
    assert sizes == {(210, 297)}
    return [unicodedata.normalize("NFKC", "".join(own.extract_text().split())) for own in pages]


def sheets(pages):
    return {int(number) for number in re.findall(r"No\.(\d+)", "".join(pages))}


@pytest.fixture(scope="module")
def pages(opened):
    """What it printed the moment that it had loaded, from a window whose width must not move a break."""
    with opened(report_html(LONG, SCENE), size=(500, 200)) as page:
        return printed(page)


def test_the_cover_identifies_the_run_and_waits_for_signatures(pages):
    for expected in (
        *("FAIL", "bridge.ifc", MODEL_HASH, "project.toml", PROJECT_HASH, "ifc-check9.8.7"),
        *("KDS143110:2024", "Governingsheets(18of34checks)", "Preparedby", "Signature"),
    ):
        assert expected in pages[0]


def test_pages_are_numbered_and_the_contents_point_to_them(pages):
    for number, text in enumerate(pages, 1):
        assert f"{number}/{len(pages)}" in text
        assert "Overallverdict:fail" in text
    for n in range(14):
        page = next(number for number, text in enumerate(pages, 1) if f"own.rule-{n}No." in text)
        entry = re.search(
            rf"Limit{n}oftheplates.*?0\.4\d\d(\d+)\d\.\d+Limit|Limit{n}.*?0\.4\d\d(\d+)\dOther", pages[1]
        )
        assert int(entry[1] or entry[2]) == page
    assert sum("own.rule" in text for text in pages) > 2


def test_the_usual_package_has_the_governing_sheets_and_a_table_of_the_rest(pages):
    assert sheets(pages) == {1, 3, 5, 6, *range(7, 35, 2)}
    assert "2M20.400" in pages[-1]
    assert "34M40.209" in pages[-1]


def choose(page, extent):
    page.evaluate("() => { window.print = () => {} }")
    page.click("#print")
    page.check(f"[name=extent][value={extent}]")
    page.click("dialog .primary")


def test_the_reader_may_print_the_filter_or_everything_and_the_package_says_which(opened):
    with opened(report_html(LONG, Scene())) as page:
        page.evaluate("location.hash = '#checks?status=not_checked'")
        choose(page, "filter")
        pages = printed(page)
        assert sheets(pages) == {3}
        assert "Filteredsheets(1of34checks)" in pages[0]
        assert "matchthefilter:notchecked" in pages[0]

        choose(page, "all")
        for count in (34, 18):
            page.evaluate("dispatchEvent(new Event('beforeprint'))")
            assert page.locator("#package .sheet").count() == count
            page.evaluate("dispatchEvent(new Event('afterprint'))")


def test_a_formula_too_wide_for_the_page_is_shrunk_and_not_cut(opened):
    wide = "min(" + ", ".join(f"{1000 + n}.5" for n in range(30)) + ") ≤ 150"
    step = RESULT.checks[0].steps[0].model_copy(update={"substituted": wide})
    result = result_of([RESULT.checks[0].model_copy(update={"steps": [step]})])
    with opened(report_html(result, Scene())) as page:
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        page.emulate_media(media="print")
        sheet = page.locator("#package .sheet").bounding_box()
        last = page.locator("#package mn", has_text="1029.5").bounding_box()
    assert sheet["x"] + sheet["width"] / 2 < last["x"] + last["width"] < sheet["x"] + sheet["width"]


def test_calc_writes_the_same_sheets_with_the_case_and_its_hash(opened, tmp_path):
    case, report = tmp_path / "joint.toml", tmp_path / "joint.html"
    case.write_text(DIAPHRAGM, encoding="utf-8")
    assert run(["calc", str(case), "--report", str(report)]) == run(["calc", str(case)])
    with opened(report.read_bytes(), "#working") as page:
        expect(page.locator("#working .pair", has_text="web_height_ratio")).to_contain_text("0.5")
        pages = printed(page)
    assert hashlib.sha256(case.read_bytes()).hexdigest() in pages[0]
    assert "Allsheets" in pages[0]
    assert "Thenoteslistanythatwereleftout" in pages[0]
    assert "#<b>astyped</b>" in "".join(pages)
    assert 1 in sheets(pages)


def test_a_case_that_checks_nothing_does_not_say_pass(tmp_path):
    case, report = tmp_path / "braking.toml", tmp_path / "braking.html"
    case.write_text('kind = "braking"\nlanes = 2\n', encoding="utf-8")
    assert run(["calc", str(case), "--report", str(report), "--lang", "ko"]) == 0
    page = html.fromstring(report.read_text("utf-8"))
    assert page.get("lang") == "ko"
    assert page.find_class("standing")[0].text_content() == "Values only계산값만 산출"
    assert page.find_class("pass") == []


def test_the_report_never_replaces_its_case(tmp_path):
    case = tmp_path / "joint.toml"
    case.write_text(DIAPHRAGM, encoding="utf-8")
    assert run(["calc", str(case), "--report", str(case)]) == 2
    assert case.read_text("utf-8") == DIAPHRAGM
