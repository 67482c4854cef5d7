"""Each branch of 4.3.2 against arithmetic done here."""

from math import pi, sqrt

import pytest

from tests.member_cases import E, G, angle, checks, flanged, i_by_hand, member, tube


def strength(result, equation):
    assert result.values["Mn_equation"] == equation
    return result.values["Mn_kNm"] * 1e6


def test_a_compact_i_yields_and_then_buckles_laterally():
    A, S, Z, I_y, J = i_by_hand(400, 10, 200, 16)
    r_ts, j = sqrt(I_y * 384 / 2 / S), J / (S * 384)
    L_p = 1.76 * sqrt(I_y / A * E / 355)
    L_r = 1.95 * r_ts * E / 248.5 * sqrt(j) * sqrt(1 + sqrt(1 + 6.76 * (248.5 / E / j) ** 2))
    for L_b, equation, M_n in (
        (1500, "4.3-2", 355 * Z),
        (4000, "4.3-3", 1.1 * (355 * Z - (355 * Z - 248.5 * S) * (4000 - L_p) / (L_r - L_p))),
        (9000, "4.3-4", 1.1 * pi**2 * E / (9000 / r_ts) ** 2 * sqrt(1 + 0.078 * j * (9000 / r_ts) ** 2) * S),
    ):
        result = member(flanged("i", 400, 10, 200, 16), unbraced_length_mm=L_b, cb=1.1)
        assert strength(result, equation) == pytest.approx(M_n, rel=0.003)


def test_thin_welded_flanges_buckle_locally():
    _, S, Z, *_ = i_by_hand(400, 10, 300, 10)
    l_p, l_r = 0.38 * sqrt(E / 355), 0.95 * sqrt(4 / sqrt(38) * E / 248.5)
    M_n = 355 * Z - (355 * Z - 248.5 * S) * (15 - l_p) / (l_r - l_p)
    assert strength(member(flanged("i", 400, 10, 300, 10), unbraced_length_mm=0), "4.3-9") == pytest.approx(
        M_n
    )
    M_n = 0.9 * E * 4 / sqrt(38) * i_by_hand(400, 10, 500, 10)[1] / 25**2
    assert strength(member(flanged("i", 400, 10, 500, 10), unbraced_length_mm=0), "4.3-10") == pytest.approx(
        M_n
    )


def test_a_noncompact_web_lowers_the_plastic_moment():
    _, S, Z, _, J = i_by_hand(1140, 10, 300, 20)
    root = sqrt(E / 355)
    M_pc = 355 * (Z - (Z - S) * (110 - 3.76 * root) / (1.94 * root))
    r_t = 300 / sqrt(12 * (1120 / 1140 + 11_000 / 6000 / 6 * 1100**2 / (1120 * 1140)))
    j = J / (S * 1120)
    L_p, L_r = (
        1.1 * r_t * root,
        1.95 * r_t * E / 248.5 * sqrt(j) * sqrt(1 + sqrt(1 + 6.76 * (248.5 / E / j) ** 2)),
    )
    for L_b, equation, M_n in (
        (1000, "4.3-11", M_pc),
        (5000, "4.3-12", M_pc - (M_pc - 248.5 * S) * (5000 - L_p) / (L_r - L_p)),
        (12_000, "4.3-13", pi**2 * E / (12_000 / r_t) ** 2 * sqrt(1 + 0.078 * j * (12_000 / r_t) ** 2) * S),
    ):
        result = member(flanged("i", 1140, 10, 300, 20), unbraced_length_mm=L_b)
        assert strength(result, equation) == pytest.approx(M_n)


def test_a_slender_web_sheds_load():
    S, a_w = i_by_hand(1640, 10, 300, 20)[1], 16_000 / 6000
    R_pg = 1 - a_w / (1200 + 300 * a_w) * (160 - 5.7 * sqrt(E / 355))
    r_t = 300 / sqrt(12 * (1620 / 1640 + a_w / 6 * 1600**2 / (1620 * 1640)))
    L_p, L_r = 1.1 * r_t * sqrt(E / 355), pi * r_t * sqrt(E / 248.5)
    for L_b, F_cr in (
        (0, 355),
        (4000, 355 - 106.5 * (4000 - L_p) / (L_r - L_p)),
        (9000, pi**2 * E * (r_t / 9000) ** 2),
    ):
        result = member(flanged("i", 1640, 10, 300, 20), unbraced_length_mm=L_b)
        assert strength(result, "4.3-28") == pytest.approx(R_pg * F_cr * S)


def test_a_small_compression_flange_gets_no_plastic_reserve():
    section = flanged("i", 600, 12, 160, 16, bottom_flange_width_mm=300, bottom_flange_thickness_mm=24)
    plates = [(160, 16, 8), (12, 560, 296), (300, 24, 588)]
    centroid = sum(b * t * y for b, t, y in plates) / sum(b * t for b, t, _ in plates)
    I = sum(b * t**3 / 12 + b * t * (y - centroid) ** 2 for b, t, y in plates)
    result = member(section, unbraced_length_mm=0, compression_side="top")
    assert strength(result, "4.3-11") == pytest.approx(355 * I / centroid)
    share = checks(result, "proportions")[0]
    assert (share.equation, share.status) == ("4.3-80", "fail")
    assert share.capacity == pytest.approx(16 * 160**3 / (16 * 160**3 + 24 * 300**3 + 560 * 12**3))


