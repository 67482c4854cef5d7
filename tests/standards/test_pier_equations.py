"""Spectra and concrete piers (KDS 24 17 11, KDS 24 14 21): each equation, and both sides of each limit."""

from math import pi, sqrt

import pytest

from ifc_check.standards import kds_17_10_00 as hazard
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_14_21 import columns
from ifc_check.standards.kds_24_17_10 import CoefficientSpectrum
from ifc_check.standards.kds_24_17_11 import detailing, ductility, forces
from tests.hand import by_hand

OLDER = CoefficientSpectrum(0.2, 1.5)


def test_the_constants():
    assert hazard.ZONE_FACTORS == {"I": 0.11, "II": 0.07}
    assert hazard.RISK_FACTORS == {"special": 2, "I": 1.4, "II": 1}
    assert (forces.R_AT_ABUTMENT, forces.R_AT_PIER) == (0.8, 1)
    assert (forces.OVERSTRONG_CONCRETE, forces.OVERSTRONG_STEEL) == (1.7, 1.3)
    assert (ductility.STRONGEST_CONCRETE, ductility.RECTANGLE_FACTOR) == (50, 0.9)
    assert (columns.STRENGTH, columns.EXTREME) == ((0.65, 0.9), (1, 1))
    assert (columns.STRONGEST_CONCRETE, columns.STOCKY) == (90, 22)


@pytest.mark.parametrize(
    ("site", "F_a", "F_v"),
    [
        ("S2", (1.4, 1.4, 1.3), (1.5, 1.4, 1.3)),
        ("S3", (1.7, 1.5, 1.3), (1.7, 1.6, 1.5)),
        ("S4", (1.6, 1.4, 1.2), (2.2, 2.0, 1.8)),
        ("S5", (1.8, 1.3, 1.3), (3.0, 2.7, 2.4)),
    ],
)
def test_site_amplification(site, F_a, F_v):
    def midway(row):
        return *row, (row[0] + row[1]) / 2

    for S, short, long in zip(*map(midway, ((0.1, 0.2, 0.3), F_a, F_v)), strict=True):
        spectrum = hazard.standard_spectrum(S, site)
        found = spectrum.peak_ground_acceleration, spectrum.plateau, spectrum(2.0)
        assert found == pytest.approx((short * S, 2.5 * short * S, long * S / 2))


def on_rock(T):
    return hazard.standard_spectrum(0.2, "S1")(T)


test_spectra = by_hand(
    (hazard.effective_acceleration, (0.11, 1.4), 0.154),
    # Table 4.2-6.
    (on_rock, (0.03,), (1 + 30 * 0.03) * 0.2),
    (on_rock, (0.2,), 2.8 * 0.2),
    (on_rock, (2.0,), 0.84 * 0.2 / 2),
    (on_rock, (4.0,), 2.52 * 0.2 / 16),
    (hazard.standard_spectrum, (0.31, "S2"), OutOfRange),
    (hazard.standard_spectrum, (0.1, "S6"), OutOfRange),
    (OLDER.__call__, (0.3,), 0.5),
    (OLDER.__call__, (4.0,), 0.36 / 4 ** (2 / 3)),
    (OLDER.__call__, (4.1,), 0.9 / 4.1 ** (4 / 3)),
    (lambda: (OLDER.peak_ground_acceleration, OLDER.corner_period), (), (0.3, 0.72**1.5)),
)

