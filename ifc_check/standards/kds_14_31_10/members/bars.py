"""Flexure of solid bars and of unsymmetric sections, 4.3.2.1.1.11 and 12."""

from ifc_check.standards.equation import Array, equation, minimum


@equation("4.3-71", "M_n", "N·mm")
def plastic_moment(F_y: Array, Z: Array, M_y: Array) -> Array:
    """Yielding of a bar."""
    return minimum(F_y * Z, 1.6 * M_y)


@equation("4.3-72", "M_n", "N·mm")
def inelastic_buckling(
    C_b: Array, L_b: Array, d: Array, t: Array, F_y: Array, E: Array, M_y: Array, M_p: Array
) -> Array:
    """Inelastic lateral buckling of a flat bar."""
    return minimum(C_b * (1.52 - 0.274 * (L_b * d / t**2) * F_y / E) * M_y, M_p)


@equation("4.3-73", "M_n", "N·mm")
def elastic_buckling(F_cr: Array, S_x: Array, M_p: Array) -> Array:
    """Elastic lateral buckling of a flat bar."""
    return minimum(F_cr * S_x, M_p)


@equation("4.3-74", "F_cr", "MPa")
def buckling_stress(E: Array, C_b: Array, L_b: Array, d: Array, t: Array) -> Array:
    """Elastic lateral buckling stress of a flat bar."""
    return 1.9 * E * C_b / (L_b * d / t**2)


@equation("4.3-75", "M_n", "N·mm")
def unsymmetric_strength(F_n: Array, S: Array) -> Array:
    """Of an unsymmetric section, with its least elastic modulus."""
    return F_n * S


@equation("4.3-76", "F_n", "MPa")
def unsymmetric_yield(F_y: Array) -> Array:
    """Yielding."""
    return F_y


@equation("4.3-77", "F_n", "MPa")
def unsymmetric_lateral_buckling(F_cr: Array, F_y: Array) -> Array:
    """Lateral-torsional buckling, with Fcr from an analysis."""
    return minimum(F_cr, F_y)


@equation("4.3-78", "F_n", "MPa")
def unsymmetric_local_buckling(F_cr: Array, F_y: Array) -> Array:
    """Local buckling, with Fcr from an analysis."""
    return minimum(F_cr, F_y)


def flat_bar_strength(
    E: float, F_y: float, *, Z: float, S: float, d: float, t: float, L_b: float, C_b: float
) -> Array:
    M_p, slenderness = plastic_moment(F_y, Z, F_y * S), L_b * d / t**2
    if slenderness <= 0.08 * E / F_y:
        return M_p
    if slenderness <= 1.9 * E / F_y:
        return inelastic_buckling(C_b, L_b, d, t, F_y, E, F_y * S, M_p)
    return elastic_buckling(buckling_stress(E, C_b, L_b, d, t), S, M_p)
