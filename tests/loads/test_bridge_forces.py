from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifc_check.rules.context import Context
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.stages import stages
from ifc_check.standards.equation import OutOfRange
from sample_models import design
from sample_models.boxes import TWIN_BOXES, Box, box_parts
from sample_models.build import parts_of
from sample_models.parts import Role, find, swapped
from tests.loaded import BARRIERS, DECK, MIDSPAN, PLAIN, context_of, findings, forces_of, moment_sum

E, E_C = 210_000, 8500 * 34 ** (1 / 3)


def inertia(slab_width=0.0):
    """Of the sample girder, under a slab of that width in steel."""
    layers = [(600, 36, 18), (14, 1800, 936), (500, 28, 1850), (slab_width, 240, 1984)]
    centroid = sum(b * h * y for b, h, y in layers) / sum(b * h for b, h, _ in layers)
    return sum(b * h**3 / 12 + b * h * (y - centroid) ** 2 for b, h, y in layers)


LONG_TERM = [width * E_C / E / 3 for width in (2400, 2600, 2400)]


@pytest.mark.parametrize(
    ("deck", "load", "weight", "slab_widths"),
    [
        ({}, "wet_deck", DECK, [0, 0, 0]),
        ({}, "DC2", BARRIERS, LONG_TERM),
        ({"shored": True}, "wet_deck", DECK, LONG_TERM),
        ({"composite": False}, "DC2", BARRIERS, [0, 0, 0]),
    ],
)
def test_each_load_acts_on_the_section_of_its_stage(deck, load, weight, slab_widths):
    # However the girders share the load, their EI·δ add up to that of one beam under all of it.
    sags = [getattr(e, load).deflection[e.index(9400)] for e in forces_of(deck=deck).girders.values()]
    total = sum(E * inertia(width) * sag for width, sag in zip(slab_widths, sags, strict=True))
    assert total == approx(weight * (5 * 18e3**4 / 384 - 400**2 * 18e3**2 / 16), rel=0.002)


def test_deflection_takes_all_lanes_on_the_whole_deck():
    # One 200 kN axle with impact in each of two lanes, which is more than its quarter with the lane load.
    context = context_of(traffic={"vehicle": {"axles_kN": [200]}})
    stiffness = E * sum(inertia(width * 3) for width in LONG_TERM)
    for _, finding in findings(context, "girder.live-load-deflection"):
        assert finding.demand == approx(0.9 * 2 * 1.25 * 200e3 * 18e3**3 / (48 * stiffness), rel=0.005)
        assert (finding.status, finding.capacity) == ("pass", 22.5)


def test_a_shallow_girder_fails_in_deflection_unless_the_owner_sets_no_limit():
    shallow = replace(PLAIN, segments=(design.Segment(web=design.Plate(300, 14)),), bracing=None)
    rule = "girder.live-load-deflection"
    assert {finding.status for _, finding in findings(context_of(shallow), rule)} == {"fail"}
    waived = context_of(analysis={"limit_deflection": False})
    assert {finding.status for _, finding in findings(waived, rule)} == {"not_applicable"}


def test_footways_carry_pedestrians_and_tighten_the_deflection_limit():
    context = context_of(replace(PLAIN, footways=design.Footways()))
    forces = context.derived(bridge_forces)
    assert np.diff(forces.roadway.footways).ravel() == approx([1500, 1500], abs=1)
    assert findings(context, "girder.live-load-deflection")[0][1].capacity == 18
    road = {"carriageways_m": [[1.95, 5.45]]}
    on_foot, without = (
        next(iter(forces_of(traffic=road | {"footways_m": bands}).girders.values())).LL.moment.max.max()
        for bands in ([[0.0, 7.4]], [])
    )
    # The right girder takes more than a third of 3.5 kPa on the whole deck.
    assert on_foot - without > 3.5e-3 * 7400 / 3 * 18e3**2 / 8