test_design_forces = by_hand(
    (forces.response_factor, (2.49, True), 2),
    (forces.response_factor, (2.5, False), 3),
    (forces.response_factor, (2.5, True), 5),
    (forces.orthogonal_combination, (100, 50), 115),
    (forces.single_span_force, (1000, 0.2), 200),
    (forces.connection_force, (100, 0.8), 125),
    (forces.connection_strength, (3, 5), (3, 5)),
    (forces.least_seat_length, (100, 10, 40), 433.6 * 1.2),
    (forces.seat_length, (600, 400, 500), (500, 600)),
    (forces.end_gap, (100, 60, 50), (80, 100)),
    (forces.yield_stiffness, (60, 4), 15),
    (forces.effective_inertia, (0.02, 120, 30, 100, 50), (0.16 + 0.24 + 0.06) * 50),
    (forces.second_order_moment, (40, 100), 6000),
    (forces.design_moment, (900, 3, 40, 7), 347),
    (forces.resultant_moment, (5, 12), 13),
    (forces.combined_force, (20, 0.5, 300), 170),
    (forces.resultant_force, (8, 15), 17),
    (forces.flexural_strength, (3, 5), (3, 5)),
    (forces.has_simple_overstrength, (60, 0.3, 0.03), True),
    (forces.has_simple_overstrength, (61, 0.3, 0.03), False),
    (forces.has_simple_overstrength, (60, 0.31, 0.03), False),
    (forces.has_simple_overstrength, (60, 0.3, 0.031), False),
    (forces.overstrength_factor, (3,), 1.4),
    (forces.design_shear, (500, 2100, 7), 300),
    (forces.shear_strength, (3, 5), (3, 5)),
    (forces.bearing_strength, (3, 5), (3, 5)),
)

test_detailing = by_hand(
    (detailing.bar_grade, (400, 600), (600, 500)),
    (detailing.end_zone, (2000, 15_000), 2500),
    (detailing.end_zone, (400, 2000), 450),
    (detailing.least_steel, (0.02,), (0.01, 0.02)),
    (detailing.most_steel, (0.02,), (0.02, 0.06)),
    (detailing.hoop_size, (16, 25), (13, 16)),
    (detailing.hoop_size, (16, 35), (14, 16)),
    (detailing.no_laps, (3,), (3, 0)),
    (detailing.staggered_laps, (0.3,), (0.3, 0.5)),
    (detailing.hoop_spacing, (100, 600, 32), (100, 150)),
    (detailing.hoop_spacing, (100, 2000, 32), (100, 192)),
    (detailing.hoop_extension, (900, 2000), (1000, 900)),
    (detailing.hoop_extension, (900, 600), (380, 900)),
    (detailing.hoop_spacing_at_laps, (80, 2000), (80, 100)),
    (detailing.hoop_spacing_at_laps, (80, 360), (80, 90)),
    (detailing.leg_spacing, (300,), (300, 350)),
    (detailing.spiral_ratio, (3, 1500), 0.008),
    (detailing.spiral_ratio_for_cover, (120, 100, 30, 400), 0.45 * 0.2 * 0.075),
    (detailing.least_hoop_ratio, (30, 400), 0.009),
    (detailing.tie_ratio_for_cover, (120, 100, 30, 400), 0.3 * 0.2 * 0.075),
    (detailing.confinement, (5, 3), (3, 5)),
    (detailing.hoop_without_cross_ties, (19, 2000), (16, 19)),
    (detailing.is_flexure_controlled, (0.1, 0.5), True),
    (detailing.is_flexure_controlled, (0.101, 0.5), False),
    (detailing.is_flexure_controlled, (0.1, 0.51), False),
)

test_ductility_design = by_hand(
    (ductility.required_response_factor, (900, 300), 3),
    (ductility.short_period_factor, (4, 0.25, 0.4), 0.75 * 2 + 0.25),
    (ductility.short_period_factor, (4, 0.6, 0.4), 1),
    (ductility.short_period_factor, (0.8, 0.25, 0.4), 1),
    (ductility.required_ductility, (1.5, 3), 4.5),
    (ductility.greatest_ductility, (4500, 3000), 3),
    (ductility.greatest_ductility, (9000, 3000), 5),
    (ductility.ductility_limit, (3, 5), (3, 5)),
    (ductility.curvature_ductility, (3, 2000, 5000), 2.5 / 0.195),
    (ductility.ductility_term, (9, 300, 30, 100), 3 + 7.2 - 3.5),
    (ductility.ductility_term, (2, 300, 30, 100), 0),
    (ductility.grade_term, (420,), 1.08),
    (ductility.steel_term, (0.03,), 0.002),
    (ductility.ductile_hoop_ratio, (5, 1.2, 0.002, 30, 400), 0.0036 + 0.002),
    (ductility.ductile_confinement, (5, 3), (3, 5)),
    (ductility.concrete_shear_factor, (1.5,), 0.3),
    (ductility.concrete_shear_factor, (4,), 0.1),
    (ductility.concrete_shear_factor, (6,), 0),
    (ductility.concrete_shear, (0.3, 25, 100), 150),
    (ductility.tie_shear, (3, 400, 1000), 1.2e6),
    (ductility.spiral_shear, (3, 400, 1000), 6e5 * pi),
    (ductility.axial_shear, (1000, 2000, 5000), 60),
    (ductility.nominal_shear, (3, 5, 7), 15),
    (ductility.ductile_shear_strength, (3, 5), (3, 5)),
)

