import math

import numpy as np
import pytest
from numpy import pi

from ifc_check.standards.equation import (
    about,
    at_least,
    at_most,
    branches,
    equation,
    minimum,
    noted,
    sqrt,
    trace,
)

E = 210_000.0


@equation("1", "r_t", "mm")
def radius(b, t, D_c, t_w):
    """A docstring is not part of the formula."""
    return b / sqrt(12 * (1 + D_c * t_w / (3 * b * t)))


@equation("2", "F", "MPa")
def elastic(L, r):
    return pi**2 * E / (L / r) ** 2


@equation("3", "F", "MPa")
def plastic(F_y):
    return minimum(F_y, 460)


def stress(L, r, F_y):
    return branches((100 * r < L, lambda: elastic(L, r)), otherwise=lambda: plastic(F_y))


def test_a_call_is_recorded_with_its_formula_and_numbers():
    with trace() as steps:
        radius(400.0, 20.0, 900.0, 14.0)
    (step,) = steps
    assert step.formula == "b / √(12 × (1 + D_c × t_w / (3 × b × t)))"
    assert step.substituted == "400 / √(12 × (1 + 900 × 14 / (3 × 400 × 20)))"
    assert step.value == pytest.approx(400 / math.sqrt(18.3))


def test_only_the_branch_taken_is_recorded():
    with trace() as steps:
        stress(6000.0, 50.0, 355.0)
    assert [step.substituted for step in steps] == ["π^2 × 210000 / (6000 / 50)^2"]


def test_arrays_take_each_their_own_branch_and_are_not_recorded():
    with trace() as steps:
        found = stress(np.array([1000.0, 6000.0]), 50.0, np.array([355.0, 355.0]))
    assert found == pytest.approx([355, 143.93], abs=0.01)
    assert steps == []


def test_the_text_keeps_the_brackets_that_the_arithmetic_needs():
    @equation("4")
    def nested(a, b, c):
        return a - (b - c) + a / (b * c) + (-a) ** 2

    assert nested.formula.text() == "a − (b − c) + a / (b × c) + (−a)^2"
    assert nested.formula.text({"a": 1, "b": 2, "c": -3}) == "1 − (2 − (−3)) + 1 / (2 × (−3)) + (−1)^2"


def test_utilisation_is_above_one_for_a_broken_maximum_and_a_broken_minimum():
    assert at_most(180, 150).utilisation == pytest.approx(1.2)
    assert at_least(16, 22).utilisation == pytest.approx(1.375)
    assert at_most(1, 0).utilisation == math.inf
    assert at_most(1, -5).utilisation == math.inf
    assert math.isnan(at_most(math.nan, 0).utilisation)


def test_a_noted_value_is_returned_and_only_a_traced_float_is_recorded():
    many = np.array([1.0, 2.0])
    assert noted("S", 3.0, "mm³", "outside") == 3.0
    with trace() as steps:
        assert noted("S", many, "mm³", "all stations") is many
        noted("S", math.nan, "mm³", "unknown")
        assert [noted("S", np.float64(4.0), "mm³", "of the steel") for _ in range(2)] == [4.0, 4.0]
    assert steps == [("", "S", "", "", 4.0, "mm³", "of the steel")]


def test_an_equation_says_what_it_is_for():
    with trace() as steps:
        with about("midway"), about("top flange"):
            elastic.giving("F_e", "N/mm²")(100.0, 1.0)
        elastic(100.0, 1.0)
        with about("said already"):
            elastic(100.0, 1.0)
    shown = [(step.symbol, step.unit, step.what) for step in steps]
    assert shown == [("F_e", "N/mm²", "top flange; midway"), ("F", "MPa", "")]
