"""KDS 14 31 10, 4.3.2.1.1: each equation, and both sides of each limit."""

from dataclasses import replace
from math import inf, pi, sqrt

from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_10.members import (
    angles,
    bars,
    compact_web,
    other_web,
    plates,
    proportions,
    tees,
    tubes,
    weak_axis,
)
from ifc_check.standards.kds_14_31_10.members.plates import Slenderness
from tests.hand import E, Fy, by_hand

COMPACT, NONCOMPACT, SLENDER = (Slenderness(ratio, 9.5, 25) for ratio in (9, 12, 30))
# J / (Sx·ho) is 0.001, and Mp is 4.6e8.
BEAM = compact_web.Beam(E, Fy, 0, 1.1, 1.15e6, 1e6, 1.2e6, 4e5, 400, 0.5, COMPACT, Slenderness(60, 90, 140))
# With rt = rts = 60 and FL = 280, as 4.3-7 and 4.3-18 print it.
L_R = 1.95 * 60 * E / 280 * sqrt(0.001) * sqrt(1 + sqrt(1 + 6.76 * (280 / E * 1000) ** 2))
EULER_AT_9_M = 1.1 * pi**2 * E / 150**2


def test_the_limits_of_plates():
    assert (plates.FLANGE, plates.ANGLE_LEG, plates.TEE_STEM) == ((0.38, 1), (0.54, 0.91), (0.84, 1.52))
    assert (plates.I_WEB, plates.BOX_FLANGE, plates.BOX_WEB) == ((3.76, 5.7), (1.12, 1.4), (2.42, 5.7))
    rows = plates.ROLLED_OUTSTAND, plates.OTHER_OUTSTAND, plates.STEM, plates.WEB, plates.BOX_WALL
    assert [row.multiple for row in rows] == [0.56, 0.45, 0.75, 1.49, 1.4]
    assert [row.c_1 for row in rows] == [0.22, 0.22, 0.22, 0.18, 0.2]
    assert (angles.GREATEST_C_B, angles.UNRESTRAINED, angles.RESTRAINED_AT_PEAK) == (1.5, 0.8, 1.25)


def test_a_plate_at_a_limit_is_in_the_better_class():
    classes = [Slenderness(ratio, 10, 20).plate_class for ratio in (10, 10.1, 20, 20.1)]
    assert classes == ["compact", "noncompact", "noncompact", "slender"]


test_plates = by_hand(
    (lambda: plates.classified(7, (0.4, 1.2), E, Fy).terms, (), (7, 10, 30)),
    (lambda: plates.round_wall(600, 10, E, Fy).terms, (), (60, 43.75, 193.75)),
    (plates.flange_restraint, (640, 10), 0.5),
    (plates.flange_restraint, (200, 10), 0.76),
    (plates.flange_restraint, (2000, 10), 0.35),
    (plates.welded_flange_limit, (0.4, E, 250), 19),
    (plates.monosymmetric_web_limit, (600, 500, E, Fy, 30, 20), 1.2 * 25 / 0.72**2),
    (plates.monosymmetric_web_limit, (600, 100, E, Fy, 30, 20), 142.5),
    (lambda: vars(plates.welded_outstand(640, 10)), (), {"multiple": 0.64 * sqrt(0.5), "c_1": 0.22}),
    (plates.Strip(300, 10, 2, plates.Support(0.6, 0.2)).limit, (E, Fy), 15),
)


def rolled(changes, is_channel=False):
    """rts = 60, Lp = 2200, and a channel's c is 8/9."""
    return compact_web.flexural_strength(replace(BEAM, **changes), 1.6e7, 8.1e11, 50, is_channel)


def stocky(changes, flange_share=0.5):
    """Lp = 1650."""
    return other_web.strength_with_stocky_web(replace(BEAM, **changes), 60, flange_share)


def slender(changes, a_w=2, ratio=160.5):
    """Rpg = 1 − 2 / 1800 × 18 = 0.98."""
    beam = replace(BEAM, web=Slenderness(ratio, 90, 142.5), **changes)
    return other_web.strength_with_slender_web(beam, 60, a_w)


