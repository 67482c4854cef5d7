"""Lanes of traffic per steel girder under a concrete deck (4.6.3). The formulas include multiple presence."""

from numpy import radians, tan

from ifc_check.standards.equation import Array, Comparison, OutOfRange, at_most, equation, minimum

WIDEST_SPACING = 4900.0
_RANGES = {
    "S": ("a girder spacing S", 1100, WIDEST_SPACING, " mm"),
    "t_s": ("a slab thickness t_s", 110, 300, " mm"),
    "L": ("a span L", 6000, 73000, " mm"),
    "K_g": ("a girder stiffness K_g", 4e9, 3e12, " mm⁴"),
    "d_e": ("a roadway overhang d_e", -300, 910, " mm"),
    "N_b": ("a number of girders N_b", 3, float("inf"), ""),
    "theta": ("a skew", 0, 60, "°"),
    "lanes_per_box": ("a number of lanes per box", 0.5, 1.5, ""),
}


def require_in_range(**values: float) -> None:
    """The ranges of Tables 4.6-5 to 4.6-10, with the tighter limit on d_e of 4.6.3.1(5)."""
    for name, value in values.items():
        what, low, high, unit = _RANGES[name]
        if not low <= round(value, 3) <= high:
            bound = f"at least {low:g}" if value < low else f"at most {high:g}"
            raise OutOfRange(
                f"the distribution formulas need {what} of {bound}{unit}, and here it is {value:g}{unit}: "
                "use the grillage"
            )


@equation("4.6-12", "K_g", "mm⁴")
def longitudinal_stiffness(n: Array, I: Array, A: Array, e_g: Array) -> Array:
    """Of the bare girder, whose centroid is e_g from the middle of the slab."""
    return n * (I + A * e_g**2)


@equation("Table 4.6-5", "g_M1", "lanes")
def one_lane_moment(S: Array, L: Array, t_s: Array, K_g: Array) -> Array:
    """Interior girder."""
    return 0.83 * (0.06 + (S / 4300) ** 0.4 * (S / L) ** 0.3 * (K_g / (L * t_s**3)) ** 0.1)


@equation("Table 4.6-5", "g_M2", "lanes")
def multi_lane_moment(S: Array, L: Array, t_s: Array, K_g: Array) -> Array:
    """Interior girder."""
    return 0.9 * (0.075 + (S / 2900) ** 0.6 * (S / L) ** 0.2 * (K_g / (L * t_s**3)) ** 0.1)


@equation("Table 4.6-8", "g_V1", "lanes")
def one_lane_shear(S: Array) -> Array:
    """Interior girder."""
    return 0.83 * (0.36 + S / 7600)


@equation("Table 4.6-8", "g_V2", "lanes")
def multi_lane_shear(S: Array) -> Array:
    """Interior girder."""
    return 0.9 * (0.2 + S / 3600 - (S / 10700) ** 2)


@equation("Table 4.6-6", "g_M2,ext", "lanes")
def exterior_moment(d_e: Array, g_interior: Array) -> Array:
    """With two or more lanes. d_e runs outwards from the girder to the barrier's face."""
    return (0.77 + d_e / 2800) * g_interior


@equation("Table 4.6-9", "g_V2,ext", "lanes")
def exterior_shear(d_e: Array, g_interior: Array) -> Array:
    """With two or more lanes."""
    return (0.6 + d_e / 3000) * g_interior


@equation("4.6.3.1(3)", "g_lever", "lanes")
def lever_rule(m: Array, reaction: Array) -> Array:
    """From the girder's reaction, in lanes, to the trucks on a deck that is hinged over the girders."""
    return m * reaction


@equation("4.16-14", "g_rigid", "lanes")
def rigid_section(m: Array, N_L: Array, N_b: Array, X_ext: Array, sum_e: Array, sum_x2: Array) -> Array:
    """Least share of an exterior girder between cross frames, with N_L lanes loaded."""
    return m * (N_L / N_b + X_ext * sum_e / sum_x2)


@equation("Table 4.6-7", "r_M")
def _skew_moment(theta: Array, S: Array, L: Array, t_s: Array, K_g: Array) -> Array:
    """For a skew of 30° or more."""
    return 1 - 0.25 * (K_g / (L * t_s**3)) ** 0.25 * (S / L) ** 0.5 * tan(radians(minimum(theta, 60))) ** 1.5


def skew_moment_factor(theta: float, S: float, L: float, t_s: float, K_g: float) -> float:
    return float(_skew_moment(theta, S, L, t_s, K_g)) if theta >= 30 else 1.0


@equation("Table 4.6-10", "r_V")
def skew_shear_factor(theta: Array, L: Array, t_s: Array, K_g: Array) -> Array:
    """At the obtuse corner."""
    return 1.0 + 0.20 * (L * t_s**3 / K_g) ** 0.3 * tan(radians(theta))


@equation("Table 4.6-5", "g_box", "lanes")
def box_share(N_L: Array, N_b: Array) -> Array:
    """Of moment and shear, for each of several steel boxes."""
    return 0.9 * (0.05 + 0.85 * N_L / N_b + 0.425 / N_L)


@equation("4.6.3.1(16)")
def exterior_not_weaker(R_ratio: Array) -> Comparison:
    """An interior girder's resistance over the exterior one's."""
    return at_most(R_ratio, 1)


def require_negligible_curvature(arc_over_radius: float, skew: float, boxes: bool) -> None:
    """4.6.1.2(4). The arc is the span, times 0.9 for an end span and 0.8 for an inner one."""
    largest_angle, too_skew = (0.3, skew > 0) if boxes else (0.06, skew >= 10)
    if arc_over_radius > largest_angle or (arc_over_radius > 0 and too_skew):
        raise OutOfRange(
            f"curvature may be ignored up to {largest_angle:g} rad a span, with a skew below 10° for plate "
            f"girders and none for boxes, and here they are {arc_over_radius:.3g} rad and {skew:.3g}°: "
            "use the grillage"
        )
