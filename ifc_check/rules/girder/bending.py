"""What the flexural limit states share: stresses, D_c, R_h, R_b and the web's bend-buckling strength."""

from math import inf

import numpy as np

from ifc_check.analysis import girder_section_stresses as mechanics
from ifc_check.analysis.girder_section import SLIVER, select
from ifc_check.analysis.girder_section_plastic import Plastic, plastic
from ifc_check.analysis.girder_section_stresses import Stages, StressedSection
from ifc_check.rules.girder import arithmetic
from ifc_check.rules.girder.loading import MOMENT, Loaded, Phase, all_of, combined, once, staged
from ifc_check.rules.girder.stations import Effects
from ifc_check.standards import concrete
from ifc_check.standards.equation import Array, Mask, about, branches, maximum, minimum, noted
from ifc_check.standards.kds_14_31_10 import composite, proportions, service, web_bending


def has_deck(c: Loaded) -> Mask:
    return c.section.slab.width > 0


def is_composite(c: Loaded) -> Mask:
    return all_of(c, lambda c: c.g.construction.hardened, has_deck) if c.building else has_deck(c)


def is_i_girder(c: Loaded) -> Mask:
    return c.g.box is None


def is_straight(c: Loaded) -> Mask:
    return (c.g.radius == inf) & np.logical_not(c.g.kinked)


def is_box_flange(c: Loaded, top: bool) -> Mask:
    return c.g.box is not None and (c.g.box.closed if top else True)


def is_closed_box(c: Loaded) -> Mask:
    return is_box_flange(c, True)


def held_by_deck(c: Loaded, top: bool) -> Mask:
    """Whether the flange is continuously braced."""
    if not top:
        return False
    return is_composite(c) if c.building else is_composite(c) | c.g.bracing.top_embedded


def own_moments(c: Loaded) -> Effects:
    return c.g.construction.moments if c.building else c.g.moments


@once
def moment(c: Loaded) -> Array:
    """The factored moment, positive where it has the loading's sense."""
    return combined(c, own_moments(c), MOMENT)


def bends(c: Loaded) -> Mask:
    return moment(c) > 0


def deck_may_stay_effective(c: Loaded) -> Mask:
    slab = c.section.slab
    return all_of(
        c,
        lambda c: c.g.bars.keep_deck_effective,
        lambda c: composite.deck_reinforcement(slab.bar_area, slab.width, slab.thickness).utilisation <= 1,
    )


def under(c: Loaded, moments: Stages) -> StressedSection:
    """The deck counts while its net stress is a compression, whatever the sign of each stage."""
    cracked: Mask = moments.on_deck < 0 if c.sagging else moments.on_deck <= 0
    if c.loading.phase is Phase.SERVICE and np.any(may := cracked & deck_may_stay_effective(c)):
        f_r = concrete.modulus_of_rupture(c.section.slab.f_ck)
        below = service.deck_effective(mechanics.deck_stress(c.section, moments), f_r).utilisation < 1
        cracked = cracked & np.logical_not(may & below)
    return mechanics.stressed(c.section, moments, is_composite(c), cracked)


@once
def state(c: Loaded) -> StressedSection:
    return under(c, staged(c, own_moments(c)))


@once
def stress(c: Loaded, top: bool) -> Array:
    """Tension positive."""
    return mechanics.flange_stress(state(c), top)


def compression(c: Loaded) -> Array:
    return maximum(-stress(c, c.sagging), 0.0)


def tension(c: Loaded) -> Array:
    return maximum(stress(c, not c.sagging), 0.0)


def is_compressed(c: Loaded) -> Mask:
    """Near contraflexure the stages differ in sign, so the stress decides and not the total moment."""
    return compression(c) > 0


def is_stretched(c: Loaded) -> Mask:
    return tension(c) > 0


def F_yc(c: Loaded) -> Array:
    return c.section.flange_strength(c.sagging)


def F_yt(c: Loaded) -> Array:
    return c.section.flange_strength(not c.sagging)


def capped_web_strength(c: Loaded, F_yf: Array) -> Array:
    F_y = c.section.web.F_y
    return branches((F_y <= F_yf, lambda: F_y), otherwise=lambda: composite.usable_web_strength(F_y, F_yf))


@once
def F_yw(c: Loaded) -> Array:
    """In flexure. A composite section in sagging need not regard its compression flange."""
    return capped_web_strength(c, select(is_composite(c) & c.sagging, F_yt(c), minimum(F_yc(c), F_yt(c))))


@once
def D_c(c: Loaded) -> Array:
    return mechanics.compressed_web(state(c), c.sagging)


@once
def plastic_state(c: Loaded) -> Plastic:
    return plastic(c.section, c.sagging, F_yw(c))


@once
def M_y(c: Loaded, top: bool) -> Array:
    return mechanics.yield_moment(state(c), c.sagging, top)


def S_x(c: Loaded, compressed: bool) -> Array:
    """S_xc or S_xt."""
    top = compressed == c.sagging
    modulus = arithmetic.yield_modulus.giving("S_xc" if compressed else "S_xt", "mm³")
    return modulus(M_y(c, top), c.section.flange_strength(top))


def first_yield(c: Loaded) -> Array:
    return minimum(M_y(c, True), M_y(c, False))


def is_homogeneous(c: Loaded) -> Mask:
    s = c.section
    return s.web.F_y >= maximum(s.top.F_y, s.bottom.F_y, s.top_cover.F_y, s.bottom_cover.F_y)


