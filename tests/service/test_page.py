import json
import os
import re
import shutil
import tomllib
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

import ifc_check.service
from ifc_check.result import Check, Result, Status, Verdict, Waiver
from tests.served import TOKEN, empty_model, small_model

PAGE = Path(ifc_check.service.__file__).with_name("page")
PATIENCE_MS = 120_000
MYSTERY = "1YvctVUKr0kugbFTf53O9L"
EVERY_SHAPE = """# One key of every shape
[roles]
"Walkway*" = "Cross beam"
[materials.grades."SM 1.0"]
yield_MPa = [[16, 355], [40, 345]]
tensile_MPa = 490.0
[deck]
pours = [[[0, 27], [45, 72.8]], [[27, 45]]]
composite = false
[connectors]
pitch_mm = [[0, 150], [6, 300]]
[traffic]
footways_m = []
bridge_class = 2
[loads.temperature]
climate = "cold"
setting_C = -5
[[loads.user]]
load = "DW"
kN_per_m = 1.5
[analysis.forces.cases]
DC1 = ["Steel", "Wet slab"]
[plugins.one]
[plugins.two]
least = { mm = 240, of = ["a", "1"] }
text = "12"
since = 2024-03-01
most = inf
"""


# Its animation would keep the browser busy for as long as a check runs.
NO_PROGRESS_BAR = """const sheet = new CSSStyleSheet();
sheet.replaceSync("progress { visibility: hidden }");
document.adoptedStyleSheets = [sheet];"""


@pytest.fixture(scope="module")
def context(browser):
    """The page needs no WebGL, and drawing it through the shared browser's software GPU doubles the cost."""
    program = os.environ.get("IFC_CHECK_CHROMIUM") or shutil.which("chromium")
    with browser.browser_type.launch(executable_path=program, args=["--disable-gpu"]) as plain:
        opened = plain.new_context(locale="en-GB")
        opened.set_default_timeout(PATIENCE_MS)
        opened.add_init_script(NO_PROGRESS_BAR)
        expect.set_options(timeout=PATIENCE_MS)
        yield opened
        expect.set_options(timeout=5000)


@pytest.fixture
def page(context):
    """Fails the test on any error in the console, unless it fits `page.expected`."""
    errors = []
    opened = context.pages[0] if context.pages else context.new_page()
    listeners = {
        "console": lambda message: message.type == "error" and errors.append(message.text),
        "pageerror": lambda error: errors.append(str(error)),
    }
    for event, listener in listeners.items():
        opened.on(event, listener)
    opened.errors, opened.expected = errors, None
    yield opened
    for event, listener in listeners.items():
        opened.remove_listener(event, listener)
    opened.evaluate("origin === 'null' || localStorage.clear()")
    opened.goto("about:blank")
    context.set_offline(False)
    context.clear_cookies()
    assert not [error for error in errors if not (opened.expected and re.search(opened.expected, error))]


def upload(page, files):
    chosen = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files.items()]
    page.locator("input[type=file]").set_input_files(chosen)


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value


def field(page, key):
    return page.locator(f'[data-key="{key}"]')


