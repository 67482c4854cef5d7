"""A doubly symmetric box, worked by hand: webs 2000 × 14, flanges 2400 × 20, 2200 between the webs."""

from math import sqrt

import pytest

from ifc_check.errors import InputError

E, A_0 = 210_000, 2214 * 2020
S = (2 * 14 * 2000**3 / 12 + 2 * (48_000 * 1010**2 + 2400 * 20**3 / 12)) / 1020
FLANGE = {"width_mm": 2400, "thickness_mm": 20, "clear_width_mm": 2200}
RIBS = {"stiffeners": 2, "stiffener_width_mm": 200, "stiffener_thickness_mm": 20, "stiffener_fy_MPa": 355}
BOX = {
    "kind": "box_girder",
    "closed": True,
    "span_mm": 60_000,
    "effective_span_mm": 25_000,
    "web": {"depth_mm": 2000, "thickness_mm": 14},
    "top_flange": FLANGE,
    "bottom_flange": {**FLANGE, **RIBS},
    "deck": {"effective_width_mm": 5000, "thickness_mm": 250, "fck_MPa": 30, "modular_ratio": 8},
    "moments_kNm": {"DC1": -6000, "LL": -3000},
    "shears_kN": {"DC1": 800, "LL": 500},
    "torques_kNm": {"LL": 2000},
    "distortion_stress_MPa": 40,
}
F_V = 3600e6 / (2 * A_0 * 20)


def test_stiffened_flange_in_hogging_with_torsion(run, sides):
    result = run(**BOX)
    w, stiffness = 2200 / 3, 20 * 200**3 / 3 / (2200 / 3 * 20**3)
    k, k_s = (0.894 * stiffness) ** (1 / 3), (5.34 + 2.84 * stiffness ** (1 / 3)) / 9
    Delta = sqrt(1 - 3 * (F_V / 355) ** 2)
    lambda_p, lambda_r = 0.57 * sqrt(E * k / (355 * Delta)), 0.95 * sqrt(E * k / ((Delta - 0.3) * 355))
    a_wc = 28_000 / 24_000
    R_b = 1 - a_wc / (1200 + 300 * a_wc) * (2000 / 14 - 5.7 * sqrt(E / 355))
    F_cb = R_b * 355 * (Delta - 0.3 * (w / 20 - lambda_p) / (lambda_r - lambda_p))
    F_cv = 0.65 * sqrt(355 * E * k_s) / (w / 20)
    assert sides(result, "4.3-263") == (12_900e6 / S, F_cb * sqrt(1 - (F_V / F_cv) ** 2))
    assert sides(result, "4.3-264") == (12_900e6 / S, 355 * Delta)
    assert sides(result, "4.3-241", "bottom") == (F_V, 0.75 * 355 / sqrt(3))
    assert sides(result, "4.3-285") == (1.12 * w * 20**3, 20 * 200**3 / 3)


def test_a_web_takes_half_the_shear_and_the_torsional_flow(run, sides):
    V_cr = 0.58 * 355 * 28 * 1.57 / (2000 / 14) ** 2 * E * 5 / 355
    assert sides(run(**BOX), "4.3-179") == (950 + 3600e3 / (2 * A_0) * 2000, V_cr)


def test_the_bare_top_flange_buckles_under_wet_concrete(run, sides):
    result = run(**{**BOX, "moments_kNm": {"DC1": 6000, "LL": 3000}})
    assert sides(result, "4.3-247") == (7500e6 / S, 0.9 * E * 4 / 110**2)


def test_a_regular_tub_is_compact(run, sides):
    tub = {"closed": False, "top_flange": {}, "web_slope": 0.25, "multiple_boxes": True, "continuous": False}
    keys = {key: value for key, value in BOX.items() if key != "torques_kNm"}
    result = run(**{**keys, **tub, "moments_kNm": {"DC1": 6000, "LL": 3000}, "unbraced_length_mm": 4000})
    height = 2000 / sqrt(1 + 0.25**2)
    deck, top, web, bottom = 31.875e6, 7.1e6, 19.88e6, 17.04e6
    y = 25 * (web + bottom + top - deck) / (2 * top)
    M_p = (
        deck * (125 + y)
        + top * (y**2 + (25 - y) ** 2) / 50
        + web * (25 - y + height / 2)
        + bottom * (35 - y + height)
    )
    assert sides(result, "4.3-253") == (6450, M_p / 2e6 * (1.07 - 0.7 * (250 + y) / (295 + height)))
    assert [c.demand for c in result.checks if c.equation == "4.3-179"] == pytest.approx([950 * sqrt(1.0625)])
    assert {"4.3-133", "4.3-249", "4.3-244"} <= {c.equation for c in result.checks}


@pytest.mark.parametrize(
    ("keys", "rule"),
    [
        ({"bottom_flange": {**FLANGE, **RIBS, "stiffeners": 3}}, "box.flexure-hogging"),
        ({"span_mm": 110_000}, "box.proportions"),
        ({"torques_kNm": None}, "girder.shear"),
        ({"distortion_stress_MPa": None}, "box.torsion"),
    ],
)
def test_what_is_unknown_or_out_of_range_is_not_checked(run, keys, rule):
    assert rule in {c.rule for c in run(**{**BOX, **keys}).checks if c.status == "not_checked"}


def test_a_continuous_box_needs_its_effective_span(case):
    with pytest.raises(InputError, match="effective_span_mm"):
        case(**{**BOX, "effective_span_mm": None})
