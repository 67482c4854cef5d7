from math import cos, log, pi, sin, sqrt

import pytest

from ifc_check.bridge.settings import validate
from ifc_check.calc.cases.diaphragm import DiaphragmCase
from ifc_check.errors import InputError

JOINT = {
    "kind": "diaphragm",
    "column_radius_mm": 1000,
    "column_thickness_mm": 20,
    "flange_thickness_mm": 20,
    "diaphragm_thickness_mm": 24,
    "web_height_mm": 500,
    "beam_width_mm": 1500,
}


def joint(**keys):
    return validate(DiaphragmCase, JOINT | keys, "case").calculate()


def with_status(result, status):
    return [check.equation or check.rule for check in result.checks if check.status == status]


def test_a_thick_enough_diaphragm_passes_with_advice():
    result = joint()
    assert result.values["required_thickness_mm"] == 22.25
    assert result.status == "pass"
    assert with_status(result, "warning") == ["7(2)", "2.2(5)"]
    assert all((check.utilisation or 0) <= 1 for check in result.checks)
    assert all("research proposal" in check.standard for check in result.checks)


def test_a_rib_meets_the_five_conditions():
    assert with_status(joint(rib_width_mm=250, rib_thickness_mm=20), "warning") == []


def test_each_condition_of_the_waiver_can_go_unmet():
    result = joint(
        column_radius_mm=1600,
        beam_width_mm=2400,
        flange_thickness_mm=30,
        web_height_mm=700,
        diaphragm_thickness_mm=28,
    )
    assert with_status(result, "warning")[1:] == [f"2.2({n})" for n in range(1, 6)]
    assert with_status(result, "fail") == ["24", "22", "20"]


def test_an_offset_loses_strength():
    result = joint(offset_mm=-12)
    assert (result.values["offset_strength_ratio"], with_status(result, "fail")) == (0.95, ["4.1"])


@pytest.mark.parametrize(
    ("keys", "left_out", "status"),
    [
        ({"beam_width_mm": 1000}, "required_thickness_mm", "incomplete"),
        ({"beam_width_mm": 1950}, "stiffness_strength_ratio", "incomplete"),
        ({"offset_mm": 49}, "offset_strength_ratio", "incomplete"),
        ({"web_height_mm": 240}, "required_thickness_mm", "fail"),
        ({"diaphragm_thickness_mm": 0}, "required_thickness_mm", "fail"),
        ({"web_height_mm": 0}, "required_thickness_mm", "fail"),
    ],
)
def test_nothing_is_extrapolated(keys, left_out, status):
    result = joint(**keys)
    assert left_out not in result.values
    assert result.status == status


@pytest.mark.parametrize("keys", [{"web_height_mm": 1001}, {"beam_width_mm": 2100}, {"rib_width_mm": 100}])
def test_an_impossible_joint_is_refused(keys):
    with pytest.raises(InputError, match=next(iter(keys))):
        joint(**keys)


def test_okumura_by_hand():
    forces = {"flange_force_kN": 1000, "To_kN": -200, "Mo_kNm": 30, "k": 0.8}
    values = joint(beam_width_mm=1000, rib_width_mm=200, rib_thickness_mm=10, okumura=forces).values
    b_3 = 24 + 1.56 * sqrt(20_000)
    A = 2000 + 24 * 490 + 20 * b_3
    R = (2000 * 495 + 24 * 490 * 745 + 20 * b_3 * 1000) / A
    r = A / (200 * log(500 / 490) + 24 * log(990 / 500) + b_3 * log(1010 / 990))
    lam, a, metres = 1000 / R, pi / 6, R / 1000
    bracket = 2 * lam / pi * (1 - cos(a)) + (5 / 6 - 0.55 * lam) * sin(a)
    expected = {
        "alpha": (
            -200 * cos(a) + 250 * 5 / 6,
            30 - metres * (200 * (1 - cos(a)) + 500 * bracket),
            -100 - 500 * (0.5 / pi + 5 / 6 * cos(a)),
        ),
        "90": (250, 30 + metres * (-200 + 1000 * (lam / pi + 0.25 - 0.1375 * lam)), -200 + 500 / pi),
        "180": (200, 30 - metres * (400 + 1000 * (2 * lam / pi - 0.1375 * lam)), 0),
    }
    for place, (T, M, Q) in expected.items():
        assert [values[f"T_{place}_kN"], values[f"M_{place}_kNm"], values[f"Q_{place}_kN"]] == pytest.approx(
            [T, M, Q]
        )
        bending = 1e6 * M / (A * (R - r))
        assert values[f"outer_stress_{place}_MPa"] == pytest.approx(
            -1e3 * T / A - bending * (1010 - r) / 1010
        )
        assert values[f"inner_stress_{place}_MPa"] == pytest.approx(-1e3 * T / A + bending * (r - 490) / 490)
        assert values[f"shear_stress_{place}_MPa"] == pytest.approx(1e3 * Q / (24 * 490))