def test_from_an_upload_through_the_form_to_the_bcf(page, server):
    page.goto(server.url)
    upload(page, {"한강교.ifc": small_model(), "office.toml": b"# Ours\n[traffic]\nadtt = 2000  # counted\n"})
    page.get_by_role("button", name="Check the bridge").click()
    page.get_by_role("link", name="Recognised").click()
    expect(page.locator(".facts dd").first).to_have_text("18 m")
    first = page.url.split("/")[-2]

    page.get_by_role("link", name="Inputs").click()
    studs = {"diameter_mm": "22", "height_mm": "-150", "per_row": "3", "spacing_mm": "120", "pitch_mm": "900"}
    for key, value in studs.items():
        field(page, f"connectors.{key}").get_by_role("textbox").fill(value)
    field(page, "deck.pavement_mm").get_by_role("button", name="Confirm this value").click()
    page.get_by_role("button", name="Run again").click()
    height = field(page, "connectors.height_mm")
    expect(height.locator(".problem")).to_have_text("It should be greater than 0")
    expect(height.get_by_role("textbox")).to_be_focused()
    height.get_by_role("textbox").fill("150")

    # What is typed outlasts a change of language and a reload.
    page.get_by_role("button", name="한국어").click()
    expect(page.get_by_role("button", name="다시 검토")).to_be_visible()
    page.reload()
    page.get_by_role("button", name="다시 검토").click()
    page.locator(f'.tabs a:not([href*="{first}"])').first.wait_for()
    expect(page.locator(".verdict > .badge")).to_have_text("부적합")
    expect(page.locator(f'#history a[href="#/{first}"]')).to_contain_text("한강교.ifc")

    page.get_by_role("link", name="내려받기").click()
    text = downloaded(page, page.get_by_role("link", name="project.toml")).path().read_text()
    assert text.startswith("# Ours\n[traffic]\nadtt = 2000  # counted\n")
    # Of the assumptions, only the one that was confirmed is written.
    assert tomllib.loads(text) == {
        "traffic": {"adtt": 2000},
        "deck": {"pavement_mm": 80},
        "connectors": {"diameter_mm": 22, "height_mm": 150, "per_row": 3, "spacing_mm": 120, "pitch_mm": 900},
    }
    checked = downloaded(page, page.get_by_role("link", name="한강교.checked.ifc"))
    assert checked.suggested_filename == "한강교.checked.ifc"
    results = json.loads(downloaded(page, page.get_by_role("link", name="results.json")).path().read_bytes())
    assert "deck.composite" in {assumption["key"] for assumption in results["assumptions"]}
    # Studs 900 mm apart are beyond the greatest pitch.
    failed = next(c for c in results["checks"] if c["status"] == "fail" and c["demand"] == 900)
    issues = zipfile.ZipFile(downloaded(page, page.get_by_role("link", name="issues.bcf")).path())
    markups = b"".join(issues.read(name) for name in issues.namelist() if name.endswith("markup.bcf"))
    assert failed["clause"].encode() in markups


def test_the_form_keeps_every_shape_of_value_and_reaches_the_rest(page, server):
    walkway = b"#5=IFCBUILDINGELEMENTPROXY('3YvctVUKr0kugbFTf53O9L',$,'Walkway',$,$,$,$,$,$);#4="
    job = server.submit(empty_model().replace(b"#4=", walkway), project=EVERY_SHAPE)
    assert server.ended(job)["error"] is None
    page.goto(f"{server.url}/#/{job}/inputs")
    save = page.get_by_role("button", name="Save as project.toml")
    assert downloaded(page, save).path().read_text() == EVERY_SHAPE

    unknown = field(page, "roles").locator(".row", has_text="<b>Mystery</b>")
    unknown.get_by_role("combobox").select_option("barrier")
    page.locator("summary", has_text="Waivers").click()
    waivers = field(page, "waivers")
    waivers.get_by_role("button", name="Add").click()
    waivers.get_by_role("textbox").first.fill("girder.web-slenderness")
    save.click()
    expect(waivers.locator(".problem:visible")).to_have_text("This value is needed too")
    page.keyboard.type('Agreed: "12"')
    grades = field(page, "materials.grades")
    page.locator("summary", has_text="Materials").click()
    grades.get_by_role("textbox", name="Name", exact=True).fill("")
    save.click()
    expect(grades.locator(".problem:visible")).to_have_text("Give each row a name of its own.")
    page.keyboard.type("SM 1.0")
    expected = tomllib.loads(EVERY_SHAPE)
    expected["roles"][MYSTERY] = "barrier"
    expected["waivers"] = [{"rule": "girder.web-slenderness", "reason": 'Agreed: "12"'}]
    assert tomllib.loads(downloaded(page, save).path().read_text()) == expected

    # The page may ask after the check just as it goes.
    page.expected = "404"
    page.get_by_role("button", name="Delete", exact=True).click()
    page.get_by_role("button", name="Delete for good").click()
    expect(page.get_by_role("heading", name="New check")).to_be_visible()
    assert server.http.get(f"/v1/checks/{job}").status_code == 404


