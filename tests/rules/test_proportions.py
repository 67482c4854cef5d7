"""Expected values are hand arithmetic on KDS 14 31 10, 4.3.3.1.1.3 and 4.3.3.1.2, and KDS 24 14 31, 4.3.3."""

from dataclasses import replace

import pytest

from ifc_check.bridge import sections
from ifc_check.bridge.sources import Origin
from ifc_check.rules.proportions import proportion_findings
from sample_models.design import Angle, Bracing, LongitudinalStiffener, Plate, Segment
from tests.bridges import SMALL, surveyed, with_status


def utilisations(web, top, bottom, stiffened=False):
    section = sections.ISection(*(sections.Plate(*size) for size in (web, top, bottom)))
    found = proportion_findings(section, stiffened, Origin.PROJECT)
    return {(finding.equation, finding.place.subject): finding.utilisation for _, finding in found}


def test_each_limit_by_hand():
    assert utilisations((1800, 10), (520, 20), (240, 10)) == pytest.approx(
        {
            ("4.3-126", "web"): 180 / 150,
            ("4.3-128", "top flange"): 13 / 12,
            ("4.3-128", "bottom flange"): 12 / 12,
            ("4.3-129", "top flange"): 300 / 520,
            ("4.3-129", "bottom flange"): 300 / 240,
            ("4.3-130", "top flange"): 11 / 20,
            ("4.3-130", "bottom flange"): 11 / 10,
            ("4.3-131", "flanges"): 20 * 520**3 / (10 * 240**3) / 10,
        }
    )


def test_the_inertia_ratio_fails_either_way_up():
    small, large = (300, 20), (700, 40)
    expected = pytest.approx(40 * 700**3 / (20 * 300**3) / 10)
    assert utilisations((1500, 12), small, large)["4.3-131", "flanges"] == expected
    assert utilisations((1500, 12), large, small)["4.3-131", "flanges"] == expected


def on_first_girder(result, rule):
    return [check for check in result.checks if check.rule == rule and check.component == "G1"]


def with_segments(*segments, **changes):
    return replace(SMALL, segments=segments, **changes)


def test_the_limit_of_300_holds_only_where_the_longitudinal_stiffener_is():
    bridge = with_segments(
        Segment(web=Plate(1800, 10)), longitudinal_stiffeners=(LongitudinalStiffener(4000, 15000),)
    )
    checks = on_first_girder(surveyed(bridge), "girder.web-slenderness")
    assert [(c.equation, c.status, c.stretch_m) for c in checks] == [
        ("4.3-126", "fail", (0, 4)),
        ("4.3-127", "pass", (4, 15)),
        ("4.3-126", "fail", (15, 18.8)),
    ]
    assert checks[1].utilisation == pytest.approx(0.6)


def test_a_gusset_is_not_a_longitudinal_stiffener():
    bridge = with_segments(
        Segment(web=Plate(1800, 10)), longitudinal_stiffeners=(LongitudinalStiffener(4000, 4700),)
    )
    assert [c.equation for c in on_first_girder(surveyed(bridge), "girder.web-slenderness")] == ["4.3-126"]


def test_a_tapered_web_is_checked_at_its_deepest():
    bridge = with_segments(Segment(12100, Plate(1500, 12)), Segment(web=Plate(1500, 12), end_web_depth=2100))
    _, tapered = on_first_girder(surveyed(bridge), "girder.web-slenderness")
    assert (tapered.status, tapered.station_m) == ("fail", pytest.approx(18.8, abs=0.025))
    assert tapered.demand == pytest.approx(175, abs=0.05)


@pytest.mark.parametrize(
    ("web", "flanges", "floor", "ceiling"),
    [
        # 0.65 x 460 = 299 against 275.
        ("SM275", "HSB460", ("fail", 299 / 275), "pass"),
        ("SM355", "HSB460", ("pass", 299 / 355), "pass"),
        # The 28 mm flange has 265 MPa, and 1.2 x 265 = 318 is under 355.
        ("SM355", "SM275", ("pass", 0.65 * 265 / 355), "warning"),
    ],
)
def test_hybrid_limits(web, flanges, floor, ceiling):
    result = surveyed(
        with_segments(Segment(None, Plate(1800, 14, web), Plate(500, 28, flanges), Plate(600, 36, flanges)))
    )
    (check,) = on_first_girder(result, "girder.hybrid-web")
    assert (check.status, check.utilisation) == (floor[0], pytest.approx(floor[1]))
    assert [check.status for check in on_first_girder(result, "girder.hybrid-web-ceiling")] == [ceiling]


@pytest.mark.parametrize("material", ["Steel", "S355J2"])
def test_a_strength_is_never_guessed(material):
    result = surveyed(replace(SMALL, steel=material))
    (check,) = on_first_girder(result, "girder.hybrid-web")
    assert (check.status, check.needs) == ("not_checked", ["materials.steel"])
    assert result.status == "incomplete"


def test_the_project_file_gives_a_grade_and_its_strengths():
    materials = {
        "steel": "S355",
        "grades": {"S355": {"yield_MPa": [[16, 355], [40, 345]], "tensile_MPa": 470}},
    }
    (check,) = on_first_girder(
        surveyed(replace(SMALL, steel="Steel"), project={"materials": materials}), "girder.hybrid-web"
    )
    assert [(given.symbol, given.value) for given in check.inputs] == [
        ("F_yw", 355),
        ("F_yc", 345),
        ("F_yt", 345),
    ]


def test_a_superseded_grade_is_noted_and_an_ss_grade_warned_of():
    result = surveyed(replace(SMALL, steel="SS400"))
    assert any("SS400 is a superseded grade" in note for note in result.notes)
    assert [check.status for check in on_first_girder(result, "girder.weldable-steel")] == ["warning"]


def test_thin_bracing_and_a_thin_web_fail_the_least_thickness():
    bridge = with_segments(Segment(web=Plate(1000, 7)), bracing=Bracing("x_frame", angle=Angle(90, 6)))
    failed = with_status(surveyed(bridge), "fail", "steel.minimum-thickness")
    assert {(check.component[0], check.capacity, check.demand) for check in failed} == {
        ("G", 7, 8),
        ("C", 6, 8),
    }
