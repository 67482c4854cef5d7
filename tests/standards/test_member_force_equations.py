"""KDS 14 31 10: axial force (4.1, 4.2), shear (4.3.2.1.2), torsion and their interaction (4.4)."""

from math import pi, sqrt

from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_10.members import axial, design, shear, torsion
from ifc_check.standards.kds_14_31_10.members.plates import Strip, Support
from tests.hand import E, Fy, by_hand

WEB = Support(1.49, 0.18)
# √(Fel/Fcr) of a web with b/t = 60, at Fcr = 300.
ROOT = (1 - sqrt(0.28)) / 0.36 * 37.25 / 60 * sqrt(4 / 3)


def test_the_limits():
    assert (axial.MAIN_WITH_REVERSAL, axial.MAIN_TIE, axial.SECONDARY_TIE) == (140, 200, 240)
    assert (axial.MAIN_STRUT, axial.BRACING_STRUT, torsion.NEGLIGIBLE) == (120, 140, 0.2)


test_axial_force = by_hand(
    (axial.tension_slenderness, (3000, 20, 200), (150, 200)),
    (axial.compression_slenderness, (0.8, 3000, 20, 140), (120, 140)),
    (axial.effective_net_area, (0.8, 500), 400),
    (axial.gross_yield, (Fy, 30), 12_000),
    (axial.net_rupture, (500, 30), 15_000),
    (axial.torsional_stress, (3, 50, 5, 7, 4, 6, 3), (6 * pi**2 + 28) / 54),
    (axial.flexural_torsional_stress, (200, 300, 0.75), 500 / 1.5 * (1 - sqrt(0.28))),
    # At Fe = 100 the cubic is 20,000 × (−20.5) + 320,000 + 90,000 = 0.
    (axial.unsymmetric_stress, (200, 300, 120.5, 2, 1.5, 5), 100),
    (axial.angle_slenderness, (1000, 20, False), 109.5),
    (axial.angle_slenderness, (1640, 20, False), 134.5),
    (axial.angle_slenderness, (1000, 20, True), 100),
    (axial.angle_slenderness, (1540, 20, True), 122),
    (axial.through_short_leg, (100, 4, 150, 100, 0.95, 2000, 25), 105),
    (axial.through_short_leg, (100, 4, 150, 100, 0.95, 2000, 10), 190),
    (axial.snug_built_up, (30, 800, 20), 50),
    (axial.welded_built_up, (30, 1600, 20), 50),
    (axial.connector_spacing, (600, 20, 80), (30, 60)),
    (axial.slender_strength, (300, 20), 6000),
    (axial.effective_tube_area, (E, Fy, 1000, 10, 300), 71.25 + 200),
    (axial.critical_stress, (450, 200), 0.658**2.25 * 450),
    (axial.critical_stress, (460, 200), 175.4),
    (axial.ineffective_area, ([Strip(420, 10, 3, WEB)], E, Fy, 300), 0),
    (axial.ineffective_area, ([Strip(600, 10, 3, WEB)], E, Fy, 300), 18_000 * (1 - (1 - 0.18 * ROOT) * ROOT)),
)