def test_weak_axis_flanges():
    S, Z = i_by_hand(300, 8, 300, 10)[3] / 150, 10 * 300**2 / 2 + 280 * 16
    M_n = 355 * Z - (355 * Z - 248.5 * S) * (15 / sqrt(E / 355) - 0.38) / 0.62
    rolled, welded = (member(flanged("i", 300, 8, 300, 10, rolled=r), axis="y") for r in (True, False))
    assert strength(rolled, "4.3-38") == pytest.approx(M_n)
    reach = 0.95 * sqrt(4 / sqrt(35) / 0.7) - 0.38
    assert strength(welded, "4.3-38") == pytest.approx(355 * Z - (355 * Z - M_n) * 0.62 / reach)
    channel = member(flanged("channel", 300, 8, 150, 5), axis="weak")
    assert strength(channel, "4.3-39") == pytest.approx(0.69 * E / 30**2 * channel.values["Sy_mm3"])


def test_a_slender_welded_flange_is_no_stronger_than_a_noncompact_one():
    result = member(flanged("i", 1500, 10, 400, 11), axis="y")
    assert strength(result, "4.3-39") == pytest.approx(0.7 * 355 * result.values["Sy_mm3"])


def test_an_angle_held_only_at_its_peak_still_loses_a_fifth_of_sc():
    keys = {"unbraced_length_mm": 500, "compression_side": "toe", "restrained_at_peak": True}
    result = member(angle(200, 200, 8), **keys)
    assert strength(result, "4.3-69") == pytest.approx(0.71 * E / 25**2 * 0.8 * result.values["Sx_mm3"])


def test_tubes_with_thin_walls():
    S, Z = (200 * 900**3 - 180 * 860**3) / 5400, (200 * 900**2 - 180 * 860**2) / 4
    box = {
        "shape": "box",
        "depth_mm": 900,
        "width_mm": 200,
        "web_thickness_mm": 10,
        "flange_thickness_mm": 20,
    }
    M_n = 355 * (Z - (Z - S) * (0.305 * 86 * sqrt(355 / E) - 0.738))
    assert strength(member(box), "4.3-45") == pytest.approx(M_n)
    S = pi * (2000**4 - 1980**4) / 64_000
    assert strength(member(tube(2000, 10)), "4.3-48") == pytest.approx(0.33 * E / 200 * S)
    F_cr = 1.6 * E / (sqrt(10) * 200**1.25)
    assert member(tube(2000, 10), shear_span_mm=20_000).values["Vn_kN"] == pytest.approx(F_cr * pi * 19.9 / 2)
    assert member(tube(2000, 10)).values["Vn_kN"] == pytest.approx(0.78 * E / 200**1.5 * pi * 19.9 / 2)


def test_a_tee_buckles_sooner_with_its_stem_in_compression():
    I_y, J = (14 * 200**3 + 286 * 9**3) / 12, (200 * 14**3 + 286 * 9**3) / 3
    for side, B in (("flange", 1), ("stem", -1), (None, -1)):
        B *= 2.3 * 300 / 15_000 * sqrt(I_y / J)
        result = member(flanged("tee", 300, 9, 200, 14), unbraced_length_mm=15_000, compression_side=side)
        assert strength(result, "4.3-53") == pytest.approx(
            pi * sqrt(E * I_y * G * J) / 15_000 * (B + sqrt(1 + B**2))
        )


def test_slender_plates_of_a_tee():
    stem = member(flanged("tee", 400, 8, 200, 14), unbraced_length_mm=0, compression_side="stem")
    assert strength(stem, "4.3-58") == pytest.approx(1.52 * E / 50**2 * stem.values["Sx_mm3"])
    flange = member(flanged("tee", 300, 20, 400, 5), unbraced_length_mm=0, compression_side="flange")
    centroid = (2000 * 2.5 + 5900 * 152.5) / 7900
    assert strength(flange, "4.3-57") == pytest.approx(0.7 * E * flange.values["Ix_mm4"] / centroid / 40**2)


def test_an_angle_with_its_toe_in_compression():
    result = member(angle(100, 100, 10), unbraced_length_mm=9000, compression_side="toe")
    M_y = 0.8 * 355 * result.values["Sx_mm3"]
    M_e = 0.66 * E * 1e9 / 9000**2 * (sqrt(1 + 0.78 * 81) - 1)
    assert strength(result, "4.3-64") == pytest.approx((1.92 - 1.17 * sqrt(M_y / M_e)) * M_y)
    for t, equation, stress in (
        (10, "4.3-68", 355 * (2.43 - 1.72 * 15 * sqrt(355 / E))),
        (6, "4.3-69", 0.71 * E / 625),
    ):
        result = member(angle(150, 150, t), unbraced_length_mm=0, compression_side="toe")
        assert strength(result, equation) == pytest.approx(stress * result.values["Sx_mm3"])