def test_a_median_makes_two_carriageways():
    parts = parts_of(replace(PLAIN, girders=4))
    barrier = next(part for part in parts if part.role is Role.BARRIER)
    median = replace(barrier.moved(y=-np.mean(barrier.bounds, axis=0)[1]), mark="median")
    context = context_of([*parts, median])
    road = context.derived(stages).roadway
    assert np.diff(road.carriageways).ravel() == approx([4325, 4325], abs=1)
    assert (road.lane_count, road.footways) == (2, [])


def test_a_joint_carries_no_moment_and_a_continuous_girder_does():
    assert moment_sum(forces_of("two spans"), "wet_deck", 18400) == approx(
        -DECK * (18**2 / 8 - 0.04), rel=2e-3
    )
    jointed = forces_of("jointed")
    assert moment_sum(jointed, "wet_deck", 18400) == approx(0, abs=0.01)
    assert [len(line.reactions) for line in jointed.support_lines] == [3, 6, 3]


def test_stations_hold_supports_midspans_segment_ends_and_braces():
    segments = (design.Segment(5130), design.Segment(web=design.Plate(1800, 12)))
    stations = next(iter(forces_of(replace(PLAIN, segments=segments)).girders.values())).stations
    assert {0, 400, 5130, 6400, 9400, 12400, 18400, 18800} <= set(stations.round())
    assert np.diff(stations).max() < 18000 / 14


def test_the_outer_girder_of_a_curve_takes_more():
    outer, _, inner = (effects.DC1.moment.max() for effects in forces_of("curved").girders.values())
    assert outer > 1.1 * inner


def test_a_floating_bearing_is_no_support():
    parts = parts_of(PLAIN)
    bearing = find(parts, Role.BEARING, "A2-G2")
    context = context_of(swapped(parts, bearing, bearing.moved(z=-60)))
    forces = context.derived(bridge_forces)
    assert [len(effects.supports) for effects in forces.girders.values()] == [2, 1, 2]
    assert sum(line.permanent for line in forces.support_lines) == approx(forces.weight.total)
    assert any("G2 is analysed with no support at 18.40 m" in note for note in context.notes)


def test_a_mechanism_is_not_checked():
    parts = [p for p in parts_of(replace(PLAIN, bracing=None)) if (p.role, p.mark) != (Role.BEARING, "A2-G2")]
    for _, finding in findings(context_of(parts), "bearing.uplift"):
        assert (finding.status, finding.utilisation) == ("not_checked", None)
        assert "mechanism" in finding.reason


def test_a_gap_or_a_formula_out_of_range_gives_no_forces():
    parts = parts_of(PLAIN)
    web = next(part for part in parts if part.role is Role.WEB)
    pieces = (
        replace(web, mark=str(a), solids=(web.solids[0].between(a, b),)) for a, b in ((0, 0.5), (0.52, 1))
    )
    with pytest.raises(OutOfRange, match="G1 has a gap"):
        forces_of(swapped(parts, web, *pieces))
    with pytest.raises(OutOfRange, match="use the grillage"):
        forces_of("curved", analysis={"distribution": "formula"})


def test_the_formulas_refuse_a_curved_box_that_is_deeper_than_it_is_wide():
    context = context_of(
        box_parts(TWIN_BOXES, Box(top_spacing=1800, bottom_spacing=1800)),
        analysis={"distribution": "formula"},
    )
    assert Context(context.bridge, context.project).derived(stages).by_formula
    for girder in context.bridge.girders:
        girder.axis.radius = 900_000.0
    with pytest.raises(OutOfRange, match="wider than it is deep"):
        context.derived(stages)


def test_a_short_end_span_lifts_until_it_is_tied_down():
    unequal = replace(PLAIN, spans=(7000, 30000))
    lifted = [f for _, f in findings(context_of(unequal), "bearing.uplift") if f.status == "fail"]
    assert [finding.place.station for finding in lifted] == approx([400] * 3)
    tied = context_of(unequal, loads={"anchorage_kN": 2000})
    assert {finding.status for _, finding in findings(tied, "bearing.uplift")} == {"pass"}


