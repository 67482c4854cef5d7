"""The strength of a discretely braced compression flange, and the lateral bending of either flange."""

from collections.abc import Callable
from math import inf

import numpy as np

from ifc_check.analysis.girder_section import SLIVER
from ifc_check.analysis.girder_section_stresses import flange_name, flange_stress
from ifc_check.rules.girder import arithmetic, bending
from ifc_check.rules.girder.bending import D_c, F_yc, F_yw, R_b, R_h
from ifc_check.rules.girder.loading import Loaded, once, staged
from ifc_check.rules.girder.stations import Effects
from ifc_check.standards.equation import Array, Mask, about, branches, maximum, minimum, noted
from ifc_check.standards.kds_14_31_10 import flange_buckling, lateral_bending


@once
def C_b(c: Loaded, by_moment: bool = False) -> Array:
    source = c.g.construction if c.building else c.g.bracing

    def pressing(moments: Effects, place: str) -> Array:
        with about(place):
            stages = staged(c, moments)
            if by_moment:
                return c.sense * noted("M", stages.total, "N·mm", "sum of the stages")
            return -flange_stress(bending.under(c, stages), c.sagging)

    def gradient() -> Array:
        if (bay := source.bay) is None:
            return source.C_b
        return flange_buckling.moment_gradient(
            pressing(bay.start, "at the brace before"),
            pressing(bay.middle, "midway between the braces"),
            pressing(bay.end, "at the brace after"),
        )

    return branches((c.g.bracing.uniform, gradient), otherwise=lambda: flange_buckling.no_gradient())


@once
def r_t(c: Loaded) -> Array:
    flange = c.section.flange(c.sagging)
    return flange_buckling.effective_radius(flange.width, flange.thickness, D_c(c), c.section.web.thickness)


@once
def _within_length(c: Loaded) -> list[Loaded]:
    return [c, *(Loaded(c.g, c.loading, section, c.read) for section in c.g.bracing.sections)]


def _along_length(c: Loaded, top: bool, quantity: Callable[[Loaded], Array]) -> list[Array]:
    """Of each section in the unbraced length. The others' plates are not among a sheet's inputs."""
    found = [quantity(c)]
    for other in _within_length(c)[1:]:
        with about("a section between the braces"):
            flange = other.section.flange(top)
            for symbol, size in (("b_f", flange.width), ("t_f", flange.thickness)):
                noted(symbol, size, "mm", flange_name(top))
            noted("t_w", other.section.web.thickness, "mm", "web")
            found.append(quantity(other))
    return found


def local_strength(c: Loaded) -> Array:
    flange, F_yr = c.section.flange(c.sagging), flange_buckling.residual_yield(F_yc(c), F_yw(c))
    return flange_buckling.local_buckling(
        flange.width, flange.thickness, c.section.E, F_yc(c), F_yr, R_b(c), R_h(c)
    )


def _lateral_torsional_strength(c: Loaded, is_own: bool) -> Array:
    if not is_own:
        for top in (True, False):
            noted("F_y", c.section.flange_strength(top), "MPa", flange_name(top))
        noted("F_y", c.section.web.F_y, "MPa", "web")
    F_yr = flange_buckling.residual_yield(F_yc(c), F_yw(c))
    return flange_buckling.lateral_torsional_buckling(
        c.g.bracing.length, C_b(c), r_t(c), c.section.E, F_yc(c), F_yr, R_b(c), R_h(c)
    )


@once
def F_nc(c: Loaded) -> Array:
    return minimum(
        local_strength(c),
        *_along_length(c, c.sagging, lambda own: _lateral_torsional_strength(own, own is c)),
    )


def is_discrete(c: Loaded, top: bool) -> Mask:
    return np.logical_not(bending.held_by_deck(c, top) | bending.is_box_flange(c, top))