test_concrete_columns = by_hand(
    (columns.curve_exponent, (40,), 2),
    (columns.curve_exponent, (70,), 1.2 + 1.5 / 16),
    (columns.peak_strain, (30,), 0.002),
    (columns.peak_strain, (70,), 0.0023),
    (columns.crushing_strain, (30,), 0.0033),
    (columns.crushing_strain, (70,), 0.003),
    (columns.design_stress, (-0.001, 0.65, 40, 0.002, 2), 0),
    (columns.design_stress, (0.0005, 0.65, 40, 0.002, 2), 22.1 * 7 / 16),
    (columns.design_stress, (0.003, 0.65, 40, 0.002, 2), 22.1),
    (columns.least_steel_strength, (0.02, 400, 40), (0.135, 0.2)),
    (columns.tie_size, (16, 32), (10, 16)),
    (columns.tie_size, (16, 25), (10, 16)),
    (columns.tie_size, (16, 35), (13, 16)),
    (columns.tie_size, (16, 51), (13, 16)),
    (columns.tie_size, (16, 57), (14.25, 16)),
    (columns.tie_spacing, (300, 1000, 16), (300, 320)),
    (columns.tie_spacing, (300, 1000, 32), (300, 400)),
    (columns.tie_spacing_at_ends, (300, 1000, 16), (300, 192)),
    (columns.tie_spacing_at_ends, (300, 1000, 32), (300, 240)),
    (columns.tie_spacing_at_ends, (100, 300, 32), (100, 180)),
    (columns.least_eccentricity, (1500,), 50),
    (columns.least_eccentricity, (450,), 20),
    (columns.buckling_stiffness, (30, 100, 200, 6, 0.5), 1800 / 1.5),
    (columns.buckling_stiffness, (30, 100, 200, 2, 0.5), 1200 / 1.5),
    (columns.buckling_load, (900, 5), 36 * pi**2),
    (columns.moment_magnifier, (15, 100), 1.25),
    (columns.moment_magnifier, (80, 100), 100),
    (columns.eccentric_moment, (900, 10, 50), 900),
    (columns.eccentric_moment, (400, 10, 50), 500),
    (columns.magnified_moment, (1.25, 80), 100),
    (columns.resultant_moment, (5, 12), 13),
    (columns.magnifier_limit, (1.2,), (1.2, 1.4)),
    (columns.axial_flexure, (3, 5), (3, 5)),
    (columns.unreinforced_shear, (0.65, 27, 0.008, 2, 500, 800), (0.85 * 0.65 * 1.5 * 0.6 + 0.3) * 4e5),
    (columns.unreinforced_shear, (0.65, 25, 0.03, 9, 500, 100), 0.65 * (1.7 * 0.5 ** (1 / 3) + 0.75) * 5e4),
    (columns.strut_efficiency, (50,), 0.48),
    # The struts and hoops are equally strong where 1 + cot²θ is their ratio.
    (columns.strut_slope, (12, 3, 9), sqrt(3)),
    (columns.strut_slope, (4, 3, 9), 1),
    (columns.strut_slope, (30, 3, 9), 2.5),
    (columns.strut_slope, (30, 3, 0.5), 1),
    (columns.hoop_shear, (0.9, 400, 3, 1000, 2.5), 2.7e6),
    (columns.strut_shear, (0.5, 0.65, 30, 100, 500, 2), 487_500 / 2.5),
    (columns.high_axial_factor, (5, 0.5, 40), 1),
    (columns.high_axial_factor, (16, 0.5, 40), 0.5),
    (columns.high_axial_factor, (25, 0.5, 40), 0),
    (columns.column_shear, (3, 5), (3, 5)),
)
