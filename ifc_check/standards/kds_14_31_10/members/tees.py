"""Tees and double angles, loaded in their plane of symmetry: 4.3.2.1.1.9."""

from math import pi

from ifc_check.standards.equation import Array, equation, minimum, sqrt
from ifc_check.standards.kds_14_31_10.members.plates import Slenderness


@equation("4.3-50", "M_n", "N·mm")
def yielding(M_p: Array) -> Array:
    """Yielding."""
    return M_p


@equation("4.3-51", "M_p", "N·mm")
def stem_in_tension(F_y: Array, Z_x: Array, M_y: Array) -> Array:
    """Plastic moment with the stem, or the web legs, in tension."""
    return minimum(F_y * Z_x, 1.6 * M_y)


@equation("4.3-52", "M_p", "N·mm")
def stem_in_compression(F_y: Array, S_x: Array) -> Array:
    """The yield moment, with a tee's stem in compression."""
    return F_y * S_x


@equation("4.3.2.1.1.9(1)", "M_p", "N·mm")
def web_legs_in_compression(M_y: Array) -> Array:
    """Of a double angle with its web legs in compression."""
    return 1.5 * M_y


@equation("4.3-53", "M_n", "N·mm")
def lateral_buckling(E: Array, I_y: Array, G: Array, J: Array, L_b: Array, B: Array) -> Array:
    """Lateral-torsional buckling. It has no Cb."""
    return pi * sqrt(E * I_y * G * J) / L_b * (B + sqrt(1 + B**2))


@equation("4.3-54", "B")
def asymmetry(sign: Array, d: Array, L_b: Array, I_y: Array, J: Array) -> Array:
    """The sign is negative with the tip of the stem in compression."""
    return sign * 2.3 * (d / L_b) * sqrt(I_y / J)


@equation("4.3-56", "M_n", "N·mm")
def noncompact_flange(
    M_p: Array, F_y: Array, S_xc: Array, M_y: Array, lambda_f: Array, lambda_pf: Array, lambda_rf: Array
) -> Array:
    """Local buckling of a noncompact flange."""
    return minimum(
        M_p - (M_p - 0.7 * F_y * S_xc) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf), 1.6 * M_y
    )


@equation("4.3-57", "M_n", "N·mm")
def slender_flange(E: Array, S_xc: Array, lambda_f: Array) -> Array:
    """Local buckling of a slender flange."""
    return 0.7 * E * S_xc / lambda_f**2


@equation("4.3-58", "M_n", "N·mm")
def stem_buckling(F_cr: Array, S_x: Array) -> Array:
    """Local buckling of a stem in compression."""
    return F_cr * S_x


@equation("4.3-59", "F_cr", "MPa")
def compact_stem_stress(F_y: Array) -> Array:
    """Of a compact stem."""
    return F_y


@equation("4.3-60", "F_cr", "MPa")
def noncompact_stem_stress(lambda_w: Array, F_y: Array, E: Array) -> Array:
    """Of a noncompact stem, whose λ is d/tw."""
    return (1.43 - 0.515 * lambda_w * sqrt(F_y / E)) * F_y


@equation("4.3-61", "F_cr", "MPa")
def slender_stem_stress(E: Array, lambda_w: Array) -> Array:
    """Of a slender stem."""
    return 1.52 * E / lambda_w**2


def flange_strength(E: float, F_y: float, M_p: Array, M_y: float, S_xc: float, flange: Slenderness) -> Array:
    if flange.is_slender:
        return slender_flange(E, S_xc, flange.ratio)
    return M_p if flange.is_compact else noncompact_flange(M_p, F_y, S_xc, M_y, *flange.terms)


def stem_strength(E: float, F_y: float, S_x: float, stem: Slenderness) -> Array:
    if stem.is_slender:
        return stem_buckling(slender_stem_stress(E, stem.ratio), S_x)
    F_cr = compact_stem_stress(F_y) if stem.is_compact else noncompact_stem_stress(stem.ratio, F_y, E)
    return stem_buckling(F_cr, S_x)