test_i_shapes_and_channels = by_hand(
    (rolled, ({},), 4.6e8),
    (rolled, ({"L_b": 4000},), 1.1 * (4.6e8 - 1.8e8 * 1800 / (L_R - 2200))),
    (rolled, ({"L_b": 9000},), EULER_AT_9_M * sqrt(1 + 0.078e-3 * 150**2) * 1e6),
    (rolled, ({"L_b": 9000}, True), EULER_AT_9_M * sqrt(1 + 0.078e-3 * 8 / 9 * 150**2) * 1e6),
    (rolled, ({"flange": NONCOMPACT},), 4.6e8 - 1.8e8 * 2.5 / 15.5),
    (rolled, ({"flange": SLENDER},), 0.9 * E * 0.5 * 1e6 / 900),
    (compact_web.inelastic_length, (60, E, 280, 8e5, 0.5, 1e6, 400), L_R),
    (stocky, ({"Z_x": 2e6},), 1.6 * 4e8),
    (stocky, ({"Z_x": 2e6, "S_xt": 6e5},), 1.6 * 2.4e8),
    (stocky, ({"web": Slenderness(110, 90, 140)},), (1.15 - 0.15 * 0.4) * 4e8),
    (stocky, ({}, 0.23), 4e8),
    (stocky, ({}, 0.24), 4.6e8),
    (stocky, ({"L_b": 4000},), 1.1 * (4.6e8 - 1.8e8 * 2350 / (L_R - 1650))),
    (stocky, ({"L_b": 9000},), EULER_AT_9_M * sqrt(1 + 0.078e-3 * 150**2) * 1e6),
    (stocky, ({"L_b": 9000}, 0.2), EULER_AT_9_M * 1e6),
    (stocky, ({"flange": NONCOMPACT},), 4.6e8 - 1.8e8 * 2.5 / 15.5),
    (stocky, ({"flange": SLENDER},), 0.9 * E * 0.5 * 1e6 / 900),
    (other_web.plastification, (120, 100, 80, 90, 140), 1.2),
    (other_web.onset_of_yield, (Fy, 6, 10), 240),
    (other_web.onset_of_yield, (Fy, 4, 10), 200),
    (other_web.effective_radius, (300, 980, 1000, 3, 960), 300 / sqrt(12 * (0.98 + 0.5 * 960**2 / 980e3))),
    (other_web.web_ratio, (900, 10, 300, 20), 1.5),
    (slender, ({},), 0.98 * 4e8),
    (slender, ({}, 12), (1 - 10 / 4200 * 18) * 4e8),
    (slender, ({"S_xt": 9e5},), 3.6e8),
    (slender, ({"L_b": 4000},), 0.98e6 * 1.1 * (400 - 120 * 2350 / (pi * 60 * sqrt(E / 280) - 1650))),
    (slender, ({"L_b": 9000},), 0.98e6 * EULER_AT_9_M),
    (slender, ({"flange": NONCOMPACT},), 0.98e6 * (400 - 120 * 2.5 / 15.5)),
    (slender, ({"flange": SLENDER},), 0.98e6 * 0.9 * E * 0.5 / 900),
    (slender, ({}, 4, 142.5 + 588), 0.02 * 4e8),
    (slender, ({}, 4, 142.5 + 600), OutOfRange),
    (other_web.load_shedding, (2, 100, E, Fy), 1),
    (weak_axis.flexural_strength, (E, Fy, 17, 10, COMPACT), 6400),
    (weak_axis.flexural_strength, (E, Fy, 15, 10, NONCOMPACT), 6000 - 3200 * 2.5 / 15.5),
    (weak_axis.flexural_strength, (E, Fy, 15, 10, SLENDER), 0.69 * E / 900 * 10),
    (weak_axis.flexural_strength, (E, Fy, 15, 10, Slenderness(21, 9.5, 20)), 2800),
)


def box(b, lambda_w):
    """Mp = 4.8e8 and My = 4e8. The flange's limits are b = 280 and 350, and the web's 60.5 and 142.5."""
    return tubes.box_strength(E, Fy, Z=1.2e6, S=1e6, I=2e8, d=400, b=b, t_f=10, lambda_w=lambda_w)


def pipe(D):
    """The limits are D = 437.5, 1937.5 and 2812.5."""
    return tubes.round_strength(E, Fy, Z=13, S=10, D=D, t=10)


def flat_bar(slenderness, C_b=1.0):
    """Mp = 6000 and My = 4000. The limits are Lb·d/t² = 50 and 1187.5."""
    return bars.flat_bar_strength(E, Fy, Z=15, S=10, d=200, t=20, L_b=2 * slenderness, C_b=C_b)


