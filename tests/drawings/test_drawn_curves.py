import json
import re
from functools import cache
from unittest import mock

import numpy as np
import pytest
from pytest import approx

from ifc_check import pipeline, records
from ifc_check.calc.cases.diaphragm import DiaphragmCase
from ifc_check.calc.cases.pier import PierCase
from ifc_check.result import Result, Status, Waiver
from ifc_check.rules import girder_checkers, girder_sections
from ifc_check.rules.girder_model import envelopes
from ifc_check.rules.members import joint_checkers
from ifc_check.rules.seismic import checkers as seismic
from ifc_check.runtime import rare_collections
from ifc_check.scene import Scene
from ifc_check.writing.drawings.girder_curves import FLEXURE_RULES, SHEAR_RULES
from tests.bridges import SAMPLES
from tests.drawings.svg import SVG, drawn

JOINT = {"column_radius_mm": 300, "column_thickness_mm": 12, "flange_thickness_mm": 16, "beam_width_mm": 450}
JOINT |= {"kind": "diaphragm", "diaphragm_thickness_mm": 12, "web_height_mm": 150}
PIER = {
    "kind": "pier",
    "depth_mm": 2000,
    "width_mm": 4000,
    "wall_mm": 450,
    "height_mm": 9000,
    "axial_kN": 9000,
}
PIER |= {"fck_MPa": 30, "fy_MPa": 400, "fyh_MPa": 400, "elastic_moment_kNm": 160_000}
PIER |= {"bars": [{"count": 80, "diameter_mm": 32, "inset_mm": 120}], "bearing_force_kN": 3000}
PIER |= {"hoops": {"diameter_mm": 16, "spacing_mm": 200, "cover_mm": 80, "legs": (4, 4)}}
OVERLAPS = """() => [...document.querySelectorAll("svg")].flatMap((svg) => {
  const sheet = svg.getBoundingClientRect(), texts = [...svg.querySelectorAll("text")];
  const boxes = texts.map((text) => text.getBoundingClientRect());
  const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
  const cross = (a, b) => shared(a, b, "left", "right") > 2 && shared(a, b, "top", "bottom") > 0.3 * 11;
  const leaves = (a) => a.left < sheet.left || a.right > sheet.right || a.bottom > sheet.bottom;
  return texts.filter((_, i) => leaves(boxes[i]) || boxes.slice(0, i).some((b) => cross(boxes[i], b)))
    .map((text) => text.textContent);
})"""


@pytest.fixture(scope="module")
def run():
    """With only the rules that are drawn."""
    wanted = [*girder_sections.CHECKERS, *girder_checkers.CHECKERS, *seismic.CHECKERS]
    with rare_collections(), mock.patch("ifc_check.pipeline.CHECKERS", wanted):
        inspection = pipeline.inspect(SAMPLES / "faulty_bridge.ifc", SAMPLES / "faulty_bridge.toml")
        return pipeline.check_bridge(inspection), records.scene_of(inspection.bridges)


@pytest.fixture(scope="module")
def korean(run):
    return [
        *drawn(*run, "ko").values(),
        *case(PierCase, PIER, "ko").values(),
        case(DiaphragmCase, JOINT, "ko")["joint-1"],
    ]


@pytest.fixture(scope="module")
def faulty(run):
    return drawn(*run)


def checks(result, component, *rules):
    return [check for check in result.checks if check.component == component and check.rule in rules]


@cache
def calculated(sort, table):
    found = sort.model_validate(json.loads(table)).calculate()
    return Result(status=found.status, checks=found.checks, details=found.details)


def case(sort, table, language="en"):
    return drawn(calculated(sort, json.dumps(table)), Scene(), language)


def only(result, checks, *topics):
    """One girder's drawings take a fraction of the time of them all."""
    details = {topic: result.details[topic] for topic in topics}
    return result.model_copy(
        update={"checks": checks, "details": details, "components": result.components[:1]}
    )


def holds(points, point, tolerance):
    return bool((np.abs(points - point) <= tolerance).all(axis=1).any())


def test_the_bands_of_a_chart_are_for_the_rules_behind_its_capacity():
    assert {rule for rule, family in envelopes._FAMILY_OF.items() if family == "flexure"} == set(
        FLEXURE_RULES
    )
    assert [rule for rule, family in envelopes._FAMILY_OF.items() if family == "shear"] == list(SHEAR_RULES)


