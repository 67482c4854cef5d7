"""Piers and bearings through the model check."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ifc_check.bridge.column import Column
from ifc_check.bridge.roles import Kind
from ifc_check.errors import InputError
from ifc_check.pipeline import inspect
from ifc_check.rules.seismic.restraints import _fixed_rows
from sample_models.export import Export
from sample_models.reinforcement import Cage, circle, upright_bars
from tests.bridges import SAMPLES
from tests.piers import (
    CAGE,
    HOOPS,
    QUAKE,
    TWO_SPANS,
    checks_of,
    hollowed,
    inspected,
    pier_result,
    seismic_result,
    with_piers,
)

BEARINGS = {"horizontal_capacity_kN": 3000, "vertical_capacity_kN": 6000, "guided_girders": [2]}
GIVEN_BARS = {
    "main_bars": 36,
    "main_bar_diameter_mm": 29,
    "cover_mm": 74,
    "hoop_diameter_mm": 22,
    "hoop_spacing_mm": 100,
    "hoop_extension_mm": 950,
}
# Girders and cross beams, the deck and two barriers, and 80 mm of pavement, in kN/m.
PER_METRE = 77 * (3 * 0.0608 + 0.0048) + 24.5 * (7.4 * 0.24 + 2 * 0.3675) + 22.6 * 0.08 * 6.5
CONFIRMED = {"hoops_anchored": True, "bars_anchored": True}
ANCHORED = {"anchorage_kN": 400}
NO_BARS = Cage((HOOPS[0],))


@pytest.fixture(scope="module")
def sound():
    return pier_result(bearings=BEARINGS, piers=CONFIRMED, loads=ANCHORED)


def column(result, name="P1-C1"):
    return next(component.properties for component in result.components if component.id == name)


def statuses(result, rule, component=""):
    return {check.status.value for check in checks_of(result, rule, component)}


def test_a_sound_pier_passes_every_rule(sound):
    assert {check.status for check in sound.checks} <= {"pass", "not_applicable", "warning"}
    assert {check.rule for check in sound.checks if check.status == "warning"} <= {"pier.oversized"}
    assert len({check.rule for check in sound.checks if check.status == "pass"}) >= 20
    assert column(sound)["failure_mode"] == "flexure_yield"


def test_the_period_and_the_shear_along_the_bridge_are_those_of_a_cantilever(sound):
    cap, shaft = 24.5 * 7.4 * 2.4 * 1.8, 24.5 * math.pi * 0.75**2 * 6
    EI = 8500 * 31 ** (1 / 3) * math.pi * 1500**4 / 64
    # The cap's mass lies lower than the bearings and moves about 0.8 as far.
    weight = 1e3 * (48.8 * PER_METRE + 0.64 * cap + 0.1 * shaft)
    period = 2 * math.pi * math.sqrt(weight / 9806.65 * (7950**3 - 1950**3) / (3 * EI))
    assert sound.bridge.periods_s["longitudinal"] == pytest.approx(period, rel=0.03)
    analyses = sound.details["seismic"]["analyses"]
    shear = analyses["gross"]["columns"]["P1-C1"]["shears_kN"][0][0]
    moving = (48.8 * PER_METRE + 0.8 * cap + 0.27 * shaft) ** 2 / (weight / 1e3)
    assert shear == pytest.approx(1.2 * 0.154 * 1.2 / period ** (2 / 3) * moving, rel=0.03)
    assert column(sound)["dead_load_kN"] == pytest.approx(1.25 * 24 * PER_METRE + cap + shaft, rel=0.02)
    share = 0.16 + 12 * 36 * 642.4 / 1.767e6 + 0.3 * math.sqrt(column(sound)["dead_load_kN"] / (27 * 1767))
    assert analyses["formula"]["periods_s"]["longitudinal"] == pytest.approx(
        period / math.sqrt(share), rel=0.03
    )


def test_the_shear_is_that_of_the_hinge_at_overstrength(sound):
    end_zone = checks_of(sound, "pier.seismic-shear")[0]
    strength = sound.details["seismic"]["columns"]["P1-C1"]["longitudinal"]["values"]["Mn_kNm"]
    elastic = sound.details["seismic"]["analyses"]["gross"]["columns"]["P1-C1"]["shears_kN"][0][0]
    assert end_zone.subject.startswith("end zone; foot")
    assert min(1.4 * strength / 7.95, elastic) <= end_zone.demand <= 1.15 * 1.4 * strength / 7.95


def test_the_seat_at_an_abutment(sound):
    seat = checks_of(sound, "bearing.seat-length")
    assert len(seat) == 6
    assert [seat[0].demand, seat[0].capacity] == pytest.approx([200 + 1.67 * 48.8 + 6.66 * 7.95, 1300])


def test_the_gap_at_an_abutment(sound):
    gap, cracked = checks_of(sound, "bearing.end-gap")[0], sound.details["seismic"]["analyses"]
    T = cracked["moment_curvature"]["periods_s"]["longitudinal"]
    spectral = 1.2 * 0.154 * 1.2 / T ** (2 / 3) * 9806.65 * (T / (2 * math.pi)) ** 2
    assert gap.capacity == 100
    assert gap.demand == pytest.approx(spectral + 0.4 * 12e-6 * 60 * 24000, rel=0.05)


def test_the_same_bridge_turned_and_meshed_or_with_its_bars_in_the_project_file(sound):
    common = {"bearings": BEARINGS, "loads": ANCHORED}
    turned = pier_result(export=Export("mesh", heading=123), piers=CONFIRMED, **common)
    given = pier_result(cage=NO_BARS, piers=GIVEN_BARS | CONFIRMED, materials={"rebar": "SD400"}, **common)
    for other in (turned, given):
        assert [c.rule for c in other.checks] == [c.rule for c in sound.checks]
        for mine, theirs in zip(sound.checks, other.checks, strict=True):
            assert theirs.status == mine.status, mine.rule
            assert (theirs.demand or 0) == pytest.approx(mine.demand or 0, rel=0.02), mine.rule


def test_without_an_earthquake_the_detailing_still_runs():
    result = pier_result(seismic={})
    assert checks_of(result, "pier.seismic-flexure")[0].needs == [
        "seismic.zone",
        "seismic.grade",
        "seismic.site_class",
    ]
    assert statuses(result, "pier.hoop-spacing") == statuses(result, "pier.axial-flexure") == {"pass"}
    for rule in ("bearing.seat-length", "bearing.end-gap", "pier.bar-anchorage"):
        assert statuses(result, rule) == {"not_checked"}


def test_unknown_reinforcement_is_not_checked_and_what_it_needs_is_enough():
    result = pier_result(cage=NO_BARS, seismic=QUAKE | {"acceleration": 0.3})
    (unknown,) = checks_of(result, "pier.reinforcement")
    assert "piers.main_bars" in unknown.needs
    assert "hoop ratio of 0.0101" in unknown.reason  # 0.45 × (1500² / 1300² − 1) × 27 / 400
    assert {check.status for check in result.checks if check.rule.startswith("pier.")} == {"not_checked"}
    area = float(unknown.reason.partition(" mm²")[0].rpartition("(")[2])
    bars = GIVEN_BARS | {"cover_mm": 100, "main_bars": math.ceil(area / 642.4)}
    again = pier_result(
        cage=NO_BARS, seismic=QUAKE | {"acceleration": 0.3}, piers=bars, materials={"rebar": "SD400"}
    )
    assert 0.85 < checks_of(again, "pier.seismic-flexure")[0].utilisation <= 1


def test_hoops_at_300_pass_in_the_shaft_and_fail_under_the_cap():
    result = pier_result(piers={"supports": [{"support": 2, "shaft_hoop_spacing_mm": 300}]})
    found = {check.subject: check for check in checks_of(result, "pier.ties")}
    assert found["between the end zones"].status == "pass"
    assert found["next to the footing or cap"].utilisation == pytest.approx(300 / 240)


def test_weak_bearings_sparse_hoops_and_a_short_seat_fail():
    weak = {"horizontal_capacity_kN": 100, "vertical_capacity_kN": 500, "seat_length_mm": 300}
    weak["end_gap_mm"] = 20
    result = pier_result(
        bearings=weak,
        piers={"supports": [{"support": 2, "hoop_spacing_mm": 600, "shaft_hoop_spacing_mm": 600}]},
    )
    for rule in ("bearing.vertical-force", "bearing.seat-length", "pier.confinement", "pier.hoop-spacing"):
        assert statuses(result, rule) == {"fail"}, rule
    assert statuses(result, "bearing.end-gap") == statuses(result, "pier.ties") == {"fail"}
    assert statuses(result, "bearing.seismic-uplift", "G1-B1") == {"fail"}
    assert statuses(result, "bearing.horizontal-force") == {"fail", "not_applicable"}
    assert statuses(result, "pier.mechanism") == statuses(result, "pier.reinforcement") == {"warning"}
    assert (
        result.details["seismic"]["columns"]["P1-C1"]["longitudinal"]["mechanism"]["mechanism"] == "brittle"
    )


def test_laps_in_the_hinge_fail():
    bars = upright_bars(circle(640, 36), -1500, 1200, 29) + upright_bars(circle(610, 36), 0, 7000, 29)
    result = pier_result(cage=Cage(bars + HOOPS))
    assert [check.status for check in checks_of(result, "pier.lap-splices")] == ["fail", "fail"]
    assert column(result)["failure_mode"] == "flexure"


def test_hoops_of_a_weaker_grade_keep_it():
    inspection = inspected(project={"seismic": QUAKE, "materials": {"rebar": "SD400"}})
    (pier,) = inspection.bridge.of_kind(Kind.PIER_COLUMN)
    (measured,) = pier.details_of(Column)
    pier.details[pier.details.index(measured)] = replace(
        measured, hoop_rebar=replace(measured.hoop_rebar, value="SD300")
    )
    assert checks_of(seismic_result(inspection), "pier.confinement")[0].demand == pytest.approx(
        0.12 * 27 / 300
    )


def test_a_hollow_column_needs_its_wall_tied():
    result = seismic_result(inspected(project={"seismic": QUAKE}, edit=hollowed))
    assert checks_of(result, "pier.hollow-wall")[0].needs == ["piers.hollow_wall_tied"]
    assert checks_of(result, "pier.confinement")[0].demand == pytest.approx(0.12 * 27 / 400)


def test_a_steel_column_is_analysed_and_not_checked():
    result = seismic_result(inspect(SAMPLES / "steel_pier.ifc", {"seismic": QUAKE}))
    assert result.bridge.periods_s["longitudinal"] > 0.2
    assert {(c.rule, c.status) for c in result.checks if c.rule.startswith("pier.")} == {
        ("pier.steel-seismic", "not_checked")
    }


def test_a_column_that_stays_elastic_gains_nothing_from_the_yield_stiffness():
    mild = QUAKE | {"acceleration": 0.03}
    gross, cracked = (pier_result(seismic=mild | {"stiffness": name}) for name in ("gross", "yield"))
    assert column(cracked)["required_R"] == column(gross)["required_R"] < 1
    assert statuses(gross, "pier.confinement") == {"not_applicable"}
    first, second = ([c.reason for c in checks_of(r, "bearing.horizontal-force")] for r in (gross, cracked))
    assert first == second


def test_a_span_without_modelled_bearings_still_has_their_checks():
    bridge = replace(TWO_SPANS, spans=(24000,), bearings=None, abutments=None)
    project = {"supports": {"stations_m": [0.4, 24.4]}, "seismic": QUAKE | {"fixed_supports": [1]}}
    result = pier_result(bridge, Cage(()), **project)
    assert checks_of(result, "bearing.horizontal-force", "G2")[0].needs == ["bearings.horizontal_capacity_kN"]
    assert checks_of(result, "bearing.seat-length", "G2")[0].needs == ["bearings.seat_length_mm"]


def test_a_collision_and_braking_by_hand():
    result = pier_result(loads={"braking_lanes": 1, "piers": [{"support": 2, "road_distance_m": 2.0}]})
    (shear,) = checks_of(result, "pier.shear")
    assert "Extreme II" in shear.subject
    assert shear.demand == pytest.approx(1800 + 0.5 * 0.10 * 510, rel=0.002)


def test_a_bent_in_ductility_design_with_the_current_spectrum():
    quake = {"zone": 1, "grade": "special", "site_class": "s4", "method": "ductility", "stiffness": "yield"}
    result = pier_result(
        with_piers(replace(TWO_SPANS, girders=4), columns=2),
        seismic=quake,
        bearings=BEARINGS,
        piers=CONFIRMED,
    )
    details = result.details["seismic"]
    values = [details["columns"]["P1-C2"][way]["values"] for way in ("longitudinal", "transverse")]
    assert [(v["response_factor"], v["aspect_ratio"]) for v in values] == [(3, 5.3), (5, 2)]
    assert max(point["acceleration_g"] for point in details["spectrum"]) == pytest.approx(2.5 * 1.36 * 0.22)
    assert result.bridge.periods_s == pytest.approx(
        details["analyses"]["moment_curvature"]["periods_s"], abs=1e-4
    )
    assert "not_checked" not in {check.status for check in result.checks}
    assert checks_of(result, "pier.required-ductility")
    assert "seismic.fixed_supports" in [assumed.key for assumed in result.assumptions]


def test_simple_spans_on_a_pier_have_four_seats_to_a_girder():
    result = pier_result(
        replace(TWO_SPANS, joint_gap=100),
        export=Export("plates", heading=33),
        seismic=QUAKE | {"fixed_supports": [1, 2]},
    )
    seats = checks_of(result, "bearing.seat-length", "G1")
    assert [check.capacity for check in seats] == pytest.approx([1300, 1150, 1150, 1300], abs=1)
    assert seats[1].demand == pytest.approx(200 + 1.67 * 24.4 + 6.66 * 7.95, abs=0.5)
    assert [check.capacity for check in checks_of(result, "bearing.end-gap", "G1")] == [100] * 4


def test_each_length_of_deck_takes_one_fixed_line_at_a_joint():
    spans = [[0, 1], [1, 2], [2, 3]]
    assert _fixed_rows(spans, {0, 1, 2}) == [{0}, {1}, {2}]
    assert _fixed_rows(spans, {1, 2, 3}) == [{1}, {2}, {3}]
    assert _fixed_rows(spans[:2], {1}) == [{1}, {1}]


def test_a_single_span_has_the_simple_requirements():
    result = pier_result(
        replace(TWO_SPANS, spans=(24000,)),
        replace(CAGE, curves=()),
        bearings=BEARINGS,
        seismic=QUAKE | {"fixed_supports": [1]},
    )
    weight, a_g = 24.8 * PER_METRE, 0.154 * 1.2
    fixed = checks_of(result, "bearing.horizontal-force", "G2")[0]
    assert fixed.demand == pytest.approx(a_g * weight * np.hypot(0.3 / 3, 1 / 2), rel=0.01)
    assert {check.status for check in result.checks} == {"pass", "not_applicable"}
    assert checks_of(result, "bearing.seat-length")[0].demand == pytest.approx(200 + 1.67 * 24.8)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        ({"seismic": QUAKE | {"fixed_supports": [4]}}, "has 3 support lines"),
        ({"seismic": {"zone": "III"}}, "seismic.zone"),
        ({"bearings": {"guided_girders": [5]}}, "has 3"),
        ({"piers": {"supports": [{"support": 2}, {"support": 2}]}}, "each support once"),
    ],
)
def test_bad_settings_are_refused(project, message):
    with pytest.raises(InputError, match=message):
        pier_result(**project)


def test_the_three_span_model_with_only_the_fixed_keys(shared):
    project = {"materials": {"pier_concrete_MPa": 24, "rebar": "SD400"}, "seismic": QUAKE}
    result = seismic_result(inspect(shared / "models" / "made" / "three_span_plates.ifc", project))
    for name in ("P1-C1", "P2-C1"):
        keys = ("main_bars", "main_bar_diameter_mm", "hoop_diameter_mm", "hoop_spacing_mm", "failure_mode")
        assert [column(result, name)[key] for key in keys] == [48, 32, 19, 100, "flexure"]
    assert result.bridge.periods_s["longitudinal"] > result.bridge.periods_s["transverse"]
    assert checks_of(result, "pier.confinement", "P1")[0].utilisation == pytest.approx(
        0.0072 / (4 * 286.5 / 187_000)
    )
