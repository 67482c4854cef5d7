"""Flexure of box and round tubes, 4.3.2.1.1.7 and 8."""

from ifc_check.standards.equation import Array, OutOfRange, equation, minimum, sqrt
from ifc_check.standards.kds_14_31_10.members import plates


@equation("4.3-41", "M_n", "N·mm")
def box_plastic_moment(F_y: Array, Z: Array) -> Array:
    """Yielding of a box."""
    return F_y * Z


@equation("4.3-42", "M_n", "N·mm")
def noncompact_box_flange(M_p: Array, F_y: Array, S: Array, b: Array, t_f: Array, E: Array) -> Array:
    """Local buckling of a noncompact flange."""
    return minimum(M_p - (M_p - F_y * S) * (3.57 * b / t_f * sqrt(F_y / E) - 4.0), M_p)


@equation("4.3-43", "M_n", "N·mm")
def slender_box_flange(F_y: Array, S_eff: Array) -> Array:
    """Local buckling of a slender flange."""
    return F_y * S_eff


@equation("4.3-43", "S_eff", "mm³")
def effective_modulus(I: Array, b: Array, b_e: Array, t_f: Array, d: Array) -> Array:
    """The ineffective width is taken from both flanges, which is on the safe side."""
    return (I - 2 * (b - b_e) * (t_f * ((d - t_f) / 2) ** 2 + t_f**3 / 12)) / (d / 2)


@equation("4.3-44", "b_e", "mm")
def effective_width(t_f: Array, E: Array, F_y: Array, b: Array) -> Array:
    """Effective width of a slender flange."""
    return minimum(1.92 * t_f * sqrt(E / F_y) * (1 - 0.38 / (b / t_f) * sqrt(E / F_y)), b)


@equation("4.3-45", "M_n", "N·mm")
def noncompact_box_web(M_p: Array, F_y: Array, S: Array, lambda_w: Array, E: Array) -> Array:
    """Local buckling of a noncompact web."""
    return minimum(M_p - (M_p - F_y * S) * (0.305 * lambda_w * sqrt(F_y / E) - 0.738), M_p)


@equation("4.3-46", "M_n", "N·mm")
def round_plastic_moment(F_y: Array, Z: Array) -> Array:
    """Yielding of a round tube."""
    return F_y * Z


@equation("4.3-47", "M_n", "N·mm")
def noncompact_wall(E: Array, D: Array, t: Array, F_y: Array, S: Array) -> Array:
    """Local buckling of a noncompact round tube."""
    return (0.021 * E / (D / t) + F_y) * S


@equation("4.3-48", "M_n", "N·mm")
def slender_wall(F_cr: Array, S: Array) -> Array:
    """Local buckling of a slender round tube."""
    return F_cr * S


@equation("4.3-49", "F_cr", "MPa")
def slender_wall_stress(E: Array, D: Array, t: Array) -> Array:
    """Buckling stress of a slender round tube."""
    return 0.33 * E / (D / t)


def box_strength(
    E: float, F_y: float, *, Z: float, S: float, I: float, d: float, b: float, t_f: float, lambda_w: float
) -> Array:
    flange = plates.classified(b / t_f, plates.BOX_FLANGE, E, F_y)
    web = plates.classified(lambda_w, plates.BOX_WEB, E, F_y)
    if web.is_slender:
        raise OutOfRange(
            f"4.3.2.1.1.7 does not cover a box with slender webs: h/t = {lambda_w:.1f} exceeds "
            f"{web.noncompact_limit:.1f}"
        )
    M_p = box_plastic_moment(F_y, Z)
    strengths = [M_p]
    if flange.is_slender:
        S_eff = effective_modulus(I, b, effective_width(t_f, E, F_y, b), t_f, d)
        strengths.append(slender_box_flange(F_y, S_eff))
    elif not flange.is_compact:
        strengths.append(noncompact_box_flange(M_p, F_y, S, b, t_f, E))
    if not web.is_compact:
        strengths.append(noncompact_box_web(M_p, F_y, S, lambda_w, E))
    return minimum(*strengths)


def require_thick_enough(D: float, t: float, E: float, F_y: float) -> None:
    if D / t >= (limit := 0.45 * E / F_y):
        raise OutOfRange(
            f"round tubes are covered below D/t = 0.45E/Fy = {limit:.1f}, and this is {D / t:.1f}"
        )


def round_strength(E: float, F_y: float, *, Z: float, S: float, D: float, t: float) -> Array:
    require_thick_enough(D, t, E, F_y)
    wall, M_p = plates.round_wall(D, t, E, F_y), round_plastic_moment(F_y, Z)
    if wall.is_slender:
        return minimum(M_p, slender_wall(slender_wall_stress(E, D, t), S))
    return M_p if wall.is_compact else minimum(M_p, noncompact_wall(E, D, t, F_y, S))
