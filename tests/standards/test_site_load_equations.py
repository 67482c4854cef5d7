"""KDS 24 12 21: wind, water, temperature and collisions. Each equation, and both sides of each limit."""

from dataclasses import astuple
from math import erf, exp, log, sqrt

from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_21 import (
    dead_loads,
    settlement,
    temperature,
    vehicle_collision,
    vessel_impact,
    vessel_risk,
    water,
    wind,
)
from ifc_check.standards.kds_24_12_21.temperature import Layer
from tests.hand import by_hand


def test_the_tables_of_wind():
    assert wind.BASIC_SPEEDS == {"I": 30, "II": 35, "III": 40, "IV": 45, "V": 50}
    assert {name: astuple(terrain) for name, terrain in wind.TERRAINS.items()} == {
        "I": (0.12, 0.174, 1.25, 0.15, 0.125, 200, 2, 200),
        "II": (0.16, 0.210, 1.54, 0.20, 0.200, 150, 5, 300),
        "III": (0.22, 0.286, 2.22, 0.30, 0.333, 100, 10, 400),
        "IV": (0.29, 0.400, 3.33, 0.45, 0.500, 50, 20, 500),
    }
    assert wind.MEMBER_PRESSURES == {"round": (1.5, 1.5), "angular": (3, 1.5)}
    assert wind.PIER_DRAG_COEFFICIENTS == {"round": 0.6, "angular": 1.2}
    assert (wind.ORDINARY_DESIGN_SPEED, wind.LONG_SPAN) == (40, 200)
    assert (wind.LOAD_ON_TRAFFIC, wind.HEIGHT_ON_TRAFFIC) == (1.5, 1.5)


def test_the_tables_of_temperature():
    kinds = ("steel", "composite", "concrete")
    assert [temperature.RANGES[kind, "moderate"] for kind in kinds] == [(-10, 50), (-10, 40), (-5, 35)]
    assert [temperature.RANGES[kind, "cold"] for kind in kinds] == [(-30, 50), (-20, 40), (-15, 35)]
    assert [temperature.EXPANSION[kind] for kind in kinds] == [1.2e-5, 1.2e-5, 1e-5]
    assert temperature.COOLING_FACTORS == {"concrete": -0.3, "asphalt": -0.2}


def test_the_tables_of_water_and_collisions():
    assert water.DRAG_COEFFICIENTS == {"round": 0.7, "square": 1.4, "debris": 1.4, "wedge": 0.8}
    assert vessel_risk.BASE_RATES == {"ship": 0.6e-4, "barge": 1.2e-4}
    assert vessel_risk.DENSITY_FACTORS == {"low": 1, "average": 1.3, "high": 1.6}
    assert vessel_risk.ACCEPTED_FREQUENCIES == {"critical": 0.0001, "regular": 0.001}
    assert (vessel_impact.EMPTY_HOPPER_MASS, vessel_impact.EMPTY_HOPPER_DRAUGHT) == (200, 520)
    assert vehicle_collision.HEIGHT == 1200


def gust(f_1, xi=0.02, z=40):
    return wind.gust_factor(z, wind.TERRAINS["II"], 50, B=12, D=3, L=100, f_1=f_1, xi=xi)


I_Z, L_Z, K_P = 0.2 * 0.25 ** (1 / 6), 150 * 4**0.2, 2.01 * 1.54**2 * (10 / 300) ** 0.21
Q = sqrt(1 / (1 + 0.63 * (103 / L_Z) ** 0.63))


def flexible_by_hand(f):
    """Eq. 4.10-5 for the deck of `gust`."""
    N = f * L_Z / 50
    R_B, R_D, R_L = (1 / x - (1 - exp(-2 * x)) / (2 * x * x) for x in (3.696 * f, 0.276 * f, 9.2 * f))
    R_squared = 7.47 * N / (1 + 10.3 * N) ** (5 / 3) * R_D * R_L * (0.53 + 0.47 * R_B) / 0.02
    root = sqrt(2 * log(600 * f))
    return (
        K_P * (1 + 1.7 * I_Z * sqrt(11.56 * Q**2 + (root + 0.577 / root) ** 2 * R_squared)) / (1 + 5.78 * I_Z)
    )


test_wind = by_hand(
    (wind.pier_reference_height, (20,), 13),
    (wind.speed_at, (200, wind.TERRAINS["I"], 30), 1.723 * 30),
    (wind.construction_return_period, (0.512, 3), 5),
    (wind.girder_pressure, (3, 3), 3.8),
    (wind.girder_pressure, (12, 3), 3.2),
    (wind.girder_pressure, (2.9, 3), OutOfRange("it is 0.967")),
    (wind.truss_pressure, (0.36,), 4),
    (wind.gust_pressure, (40, 1.5, 2), 3),
    (wind.pressure_correction, (3, 4, 10, 500, 0.5), 2.01 * 9 * 0.1),
    (gust, (1.02,), K_P * (1 + 5.78 * I_Z * Q) / (1 + 5.78 * I_Z)),
    (gust, (1,), flexible_by_hand(1)),
    (gust, (0.4,), flexible_by_hand(0.4)),
    (gust, (1.02 / 600,), flexible_by_hand(1.02 / 600)),
    (gust, (1 / 600,), OutOfRange),
    (gust, (0.4, None), OutOfRange),
    (wind.aerodynamic_slenderness, (60, 12, 3), (20, 30)),
)


