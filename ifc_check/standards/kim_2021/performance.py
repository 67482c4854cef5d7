"""The flexural performance curve of a column, and the mechanism of a pier with its bearings."""

from ifc_check.standards.equation import Array, Comparison, at_least, equation, maximum


@equation("4.14", "L_p", "mm")
def hinge_length(H: Array, f_y: Array, d_bl: Array) -> Array:
    """Length of the plastic hinge."""
    return maximum(0.08 * H + 0.022 * f_y * d_bl, 0.044 * f_y * d_bl)


@equation("4.11", "Δ_y", "mm")
def yield_displacement(phi_y: Array, H: Array) -> Array:
    """Of a cantilever."""
    return phi_y * H**2 / 3


@equation("4.13", "θ_p")
def plastic_rotation(phi_u: Array, phi_y: Array, L_p: Array) -> Array:
    """Of the hinge."""
    return (phi_u - phi_y) * L_p


@equation("4.12", "Δ_p", "mm")
def plastic_displacement(
    M_u: Array, M_y: Array, Delta_y: Array, theta_p: Array, H: Array, L_p: Array
) -> Array:
    """From hardening, and from the hinge's rotation."""
    return (M_u / M_y - 1) * Delta_y + theta_p * (H - L_p / 2)


@equation("4.10", "Δ_u", "mm")
def ultimate_displacement(Delta_y: Array, Delta_p: Array) -> Array:
    """Where the flexural curve ends."""
    return Delta_y + Delta_p


@equation("2.3.3")
def ductility_supply(mu_supplied: Array, mu_required: Array) -> Comparison:
    """Displacement ductility at the performance point."""
    return at_least(mu_supplied, mu_required)


@equation("4.2.3")
def least_aspect_ratio(L_s: Array, h: Array) -> Comparison:
    """Below it, even the hoops of a plastic hinge did not prevent a shear failure."""
    return at_least(L_s / h, 2.0)


@equation("4.2.3")
def least_required_factor(R_req: Array) -> Comparison:
    """Below it, the hoops of ductility design did not let the column yield in flexure to the end."""
    return at_least(R_req, 4.0)


@equation("2.3.1", "H_d", "N")
def force_at_strength(H_a: Array, M: Array, M_a: Array) -> Array:
    """The bearing's force when the column's moment, M_a in the elastic analysis, reaches M."""
    return H_a * M / M_a


@equation("2.3.1", unit="N")
def ductile_mechanism(H_r: Array, H_d: Array) -> Comparison:
    """A bearing that outlasts the column's overstrength."""
    return at_least(H_r, H_d)
