"""Torsion of tubes and holes under tension, against arithmetic done here."""

from math import pi, sqrt

import pytest

from tests.member_cases import E, checks, flanged, i_by_hand, member, tube


@pytest.mark.parametrize(
    ("t", "length", "F_cr"),
    [
        (20, 8000, 0.6 * 355),
        (6, 8000, 1.23 * E / (sqrt(8000 / 1200) * 200**1.25)),
        (6, 200_000, 0.60 * E / 200**1.5),
    ],
)
def test_a_round_tube(t, length, F_cr):
    (check,) = checks(member(tube(1200, t), length_mm=length, forces={"torsion_kNm": -10}), "torsion")
    assert check.capacity == pytest.approx(0.9 * F_cr * pi * (1200 - t) ** 2 * t / 2e6)


@pytest.mark.parametrize(
    ("t", "F_cr"),
    [(20, 0.6 * 355), (14, 0.6 * 355 * 2.45 * sqrt(E / 355) * 14 / 960), (10, 0.458 * pi**2 * E / 96**2)],
)
def test_a_box(t, F_cr):
    box = {
        "shape": "box",
        "depth_mm": 1000,
        "width_mm": 600,
        "web_thickness_mm": t,
        "flange_thickness_mm": 20,
    }
    (check,) = checks(member(box, forces={"torsion_kNm": 10}), "torsion")
    C = 2 * (600 - t) * 980 * t - 4.5 * (4 - pi) * t**3
    assert check.capacity == pytest.approx(0.9 * F_cr * C / 1e6)


def test_forces_that_each_pass_fail_together():
    Z, A, C = (600**3 - 560**3) / 6, pi * 580 * 20, pi * 580**2 * 10
    shares = {
        "moment_kNm": 0.6 * 355 * Z / 1e6,
        "shear_kN": 0.2 * 213 * A / 2e3,
        "torsion_kNm": 0.5 * 213 * C / 1e6,
    }
    result = member(tube(600, 20), forces={name: 0.9 * force for name, force in shares.items()})
    assert [(check.equation, check.utilisation) for check in checks(result, "torsion")] == [
        ("4.4-5", pytest.approx(0.5)),
        ("4.4-11", pytest.approx(0.6 + 0.7**2)),
    ]


def test_a_twisted_open_section_is_not_checked():
    (check,) = checks(member(flanged("i", 400, 8, 200, 13), forces={"torsion_kNm": 1}), "torsion")
    assert check.status == "not_checked"


def test_tension_and_bending_add_in_full_at_holes():
    A, S, *_ = i_by_hand(400, 8, 200, 13)
    keys = {"fu_MPa": 490, "unbraced_length_mm": 0, "effective_area_ratio": 0.7, "flange_holes_mm": 60}
    result = member(flanged("i", 400, 8, 200, 13), **keys, forces={"tension_kN": 350, "moment_kNm": 310})
    without, at_holes = checks(result, "interaction")
    assert (without.status, at_holes.status, at_holes.equation) == ("pass", "fail", "4.4-15")
    assert at_holes.utilisation == pytest.approx(
        350e3 / (0.75 * 490 * 0.7 * A) + 310e6 / (0.9 * 490 * 0.7 * S)
    )
