"""What the file says before any script runs."""

import re
import tomllib

import numpy as np
import pytest
from lxml import html

from ifc_check.bridge.project import Project
from ifc_check.bridge.project.keys import project_keys
from ifc_check.language import translator
from ifc_check.result import Assumption
from ifc_check.scene import Scene
from ifc_check.writing.project_lines import project_lines
from ifc_check.writing.report import assets, meshes, report_html, wording
from tests.report.handmade import HOSTILE, PAVEMENT, RESULT, SCENE, check, result_of, slenderness

KEYS = list(project_keys())


def summary(result, selector=""):
    page = html.fromstring(report_html(result, Scene(), keys=KEYS).decode())
    found = page.xpath(f"//*[@id='summary']/*[@lang='en']{selector}")
    return [" ".join(node.text_content().split()) for node in found]


def lines_for(needs=(), assumptions=()):
    result = result_of([check("G1", "not_checked", needs=list(needs))], assumptions)
    return "\n".join(project_lines(result, KEYS, str))


def test_the_first_screen_has_the_verdict_the_fault_and_what_is_open():
    (text,) = summary(RESULT)
    for expected in (
        "At least one requirement is not met. The check is also incomplete",
        "Spans 20 m",
        "Web slenderness fail × 1 KDS 14 31 10, 4.3.3.1.2.1 (4.3-126)",
        "M1 · 16–20 m",
        "Remedy Thicken it.",
        "no studs",
        "deck.pavement_mm = 80.0",
        "Found: fail × 1",
        "What a pass does not cover",
    ):
        assert expected in text


def test_one_cause_in_several_girders_is_one_fault_shown_by_its_worst():
    checks = [slenderness(f"G{n}", depth, stretch_m=(0, 20)) for n, depth in enumerate((1600, 1800, 1700), 1)]
    (fault,) = summary(result_of(checks), "//article")
    assert "G1, G2, G3 · 0–20 m · the worst of 3 is at G2 1.200" in fault


@pytest.mark.parametrize(
    ("checks", "assumptions", "expected"),
    [
        ([slenderness("G1", 900)], [], "pass Nothing fails"),
        ([slenderness("G1", 900)], [PAVEMENT], "incomplete This is not a pass. No fault"),
        ([slenderness("G1", 900), check("G2", "not_checked")], [], "incomplete This is not a pass. No fault"),
        ([], [], "incomplete This is not a pass. Nothing could be checked."),
        ([slenderness("G1", 900), RESULT.checks[4]], [], "pass with waivers Every check"),
        (
            [slenderness("G1", 900), RESULT.checks[4]],
            [PAVEMENT],
            "incomplete with waivers This is not a pass. Beside",
        ),
    ],
)
def test_only_a_clean_pass_reads_as_one(checks, assumptions, expected):
    (text,) = summary(result_of(checks, assumptions), "/div[contains(@class, 'verdict')]")
    assert text.startswith(expected)


def test_a_pass_names_the_loads_that_it_leaves_out_also_on_the_cover():
    left_out = [{"load": "WS", "name": "wind", "needs": ""}, {"load": "BR", "name": "braking", "needs": ""}]
    loads = {"applied": [], "vehicle": {"text": ""}, "bridge_class": 1, "left_out": left_out}
    page = html.fromstring(
        report_html(result_of([slenderness("G1", 900)], details={"loads": loads}), Scene())
    )
    for place in ("summary", "cover"):
        (verdict,) = page.xpath(f"//*[@id='{place}']/*[@lang='en']/div[contains(@class, 'verdict')]")
        assert "Loads left out: wind, braking. The verdict does not cover" in verdict.text_content()


def test_limits_met_exactly_do_not_lead_the_closest_checks():
    checks = [
        check("G1", "pass", "girder.deck-reinforcement", title="Deck bars", utilisation=1),
        slenderness("G1", 900),
    ]
    closest, exact = summary(
        result_of(checks), "/*[contains(@class, 'closest') or contains(@class, 'exactly')]"
    )
    assert closest.startswith("Web slenderness") and exact.endswith("at its limit: Deck bars")


