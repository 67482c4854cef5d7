"""Strength of composite sections in hogging, and of noncomposite sections: 4.3.3.1.8."""

from math import pi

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


@equation("4.3-159", unit="MPa")
def compression_flange(f_bu: Array, f_l: Array, phi_f: Array, F_nc: Array) -> Comparison:
    """A discretely braced compression flange."""
    return at_most(f_bu + f_l / 3, phi_f * F_nc)


@equation("4.3-160", unit="MPa")
def tension_flange(f_bu: Array, f_l: Array, phi_f: Array, F_nt: Array) -> Comparison:
    """A discretely braced tension flange."""
    return at_most(f_bu + f_l / 3, phi_f * F_nt)


@equation("4.3-161", unit="MPa")
def braced_flange(f_bu: Array, phi_f: Array, R_h: Array, F_yf: Array) -> Comparison:
    """A continuously braced flange."""
    return at_most(f_bu, phi_f * R_h * F_yf)


@equation("4.3.3.1.8.2", "F_yr", "MPa")
def residual_yield(F_yc: Array, F_yw: Array) -> Array:
    """Flange stress at the onset of yield, with residual stresses."""
    return maximum(minimum(0.7 * F_yc, F_yw), 0.5 * F_yc)


@equation("4.3-162", "F_nc", "MPa")
def compact_flange_strength(R_b: Array, R_h: Array, F_yc: Array) -> Array:
    """Local buckling strength of a compact flange."""
    return R_b * R_h * F_yc


@equation("4.3-163", "F_nc", "MPa")
def noncompact_flange_strength(
    lambda_f: Array, lambda_pf: Array, lambda_rf: Array, F_yr: Array, R_b: Array, R_h: Array, F_yc: Array
) -> Array:
    """Local buckling strength of a noncompact flange."""
    return (
        (1 - (1 - F_yr / (R_h * F_yc)) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf)) * R_b * R_h * F_yc
    )


@equation("4.3-164", "lambda_f")
def flange_slenderness(b_fc: Array, t_fc: Array) -> Array:
    """Slenderness of the compression flange."""
    return b_fc / (2 * t_fc)


@equation("4.3-165", "lambda_pf")
def compact_flange_limit(E: Array, F_yc: Array) -> Array:
    """Slenderness limit of a compact flange."""
    return 0.38 * sqrt(E / F_yc)


@equation("4.3-166", "lambda_rf")
def noncompact_flange_limit(E: Array, F_yr: Array) -> Array:
    """Slenderness limit of a noncompact flange."""
    return 0.56 * sqrt(E / F_yr)


def local_buckling(
    b_fc: Array, t_fc: Array, E: Array, F_yc: Array, F_yr: Array, R_b: Array, R_h: Array
) -> Array:
    lambda_f, lambda_pf = flange_slenderness(b_fc, t_fc), compact_flange_limit(E, F_yc)
    return branches(
        (lambda_f <= lambda_pf, lambda: compact_flange_strength(R_b, R_h, F_yc)),
        otherwise=lambda: noncompact_flange_strength(
            lambda_f, lambda_pf, noncompact_flange_limit(E, F_yr), F_yr, R_b, R_h, F_yc
        ),
    )


@equation("4.3-167", "F_nc", "MPa")
def short_length_strength(R_b: Array, R_h: Array, F_yc: Array) -> Array:
    """Lateral-torsional strength up to L_p."""
    return R_b * R_h * F_yc


@equation("4.3-168", "F_nc", "MPa")
def inelastic_strength(
    C_b: Array, L_b: Array, L_p: Array, L_r: Array, F_yr: Array, R_b: Array, R_h: Array, F_yc: Array
) -> Array:
    """Lateral-torsional strength from L_p to L_r."""
    return minimum(C_b * (1 - (1 - F_yr / (R_h * F_yc)) * (L_b - L_p) / (L_r - L_p)), 1) * R_b * R_h * F_yc