@once
def first_order(c: Loaded, top: bool, whole_length: bool = False) -> Array:
    """f_l1 from the sideways loads, the curvature and any stress that is given. A held flange has none."""
    return branches((is_discrete(c, top), lambda: _from_loads(c, top, whole_length)), otherwise=lambda: 0.0)


def _from_loads(c: Loaded, top: bool, whole_length: bool) -> Array:
    loads, loading = c.g.lateral, c.loading
    W: Array = 0.0
    P: Array = 0.0
    if c.building:
        W = arithmetic.sideways_while_building(
            loading.wind,
            loads.construction_wind,
            loading.DC[0],
            loads.bracket_permanent,
            loading.LL,
            loads.bracket_plant,
        )
        machine = loads.bracket_machine
        P = branches(
            (machine == 0, lambda: 0.0), otherwise=lambda: arithmetic.machine_thrust(loading.LL, machine)
        )
    elif loading.wind:
        W = arithmetic.wind_on_flange(loading.wind, loads.wind)
    sideways = branches(
        (W + P > 0, lambda: lateral_bending.moment_between_braces(W, P, c.g.bracing.length)),
        otherwise=lambda: 0.0,
    )
    radial = branches(
        (c.g.radius < inf, lambda: curvature_moment(c, bending.moment(c))), otherwise=lambda: 0.0
    )
    M_l = sideways + radial
    if np.count_nonzero(sideways) and np.count_nonzero(radial):
        noted("M_l", M_l, "N·mm", "sum of the moments from sideways loads and curvature")
    stress = tip_stress(c, top, M_l)
    if whole_length and c.g.bracing.sections:
        # The sideways moment is that of the whole length, but the radial one follows each section's own.
        narrowest = maximum(*_along_length(c, top, lambda own: tip_stress(own, top, sideways)))
        stress = narrowest + tip_stress(c, top, radial)
    given = getattr(loads, loading.phase)
    if np.count_nonzero(given):
        return noted("f_l1", stress + given, "MPa", "with the lateral stress that is given")
    return stress


def curvature_moment(c: Loaded, M: Array) -> Array:
    return lateral_bending.curvature_moment(np.abs(M), c.g.bracing.length, c.g.radius, c.section.web.width)


def tip_stress(c: Loaded, top: bool, M_l: Array) -> Array:
    flange = c.section.flange(top)
    return branches(
        (M_l == 0, lambda: 0.0),
        otherwise=lambda: lateral_bending.first_order_stress(M_l, flange.width, flange.thickness),
    )


@once
def f_l(c: Loaded, top: bool) -> Array:
    """Amplified where the flange is in compression over a long unbraced length."""
    f_l1 = first_order(c, top)
    if top != c.sagging:
        return f_l1
    return branches((f_l1 == 0, lambda: 0.0), otherwise=lambda: _amplified(c, f_l1))


@once
def f_l_in_buckling(c: Loaded) -> Array:
    """Of the compression flange: the greatest in the unbraced length, as 4.3.3.1.1.6(3) asks."""
    if not c.g.bracing.sections:
        return f_l(c, c.sagging)
    f_l1 = first_order(c, c.sagging, True)
    return branches((f_l1 == 0, lambda: 0.0), otherwise=lambda: _amplified(c, f_l1))


def _amplified(c: Loaded, f_l1: Array) -> Array:
    f_bu, L_b, E = maximum(bending.compression(c), SLIVER), c.g.bracing.length, c.section.E
    radius = minimum(*_along_length(c, c.sagging, r_t))
    L_p = flange_buckling.plastic_length(radius, E, F_yc(c))
    short = lateral_bending.first_order_by_stress(L_b, L_p, C_b(c), R_b(c), f_bu, F_yc(c)).utilisation <= 1
    return branches(
        (short, lambda: f_l1),
        otherwise=lambda: lateral_bending.amplified_by_stress(
            f_l1, f_bu, flange_buckling.elastic_buckling_stress(C_b(c), R_b(c), E, L_b, radius)
        ),
    )
