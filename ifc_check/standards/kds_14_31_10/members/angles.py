"""Flexure of single angles, 4.3.2.1.1.10."""

from math import inf

from ifc_check.standards.equation import Array, equation, minimum, sqrt
from ifc_check.standards.kds_14_31_10.members import plates

GREATEST_C_B = 1.5
# About a geometric axis: on Sc unless it is held all along, and on My unless it is held at the peak moment.
UNRESTRAINED = 0.8
# On Me.
RESTRAINED_AT_PEAK = 1.25


@equation("4.3-62", "M_n", "N·mm")
def yielding(M_y: Array) -> Array:
    """Yielding."""
    return 1.5 * M_y


@equation("4.3-63", "M_n", "N·mm")
def elastic_buckling(M_e: Array, M_y: Array) -> Array:
    """Lateral-torsional buckling, where Me is no more than My."""
    return (0.92 - 0.17 * M_e / M_y) * M_e


@equation("4.3-64", "M_n", "N·mm")
def inelastic_buckling(M_e: Array, M_y: Array) -> Array:
    """Lateral-torsional buckling, where Me exceeds My."""
    return minimum((1.92 - 1.17 * sqrt(M_y / M_e)) * M_y, 1.5 * M_y)


@equation("4.3-65a", "M_e", "N·mm")
def toe_in_compression(E: Array, b: Array, t: Array, C_b: Array, L_b: Array) -> Array:
    """An equal angle about a geometric axis, with its toe in compression."""
    return 0.66 * E * b**4 * t * C_b / L_b**2 * (sqrt(1 + 0.78 * (L_b * t / b**2) ** 2) - 1)


@equation("4.3-65b", "M_e", "N·mm")
def toe_in_tension(E: Array, b: Array, t: Array, C_b: Array, L_b: Array) -> Array:
    """An equal angle about a geometric axis, with its toe in tension."""
    return 0.66 * E * b**4 * t * C_b / L_b**2 * (sqrt(1 + 0.78 * (L_b * t / b**2) ** 2) + 1)


@equation("4.3-66", "M_e", "N·mm")
def equal_major_axis(E: Array, b: Array, t: Array, C_b: Array, L_b: Array) -> Array:
    """An equal angle about its major axis."""
    return 0.46 * E * b**2 * t**2 * C_b / L_b


@equation("4.3-67", "M_e", "N·mm")
def unequal_major_axis(
    E: Array, I_z: Array, C_b: Array, L_b: Array, beta_w: Array, t: Array, r_z: Array
) -> Array:
    """An unequal angle about its major axis. βw is negative with the long leg in compression."""
    return 4.9 * E * I_z * C_b / L_b**2 * (sqrt(beta_w**2 + 0.052 * (L_b * t / r_z) ** 2) + beta_w)


@equation("4.3-68", "M_n", "N·mm")
def noncompact_leg(F_y: Array, S_c: Array, b: Array, t: Array, E: Array) -> Array:
    """Local buckling of a noncompact leg."""
    return F_y * S_c * (2.43 - 1.72 * (b / t) * sqrt(F_y / E))


@equation("4.3-69", "M_n", "N·mm")
def slender_leg(F_cr: Array, S_c: Array) -> Array:
    """Local buckling of a slender leg."""
    return F_cr * S_c


@equation("4.3-70", "F_cr", "MPa")
def slender_leg_stress(E: Array, b: Array, t: Array) -> Array:
    """Buckling stress of a slender leg."""
    return 0.71 * E / (b / t) ** 2


@equation("4.3.2.1.1.10", "M_n", "N·mm")
def resolved_strength(cos_a: Array, M_nw: Array, sin_a: Array, M_nz: Array) -> Array:
    """The moment about a geometric axis whose parts about the principal axes together exhaust the angle."""
    return 1 / (cos_a / M_nw + sin_a / M_nz)


def lateral_buckling(M_e: Array, M_y: Array) -> Array:
    return elastic_buckling(M_e, M_y) if M_e <= M_y else inelastic_buckling(M_e, M_y)


def leg_strength(E: float, F_y: float, S_c: float, b: float, t: float) -> Array:
    leg = plates.classified(b / t, plates.ANGLE_LEG, E, F_y)
    if leg.is_slender:
        return slender_leg(slender_leg_stress(E, b, t), S_c)
    return inf if leg.is_compact else noncompact_leg(F_y, S_c, b, t, E)
