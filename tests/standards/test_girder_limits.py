"""Girders: the constants, both sides of each limit, and the factors that are 1 in most examples."""

from math import log10, pi, sqrt

from ifc_check.standards.kds_14_31_10 import (
    appendix_a,
    appendix_b,
    box,
    composite,
    compression,
    connectors,
    flange_buckling,
    lateral_bending,
    members,
    proportions,
    sagging,
    stiffeners,
    web_bending,
    web_shear,
)
from ifc_check.standards.kds_14_31_20.fatigue import fatigue_strength
from tests.hand import E, Fy, by_hand


def test_the_constants():
    assert (sagging.COMPACT_STRENGTH, sagging.HIGH_STRENGTH, box.COMPACT_STRENGTH) == (460, 690, 455)
    assert (box.K_UNSTIFFENED, box.K_S_UNSTIFFENED, box.MOST_FLANGE_STIFFENERS) == (4, 5.34, 2)
    assert (box.PSI_ONE_STIFFENER, box.PSI_TWO_STIFFENERS) == (0.125, 1.12)
    assert (connectors.LARGEST_STUD, connectors.STRONGEST_STUD) == (25, 500)
    assert (connectors.RADIAL_SPREAD, connectors.RADIAL_SPREAD_AT_END) == (1220, 610)
    assert (stiffeners.WEB_STRIP, stiffeners.BEARING_LENGTH_FACTOR) == (9, 0.75)
    assert (composite.LONG_TERM_FACTOR, composite.PHI_DECK_TENSION) == (3, 0.9)
    assert (web_shear.K_UNSTIFFENED, web_shear.WIDEST_PANEL) == (5, 3)
    assert appendix_a.ROLLED_FLANGE_COEFFICIENT == 0.76


def test_the_resistance_factors_of_members():
    assert members.PHI_FLEXURE == members.PHI_SHEAR == members.PHI_TORSION == members.PHI_COMPRESSION == 0.9
    assert (members.PHI_TENSION_YIELD, members.PHI_TENSION_FRACTURE) == (0.9, 0.75)
    assert members.PHI_SHEAR_ROLLED_WEB == 1


test_proportions = by_hand(
    (proportions.web_slenderness, (2000, 10), (200, 150)),
    (proportions.stiffened_web_slenderness, (2000, 10), (200, 300)),
    (proportions.flange_slenderness, (400, 20), (10, 12)),
    (proportions.flange_width, (400, 1800), (300, 400)),
    (proportions.flange_thickness, (20, 10), (11, 20)),
    (proportions.flange_lateral_inertia, (300, 20), 4.5e7),
    (proportions.flange_inertia_ratio, (3, 15), (5, 10)),
    (proportions.flange_inertia_ratio, (15, 3), (5, 10)),
    (proportions.hybrid_web_strength, (350, 400, 600), (390, 350)),
    (proportions.hybrid_web_ceiling, (350, 400, 600), (350, 480)),
    (composite.exterior_width, (2000, 40_000, 240, 60, 100, 1800), 1000 + 1440 + 30),
)

