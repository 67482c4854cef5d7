"""Doubly symmetric I-shapes and channels with a compact web, about the strong axis: 4.3.2.1.1.2 and 3."""

from dataclasses import dataclass
from math import pi

from ifc_check.standards.equation import Array, equation, minimum, sqrt
from ifc_check.standards.kds_14_31_10.members.plates import Slenderness


@equation("4.3-2", "M_n", "N·mm")
def plastic_moment(F_y: Array, Z_x: Array) -> Array:
    """Yielding."""
    return F_y * Z_x


@equation("4.3-3", "M_n", "N·mm")
def inelastic_buckling(
    C_b: Array, M_p: Array, F_y: Array, S_x: Array, L_b: Array, L_p: Array, L_r: Array
) -> Array:
    """Inelastic lateral-torsional buckling."""
    return minimum(C_b * (M_p - (M_p - 0.7 * F_y * S_x) * (L_b - L_p) / (L_r - L_p)), M_p)


@equation("4.3-4", "M_n", "N·mm")
def elastic_buckling(F_cr: Array, S_x: Array, M_p: Array) -> Array:
    """Elastic lateral-torsional buckling."""
    return minimum(F_cr * S_x, M_p)


@equation("4.3-5", "F_cr", "MPa")
def buckling_stress(
    C_b: Array, E: Array, L_b: Array, r_ts: Array, J: Array, c: Array, S_x: Array, h_o: Array
) -> Array:
    """Elastic lateral-torsional buckling stress. 4.3-15 is the same, with c = 1."""
    return C_b * pi**2 * E / (L_b / r_ts) ** 2 * sqrt(1 + 0.078 * J * c / (S_x * h_o) * (L_b / r_ts) ** 2)


@equation("4.3-6", "L_p", "mm")
def plastic_length(r_y: Array, E: Array, F_y: Array) -> Array:
    """Longest unbraced length that reaches the plastic moment."""
    return 1.76 * r_y * sqrt(E / F_y)


@equation("4.3-7", "L_r", "mm")
def inelastic_length(r_ts: Array, E: Array, F_L: Array, J: Array, c: Array, S_x: Array, h_o: Array) -> Array:
    """Longest length that buckles inelastically. 4.3-18 is the same. It is arranged to admit J = 0."""
    return (
        1.95 * r_ts * E / F_L
        * sqrt(J * c / (S_x * h_o) + sqrt((J * c / (S_x * h_o)) ** 2 + 6.76 * (F_L / E) ** 2))
    )  # fmt: skip


@equation("4.3-8", "r_ts", "mm")
def effective_radius(I_y: Array, C_w: Array, S_x: Array) -> Array:
    """Effective radius of gyration."""
    return sqrt(sqrt(I_y * C_w) / S_x)


@equation("4.3-8b", "c")
def channel_coefficient(h_o: Array, I_y: Array, C_w: Array) -> Array:
    """It is 1 for an I-shape."""
    return h_o / 2 * sqrt(I_y / C_w)


@equation("4.3-9", "M_n", "N·mm")
def noncompact_flange(
    M_p: Array, F_y: Array, S_x: Array, lambda_f: Array, lambda_pf: Array, lambda_rf: Array
) -> Array:
    """Local buckling of a noncompact flange."""
    return M_p - (M_p - 0.7 * F_y * S_x) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf)


@equation("4.3-10", "M_n", "N·mm")
def slender_flange(E: Array, k_c: Array, S_x: Array, lambda_f: Array) -> Array:
    """Local buckling of a slender flange. 4.3-24 is the same."""
    return 0.9 * E * k_c * S_x / lambda_f**2


@dataclass(frozen=True)
class Beam:
    """What the clauses on strong-axis bending have in common."""

    E: float
    F_y: float
    L_b: float
    C_b: float
    Z_x: float
    S_xc: float
    S_xt: float
    J: float
    h_o: float
    k_c: Array
    flange: Slenderness
    web: Slenderness


def flexural_strength(beam: Beam, I_y: float, C_w: float, r_y: float, is_channel: bool) -> Array:
    E, F_y, L_b, S_x, J, h_o = beam.E, beam.F_y, beam.L_b, beam.S_xc, beam.J, beam.h_o
    M_p = plastic_moment(F_y, beam.Z_x)
    strengths = [M_p]
    if L_b > (L_p := plastic_length(r_y, E, F_y)):
        r_ts = effective_radius(I_y, C_w, S_x)
        c = channel_coefficient(h_o, I_y, C_w) if is_channel else 1.0
        if L_b <= (L_r := inelastic_length(r_ts, E, 0.7 * F_y, J, c, S_x, h_o)):
            strengths.append(inelastic_buckling(beam.C_b, M_p, F_y, S_x, L_b, L_p, L_r))
        else:
            F_cr = buckling_stress(beam.C_b, E, L_b, r_ts, J, c, S_x, h_o)
            strengths.append(elastic_buckling(F_cr, S_x, M_p))
    if beam.flange.is_slender:
        strengths.append(slender_flange(E, beam.k_c, S_x, beam.flange.ratio))
    elif not beam.flange.is_compact:
        strengths.append(noncompact_flange(M_p, F_y, S_x, *beam.flange.terms))
    return minimum(*strengths)
