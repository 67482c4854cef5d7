"""The branches and tables that the load cases' own tests do not reach. Values are hand arithmetic."""

import inspect
import pkgutil
from importlib import import_module

import numpy as np
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.standards.equation import Equation, OutOfRange
from ifc_check.standards.kds_24_10_11.deflection import span_ratio
from ifc_check.standards.kds_24_12_21 import (
    temperature,
    traffic,
    vessel_impact,
    vessel_risk,
    water,
    wheels,
    wind,
)
from ifc_check.standards.kds_24_12_21.vehicle_collision import barrier_protects
from ifc_check.standards.kds_24_12_21.vehicles import KL_510, Vehicle


@pytest.mark.parametrize("standard", ["kds_24_12_21", "kds_24_12_11", "kds_24_10_11"])
def test_every_equation_can_be_printed(standard):
    package = import_module(f"ifc_check.standards.{standard}")
    modules = [import_module(f"{package.__name__}.{m.name}") for m in pkgutil.iter_modules(package.__path__)]
    equations = [e for m in modules for _, e in inspect.getmembers(m, lambda e: isinstance(e, Equation))]
    assert equations
    assert all(equation.formula.text() and equation.description for equation in equations)


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (traffic.lane_count, (3000, 3600), 1),
        (traffic.lane_count, (5990, 3600), 1),
        (traffic.lane_count, (6000, 3600), 2),
        (traffic.lane_count, (10790, 3600), 2),
        (traffic.lane_count, (10799.9999, 3600), 3),
        (traffic.lane_width, (6500, 2), 3250),
        (traffic.multiple_presence, (4,), 0.7),
        (traffic.multiple_presence, (7,), 0.65),
        (traffic.lane_load, (60e3,), 12.7),
        (traffic.lane_load, (120e3,), 11.8495),
        (traffic.pedestrian_pressure, (np.array([80e3, 90e3, 140e3]),), [3.5e-3, 3.4e-3, 3e-3]),
        (traffic.truck_share, (1,), 1.0),
        (traffic.truck_share, (4,), 0.8),
        (traffic.buried_impact, (3000,), 0),
        (traffic.timber_impact, (25,), 12.5),
        (wheels.spread, (600, True), 0),
        (wheels.spread, (700, False), 700),
        (wheels.traffic_is_negligible, (2300, 2000, True), False),
        (wheels.traffic_is_negligible, (2300, 2000, False), True),
        (water.lateral_coefficient, (-45,), 1.0),
        (wind.girder_pressure, (30, 3), 2.4),
        (wind.speed_at, (2, wind.TERRAINS["IV"], 30), 20.3236),
        (temperature.gradient_at, (np.array([0, 50, 250, 900]), 1000, None, 2), [23, 14.5, 3, 1]),
        (temperature.gradient_at, (np.array([200, 1500]), 2000, 250), [4, 3]),
        (temperature.gradient_at, (200, 300, None), 3),
        (barrier_protects, (1370, 2000), False),
        (barrier_protects, (1070, 3000), True),
        (vessel_impact.impact_speed, (5, 1, np.array([50, 200, 400]), 100, 100), [5, 3, 1]),
        (vessel_impact.hydrodynamic_coefficient, (np.array([0.2, 9]), 8), [1.25, 1.05]),
        (vessel_impact.deck_house_factor, (np.array([50e3, 200e3]),), [0.15, 0.1]),
        (vessel_impact.barge_bow_damage, (1e7,), 1601.38),
        (vessel_impact.barge_force, (np.array([50, 100]),), [3e6, 6.16e6]),
        (vessel_impact.barge_force, (1000, 16050), 11.4e6),
        (vessel_risk.location_factor, ("straight", 0), 1),
        (vessel_risk.location_factor, ("bend", 22.5), 1.5),
        (vessel_risk.collapse_probability, (np.array([0, 5, 10, 55, 120]), 100), [1, 0.55, 0.1, 0.05, 0]),
        (span_ratio, (False, True), 300),
        (span_ratio, (True, True), 375),
    ],
)
def test_value(function, arguments, expected):
    assert function(*arguments) == approx(expected, rel=1e-4)


def test_the_truck_says_what_is_not_confirmed():
    assert str(KL_510).startswith("KL-510: 48 kN –3.6 m– 135 kN –1.2 m– 135 kN –7.2 m– 192 kN.")
    assert "not confirmed" in str(KL_510)


@pytest.mark.parametrize("given", [((1, 2), ()), ((1, -2), (3,)), ((1,), (), 3500)])
def test_an_impossible_vehicle_is_refused(given):
    with pytest.raises(InputError):
        Vehicle("odd", *given)


def test_wind_above_the_gradient_height_is_out_of_range():
    with pytest.raises(OutOfRange, match="200 m"):
        wind.speed_at(250, wind.TERRAINS["I"], 30)
