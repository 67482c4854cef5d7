"""Shear connectors, 4.3.3.1.10."""

from math import pi

from numpy import log10

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    branches,
    equation,
    minimum,
    sqrt,
)

# The range of 4.3-215.
LARGEST_STUD = 25.0
STRONGEST_STUD = 500.0
# The length of deck over which a radial force spreads, and the same at an end support.
RADIAL_SPREAD = 1220.0
RADIAL_SPREAD_AT_END = 610.0


@equation("4.3.3.1.10.1(5)")
def stud_proportion(h: Array, d: Array) -> Comparison:
    """Height of a stud over its diameter."""
    return at_least(h / d, 4.0)


@equation("4.3.3.1.10.1(5)", unit="mm")
def channel_weld(s: Array) -> Comparison:
    """Fillet weld of a channel."""
    return at_least(s, 5)


@equation("4.3.3.1.10.1(6)", unit="mm")
def greatest_pitch(p: Array) -> Comparison:
    """Pitch along the girder."""
    return at_most(p, 600)


@equation("4.3.3.1.10.1(6)", unit="mm")
def least_pitch(p: Array, d: Array) -> Comparison:
    """Pitch of studs along the girder."""
    return at_least(p, 6 * d)


@equation("4.3.3.1.10.1(7)", unit="mm")
def transverse_spacing(s_t: Array, d: Array) -> Comparison:
    """Spacing of studs across the flange."""
    return at_least(s_t, 4 * d)


@equation("4.3.3.1.10.1(7)", unit="mm")
def edge_distance(b_f: Array, b_row: Array) -> Comparison:
    """Clear distance from a centred row of that overall width to the flange's edge."""
    return at_least((b_f - b_row) / 2, 25)


@equation("4.3.3.1.10.1(8)", unit="mm")
def cover(t_h: Array, t_s: Array, h: Array) -> Comparison:
    """Concrete over the connector."""
    return at_least(t_h + t_s - h, 50)


@equation("4.3.3.1.10.1(8)", unit="mm")
def penetration(h: Array, t_h: Array) -> Comparison:
    """Reach of the connector into the slab, above the haunch."""
    return at_least(h - t_h, 50)


@equation("4.3-192", unit="mm")
def fatigue_pitch(p: Array, n: Array, Z_r: Array, V_sr: Array) -> Comparison:
    """Pitch that the fatigue shear range allows."""
    return at_most(p, n * Z_r / V_sr)


@equation("4.3-193", "V_sr", "N/mm")
def shear_flow_range(V_fat: Array, F_fat: Array) -> Array:
    """Range of horizontal shear per unit length."""
    return sqrt(V_fat**2 + F_fat**2)


@equation("4.3-194", "V_fat", "N/mm")
def longitudinal_range(V_f: Array, Q: Array, I: Array) -> Array:
    """Its part along the girder."""
    return V_f * Q / I


@equation("4.3-195", "F_fat1", "N/mm")
def curvature_range(A_bot: Array, sigma_flg: Array, l: Array, w: Array, R: Array) -> Array:
    """Its radial part from curvature."""
    return A_bot * sigma_flg * l / (w * R)


@equation("4.3-196", "F_fat2", "N/mm")
def cross_frame_range(F_rc: Array, w: Array) -> Array:
    """Its radial part from a cross-frame."""
    return F_rc / w


@equation("4.3-197", "Z_r", "N")
def stud_infinite_life(d: Array) -> Array:
    """Fatigue strength of a stud for any number of cycles."""
    return 18.9 * d**2


@equation("4.3-198", "Z_r", "N")
def stud_finite_life(alpha: Array, d: Array) -> Array:
    """Fatigue strength of a stud."""
    return alpha * d**2


@equation("4.3-199", "alpha", "MPa")
def stud_coefficient(N: Array) -> Array:
    """Its fall with the number of cycles."""
    return 238.0 - 29.5 * log10(N)


@equation("4.3-200", "Z_r", "N")
def channel_infinite_life(w: Array) -> Array:
    """Fatigue strength of a channel for any number of cycles."""
    return 183.9 * w


