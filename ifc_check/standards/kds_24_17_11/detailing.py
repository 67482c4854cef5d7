"""Bars and hoops of columns (4.6.2.1, 4.6.3 and 4.6.5)."""

from ifc_check.standards.equation import Array, Comparison, at_least, at_most, equation, maximum, minimum


@equation("4.6.2.1(2)", unit="MPa")
def bar_grade(f_y: Array, f_yh: Array) -> Comparison:
    """Yield strength of bars and hoops."""
    return at_most(maximum(f_y, f_yh), 500)


@equation("4.6.3.2", "l_o", "mm")
def end_zone(h_max: Array, H: Array) -> Array:
    """Length of a column's end zone."""
    return maximum(h_max, H / 6, 450)


@equation("4.6.3.3(1)")
def least_steel(rho_l: Array) -> Comparison:
    """Longitudinal steel over gross area."""
    return at_least(rho_l, 0.01)


@equation("4.6.3.3(1)")
def most_steel(rho_l: Array) -> Comparison:
    """Longitudinal steel over gross area."""
    return at_most(rho_l, 0.06)


@equation("4.6.3.3(2)", unit="mm")
def hoop_size(d_h: Array, d_b: Array) -> Comparison:
    """Hoops in an end zone are at least D13, and two fifths of the main bars."""
    return at_least(d_h, maximum(13, 0.4 * d_b))


@equation("4.6.3.3(3)")
def no_laps(n_lapped: Array) -> Comparison:
    """Number of main bars that are lapped in a plastic hinge."""
    return at_most(n_lapped, 0)


@equation("4.6.3.3(4)")
def staggered_laps(share_lapped: Array) -> Comparison:
    """Share of the main bars that are lapped at one level."""
    return at_most(share_lapped, 0.5)


@equation("4.6.3.3(5)", unit="mm")
def hoop_spacing(s: Array, h_min: Array, d_b: Array) -> Comparison:
    """In an end zone, whether it yields or not."""
    return at_most(s, minimum(h_min / 4, 6 * d_b))


@equation("4.6.3.3(6)", unit="mm")
def hoop_extension(l_e: Array, h_max: Array) -> Comparison:
    """How far the hoops of an end zone continue into the footing or cap."""
    return at_least(l_e, maximum(h_max / 2, 380))


@equation("4.6.3.3(8)", unit="mm")
def hoop_spacing_at_laps(s: Array, h_min: Array) -> Comparison:
    """Along lapped main bars."""
    return at_most(s, minimum(100, h_min / 4))


@equation("4.6.3.5(6)", unit="mm")
def leg_spacing(s_legs: Array) -> Comparison:
    """Between the legs and cross ties of a rectangular hoop set."""
    return at_most(s_legs, 350)


@equation("4.6-4", "ρ_s")
def spiral_ratio(A_sp_per_s: Array, d_s: Array) -> Array:
    """Volume of hoops over that of the core, which is measured outside them."""
    return 4 * A_sp_per_s / d_s


@equation("4.6-5", "ρ_s,cover")
def spiral_ratio_for_cover(A_g: Array, A_c: Array, f_ck: Array, f_yh: Array) -> Array:
    """Makes up for the strength of the cover that spalls."""
    return 0.45 * (A_g / A_c - 1) * f_ck / f_yh


@equation("4.6-6", "ρ_s,min")
def least_hoop_ratio(f_ck: Array, f_yh: Array) -> Array:
    """The least in a plastic hinge. For a rectangle it is Ash/(a·hc), eq. 4.6-8."""
    return 0.12 * f_ck / f_yh


@equation("4.6-7", "ρ_sh,cover")
def tie_ratio_for_cover(A_g: Array, A_c: Array, f_ck: Array, f_yh: Array) -> Array:
    """Ash/(a·hc) of a rectangle."""
    return 0.30 * (A_g / A_c - 1) * f_ck / f_yh


@equation("4.6.3.4")
def confinement(rho_s: Array, rho_required: Array) -> Comparison:
    """Hoops of a plastic hinge that is designed with R."""
    return at_least(rho_s, rho_required)


@equation("4.6.5.4(9)", unit="mm")
def hoop_without_cross_ties(d_h: Array, d_s: Array) -> Comparison:
    """The wall of a hollow round column needs no cross ties if its hoops are this thick."""
    return at_least(d_h, d_s / 125)


def is_flexure_controlled(axial_ratio: float, void_ratio: float) -> bool:
    """Whether a hollow round column's neutral axis may be taken to lie in its wall, 4.6.5.2(5)."""
    return axial_ratio <= 0.1 and void_ratio <= 0.5
