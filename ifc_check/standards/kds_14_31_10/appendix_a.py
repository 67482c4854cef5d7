"""Appendix A: straight sections with compact or noncompact webs, in hogging or noncomposite.

Where it repeats an equation of 4.3.3.1.8 (λ_f, λ_pf, L_p, C_b, r_t), that one is used.
"""

from math import pi

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    branches,
    equation,
    maximum,
    minimum,
    sqrt,
)

ROLLED_FLANGE_COEFFICIENT = 0.76


@equation("4.3-144")
def web_qualifies(D_c: Array, t_w: Array, lambda_rw: Array) -> Comparison:
    """The web is not slender. With λ_rw from 4.3-123b this also meets A.1-1."""
    return at_most(2 * D_c / t_w, lambda_rw)


@equation("4.3-145")
def flanges_qualify(I_yc: Array, I_yt: Array) -> Comparison:
    """The compression flange is not much the smaller."""
    return at_least(I_yc / I_yt, 0.3)


@equation("A.1.1-1", unit="N·mm")
def compression_flange(M_u: Array, f_l: Array, S_xc: Array, phi_f: Array, M_nc: Array) -> Comparison:
    """A discretely braced compression flange."""
    return at_most(M_u + f_l * S_xc / 3, phi_f * M_nc)


@equation("A.1.2-1", unit="N·mm")
def tension_flange(M_u: Array, f_l: Array, S_xt: Array, phi_f: Array, M_nt: Array) -> Comparison:
    """A discretely braced tension flange."""
    return at_most(M_u + f_l * S_xt / 3, phi_f * M_nt)


@equation("A.1.3-1", unit="N·mm")
def braced_compression_flange(M_u: Array, phi_f: Array, R_pc: Array, M_yc: Array) -> Comparison:
    """A continuously braced compression flange."""
    return at_most(M_u, phi_f * R_pc * M_yc)


@equation("A.1.4-1", unit="N·mm")
def braced_tension_flange(M_u: Array, phi_f: Array, R_pt: Array, M_yt: Array) -> Comparison:
    """A continuously braced tension flange."""
    return at_most(M_u, phi_f * R_pt * M_yt)


@equation("A.2.1-1")
def compact_web(D_cp: Array, t_w: Array, lambda_pw: Array) -> Comparison:
    """Whether the web lets the section reach its plastic moment."""
    return at_most(2 * D_cp / t_w, lambda_pw)


@equation("A.2.1-2", "lambda_pw")
def compact_web_limit(
    E: Array, F_yc: Array, M_p: Array, R_h: Array, M_y: Array, lambda_rw: Array, D_cp: Array, D_c: Array
) -> Array:
    """Compact limit on 2 D_cp / t_w."""
    return minimum(sqrt(E / F_yc) / (0.54 * M_p / (R_h * M_y) - 0.09) ** 2, lambda_rw * D_cp / D_c)


@equation("A.2.1-3", "lambda_rw")
def noncompact_web_limit(E: Array, F_yc: Array) -> Array:
    """Noncompact limit on 2 D_c / t_w."""
    return 5.7 * sqrt(E / F_yc)


@equation("A.2.1-4", "R_p")
def compact_plastification(M_p: Array, M_yf: Array) -> Array:
    """R_pc of a compact web; with M_yt it is R_pt of A.2.1-5."""
    return M_p / M_yf


@equation("A.2.2-2", "lambda_w")
def web_slenderness(D_c: Array, t_w: Array) -> Array:
    """Elastic slenderness of the web."""
    return 2 * D_c / t_w


@equation("A.2.2-4", "R_p")
def noncompact_plastification(
    M_p: Array, M_yf: Array, R_h: Array, lambda_w: Array, lambda_pwc: Array, lambda_rw: Array
) -> Array:
    """R_pc of a noncompact web; with M_yt it is R_pt of A.2.2-5."""
    return (
        minimum(1 - (1 - R_h * M_yf / M_p) * (lambda_w - lambda_pwc) / (lambda_rw - lambda_pwc), 1)
        * M_p
        / M_yf
    )


@equation("A.2.2-6", "lambda_pwc")
def elastic_compact_limit(lambda_pw: Array, D_c: Array, D_cp: Array, lambda_rw: Array) -> Array:
    """Compact limit on 2 D_c / t_w."""
    return minimum(lambda_pw * D_c / D_cp, lambda_rw)