@pytest.mark.parametrize("skew", [45, -55])
def test_the_formulas_give_each_girder_of_a_skew_deck_an_equal_share_of_it(skew):
    forces = forces_of(replace(PLAIN, girders=4, skew=skew), analysis={"distribution": "formula"})
    for effects in forces.girders.values():
        middle = effects.index(9400)
        # The deck is weighed in cells of up to 0.5 m, which follow a skew end in steps.
        assert effects.wet_deck.moment[middle] / 1e6 == approx(10 * 0.24 * 24.5 / 4 * MIDSPAN, rel=0.005)
        assert effects.DW.moment[middle] / 1e6 == approx(9.1 * 0.08 * 22.6 / 4 * MIDSPAN, rel=0.002)


def test_the_formulas_cannot_check_uplift_at_an_acute_corner():
    context = context_of(replace(PLAIN, girders=4, skew=40), analysis={"distribution": "formula"})
    assert {(f.status, f.needs) for _, f in findings(context, "bearing.uplift")} == {
        ("not_checked", ("analysis.distribution",))
    }


def test_a_twin_bearing_that_lifts_only_if_rigid_asks_for_its_stiffness():
    def inner_bearings(spans, **project):
        context = context_of(
            box_parts(replace(TWIN_BOXES, spans=spans), Box(ribs=0, stiffener=None)), **project
        )
        return [f for name, f in findings(context, "bearing.uplift") if name == "G1"][1::2]

    assert {(f.status, f.needs) for f in inner_bearings((40000,))} == {
        ("not_checked", ("analysis.bearing_kN_per_mm",))
    }
    assert {f.status for f in inner_bearings((40000,), analysis={"bearing_kN_per_mm": 1e5})} == {"fail"}
    assert inner_bearings((12000, 40000))[0].status == "fail"


def test_soft_bearings_sink_under_their_reactions():
    for effects in forces_of(analysis={"bearing_kN_per_mm": 100}).girders.values():
        assert effects.DC1.deflection[list(effects.held)] == approx(effects.DC1.reactions / 100e3)


def test_cross_beams_take_forces_from_the_grillage_only():
    bays = [bay for own in forces_of().cross_beams.values() for bay in own]
    assert [bay.length for bay in bays] == approx([2600] * 8)
    for bay in bays:
        assert np.diff(bay.moment["DC2"].max)[0] == approx(bay.shear["DC2"].max * 2600, abs=1)
    assert max(bay.moment["LL"].max.max() for bay in bays) > 10e6
    assert forces_of(analysis={"distribution": "formula"}).cross_beams == {}


@pytest.mark.parametrize(
    ("excluded", "status"), [(None, "not_checked"), (False, "fail"), (True, "not_applicable")]
)
def test_a_weaker_exterior_girder_needs_widening_ruled_out(excluded, status):
    weak = replace(PLAIN, segments_of_girder={1: (design.Segment(web=design.Plate(1800, 12)),)})
    context = context_of(weak, analysis={"widening_excluded": excluded})
    found = dict(findings(context, "girder.exterior-not-weaker"))
    assert (found["G1"].status, found["G3"].status) == (status, "not_applicable" if excluded else "pass")
    assert found["G1"].utilisation == (1.17 if status == "fail" else None)
    # G3 is the same as G2. Their ratio of 1 would govern every sound bridge.
    assert found["G3"].utilisation is None


def test_the_truck_and_the_loads_left_out_are_told():
    context = context_of(loads={"wind": True})
    context.derived(bridge_forces)
    assert context.details["loads"]["vehicle"]["axles_kN"] == [48, 135, 135, 192]
    left_out = {entry["load"] for entry in context.details["loads"]["left_out"]}
    assert {"TU", "SD", "BR", "SH"} <= left_out and not {"WS", "CV"} & left_out
    assert any("KL-510: 48 kN" in note and "not confirmed" in note for note in context.notes)
    assert any("left out" in note and "temperature" in note for note in context.notes)
