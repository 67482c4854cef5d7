"""A reader can follow each number on a girder's sheet back to an input, an earlier line or the equation."""

import re
import tomllib
from collections import Counter

import pytest

from tests.bridges import SAMPLES
from tests.girded import Run, given, read_file

TERM = re.compile(r"\d+(?:\.\d+)?(?:e-?\d+)?|∞|[^\W\d]\w*")
LOAD_FACTORS = {"gamma", "gamma_1", "gamma_2", "gamma_DC", "gamma_DW", "gamma_LL", "gamma_ER", "gamma_WS"}
OF_A_FATIGUE_CATEGORY = {"F_TH", "N_TH", "F_CL", "N_CL"}
FIXED_FOR_AN_EQUATION = {("4.2-4", "K"), ("4.3.3.1.1.7", "phi"), ("4.3-111", "LEAST_MARGIN")}
# A term that does not apply, and what stands for zero where it divides.
NOTHING = {"0", "∞", "1e-6"}


@pytest.fixture(scope="module")
def checks():
    project = tomllib.loads((SAMPLES / "faulty_bridge.toml").read_text("utf-8"))
    return [check for check in Run(read_file(SAMPLES / "faulty_bridge.ifc"), **project).checks if check.steps]


def unexplained(check):
    """Sizes are compared, since a limit takes a hogging moment or a compression as positive."""
    known = [abs(own.value) for own in check.inputs if isinstance(own.value, float)]
    for step in check.steps:
        for name, number in zip(TERM.findall(step.formula), TERM.findall(step.substituted), strict=True):
            is_excepted = (
                number in NOTHING
                or name in LOAD_FACTORS | OF_A_FATIGUE_CATEGORY
                or (step.equation, name) in FIXED_FOR_AN_EQUATION
            )
            # Five figures are printed.
            if name != number and not is_excepted and all(abs(float(number) - v) > 5.1e-5 * v for v in known):
                yield check.rule, step.equation, name
        known += [] if step.value is None else [abs(step.value)]


def test_every_substituted_number_has_a_line_or_an_input(checks):
    assert len({check.rule for check in checks}) >= 15
    assert {found for check in checks for found in unexplained(check)} == set()


def test_a_missing_line_is_found(checks):
    check = next(check for check in checks if check.rule == "girder.connector-fatigue")
    without = check.model_copy(update={"steps": [step for step in check.steps if step.symbol != "I"]})
    assert list(unexplained(without)) == [(check.rule, "4.3-194", "I")]


def test_repeated_stresses_and_effects_say_what_they_are_for(checks):
    for check in checks:
        steps = [step for step in check.steps if step.symbol in ("f", "M_y", "M_u", "V_u", "R_u")]
        assert all(step.what and step.unit for step in steps), check.rule
        assert set(Counter((step.symbol, step.what) for step in steps).values()) <= {1}, check.rule


def test_the_steel_modulus_is_that_of_the_listed_plates(checks):
    check = next(check for check in checks if check.equation == "4.3-138")
    area = first = second = height = 0.0
    for name in ("bottom", "web", "top"):
        b, t = (given(check, f"section.{name}.{size}") for size in ("width", "thickness"))
        depth = b if name == "web" else t
        centre, height = height + depth / 2, height + depth
        area, first = area + b * t, first + b * t * centre
        second += b * t * (centre**2 + depth**2 / 12)
    line = next(step for step in check.steps if step.symbol == "S_NC" and step.what.endswith("top flange"))
    assert line.value == pytest.approx((second - first**2 / area) / (first / area - height))


def test_a_stiffener_takes_the_weaker_of_its_panels(checks):
    """An end panel has no tension field, so beside one 4.3-227 takes that panel's V_cr for V_n."""
    sheets = [check for check in checks if check.equation == "4.3-227"]
    assert sheets
    for check in sheets:
        taken = {step.symbol: step.value for step in check.steps if step.what.startswith("for 4.3-227")}
        of_panels = [step for step in check.steps if step.formula and step.symbol in ("V_n", "V_cr")]
        assert all("panel" in step.what for step in of_panels)
        assert taken["V_cr"] == min(step.value for step in of_panels)
        if not given(check, "transverse.narrower_at_end"):
            # The wider panel's last line is its strength: V_n inside the girder, and V_cr at its end.
            assert taken["V_n"] == of_panels[-1].value
        else:
            assert taken["V_n"] <= of_panels[-1].value