@equation("4.3-169", "F_nc", "MPa")
def elastic_strength(F_cr: Array, R_b: Array, R_h: Array, F_yc: Array) -> Array:
    """Lateral-torsional strength beyond L_r."""
    return minimum(F_cr, R_b * R_h * F_yc)


@equation("4.3-170", "L_p", "mm")
def plastic_length(r_t: Array, E: Array, F_yc: Array) -> Array:
    """The longest unbraced length that reaches full strength under uniform moment."""
    return 1.0 * r_t * sqrt(E / F_yc)


@equation("4.3-171", "L_r", "mm")
def inelastic_length(r_t: Array, E: Array, F_yr: Array) -> Array:
    """The unbraced length beyond which buckling is elastic."""
    return pi * r_t * sqrt(E / F_yr)


@equation("4.3-172", "C_b")
def no_gradient() -> Array:
    """For a cantilever, a length whose middle is stressed most, or ends with no compression."""
    return 1.0


@equation("4.3-173", "C_b")
def gradient_factor(f_1: Array, f_2: Array) -> Array:
    """Moment gradient factor. Appendix A has the same in moments."""
    return minimum(1.75 - 1.05 * (f_1 / f_2) + 0.3 * (f_1 / f_2) ** 2, 2.3)


@equation("4.3-174", "F_cr", "MPa")
def elastic_buckling_stress(C_b: Array, R_b: Array, E: Array, L_b: Array, r_t: Array) -> Array:
    """Elastic lateral-torsional buckling stress."""
    return C_b * R_b * pi**2 * E / (L_b / r_t) ** 2


@equation("4.3-175", "r_t", "mm")
def effective_radius(b_fc: Array, t_fc: Array, D_c: Array, t_w: Array) -> Array:
    """Radius of gyration of the compression flange and a third of the compressed web."""
    return b_fc / sqrt(12 * (1 + D_c * t_w / (3 * b_fc * t_fc)))


@equation("4.3-176", "f_1", "MPa")
def concave_end_stress(f_0: Array) -> Array:
    """Where the middle lies below the line between the ends."""
    return f_0


@equation("4.3-177", "f_1", "MPa")
def convex_end_stress(f_0: Array, f_mid: Array, f_2: Array) -> Array:
    """Otherwise, the line through the higher end and the middle."""
    return maximum(2 * f_mid - f_2, f_0)


def moment_gradient(f_start: Array, f_mid: Array, f_end: Array, cantilever: Mask = False) -> Array:
    """C_b from the flange's stresses, compression positive, at both braces and midway."""
    f_0, f_2 = minimum(f_start, f_end), maximum(f_start, f_end)

    def f_1() -> Array:
        return branches(
            (2 * f_mid <= f_0 + f_2, lambda: concave_end_stress(f_0)),
            otherwise=lambda: convex_end_stress(f_0, f_mid, f_2),
        )

    return branches(
        (cantilever | (f_2 <= 0) | (f_mid > f_2), lambda: no_gradient()),
        otherwise=lambda: gradient_factor(f_1(), f_2),
    )


def lateral_torsional_buckling(
    L_b: Array, C_b: Array, r_t: Array, E: Array, F_yc: Array, F_yr: Array, R_b: Array, R_h: Array
) -> Array:
    L_p, L_r = plastic_length(r_t, E, F_yc), inelastic_length(r_t, E, F_yr)
    return branches(
        (L_b <= L_p, lambda: short_length_strength(R_b, R_h, F_yc)),
        (L_b <= L_r, lambda: inelastic_strength(C_b, L_b, L_p, L_r, F_yr, R_b, R_h, F_yc)),
        otherwise=lambda: elastic_strength(elastic_buckling_stress(C_b, R_b, E, L_b, r_t), R_b, R_h, F_yc),
    )


@equation("4.3-178", "F_nt", "MPa")
def tension_strength(R_h: Array, F_yt: Array) -> Array:
    """Strength of the tension flange."""
    return R_h * F_yt
