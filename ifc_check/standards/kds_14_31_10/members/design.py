"""Factored forces against design strengths, alone and together (4.4)."""

from math import pi

from ifc_check.standards.equation import Array, Comparison, at_most, equation


@equation("4.3.2.1.1.1", unit="N·mm")
def flexure(M_u: Array, phi_b: Array, M_n: Array) -> Comparison:
    """Design flexural strength."""
    return at_most(M_u, phi_b * M_n)


@equation("4.3.2.1.2.1", unit="N")
def shear(V_u: Array, phi_v: Array, V_n: Array) -> Comparison:
    """Design shear strength."""
    return at_most(V_u, phi_v * V_n)


@equation("4.1.3", unit="N")
def tension(P_u: Array, phi_t: Array, P_n: Array) -> Comparison:
    """Design tensile strength."""
    return at_most(P_u, phi_t * P_n)


@equation("4.2.1", unit="N")
def compression(P_u: Array, phi_c: Array, P_n: Array) -> Comparison:
    """Design compressive strength."""
    return at_most(P_u, phi_c * P_n)


@equation("4.4-1")
def high_axial_force(
    P_u: Array, P_r: Array, M_ux: Array, M_rx: Array, M_uy: Array, M_ry: Array
) -> Comparison:
    """Axial force of at least a fifth of its strength, with bending."""
    return at_most(P_u / P_r + 8 / 9 * (M_ux / M_rx + M_uy / M_ry), 1.0)


@equation("4.4-2")
def low_axial_force(P_u: Array, P_r: Array, M_ux: Array, M_rx: Array, M_uy: Array, M_ry: Array) -> Comparison:
    """A smaller axial force, with bending."""
    return at_most(P_u / (2 * P_r) + (M_ux / M_rx + M_uy / M_ry), 1.0)


@equation("4.4-4")
def any_section(P_u: Array, P_r: Array, M_ux: Array, M_rx: Array, M_uy: Array, M_ry: Array) -> Comparison:
    """Any other section. The ratios are added without their signs, which is on the safe side."""
    return at_most(P_u / P_r + M_ux / M_rx + M_uy / M_ry, 1.0)


@equation("4.4-15")
def flange_at_holes(P_u: Array, P_r: Array, M_ux: Array, M_rx: Array) -> Comparison:
    """Rupture of a flange with holes, under tension and bending."""
    return at_most(P_u / P_r + M_ux / M_rx, 1.0)


@equation("4.4.2(4)", "P_e", "N")
def euler_load(E: Array, I: Array, K: Array, L: Array) -> Array:
    """Elastic buckling load in the plane of bending."""
    return pi**2 * E * I / (K * L) ** 2


@equation("4.4.2(4)", "M_u", "N·mm")
def second_order_moment(M_1: Array, P_u: Array, P_e: Array) -> Array:
    """A first-order moment amplified by compression, as if it were uniform."""
    return M_1 / (1 - P_u / P_e)
