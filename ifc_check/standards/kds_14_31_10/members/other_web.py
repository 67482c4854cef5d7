"""I-shapes with unequal flanges or a web that is not compact, about the strong axis: 4.3.2.1.1.4 and 5."""

from math import pi

from ifc_check.standards.equation import Array, OutOfRange, equation, maximum, minimum, sqrt
from ifc_check.standards.kds_14_31_10.members.compact_web import (
    Beam,
    buckling_stress,
    inelastic_length,
    slender_flange,
)


@equation("4.3-11", "M_n", "N·mm")
def compression_flange_yield(R_pc: Array, F_y: Array, S_xc: Array) -> Array:
    """Yielding of the compression flange."""
    return R_pc * F_y * S_xc


@equation("4.3-12", "M_n", "N·mm")
def inelastic_buckling(
    C_b: Array, M_pc: Array, F_L: Array, S_xc: Array, L_b: Array, L_p: Array, L_r: Array
) -> Array:
    """Inelastic lateral-torsional buckling. M_pc is Rpc·Myc."""
    return minimum(C_b * (M_pc - (M_pc - F_L * S_xc) * (L_b - L_p) / (L_r - L_p)), M_pc)


@equation("4.3-13", "M_n", "N·mm")
def elastic_buckling(F_cr: Array, S_xc: Array, M_pc: Array) -> Array:
    """Elastic lateral-torsional buckling."""
    return minimum(F_cr * S_xc, M_pc)


@equation("4.3-16", "F_L", "MPa")
def onset_of_yield(F_y: Array, S_xt: Array, S_xc: Array) -> Array:
    """Stress in the compression flange at first yield, with residual stress."""
    return maximum(minimum(0.7, S_xt / S_xc), 0.5) * F_y


@equation("4.3-17", "L_p", "mm")
def plastic_length(r_t: Array, E: Array, F_y: Array) -> Array:
    """Longest unbraced length without lateral-torsional buckling."""
    return 1.1 * r_t * sqrt(E / F_y)


@equation("4.3-19", "R_p")
def plastification(M_p: Array, M_y: Array, lambda_w: Array, lambda_pw: Array, lambda_rw: Array) -> Array:
    """Web plastification factor of a noncompact web. 4.3-26 is the same for the tension flange."""
    return minimum(M_p / M_y - (M_p / M_y - 1) * (lambda_w - lambda_pw) / (lambda_rw - lambda_pw), M_p / M_y)


@equation("4.3-20", "r_t", "mm")
def effective_radius(b_fc: Array, h_o: Array, d: Array, a_w: Array, h: Array) -> Array:
    """Radius of gyration for lateral-torsional buckling."""
    return b_fc / sqrt(12 * (h_o / d + a_w * h**2 / (6 * h_o * d)))


@equation("4.3-21", "a_w")
def web_ratio(h_c: Array, t_w: Array, b_fc: Array, t_fc: Array) -> Array:
    """Twice the compressed web, over the compression flange."""
    return h_c * t_w / (b_fc * t_fc)


@equation("4.3-23", "M_n", "N·mm")
def noncompact_flange(
    M_pc: Array, F_L: Array, S_xc: Array, lambda_f: Array, lambda_pf: Array, lambda_rf: Array
) -> Array:
    """Local buckling of a noncompact flange."""
    return M_pc - (M_pc - F_L * S_xc) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf)


@equation("4.3-25", "M_n", "N·mm")
def tension_flange_yield(R_pt: Array, F_y: Array, S_xt: Array) -> Array:
    """Yielding of the tension flange. 4.3-36 is the same, with Rpt = 1."""
    return R_pt * F_y * S_xt


@equation("4.3-28", "M_n", "N·mm")
def slender_web_strength(R_pg: Array, F_cr: Array, S_xc: Array) -> Array:
    """With a slender web. 4.3-27 and 33 are the same, for the other limit states."""
    return R_pg * F_cr * S_xc


@equation("4.3-29", "F_cr", "MPa")
def inelastic_stress(C_b: Array, F_y: Array, L_b: Array, L_p: Array, L_r: Array) -> Array:
    """Inelastic lateral-torsional buckling with a slender web."""
    return minimum(C_b * (F_y - 0.3 * F_y * (L_b - L_p) / (L_r - L_p)), F_y)


