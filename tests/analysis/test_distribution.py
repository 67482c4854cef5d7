from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifc_check.analysis.beam_line import BeamLine, even_stations
from ifc_check.analysis.distribution import CrossSection, lane_shares, lever_rule, rigid_section_rule
from ifc_check.analysis.formula_method import FormulaMethod
from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.structure import AreaLoad, Bearing, DeckLineLoad, Girder, Layout, LineLoad
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_10_11 import distribution as formulas

FOOT, INCH = 304.8, 25.4
# With a span of 30 m, Kg/(L·ts³) is 1.
K_G, SLAB = 2.4e11, 200


def section(count=4, spacing=2900, overhang=600, **others):
    offsets = spacing * np.arange(count, dtype=float)
    roadway = Roadway([(-overhang, offsets[-1] + overhang)])
    return replace(CrossSection(offsets, roadway, SLAB, K_G, braced=False), **others)


def layout(spans=(30e3,), count=4, skew=0.0, radius=1e12, **others):
    supports = np.cumsum([0, *spans])
    x = even_stations(supports, 10)
    bearings = [Bearing(station) for station in supports]
    paths = [np.column_stack([x + y * skew, y + x**2 / (2 * radius)]) for y in 2900 * np.arange(count)]
    return Layout([replace(Girder(x, points, 2e16, 1e13, bearings), **others) for points in paths])


@pytest.mark.parametrize(
    ("span_ft", "Kg_in4", "published"), [(140, 2.14e6, (0.536, 0.819)), (157.5, 2.65e6, (0.524, 0.809))]
)
def test_moment_formulas_against_the_nsba_design_example_1(span_ft, Kg_in4, published):
    given = (12 * FOOT, span_ft * FOOT, 9 * INCH, Kg_in4 * INCH**4)
    brackets = (formulas.one_lane_moment(*given) / 0.83, formulas.multi_lane_moment(*given) / 0.9)
    assert brackets == approx(published, rel=0.005)


def test_rigid_section_against_the_nsba_design_example_1():
    shares = [formulas.rigid_section(1, n, 4, 18, sum_e, 720) for n, sum_e in ((1, 15), (2, 18), (3, 9))]
    assert shares == approx([0.625, 0.950, 0.975])


def test_an_interior_girder():
    shares = lane_shares(section(), 1, 30e3)
    assert (shares.moment, shares.one_lane_moment) == approx((0.63152, 0.40154), rel=1e-4)
    assert (shares.shear, shares.one_lane_shear) == approx((0.83889, 0.61551), rel=1e-4)


def test_an_exterior_girder():
    """One truck's wheels stand on the girder and 1800 inside it."""
    shares = lane_shares(section(), 3, 30e3)
    assert shares.one_lane_moment == shares.moment == shares.shear == approx((1 + 1100 / 2900) / 2)
    assert formulas.exterior_moment(700, 0.5) == approx(0.51)
    assert formulas.exterior_shear(600, 0.5) == approx(0.4)


def test_cross_frames_raise_an_exterior_girder_to_the_rigid_section():
    """Trucks are 3450 and −150 from the middle, and Σx² is 42.05 m²."""
    rigid = [0.25 + 4.35 * 3.45 / 42.05, 0.9 * (0.5 + 4.35 * 3.3 / 42.05)]
    assert rigid_section_rule(section(), 0) == approx(rigid)
    assert lane_shares(section(braced=True), 0, 30e3).moment == approx(rigid[1])


def test_the_lever_rule_closes_two_trucks_up_over_an_interior_girder():
    """Wheels at 0, 1800, 1200 and 3000 from it."""
    wide = section(spacing=5000)
    assert lever_rule(wide, 1)[:2] == approx([0.82, 0.9 * 1.4])
    assert lane_shares(wide, 1, 30e3).moment >= 0.9 * 1.4


def test_three_girders_take_shear_by_the_lever_rule():
    """The carriageway is 7 m, so the two lanes meet over the middle girder."""
    shares = lane_shares(section(count=3), 1, 30e3)
    assert shares.shear == approx(0.9 * (2300 + 500) / 2900)
    assert shares.moment == approx(0.63152, rel=1e-4)