test_shear = by_hand(
    (shear.nominal_shear, (Fy, 100, 0.5), 12_000),
    # √(kv·E/Fy) = 75.
    (shear.buckling_ratio, (9, E, Fy, 820, 10), 1),
    (shear.buckling_ratio, (9, E, Fy, 840, 10), 82.5 / 84),
    (shear.buckling_ratio, (9, E, Fy, 1027.5, 10), 82.5 / 102.75),
    (shear.buckling_ratio, (9, E, Fy, 1050, 10), 1.51 / 1.4**2),
    (shear.outstand_coefficient, (), 1.2),
    (shear.web_coefficient, (None, 2590, 10), 5),
    (shear.web_coefficient, (None, 2600, 10), OutOfRange("this is 260")),
    (shear.web_coefficient, (3000, 1000, 10), 5 + 5 / 9),
    (shear.web_coefficient, (3100, 1000, 10), 5),
    # (260 / 200)² = 1.69.
    (shear.web_coefficient, (3200, 2000, 10), 5 + 5 / 2.56),
    (shear.web_coefficient, (3400, 2000, 10), 5),
    (shear.rigidity_factor, (500, 1000), 8),
    (shear.rigidity_factor, (1500, 1000), 0.5),
    (shear.buckling_inertia, (500, 10, 8), 4e6),
    (shear.stiffener_rigidity, (5, 3), (3, 5)),
    (shear.yielding_panel, (Fy, 100), 24_000),
    (shear.tension_field, (Fy, 100, 0.4, 750, 1000), 24_000 * (0.4 + 0.6 / (1.15 * 1.25))),
    (shear.stiffener_outstand, (120, 10, E, Fy), (12, 14)),
    (shear.tension_field_inertia, (1000, Fy, 250, E), 1e12 * 1.6**1.3 / 40 / 25**3),
    (shear.tension_field_inertia, (1000, Fy, 500, E), 1e12 / 40 / 25**3),
    (shear.tension_field_rigidity, (50, 10, 40, 300, 200, 600), (17.5, 50)),
    (shear.round_tube_shear, (200, Fy, 30), 3000),
    (shear.round_tube_shear, (300, Fy, 30), 3600),
    (shear.short_tube_stress, (E, 7290, 810, 10), 1.6 * E / (3 * 243)),
    (shear.long_tube_stress, (E, 810, 10), 0.78 * E / 729),
    (shear.is_stocky_rolled_web, (2.24 * 50, 2, E, Fy), True),
    (shear.is_stocky_rolled_web, (570, 10, E, Fy), False),
    (shear.allows_tension_field, (1500, 1200, 10, 12_500, 10_000, 200), True),
    (shear.allows_tension_field, (1500, 1200, 10, 12_600, 10_000, 200), False),
    (shear.allows_tension_field, (1500, 1200, 10, 12_500, 10_000, 195), False),
    (shear.allows_tension_field, (3700, 1200, 10, 12_500, 10_000, 200), False),
)

test_torsion = by_hand(
    (torsion.torsion, (50, 0.9, 100), (50, 90)),
    (torsion.nominal_torsion, (200, Fy, 30), 6000),
    (torsion.nominal_torsion, (300, Fy, 30), 7200),
    (torsion.short_tube_stress, (E, 7290, 810, 10), 1.23 * E / (3 * 243)),
    (torsion.long_tube_stress, (E, 810, 10), 0.6 * E / 729),
    (torsion.wall_stress, (E, Fy, 76.75), 240 * 61.25 / 76.75),
    (torsion.wall_stress, (E, Fy, 78), 0.458 * pi**2 * E / 78**2),
    (torsion.wall_stress, (E, Fy, 260), 0.458 * pi**2 * E / 260**2),
    (torsion.wall_stress, (E, Fy, 261), OutOfRange),
    (torsion.round_constant, (310, 10), 450_000 * pi),
    (torsion.box_constant, (210, 10, 312, 12, 10), 1.2e6 - 4500 * (4 - pi)),
    (torsion.with_other_forces, (0.1, 0.2, 0.3, 20, 50), (0.79, 1)),
)

test_design_strengths_and_interaction = by_hand(
    (design.flexure, (50, 0.9, 100), (50, 90)),
    (design.shear, (50, 0.9, 100), (50, 90)),
    (design.tension, (50, 0.75, 100), (50, 75)),
    (design.compression, (50, 0.9, 100), (50, 90)),
    (design.high_axial_force, (30, 100, 50, 200, 8, 40), (0.3 + 0.4, 1)),
    (design.low_axial_force, (10, 100, 50, 200, 8, 40), (0.05 + 0.45, 1)),
    (design.any_section, (30, 100, 50, 200, 8, 40), (0.75, 1)),
    (design.flange_at_holes, (30, 100, 50, 200), (0.55, 1)),
    (design.euler_load, (E, 9e6, 0.75, 4000), pi**2 * E),
    (design.second_order_moment, (60, 25, 100), 80),
)
