"""The paper's design method, and the conditions under which older rules waive a stress check."""

from numpy import arcsin, degrees

from ifc_check.standards.equation import Array, Comparison, at_least, at_most, equation, maximum, minimum

STUDIED_ANGLES = (40.0, 70.0)
LEAST_WEB_RATIO = 0.25
GREATEST_OFFSET_RATIO = 2.0


@equation("3.1", "α", "°")
def joint_angle(b: Array, R: Array) -> Array:
    """Half the angle that the beam's width takes up on the column."""
    return degrees(arcsin(b / (2 * R)))


@equation("20", "P/P_0")
def stiffness_strength_ratio(t_req: Array, t_d: Array) -> Array:
    """Strength over that with no manhole. Stiffness goes with thickness, so Id/I is t_req/t_d."""
    return 1 / maximum(t_req / t_d, 1.0) ** 1.25


@equation("20")
def full_strength(strength_ratio: Array) -> Comparison:
    """The joint is as strong as one with no manhole."""
    return at_least(strength_ratio, 1.0)


@equation("21")
def least_web_height(D_b: Array, R: Array) -> Comparison:
    """The ring is deep enough for the required thickness to hold."""
    return at_least(D_b / R, LEAST_WEB_RATIO)


@equation("22", unit="mm")
def as_thick_as_flange(t_d: Array, t_bf: Array) -> Comparison:
    """The flange yields before the diaphragm."""
    return at_least(t_d, t_bf)


@equation("24", "t_req", "mm")
def required_thickness(t_bf: Array, D_b: Array, R: Array) -> Array:
    """The thickness that makes up for the manhole. Eq. 23 lacks the final + 1."""
    return t_bf * (1.8 * (D_b / R - 1) ** 4 + 1)


@equation("24", unit="mm")
def thick_enough(t_d: Array, t_req: Array) -> Comparison:
    """The diaphragm against its required thickness."""
    return at_least(t_d, t_req)


@equation("4.1", "P/P_0")
def offset_strength_ratio(l_d: Array, t_d: Array) -> Array:
    """Strength falls in a straight line, by a fifth at an offset of two thicknesses."""
    return 1 - 0.1 * l_d / t_d


@equation("4.1")
def in_line(strength_ratio: Array) -> Comparison:
    """No strength is lost to an offset."""
    return at_least(strength_ratio, 1.0)


@equation("7(2)")
def recommended_web_height(D_b: Array, R: Array) -> Comparison:
    """For a diaphragm with no rib."""
    return at_least(D_b / R, 0.75)


@equation("2.2(1)", unit="mm")
def small_column(R_o: Array) -> Comparison:
    """The column's outer radius."""
    return at_most(R_o, 1500)


@equation("2.2(2)", unit="mm")
def thin_flange(t_bf: Array) -> Comparison:
    """The beam's flange."""
    return at_most(t_bf, 25)


@equation("2.2(3)", unit="mm")
def small_manhole(r: Array, R_o: Array) -> Comparison:
    """The manhole's radius, printed as an equality and read as a limit."""
    return at_most(r, R_o / 2)


@equation("2.2(4)", unit="mm")
def stocky_diaphragm(t_d: Array, t_bf: Array, d_d: Array) -> Comparison:
    """As thick as the flange, or as a seventeenth of its clear height."""
    return at_least(t_d, minimum(t_bf, d_d / 17))


@equation("2.2(5)", unit="mm²")
def large_rib(t_r: Array, b_r: Array, t_bf: Array) -> Comparison:
    """The rib round the manhole."""
    return at_least(t_r * b_r, 250 * t_bf)