def response(layers, on_steel, *T_3):
    return astuple(temperature.gradient_response(layers, on_steel, 1e-5, *T_3))


def free_section(EA, ET, ETz, centroid, EI, top, bottom):
    """From ∫E·T dA and ∫E·T·z dA, with z down from the top. Each face is (E, z, T)."""
    strain, curvature = 1e-5 * ET / EA, 1e-5 * (ETz - centroid * ET) / EI
    stresses = (E * (strain + curvature * (z - centroid) - 1e-5 * T) for E, z, T in (top, bottom))
    return strain, curvature, EI, *stresses


# Per mm of width, the top 100 mm has ∫T = 1450 and ∫T·z = 175,000 / 3, and the next 300 mm 900 and 180,000.
# With T3 = 3, the lowest 200 mm of 1000 has 300 and 280,000.
SLAB, TOP = 3e4 * 500, (3e4, 0, 23)
SLAB_ALONE = 1e3 * SLAB, 2350 * SLAB, 715e3 / 3 * SLAB, 500, 1e9 / 12 * SLAB, TOP, (3e4, 1000, 0)
WARM_SOFFIT = 1e3 * SLAB, 2650 * SLAB, 1555e3 / 3 * SLAB, 500, 1e9 / 12 * SLAB, TOP, (3e4, 1000, 3)
# A deck of 250 mm adds 675 and 112,500, and steel of the same E × width at 3 °C adds 2250 and 1,406,250.
ON_STEEL = 1e3 * SLAB, 4375 * SLAB, (175e3 / 3 + 1_518_750) * SLAB, 500, 1e9 / 12 * SLAB, TOP, (2e5, 1000, 3)

test_temperature = by_hand(
    (temperature.thermal_movement, (1.2e-5, 25, 40_000), 12),
    (temperature.gradient_at, (900, 1000, None, 3), 1.5),
    (temperature.gradient_at, (900, 1000, None, 3.1), OutOfRange),
    (temperature.gradient_at, (900, 1000, None, -0.1), OutOfRange),
    (temperature.gradient_at, (50, 100, None), OutOfRange),
    (temperature.gradient_at, (101, 102, None), 3),
    (temperature.gradient_at, (1000, 1000, None), 0),
    (response, ([Layer(500, 1000, 3e4)], False), free_section(*SLAB_ALONE)),
    (response, ([Layer(500, 1000, 3e4)], False, 3), free_section(*WARM_SOFFIT)),
    (response, ([Layer(500, 250, 3e4), Layer(75, 750, 2e5)], True), free_section(*ON_STEEL)),
)

test_weight_water_and_vehicles = by_hand(
    (dead_loads.weight, (3, 5), 15),
    (dead_loads.friction_force, (0.05, 1000), 50),
    (settlement.settlement_moment, (3, 5), 15),
    (water.hydrostatic_pressure, (3, 5), 15),
    (water.stream_pressure, (0.7, 3), 5.14e-4 * 6.3),
    (water.lateral_stream_pressure, (0.5, 3), 5.14e-4 * 4.5),
    (lambda: [*map(water.lateral_coefficient, (0, 2.5, 7.5, 15, 25))], (), [0, 0.25, 0.6, 0.8, 0.95]),
    (water.stream_force, (3, 5, 7), 105),
    (water.buoyancy, (3, 5), 15),
    (vehicle_collision.is_within_reach, (9000, 15_100), True),
    (vehicle_collision.is_within_reach, (9100, 15_000), True),
    (vehicle_collision.is_within_reach, (9100, 15_100), False),
    (vehicle_collision.barrier_protects, (1380, 2000), True),
    (vehicle_collision.collision_force, (1,), 1.8e6),
    (vehicle_collision.collision_force, (0,), 0),
)

test_vessels = by_hand(
    (vessel_impact.impact_speed, (5, 1, 310, 100, 100), 1),
    (vessel_impact.hydrodynamic_coefficient, (2.4, 8), 1.15),
    (vessel_impact.collision_energy, (1.2, 1000, 3), 5.4e6),
    (vessel_impact.ship_force, (3, 10_000), 3.6e7),
    (vessel_impact.ship_bow_damage, (6e7, 2e7), 4620),
    (vessel_impact.bow_force, (0.4, 100), 40),
    (vessel_impact.deck_house_force, (0.15, 100), 15),
    (vessel_impact.mast_force, (15,), 1.5),
    (vessel_impact.force_across_channel, (100,), 50),
    (vessel_risk.location_factor, ("transition", 27), 1.3),
    (vessel_risk.current_factor, (3.8,), 1.2),
    (vessel_risk.cross_current_factor, (3,), 2.62),
    (vessel_risk.aberrancy, (2, 3, 5, 7, 11), 2310),
    (vessel_risk.geometric_probability, (80, 10, 30, 100), (erf(1 / sqrt(2)) - erf(0.6 / sqrt(2))) / 2),
    (vessel_risk.collapse_probability, (10.2, 100), 0.898 / 9),
    (vessel_risk.annual_frequency, (2, 3, 5, 7), 210),
    (vessel_risk.acceptable_frequency, (3, 5), (3, 5)),
)