test_flexure = by_hand(
    (sagging.compact_moment, (500, 204, 2000, False), 500 * (1.07 - 0.7 * 0.102)),
    (sagging.compact_moment, (500, 204, 2000, True), 500 * (1.19 - 1.9 * 0.102)),
    (sagging.compact_moment, (500, 408, 2000, True), 500 * (1 - 0.95 * 0.204)),
    (flange_buckling.compact_flange_strength, (0.9, 0.8, Fy), 288),
    (flange_buckling.short_length_strength, (0.9, 0.8, Fy), 288),
    (flange_buckling.inelastic_strength, (1.02, 30, 20, 60, 240, 0.9, 0.8, Fy), 1.02 * 15 / 16 * 288),
    (flange_buckling.elastic_strength, (350, 0.9, 0.8, Fy), 288),
    # Just concave, so f1 = f0.
    (flange_buckling.moment_gradient, (40, 69, 100), 1.75 - 1.05 * 0.4 + 0.3 * 0.16),
    (flange_buckling.moment_gradient, (0, 0.01, 0.04), 1.75),
    (flange_buckling.moment_gradient, (-40, -30, 0), 1),
    (lateral_bending.first_order_by_stress, (5, 10, 1.8, 0.8, 100, Fy), (5, 28.8)),
    (web_bending.shedding_factor, (500, 10, 2, 142), 1),
    (appendix_a.compact_web, (400, 10, 90), (80, 90)),
    (appendix_a.noncompact_plastification, (120, 100, 0.9, 80, 90, 140), 1.2),
    # λpw = 25 / 0.72² = 48.2, and the web's 50 is just beyond it.
    (
        appendix_a.plastification,
        (100, 100, 150, 1, 250, 250, 10, E, Fy),
        1.5 - 0.5 * (50 - 25 / 0.72**2) / (142.5 - 25 / 0.72**2),
    ),
    (appendix_a.noncompact_flange_moment, (12, 10, 18, 280, 3, 1.2, 1000), 1200 - 360 / 4),
    (appendix_a.inelastic_moment, (1.05, 30, 20, 60, 280, 3, 1.2, 1000), 1.05 * (1200 - 360 / 4)),
    (appendix_a.inelastic_length, (60, E, 250, 4e5, 4e6, 1000), 1170 * sqrt(1 + sqrt(677))),
)

test_webs_stiffeners_and_connectors = by_hand(
    # √(E·k/Fy) = 75.
    (web_shear.buckling_ratio, (855, 10, E, 9, Fy), 1.12 / 1.14),
    (web_shear.buckling_ratio, (1050, 10, E, 9, Fy), 0.8),
    (web_shear.buckling_ratio, (1065, 10, E, 9, Fy), 1.57 / 1.42**2),
    (stiffeners.longitudinal_inertia, (5e6, 2000, 10, 1000, 1.5), (2e6 * 0.47 * 1.5, 5e6)),
    (appendix_b.crippling_strength, (0, 100, 1000, 10, 40, E, Fy), 40 * (1 + 0.3 / 8) * 20_000),
    (appendix_b.crippling_strength, (0, 204, 1000, 10, 40, E, Fy), 40 * (1 + 0.616 / 8) * 20_000),
    (compression.column_strength, (30, 20, 0.5, 3000, 1e5, 400), 30 * 0.877 * pi**2 * 1e5 / 75**2),
    (compression.column_strength, (30, 20, 0.5, 3000, 1e5, 390), 30 * 0.658 ** (21.9375 / pi**2) * 390),
    (connectors.stud_fatigue_strength, (20, 2.5e7), 400 * (238 - 29.5 * log10(2.5e7))),
    (connectors.channel_fatigue_strength, (100, 4.8e7), 100 * (1641.6 - 189.2 * log10(4.8e7))),
    (fatigue_strength, ("E'", 714.17e6), (22.32 / 714.17) ** 0.2 * 17.9),
)

test_boxes = by_hand(
    (box.torsional_shear_limit, (50, 0.8, Fy), (50, 240 / sqrt(3))),
    (box.held_flange_strength, (0.9, 0.8, Fy, 0.5), 144),
    (box.compression_strength, (300, 250, 0.9, 200), 0),
    (box.stocky_compression, (0.9, 0.8, Fy, 0.5), 144),
    (box.inelastic_compression, (0.9, 0.8, Fy, 0.7, 30, 20, 60), 288 * (0.7 - 0.2 / 4)),
    (box.stocky_limit, (E, 4, Fy, 0.64), 0.57 * 62.5),
    (box.residual_yield, (0.2, Fy, 350), 0),
    # √(E·ks/Fy) = 50.
    (box.shear_buckling, (56, 4, E, Fy), 232),
    (box.shear_buckling, (57, 4, E, Fy), 13_000 / 57),
    (box.shear_buckling, (70, 4, E, Fy), 13_000 / 70),
    (box.shear_buckling, (71, 4, E, Fy), 9e5 / 71**2),
    (box.two_stiffener_coefficient, (1e9, 500, 20), 4),
    (box.two_stiffener_coefficient, (1e6, 500, 20), 1),
    (box.stiffened_shear_coefficient, (3.2e7, 500, 20, 2), (5.34 + 5.68) / 9),
)
