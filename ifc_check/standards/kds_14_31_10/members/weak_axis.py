"""I-shapes and channels about the weak axis, 4.3.2.1.1.6."""

from ifc_check.standards.equation import Array, equation, minimum
from ifc_check.standards.kds_14_31_10.members.plates import Slenderness


@equation("4.3-37", "M_n", "N·mm")
def plastic_moment(F_y: Array, Z_y: Array, S_y: Array) -> Array:
    """Yielding."""
    return minimum(F_y * Z_y, 1.6 * F_y * S_y)


@equation("4.3-38", "M_n", "N·mm")
def noncompact_flange(
    M_p: Array, F_y: Array, S_y: Array, lambda_f: Array, lambda_pf: Array, lambda_rf: Array
) -> Array:
    """Local buckling of a noncompact flange."""
    return M_p - (M_p - 0.7 * F_y * S_y) * (lambda_f - lambda_pf) / (lambda_rf - lambda_pf)


@equation("4.3-39", "M_n", "N·mm")
def slender_flange(F_cr: Array, S_y: Array) -> Array:
    """Local buckling of a slender flange."""
    return F_cr * S_y


@equation("4.3-40", "F_cr", "MPa")
def slender_flange_stress(E: Array, lambda_f: Array) -> Array:
    """λ is the outstand over its thickness: half the flange of an I-shape, and all that of a channel."""
    return 0.69 * E / lambda_f**2


def flexural_strength(E: float, F_y: float, Z_y: float, S_y: float, flange: Slenderness) -> Array:
    M_p = plastic_moment(F_y, Z_y, S_y)
    if flange.is_slender:
        # At the lower limit of a welded flange, 4.3-40 would give more than 4.3-38 does.
        return slender_flange(minimum(slender_flange_stress(E, flange.ratio), 0.7 * F_y), S_y)
    return M_p if flange.is_compact else noncompact_flange(M_p, F_y, S_y, *flange.terms)
