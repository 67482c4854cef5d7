"""Members in the model check: their forces against statics done here, and what has none."""

from dataclasses import replace
from math import hypot, pi
from unittest import mock

import pytest

import ifc_check
from ifc_check.errors import InputError
from ifc_check.rules.context import Checker
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.members.checkers import CHECKERS, steel_members
from sample_models import design
from sample_models.ifc import to_ifc
from sample_models.make import SOUND
from sample_models.steel_pier import BRIDGE, SteelPier, on_steel_pier
from tests.bridges import SMALL, checked, with_status

COMPLETE = {
    "deck": {"pavement_mm": 80, "composite": True, "shored": False},
    "materials": {"deck_concrete_MPa": 27},
    "traffic": {"lane_width_m": 3.5},
    "members": {"effective_area_ratio": 0.68, "lateral_bearings": 1, "column_length_factor": 2.1},
}
FRAMES = replace(SMALL, stiffeners=None, bracing=design.Bracing("x_frame", lateral=True))


def run(bridge, **tables):
    """The members' checks alone, and the context that they ran in."""
    seen = []

    def spy(component, context):
        seen.append(context)
        return ()

    watcher = Checker(spy, steel_members.rules, steel_members.component_type, only_faults=True)
    with mock.patch("ifc_check.pipeline.CHECKERS", (*CHECKERS, watcher)):
        return checked(bridge, project=COMPLETE | tables), seen[0]


def one(result, component, rule, subject=""):
    (check,) = (
        c
        for c in result.checks
        if (c.component, c.rule) == (component, f"member.{rule}") and c.subject.startswith(subject)
    )
    return check


def given(check, symbol):
    return next(value.value for value in check.inputs if value.symbol == symbol)


def factored(cases, traffic=1.8):
    """The size of the factored effect."""
    factors = {"DC1": (1.25, 0.9), "DC2": (1.25, 0.9), "DW": (1.5, 0.65), "LL": (traffic, 0)}
    return max(
        sum(
            max(
                f * sign * bound
                for f in pair
                for bound in (cases[load].max.flat[end], cases[load].min.flat[end])
            )
            for load, pair in factors.items()
        )
        for sign in (1, -1)
        for end in range(cases["LL"].max.size)
    )


def test_the_sound_samples_cross_beams_pass_with_nothing_assumed():
    result, _ = run(SOUND)
    assert {(check.status, *check.assumptions) for check in result.checks} == {("pass",)}
    assert len(with_status(result, "pass", "member.flexure")) == 21


def test_a_frame_carries_the_grillages_forces_and_the_wind():
    result, context = run(FRAMES)
    beam = next(c for c in context.bridge.components if c.id == "CB3")
    (bay,) = context.derived(bridge_forces).cross_beams[beam]
    sine = 1500 / hypot(1500, 2586)
    chord, diagonal = (one(result, "CB3", "compression", role) for role in ("chord", "diagonal"))
    depth = context.bridge.girders[0].outline.depth
    # Strength III: the wind on the lower half of 6 m of girder goes up through the frame to the deck.
    gust = 1.4 * given(chord, "wind pressure") * depth / 2 * 6000
    moment, shear = factored(bay.moment, 0) + gust * depth / 2, factored(bay.shear, 0) + gust * depth / 2600
    assert chord.demand == pytest.approx((moment / 1500 + gust) / 1000, rel=0.005)
    assert diagonal.demand == pytest.approx(shear / (2 * sine) / 1000, rel=0.005)
    assert one(result, "CB3", "slenderness", "diagonal").demand == pytest.approx(
        hypot(2600, 1508) / 19.66, rel=0.002
    )

    # The end panel's diagonal takes the wind on half the girder's depth, over half the span.
    pull = one(result, "M1", "tension")
    wind = 1.4 * given(pull, "wind pressure") * depth / 2 * 9000
    assert pull.demand == pytest.approx(wind * hypot(6000, 2586) / 2586 / 1000, rel=0.01)
    assert one(result, "M1", "slenderness").status == "fail"


