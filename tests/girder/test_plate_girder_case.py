"""Whole checks of one section, worked by hand from its plates (1500 × 12 web, 400 × 25 flanges)."""

import random
from math import pi, sqrt

import pytest

from ifc_check.errors import InputError

I, S, E = 1.50042e10, 1.93602e7, 210_000
DECK = {"effective_width_mm": 2400, "thickness_mm": 250, "fck_MPa": 30, "modular_ratio": 8}
BARS = {**DECK, "rebar_ratio": 0.01, "rebar_fy_MPa": 400, "rebar_diameter_mm": 19.1, "rebar_spacing_mm": 150}
SAGS = {"DC1": 1600, "DC2": 400, "DW": 200, "LL": 1500}
HOGS = {key: -value for key, value in SAGS.items()}
STUDS = {"per_row": 3, "pitch_mm": 300, "height_mm": 150, "diameter_mm": 22, "spacing_mm": 120, "fu_MPa": 400}
R_T = 400 / sqrt(12 * (1 + 750 * 12 / 30_000))
V_P = 0.58 * 355 * 18


def joined(area, own_inertia=0.0):
    """Centroid and inertia with that area at the middle of the deck, 900 above the steel's centroid."""
    return 775 + area * 900 / (38_000 + area), I + own_inertia + 38_000 * area / (38_000 + area) * 900**2


SHORT, LONG, CRACKED = (
    joined(75_000, 75_000 * 250**2 / 12),
    joined(25_000, 25_000 * 250**2 / 12),
    joined(6000),
)


def stress(moment, section, height):
    return moment * 1e6 * (section[0] - height) / section[1]


def steels(flanges, web):
    return {"web": {"fy_MPa": web}, "top_flange": {"fy_MPa": flanges}, "bottom_flange": {"fy_MPa": flanges}}


def equations(result):
    return {check.equation for check in result.checks}


def test_plastic_axis_in_the_deck(run):
    block = 38_000 * 355 / (0.85 * 30 * 2400)
    values = run(deck=DECK, moments_kNm=SAGS).values
    assert (values["Dp_mm"], values["Dcp_mm"]) == pytest.approx((block, 0))
    assert values["Mp_kNm"] == pytest.approx(13.49 * (1025 - block / 2))


def test_plastic_axis_in_the_web(run):
    deck = 0.85 * 30 * 800 * 250
    D_cp = 750 * (1 - deck / (18_000 * 355))
    M_p = deck * (D_cp + 150) + 3.55e6 * 1525 + 355 * 6 * (D_cp**2 + (1500 - D_cp) ** 2)
    values = run(deck={**DECK, "effective_width_mm": 800}, moments_kNm=SAGS).values
    assert (values["Dcp_mm"], values["Mp_kNm"]) == pytest.approx((D_cp, M_p / 1e6))


def test_a_curved_girder_is_noncompact_and_bends_sideways(run, sides):
    result = run(deck=DECK, moments_kNm=SAGS, radius_mm=200_000, unbraced_length_mm=5000)
    f_l = 5500e6 * 5000**2 / (10 * 200_000 * 1500) / (25 * 400**2 / 6)
    f_bu = 2000e6 / S + stress(800, LONG, 0) + stress(2700, SHORT, 0)
    assert sides(result, "4.3-154") == (f_bu + f_l / 3, 355)
    assert sides(result, "4.3-153") == (2000e6 / S - stress(800, LONG, 1550) - stress(2700, SHORT, 1550), 355)
    assert "4.3-146" not in equations(result)


def test_690_steel_takes_its_own_moment_and_ductility(run, sides):
    result = run(
        deck={**DECK, "effective_width_mm": 4000}, moments_kNm=SAGS, continuous=False, **steels(690, 690)
    )
    in_flange = (38_000 * 690 - 25.5e6) / (2 * 690 * 400)
    D_p = 250 + in_flange
    M_p = 25.5e6 * 900 + 2 * 690 * 400 * in_flange * (775 - in_flange / 2)
    assert sides(result, "4.3-146") == (5500, M_p * (1.19 - 1.9 * D_p / 1800) / 1e6)
    assert sides(result, "4.3-157") == (D_p, 540)
    assert "4.3-154" in equations(result)


def test_shoring_puts_all_permanent_load_on_the_composite_section(run, sides):
    result = run(deck=DECK, moments_kNm=SAGS, shored=True, unbraced_length_mm=5000)
    assert sides(result, "4.3-139") == (stress(2200, LONG, 0) + stress(1950, SHORT, 0), 0.95 * 355)
    assert sides(result, "4.3.3.1.4.2(2)") == (-stress(4150, SHORT, 1800) / 8, 18)
    assert "4.3-133" not in equations(result)


