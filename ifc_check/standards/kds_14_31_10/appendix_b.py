"""Appendix B: plastic and yield moments, the compressed web, and webs under concentrated loads."""

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    branches,
    equation,
    maximum,
    sqrt,
)


@equation("B.1", "D_p", "mm")
def plastic_axis_depth(D_t: Array, y_p: Array) -> Array:
    """Depth of the plastic axis, which balances the plastic forces at y_p above the soffit."""
    return D_t - y_p


@equation("B.1", "M_p", "N·mm")
def plastic_moment(M_deck: Array, M_top: Array, M_web: Array, M_bottom: Array) -> Array:
    """Moments about that axis of the plastic forces in the deck or its bars, the flanges and the web."""
    return M_deck + M_top + M_web + M_bottom


@equation("B.2.2-1", "M_AD", "N·mm")
def added_moment(F_yf: Array, M_D1: Array, S_NC: Array, M_D2: Array, S_LT: Array, S_ST: Array) -> Array:
    """Moment on the short-term section that takes a flange from its permanent stress to yield."""
    return (F_yf - M_D1 / S_NC - M_D2 / S_LT) * S_ST


@equation("B.2.2-2", "M_y", "N·mm")
def yield_moment(M_D1: Array, M_D2: Array, M_AD: Array) -> Array:
    """Total moment when that flange yields."""
    return M_D1 + M_D2 + M_AD


@equation("B.3.1-1", "D_c", "mm")
def compressed_depth(f_c: Array, f_t: Array, d: Array, t_fc: Array) -> Array:
    """Depth of web in compression, from the compression f_c and the tension f_t at the steel's faces."""
    return maximum(f_c / (f_c + f_t) * d - t_fc, 0)


@equation("B.5.2-1", unit="N")
def web_yielding(R_u: Array, phi_b: Array, R_n: Array) -> Comparison:
    """Local yielding of a web with no bearing stiffener."""
    return at_most(R_u, phi_b * R_n)


@equation("B.5.2-2", "R_n", "N")
def interior_yield_strength(k: Array, N: Array, F_yw: Array, t_w: Array) -> Array:
    """More than the girder's depth from its end."""
    return (5 * k + N) * F_yw * t_w


@equation("B.5.2-3", "R_n", "N")
def end_yield_strength(k: Array, N: Array, F_yw: Array, t_w: Array) -> Array:
    """Nearer to the end."""
    return (2.5 * k + N) * F_yw * t_w


def yield_strength(from_end: Array, d: Array, k: Array, N: Array, F_yw: Array, t_w: Array) -> Array:
    return branches(
        (from_end > d, lambda: interior_yield_strength(k, N, F_yw, t_w)),
        otherwise=lambda: end_yield_strength(k, N, F_yw, t_w),
    )


@equation("B.5.2", unit="mm")
def end_bearing_length(N: Array, k: Array) -> Comparison:
    """Least length of an end bearing."""
    return at_least(N, k)


@equation("B.5.3-1", unit="N")
def web_crippling(R_u: Array, phi_w: Array, R_n: Array) -> Comparison:
    """Crippling of a web with no bearing stiffener."""
    return at_most(R_u, phi_w * R_n)


@equation("B.5.3-2", "R_n", "N")
def interior_crippling(N: Array, d: Array, t_w: Array, t_f: Array, E: Array, F_yw: Array) -> Array:
    """At least half the girder's depth from its end."""
    return 0.8 * t_w**2 * (1 + 3 * (N / d) * (t_w / t_f) ** 1.5) * sqrt(E * F_yw * t_f / t_w)


@equation("B.5.3-3", "R_n", "N")
def short_end_crippling(N: Array, d: Array, t_w: Array, t_f: Array, E: Array, F_yw: Array) -> Array:
    """Nearer to the end, on a bearing of up to 0.2 d."""
    return 0.4 * t_w**2 * (1 + 3 * (N / d) * (t_w / t_f) ** 1.5) * sqrt(E * F_yw * t_f / t_w)


@equation("B.5.3-4", "R_n", "N")
def long_end_crippling(N: Array, d: Array, t_w: Array, t_f: Array, E: Array, F_yw: Array) -> Array:
    """Nearer to the end, on a longer bearing."""
    return 0.4 * t_w**2 * (1 + (4 * N / d - 0.2) * (t_w / t_f) ** 1.5) * sqrt(E * F_yw * t_f / t_w)


def crippling_strength(
    from_end: Array, N: Array, d: Array, t_w: Array, t_f: Array, E: Array, F_yw: Array
) -> Array:
    return branches(
        (from_end >= d / 2, lambda: interior_crippling(N, d, t_w, t_f, E, F_yw)),
        (0.2 * d >= N, lambda: short_end_crippling(N, d, t_w, t_f, E, F_yw)),
        otherwise=lambda: long_end_crippling(N, d, t_w, t_f, E, F_yw),
    )