@equation("4.3-30", "F_cr", "MPa")
def elastic_stress(C_b: Array, E: Array, L_b: Array, r_t: Array, F_y: Array) -> Array:
    """Elastic lateral-torsional buckling with a slender web."""
    return minimum(C_b * pi**2 * E / (L_b / r_t) ** 2, F_y)


@equation("4.3-31", "L_r", "mm")
def slender_web_length(r_t: Array, E: Array, F_y: Array) -> Array:
    """Longest unbraced length that buckles inelastically, with a slender web."""
    return pi * r_t * sqrt(E / (0.7 * F_y))


@equation("4.3-32", "R_pg")
def load_shedding(a_w: Array, lambda_w: Array, E: Array, F_y: Array) -> Array:
    """Reduction for a slender web, with a_w no more than 10."""
    return minimum(1 - a_w / (1200 + 300 * a_w) * (lambda_w - 5.7 * sqrt(E / F_y)), 1.0)


@equation("4.3-34", "F_cr", "MPa")
def noncompact_flange_stress(F_y: Array, lambda_f: Array, lambda_pf: Array, lambda_rf: Array) -> Array:
    """Local buckling of a noncompact flange on a slender web."""
    return F_y - 0.3 * F_y * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf)


@equation("4.3-35", "F_cr", "MPa")
def slender_flange_stress(E: Array, k_c: Array, lambda_f: Array) -> Array:
    """Local buckling of a slender flange on a slender web."""
    return 0.9 * E * k_c / lambda_f**2


def strength_with_stocky_web(beam: Beam, r_t: Array, flange_share: float) -> Array:
    """`flange_share` is Iyc/Iy."""
    E, F_y, L_b, S_xc, S_xt = beam.E, beam.F_y, beam.L_b, beam.S_xc, beam.S_xt
    small_flange = flange_share <= 0.23

    def R_p(S: float) -> Array:
        M_p = F_y * min(beam.Z_x, 1.6 * S)
        if small_flange:
            return 1.0
        return M_p / (F_y * S) if beam.web.is_compact else plastification(M_p, F_y * S, *beam.web.terms)

    M_pc, F_L = compression_flange_yield(R_p(S_xc), F_y, S_xc), onset_of_yield(F_y, S_xt, S_xc)
    strengths = [M_pc]
    if L_b > (L_p := plastic_length(r_t, E, F_y)):
        J = 0.0 if small_flange else beam.J
        if L_b <= (L_r := inelastic_length(r_t, E, F_L, J, 1.0, S_xc, beam.h_o)):
            strengths.append(inelastic_buckling(beam.C_b, M_pc, F_L, S_xc, L_b, L_p, L_r))
        else:
            F_cr = buckling_stress(beam.C_b, E, L_b, r_t, J, 1.0, S_xc, beam.h_o)
            strengths.append(elastic_buckling(F_cr, S_xc, M_pc))
    if beam.flange.is_slender:
        strengths.append(slender_flange(E, beam.k_c, S_xc, beam.flange.ratio))
    elif not beam.flange.is_compact:
        strengths.append(noncompact_flange(M_pc, F_L, S_xc, *beam.flange.terms))
    if S_xt < S_xc:
        strengths.append(tension_flange_yield(R_p(S_xt), F_y, S_xt))
    return minimum(*strengths)


def strength_with_slender_web(beam: Beam, r_t: Array, a_w: Array) -> Array:
    E, F_y, L_b = beam.E, beam.F_y, beam.L_b
    stresses: list[Array] = [F_y]
    if L_b > (L_r := slender_web_length(r_t, E, F_y)):
        stresses.append(elastic_stress(beam.C_b, E, L_b, r_t, F_y))
    elif L_b > (L_p := plastic_length(r_t, E, F_y)):
        stresses.append(inelastic_stress(beam.C_b, F_y, L_b, L_p, L_r))
    if beam.flange.is_slender:
        stresses.append(slender_flange_stress(E, beam.k_c, beam.flange.ratio))
    elif not beam.flange.is_compact:
        stresses.append(noncompact_flange_stress(F_y, *beam.flange.terms))
    R_pg = load_shedding(minimum(a_w, 10.0), beam.web.ratio, E, F_y)
    if R_pg <= 0:
        raise OutOfRange(f"4.3-32 leaves no strength to a web with hc/tw = {beam.web.ratio:.0f}")
    M_n = slender_web_strength(R_pg, minimum(*stresses), beam.S_xc)
    return minimum(M_n, tension_flange_yield(1.0, F_y, beam.S_xt)) if beam.S_xt < beam.S_xc else M_n
