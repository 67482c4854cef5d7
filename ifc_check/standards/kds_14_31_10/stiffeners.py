"""Web stiffeners and cover plates: 4.3.3.1.11 and 4.3.3.1.12."""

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

# Web thicknesses that act with a stiffener, on each side of it.
WEB_STRIP = 9.0
BEARING_LENGTH_FACTOR = 0.75


@equation("4.3-217", unit="mm")
def width_for_web(b_t: Array, D: Array) -> Comparison:
    """Least outstand of a transverse stiffener, for the web's depth."""
    return at_least(b_t, 50 + D / 30)


@equation("4.3-218", unit="mm")
def width_for_thickness(b_t: Array, t_p: Array) -> Comparison:
    """Greatest outstand, for its thickness."""
    return at_most(b_t, 16 * t_p)


@equation("4.3-218", unit="mm")
def width_for_flange(b_t: Array, b_f: Array) -> Comparison:
    """Least outstand, for the widest compression flange."""
    return at_least(b_t, b_f / 4)


@equation("4.3-219", unit="mm⁴")
def inertia_for_buckling(I_t: Array, I_t1: Array) -> Comparison:
    """Where neither panel buckles and I_t1 is the smaller."""
    return at_least(I_t, I_t1)


@equation("4.3-220", unit="mm⁴")
def inertia_for_yield(I_t: Array, I_t2: Array) -> Comparison:
    """Where neither panel buckles and I_t2 is the smaller."""
    return at_least(I_t, I_t2)


@equation("4.3-221", "I_t1", "mm⁴")
def buckling_inertia(d_0: Array, D: Array, t_w: Array, J: Array) -> Array:
    """Inertia that develops the web's buckling shear."""
    return minimum(d_0, D) * t_w**3 * J


@equation("4.3-222", "I_t2", "mm⁴")
def tension_field_inertia(D: Array, F_yw: Array, F_crs: Array, E: Array) -> Array:
    """Inertia that develops the full tension field."""
    return D**4 * maximum(F_yw / F_crs, 1) ** 1.3 / 40 * (F_yw / E) ** 1.5


@equation("4.3-223", "J")
def rigidity_parameter(d_0: Array, D: Array) -> Array:
    """Required ratio of stiffener to web rigidity."""
    return maximum(2.5 / (d_0 / D) ** 2 - 2.0, 0.5)


@equation("4.3-224", "F_crs", "MPa")
def local_buckling_stress(E: Array, b_t: Array, t_p: Array, F_ys: Array) -> Array:
    """Local buckling stress of the stiffener."""
    return minimum(0.31 * E / (b_t / t_p) ** 2, F_ys)


@equation("4.3-227", unit="mm⁴")
def inertia_for_tension_field(
    I_t: Array, I_t1: Array, I_t2: Array, V_u: Array, phi_v: Array, V_cr: Array, V_n: Array
) -> Comparison:
    """Where a panel relies on its tension field. The share of that field is at most all of it."""
    return at_least(
        I_t, I_t1 + (I_t2 - I_t1) * (V_u - phi_v * V_cr) / (maximum(phi_v * V_n, V_u) - phi_v * V_cr)
    )


@equation("4.3-228", unit="mm⁴")
def inertia_for_stocky_web(I_t: Array, I_t2: Array) -> Comparison:
    """The same where I_t2 is the smaller."""
    return at_least(I_t, I_t2)


@equation("4.3-229", unit="mm⁴")
def inertia_for_longitudinal(
    I_t: Array, b_t: Array, b_l: Array, D: Array, d_0: Array, I_l: Array
) -> Comparison:
    """Inertia to support a longitudinal stiffener."""
    return at_least(I_t, b_t / b_l * (D / (3.0 * d_0)) * I_l)


@equation("4.3.3.1.11.2(1)")
def bearing_stiffeners_present(pairs: Array) -> Comparison:
    """A built-up girder has bearing stiffeners at every support."""
    return at_least(pairs, 1)


@equation("4.3-230", unit="mm")
def bearing_width(b_t: Array, t_p: Array, E: Array, F_ys: Array) -> Comparison:
    """Greatest outstand of a bearing stiffener."""
    return at_most(b_t, 0.48 * t_p * sqrt(E / F_ys))


@equation("4.3-231", unit="N")
def bearing_limit(R_u: Array, phi_b: Array, R_sb: Array) -> Comparison:
    """Bearing of the stiffeners' ends on the flange."""
    return at_most(R_u, phi_b * R_sb)


@equation("4.3-232", "R_sb", "N")
def bearing_strength(A_pn: Array, F_ys: Array) -> Array:
    """Bearing strength of the area outside the clips and inside the flange's edges."""
    return 1.4 * A_pn * F_ys


@equation("4.3.3.1.11.2(4)", unit="N")
def column_limit(R_u: Array, phi_c: Array, P_n: Array) -> Comparison:
    """The stiffeners and a strip of web as a column."""
    return at_most(R_u, phi_c * P_n)


@equation("4.3-233", unit="MPa")
def longitudinal_stress(f_s: Array, phi_f: Array, R_h: Array, F_ys: Array) -> Comparison:
    """Flexural stress in a longitudinal stiffener."""
    return at_most(f_s, phi_f * R_h * F_ys)


@equation("4.3-234", unit="mm")
def longitudinal_width(b_l: Array, t_s: Array, E: Array, F_ys: Array) -> Comparison:
    """Greatest outstand of a longitudinal stiffener."""
    return at_most(b_l, 0.48 * t_s * sqrt(E / F_ys))


@equation("4.3-235", unit="mm⁴")
def longitudinal_inertia(I_l: Array, D: Array, t_w: Array, d_0: Array, beta: Array) -> Comparison:
    """Least inertia of the stiffener with its strip of web."""
    return at_least(I_l, D * t_w**3 * (2.4 * (d_0 / D) ** 2 - 0.13) * beta)


@equation("4.3-236", unit="mm")
def longitudinal_radius(r: Array, d_0: Array, F_ys: Array, E: Array, F_yc: Array, R_h: Array) -> Comparison:
    """Its least radius of gyration."""
    return at_least(r, 0.16 * d_0 * sqrt(F_ys / E) / sqrt(1 - 0.6 * F_yc / (R_h * F_ys)))


@equation("4.3-237", "beta")
def outer_curvature_factor(Z: Array) -> Array:
    """For a stiffener on the side away from the centre of curvature."""
    return Z / 6 + 1


@equation("4.3-238", "beta")
def inner_curvature_factor(Z: Array) -> Array:
    """For a stiffener on the side towards it."""
    return Z / 12 + 1


@equation("4.3-239", "Z")
def curvature_parameter(d_0: Array, R: Array, t_w: Array) -> Array:
    """Curvature of a web panel."""
    return minimum(0.95 * d_0**2 / (R * t_w), 12)


@equation("4.3-240", unit="mm")
def cover_length(L_cp: Array, d: Array) -> Comparison:
    """Least length of a cover plate."""
    return at_least(L_cp, 2 * d + 900)


@equation("4.3.3.1.12.1(2)", unit="mm")
def cover_thickness(t_cp: Array, t_f: Array) -> Comparison:
    """Greatest thickness of a cover plate."""
    return at_most(t_cp, 2 * t_f)


@equation("4.3.3.1.12.2(1)", unit="mm")
def cover_end_width(b_end: Array) -> Comparison:
    """Least width at the end of a tapered cover plate."""
    return at_least(b_end, 75)
