"""The equations that are taken from papers and a thesis, as those print them."""

from math import log, pi, sqrt

from ifc_check.standards import mander_1988 as mander
from ifc_check.standards.kim_2021 import other_codes, performance
from ifc_check.standards.kim_hwang_park_2006 import diaphragm, okumura
from tests.hand import by_hand


def test_the_tables_of_other_codes():
    assert other_codes.AASHTO_FACTORS == {
        2: {"critical": 1.5, "essential": 1.5, "other": 2},
        3: {"critical": 1.5, "essential": 2, "other": 3},
        5: {"critical": 1.5, "essential": 3.5, "other": 5},
    }
    assert other_codes.EC8_CONFINEMENT == {"ductile": (0.37, 0.18), "limited_ductile": (0.28, 0.12)}
    assert (other_codes.EC8_LIMITED_DUCTILE, other_codes.CALTRANS_OVERSTRENGTH) == (1.5, 1.2)


def test_the_range_that_the_diaphragm_paper_studied():
    assert (diaphragm.STUDIED_ANGLES, diaphragm.GREATEST_OFFSET_RATIO) == ((40, 70), 2)


test_confined_concrete = by_hand(
    (mander.confining_pressure, (0.9, 0.01, 400), 1.8),
    (mander.confined_strength, (30, 3), 30 * (2.254 * sqrt(1.794) - 0.2 - 1.254)),
    (mander.confined_peak_strain, (42, 30), 0.006),
    (mander.hoop_fracture_strain, (0.01, 400, 0.1, 40), 0.018),
    (mander.concrete_stress, (4, 40, 1.5), 240 / 8.5),
)

test_performance_curves = by_hand(
    (performance.hinge_length, (5000, 300, 30), 400 + 198),
    (performance.hinge_length, (2000, 300, 30), 396),
    (performance.yield_displacement, (2e-6, 6000), 24),
    (performance.plastic_rotation, (12e-6, 2e-6, 600), 0.006),
    (performance.plastic_displacement, (120, 100, 20, 0.01, 5000, 600), 4 + 47),
    (performance.ultimate_displacement, (20, 51), 71),
    (performance.ductility_supply, (5, 3), (3, 5)),
    (performance.least_aspect_ratio, (6000, 2000), (2, 3)),
    (performance.least_required_factor, (3,), (4, 3)),
    (performance.force_at_strength, (300, 60, 40), 450),
    (performance.ductile_mechanism, (5, 3), (3, 5)),
)

test_other_codes = by_hand(
    (other_codes.ec8_behaviour_factor, (1.92,), 2.8),
    (other_codes.ec8_behaviour_factor, (4,), 3.5),
    (other_codes.ec8_cracked_stiffness, (30, 100, 900, 3), 540),
    (other_codes.ec8_secant_stiffness, (900, 3), 360),
    (other_codes.ec8_required_confinement, (120, 100, 0.37, 0.25, 400, 20, 0.03), 0.111 + 0.052),
    (other_codes.ec8_round_confinement, (0.2, 0.18), 0.28),
    (other_codes.caltrans_ductility_factor, (0.005, 250, 3), 0.1 + 0.305 - 0.249),
    (other_codes.caltrans_ductility_factor, (0.005, 250, 1), 0.25),
    (other_codes.caltrans_ductility_factor, (0.005, 250, 6), 0.025),
    (other_codes.caltrans_axial_factor, (276, 100), 1.2),
    (other_codes.caltrans_axial_factor, (900, 100), 1.5),
    (other_codes.caltrans_shear_stress, (0.2, 1.2, 25), 1.2),
    (other_codes.caltrans_shear_stress, (0.25, 1.5, 25), 1.65),
    (other_codes.caltrans_shear_strength, (1.5, 100, 50), 180),
)

test_diaphragms = by_hand(
    (diaphragm.joint_angle, (600, 600), 30),
    (diaphragm.stiffness_strength_ratio, (160, 10), 1 / 32),
    (diaphragm.stiffness_strength_ratio, (10, 12), 1),
    (diaphragm.full_strength, (0.9,), (1, 0.9)),
    (diaphragm.least_web_height, (400, 1000), (0.25, 0.4)),
    (diaphragm.as_thick_as_flange, (5, 3), (3, 5)),
    (diaphragm.required_thickness, (20, 400, 1000), 20 * (1.8 * 0.1296 + 1)),
    (diaphragm.thick_enough, (5, 3), (3, 5)),
    (diaphragm.offset_strength_ratio, (18, 12), 0.85),
    (diaphragm.in_line, (0.9,), (1, 0.9)),
    (diaphragm.recommended_web_height, (400, 1000), (0.75, 0.4)),
    (diaphragm.small_column, (1000,), (1000, 1500)),
    (diaphragm.thin_flange, (20,), (20, 25)),
    (diaphragm.small_manhole, (400, 1000), (400, 500)),
    (diaphragm.stocky_diaphragm, (24, 25, 340), (20, 24)),
    (diaphragm.large_rib, (20, 200, 25), (6250, 4000)),
)

# Mo, To, F, R', α, λ and k. At 30°, sin α = 1/2.
RING, COS = (7, 30, 100, 5, pi / 6, 1.2, 0.6), sqrt(3) / 2
test_curved_beam_stresses = by_hand(
    (okumura.outer_stress, (60, 20, 900, 4, 3, 5), -3 - 12),
    (okumura.inner_stress, (60, 20, 900, 4, 3, 5), -3 + 12),
    (okumura.shear_stress, (60, 20), 3),
    (okumura.thrust_at_web, (30, 100, pi / 6), 30 * COS + 25 * 5 / 6),
    (
        okumura.moment_at_web,
        RING,
        7 + 5 * (30 * (1 - COS) - 50 * (2.4 / pi * (1 - COS) + (5 / 6 - 0.72) / 2)),
    ),
    (okumura.shear_at_web, (30, 100, pi / 6), 15 - 50 * (0.5 / pi + 5 / 6 * COS)),
    (okumura.thrust_at_side, (100,), 25),
    (okumura.moment_at_side, RING, 7 + 150 + 500 * (1.2 / pi + 0.25 - 0.18)),
    (okumura.shear_at_side, (30, 100), 30 + 50 / pi),
    (okumura.thrust_at_back, (30,), -30),
    (okumura.moment_at_back, RING, 7 + 300 - 500 * (2.4 / pi - 0.18)),
    (okumura.shear_at_back, (), 0),
    (okumura.effective_wall, (24, 1000, 10), 180),
    (okumura.ring_area, (200, 10, 20, 490, 180, 20), 15_400),
    (
        okumura.centroid_radius,
        (15_400, 200, 20, 180, 490, 500, 990, 1010),
        (990e3 + 7301e3 + 3600e3) / 15_400,
    ),
    (okumura.neutral_radius, (90, 7, 3, 5, 2, 4, 12, 24), 90 / (12 * log(2) + 3 * log(3))),
)
