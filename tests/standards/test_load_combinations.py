import numpy as np
import pytest
from pytest import approx

from ifc_check.errors import InputError
from ifc_check.standards.kds_24_12_11 import combinations as clause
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


def test_the_factors_on_permanent_loads():
    by_factors = {
        (1.25, 0.9): "DC CR_segmental SH_segmental",
        (1.8, 0.45): "DD",
        (1.5, 0.65): "DW",
        (1.5, 0.9): "EH EV_steel_box_culvert",
        (1.35, 0.9): "EH_at_rest EV_frame",
        (1.35, 1): "EV",
        (1.3, 0.9): "EV_rigid_culvert",
        (1.95, 0.9): "EV_flexible_culvert",
        (1.5, 0.75): "ES",
        (1, 1): "EV_stability EL PS CR SH",
        (0.5, 0.5): "PS_gross_pier CR_gross_pier SH_gross_pier",
    }
    table = combinations()
    expected = {load: factors for factors, loads in by_factors.items() for load in loads.split()}
    assert clause.PERMANENT_FACTORS == table["Strength I"].permanent == expected
    assert table["Strength IV"].permanent["DC"] == (1.5, 0.9)
    assert table["Construction"].permanent["DW"] == (1.25, 0.65)
    assert table["Segmental"].permanent["DD"] == table["Segmental"].permanent["EL"] == (0, 0)


def test_the_factors_on_the_rarer_loads():
    table = combinations()
    assert table["Extreme II"].transient["IC"] == table["Extreme II"].transient["CV"] == 1
    assert table["Service IV"].transient["GD"] == table["Construction"].transient["GD"] == 1
    assert table["Fatigue"].transient["CF"] == 0.75


def test_uplift_and_jacking():
    assert clause.no_uplift(30, 50, 10).utilisation == 0.5
    assert clause.jacking_force(100, 50) == approx(220)


def test_an_envelope_of_arrays():
    envelope = Envelope.of(np.array([3.0, -8.0]), np.array([-1.0, 2.0]))
    assert (envelope.magnitude.tolist(), envelope.range.tolist()) == ([3, 8], [4, 10])
    assert ((envelope * -3.0).max.tolist(), (envelope * -3.0).min.tolist()) == ([3, 24], [-9, -6])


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
    total = combine(combinations()["Extreme II"], {"CT1": 1800, "CV": 5000, "IC": -300})
    assert (total.max, total.min) == (5000, -300)


def test_a_deformation_takes_the_larger_temperature_factor():
    assert combine(combinations(deformation=True)["Strength I"], {"TU": 10}).max == approx(12)


def test_an_unknown_load_is_not_dropped():
    with pytest.raises(InputError, match="unknown load LL_max"):
        combine(STRENGTH, {"LL_max": 1})