def test_each_strength_check_is_a_point_of_the_curves(run, faulty):
    shear, used = faulty["envelopes-1-1"], faulty["utilisation-1-1"]
    for check in checks(run[0], "G1", *SHEAR_RULES):
        assert holds(shear.data("shear_kN", 1, 2), (check.station_m, check.demand), (0.02, 6))
        assert holds(shear.data("shear_capacity_kN", 1, 2), (check.station_m, check.capacity), (0.02, 6))
    greatest = max(checks(run[0], "G1", *FLEXURE_RULES), key=lambda check: check.utilisation)
    assert holds(used.data("flexure", 0, 1), (greatest.station_m, greatest.utilisation), (0.02, 0.004))
    assert used.data("flexure", 0, 1)[:, 1].max() == approx(greatest.utilisation, abs=0.004)
    assert used.data("limit", 0, 1)[:, 1] == approx([1, 1], abs=0.003)


def test_moments_are_plotted_as_recorded(run, faulty):
    recorded, drawing = run[0].details["girders"]["G1"], faulty["envelopes-1-1"]
    for name in ("sagging_kNm", "hogging_kNm", "hogging_capacity_kNm"):
        points = drawing.data(name, 0, 2)
        known = [point for point in zip(recorded["station_m"], recorded[name], strict=True) if point[1]]
        assert known and all(holds(points, point, (0.02, 45)) for point in known)


def test_every_failure_of_a_girder_is_marked_where_it_is(run, faulty):
    failures = [c for c in run[0].checks if c.status is Status.FAIL and re.fullmatch(r"G\d", c.component)]
    assert len(failures) > 8
    for check in (check for check in failures if check.station_m is not None):
        [drawing] = [
            d for id, d in faulty.items() if "util" in id and check.component in d.drawing.components
        ]
        crosses = drawing.data("exceeded", 0, 1)
        assert np.abs(crosses[:, 0] - check.station_m).min() < 0.02 and crosses[:, 1].min() > 1
    thin_web = faulty["envelopes-1-1"].data("fail", 1, 2)[:4, 0]
    assert (thin_web.min(), thin_web.max()) == approx((45.4, 72.8), abs=0.03)


@pytest.mark.parametrize(
    ("update", "part"),
    [
        ({"status": Status.NOT_CHECKED}, "not-checked"),
        ({"status": Status.WARNING, "waiver": Waiver(reason="accepted", status=Status.FAIL)}, "waived"),
    ],
)
def test_an_unchecked_or_waived_stretch_is_marked(run, update, part):
    check = checks(run[0], "G1", *SHEAR_RULES)[0].model_copy(update=update)
    found = drawn(only(run[0], [check], "girders"), run[1])
    for id, lane in (("envelopes-1-1", 2), ("utilisation-1-1", 1)):
        stations = found[id].data(part, 0, lane)[:, 0]
        assert (stations.min(), stations.max()) == approx((0, 27.4), abs=0.03)
        assert f"{part.replace('-', ' ')}: {check.title}" in found[id].texts


def test_an_open_check_of_the_whole_run_is_marked_along_every_girder(run):
    update = {"component": "", "status": Status.NOT_CHECKED, "station_m": None, "stretch_m": None}
    found = drawn(only(run[0], [run[0].checks[0].model_copy(update=update)], "girders"), run[1])
    assert np.ptp(found["utilisation-1-1"].data("not-checked", 0, 1)[:, 0]) == approx(72.8, abs=0.05)


@pytest.mark.parametrize(
    ("update", "said"),
    [
        (
            {"status": Status.PASS, "utilisation": 0.7, "assumptions": ["piers.cover_mm"]},
            "0.70, holds on assumed values",
        ),
        ({"utilisation": 1.002}, "1.01, fail"),
    ],
)
def test_a_columns_demand_reads_as_a_plain_pass_only_if_it_is_one(update, said):
    result = calculated(PierCase, json.dumps(PIER))
    changed = [c.model_copy(update=update) for c in result.checks if c.rule == "pier.seismic-flexure"]
    assert said in drawn(result.model_copy(update={"checks": changed}), Scene())["interaction-1"].words


def test_with_no_forces_the_findings_are_still_drawn(run):
    found = drawn(only(run[0], run[0].checks), run[1])
    assert len(found["findings-1-1"].points("fail"))
    assert not [id for id in found if id.startswith(("envelopes", "spectrum", "interaction"))]


def test_the_spectrum_has_its_corner_and_the_periods(run, faulty):
    # Zone I, grade I and S2: S = 0.154, Fa = 1.4 and Fv = 1.446.
    plateau, at_one_second, T = 2.5 * 1.4 * 0.154, 1.446 * 0.154, run[0].bridge.periods_s["longitudinal"]
    assert holds(faulty["spectrum"].data("spectrum"), (at_one_second / plateau, plateau), 0.002)
    assert faulty["spectrum"].data("longitudinal")[0] == approx([T, at_one_second / T], abs=0.002)


