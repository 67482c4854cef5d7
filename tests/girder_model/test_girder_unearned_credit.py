"""What a girder must not be credited with, and places that must not go unchecked."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifc_check.bridge.force_table import CASES, Entry, ForceTable
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import validate
from ifc_check.rules.context import Context
from ifc_check.rules.girder_model.braces import brace_points
from ifc_check.rules.girder_model.line import Line
from ifc_check.rules.girder_model.member import Member
from ifc_check.rules.loads.forces import bridge_forces
from sample_models import design
from sample_models.build import parts_of
from sample_models.design import Bracing, Plate, Segment
from sample_models.parts import Role
from tests.bridges import recognised
from tests.girded import STUDS, Run, given, read, twin


def unloaded(bridge, **project):
    return Member(Line(bridge.girders[0], Context(bridge, validate(Project, project, "project")), None))


def longest(parts):
    """The unbraced lengths of the top flange and of the bottom one."""
    member = unloaded(recognised(parts))
    return [np.diff(points).max() for points in brace_points(member.line, member.webs.stations)]


def test_a_cross_beam_that_reaches_no_second_girder_is_no_brace():
    parts = [
        replace(part, solids=(part.solids[0].between(0, 0.6),)) if part.role is Role.CROSS_BEAM else part
        for part in parts_of(twin(bracing=Bracing("plate")))
    ]
    assert longest(parts) == [18000, 18000]


@pytest.mark.parametrize("kind", ["x_frame", "k_frame"])
def test_a_frame_is_a_brace_only_with_its_diagonals(kind):
    parts = parts_of(twin(bracing=Bracing(kind)))
    chords = [part for part in parts if not (part.role is Role.CROSS_FRAME and part.mark[-2] == "D")]
    assert longest(parts) == approx([6000, 6000], abs=60)
    assert longest(chords) == [18000, 18000]


def test_struts_hold_a_flange_only_where_the_lateral_bracing_meets_them():
    parts = [
        part
        for part in parts_of(twin(bracing=Bracing("x_frame", lateral=True)))
        if (part.role is not Role.CROSS_FRAME or part.mark.endswith("B"))
        and (part.role is not Role.LATERAL_BRACE or part.mark.endswith("-1"))
    ]
    assert longest(parts) == approx([18000, 12000], abs=200)


def test_the_panel_inside_an_end_bearing_is_an_end_panel_whatever_the_overhang():
    member = unloaded(read(girder_overhang=2000))
    assert member.g.panel.at_end[[member.line.index(x) for x in (3000, 6000, 19000)]].tolist() == [1, 0, 1]


def test_close_stiffeners_of_the_project_file_leave_an_end_panel():
    sizes = {"stiffener_mm": [200, 20], "stiffener_spacing_mm": 400}
    panel = unloaded(read(stiffeners=None, bracing=None), girders=sizes).g.panel
    assert (panel.spacing[0], panel.at_end[0], panel.at_end[-1]) == (400, True, True)


def test_a_splice_between_like_sections_has_its_net_section_checked():
    bridge = read(segments=(Segment(7777), Segment()), splices=design.Splices())
    check = Run(bridge, girders={"splice_net_ratio": 0.75}).worst("4.3-113")
    assert (check.station_m, check.capacity) == approx((7.777, 0.84 * 0.75 * 490))


def test_studs_are_a_fatigue_detail_even_if_composite_action_is_not_counted():
    run = Run(read(spans=(18000, 18000)), deck={"composite": False, "shored": True}, connectors=STUDS)
    assert run.worst("4.1-1", "top of top flange").capacity == 34.5


def test_buckling_takes_the_greatest_lateral_stress_of_the_unbraced_length():
    # The wide flange lies within the middle bay, whose ends have the narrow one.
    narrow, wide = Plate(400, 28), Plate(600, 28)
    segments = (Segment(8000, top_flange=narrow), Segment(10800, top_flange=wide), Segment(top_flange=narrow))
    run = Run(read(segments=segments))
    buckling, yielding = (run.of(equation, "top flange")[1] for equation in ("4.3-133", "4.3-132"))
    f_l = run.of("4.3-108", "top flange")[1].demand
    assert buckling.demand == approx(yielding.demand - f_l + f_l * (600 / 400) ** 2 / 3, rel=1e-3)


def test_the_spans_that_are_wet_together_are_the_worst_pattern():
    run = Run(read(spans=(18000,) * 3, bracing=Bracing("plate")))
    w, L = 2.6 * 0.24 * 24.5, 18_000
    pier = run.worst("4.3-135", "top flange")
    effects = run.context.derived(bridge_forces).girders[run.context.bridge.girders[0]]
    steel = effects.steel.moment[effects.index(1000 * pier.station_m)]
    # Three equal spans: 7/60 wL² with two of them loaded, and 1/10 with all, as the forms are.
    expected = steel - (7 / 60 * w + 0.5 * 2.6 / 10) * L**2
    assert given(pier, "construction.moments.DC1") == approx(expected, rel=0.01)
    assert run.worst("4.3-133", "top flange").reason.endswith("with spans 1 and 3 wet")


def test_a_heavier_imported_deck_is_heavier_in_each_pour():
    w, L = 40.0, 18_000
    places = [1800 * i for i in range(11)]
    span = [(x, w * (3 * L * x / 8 - x**2 / 2), w * (3 * L / 8 - x)) for x in places]
    dead = [Entry(400 + x, M, V) for x, M, V in span] + [Entry(36_400 - x, M, -V) for x, M, V in span[::-1]]
    idle = [Entry(entry.station, 0.0, 0.0) for entry in dead]
    rows = {(g, case): dead if case == "DC1" else idle for g in ("G1", "G2") for case in CASES}
    run = Run(read(spans=(L, L)), ForceTable("f.csv", rows, ()), deck={"formwork_kPa": 0})
    check = run.worst("4.3-133", "top flange")
    effects = run.context.derived(bridge_forces).girders[run.context.bridge.girders[0]]
    # The steel stays on both spans, and the rest of w is on one.
    deck, x = (
        w - effects.steel.reactions.sum() / 36_800,
        1000 * min(check.station_m, 36.8 - check.station_m) - 400,
    )
    expected = w * (3 * L * x / 8 - x**2 / 2) + deck * L * x / 16
    assert given(check, "construction.moments.DC1") == approx(expected, rel=0.01)


def test_a_detail_between_two_stations_is_given_to_the_nearer():
    line = unloaded(recognised(twin())).line
    widest = np.diff(line.x).argmax()
    assert line.x[widest + 1] - line.x[widest] > 300
    assert set(line.x[line.near([line.x[widest] + 100])]) == {line.x[widest]}
