"""Web bend-buckling and the flange-strength reduction factors: 4.3.3.1.1.9 and 4.3.3.1.1.10."""

from ifc_check.standards.equation import (
    Array,
    Comparison,
    Mask,
    at_most,
    branches,
    equation,
    maximum,
    minimum,
    sqrt,
)

K_BOTH_EDGES_COMPRESSED = 7.2


@equation("4.3-114", "F_crw", "MPa")
def bend_buckling_stress(
    E: Array, k: Array, D: Array, t_w: Array, R_h: Array, F_yc: Array, F_yw: Array
) -> Array:
    """Bend-buckling strength of the web."""
    return minimum(0.9 * E * k / (D / t_w) ** 2, R_h * F_yc, F_yw / 0.7)


@equation("4.3-115", "k")
def unstiffened_coefficient(D_c: Array, D: Array) -> Array:
    """Bend-buckling coefficient with no longitudinal stiffener."""
    return 9 / (D_c / D) ** 2


@equation("4.3-116", "k")
def far_stiffener_coefficient(d_s: Array, D_c: Array, D: Array) -> Array:
    """With a stiffener at 0.4 D_c or more from the compression flange."""
    return maximum(5.17 / (d_s / D) ** 2, 9 / (D_c / D) ** 2)


@equation("4.3-117", "k")
def near_stiffener_coefficient(d_s: Array, D_c: Array, D: Array) -> Array:
    """With a stiffener nearer to the compression flange."""
    return 11.64 / ((D_c - d_s) / D) ** 2


def bend_buckling_coefficient(D_c: Array, D: Array, stiffened: Mask, d_s: Array) -> Array:
    return branches(
        (D_c >= D, lambda: K_BOTH_EDGES_COMPRESSED),
        (stiffened & (d_s >= 0.4 * D_c), lambda: far_stiffener_coefficient(d_s, D_c, D)),
        (stiffened, lambda: near_stiffener_coefficient(d_s, D_c, D)),
        otherwise=lambda: unstiffened_coefficient(D_c, D),
    )


@equation("4.3-118", "R_h")
def hybrid_factor(beta: Array, rho: Array) -> Array:
    """Reduction for a web that yields before the flanges."""
    return (12 + beta * (3 * rho - rho**3)) / (12 + 2 * beta)


@equation("4.3-119", "beta")
def hybrid_area_ratio(D_n: Array, t_w: Array, A_fn: Array) -> Array:
    """Web to flange area, on the side farther from the neutral axis."""
    return 2 * D_n * t_w / A_fn


@equation("4.3.3.1.1.10(1)", "rho")
def hybrid_strength_ratio(F_yw: Array, f_n: Array) -> Array:
    """Web strength over the stress on that side at first yield."""
    return minimum(F_yw / f_n, 1)


@equation("4.3-120")
def web_not_slender(D_c: Array, t_w: Array, lambda_rw: Array) -> Comparison:
    """A compact or noncompact web sheds no load."""
    return at_most(2 * D_c / t_w, lambda_rw)


@equation("4.3-121", "R_b")
def stiffened_shedding_factor(D_c: Array, D: Array, t_w: Array, a_wc: Array, lambda_rwD: Array) -> Array:
    """Load shedding with a longitudinal stiffener within 0.76 D_c of the compression flange."""
    return minimum(1.07 - 0.12 * D_c / D - a_wc / (1200 + 300 * a_wc) * (D / t_w - lambda_rwD), 1)


@equation("4.3-122", "R_b")
def shedding_factor(D_c: Array, t_w: Array, a_wc: Array, lambda_rw: Array) -> Array:
    """Load shedding from a slender web to the compression flange."""
    return minimum(1 - a_wc / (1200 + 300 * a_wc) * (2 * D_c / t_w - lambda_rw), 1)


@equation("4.3-123a", "lambda_rw")
def stiffened_web_limit(D_c: Array, D: Array, lambda_rwD: Array) -> Array:
    """Noncompact limit of a longitudinally stiffened web."""
    return 2 * D_c / D * lambda_rwD


@equation("4.3-123b", "lambda_rw")
def web_limit(a_wc: Array, E: Array, F_yc: Array) -> Array:
    """Noncompact limit of a web with no longitudinal stiffener."""
    return minimum(maximum(3.1 + 5.0 / a_wc, 4.6), 5.7) * sqrt(E / F_yc)


@equation("4.3-124a", "lambda_rwD")
def homogeneous_depth_limit(E: Array, k: Array, F_yc: Array) -> Array:
    """Limit on D/t_w of a stiffened homogeneous section."""
    return 0.95 * sqrt(E * k / F_yc)


@equation("4.3-124b", "lambda_rwD")
def hybrid_depth_limit(D_c: Array, D: Array, E: Array, F_yc: Array) -> Array:
    """Limit on D/t_w of a stiffened hybrid section."""
    return 1 / (2 * D_c / D) * 5.7 * sqrt(E / F_yc)


@equation("4.3-125a", "a_wc")
def web_area_ratio(D_c: Array, t_w: Array, b_fc: Array, t_fc: Array) -> Array:
    """Twice the compressed web over the compression flange."""
    return 2 * D_c * t_w / (b_fc * t_fc)


@equation("4.3-125b", "a_wc")
def composite_web_area_ratio(
    D_c: Array,
    t_w: Array,
    b_fc: Array,
    t_fc: Array,
    b_s: Array,
    t_s: Array,
    f_DC1: Array,
    F_yc: Array,
    n: Array,
) -> Array:
    """The same for a stiffened composite section in sagging, where part of the deck helps the flange."""
    return 2 * D_c * t_w / (b_fc * t_fc + b_s * t_s * (1 - f_DC1 / F_yc) / (3 * n))
