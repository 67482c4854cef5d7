"""The acceptance cases of `calc`, whose values come from a separate implementation or from Kim (2021)."""

import json

from ifc_check.calc.kinds import calculate
from tests.verification import Figure, verify

# The page shows one figure of each case.
SHOWN = {
    "girder_composite_simple": "Mn_kNm",
    "girder_composite_continuous": "Mn_kNm",
    "girder_bare_hogging": "Fnc_MPa",
    "member_round_tube": "Mn_kNm",
    "member_flat_bar": "Mn_kNm",
    "member_tee": "Mn_kNm",
    "diaphragm_half_open": "stiffness_strength_ratio",
    "diaphragm_offset": "offset_strength_ratio",
    "pier_d2300_h7000": "Mu_kNm",
    "pier_d2500_h5000": "Mu_kNm",
    "pier_d3000_h5000_squat": "Mu_kNm",
    "pier_d3000_h7000_plain_hoops": "Vn_kN",
}


def figure(result, key, wanted):
    """A key is the name of a value, or the number of an equation whose utilisation is meant."""
    ours = result.values.get(key) or max(
        check.utilisation for check in result.checks if check.equation == key
    )
    return (
        Figure(wanted, ours)
        if isinstance(wanted, str)
        else Figure(wanted["value"], ours, wanted["tolerance"])
    )


def test_every_figure_of_each_case(shared):
    expected, rows = json.loads((shared / "cases" / "expected.json").read_text()), []
    for name, shown in SHOWN.items():
        result = calculate(shared / "cases" / f"{name}.toml")
        assert result.status == "pass" or not name.startswith("girder")
        figures = {key: figure(result, key, wanted) for key, wanted in expected[name].items()}
        assert {key: found for key, found in figures.items() if not found.agrees} == {}, name
        rows.append((f"`{name}`", len(figures), f"`{shown}`", figures[shown]))
    verify("cases", ["Case", "Figures asserted", "One of them", "Reference"], rows)
