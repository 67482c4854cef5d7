"""Axial force against arithmetic done here, and what lies outside the clauses."""

from math import pi, sqrt

import numpy as np
import pytest

from ifc_check.errors import InputError
from tests.member_cases import E, G, angle, checks, flanged, i_by_hand, member, tube


def column_stress(F_e):
    return 0.658 ** (355 / F_e) * 355 if F_e >= 355 / 2.25 else 0.877 * F_e


def test_a_slender_web_loses_area_in_compression():
    A, _, _, I_y, _ = i_by_hand(632, 8, 300, 16)
    F_cr = column_stress(pi**2 * E * I_y / A / 3000**2)
    root = sqrt((1.31 * 1.49 * sqrt(E / 355) / 75) ** 2 * 355 / F_cr)
    A_e = A - 8 * 600 * (1 - (1 - 0.18 * root) * root)
    result = member(flanged("i", 632, 8, 300, 16), length_mm=3000)
    assert result.values["Pn_compression_kN"] == pytest.approx(F_cr * A_e / 1000, rel=0.001)


def test_a_tee_buckles_by_bending_and_twisting_together():
    A, I_y, J = 200 * 14 + 136 * 10, (14 * 200**3 + 136 * 1000) / 12, (200 * 14**3 + 136 * 1000) / 3
    result = member(flanged("tee", 150, 10, 200, 14), length_mm=1500)
    y_0 = 1360 * 75 / A
    r_0 = y_0**2 + (result.values["Ix_mm4"] + I_y) / A
    F_ey, F_ez = pi**2 * E * I_y / A / 1500**2, G * J / (A * r_0)
    F_e = min(np.roots([1 - y_0**2 / r_0, -F_ey - F_ez, F_ey * F_ez]))
    assert result.values["Pn_compression_kN"] == pytest.approx(column_stress(F_e) * A / 1000, rel=0.003)


@pytest.mark.parametrize(
    ("length", "space", "a", "b"),
    [(2000, False, 72, 0.75), (3000, False, 32, 1.25), (2000, True, 60, 0.8), (3000, True, 45, 1)],
)
def test_a_single_angle_takes_its_effective_slenderness(length, space, a, b):
    ratio = a + b * length / sqrt(1_800_044 / 1900)
    result = member(angle(100, 100, 10), length_mm=length, space_truss=space)
    assert result.values["Pn_compression_kN"] == pytest.approx(column_stress(pi**2 * E / ratio**2) * 1.9)


def test_an_unequal_angle_is_weaker_through_the_leg_that_leaves_the_least_radius():
    upright, level, either = (
        member(angle(150, 100, 12), length_mm=2500, connected_leg=leg).values
        for leg in ("upright", "level", "either")
    )
    ratio = 32 + 1.25 * 2500 / sqrt(upright["Iy_mm4"] / 2856)
    assert upright["Pn_compression_kN"] == pytest.approx(column_stress(pi**2 * E / ratio**2) * 2.856)
    ratio = max(72 + 0.75 * 2500 / sqrt(level["Ix_mm4"] / 2856) + 5, 0.95 * 2500 / level["least_radius_mm"])
    assert level["Pn_compression_kN"] == pytest.approx(column_stress(pi**2 * E / ratio**2) * 2.856)
    assert either["Pn_compression_kN"] == upright["Pn_compression_kN"]


def test_a_double_angle_needs_its_connectors():
    section, keys = (
        angle(150, 75, 10, "double_angle", gap_mm=10),
        {"length_mm": 3000, "forces": {"compression_kN": 100}},
    )
    assert checks(member(section, **keys), "compression")[0].needs == ["connector_spacing_mm"]
    close, far = (member(section, connector_spacing_mm=a, **keys) for a in (500, 1500))
    assert far.values["Pn_compression_kN"] < 0.7 * close.values["Pn_compression_kN"]
    assert [checks(result, "slenderness")[1].status for result in (close, far)] == ["pass", "fail"]


def test_tension_takes_the_weaker_design_strength():
    for ratio, equation, capacity in (
        (1.0, "4.1-4", 0.9 * 355 * 1.9),
        (0.7, "4.1-5", 0.75 * 490 * 0.7 * 1.9),
    ):
        keys = {"fu_MPa": 490, "effective_area_ratio": ratio, "forces": {"tension_kN": 100}}
        (check,) = checks(member(angle(100, 100, 10), **keys), "tension")
        assert (check.equation, check.capacity) == (equation, pytest.approx(capacity))


@pytest.mark.parametrize(
    ("forces", "role", "limits"),
    [
        ({"compression_kN": 1}, "main", [120]),
        ({"compression_kN": 1}, "bracing", [140]),
        ({"tension_kN": 1}, "main", [200]),
        ({"tension_kN": 1}, "bracing", [240]),
        ({"tension_kN": 1, "compression_kN": 1}, "main", [120, 140]),
    ],
)
def test_slenderness_limits(forces, role, limits):
    found = checks(member(tube(100, 10), length_mm=4000, role=role, forces=forces), "slenderness")
    assert [check.capacity for check in found] == limits
    assert found[0].demand == pytest.approx(16_000 / sqrt(100**2 + 80**2))


@pytest.mark.parametrize(("P_u", "equation"), [(2000, "4.4-1"), (200, "4.4-2")])
def test_interaction(P_u, equation):
    A, Z = pi * 15 * 385, (400**3 - 370**3) / 6
    P_r = 0.9 * column_stress(pi**2 * E * (400**2 + 370**2) / 16 / 8000**2) * A / 1000
    bending = (200 + 50) / (0.9 * 355 * Z / 1e6)
    forces = {"compression_kN": P_u, "moment_kNm": -200, "lateral_moment_kNm": 50}
    (check,) = checks(
        member(tube(400, 15), length_mm=4000, effective_length_factor=2, forces=forces), "interaction"
    )
    expected = P_u / P_r + 8 / 9 * bending if equation == "4.4-1" else P_u / P_r / 2 + bending
    assert (check.equation, check.utilisation) == (equation, pytest.approx(expected))


@pytest.mark.parametrize(
    ("section", "keys"),
    [
        (tube(3000, 10), {}),
        ({"shape": "box", "depth_mm": 2000, "width_mm": 400, "thickness_mm": 10}, {}),
        (flanged("channel", 300, 8, 150, 6), {"unbraced_length_mm": 0}),
        (flanged("tee", 300, 9, 200, 14), {"axis": "y", "unbraced_length_mm": 0}),
        (flanged("i", 400, 10, 200, 16), {}),
        (angle(60, 60, 8), {"length_mm": 4000, "forces": {"compression_kN": 1}, "role": "bracing"}),
    ],
)
def test_what_the_clauses_do_not_cover_is_not_checked(section, keys):
    result = member(section, **keys)
    assert result.status != "pass"
    assert "not_checked" in [check.status for check in result.checks]
    assert ("Pn_compression_kN" if "forces" in keys else "Mn_kNm") not in result.values


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"shape": "chanel"}, "did you mean channel"),
        ({"shape": "tee", "depth_mm": 300}, "needs flange_thickness_mm"),
        (tube(100, 50), "make no section"),
        (tube(100, 5) | {"depth_mm": 3}, "has no depth_mm"),
        (tube(100, 5) | {"wall_thickness_mm": 6}, "given twice"),
        (
            {"shape": "polygon", "thickness_mm": 5, "outline_mm": [[0, 0], [9, 9], [9, 0], [0, 9]]},
            "make no section",
        ),
    ],
)
def test_a_faulty_section_is_refused(section, message):
    with pytest.raises(InputError, match=message):
        member(section)
