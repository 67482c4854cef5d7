"""Strength of composite sections in sagging."""

import numpy as np

from ifc_check.analysis.girder_section_stresses import deck_stress
from ifc_check.rules.girder import bending
from ifc_check.rules.girder.bending import (
    F_yc,
    F_yt,
    R_b,
    R_h,
    bends,
    is_composite,
    is_i_girder,
    plastic_state,
)
from ifc_check.rules.girder.buckling import f_l
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import STRENGTH, Loaded, all_of, sagging, unless
from ifc_check.standards.equation import Array, Comparison, Mask, branches, maximum, minimum
from ifc_check.standards.kds_14_31_10 import sagging as clause

SAGGING = sagging(STRENGTH)


def is_690(c: Loaded) -> Mask:
    return minimum(F_yc(c), F_yt(c)) >= clause.HIGH_STRENGTH


def is_mild(c: Loaded) -> Mask:
    s = c.section
    return maximum(s.top.F_y, s.bottom.F_y, s.top_cover.F_y, s.bottom_cover.F_y) <= clause.COMPACT_STRENGTH


def has_compact_shape(c: Loaded) -> Mask:
    s = c.section
    return all_of(
        c,
        bending.is_straight,
        bending.web_cannot_buckle,
        lambda c: clause.compact_web(plastic_state(c).D_cp, s.web.thickness, s.E, F_yc(c)).utilisation <= 1,
    )


def is_compact(c: Loaded) -> Mask:
    return all_of(c, is_mild, has_compact_shape)


def has_moment_strength(c: Loaded) -> Mask:
    return all_of(c, lambda c: is_mild(c) | is_690(c), has_compact_shape)


def M_n(c: Loaded) -> Array:
    plastic = plastic_state(c)
    strength = clause.compact_moment(plastic.M_p, plastic.D_p, c.section.total_depth, is_690(c))
    return branches(
        (c.g.continuous, lambda: clause.continuous_moment(strength, R_h(c), bending.first_yield(c))),
        otherwise=lambda: strength,
    )


def _compact(c: Loaded) -> Comparison:
    S_xt = bending.S_x(c, False)
    return clause.compact_flexure(bending.moment(c), f_l(c, False), S_xt, c.g.phi.flexure, M_n(c))


def F_nc(c: Loaded) -> Array:
    return clause.compression_strength(R_b(c), R_h(c), F_yc(c))


def _compression(c: Loaded) -> Comparison:
    return clause.noncompact_compression(bending.compression(c), c.g.phi.flexure, F_nc(c))


def _tension(c: Loaded) -> Comparison:
    F_nt = clause.tension_strength(R_h(c), F_yt(c))
    return clause.noncompact_tension(bending.tension(c), f_l(c, False), c.g.phi.flexure, F_nt)


def deck_compression(c: Loaded) -> Array:
    return maximum(-deck_stress(c.section, bending.state(c).moments), 0.0)


def deck_crushing(c: Loaded) -> Comparison:
    return clause.deck_compression(deck_compression(c), c.section.slab.f_ck)


def _ductility(c: Loaded) -> Comparison:
    return clause.ductility(plastic_state(c).D_p, c.section.total_depth)


def _ductility_690(c: Loaded) -> Comparison:
    return clause.ductility_690(plastic_state(c).D_p, c.section.total_depth)


def sags_anywhere(c: Loaded) -> Mask:
    """Also where the total moment hogs, but the stages leave a flange stressed as in sagging."""
    return bends(c) | bending.is_compressed(c) | bending.is_stretched(c)


def _by_stress(c: Loaded) -> Mask:
    return np.logical_not(all_of(c, bends, is_compact))


_NONCOMPACT = (is_i_girder, is_composite, sags_anywhere, _by_stress)

COMPACT = limit_state(
    "girder.flexure-compact",
    "Flexure of a compact section in sagging",
    "4.3.3.1.7.1",
    "The moment against the plastic moment, reduced for a deep plastic axis and capped at 1.3 Rh My on a "
    "continuous "
    "girder. The deck's bars are ignored. A section with 690 MPa flanges takes its own Mn here, and is "
    "also checked as noncompact.",
    Part("section", _compact, SAGGING, (is_i_girder, is_composite, bends, has_moment_strength)),
    validity="Straight composite I-girders with D/tw ≤ 150, a compact web, and flanges of up to 460 MPa "
    "or both of 690 MPa.",
    family="sagging",
    remedy="Enlarge the bottom flange, deepen the web, or use a stronger grade.",
)
NONCOMPACT = limit_state(
    "girder.flexure-noncompact",
    "Flexure of a noncompact section in sagging",
    "4.3.3.1.7.2",
    "Each flange's stress, summed over the stages, and the deck's where the girder was shored.",
    Part("top flange", _compression, SAGGING, _NONCOMPACT),
    Part("bottom flange", _tension, SAGGING, _NONCOMPACT),
    Part("deck", deck_crushing, SAGGING, (lambda c: c.g.shored, *_NONCOMPACT)),
    validity="Composite I-girders that are not compact, which includes every curved or kinked one.",
    family="sagging",
    remedy="Enlarge the overstressed flange, deepen the web, or use a stronger grade. Where the deck "
    "governs, use a thicker deck or stronger concrete.",
)
DUCTILITY = limit_state(
    "girder.ductility",
    "Ductility in sagging",
    "4.3.3.1.7.3",
    "The depth of the plastic axis, wherever a strength combination sags.",
    Part("section", _ductility, SAGGING, (is_composite, bends, unless(is_690))),
    Part("section", _ductility_690, SAGGING, (is_composite, bends, is_690)),
    validity="Composite I-girders and boxes.",
    remedy="Raise the plastic axis with a thicker or stronger deck, or a larger top flange. A larger bottom "
    "flange makes it worse.",
)
