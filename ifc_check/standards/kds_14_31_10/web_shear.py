"""Shear strength of girder webs, 4.3.3.1.9."""

from ifc_check.standards.equation import Array, Comparison, at_most, branches, equation, sqrt

K_UNSTIFFENED = 5.0
# The widest stiffened panel, in web depths. An end panel, or one with a longitudinal stiffener, is narrower.
WIDEST_PANEL = 3.0
WIDEST_NARROW_PANEL = 1.5


@equation("4.3-179", unit="N")
def shear_limit(V_u: Array, phi_v: Array, V_n: Array) -> Comparison:
    """Shear strength of a web panel."""
    return at_most(V_u, phi_v * V_n)


@equation("4.3-180", "V_n", "N")
def unstiffened_strength(C: Array, V_p: Array) -> Array:
    """An unstiffened web carries its buckling shear."""
    return C * V_p


@equation("4.3-181", "V_p", "N")
def plastic_shear(F_yw: Array, D: Array, t_w: Array) -> Array:
    """Plastic shear of the web."""
    return 0.58 * F_yw * D * t_w


@equation("4.3-182")
def flanges_anchor_field(D: Array, t_w: Array, A_f: Array) -> Comparison:
    """Whether the two flanges, of area A_f together, can anchor a full tension field."""
    return at_most(2 * D * t_w / A_f, 2.5)


@equation("4.3-183", "V_n", "N")
def full_tension_field(V_p: Array, C: Array, d_0: Array, D: Array) -> Array:
    """Strength of an interior panel."""
    return V_p * (C + 0.87 * (1 - C) / sqrt(1 + (d_0 / D) ** 2))


@equation("4.3-185", "C")
def yielding_ratio() -> Array:
    """A stocky web yields before it buckles."""
    return 1.0


@equation("4.3-186", "C")
def inelastic_ratio(D: Array, t_w: Array, E: Array, k: Array, F_yw: Array) -> Array:
    """Inelastic shear buckling over shear yield."""
    return 1.12 / (D / t_w) * sqrt(E * k / F_yw)


@equation("4.3-187", "C")
def elastic_ratio(D: Array, t_w: Array, E: Array, k: Array, F_yw: Array) -> Array:
    """Elastic shear buckling over shear yield."""
    return 1.57 / (D / t_w) ** 2 * (E * k / F_yw)


def buckling_ratio(D: Array, t_w: Array, E: Array, k: Array, F_yw: Array) -> Array:
    slenderness = D / t_w / sqrt(E * k / F_yw)
    return branches(
        (slenderness < 1.12, lambda: yielding_ratio()),
        (slenderness <= 1.40, lambda: inelastic_ratio(D, t_w, E, k, F_yw)),
        otherwise=lambda: elastic_ratio(D, t_w, E, k, F_yw),
    )


@equation("4.3-188", "k")
def buckling_coefficient(d_0: Array, D: Array) -> Array:
    """Shear-buckling coefficient of a stiffened panel."""
    return 5 + 5 / (d_0 / D) ** 2


@equation("4.3-189", "V_n", "N")
def reduced_tension_field(V_p: Array, C: Array, d_0: Array, D: Array) -> Array:
    """Strength of an interior panel with small flanges."""
    return V_p * (C + 0.87 * (1 - C) / (sqrt(1 + (d_0 / D) ** 2) + d_0 / D))


@equation("4.3-190", "V_cr", "N")
def buckling_shear(C: Array, V_p: Array) -> Array:
    """Buckling shear, which is the strength of an end panel."""
    return C * V_p


@equation("4.3.3.1.9.1(3)", unit="mm")
def panel_with_longitudinal_stiffener(d_0: Array, D: Array) -> Comparison:
    """Spacing of transverse stiffeners on a longitudinally stiffened web."""
    return at_most(d_0, WIDEST_NARROW_PANEL * D)
