"""Stiffened webs, Appendix A, deck bars and channels, worked by hand on the usual plates."""

from math import pi, sqrt

import pytest

I, S, E = 1.50042e10, 1.93602e7, 210_000
R_T = 400 / sqrt(15.6)
DECK = {"effective_width_mm": 2400, "thickness_mm": 250, "fck_MPa": 30, "modular_ratio": 8}
HOGS = {"DC1": -800, "LL": -1000}
STIFFENER = {"width_mm": 130, "thickness_mm": 12, "fy_MPa": 355}


def test_load_shedding_with_a_longitudinal_stiffener(run):
    result = run(
        web={"thickness_mm": 5},
        moments_kNm=HOGS,
        stiffener_spacing_mm=1500,
        longitudinal_stiffener={**STIFFENER, "below_top_mm": 1200},
    )
    k = 5.17 / 0.2**2
    assert result.values["Fcrw_MPa"] == pytest.approx(0.9 * E * k / 300**2)
    assert result.values["Rb"] == pytest.approx(1.01 - 0.75 / 1425 * (300 - 0.95 * sqrt(E * k / 355)))


def test_a_stiffener_on_the_tension_side_does_not_help(run):
    keys = {"web": {"thickness_mm": 8}, "moments_kNm": HOGS, "stiffener_spacing_mm": 1500}
    result = run(**keys, longitudinal_stiffener={**STIFFENER, "below_top_mm": 300})
    assert result.values["Fcrw_MPa"] == pytest.approx(0.9 * E * 36 / 187.5**2)


def test_appendix_a_with_a_noncompact_web_and_a_long_unbraced_length(run, sides):
    result = run(
        moments_kNm=HOGS, unbraced_length_mm=12_000, cb=1.1, appendix_a=True, lateral={"strength_MPa": 10}
    )
    J = 1500 * 12**3 / 3 + 2 * 400 * 25**3 / 3 * (1 - 0.63 / 16)
    slenderness = 12_000 / R_T
    M_cr = 1.1 * pi**2 * E / slenderness**2 * sqrt(1 + 0.078 * J / (S * 1525) * slenderness**2) * S / 1e6
    assert sides(result, "A.1.1-1") == (2800 + 10 * 0.85 / (1 - 2800 / M_cr) * S / 3e6, M_cr)

    M_p, M_y, root = 355 * (15.25 + 6.75), 355 * S / 1e6, sqrt(E / 355)
    lambda_pw = root / (0.54 * M_p / M_y - 0.09) ** 2
    M_nt = M_p - (M_p - M_y) * (125 - lambda_pw) / (5.7 * root - lambda_pw)
    assert sides(result, "A.1.2-1") == (2800 + 10 * S / 3e6, M_nt)


def test_bars_in_the_plastic_and_the_yield_moment_of_hogging(run):
    values = run(deck={**DECK, "rebar_area_mm2": 6000, "rebar_fy_MPa": 300}, moments_kNm={"LL": -1000}).values
    shift = 1.8e6 / (2 * 355 * 12)
    assert values["Dcp_mm"] == pytest.approx(750 + shift)
    assert values["Mp_kNm"] == pytest.approx(355 * 22 + 1.8 * (900 - shift / 2))
    rise, inertia = 900 * 6 / 44, I + 38_000 * 6 / 44 * 900**2
    assert values["My_kNm"] == pytest.approx(300 * inertia / (900 - rise) / 1e6, rel=1e-4)


def test_a_pour_that_cracks_hardened_deck_needs_one_per_cent_of_bars(run, sides):
    deck = {**DECK, "rebar_ratio": 0.005, "rebar_fy_MPa": 400}
    stage = {"steel_moment_kNm": -500, "deck_hardened": True}
    cracked = run(deck=deck, construction={**stage, "deck_moment_kNm": -2000})
    assert sides(cracked, "4.3.3.1.1.7", "area") == (6000, 3000)
    sound = run(deck=deck, construction={**stage, "deck_moment_kNm": -1000})
    assert "girder.construction-deck" not in {check.rule for check in sound.checks}


@pytest.mark.parametrize(("live_shear", "equation"), [(500, "4.3-219"), (1500, "4.3-227")])
def test_a_pair_of_transverse_stiffeners(run, sides, live_shear, equation):
    result = run(
        shears_kN={"LL": live_shear},
        stiffener_spacing_mm=1500,
        transverse_stiffener={**STIFFENER, "paired": True},
    )
    C, V_p = 1.57 / 125**2 * E * 10 / 355, 0.58 * 355 * 18
    share = max(1.8 * live_shear / V_p - C, 0) / (0.87 * (1 - C) / sqrt(2))
    I_t1, I_t2 = 1500 * 12**3 * 0.5, 1500**4 / 40 * (355 / E) ** 1.5
    assert sides(result, equation) == (I_t1 + share * (I_t2 - I_t1), 272**3 - 12**3)


def test_channels_on_a_curved_continuous_girder(run, sides):
    channel = {"channel_length_mm": 200, "channel_flange_mm": 8, "channel_web_mm": 6, "channel_weld_mm": 6}
    row = {"type": "channel", "per_row": 1, "pitch_mm": 400, "height_mm": 120, **channel}
    result = run(deck=DECK, radius_mm=100_000, connectors={**row, "count": 60, "region_length_mm": 20_000})
    P = (38_000 * 355 + 0.45 * 30 * 600_000) * sqrt(1.04)
    assert sides(result, "4.3-205") == (P / (0.85 * 0.3 * 11 * 200 * sqrt(30 * 27_536.7)), 60)


def test_fatigue_of_a_curved_flange_includes_lateral_bending(run, sides):
    result = run(
        moments_kNm={"FAT_max": 500},
        radius_mm=1e5,
        unbraced_length_mm=5000,
        fatigue={"cycles": 2e6, "bottom_face": "C"},
    )
    f_l = 500e6 * 5000**2 / (10 * 1e5 * 1500) / (25 * 400**2 / 6)
    assert sides(result, "4.1-1", "underside") == (0.75 * (500e6 / S + f_l), 69 * 2.19 ** (1 / 3))
