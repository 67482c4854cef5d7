"""Flange lateral bending, 4.3.3.1.1.6.

The clause leaves the first-order moments to analysis. Here a flange is a continuous beam over its braces.
"""

from ifc_check.standards.equation import Array, Comparison, at_most, equation, maximum, sqrt

# At and beyond the buckling stress the amplifier has no meaning. This floor keeps it finite, so that the
# flange fails instead of going unchecked.
LEAST_MARGIN = 0.001


@equation("4.3.3.1.1.6", "W", "N/mm")
def flange_wind_load(p: Array, d: Array) -> Array:
    """Wind on half the girder's depth goes to the flange (KDS 24 10 11, 4.6.8.1)."""
    return p * d / 2


@equation("4.3.3.1.1.6", "F_l", "N/mm")
def bracket_force(w: Array, reach: Array, depth: Array) -> Array:
    """Lateral pull on a flange from a load at the tip of overhang brackets of that reach and depth."""
    return w * reach / depth


@equation("4.3.3.1.1.6", "M_l", "N·mm")
def moment_between_braces(W: Array, P: Array, L_b: Array) -> Array:
    """Lateral moment from a line load, and a point load at mid-length."""
    return W * L_b**2 / 10 + P * L_b / 8


@equation("4.3.3.1.1.6", "M_l", "N·mm")
def curvature_moment(M: Array, L_b: Array, R: Array, D: Array) -> Array:
    """Lateral moment from the radial component of a curved flange's force, for a moment of size M."""
    return M * L_b**2 / (10 * R * D)


@equation("4.3.3.1.1.6", "f_l1", "MPa")
def first_order_stress(M_l: Array, b_f: Array, t_f: Array) -> Array:
    """Stress at the flange tips."""
    return 6 * M_l / (t_f * b_f**2)


@equation("4.3-108", unit="MPa")
def lateral_stress_limit(f_l: Array, F_yf: Array) -> Comparison:
    """Greatest lateral bending stress in a discretely braced flange."""
    return at_most(f_l, 0.6 * F_yf)


@equation("4.3-109", unit="mm")
def first_order_by_stress(
    L_b: Array, L_p: Array, C_b: Array, R_b: Array, f_bu: Array, F_yc: Array
) -> Comparison:
    """Up to this length the first-order stress needs no amplification."""
    return at_most(L_b, 1.2 * L_p * sqrt(C_b * R_b / (f_bu / F_yc)))


@equation("4.3-110", unit="mm")
def first_order_by_moment(
    L_b: Array, L_p: Array, C_b: Array, R_b: Array, M_u: Array, M_yc: Array
) -> Comparison:
    """The same limit in moments, for Appendix A."""
    return at_most(L_b, 1.2 * L_p * sqrt(C_b * R_b / (M_u / M_yc)))


@equation("4.3-111", "f_l", "MPa")
def amplified_by_stress(f_l1: Array, f_bu: Array, F_cr: Array) -> Array:
    """Second-order lateral stress in a compression flange."""
    return maximum(0.85 / maximum(1 - f_bu / F_cr, LEAST_MARGIN) * f_l1, f_l1)


@equation("4.3-112", "f_l", "MPa")
def amplified_by_moment(f_l1: Array, M_u: Array, F_cr: Array, S_xc: Array) -> Array:
    """The same in moments, for Appendix A."""
    return maximum(0.85 / maximum(1 - M_u / (F_cr * S_xc), LEAST_MARGIN) * f_l1, f_l1)
