"""Flexural buckling of a column with no slender plate, 4.2.3."""

from math import pi

from ifc_check.standards.equation import Array, branches, equation


@equation("4.2-1", "P_n", "N")
def axial_strength(F_cr: Array, A_g: Array) -> Array:
    """Nominal compressive strength."""
    return F_cr * A_g


@equation("4.2-2", "F_cr", "MPa")
def inelastic_stress(F_y: Array, F_e: Array) -> Array:
    """Buckling stress of a stocky column."""
    return 0.658 ** (F_y / F_e) * F_y


@equation("4.2-3", "F_cr", "MPa")
def elastic_stress(F_e: Array) -> Array:
    """Buckling stress of a slender column."""
    return 0.877 * F_e


@equation("4.2-4", "F_e", "MPa")
def euler_stress(E: Array, K: Array, L: Array, r: Array) -> Array:
    """Elastic buckling stress."""
    return pi**2 * E / (K * L / r) ** 2


def column_strength(A_g: Array, r: Array, K: Array, L: Array, E: Array, F_y: Array) -> Array:
    F_e = euler_stress(E, K, L, r)
    F_cr = branches(
        (F_y <= 2.25 * F_e, lambda: inelastic_stress(F_y, F_e)), otherwise=lambda: elastic_stress(F_e)
    )
    return axial_strength(F_cr, A_g)