def test_an_angle_about_its_major_axis():
    result = member(angle(100, 100, 6), unbraced_length_mm=9000, axis="major")
    M_e, M_y = 0.46 * E * 600**2 / 9000, 355 * result.values["I_major_mm4"] / (100 / sqrt(2))
    assert strength(result, "4.3-63") == pytest.approx((0.92 - 0.17 * M_e / M_y) * M_e)
    long, short = (
        member(angle(150, 90, 12), unbraced_length_mm=5000, axis="major", compression_side=leg).values[
            "Mn_kNm"
        ]
        for leg in ("long_leg", "short_leg")
    )
    assert long < short


def test_a_thin_flat_bar_buckles_elastically_only_on_edge():
    bar = {"shape": "rectangular_bar", "depth_mm": 400, "width_mm": 12}
    assert strength(member(bar, unbraced_length_mm=2000), "4.3-73") == pytest.approx(
        1.9 * E * 144 / 8e5 * 320_000
    )
    assert strength(member(bar, axis="weak"), "4.3-71") == pytest.approx(355 * 400 * 144 / 4)
    assert strength(member({"shape": "rod", "diameter_mm": 40}), "4.3-71") == pytest.approx(
        1.6 * 355 * pi * 2000
    )


def test_an_unsymmetric_section_needs_its_buckling_stresses():
    triangle = {"shape": "unsymmetric", "outline_mm": [[0, 0], [60, 0], [0, 90]], "thickness_mm": 60}
    assert member(triangle, unbraced_length_mm=900).checks[0].needs == ["local_buckling_stress_MPa"]
    result = member(
        triangle, unbraced_length_mm=900, local_buckling_stress_MPa=400, lateral_buckling_stress_MPa=200
    )
    # Free to bend sideways, a right triangle has S = b·h²/24 at its apex and at its square corner.
    assert strength(result, "4.3-75") == pytest.approx(200 * 60 * 90**2 / 24)


def test_holes_cap_the_strength_only_when_the_flange_would_tear():
    section, S = flanged("i", 400, 10, 200, 16), i_by_hand(400, 10, 200, 16)[1]
    keys = {"unbraced_length_mm": 0, "fu_MPa": 490}
    assert member(section, flange_holes_mm=48, **keys).values["Mn_equation"] == "4.3-2"
    assert strength(member(section, flange_holes_mm=60, **keys), "4.3-79") == pytest.approx(490 * 0.7 * S)


@pytest.mark.parametrize(
    ("weld", "equation", "needed"), [(9, "4.3-83", 150), (6, "4.3-84", 225), (0, "4.3-85", 300)]
)
def test_cover_plate_extension(weld, equation, needed):
    cover = {"width_mm": 150, "thickness_mm": 12, "extension_mm": 200, "end_weld_mm": weld}
    (check,) = checks(member(flanged("i", 400, 10, 200, 16), cover_plate=cover), "cover-plate")
    assert (check.equation, check.utilisation) == (equation, needed / 200)


@pytest.mark.parametrize(
    ("spacing", "equation", "limit"), [(3000, "4.3-81", 12 * sqrt(E / 355)), (4000, "4.3-82", 0.4 * E / 355)]
)
def test_slender_web_limits(spacing, equation, limit):
    check = checks(member(flanged("i", 2540, 10, 500, 20), stiffener_spacing_mm=spacing), "proportions")[0]
    assert (check.equation, check.utilisation) == (equation, pytest.approx(250 / limit))


def test_stiffeners_are_checked_only_where_the_web_needs_them():
    section, keys = flanged("i", 1240, 8, 350, 20), {"stiffener_spacing_mm": 1200}
    assert checks(member(section, forces={"shear_kN": 300}, **keys), "stiffeners") == []
    assert checks(member(section, forces={"shear_kN": 1000}, **keys), "stiffeners")[0].status == "not_checked"
    result = member(
        section, forces={"shear_kN": 1000}, stiffener={"width_mm": 100, "thickness_mm": 10}, **keys
    )
    V_y, C_v = 0.9 * 0.6 * 355 * 9920, 1.51 * E * 10 / (150**2 * 355)
    V_c1, V_c2 = V_y * C_v, V_y * (C_v + (1 - C_v) / (1.15 * sqrt(2)))
    I_1, I_2 = 1200 * 512 * 0.5, 1200**4 / 40 * (355 / E) ** 1.5
    needed = I_1 + (I_2 - I_1) * (1e6 - V_c1) / (V_c2 - V_c1)
    assert [c.demand for c in checks(result, "stiffeners")] == pytest.approx([I_1, 10, needed])
    assert checks(result, "shear")[0].capacity == pytest.approx(V_c2 / 1000)