def plastification(
    M_yf: Array,
    M_y: Array,
    M_p: Array,
    R_h: Array,
    D_c: Array,
    D_cp: Array,
    t_w: Array,
    E: Array,
    F_yc: Array,
) -> Array:
    """R_pc or R_pt, for the flange that yields at M_yf."""
    lambda_rw = noncompact_web_limit(E, F_yc)
    lambda_pw = compact_web_limit(E, F_yc, M_p, R_h, M_y, lambda_rw, D_cp, D_c)
    return branches(
        (compact_web(D_cp, t_w, lambda_pw).utilisation <= 1, lambda: compact_plastification(M_p, M_yf)),
        otherwise=lambda: noncompact_plastification(
            M_p,
            M_yf,
            R_h,
            web_slenderness(D_c, t_w),
            elastic_compact_limit(lambda_pw, D_c, D_cp, lambda_rw),
            lambda_rw,
        ),
    )


@equation("A.3.2", "F_yr", "MPa")
def residual_yield(F_yc: Array, R_h: Array, F_yt: Array, S_xt: Array, S_xc: Array, F_yw: Array) -> Array:
    """Compression-flange stress at the onset of yield anywhere in the section."""
    return maximum(minimum(0.7 * F_yc, R_h * F_yt * S_xt / S_xc, F_yw), 0.5 * F_yc)


@equation("A.3.2-1", "M_nc", "N·mm")
def compact_flange_moment(R_pc: Array, M_yc: Array) -> Array:
    """Local buckling strength with a compact flange."""
    return R_pc * M_yc


@equation("A.3.2-2", "M_nc", "N·mm")
def noncompact_flange_moment(
    lambda_f: Array, lambda_pf: Array, lambda_rf: Array, F_yr: Array, S_xc: Array, R_pc: Array, M_yc: Array
) -> Array:
    """Local buckling strength with a noncompact flange."""
    return (
        (1 - (1 - F_yr * S_xc / (R_pc * M_yc)) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf))
        * R_pc
        * M_yc
    )


@equation("A.3.2-5", "lambda_rf")
def noncompact_flange_limit(E: Array, k_c: Array, F_yr: Array) -> Array:
    """Slenderness limit of a noncompact flange."""
    return 0.95 * sqrt(E * k_c / F_yr)


@equation("A.3.2-6", "k_c")
def flange_coefficient(D: Array, t_w: Array) -> Array:
    """Local buckling coefficient of a built-up section's flange."""
    return minimum(maximum(4 / sqrt(D / t_w), 0.35), 0.76)


@equation("A.3.3-1", "M_nc", "N·mm")
def short_length_moment(R_pc: Array, M_yc: Array) -> Array:
    """Lateral-torsional strength up to L_p."""
    return R_pc * M_yc


@equation("A.3.3-2", "M_nc", "N·mm")
def inelastic_moment(
    C_b: Array, L_b: Array, L_p: Array, L_r: Array, F_yr: Array, S_xc: Array, R_pc: Array, M_yc: Array
) -> Array:
    """Lateral-torsional strength from L_p to L_r."""
    return minimum(C_b * (1 - (1 - F_yr * S_xc / (R_pc * M_yc)) * (L_b - L_p) / (L_r - L_p)), 1) * R_pc * M_yc


@equation("A.3.3-3", "M_nc", "N·mm")
def elastic_moment(F_cr: Array, S_xc: Array, R_pc: Array, M_yc: Array) -> Array:
    """Lateral-torsional strength beyond L_r."""
    return minimum(F_cr * S_xc, R_pc * M_yc)


@equation("A.3.3-5", "L_r", "mm")
def inelastic_length(r_t: Array, E: Array, F_yr: Array, J: Array, S_xc: Array, h: Array) -> Array:
    """The unbraced length beyond which buckling is elastic."""
    return (
        1.95
        * r_t
        * E
        / F_yr
        * sqrt(J / (S_xc * h))
        * sqrt(1 + sqrt(1 + 6.76 * (F_yr / E * S_xc * h / J) ** 2))
    )


@equation("A.3.3-8", "F_cr", "MPa")
def elastic_buckling_stress(
    C_b: Array, E: Array, L_b: Array, r_t: Array, J: Array, S_xc: Array, h: Array
) -> Array:
    """Elastic lateral-torsional buckling stress, with St Venant torsion."""
    return C_b * pi**2 * E / (L_b / r_t) ** 2 * sqrt(1 + 0.078 * J / (S_xc * h) * (L_b / r_t) ** 2)


@equation("A.3.3-9", "J", "mm⁴")
def torsion_constant(D: Array, t_w: Array, b_fc: Array, t_fc: Array, b_ft: Array, t_ft: Array) -> Array:
    """St Venant torsion constant."""
    return (
        D * t_w**3 / 3
        + b_fc * t_fc**3 / 3 * (1 - 0.63 * t_fc / b_fc)
        + b_ft * t_ft**3 / 3 * (1 - 0.63 * t_ft / b_ft)
    )


@equation("A.4-1", "M_nt", "N·mm")
def tension_moment(R_pt: Array, M_yt: Array) -> Array:
    """Strength by yield of the tension flange."""
    return R_pt * M_yt