def test_composite_hogging(run, sides):
    result = run(deck=BARS, moments_kNm=HOGS, unbraced_length_mm=2000)
    D_c = CRACKED[0] - 25
    a_wc = 2 * D_c * 12 / 10_000
    R_b = 1 - a_wc / (1200 + 300 * a_wc) * (2 * D_c / 12 - (3.1 + 5 / a_wc) * sqrt(E / 355))
    assert sides(result, "4.3-159") == (2000e6 / S + stress(3500, CRACKED, 0), R_b * 355)
    assert sides(result, "4.3-161") == (2000e6 / S - stress(3500, CRACKED, 1550), 355)
    assert sides(result, "4.3-141") == (1600e6 / S + stress(2550, CRACKED, 0), 0.9 * E * 9 * (12 / D_c) ** 2)
    assert sides(result, "4.3.3.1.1.7", "area") == (6000, 6000)


def test_the_deck_may_stay_effective_in_service(run, sides):
    result = run(deck={**BARS, "effective_in_tension": True}, moments_kNm=HOGS, unbraced_length_mm=2000)
    assert sides(result, "4.3-139") == (1600e6 / S + stress(600, LONG, 0) + stress(1950, SHORT, 0), 337.25)


def test_a_flange_in_compression_is_checked_although_the_total_moment_sags(run, sides):
    result = run(deck=DECK, moments_kNm={"DC1": -1000, "DC2": 1500}, unbraced_length_mm=2000)
    assert sides(result, "4.3-159") == (1250e6 / S - stress(1350, LONG, 0), 355)


def test_elastic_lateral_torsional_buckling_with_wind(run, sides):
    result = run(moments_kNm={"DC1": 1200, "LL": 100}, unbraced_length_mm=12_000, lateral={"wind_kN_m": 2})
    F_cr, f_bu = pi**2 * E / (12_000 / R_T) ** 2, 1500e6 / S
    f_l = 1.4 * 2 * 12_000**2 / 10 / (25 * 400**2 / 6) * 0.85 / (1 - f_bu / F_cr)
    assert sides(result, "4.3-159") == (f_bu + f_l / 3, F_cr)


def test_a_buckled_flange_fails_and_is_not_left_unchecked(run):
    result = run(moments_kNm=SAGS, unbraced_length_mm=15_000, lateral={"strength_MPa": 5})
    assert [c.status for c in result.checks if c.equation == "4.3-159"] == ["fail"]


def test_overhang_brackets_during_construction(run, sides):
    lateral = {"bracket_permanent_kN_m": 4, "bracket_plant_kN_m": 2, "bracket_machine_kN": 8}
    result = run(
        deck=DECK,
        moments_kNm=SAGS,
        unbraced_length_mm=4000,
        lateral=lateral,
        construction={"plant_moment_kNm": 100},
    )
    f_l = (8 * 4000**2 / 10 + 12_000 * 4000 / 8) / (25 * 400**2 / 6)
    assert sides(result, "4.3-135") == (2150e6 / S + f_l, 355)
    assert sides(result, "4.3-132") == (2150e6 / S + f_l, 355)


def test_hybrid_factor(run):
    rho = 355 / 460
    result = run(moments_kNm=SAGS, unbraced_length_mm=2000, **steels(460, 355))
    assert result.values["Rh"] == pytest.approx((12 + 1.8 * (3 * rho - rho**3)) / 15.6)


def test_a_strong_web_counts_as_a_fifth_above_the_flanges(run):
    assert run(**steels(275, 460)).values["Vp_kN"] == pytest.approx(0.58 * 330 * 18)


def test_appendix_a_reaches_the_plastic_moment_of_a_compact_section(run, sides):
    result = run(web={"thickness_mm": 22}, moments_kNm=HOGS, unbraced_length_mm=2000, appendix_a=True)
    M_p = 355 * (10_000 * 1525 + 22 * 1500**2 / 4) / 1e6
    assert sides(result, "A.1.1-1") == (5500, M_p)
    assert sides(result, "A.1.2-1") == (5500, M_p)
    assert "4.3-159" not in equations(result)


@pytest.mark.parametrize("keys", [{"radius_mm": 1e6}, {"web": {"thickness_mm": 10}}, steels(690, 690)])
def test_appendix_a_is_not_used_outside_its_range(run, keys):
    found = equations(run(moments_kNm=HOGS, unbraced_length_mm=2000, appendix_a=True, **keys))
    assert "4.3-159" in found
    assert "A.1.1-1" not in found


