"""Ductility design of columns (4.6.6). Kim (2021) prints these as eq. 4.2 to 4.9 and 4.15 to 4.18."""

from math import pi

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

STRONGEST_CONCRETE = 50.0
RECTANGLE_FACTOR = 0.9
"""Ash/(a·hc) over the spiral ratio, eq. 4.6-19."""


@equation("4.6-9", "R_req")
def required_response_factor(M_el: Array, M_n: Array) -> Array:
    """Elastic moment over design strength."""
    return M_el / M_n


@equation("4.6-11", "λ_DR")
def short_period_factor(R_req: Array, T: Array, T_s: Array) -> Array:
    """It is 1 from a period of 1.25 Ts, and for a column that stays elastic."""
    return (1 - 1 / maximum(R_req, 1)) * maximum(1.25 * T_s / T, 1) + 1 / maximum(R_req, 1)


@equation("4.6-10", "μ_Δ")
def required_ductility(lambda_DR: Array, R_req: Array) -> Array:
    """Displacement ductility that the earthquake demands."""
    return lambda_DR * R_req


@equation("4.6-12", "μ_Δ,max")
def greatest_ductility(L_s: Array, h: Array) -> Array:
    """The most displacement ductility that a design may call on."""
    return minimum(2 * L_s / h, 5)


@equation("4.6-12")
def ductility_limit(mu_Delta: Array, mu_max: Array) -> Comparison:
    """Required displacement ductility."""
    return at_most(mu_Delta, mu_max)


@equation("4.6-13", "μ_φ")
def curvature_ductility(mu_Delta: Array, h: Array, L_s: Array) -> Array:
    """Required curvature ductility."""
    return (mu_Delta - 0.5 * (0.7 + 0.75 * h / L_s)) / (0.13 * (1.1 + h / L_s))


@equation("4.6-16", "α")
def ductility_term(mu_phi: Array, P_u: Array, f_ck: Array, A_g: Array) -> Array:
    """Taken as no less than zero."""
    return maximum(3 * (mu_phi + 1) * P_u / (f_ck * A_g) + 0.8 * mu_phi - 3.5, 0)


@equation("4.6-17", "β")
def grade_term(f_y: Array) -> Array:
    """For the strength of the main bars."""
    return f_y / 350 - 0.12


@equation("4.6-18", "γ")
def steel_term(rho_l: Array) -> Array:
    """For the amount of main bars."""
    return 0.1 * (rho_l - 0.01)


@equation("4.6-15", "ρ_s,req")
def ductile_hoop_ratio(alpha: Array, beta: Array, gamma: Array, f_ck: Array, f_yh: Array) -> Array:
    """Spiral ratio that gives the required ductility."""
    return 0.008 * alpha * beta * f_ck / f_yh + gamma


@equation("4.6-15")
def ductile_confinement(rho_s: Array, rho_required: Array) -> Comparison:
    """Hoops of a plastic hinge that is designed for its ductility."""
    return at_least(rho_s, rho_required)


@equation("4.6-22", "k")
def concrete_shear_factor(mu_Delta: Array) -> Array:
    """0.3 up to a ductility of 2, and nothing from 5."""
    return minimum(maximum(0.3 - 0.1 * (mu_Delta - 2), 0), 0.3)


@equation("4.6-21", "V_c", "N")
def concrete_shear(k: Array, f_ck: Array, A_e: Array) -> Array:
    """The concrete's share."""
    return k * sqrt(f_ck) * A_e


@equation("4.6-23", "V_s", "N")
def tie_shear(A_v_per_s: Array, f_yh: Array, D_c: Array) -> Array:
    """The share of rectangular hoops."""
    return A_v_per_s * f_yh * D_c


@equation("4.6-24", "V_s", "N")
def spiral_shear(A_sp_per_s: Array, f_yh: Array, D_c: Array) -> Array:
    """The share of round hoops."""
    return pi / 2 * A_sp_per_s * f_yh * D_c


@equation("4.6-26", "V_p", "N")
def axial_shear(P_u: Array, h: Array, L_s: Array) -> Array:
    """The share of the least axial force."""
    return 0.15 * P_u * h / L_s


@equation("4.6-20", "V_n", "N")
def nominal_shear(V_c: Array, V_s: Array, V_p: Array) -> Array:
    """Shear strength of an end zone."""
    return V_c + V_s + V_p


@equation("4.6-20", unit="N")
def ductile_shear_strength(V_u: Array, V_n: Array) -> Comparison:
    """Shear in an end zone, at the required ductility."""
    return at_most(V_u, V_n)
