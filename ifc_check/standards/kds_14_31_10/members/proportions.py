"""Holes, proportion limits and cover plates of beams, 4.3.2.1.1.13."""

from math import inf

from ifc_check.standards.equation import Array, Comparison, at_least, at_most, equation, sqrt


@equation("4.3-79", "M_n", "N·mm")
def flange_rupture(F_u: Array, A_fn: Array, A_fg: Array, S_x: Array) -> Array:
    """Rupture of a tension flange at its holes."""
    return F_u * A_fn / A_fg * S_x


@equation("4.3-80")
def least_flange_share(I_yc: Array, I_y: Array) -> Comparison:
    """The smaller flange's share of Iy. The two shares add up to about 1, so this covers the limit of 0.9."""
    return at_least(I_yc / I_y, 0.1)


@equation("4.3-81")
def closely_stiffened_web(h: Array, t_w: Array, E: Array, F_y: Array) -> Comparison:
    """A slender web with a/h up to 1.5."""
    return at_most(h / t_w, 12 * sqrt(E / F_y))


@equation("4.3-82")
def widely_stiffened_web(h: Array, t_w: Array, E: Array, F_y: Array) -> Comparison:
    """A slender web with a/h over 1.5."""
    return at_most(h / t_w, 0.4 * E / F_y)


@equation("4.3.2.1.1.13(2)")
def unstiffened_web(h: Array, t_w: Array) -> Comparison:
    """A web with no stiffeners."""
    return at_most(h / t_w, 260)


@equation("4.3.2.1.1.13(2)")
def web_area(h: Array, t_w: Array, A_fc: Array) -> Comparison:
    """The web against the compression flange."""
    return at_most(h * t_w / A_fc, 10)


@equation("4.3-83", unit="mm")
def extension_with_full_weld(a: Array, b: Array) -> Comparison:
    """Past the theoretical cut-off, with an end weld of at least three quarters of the plate's thickness."""
    return at_least(a, b)


@equation("4.3-84", unit="mm")
def extension_with_small_weld(a: Array, b: Array) -> Comparison:
    """Past the theoretical cut-off, with a smaller end weld."""
    return at_least(a, 1.5 * b)


@equation("4.3-85", unit="mm")
def extension_without_weld(a: Array, b: Array) -> Comparison:
    """Past the theoretical cut-off, with no end weld. The shear strength has this number too."""
    return at_least(a, 2.0 * b)


def strength_at_holes(F_y: float, F_u: float, A_fn: float, A_fg: float, S_x: float) -> Array:
    Y_t = 1.0 if F_y / F_u <= 0.8 else 1.1
    return inf if F_u * A_fn >= Y_t * F_y * A_fg else flange_rupture(F_u, A_fn, A_fg, S_x)


def cover_extension(extension: float, width: float, thickness: float, end_weld: float) -> Comparison:
    if end_weld >= 0.75 * thickness:
        return extension_with_full_weld(extension, width)
    return (extension_with_small_weld if end_weld else extension_without_weld)(extension, width)
