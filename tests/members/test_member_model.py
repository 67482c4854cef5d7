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
from sample_models.build import parts_of
from sample_models.ifc import to_ifc
from sample_models.make import SOUND
from sample_models.parts import Role, find, swapped
from sample_models.solids import Rectangle
from sample_models.steel_pier import BRIDGE, SteelPier, hoop, on_steel_pier
from tests.bridges import SMALL, checked, with_status

COMPLETE = {
    "deck": {"pavement_mm": 80, "composite": True, "shored": False},
    "materials": {"deck_concrete_MPa": 27},
    "traffic": {"lane_width_m": 3.5},
    "members": {"effective_area_ratio": 0.68, "column_length_factor": 2.1},
    "bearings": {"guided_girders": [1]},
}
FRAMES = replace(SMALL, stiffeners=None, bracing=design.Bracing("x_frame", lateral=True))
TWIN = replace(BRIDGE, girders=2, girder_spacing=5000, stiffeners=None, bracing=design.Bracing(spacing=24000))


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


def test_an_x_with_one_chord_turns_about_its_crossing():
    parts = parts_of(replace(FRAMES, bracing=design.Bracing("x_frame", 9000)))
    result, context = run([p for p in parts if not (p.role is Role.CROSS_FRAME and p.mark.endswith("T"))])
    (bay,) = context.derived(bridge_forces).cross_beams[
        next(c for c in context.bridge.components if c.id == "CB3")
    ]
    chord, diagonal = (one(result, "CB3", "compression", role) for role in ("chord", "diagonal"))
    depth, length = context.bridge.girders[0].outline.depth, hypot(1500, 2586)
    gust = 1.4 * given(chord, "wind pressure") * depth / 2 * 9000
    moment = factored(bay.moment, 0) + gust * depth / 2
    assert chord.demand == pytest.approx((2 * moment / 1500 + gust) / 1000, rel=0.005)
    pulls = [
        {load: bay.moment[load] * (1 / 2586) + bay.shear[load] * half for load in bay.moment}
        for half in (0.5, -0.5)
    ]
    in_wind = max(factored(pull, 0) for pull in pulls) + gust * depth * (1 / 2586 + 1 / 2600) / 2
    most = max(in_wind, *map(factored, pulls))
    assert diagonal.demand == pytest.approx(most * length / 1500 / 1000, rel=0.005)


def test_a_bay_alone_brings_down_all_the_wind():
    parts = parts_of(replace(FRAMES, bracing=design.Bracing("k_frame", 20000)))
    result, context = run([p for p in parts if not p.mark.startswith("G2G3-1")], loads={"wind": True})
    total = 1.4 * context.derived(bridge_forces).wind.per_length * 9400 / 1000
    shear = total * context.bridge.girders[0].outline.depth / 2600
    check = one(result, "CB1", "compression", "diagonal")
    assert check.demand == pytest.approx(shear * hypot(1500, 1293) / 1500, rel=0.03)


def test_a_high_cross_beam_takes_the_wind_on_a_longer_arm_and_the_decks_load():
    parts = parts_of(replace(SMALL, girders=2, stiffeners=None, bracing=design.Bracing(spacing=9000)))
    top = max(part.bounds[1][2] for part in parts if part.role is Role.TOP_FLANGE)
    rise = top - max(part.bounds[1][2] for part in parts if part.role is Role.CROSS_BEAM)
    result, context = run([p.moved(z=rise) if p.role is Role.CROSS_BEAM else p for p in parts])
    bending, direct = (c for c in result.checks if (c.component, c.rule) == ("CB2", "member.flexure"))
    assert (direct.status, direct.needs) == ("not_checked", ["members.forces"])
    depth = context.bridge.girders[0].outline.depth
    gust = 1.4 * given(bending, "wind pressure") * depth / 2 * 9000
    assert bending.demand == pytest.approx(gust * (depth - 928 / 2) / 1e6, rel=0.05)


def test_a_bar_in_a_frame_has_the_limit_of_a_strut():
    parts = parts_of(replace(FRAMES, girders=2, deck=None, bracing=design.Bracing("x_frame", 20000)))
    tie = find(parts, Role.CROSS_FRAME, "G1G2-1B")
    bar = replace(tie, solids=(replace(tie.solids[0], profile=Rectangle(50, 50)),))
    check = one(run(swapped(parts, tie, bar))[0], "CB1", "slenderness", "chord")
    assert (check.status, check.demand) == ("fail", pytest.approx(2600 / 50 * 12**0.5))


def test_one_holding_bearing_loads_the_end_frame_more_than_four():
    bridge = replace(FRAMES, girders=4, bracing=design.Bracing("k_frame", 20000))
    alone, shared = (
        one(run(bridge, bearings={"guided_girders": held})[0], "CB1", "compression", "chord")
        for held in ([1], [1, 2, 3, 4])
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


def test_bearings_off_the_axis_twist_the_cap():
    parts = on_steel_pier(SteelPier(), TWIN)
    result, context = run([p.moved(x=300) if p.role is Role.BEARING and "P1" in p.mark else p for p in parts])
    reaction = max(map(factored, context.derived(bridge_forces).support_lines[1].reactions.values()))
    assert one(result, "P1-CAP", "torsion").demand == pytest.approx(300 * reaction / 1e6, rel=1e-3)


@pytest.mark.parametrize("columns", [1, 2])
def test_a_force_table_gives_a_caps_forces(tmp_path, columns):
    parts = on_steel_pier(SteelPier(), TWIN)
    if columns == 2:
        column = find(parts, Role.PIER_COLUMN, "P1")
        prop = replace(
            column,
            mark="P1-2",
            solids=(hoop(column.bounds[1] * (1, 0, 1) + (-1014, 2800, 0), (280, 300), (-8800, -1800)),),
        )
        parts.append(prop)
    model, table = tmp_path / "bridge.ifc", tmp_path / "forces.csv"
    model.write_bytes(to_ifc(parts))
    rows = {"DC1": "-4000,900", "DC2": "0,0", "DW": "-200,100", "LL_max": "50,0", "LL_min": "-1000,500"}
    table.write_text(
        "\n".join(["component,station_m,case,M_kNm,V_kN", *(f"P1-CAP,0,{c},{f}" for c, f in rows.items())])
    )
    with mock.patch("ifc_check.pipeline.CHECKERS", CHECKERS):
        result = ifc_check.check(model, COMPLETE, forces=table)
    assert one(result, "P1-CAP", "flexure").demand == pytest.approx(1.25 * 4000 + 1.5 * 200 + 1.8 * 1000)
    assert one(result, "P1-CAP", "shear").demand == pytest.approx(1.25 * 900 + 1.5 * 100 + 1.8 * 500)
    assert len(with_status(result, "warning", "member.")) == columns - 1


def test_a_moment_alone_does_not_pass_a_beam():
    result, _ = run(replace(SMALL, deck=None), members={"forces": [{"component": "CB1", "moment_kNm": 1}]})
    assert [one(result, "CB1", rule).status for rule in ("flexure", "shear")] == ["pass", "not_checked"]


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
