"""AASHTO LRFD (2012), Eurocode 8 Part 2 and Caltrans SDC (2013), as the thesis quotes them in its 2.2."""

from ifc_check.standards.equation import Array, equation, maximum, minimum, sqrt
from ifc_check.standards.kds_24_17_11.forces import R_BENT, R_SINGLE_COLUMN, R_WALL

AASHTO_FACTORS = {
    R_WALL: {"critical": 1.5, "essential": 1.5, "other": 2.0},
    R_SINGLE_COLUMN: {"critical": 1.5, "essential": 2.0, "other": 3.0},
    R_BENT: {"critical": 1.5, "essential": 3.5, "other": 5.0},
}
"""Table 2.2, by the KDS factor of the same kind of pier."""
EC8_LIMITED_DUCTILE = 1.5
EC8_CONFINEMENT = {"ductile": (0.37, 0.18), "limited_ductile": (0.28, 0.12)}
"""Table 2.4: λ and the least mechanical ratio."""
CALTRANS_OVERSTRENGTH = 1.2


@equation("Table 2.3", "q")
def ec8_behaviour_factor(alpha_s: Array) -> Array:
    """The most for a ductile vertical concrete pier, from a shear span ratio of 1."""
    return 3.5 * sqrt(minimum(alpha_s / 3, 1))


@equation("2.5", "EJ_eff", "N·mm²")
def ec8_cracked_stiffness(E_c: Array, J_un: Array, M_y: Array, phi_y: Array) -> Array:
    """The cracked section's stiffness, with 8 % of the uncracked."""
    return 0.08 * E_c * J_un + M_y / phi_y


@equation("2.6", "EJ_eff", "N·mm²")
def ec8_secant_stiffness(M_Rd: Array, phi_y: Array) -> Array:
    """From the design strength, 20 % stiffer for the uncracked part of the pier."""
    return 1.2 * M_Rd / phi_y


@equation("2.8", "ω_w,req")
def ec8_required_confinement(
    A_c: Array, A_cc: Array, lambda_: Array, eta_k: Array, f_yd: Array, f_cd: Array, rho_L: Array
) -> Array:
    """Mechanical ratio of rectangular hoops."""
    return A_c / A_cc * lambda_ * eta_k + 0.13 * f_yd / f_cd * (rho_L - 0.01)


@equation("2.7", "ω_wd,c")
def ec8_round_confinement(omega_req: Array, omega_min: Array) -> Array:
    """Mechanical ratio of round hoops."""
    return maximum(1.4 * omega_req, omega_min)


@equation("2.13", "Factor1")
def caltrans_ductility_factor(rho_s: Array, f_yh: Array, mu_d: Array) -> Array:
    """Falls with the displacement ductility."""
    return minimum(maximum(rho_s * f_yh / 12.5 + 0.305 - 0.083 * mu_d, 0.025), 0.25)


@equation("2.14", "Factor2")
def caltrans_axial_factor(P_c: Array, A_g: Array) -> Array:
    """Rises with the axial stress."""
    return minimum(1 + P_c / (13.8 * A_g), 1.5)


@equation("2.11", "v_c", "MPa")
def caltrans_shear_stress(factor_1: Array, factor_2: Array, f_c: Array) -> Array:
    """In the plastic hinge. With a first factor of 0.25 it is eq. 2.12, for the rest of the column."""
    return minimum(factor_1 * factor_2, 0.33) * sqrt(f_c)


@equation("2.9", "φV_n", "N")
def caltrans_shear_strength(v_c: Array, A_e: Array, V_s: Array) -> Array:
    """Design strength, with the concrete's share by eq. 2.10."""
    return 0.9 * (v_c * A_e + V_s)