def test_a_column_shows_its_bars_and_its_checked_demands(run, faulty):
    section, diagram = faulty["column-section-1"], faulty["interaction-1"]
    bars = section.points("bars")
    radii = np.linalg.norm(bars - bars.mean(axis=0), axis=1) / section.scale()
    assert radii == approx([1000 - 80 - 22 - 16] * 48, abs=2)
    for check in checks(run[0], "P1-C1", "pier.seismic-flexure", "pier.axial-flexure"):
        [axial] = [given.value for given in check.inputs if given.symbol == "P_u"]
        assert diagram.data(check.rule)[0] == approx([check.demand, axial], rel=0.012)


def test_a_columns_curves_are_plotted_as_recorded(run, faulty):
    record = run[0].details["seismic"]["columns"]["P1-C1"]["longitudinal"]
    values, found = record["values"], record["mechanism"]
    corner = values["yield_curvature_per_km"], values["My_kNm"]
    assert holds(faulty["moment-curvature-1"].data("idealised"), corner, (0.02, 15))
    assert faulty["performance-1"].data("shear") == approx(np.array(record["shear_curve_mm_kN"]), abs=8)
    ranges = faulty["yield-ranges-1"]
    ends = ranges.data("yield-range")[:4, 0]
    assert (ends.min(), ends.max()) == approx((found["Md_over_Ma"], found["Mo_over_Ma"]), abs=0.004)
    assert ranges.data("bearing")[0, 0] == approx(4000 / found["bearing_force_kN"], abs=0.004)


def test_a_failing_pier_case_lies_outside_its_curve_and_says_how_it_fails():
    found = case(PierCase, PIER)
    [(moment, axial)], curve = (
        found["interaction-1"].data("pier.seismic-flexure"),
        found["interaction-1"].data("extreme"),
    )
    assert moment == approx(160_000 / 2, rel=0.005)  # R is 2 for so wide a pier.
    assert moment > np.interp(axial, curve[:, 1], curve[:, 0])
    assert "Flexure-shear failure, after it yields" in found["performance-1"].texts
    [(reach, force)] = found["performance-1"].data("performance-point")
    assert force == approx(np.interp(reach, *found["performance-1"].data("shear").T), rel=0.005)
    assert "not checked: no bearing capacity" in found["yield-ranges-1"].texts
    assert found["column-section-1"].dimensions() == approx([4000, 2000, 3100, 1100], abs=2)


def test_a_joint_shows_the_thickness_required_against_that_provided():
    joint, required = case(DiaphragmCase, JOINT)["joint-1"], 16 * (1.8 * 0.5**4 + 1)
    assert joint.size("required", 1) == approx([144, required], abs=0.2)
    assert joint.size("provided", 1) == approx([144, 12], abs=0.2)
    assert joint.data("required-bar")[:, 0].max() == approx(required, abs=0.03)
    assert "thickness required: 17.80 mm, fail" in joint.texts


def test_a_joint_outside_the_method_or_with_no_diaphragm_says_so():
    assert (
        "thickness required: not checked"
        in case(DiaphragmCase, JOINT | {"web_height_mm": 50})["joint-1"].texts
    )
    missing = case(DiaphragmCase, JOINT | {"diaphragm_thickness_mm": 0})["joint-1"]
    assert "There is no diaphragm behind this flange." in missing.texts and not missing.paths("diaphragm")


def test_the_like_flanges_of_a_modelled_joint_share_a_drawing():
    with mock.patch("ifc_check.pipeline.CHECKERS", [joint_checkers.joints]):
        found = drawn(pipeline.check(SAMPLES / "steel_pier.ifc"), Scene())
    assert found["joint-1"].drawing.title == "Diaphragm joint: J1, bottom flange, top flange"
    assert found["joint-1"].size("column") == approx([2028, 2028], abs=2) and "joint-2" not in found


def test_drawings_can_share_a_page(faulty):
    for drawing in faulty.values():
        assert drawing.root.get("viewBox").startswith("0 0 720 ")
        for element in drawing.root.iter():
            assert element.tag.removeprefix(SVG) in {"svg", "rect", "g", "path", "text"}
            assert not {"id", "class", "style"} & set(element.attrib)
            assert not re.search("nan|inf", element.get("d", ""))


def test_korean_leaves_no_english(korean):
    for found in korean:
        assert not re.findall("[a-z]{4,}", f"{found.drawing.title} {found.drawing.caption} {found.words}")


def test_no_label_overlaps_another_or_leaves_its_sheet(faulty, korean, browser):
    english = [*faulty.values(), *case(PierCase, PIER).values(), *case(DiaphragmCase, JOINT).values()]
    page = browser.new_page(viewport={"width": 736, "height": 100})
    page.set_content("<!doctype html>" + "".join(read.drawing.svg for read in english + korean))
    assert page.locator("svg").count() > 40
    assert page.evaluate(OVERLAPS) == []
    page.close()