test_tubes_and_bars = by_hand(
    (box, (280, 60), 4.8e8),
    (box, (300, 60), 4.8e8 - 8e7 * (3.57 * 1.2 - 4)),
    # be = 1.92 × 250 × (1 − 0.38 / 2) = 388.8, in both flanges.
    (box, (500, 60), Fy * (2e8 - 2 * 111.2 * (10 * 195**2 + 1000 / 12)) / 200),
    (box, (280, 100), 4.8e8 - 8e7 * (0.305 * 4 - 0.738)),
    (box, (280, 143), OutOfRange),
    (pipe, (430,), 5200),
    (pipe, (1000,), (52.5 + 400) * 10),
    (pipe, (2800,), 0.33 * E / 280 * 10),
    (pipe, (2812.5,), OutOfRange("this is 281.2")),
    (bars.plastic_moment, (Fy, 15, 3000), 4800),
    (flat_bar, (50,), 6000),
    (flat_bar, (52,), (1.52 - 0.274 * 52 / 625) * 4000),
    (flat_bar, (1187.5, 1.1), 1.1 * (1.52 - 0.274 * 1.9) * 4000),
    (flat_bar, (1200, 1.1), 1.9 * E * 1.1 / 1200 * 10),
    (bars.unsymmetric_strength, (300, 10), 3000),
    (bars.unsymmetric_lateral_buckling, (300, Fy), 300),
    (bars.unsymmetric_local_buckling, (500, Fy), 400),
)

test_tees_and_angles = by_hand(
    (tees.stem_in_tension, (Fy, 15, 4000), 6000),
    (tees.stem_in_tension, (Fy, 18, 4000), 6400),
    (tees.stem_in_compression, (Fy, 10), 4000),
    (tees.web_legs_in_compression, (4000,), 6000),
    (tees.lateral_buckling, (4, 9, 25, 16, 30, 0.75), pi * 4 * 2),
    (tees.asymmetry, (-1, 200, 4000, 900, 4), -2.3 * 0.05 * 15),
    (tees.flange_strength, (E, Fy, 6000, 4000, 10, NONCOMPACT), 6000 - 3200 * 2.5 / 15.5),
    (tees.flange_strength, (E, Fy, 6000, 3000, 10, NONCOMPACT), 4800),
    (tees.flange_strength, (E, Fy, 6000, 4000, 10, SLENDER), 0.7 * E * 10 / 900),
    (tees.stem_strength, (E, Fy, 10, Slenderness(20, 21, 38)), 4000),
    (tees.stem_strength, (E, Fy, 10, Slenderness(30, 21, 38)), (1.43 - 0.515 * 1.2) * 4000),
    (tees.stem_strength, (E, Fy, 10, Slenderness(50, 21, 38)), 1520),
    (angles.yielding, (100,), 150),
    (angles.lateral_buckling, (50, 100), (0.92 - 0.085) * 50),
    (angles.lateral_buckling, (400, 100), (1.92 - 0.585) * 100),
    (angles.lateral_buckling, (1600, 100), 150),
    (angles.toe_in_compression, (E, 100, 10, 1.2, 3000), 0.66 * E * 1.2e9 / 9e6 * (sqrt(1 + 0.78 * 9) - 1)),
    (angles.toe_in_tension, (E, 100, 10, 1.2, 3000), 0.66 * E * 1.2e9 / 9e6 * (sqrt(1 + 0.78 * 9) + 1)),
    (angles.equal_major_axis, (E, 100, 10, 1.2, 3000), 0.46 * E * 400),
    (angles.unequal_major_axis, (E, 9e5, 1.2, 3000, -60, 10, 20), 4.9 * E * 0.12 * (sqrt(120_600) - 60)),
    (angles.leg_strength, (E, Fy, 10, 130, 10), inf),
    (angles.leg_strength, (E, Fy, 10, 200, 10), 4000 * (2.43 - 1.72 * 0.8)),
    (angles.leg_strength, (E, Fy, 10, 250, 10), 0.71 * 400 * 10),
    (angles.resolved_strength, (0.8, 400, 0.6, 200), 200),
)

test_holes_proportions_and_cover_plates = by_hand(
    (proportions.strength_at_holes, (400, 500, 80, 100, 30), inf),
    (proportions.strength_at_holes, (400, 500, 79, 100, 30), 500 * 0.79 * 30),
    # Fy/Fu = 0.82, so Yt·Fy·Afg = 45,100.
    (proportions.strength_at_holes, (410, 500, 90, 100, 30), 500 * 0.9 * 30),
    (proportions.strength_at_holes, (410, 500, 91, 100, 30), inf),
    (proportions.least_flange_share, (30, 100), (0.1, 0.3)),
    (proportions.closely_stiffened_web, (2000, 10, E, Fy), (200, 300)),
    (proportions.widely_stiffened_web, (2000, 10, E, Fy), (200, 250)),
    (proportions.unstiffened_web, (2000, 10), (200, 260)),
    (proportions.web_area, (2000, 10, 4000), (5, 10)),
    (proportions.cover_extension, (500, 300, 20, 15), (300, 500)),
    (proportions.cover_extension, (500, 300, 20, 14.9), (450, 500)),
    (proportions.cover_extension, (500, 300, 20, 0), (600, 500)),
)