def test_one_holding_bearing_loads_the_end_frame_more_than_four():
    bridge = replace(FRAMES, girders=4, bracing=design.Bracing("k_frame", 20000))
    alone, shared = (
        one(run(bridge, members={"lateral_bearings": n})[0], "CB1", "compression", "chord") for n in (1, 4)
    )
    _, context = run(bridge, loads={"wind": True})
    total = 1.4 * context.derived(bridge_forces).wind.per_length * 9400 / 1000
    assert given(alone, "combination") == "Strength III"
    assert alone.demand - shared.demand == pytest.approx(total * (2 / 3 - 1 / 4), rel=0.01)


def test_a_steel_pier_by_statics():
    result, context = run(on_steel_pier(SteelPier(), replace(BRIDGE, stiffeners=None)))
    reactions = list(context.derived(bridge_forces).support_lines[1].reactions.values())
    outer, inner = (factored(cases) for cases in reactions[:2])
    cap = next(c for c in context.bridge.components if c.id == "P1-CAP")
    cap_weight = 1.25 * 77e-6 * sum(part.volume for part in cap.parts)
    assert one(result, "P1-CAP", "shear").demand == pytest.approx(
        (outer + inner + cap_weight / 2) / 1e3, rel=1e-3
    )
    moment = 3900 * outer + 1300 * inner + cap_weight / 2 * 2500
    assert one(result, "P1-CAP", "flexure").demand == pytest.approx(moment / 1e6, rel=1e-3)
    axial = 2 * (outer + inner) + cap_weight + 1.25 * 77e-6 * pi * 2000 * 28 * 8800
    assert one(result, "P1-C1", "compression").demand == pytest.approx(axial / 1e3, rel=1e-3)
    live = [float(cases["LL"].max - cases["LL"].min) for cases in reactions[:2]]
    assert one(result, "P1-C1", "flexure").demand > 1.8 * (3900 * live[0] + 1300 * live[1]) / 1e6
    assert with_status(result, "fail") == []


def test_with_no_forces_and_no_grade_only_the_limits_run():
    result, _ = run(replace(FRAMES, deck=None, steel="", bracing=design.Bracing("k_frame")))
    assert {check.rule for check in result.checks if check.status != "not_checked"} == {"member.slenderness"}
    assert "members.forces" in one(result, "CB1", "compression", "chord").needs


def test_the_formula_method_gives_no_forces_until_the_project_file_does():
    forces = [{"component": "cb1", "role": "diagonal", "compression_kN": 500}]
    result, _ = run(
        replace(FRAMES, girders=4), analysis={"distribution": "formula"}, members={"forces": forces}
    )
    assert one(result, "CB1", "compression", "chord").needs == ["analysis.distribution", "members.forces"]
    check = one(result, "CB1", "compression", "diagonal")
    assert (check.status, check.demand) == ("fail", 500)


def test_forces_for_a_component_that_is_not_there_are_refused():
    with pytest.raises(InputError, match="names 'P9-CAP'"):
        run(SMALL, members={"forces": [{"component": "P9-CAP", "moment_kNm": 1}]})


def test_a_bare_plate_buckles_sideways_under_the_moment_that_it_attracts():
    check = one(run(SMALL)[0], "CB3", "flexure")
    assert (check.status, check.equation) == ("fail", "4.3-73")
    assert check.capacity == pytest.approx(0.9 * 1.9 * 210_000 * 100 / (2600 * 900) * 10 * 900**2 / 6e6)


def test_a_force_table_replaces_a_cross_beams_traffic_forces(tmp_path):
    model, table = tmp_path / "bridge.ifc", tmp_path / "forces.csv"
    model.write_bytes(to_ifc(replace(SMALL, stiffeners=None, bracing=design.Bracing(spacing=9000))))
    rows = [f"CB3,0,{case},0,0" for case in ("DC1", "DC2", "DW", "LL_min")]
    table.write_text("\n".join(["component,station_m,case,M_kNm,V_kN", *rows, "CB3,0,LL_max,2000,100"]))
    with mock.patch("ifc_check.pipeline.CHECKERS", CHECKERS):
        check = one(ifc_check.check(model, COMPLETE, forces=table), "CB3", "flexure")
    assert (check.status, check.demand) == ("fail", pytest.approx(1.8 * 2000, rel=0.001))
