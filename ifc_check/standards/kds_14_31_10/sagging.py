"""Strength of composite sections in sagging: 4.3.3.1.6.2(2) and 4.3.3.1.7."""

from ifc_check.standards.equation import Array, Comparison, Mask, at_most, branches, equation, minimum, sqrt

COMPACT_STRENGTH = 460.0
HIGH_STRENGTH = 690.0


@equation("4.3-143")
def compact_web(D_cp: Array, t_w: Array, E: Array, F_yc: Array) -> Comparison:
    """Web slenderness of a compact section."""
    return at_most(2 * D_cp / t_w, 3.76 * sqrt(E / F_yc))


@equation("4.3-146", unit="N·mm")
def compact_flexure(M_u: Array, f_l: Array, S_xt: Array, phi_f: Array, M_n: Array) -> Comparison:
    """Strength of a compact section."""
    return at_most(M_u + f_l * S_xt / 3, phi_f * M_n)


@equation("4.3-147", "M_n", "N·mm")
def full_plastic(M_p: Array) -> Array:
    """With the plastic axis in the top tenth of the depth."""
    return M_p


@equation("4.3-148", "M_n", "N·mm")
def reduced_plastic(M_p: Array, D_p: Array, D_t: Array) -> Array:
    """With a deeper plastic axis."""
    return M_p * (1.07 - 0.7 * D_p / D_t)


@equation("4.3-149", "M_n", "N·mm")
def full_plastic_690(M_p: Array) -> Array:
    """690 MPa flanges, with the plastic axis in the top tenth."""
    return M_p


@equation("4.3-150", "M_n", "N·mm")
def reduced_plastic_690(M_p: Array, D_p: Array, D_t: Array) -> Array:
    """690 MPa flanges, with the plastic axis in the second tenth."""
    return M_p * (1.19 - 1.9 * D_p / D_t)


@equation("4.3-151", "M_n", "N·mm")
def deep_plastic_690(M_p: Array, D_p: Array, D_t: Array) -> Array:
    """690 MPa flanges, with a deeper plastic axis."""
    return M_p * (1.0 - 0.95 * D_p / D_t)


def compact_moment(M_p: Array, D_p: Array, D_t: Array, high_strength: Mask) -> Array:
    return branches(
        (high_strength & (D_p <= 0.1 * D_t), lambda: full_plastic_690(M_p)),
        (high_strength & (D_p <= 0.2 * D_t), lambda: reduced_plastic_690(M_p, D_p, D_t)),
        (high_strength, lambda: deep_plastic_690(M_p, D_p, D_t)),
        (D_p <= 0.1 * D_t, lambda: full_plastic(M_p)),
        otherwise=lambda: reduced_plastic(M_p, D_p, D_t),
    )


@equation("4.3-152", "M_n", "N·mm")
def continuous_moment(M_n: Array, R_h: Array, M_y: Array) -> Array:
    """The cap on every continuous girder."""
    return minimum(M_n, 1.3 * R_h * M_y)


@equation("4.3-153", unit="MPa")
def noncompact_compression(f_bu: Array, phi_f: Array, F_nc: Array) -> Comparison:
    """Compression flange of a noncompact section."""
    return at_most(f_bu, phi_f * F_nc)


@equation("4.3-154", unit="MPa")
def noncompact_tension(f_bu: Array, f_l: Array, phi_f: Array, F_nt: Array) -> Comparison:
    """Tension flange of a noncompact section."""
    return at_most(f_bu + f_l / 3, phi_f * F_nt)


@equation("4.3.3.1.7.2(1)", unit="MPa")
def deck_compression(f_deck: Array, f_ck: Array) -> Comparison:
    """Factored compression in the deck of a noncompact section."""
    return at_most(f_deck, 0.6 * f_ck)


@equation("4.3-155", "F_nc", "MPa")
def compression_strength(R_b: Array, R_h: Array, F_yc: Array) -> Array:
    """Strength of a compression flange that the deck holds."""
    return R_b * R_h * F_yc


@equation("4.3-156", "F_nt", "MPa")
def tension_strength(R_h: Array, F_yt: Array) -> Array:
    """Strength of the tension flange."""
    return R_h * F_yt


@equation("4.3-157", unit="mm")
def ductility_690(D_p: Array, D_t: Array) -> Comparison:
    """Depth of the plastic axis with 690 MPa flanges."""
    return at_most(D_p, 0.3 * D_t)


@equation("4.3-158", unit="mm")
def ductility(D_p: Array, D_t: Array) -> Comparison:
    """Depth of the plastic axis, so that the deck does not crush early."""
    return at_most(D_p, 0.42 * D_t)