def test_skew_lowers_moment_and_raises_shear():
    square, skew = (lane_shares(section(skews=(angle, angle)), 1, 30e3) for angle in (0, 45))
    assert skew.moment / square.moment == approx(1 - 0.25 * (2.9 / 30) ** 0.5)
    assert skew.shear / square.shear == approx(1.2)
    for skews in ((25, 25), (35, 50), (45, -45)):
        assert lane_shares(section(skews=skews), 1, 30e3).moment == square.moment


def test_two_boxes():
    boxes = section(count=2, spacing=5000, overhang=2000, web_spacing=2500)
    shares = lane_shares(boxes, 0, 50e3)
    assert (shares.moment, shares.one_lane_shear) == approx((0.9 * 1.1125, 0.81))


@pytest.mark.parametrize(
    ("given", "span"),
    [
        (section(), 80e3),
        (section(count=2), 30e3),
        (section(spacing=1000), 30e3),
        (section(overhang=1200), 30e3),
        (section(overhang=-500), 30e3),
        (section(slab_thickness=320), 30e3),
        (section(K_g=4e12), 30e3),
        (section(skews=(65,)), 30e3),
        (section(count=2, spacing=7000, web_spacing=2500), 30e3),
    ],
)
def test_outside_the_range_there_is_no_number(given, span):
    with pytest.raises(OutOfRange, match="use the grillage"):
        lane_shares(given, 0, span)


def test_the_limit_that_is_broken_is_named_in_words():
    with pytest.raises(OutOfRange, match="a roadway overhang d_e of at most 910 mm, and here it is 1200 mm"):
        lane_shares(section(overhang=1200), 0, 30e3)


def test_the_formula_method_keeps_the_whole_dead_load():
    forces = FormulaMethod(layout()).static(
        [AreaLoad(2e-3, (0, 9000)), DeckLineLoad(6, 0), LineLoad(4, girder=2)]
    )
    assert [girder.moment[5] / (30e3**2 / 8) for girder in forces.girders] == approx([6, 6, 10, 6])


def test_the_formula_method_scales_one_lane():
    roadway = Roadway([(-600, 9300)], footways=[(-1600, -600)])
    live = FormulaMethod(layout(skew=1.0)).live(roadway, slab_thickness=SLAB, K_g=K_G)
    lane = BeamLine(even_stations([0, 30e3], 10), 2e16, [0, 30e3]).live()
    assert live.design.girders[1].shear.max == approx(1.2 * 0.83889 * lane.design.shear.max, rel=1e-4)
    assert live.fatigue.girders[1].moment.max == approx(0.92227 * 0.40154 * lane.fatigue.moment.max, rel=1e-4)
    assert live.deflection_load.girders[0].deflection.max == approx(
        0.45 * lane.deflection_load.deflection.max
    )
    assert live.footway.girders[0].reactions.max == approx([3.5 * 4000 / 2900 * 15e3] * 2)


def test_hogging_takes_the_share_of_the_shorter_span_at_a_pier():
    live = FormulaMethod(layout((30e3, 60e3))).live(Roadway([(-600, 9300)]), slab_thickness=SLAB, K_g=K_G)
    lane = BeamLine(even_stations([0, 30e3, 90e3], 10), 2e16, [0, 30e3, 90e3]).live()
    assert live.design.girders[1].moment.min[11] == approx(0.63152 * lane.design.moment.min[11], rel=1e-4)


def test_bearings_side_by_side_share_their_reaction():
    twins = [Bearing(station, side) for station in (0, 30e3) for side in (-500, 500)]
    forces = FormulaMethod(layout(count=2, bearings=twins, web_spacing=1400)).static([LineLoad(4)])
    assert forces.girders[0].reactions == approx([30e3] * 4)


def test_the_formula_method_refuses_curved_flared_and_unlike_girders():
    *others, last = layout().girders
    flared = replace(last, points=last.points + np.outer(last.stations, [0, 0.03]))
    for odd in (layout(radius=300e3), Layout([*others, flared]), Layout([*others, replace(last, EI=4e16)])):
        with pytest.raises(OutOfRange, match="use the grillage"):
            FormulaMethod(odd)