def test_cover_plate_holes_and_taper(run, sides):
    cover = {"width_mm": 300, "thickness_mm": 20, "fy_MPa": 355, "length_mm": 3000}
    holed = {"net_area_ratio": 0.8, "fu_MPa": 490}
    result = run(
        moments_kNm=SAGS,
        unbraced_length_mm=2000,
        top_cover=cover,
        bottom_cover=cover,
        bottom_flange=holed,
        taper=0.2,
    )
    covered = (I + 2 * (6000 * 785**2 + 300 * 20**3 / 12)) / 795
    net = next(c for c in result.checks if c.rule == "girder.net-section")
    assert (net.demand, net.capacity) == pytest.approx(
        (5500e6 / covered * sqrt(1.04), 0.84 * 0.8 * 490), rel=1e-4
    )
    assert sides(result, "4.3-240", "top") == (2 * 1590 + 900, 3000)


@pytest.mark.parametrize(("taper", "added"), [(0.1, 0), (-0.1, 1250e3 / S * 1000)])
def test_an_inclined_flange_only_adds_to_the_shear(run, sides, taper, added):
    result = run(moments_kNm={"DC1": 1000}, shears_kN={"DC1": 400}, taper=taper)
    assert result.values["Vu_kN"] == pytest.approx(500 + added, rel=1e-4)


def test_shear_in_an_interior_panel(run, sides):
    result = run(
        shears_kN={"DC1": -300, "DW": -100, "LL": -500, "FAT_max": 40, "FAT_min": -200},
        stiffener_spacing_mm=1500,
    )
    C = 1.57 / 125**2 * E * 10 / 355
    assert sides(result, "4.3-179") == (1425, V_P * (C + 0.87 * (1 - C) / sqrt(2)))
    assert sides(result, "4.3-142") == (700, C / 2 * V_P)
    assert sides(result, "4.3-137") == (375, C * V_P)


def test_web_fatigue_takes_the_panels_own_k_only_when_asked(run, sides):
    keys = {"shears_kN": {"DC1": 900, "FAT_max": 200}, "stiffener_spacing_mm": 1500}
    (printed,) = (check for check in run(**keys).checks if check.equation == "4.3-142")
    assert printed.status == "fail" and "web_fatigue_panel_k = true" in printed.reason
    own_k = run(**keys, web_fatigue_panel_k=True)
    assert sides(own_k, "4.3-142") == (1200, 1.57 / 125**2 * E * 10 / 355 * V_P)


@pytest.mark.parametrize(
    "keys", [{"stiffener_spacing_mm": 4501}, {"stiffener_spacing_mm": 2251, "end_panel": True}]
)
def test_a_panel_that_is_too_wide_is_unstiffened(run, keys):
    assert run(**keys).values["Vn_kN"] == pytest.approx(V_P * 1.57 / 125**2 * E * 5 / 355)


def test_fatigue_of_a_stiffener_toe_and_the_exemption(run, sides):
    moments = {**SAGS, "FAT_max": 600, "FAT_min": -100}
    result = run(deck=BARS, moments_kNm=moments, stiffener_spacing_mm=1500)
    assert sides(result, "4.1-1", "bottom of web") == (
        0.75 * (stress(600, SHORT, 25) + stress(100, CRACKED, 25)),
        41.4,
    )
    assert not [c for c in result.checks if c.equation == "4.1-1" and "top" in c.subject]


def test_studs(run, sides):
    shears = {"FAT_max": 150, "FAT_min": -50}
    result = run(deck=DECK, connectors={**STUDS, "count": 150}, shears_kN=shears, continuous=False)
    flow = 150e3 * 75_000 * (1675 - SHORT[0]) / SHORT[1]
    Q_n = 0.27 * 22**2 * sqrt(30 * 8500 * 34 ** (1 / 3))
    assert sides(result, "4.3-192") == (300, 3 * 18.9 * 22**2 / flow)
    assert sides(result, "4.3-205") == (13.49e6 / (0.85 * Q_n), 150)
    assert sides(result, "4.3.3.1.10.1(7)", "edge") == (25, 69)


def test_a_stud_outside_the_formula_is_not_checked(run):
    result = run(deck=DECK, connectors={**STUDS, "count": 150, "diameter_mm": 28})
    assert [c.status for c in result.checks if c.rule == "girder.connector-strength"] == ["not_checked"]


def test_longitudinal_stiffener(run, sides):
    plate = {"width_mm": 130, "thickness_mm": 12, "fy_MPa": 355, "below_top_mm": 300}
    result = run(
        moments_kNm=SAGS, unbraced_length_mm=2000, stiffener_spacing_mm=1500, longitudinal_stiffener=plate
    )
    I_l = 216 * 12**3 / 12 + 12 * 130**3 / 12 + 2592 * 1560 / 4152 * 71**2
    assert sides(result, "4.3-235") == (1500 * 12**3 * 2.27, I_l)
    assert sides(result, "4.3-236") == (240 * sqrt(355 / E / 0.4), sqrt(I_l / 4152))
    assert [c.demand for c in result.checks if c.equation == "4.3-233"] == pytest.approx(
        [5500e6 * 450 / I, 2000e6 * 450 / I], rel=1e-4
    )


