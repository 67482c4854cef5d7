"""4.3.3.1.2 and 4.3.3.1.1.3: limits on the proportions and the steels of an I-girder."""

from ifc_check.standards.equation import Array, Comparison, at_least, at_most, equation, maximum, minimum


@equation("4.3-126")
def web_slenderness(D: Array, t_w: Array) -> Comparison:
    """A web without longitudinal stiffeners."""
    return at_most(D / t_w, 150)


@equation("4.3-127")
def stiffened_web_slenderness(D: Array, t_w: Array) -> Comparison:
    """A web with longitudinal stiffeners."""
    return at_most(D / t_w, 300)


@equation("4.3-128")
def flange_slenderness(b_f: Array, t_f: Array) -> Comparison:
    """Outstand of either flange over its thickness."""
    return at_most(b_f / (2 * t_f), 12)


@equation("4.3-129", unit="mm")
def flange_width(b_f: Array, D: Array) -> Comparison:
    """Least width of either flange."""
    return at_least(b_f, D / 6)


@equation("4.3-130", unit="mm")
def flange_thickness(t_f: Array, t_w: Array) -> Comparison:
    """Least thickness of either flange."""
    return at_least(t_f, 1.1 * t_w)


@equation("4.3.3.1.2.2", "I_y", "mm⁴")
def flange_lateral_inertia(b_f: Array, t_f: Array) -> Array:
    """Second moment of a flange about the web's centre line."""
    return t_f * b_f**3 / 12


@equation("4.3-131")
def flange_inertia_ratio(I_yc: Array, I_yt: Array) -> Comparison:
    """0.1 ≤ I_yc / I_yt ≤ 10, as one inequality that holds for both senses of bending."""
    return at_most(maximum(I_yc / I_yt, I_yt / I_yc), 10)


@equation("4.3.3.1.1.3", unit="MPa")
def hybrid_web_strength(F_yw: Array, F_yc: Array, F_yt: Array) -> Comparison:
    """Least yield strength of the web beside the stronger flange."""
    return at_least(F_yw, 0.65 * maximum(F_yc, F_yt))


@equation("4.3.3.1.1.3", unit="MPa")
def hybrid_web_ceiling(F_yw: Array, F_yc: Array, F_yt: Array) -> Comparison:
    """Greatest yield strength of the web that flexure and shear may count on."""
    return at_most(F_yw, 1.2 * minimum(F_yc, F_yt))