def test_a_check_of_the_whole_run_bears_on_all_components():
    (gap,) = summary(result_of([check("", "not_checked", reason="it broke. ")]), "//article/a")
    assert gap == "it broke. all components"


@pytest.mark.parametrize(
    ("utilisation", "shown"),
    [(1.004, "1.004"), (1.0000001, "1.001"), (1.0, "1.000"), (0.4567, "0.457"), (999.0, "999")],
)
def test_a_failure_never_reads_as_one(utilisation, shown):
    assert wording.ratio(utilisation) == shown


def test_assumed_values_can_be_pasted_and_missing_ones_cannot():
    fixed = Assumption(key="seismic.fixed_supports", value=[2], why="")
    text = lines_for(["materials.steel", "deck.rebar_ratio"], [PAVEMENT, fixed])
    assert tomllib.loads(text) == {
        "deck": {"pavement_mm": 80.0},
        "materials": {},
        "seismic": {"fixed_supports": [2]},
    }
    assert re.search(r'^# steel = "\w+"  # \w', text, re.MULTILINE)


def test_a_key_that_is_both_assumed_and_needed_is_only_an_example():
    text = lines_for([PAVEMENT.key], [PAVEMENT])
    assert tomllib.loads(text) == {"deck": {}}
    assert text.count("pavement_mm =") == 1


def test_no_missing_key_or_table_gives_a_project_anything():
    paths = [path.replace("NAME", "S 355") for key in KEYS for path in (key.path, key.table)]
    text = lines_for([*paths, "roles", "plugins.own.limit"])
    assert Project.model_validate(tomllib.loads(text)).model_dump() == Project().model_dump()
    assert '# [materials.grades."S 355"]\n# yield_MPa = ' in text


def test_the_same_input_gives_the_same_bytes_and_the_language_only_the_start():
    english, korean = report_html(RESULT, SCENE), report_html(RESULT, SCENE, "ko")
    assert english == report_html(RESULT, SCENE)
    assert english.replace(b'<html lang="en">', b'<html lang="ko">') == korean != english


def test_names_stay_text_and_nothing_is_fetched():
    named = RESULT.model_copy(update={"models": [RESULT.models[0].model_copy(update={"name": HOSTILE})]})
    page = html.fromstring(report_html(named, SCENE).decode())
    assert page.findtext(".//h1") == HOSTILE
    assert len(page.xpath("//script")) == 4
    assert page.xpath("//@src | //@href[not(starts-with(., '#'))]") == ["data:,"]
    assert page.xpath("//meta[@http-equiv]/@content")[0].startswith("default-src 'none'; script-src 'sha256-")
    assert "three.js authors" in page.find(".//footer").text_content()


def test_every_label_has_its_korean():
    labels = list(assets.labels(str))
    for template in (assets.HERE / "templates").iterdir():
        labels += re.findall(r'\b(?:tr|say)\("([^"]+)"', template.read_text("utf-8"))
    tr = translator("ko")
    numbered = [label.replace("{}", "12") for label in labels]
    assert len(labels) > 150
    assert [label for label in numbered if not re.search("[가-힣]", tr(label))] == ["No. {0}"]


def test_meshes_keep_millimetres_far_from_the_origin_and_only_real_edges():
    packed = meshes.packed(SCENE)
    assert packed.lengths == [6 * 8 + 3, 6 * 12, 6 * 12, 2]
    points = np.frombuffer(packed.content, "<i4")[: 3 * 51].reshape(-1, 3).cumsum(0) / 1000 + packed.centre_m
    assert points[47] == pytest.approx((200_020, 550_018, 31.7), abs=5e-4)


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("web_depth_mm", ("web_depth", "mm")),
        ("area_mm2", ("area", "mm²")),
        ("M_p_kNm", ("M_p", "kN·m")),
        ("barrier_kN_per_m", ("barrier", "kN/m")),
        ("period_s", ("period", "s")),
        ("rho_s", ("rho_s", "")),
        ("lambda_t", ("lambda_t", "")),
    ],
)
def test_a_unit_is_told_from_a_subscript(key, expected):
    assert wording.name_and_unit(key) == expected
