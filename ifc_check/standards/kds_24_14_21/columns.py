"""Strength of reinforced concrete columns: material factors, the stress curve, slenderness and shear."""

from math import pi
from typing import NamedTuple

from ifc_check.standards.equation import (
    Array,
    Comparison,
    at_least,
    at_most,
    equation,
    maximum,
    minimum,
    sqrt,
)


class MaterialFactors(NamedTuple):
    concrete: float
    steel: float


# Table 1.4-1.
STRENGTH, EXTREME = MaterialFactors(0.65, 0.90), MaterialFactors(1.0, 1.0)
STRONGEST_CONCRETE = 90.0
STOCKY = 22.0
"""The slenderness kl/r up to which an unbraced column's own sway may be ignored (1.4.6.1)."""


@equation("3.1-40", "n")
def curve_exponent(f_ck: Array) -> Array:
    """Of the rising part of the design stress curve."""
    return minimum(1.2 + 1.5 * ((100 - f_ck) / 60) ** 4, 2)


@equation("3.1-41", "ε_co")
def peak_strain(f_ck: Array) -> Array:
    """Where the design stress curve turns flat."""
    return maximum(0.002 + (f_ck - 40) / 100000, 0.002)


@equation("3.1-42", "ε_cu")
def crushing_strain(f_ck: Array) -> Array:
    """Where the design stress curve ends."""
    return minimum(0.0033 - (f_ck - 40) / 100000, 0.0033)


@equation("3.1-38", "f_c", "MPa")
def design_stress(epsilon: Array, phi_c: Array, f_ck: Array, epsilon_co: Array, n: Array) -> Array:
    """A parabola and then a flat, with no tension."""
    return phi_c * 0.85 * f_ck * (1 - (1 - minimum(maximum(epsilon / epsilon_co, 0), 1)) ** n)


@equation("4.6-20")
def least_steel_strength(rho_l: Array, f_y: Array, f_ck: Array) -> Comparison:
    """The main bars' strength over that of the concrete."""
    return at_least(rho_l * f_y / f_ck, 0.135)


@equation("4.6.6.5(2)", unit="mm")
def tie_size(d_h: Array, d_b: Array) -> Comparison:
    """D10 up to D32 bars and D13 from D35, and a quarter of the main bars (4.6.6.3(2))."""
    return at_least(d_h, maximum(minimum(maximum(d_b - 22, 10), 13), d_b / 4))


@equation("4.6.6.5(3)", unit="mm")
def tie_spacing(s: Array, h_min: Array, d_b: Array) -> Comparison:
    """Anywhere in a column."""
    return at_most(s, minimum(20 * d_b, h_min, 400))


@equation("4.6.6.3(5)", unit="mm")
def tie_spacing_at_ends(s: Array, h_min: Array, d_b: Array) -> Comparison:
    """Within the column's greater side of its footing or cap."""
    return at_most(s, 0.6 * minimum(20 * d_b, h_min, 400))


@equation("4.1.1.2(5)", "e_o", "mm")
def least_eccentricity(h: Array) -> Array:
    """Of the axial force."""
    return maximum(h / 30, 20)


@equation("4.1.1.2(5)", "M_1", "N·mm")
def eccentric_moment(M_1: Array, P_u: Array, e_o: Array) -> Array:
    """The first-order moment, and no less than that of the least eccentricity."""
    return maximum(M_1, P_u * e_o)


@equation("1.5-5", "EI", "N·mm²")
def buckling_stiffness(E_c: Array, I_g: Array, E_s: Array, I_s: Array, beta_d: Array) -> Array:
    """The greater of eq. 1.5-5 and 1.5-6."""
    return maximum(0.2 * E_c * I_g + E_s * I_s, 0.4 * E_c * I_g) / (1 + beta_d)


@equation("1.4.6.1(4)", "P_c", "N")
def buckling_load(EI: Array, kl: Array) -> Array:
    """Euler load."""
    return pi**2 * EI / kl**2


@equation("1.4.6.1(4)", "δ")
def moment_magnifier(P_max: Array, P_c: Array) -> Array:
    """Of a column that sways. It stops at 100, where the column has as good as buckled."""
    return 1 / maximum(1 - P_max / (0.75 * P_c), 0.01)


@equation("1.4.6.1(4)", "M", "N·mm")
def magnified_moment(delta: Array, M_1: Array) -> Array:
    """In one direction."""
    return delta * M_1


@equation("1.4.6.1(4)")
def magnifier_limit(delta: Array) -> Comparison:
    """Moment magnifier."""
    return at_most(delta, 1.4)


@equation("4.1.1.2", "M_u", "N·mm")
def resultant_moment(M_long: Array, M_trans: Array) -> Array:
    """Of the moments along and across the bridge."""
    return sqrt(M_long**2 + M_trans**2)


@equation("4.1.1.2", unit="N·mm")
def axial_flexure(M_u: Array, M_d: Array) -> Comparison:
    """The resultant moment, against the P-M surface in its direction at the same axial force."""
    return at_most(M_u, M_d)


@equation("4.1-7", "V_cd", "N")
def unreinforced_shear(phi_c: Array, f_ck: Array, rho: Array, f_n: Array, b_w: Array, d: Array) -> Array:
    """Strength without hoops. f_n is the mean axial stress."""
    return (
        0.85 * phi_c * minimum(1 + sqrt(200 / d), 2) * (minimum(rho, 0.02) * f_ck) ** (1 / 3)
        + 0.15 * minimum(f_n, 0.2 * phi_c * f_ck)
    ) * (b_w * d)


@equation("4.1-12", "ν")
def strut_efficiency(f_ck: Array) -> Array:
    """Strength of cracked concrete over fck."""
    return 0.6 * (1 - f_ck / 250)


@equation("4.1-15", "cot θ")
def strut_slope(f_strut: Array, f_hoops: Array, steepest: Array) -> Array:
    """The slope at which the struts crush as the hoops yield, within the limits."""
    return maximum(minimum(sqrt(maximum(f_strut / f_hoops - 1, 1)), 2.5, steepest), 1)


@equation("4.1-16", "V_sd", "N")
def hoop_shear(phi_s: Array, f_vy: Array, A_v_per_s: Array, z: Array, cot: Array) -> Array:
    """At which the hoops yield."""
    return phi_s * f_vy * A_v_per_s * z * cot


@equation("4.1-17", "V_d,max", "N")
def strut_shear(nu: Array, phi_c: Array, f_ck: Array, b_w: Array, z: Array, cot: Array) -> Array:
    """At which the struts crush."""
    return nu * phi_c * f_ck * b_w * z / (cot + 1 / cot)


@equation("4.1-23c", "α_cw")
def high_axial_factor(f_n: Array, phi_c: Array, f_ck: Array) -> Array:
    """The struts' loss under a high axial stress. Their gain under a low one is not counted."""
    return minimum(maximum(2.5 * (1 - f_n / (phi_c * f_ck)), 0), 1)


@equation("4.1.2", unit="N")
def column_shear(V_u: Array, V_d: Array) -> Comparison:
    """Shear in a column."""
    return at_most(V_u, V_d)