def test_a_support_with_no_stiffeners(run, sides):
    support = {
        "reactions_kN": {"DC1": 400, "LL": 500},
        "stiffener_pairs": 0,
        "from_end_mm": 300,
        "bearing_length_mm": 300,
    }
    result = run(support=support)
    assert sides(result, "B.5.2-1") == (1400, 362.5 * 355 * 12 / 1000)
    assert [c.status for c in result.checks if c.rule == "girder.bearing-stiffener"] == ["fail"]
    assert not [c for c in run(support=support, rolled=True).checks if c.rule == "girder.bearing-stiffener"]


def test_what_is_not_described_is_noted_and_what_is_lacking_is_not_checked(run):
    result = run(moments_kNm=HOGS)
    assert "Shear: not checked, since the case has no shears_kN." in result.notes
    assert [(c.rule, c.needs) for c in result.checks if c.status == "not_checked"] == [
        ("girder.compression-flange", ["unbraced_length_mm"])
    ]
    assert result.status == "incomplete"
    assert "Fnc_MPa" not in result.values


def test_a_case_with_no_loads_does_not_pass(run):
    assert run().status == "incomplete"


def test_strength_iv_cannot_be_overlooked(run, sides):
    keys = {"moments_kNm": {"DC1": 2000, "LL": 100}, "unbraced_length_mm": 2000}
    assert [c.needs for c in run(**keys).checks if c.status == "not_checked"] == [["combinations"]]
    assert sides(run(**keys, combinations=["Strength I", "Strength IV"]), "4.3-159") == (3000e6 / S, 355)


def reason(result, rule):
    return next(c.reason for c in result.checks if c.rule == rule)


def test_remedies_for_shear(run):
    # Unstiffened, 12 mm carries 1101 kN and 14 mm 1749 kN. Any panel up to 3 D carries 1906 kN.
    words = reason(run(shears_kN={"LL": 900}), "girder.shear")
    assert words.endswith("web 12 to 14 mm passes at the same Fy; a stiffener at 4.5 m passes")


def test_with_no_grade_the_least_strength_is_given(run):
    result = run(moments_kNm=SAGS, unbraced_length_mm=2000, **steels(None, None))
    (check,) = (c for c in result.checks if c.rule == "girder.tension-flange" and "bottom" in c.subject)
    assert check.status == "not_checked"
    assert "bottom_flange.fy_MPa" in check.needs
    assert check.reason.endswith("passes if Fy is at least 285 MPa")  # 5500e6 / S = 284.09


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"web": {"thickness_mm": 0}}, "web.thickness_mm"),
        ({"web": {"thickness_mm": True}}, "web.thickness_mm"),
        ({"cb": 3}, "cb"),
        ({"moments_kNm": {"LL": 1, "LL_min": -1}}, "Keep one"),
        ({"moments_kNm": {"FAT_max": -1, "FAT_min": 1}}, "Swap"),
        ({"connectors": STUDS}, "need a deck"),
        ({"deck": {**DECK, "rebar_ratio": 1.5}}, "rebar_ratio"),
        (
            {"longitudinal_stiffener": {"width_mm": 9, "thickness_mm": 9, "below_top_mm": 1600}},
            "outside the web",
        ),
    ],
)
def test_bad_input(case, keys, words):
    with pytest.raises(InputError, match=words):
        case(**keys)


def test_a_slender_web_is_also_checked_with_no_traffic(run, sides):
    result = run(web={"thickness_mm": 9}, deck=DECK, moments_kNm={"DC1": 1600, "LL": 1500})
    bare = (I - 3 * 1500**3 / 12) / 775
    assert sides(result, "4.3-141") == (1600e6 / bare, 0.9 * E * 36 * (9 / 1500) ** 2)


@pytest.mark.parametrize("seed", range(12))
def test_absurd_sizes_give_a_result_and_no_pass_without_a_number(run, seed):
    rng = random.Random(seed)

    def spoilt(table):
        return {key: value * rng.choice([1, 1, 1, 1e-3, 1e4]) for key, value in table.items()}

    flange = {"width_mm": 400, "thickness_mm": 25, "fy_MPa": 355}
    result = run(
        web=spoilt({"depth_mm": 1500, "thickness_mm": 12, "fy_MPa": 355}),
        top_flange=spoilt(flange),
        bottom_flange=spoilt(flange),
        deck=spoilt(DECK) if seed % 2 else None,
        moments_kNm=spoilt(rng.choice([SAGS, HOGS])),
        shears_kN=spoilt(SAGS),
        transverse_stiffener=spoilt(flange),
        lateral={"wind_kN_m": 2},
        appendix_a=True,
        **spoilt({"unbraced_length_mm": 5000, "stiffener_spacing_mm": 2000}),
    )
    assert all(0 <= check.utilisation <= 1 for check in result.checks if check.status == "pass")
    assert result.status == "fail"
