import numpy as np
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.standards.kds_24_12_11.combinations import ProjectFactors, combinations, combine
from ifc_check.standards.kds_24_12_11.envelope import Envelope

LOADS = ("DC", "DW", "LL", "WA", "WS", "WL", "FR", "TU", "TG", "SD", "EQ", "CT", "ER", "FAT")
TABLE = {
    "Strength I": (1.25, 1.5, 1.8, 1, 0, 0, 1, 0.5, 0, 1, 0, 0, 0, 0),
    "Strength II": (1.25, 1.5, 1.4, 1, 0, 0, 1, 0.5, 0, 1, 0, 0, 0, 0),
    "Strength III": (1.25, 1.5, 0, 1, 1.4, 0, 1, 0.5, 0, 1, 0, 0, 0, 0),
    "Strength IV": (1.5, 1.5, 0, 1, 0, 0, 1, 0.5, 0, 0, 0, 0, 0, 0),
    "Strength V": (1.25, 1.5, 1.4, 1, 0.4, 1, 1, 0.5, 0, 1, 0, 0, 0, 0),
    "Extreme I": (1.25, 1.5, 0.5, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0),
    "Extreme II": (1.25, 1.5, 0.5, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0),
    "Service I": (1, 1, 1, 1, 0.3, 1, 1, 1, 0.5, 1, 0, 0, 0, 0),
    "Service II": (1, 1, 1.3, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0),
    "Service III": (1, 1, 0.8, 1, 0, 0, 1, 1, 0.5, 1, 0, 0, 0, 0),
    "Service IV": (1, 1, 0, 1, 0.7, 0, 1, 1, 0, 1, 0, 0, 0, 0),
    "Service V": (1, 1, 0, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0, 0),
    "Fatigue": (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.75),
    "Segmental": (1, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0),
    "Construction": (1.25, 1.25, 1, 1, 1.25, 0, 1, 1, 1, 1, 0, 0, 1.5, 0),
}
STRENGTH = combinations()["Strength I"]


@pytest.mark.parametrize("name", TABLE)
def test_the_factors_on_adverse_loads(name):
    alone = dict(zip(LOADS, np.eye(len(LOADS)), strict=True))
    assert combine(combinations()[name], alone).max == approx(TABLE[name])


def test_relieving_loads_take_their_minimum_factor_or_none():
    traffic = Envelope(np.array([50.0, 10.0]), np.array([5.0, -60.0]))
    total = combine(STRENGTH, {"DC1": [100, -100], "DC2": [10, -10], "DW": [20, -20], "LL": traffic})
    assert total.max == approx([137.5 + 30 + 90, -99 - 13 + 18])
    assert total.min == approx([99 + 13, -137.5 - 30 - 108])


def test_the_load_modifier_acts_on_strength_only_and_against_relief():
    table = combinations(ProjectFactors(eta=1.05))
    total = combine(table["Strength I"], {"DC": 100})
    assert (total.max, total.min) == approx((131.25, 90 / 1.05))
    assert combine(table["Service I"], {"DC": 100}).max == 100
    lenient = combine(combinations(ProjectFactors(eta=0.86))["Strength I"], {"DC": 100})
    assert (lenient.max, lenient.min) == approx((118.75, 90))


def test_accidents_come_one_at_a_time():
    total = combine(combinations()["Extreme II"], {"CT": 1800, "CV": 5000, "IC": -300})
    assert (total.max, total.min) == (5000, -300)


def test_a_deformation_takes_the_larger_temperature_factor():
    assert combine(combinations(deformation=True)["Strength I"], {"TU": 10}).max == approx(12)


def test_an_unknown_load_is_not_dropped():
    with pytest.raises(InputError, match="unknown load LL_max"):
        combine(STRENGTH, {"LL_max": 1})
