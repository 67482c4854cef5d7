"""Composite sections, deck reinforcement and the net section: 4.3.3.1.1.1 to 4.3.3.1.1.8."""

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    equation,
    maximum,
    minimum,
    sqrt,
)

LONG_TERM_FACTOR = 3.0
# The clause gives no factor for concrete in tension.
PHI_DECK_TENSION = 0.9


@equation("4.3-107", "n")
def modular_ratio(E: Array, E_c: Array) -> Array:
    """Short-term modular ratio. Permanent loads take three times this."""
    return E / E_c


@equation("4.3.3.1.1.1(1)⑤", "b_s", "mm")
def interior_width(L_e: Array, t_s: Array, t_w: Array, b_f: Array, S: Array) -> Array:
    """Effective width of the deck over an interior girder."""
    return minimum(L_e / 4, 12 * t_s + maximum(t_w, b_f / 2), S)


@equation("4.3.3.1.1.1(1)⑤", "b_s", "mm")
def exterior_width(
    b_interior: Array, L_e: Array, t_s: Array, t_w: Array, b_f: Array, overhang: Array
) -> Array:
    """Effective width of the deck over an exterior girder."""
    return b_interior / 2 + minimum(L_e / 8, 6 * t_s + maximum(t_w / 2, b_f / 4), overhang)


@equation("4.3.3.1.1.1(1)①", "f", "MPa")
def staged_stress(M_D1: Array, S_NC: Array, M_D2: Array, S_LT: Array, M_LL: Array, S_ST: Array) -> Array:
    """Stress at one level, tension positive: each stage's moment on the section that carries it."""
    return M_D1 / S_NC + M_D2 / S_LT + M_LL / S_ST


@equation("4.3.3.1.1.1(1)④", "f_deck", "MPa")
def deck_stress(M: Array, n: Array, S_ST: Array) -> Array:
    """Stress at the top of the deck, tension positive, on the short-term section for every load."""
    return M / (n * S_ST)


@equation("4.3.3.1.1.3", "F_yw", "MPa")
def usable_web_strength(F_yw: Array, F_yf: Array) -> Array:
    """A web counts as no more than 20 % stronger than the weaker flange."""
    return minimum(F_yw, 1.2 * F_yf)


@equation("4.3.3.1.1.4", "P_v", "N")
def flange_vertical_force(f: Array, A_f: Array, slope: Array) -> Array:
    """Vertical component of the force in an inclined bottom flange."""
    return f * A_f * slope / sqrt(1 + slope**2)


@equation("4.3.3.1.1.7", unit="MPa")
def deck_uncracked(f_deck: Array, phi: Array, f_r: Array) -> Comparison:
    """Above this tension the deck needs the minimum reinforcement."""
    return at_most(f_deck, phi * f_r)


@equation("4.3.3.1.1.7", unit="mm²")
def deck_reinforcement(A_rs: Array, b_s: Array, t_s: Array) -> Comparison:
    """Longitudinal bars of at least 1 % of the deck."""
    return at_least(A_rs, 0.01 * b_s * t_s)


@equation("4.3.3.1.1.7", unit="MPa")
def deck_bar_strength(F_yrs: Array) -> Comparison:
    """Least yield strength of those bars."""
    return at_least(F_yrs, 400)


@equation("4.3.3.1.1.7", unit="mm")
def deck_bar_size(d_b: Array) -> Comparison:
    """Those bars are D19 or smaller."""
    return at_most(d_b, 19.1)


@equation("4.3.3.1.1.7", unit="mm")
def deck_bar_spacing(s: Array) -> Comparison:
    """Greatest spacing of those bars."""
    return at_most(s, 300)


@equation("4.3-113", unit="MPa")
def net_section(f_t: Array, A_n: Array, A_g: Array, F_u: Array, F_yt: Array) -> Comparison:
    """Gross stress in a tension flange with holes."""
    return at_most(f_t, minimum(0.84 * (A_n / A_g) * F_u, F_yt))
