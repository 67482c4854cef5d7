"""Shear strength and transverse stiffeners, 4.3.2.1.2."""

from ifc_check.standards.equation import (
    Array,
    Comparison,
    OutOfRange,
    at_least,
    at_most,
    equation,
    maximum,
    minimum,
    sqrt,
)


@equation("4.3-85", "V_n", "N")
def nominal_shear(F_y: Array, A_w: Array, C_v: Array) -> Array:
    """Shear yielding or buckling."""
    return 0.6 * F_y * A_w * C_v


@equation("4.3-86", "C_v")
def yielding_ratio() -> Array:
    """A web that yields before it buckles."""
    return 1.0


@equation("4.3-87", "C_v")
def inelastic_ratio(k_v: Array, E: Array, F_y: Array, h: Array, t_w: Array) -> Array:
    """A web that buckles inelastically."""
    return 1.10 * sqrt(k_v * E / F_y) / (h / t_w)


@equation("4.3-88", "C_v")
def elastic_ratio(k_v: Array, E: Array, F_y: Array, h: Array, t_w: Array) -> Array:
    """A web that buckles elastically."""
    return 1.51 * E * k_v / ((h / t_w) ** 2 * F_y)


@equation("4.3-89", "k_v")
def unstiffened_coefficient() -> Array:
    """A web with no stiffeners."""
    return 5


@equation("4.3-90", "k_v")
def outstand_coefficient() -> Array:
    """A stem, or another plate with a free edge."""
    return 1.2


@equation("4.3-91", "k_v")
def stiffened_coefficient(a: Array, h: Array) -> Array:
    """A stiffened web."""
    return 5 + 5 / (a / h) ** 2


@equation("4.3-92", "k_v")
def long_panel_coefficient() -> Array:
    """A web whose stiffeners are too far apart to count."""
    return 5


@equation("4.3-93", "j")
def rigidity_factor(a: Array, h: Array) -> Array:
    """Of a transverse stiffener."""
    return maximum(2.5 / (a / h) ** 2 - 2, 0.5)


@equation("4.3.2.1.2.2(2)", "I_st1", "mm⁴")
def buckling_inertia(a: Array, t_w: Array, j: Array) -> Array:
    """What a stiffener needs for the web to reach its buckling strength."""
    return a * t_w**3 * j


@equation("4.3-93", unit="mm⁴")
def stiffener_rigidity(I_st: Array, I_st1: Array) -> Comparison:
    """A stiffener's second moment: about the web's middle for a pair, and about its face for one plate."""
    return at_least(I_st, I_st1)


@equation("4.3-94", "V_n", "N")
def yielding_panel(F_y: Array, A_w: Array) -> Array:
    """An interior panel that yields."""
    return 0.6 * F_y * A_w


@equation("4.3-95", "V_n", "N")
def tension_field(F_y: Array, A_w: Array, C_v: Array, a: Array, h: Array) -> Array:
    """An interior panel with tension-field action."""
    return 0.6 * F_y * A_w * (C_v + (1 - C_v) / (1.15 * sqrt(1 + (a / h) ** 2)))


@equation("4.3-96")
def stiffener_outstand(b_st: Array, t_st: Array, E: Array, F_yst: Array) -> Comparison:
    """A stiffener of a panel with a tension field."""
    return at_most(b_st / t_st, 0.56 * sqrt(E / F_yst))


@equation("4.3-97", "I_st2", "mm⁴")
def tension_field_inertia(h: Array, F_y: Array, F_yst: Array, E: Array) -> Array:
    """What a stiffener needs for the whole tension field."""
    return h**4 * maximum(F_y / F_yst, 1) ** 1.3 / 40 * (F_y / E) ** 1.5


@equation("4.3-97", unit="mm⁴")
def tension_field_rigidity(
    I_st: Array, I_st1: Array, I_st2: Array, V_r: Array, V_c1: Array, V_c2: Array
) -> Comparison:
    """A stiffener's second moment, by how much of the tension field is used."""
    return at_least(I_st, I_st1 + (I_st2 - I_st1) * (V_r - V_c1) / (V_c2 - V_c1))


@equation("4.3-98", "V_n", "N")
def round_tube_shear(F_cr: Array, F_y: Array, A_g: Array) -> Array:
    """Of a round tube."""
    return minimum(F_cr, 0.6 * F_y) * A_g / 2


@equation("4.3-99", "F_cr", "MPa")
def short_tube_stress(E: Array, L_v: Array, D: Array, t: Array) -> Array:
    """Shear buckling of a tube, by its length from the greatest shear to none."""
    return 1.60 * E / (sqrt(L_v / D) * (D / t) ** 1.25)


@equation("4.3-100", "F_cr", "MPa")
def long_tube_stress(E: Array, D: Array, t: Array) -> Array:
    """Shear buckling of a long tube."""
    return 0.78 * E / (D / t) ** 1.5


def is_long_panel(a: float, h: float, t_w: float) -> bool:
    return a / h > min(3.0, (260 / (h / t_w)) ** 2)


def web_coefficient(a: float | None, h: float, t_w: float) -> Array:
    if a is not None:
        return long_panel_coefficient() if is_long_panel(a, h, t_w) else stiffened_coefficient(a, h)
    if h / t_w >= 260:
        raise OutOfRange(f"4.3-89 covers unstiffened webs below h/tw = 260, and this is {h / t_w:.0f}")
    return unstiffened_coefficient()


def buckling_ratio(k_v: Array, E: float, F_y: float, h: float, t_w: float) -> Array:
    slenderness = h / t_w / sqrt(k_v * E / F_y)
    if slenderness <= 1.10:
        return yielding_ratio()
    return (inelastic_ratio if slenderness <= 1.37 else elastic_ratio)(k_v, E, F_y, h, t_w)


def is_stocky_rolled_web(h: float, t_w: float, E: float, F_y: float) -> bool:
    return bool(h / t_w <= 2.24 * sqrt(E / F_y))


def allows_tension_field(a: float, h: float, t_w: float, A_w: float, A_f: float, b_f: float) -> bool:
    """Of an interior panel. A_f is both flanges, and b_f the narrower."""
    return not is_long_panel(a, h, t_w) and 2 * A_w / A_f <= 2.5 and h / b_f <= 6.0