@once
def R_h(c: Loaded) -> Array:
    return branches(
        (is_homogeneous(c), lambda: noted("R_h", 1.0, "", "no flange is stronger than the web")),
        otherwise=lambda: _hybrid_factor(c),
    )


def _hybrid_factor(c: Loaded) -> Array:
    s, axis = c.section, state(c).short_term.centroid
    bars = branches((state(c).cracked, lambda: s.slab.bar_area), otherwise=lambda: 0.0)
    bar_strength = branches((bars > 0, lambda: s.slab.F_yr), otherwise=lambda: 0.0)

    def side(top: bool) -> Array:
        F_yn = maximum(s.flange(top).F_y, s.cover(top).F_y, bar_strength if top else 0.0)
        other_lever = maximum(np.abs(s.face(not top) - axis), SLIVER)
        f_n = minimum(F_yn, s.flange(not top).F_y * np.abs(s.face(top) - axis) / other_lever)
        # Stress locked in before composite action can bring the far flange to yield whatever the levers.
        f_n = select(state(c).composite, F_yn, f_n)
        D_n = np.abs(s.web_edge(top) - axis) / s.web_cosine
        A_fn = s.flange_area(top) + (bars if top else 0.0)
        with about(mechanics.flange_name(top)):
            noted("D_n", D_n, "mm", "web from the elastic neutral axis to the farther flange")
            noted("A_fn", A_fn, "mm²", "that flange with its cover plate and any bars that act with it")
            noted("f_n", f_n, "MPa", "its stress at first yield")
        beta = web_bending.hybrid_area_ratio(D_n, s.web.thickness, A_fn)
        return web_bending.hybrid_factor(beta, web_bending.hybrid_strength_ratio(F_yw(c), f_n))

    top_is_farther = 2 * axis < s.web_edge(True) + s.web_edge(False)
    return branches((top_is_farther, lambda: side(True)), otherwise=lambda: side(False))


def is_stiffened(c: Loaded) -> Mask:
    return c.g.longitudinal.present


def d_s(c: Loaded) -> Array:
    stiffener = c.g.longitudinal
    return branches(
        (stiffener.present, lambda: stiffener.below_top if c.sagging else stiffener.above_bottom),
        otherwise=lambda: inf,
    )


@once
def k(c: Loaded) -> Array:
    return web_bending.bend_buckling_coefficient(D_c(c), c.section.web.width, is_stiffened(c), d_s(c))


def F_crw(c: Loaded) -> Array:
    s = c.section
    return web_bending.bend_buckling_stress(s.E, k(c), s.web.width, s.web.thickness, R_h(c), F_yc(c), F_yw(c))


@once
def a_wc(c: Loaded) -> Array:
    s, flange = c.section, c.section.flange(c.sagging)
    sizes = (D_c(c), s.web.thickness, flange.width, flange.thickness)

    def with_deck() -> Array:
        f_DC1 = minimum(np.abs(state(c).moments.steel / state(c).steel.modulus(s.depth)), F_yc(c))
        noted("f_DC1", f_DC1, "MPa", "stress of the top flange under M_D1, at most its yield strength")
        return web_bending.composite_web_area_ratio(
            *sizes, s.slab.width, s.slab.thickness, f_DC1, F_yc(c), s.slab.n
        )

    helped = is_composite(c) & is_stiffened(c) & np.logical_not(state(c).cracked) & c.sagging
    return branches((helped, with_deck), otherwise=lambda: web_bending.web_area_ratio(*sizes))


def _lambda_rwD(c: Loaded) -> Array:
    s = c.section
    return branches(
        (is_homogeneous(c), lambda: web_bending.homogeneous_depth_limit(s.E, k(c), F_yc(c))),
        otherwise=lambda: web_bending.hybrid_depth_limit(D_c(c), s.web.width, s.E, F_yc(c)),
    )


@once
def lambda_rw(c: Loaded) -> Array:
    return branches(
        (
            is_stiffened(c),
            lambda: web_bending.stiffened_web_limit(D_c(c), c.section.web.width, _lambda_rwD(c)),
        ),
        otherwise=lambda: web_bending.web_limit(a_wc(c), c.section.E, F_yc(c)),
    )


def web_is_slender(c: Loaded) -> Mask:
    return web_bending.web_not_slender(D_c(c), c.section.web.thickness, lambda_rw(c)).utilisation > 1


def web_within_150(c: Loaded) -> Mask:
    return proportions.web_slenderness(c.section.web.width, c.section.web.thickness).utilisation <= 1


def web_cannot_buckle(c: Loaded) -> Mask:
    """A composite section in sagging with D/t_w ≤ 150 needs neither R_b nor the service check of its web."""
    return c.sagging and all_of(c, is_composite, lambda c: np.logical_not(state(c).cracked), web_within_150)


@once
def R_b(c: Loaded) -> Array:
    if c.building:
        return noted("R_b", 1.0, "", "the web sheds no load during construction")
    D, t_w = c.section.web.width, c.section.web.thickness
    sheds = all_of(c, lambda c: np.logical_not(web_cannot_buckle(c)), web_is_slender)
    factor = branches(
        (
            sheds & (d_s(c) < 0.76 * D_c(c)),
            lambda: web_bending.stiffened_shedding_factor(D_c(c), D, t_w, a_wc(c), _lambda_rwD(c)),
        ),
        (sheds, lambda: web_bending.shedding_factor(D_c(c), t_w, a_wc(c), lambda_rw(c))),
        otherwise=lambda: noted("R_b", 1.0, "", "the web does not buckle in bending"),
    )
    # Far outside the slenderness limits the equations turn negative; nothing is left of the strength there.
    return maximum(factor, SLIVER)
