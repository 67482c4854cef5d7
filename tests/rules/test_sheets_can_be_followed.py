"""Each number in a sheet of a pier, a bearing or a steel member has an input or an earlier line."""

import math
import re
from dataclasses import replace
from itertools import product
from pathlib import Path
from unittest import mock

import pytest

from ifc_check.pipeline import check_bridge, inspect
from ifc_check.rules.loads.checkers import uplift
from ifc_check.rules.members.checkers import CHECKERS as OF_MEMBERS
from ifc_check.rules.seismic.checkers import CHECKERS as OF_PIERS
from sample_models import design
from tests.piers import TWO_SPANS, checks_of, inspected

SAMPLES = Path(__file__).parents[2] / "sample_models"
NUMBER = r"\d[\d.]*(?:e-?\d+)?"
TERM = re.compile(rf"(?>[A-Za-z]\w*)(?!\()|{NUMBER}")
TO_N_AND_MM = {"kN": 1e3, "kN·m": 1e6}
# By equation and symbol.
EXCEPTIONS = {
    ("Table 4.3-2", "c"),  # The table's own multiple of √(E/Fy).
    *product(("4.3-5", "4.3-7"), ("c",)),  # 1 for an I-shape.
    *product(("4.4-1", "4.4-2"), ("M_uy", "M_ry")),  # 0 / 1 with no moment about that axis.
}


def checked(inspection):
    with mock.patch("ifc_check.pipeline.CHECKERS", (uplift, *OF_PIERS, *OF_MEMBERS)):
        return check_bridge(inspection)


@pytest.fixture(scope="module")
def faulty():
    return checked(inspect(SAMPLES / "faulty_bridge.ifc", SAMPLES / "faulty_bridge.toml"))


@pytest.fixture(scope="module")
def ductile():
    """With wind, cross frames and ductility design, which that sample lacks."""
    project = {
        "seismic": {"zone": 1, "grade": "special", "site_class": "s4", "method": "ductility"},
        "loads": {"wind": True},
        "bearings": {"horizontal_capacity_kN": 900, "vertical_capacity_kN": 3000},
    }
    bridge = replace(TWO_SPANS, bracing=design.Bracing("k_frame", spacing=12000, lateral=True))
    return checked(inspected(bridge, project=project))


def unexplained(check):
    known = [
        abs(given.value) * TO_N_AND_MM.get(given.unit, 1)
        for given in check.inputs
        if not isinstance(given.value, str | bool)
    ]
    for step in check.steps:
        for term, number in zip(
            TERM.findall(step.formula), re.findall(NUMBER, step.substituted), strict=True
        ):
            # A step prints five figures.
            if not (term[0].isdigit() or any(math.isclose(float(number), k, rel_tol=6e-5) for k in known)):
                yield step.equation, term
        known += [] if step.value is None else [abs(step.value)]


@pytest.mark.parametrize("sample", ["faulty", "ductile"])
def test_every_substituted_number_is_an_input_an_earlier_result_or_a_constant(sample, request):
    checks = [check for check in request.getfixturevalue(sample).checks if check.steps]
    assert {"pier", "bearing", "member"} <= {check.rule.partition(".")[0] for check in checks}
    assert {(c.rule, *found) for c in checks for found in unexplained(c) if found not in EXCEPTIONS} == set()


def test_a_sheet_that_loses_its_inputs_is_found_out(faulty):
    (check,) = checks_of(faulty, "pier.seismic-flexure")
    assert ("4.6.2.3", "P_max") in set(unexplained(check.model_copy(update={"inputs": []})))


@pytest.mark.parametrize(
    ("rule", "symbol", "least", "greatest"),
    [("pier.seismic-flexure", "M_PΔ", 6058.5, 10414), ("pier.axial-flexure", "δ", 5391, 13474)],
)
def test_flexure_names_both_axial_forces(faulty, rule, symbol, least, greatest):
    (check,) = checks_of(faulty, rule)
    inputs = {given.symbol: given.value for given in check.inputs}
    assert [inputs["P_min"], inputs["P_u"], inputs["P_max"]] == pytest.approx([least, least, greatest], abs=1)
    assert all("P_max" in step.formula for step in check.steps if step.symbol == symbol)


def test_a_column_with_no_horizontal_load_does_not_pass_in_shear(faulty, ductile):
    (unloaded,), (in_wind,) = checks_of(faulty, "pier.shear"), checks_of(ductile, "pier.shear")
    assert (unloaded.status, unloaded.utilisation, unloaded.needs) == ("not_applicable", None, [])
    assert "no horizontal load" in unloaded.reason and "[loads]" in unloaded.reason
    assert in_wind.status == "pass" and in_wind.demand > 0


def test_the_note_on_wind_says_what_takes_it_all_the_same(faulty):
    assert any("wind (except an ordinary bridge's on outer flanges and bracing)" in n for n in faulty.notes)
