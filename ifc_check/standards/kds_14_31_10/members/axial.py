"""Tension and compression, 4.1 and 4.2. Flexural buckling itself is in `compression`."""

from collections.abc import Iterable
from math import pi

import numpy as np

from ifc_check.standards.equation import Array, Comparison, at_most, equation, maximum, sqrt
from ifc_check.standards.kds_14_31_10.compression import elastic_stress, inelastic_stress
from ifc_check.standards.kds_14_31_10.members.plates import Strip

# 4.1.1(2)
MAIN_WITH_REVERSAL, MAIN_TIE, SECONDARY_TIE = 140, 200, 240
# 4.2.2(2)
MAIN_STRUT, BRACING_STRUT = 120, 140


@equation("4.1.1(2)")
def tension_slenderness(L: Array, r: Array, limit: Array) -> Comparison:
    """Of a bridge member in tension."""
    return at_most(L / r, limit)


@equation("4.2.2(2)")
def compression_slenderness(K: Array, L: Array, r: Array, limit: Array) -> Comparison:
    """Of a bridge member in compression."""
    return at_most(K * L / r, limit)


@equation("4.1-3", "A_e", "mm²")
def effective_net_area(U: Array, A_n: Array) -> Array:
    """With the shear lag of the connection."""
    return U * A_n


@equation("4.1-4", "P_n", "N")
def gross_yield(F_y: Array, A_g: Array) -> Array:
    """Yielding of the gross section."""
    return F_y * A_g


@equation("4.1-5", "P_n", "N")
def net_rupture(F_u: Array, A_e: Array) -> Array:
    """Rupture of the effective net section."""
    return F_u * A_e


@equation("4.2-8", "F_ez", "MPa")
def torsional_stress(E: Array, C_w: Array, L_cz: Array, G: Array, J: Array, A_g: Array, r_0: Array) -> Array:
    """Torsional buckling. In a doubly symmetric section Ag·r0² is Ix + Iy."""
    return (pi**2 * E * C_w / L_cz**2 + G * J) / (A_g * r_0**2)


@equation("4.2-9", "F_e", "MPa")
def flexural_torsional_stress(F_ey: Array, F_ez: Array, H: Array) -> Array:
    """Of a section that is symmetric about y."""
    return (F_ey + F_ez) / (2 * H) * (1 - sqrt(1 - 4 * F_ey * F_ez * H / (F_ey + F_ez) ** 2))


def least_root(F_ex: float, F_ey: float, F_ez: float, x: float, y: float) -> float:
    """The cubic is the determinant of this pair of matrices, whose eigenvalues are real."""
    coupling = np.array([[1, 0, x], [0, 1, y], [x, y, 1]])
    scale = 1 / np.sqrt([F_ex, F_ey, F_ez])
    return float(1 / np.linalg.eigvalsh(coupling * np.outer(scale, scale)).max())


@equation("4.2-10", "F_e", "MPa")
def unsymmetric_stress(F_ex: float, F_ey: float, F_ez: float, x_0: float, y_0: float, r_0: float) -> Array:
    """The least root of the cubic for a section with no symmetry, about its principal axes."""
    return least_root(F_ex, F_ey, F_ez, x_0 / r_0, y_0 / r_0)


@equation("4.2-11", "L_c/r")
def short_planar_angle(L: Array, r_a: Array) -> Array:
    """An angle alone or in a plane truss, with L/ra up to 80."""
    return 72 + 0.75 * L / r_a


@equation("4.2-12", "L_c/r")
def long_planar_angle(L: Array, r_a: Array) -> Array:
    """The same, with L/ra over 80."""
    return 32 + 1.25 * L / r_a


@equation("4.2-13", "L_c/r")
def short_space_angle(L: Array, r_a: Array) -> Array:
    """An angle in a box or space truss, with L/ra up to 75."""
    return 60 + 0.8 * L / r_a


@equation("4.2-14", "L_c/r")
def long_space_angle(L: Array, r_a: Array) -> Array:
    """The same, with L/ra over 75."""
    return 45 + L / r_a


@equation("4.2.5", "L_c/r")
def through_short_leg(
    ratio: Array, n: Array, b_l: Array, b_s: Array, k: Array, L: Array, r_z: Array
) -> Array:
    """An unequal angle that is connected by its short leg."""
    return maximum(ratio + n * ((b_l / b_s) ** 2 - 1), k * L / r_z)


@equation("4.2-15", "L_c/r")
def snug_built_up(ratio: Array, a: Array, r_i: Array) -> Array:
    """Two shapes joined by snug-tight bolts."""
    return sqrt(ratio**2 + (a / r_i) ** 2)


@equation("4.2-17", "L_c/r")
def welded_built_up(ratio: Array, a: Array, r_i: Array) -> Array:
    """Two angles joined by welds or pretensioned bolts, with a/ri over 40."""
    return sqrt(ratio**2 + (0.5 * a / r_i) ** 2)


@equation("4.2.6.2(1)")
def connector_spacing(a: Array, r_i: Array, ratio: Array) -> Comparison:
    """One shape between connectors, against the whole member."""
    return at_most(a / r_i, 0.75 * ratio)


@equation("4.2-18", "P_n", "N")
def slender_strength(F_cr: Array, A_e: Array) -> Array:
    """Of a section with slender plates."""
    return F_cr * A_e


@equation("4.2-20", "b_e", "mm")
def effective_width(b: Array, c_1: Array, F_el: Array, F_cr: Array) -> Array:
    """Of a plate that buckles before the member does."""
    return b * (1 - c_1 * sqrt(F_el / F_cr)) * sqrt(F_el / F_cr)


@equation("4.2-21", "c_2")
def imperfection_factor(c_1: Array) -> Array:
    """Of the effective width."""
    return (1 - sqrt(1 - 4 * c_1)) / (2 * c_1)


@equation("4.2-22", "F_el", "MPa")
def local_buckling_stress(c_2: Array, lambda_r: Array, b: Array, t: Array, F_y: Array) -> Array:
    """Elastic local buckling."""
    return (c_2 * lambda_r / (b / t)) ** 2 * F_y


@equation("4.2-24", "A_e", "mm²")
def effective_tube_area(E: Array, F_y: Array, D: Array, t: Array, A_g: Array) -> Array:
    """Of a round tube with D/t over 0.11E/Fy."""
    return (0.038 * E / (F_y * D / t) + 2 / 3) * A_g


def critical_stress(F_y: float, F_e: Array) -> Array:
    return inelastic_stress(F_y, F_e) if F_y <= 2.25 * F_e else elastic_stress(F_e)


def angle_slenderness(L: float, r_a: float, in_space_truss: bool) -> Array:
    if in_space_truss:
        return (short_space_angle if L / r_a <= 75 else long_space_angle)(L, r_a)
    return (short_planar_angle if L / r_a <= 80 else long_planar_angle)(L, r_a)


def ineffective_area(strips: Iterable[Strip], E: float, F_y: float, F_cr: Array) -> float:
    lost = 0.0
    for strip in strips:
        b, t, c_1, lambda_r = strip.b, strip.t, strip.support.c_1, strip.limit(E, F_y)
        if b / t > lambda_r * sqrt(F_y / F_cr):
            F_el = local_buckling_stress(imperfection_factor(c_1), lambda_r, b, t, F_y)
            lost += strip.count * (b - float(effective_width(b, c_1, F_el, F_cr))) * t
    return lost