@equation("4.3-201", "Z_r", "N")
def channel_finite_life(B: Array, w: Array) -> Array:
    """Fatigue strength of a channel."""
    return B * w


@equation("4.3-202", "B", "N/mm")
def channel_coefficient(N: Array) -> Array:
    """Its fall with the number of cycles."""
    return 1641.6 - 189.2 * log10(N)


def stud_fatigue_strength(d: Array, N: Array) -> Array:
    """Never below the infinite-life value, which 4.3-199 would undercut beyond 2.7e7 cycles."""
    alpha = stud_coefficient(N)
    return branches(
        (alpha <= stud_infinite_life.function(1.0), lambda: stud_infinite_life(d)),
        otherwise=lambda: stud_finite_life(alpha, d),
    )


def channel_fatigue_strength(w: Array, N: Array) -> Array:
    B = channel_coefficient(N)
    return branches(
        (channel_infinite_life.function(1.0) >= B, lambda: channel_infinite_life(w)),
        otherwise=lambda: channel_finite_life(B, w),
    )


@equation("4.3-203")
def contraflexure_count(n_ac: Array, A_s: Array, f_sr: Array, Z_r: Array) -> Comparison:
    """Added connectors that anchor the deck bars where the hogging zone has none."""
    return at_least(n_ac, A_s * f_sr / Z_r)


@equation("4.3-204", "Q_r", "N")
def factored_strength(phi_sc: Array, Q_n: Array) -> Array:
    """Design strength of one connector."""
    return phi_sc * Q_n


@equation("4.3-205")
def count(n: Array, P: Array, Q_r: Array) -> Comparison:
    """Connectors between the greatest sagging moment and an end or an interior support."""
    return at_least(n, P / Q_r)


@equation("4.3-206", "P", "N")
def end_region_force(P_p: Array, F_p: Array) -> Array:
    """Force to transfer between the greatest sagging moment and a point of no moment."""
    return sqrt(P_p**2 + F_p**2)


@equation("4.3-207", "P_1p", "N")
def deck_crushing_force(f_ck: Array, b_s: Array, t_s: Array) -> Array:
    """Plastic force of the deck."""
    return 0.85 * f_ck * b_s * t_s


@equation("4.3-208", "P_2p", "N")
def steel_force(F_yw: Array, D: Array, t_w: Array, F_yt: Array, A_t: Array, F_yc: Array, A_c: Array) -> Array:
    """Plastic force of the steel section."""
    return F_yw * D * t_w + F_yt * A_t + F_yc * A_c


@equation("4.3-209", "F_p", "N")
def end_radial_force(P_p: Array, L_p: Array, R: Array) -> Array:
    """Radial force over that length."""
    return P_p * L_p / R


@equation("4.3-210", "P", "N")
def interior_region_force(P_T: Array, F_T: Array) -> Array:
    """Force to transfer between the greatest sagging moment and an interior support."""
    return sqrt(P_T**2 + F_T**2)


@equation("4.3-211", "P_T", "N")
def total_force(P_p: Array, P_n: Array) -> Array:
    """Deck compression at one end and deck tension at the other."""
    return P_p + P_n


@equation("4.3-213", "P_2n", "N")
def deck_tension_force(f_ck: Array, b_s: Array, t_s: Array) -> Array:
    """Tension in the deck and its bars over the support."""
    return 0.45 * f_ck * b_s * t_s


@equation("4.3-214", "F_T", "N")
def interior_radial_force(P_T: Array, L_n: Array, R: Array) -> Array:
    """Radial force over that length."""
    return P_T * L_n / R


@equation("4.3-215", "Q_n", "N")
def stud_strength(d: Array, f_ck: Array, E_c: Array, F_u: Array) -> Array:
    """Strength of one stud of up to 25 mm and 500 MPa."""
    return minimum(0.27 * d**2 * sqrt(f_ck * E_c), 0.8 * (pi * d**2 / 4) * F_u)


@equation("4.3-216", "Q_n", "N")
def channel_strength(t_f: Array, t_w: Array, L_c: Array, f_ck: Array, E_c: Array) -> Array:
    """Strength of one channel."""
    return 0.3 * (t_f + 0.5 * t_w) * L_c * sqrt(f_ck * E_c)
