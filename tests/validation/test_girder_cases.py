"""The acceptance cases, whose values come from a separate implementation."""

import json

import pytest

from ifc_check.calc.kinds import calculate


@pytest.mark.parametrize(
    "name", ["girder_composite_simple", "girder_composite_continuous", "girder_bare_hogging"]
)
def test_case(shared, name):
    result = calculate(shared / "cases" / f"{name}.toml")
    assert result.status == "pass"
    for key, expected in json.loads((shared / "cases" / "expected.json").read_text())[name].items():
        found = result.values.get(key) or max(
            check.utilisation for check in result.checks if check.equation == key
        )
        assert found == pytest.approx(expected["value"], rel=expected["tolerance"]), key
