from math import pi

import pytest

from ifc_check.standards import concrete
from ifc_check.standards import kds_14_31_05 as steel
from ifc_check.standards import kds_24_14_31 as bridges
from ifc_check.standards.kds_14_31_20 import fatigue
from ifc_check.standards.kds_24_12_21 import dead_loads


def test_elastic_constants():
    assert (steel.E, steel.G, concrete.BAR_MODULUS) == (210e3, 81e3, 200e3)


def test_the_resistance_factors_and_least_thicknesses_of_steel_bridges():
    assert (bridges.PHI_FLEXURE, bridges.PHI_SHEAR, bridges.PHI_BEARING) == (1, 1, 1)
    assert (bridges.PHI_TENSION_YIELD, bridges.PHI_TENSION_FRACTURE) == (0.95, 0.8)
    assert (bridges.PHI_COMPRESSION, bridges.PHI_SHEAR_CONNECTOR) == (0.9, 0.85)
    assert bridges.least_thickness(10).utilisation == 0.8
    assert bridges.least_rolled_web_thickness(10).utilisation == 0.7


def test_nominal_bars_are_circles_of_whole_eighths_of_an_inch():
    for (name, bar), eighths in zip(concrete.BARS.items(), (*range(3, 14), 16), strict=True):
        assert bar.diameter == pytest.approx(eighths * 25.4 / 8, abs=0.051)
        assert bar.area == pytest.approx(pi * bar.diameter**2 / 4, rel=0.0005)
        assert name == f"D{bar.diameter:.0f}"


def test_fatigue_curves():
    F_TH, N_TH, F_CL, N_CL = zip(
        *map(fatigue.CURVES.get, ("A", "B", "B'", "C", "C'", "D", "E", "E'")), strict=True
    )
    assert F_TH == (165, 110, 82.7, 69, 82.7, 48.3, 31, 17.9)
    assert F_CL == (82.5, 55, 41.4, 34.5, 41.4, 24.2, 15.5, 9)
    assert [round(N / 1e4) for N in N_TH] == [183, 295, 354, 438, 255, 640, 1212, 2232]
    assert [round(N / 1e4) for N in N_CL] == [5841, 9449, 11311, 14027, 8147, 20476, 38777, 71417]


def test_unit_weights():
    assert {name: round(weight * 1e6, 3) for name, weight in dead_loads.UNIT_WEIGHTS.items()} == {
        **{"steel": 77, "cast_iron": 77, "aluminium": 27.5, "hardwood": 9.4, "softwood": 7.8},
        **{"reinforced_concrete": 24.5, "prestressed_concrete": 24.5, "concrete": 23, "mortar": 21},
        **{"bitumen": 11, "asphalt": 22.6, "fresh_water": 9.8, "sea_water": 10.2},
    }
