"""Torsion of round and box tubes, alone and with other forces: 4.4.3."""

from math import pi

from ifc_check.standards.equation import Array, Comparison, OutOfRange, at_most, equation, minimum, sqrt

# Up to this share of its strength, torsion is left out of the interaction.
NEGLIGIBLE = 0.2


@equation("4.4.3.1", unit="N·mm")
def torsion(T_u: Array, phi_T: Array, T_n: Array) -> Comparison:
    """Design torsional strength."""
    return at_most(T_u, phi_T * T_n)


@equation("4.4-5", "T_n", "N·mm")
def nominal_torsion(F_cr: Array, F_y: Array, C: Array) -> Array:
    """Yielding or buckling. The limit of 0.6Fy is also 4.4-8."""
    return minimum(F_cr, 0.6 * F_y) * C


@equation("4.4-6", "F_cr", "MPa")
def short_tube_stress(E: Array, L: Array, D: Array, t: Array) -> Array:
    """Torsional buckling of a round tube, by its length."""
    return 1.23 * E / (sqrt(L / D) * (D / t) ** 1.25)


@equation("4.4-7", "F_cr", "MPa")
def long_tube_stress(E: Array, D: Array, t: Array) -> Array:
    """Torsional buckling of a long round tube."""
    return 0.60 * E / (D / t) ** 1.5


@equation("4.4-9", "F_cr", "MPa")
def inelastic_wall_stress(F_y: Array, E: Array, lambda_w: Array) -> Array:
    """Of a box whose most slender wall has h/t up to 3.07√(E/Fy)."""
    return 0.6 * F_y * 2.45 * sqrt(E / F_y) / lambda_w


@equation("4.4-10", "F_cr", "MPa")
def elastic_wall_stress(E: Array, lambda_w: Array) -> Array:
    """Of a box with a more slender wall."""
    return 0.458 * pi**2 * E / lambda_w**2


@equation("4.4.3.1(2)", "C", "mm³")
def round_constant(D: Array, t: Array) -> Array:
    """Torsional modulus of a round tube."""
    return pi * (D - t) ** 2 * t / 2


@equation("4.4.3.1(2)", "C", "mm³")
def box_constant(B: Array, t_w: Array, H: Array, t_f: Array, t: Array) -> Array:
    """Torsional modulus of a box, whose thinner wall is t."""
    return 2 * (B - t_w) * (H - t_f) * t - 4.5 * (4 - pi) * t**3


@equation("4.4-11")
def with_other_forces(p: Array, m: Array, v: Array, T_u: Array, T_r: Array) -> Comparison:
    """p, m and v are the shares of the design strengths that axial force, bending and shear use."""
    return at_most(p + m + (v + T_u / T_r) ** 2, 1.0)


def wall_stress(E: float, F_y: float, lambda_w: float) -> Array:
    if lambda_w > 260:
        raise OutOfRange(f"4.4-10 covers walls up to h/t = 260, and this is {lambda_w:.0f}")
    if lambda_w > 3.07 * sqrt(E / F_y):
        return elastic_wall_stress(E, lambda_w)
    return inelastic_wall_stress(F_y, E, lambda_w)