def test_with_a_token_a_browser_signs_in_and_the_report_cannot_use_its_session(page, guarded):
    job = guarded.ended(guarded.submit(empty_model()))["id"]
    page.goto(guarded.url)
    for token in ("wrong", TOKEN):
        page.get_by_label("Token").fill(token)
        page.get_by_role("button", name="Sign in").click()
    page.locator(f'a[href="#/{job}"]').click()
    page.get_by_role("link", name="Downloads").click()
    archive = downloaded(page, page.get_by_role("link", name="Download everything"))
    assert archive.suggested_filename == "bridge-check.zip"
    assert "issues.bcf" in zipfile.ZipFile(archive.path()).namelist()
    page.get_by_role("link", name="Report", exact=True).click()
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("bridge.ifc")
    assert ["401" in error for error in page.errors] == [True, True]
    page.expected = "40[134]|Content Security Policy"

    page.goto(f"{guarded.url}/v1/checks/{job}/files/report.html")
    deleting = f"fetch('/v1/checks/{job}', {{method: 'DELETE', credentials: 'include'}})"
    assert page.evaluate(f"{deleting}.then(() => 'sent', () => 'blocked')") == "blocked"
    assert page.evaluate("origin") == "null"
    # Once the report has followed a link of its own, a reload comes from its sandbox.
    page.evaluate("location.hash = 'checks'")
    assert page.reload().status == 200


def test_a_pass_with_waivers_says_so_and_does_not_stand_in_for_another_check(page, inner, monkeypatch):
    waiver = Waiver(reason="To be replaced", status=Status.FAIL, by="The owner")
    about = {"rule": "bearing.vertical-force", "standard": "KDS", "clause": "1", "component": "B1"}
    waived = Check(**about, status=Status.WARNING, utilisation=4.7, waiver=waiver)
    result = Result(status=Verdict.PASS, checks=[Check(**about, status=Status.PASS), waived])
    monkeypatch.setattr("ifc_check.run.check_into", lambda *_: (result, []))
    state = inner.ended(inner.submit(empty_model()))
    assert (state["verdict"], state["rests_on_waivers"]) == ("pass", True)

    page.goto(f"{inner.url}/#/{state['id']}")
    expect(page.locator(".verdict > .badge, #history [aria-current] .badge")).to_have_text(
        ["Pass with waivers"] * 2
    )
    expect(page.locator(".findings tbody")).to_contain_text(
        re.compile("Fail.*The owner.*vertical-force.*4.70")
    )

    page.expected = "DISCONNECTED"
    page.context.set_offline(True)
    page.evaluate("location.hash = '#/another'")
    expect(page.locator("main")).to_be_empty()
    page.get_by_role("button", name="한국어").click()
    expect(page.locator("#offline")).to_contain_text("서버가 응답하지 않습니다")


def test_every_word_of_the_page_has_its_korean():
    scripts = "".join(path.read_text("utf-8") for path in PAGE.glob("*.js"))
    korean = json.loads((PAGE / "ko.json").read_text("utf-8"))
    assert set(re.findall(r'\bt\(\s*"([^"]+)"', scripts)) == set(korean)
    for english, own in korean.items():
        assert sorted(re.findall(r"\{\d\}", english)) == sorted(re.findall(r"\{\d\}", own))


def test_every_description_in_the_form_has_its_korean(guarded):
    descriptions = re.findall(
        r'"description":"((?:[^"\\]|\\.)*)"', guarded.http.get("/page/setup?lang=ko").text
    )
    assert len(descriptions) > 100
    assert [text for text in descriptions if not re.search("[가-힣]", text)] == []
