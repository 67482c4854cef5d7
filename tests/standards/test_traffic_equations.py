"""Traffic (KDS 24 12 21) and its share on a girder (KDS 24 10 11)."""

from math import sqrt

import pytest

from ifc_check.errors import InputError
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_10_11 import bridge_class, deflection, distribution
from ifc_check.standards.kds_24_12_21 import traffic, vehicles, wheels
from ifc_check.standards.kds_24_12_21.vehicles import Vehicle
from tests.hand import by_hand


def test_the_constants():
    assert (traffic.IMPACT, traffic.FATIGUE_IMPACT) == (25, 15)
    assert (traffic.DECK_PEDESTRIAN_PRESSURE, traffic.TRAFFIC_FORCE_HEIGHT) == (0.005, 1800)
    assert (vehicles.KL_510.weight, vehicles.KL_510.axle_positions) == (510e3, (0, 3600, 4800, 12_000))
    assert (vehicles.LOADED_WIDTH, vehicles.Vehicle("plain", (1,), ()).gauge) == (3000, 1800)


def test_a_vehicle_at_the_limits():
    assert Vehicle("widest", (1,), (), 3000).gauge == 3000
    assert Vehicle("least", (0.01,), (), 0.01).weight == 0.01
    for given in (((0,), ()), ((1,), (), 0)):
        with pytest.raises(InputError):
            Vehicle("odd", *given)


test_traffic = by_hand(
    (traffic.lane_width, (8000, 2), 3600),
    (lambda: [*map(traffic.multiple_presence, range(1, 6))], (), [1, 0.9, 0.8, 0.7, 0.65]),
    (lambda: [*map(traffic.truck_share, range(1, 4))], (), [1, 0.85, 0.8]),
    (traffic.impact_factor, (25,), 1.25),
    (traffic.buried_impact, (1000,), 23.6),
    (traffic.truck_with_lane, (100, 30), 105),
    (traffic.deflection_truck_with_lane, (100, 30), 55),
    (traffic.fatigue_effect, (100, 15), 92),
    (traffic.single_lane_adtt, (0.85, 2000), 1700),
    (traffic.pedestrian_pressure, (82e3,), 3.48e-3),
    (traffic.pedestrian_pressure, (132e3,), 3e-3),
    (traffic.centrifugal_factor, (30, 200), 6 / 9.80665),
    (traffic.centrifugal_force, (0.2, 500, 3, 0.8), 240),
    (traffic.braking_force, (500, 3, 0.8), 120),
    (bridge_class.class_factor, (3,), 0.5625),
    (deflection.span_ratio, (False,), 800),
    (deflection.span_ratio, (True,), 1000),
    (deflection.deflection_limit, (30, 40_000, 800), (30, 50)),
    (deflection.deflection_share, (0.8, 3, 4), 0.6),
)

# A wheel of 72 kN stands on 500 × 200 mm, and one of 18 kN on 250 × 100 mm.
TANDEM = Vehicle("tandem", (144e3, 36e3), (1200,))
test_wheels = by_hand(
    (wheels.spread, (610, True), 701.5),
    (wheels.greatest_pressure, (TANDEM, 0), 0.72),
    (wheels.greatest_pressure, (TANDEM, 1050), 72e3 / (1550 * 1250)),
    # The axles' areas have joined, and then those of the two sides.
    (wheels.greatest_pressure, (TANDEM, 1100), 90e3 / (1600 * 2450)),
    (wheels.greatest_pressure, (TANDEM, 1400), 180e3 / (3700 * 2750)),
    (wheels.traffic_is_negligible, (2400, 2000, True), True),
    (wheels.traffic_is_negligible, (2400, 2400, True), False),
)


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("S", 1100, 4900),
        ("t_s", 110, 300),
        ("L", 6000, 73_000),
        ("K_g", 4e9, 3e12),
        ("d_e", -300, 910),
        ("N_b", 3, None),
        ("theta", 0, 60),
        ("lanes_per_box", 0.5, 1.5),
    ],
)
def test_the_range_of_the_distribution_formulas(name, low, high):
    for limit, step, words in ((low, -0.01, "at least"), (high, 0.01, "at most")):
        if limit is not None:
            distribution.require_in_range(**{name: limit})
            with pytest.raises(OutOfRange, match=words):
                distribution.require_in_range(**{name: limit + step})


# S, L, ts and Kg, so that S/L = 0.1 and Kg/(L·ts³) = 2.
DECK = 3000, 30_000, 200, 4.8e11
test_distribution = by_hand(
    (distribution.longitudinal_stiffness, (8, 100, 5, 10), 4800),
    (distribution.one_lane_moment, DECK, 0.83 * (0.06 + (30 / 43) ** 0.4 * 0.1**0.3 * 2**0.1)),
    (distribution.multi_lane_moment, DECK, 0.9 * (0.075 + (30 / 29) ** 0.6 * 0.1**0.2 * 2**0.1)),
    (distribution.one_lane_shear, (3800,), 0.83 * 0.86),
    (distribution.multi_lane_shear, (2700,), 0.9 * (0.95 - (27 / 107) ** 2)),
    (distribution.exterior_moment, (700, 0.5), 0.51),
    (distribution.exterior_shear, (600, 0.5), 0.4),
    (distribution.lever_rule, (0.9, 1.5), 1.35),
    (distribution.rigid_section, (0.9, 2, 4, 4500, 4000, 45e6), 0.81),
    (distribution.skew_moment_factor, (29.9, *DECK), 1),
    (distribution.skew_moment_factor, (30, *DECK), 1 - 0.25 * 2**0.25 * sqrt(0.1) / 3**0.75),
    (distribution.skew_moment_factor, (70, *DECK), 1 - 0.25 * 2**0.25 * sqrt(0.1) * 3**0.75),
    (distribution.skew_shear_factor, (60, *DECK[1:]), 1 + 0.2 * 0.5**0.3 * sqrt(3)),
    (distribution.box_share, (5, 4), 0.9 * (0.05 + 1.0625 + 0.085)),
    (distribution.exterior_not_weaker, (0.9,), (0.9, 1)),
    (distribution.require_negligible_curvature, (0, 45, False), None),
    (distribution.require_negligible_curvature, (0.06, 9.9, False), None),
    (distribution.require_negligible_curvature, (0.061, 0, False), OutOfRange),
    (distribution.require_negligible_curvature, (0.01, 10, False), OutOfRange),
    (distribution.require_negligible_curvature, (0.3, 0, True), None),
    (distribution.require_negligible_curvature, (0.301, 0, True), OutOfRange),
    (distribution.require_negligible_curvature, (0.01, 0.04, True), OutOfRange),
)
