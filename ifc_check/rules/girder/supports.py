"""Bearing stiffeners, and webs that have none."""

import numpy as np

from ifc_check.analysis.girder_section import select
from ifc_check.analysis.girder_section_stresses import steel_depth
from ifc_check.rules.girder import arithmetic, shear
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import ONCE, REACTION, STRENGTH, Loaded, unless
from ifc_check.standards.equation import Array, Comparison, Mask, maximum, minimum, noted, sqrt
from ifc_check.standards.kds_14_31_10 import appendix_b, compression
from ifc_check.standards.kds_14_31_10 import stiffeners as clause

# Below this share of the flanges' strength, the web over an interior support is left out of the column.
_LEAST_WEB_STRENGTH = 0.7


def _is_stiffened(c: Loaded) -> Mask:
    return c.g.support.pairs > 0


def R_u(c: Loaded) -> Array:
    return shear.greatest(c, c.g.support.reactions, REACTION)


def _width(c: Loaded) -> Comparison:
    support = c.g.support
    return clause.bearing_width(support.width, support.thickness, c.section.E, support.F_y)


def _bearing(c: Loaded) -> Comparison:
    support, s = c.g.support, c.section
    flange = select(support.is_bearing, s.bottom.width, minimum(s.top.width, s.bottom.width))
    reach = minimum(support.width, (flange - s.web.thickness) / 2)
    b_n = noted("b_n", maximum(reach - support.clip, 0.0), "mm", "outstand within the flange, less the clip")
    A_pn = arithmetic.bearing_area(support.pairs, b_n, support.thickness)
    return clause.bearing_limit(R_u(c), c.g.phi.bearing, clause.bearing_strength(A_pn, support.F_y))


def _web_strip(c: Loaded) -> Array:
    """The length of web in the column, as far as the girder reaches, in terms of the stiffeners' steel."""
    support, s = c.g.support, c.section
    reach = clause.WEB_STRIP * s.web.thickness
    between = (support.pairs - 1) * support.pair_spacing
    beyond = minimum(reach, maximum(support.from_end - between / 2, 0.0))
    strip = reach + (support.pairs - 1) * minimum(support.pair_spacing, 2 * reach) + beyond
    weak = (
        c.g.continuous
        & (support.from_end > s.depth)
        & (s.web.F_y < _LEAST_WEB_STRENGTH * maximum(s.top.F_y, s.bottom.F_y))
    )
    return select(support.welded & np.logical_not(weak), strip * minimum(s.web.F_y / support.F_y, 1.0), 0.0)


def P_n(c: Loaded) -> Array:
    support, web, strip = c.g.support, c.section.web, _web_strip(c)
    t_p, t_w = support.pairs * support.thickness, web.thickness
    area = 2 * support.width * t_p + strip * t_w
    inertia = (t_p * ((2 * support.width + t_w) ** 3 - t_w**3) + strip * t_w**3) / 12
    noted("A_g", area, "mm²", "the stiffeners and the strip of web that acts with them")
    r = noted("r", sqrt(inertia / area), "mm", "their radius of gyration about the web's centre")
    return compression.column_strength(
        area, r, clause.BEARING_LENGTH_FACTOR, web.width, c.section.E, support.F_y
    )


def _k(c: Loaded) -> Array:
    return noted("k", _t_f(c) + c.g.support.fillet, "mm", "the flange's thickness and the fillet")


def _t_f(c: Loaded) -> Array:
    s = c.section
    return select(c.g.support.is_bearing, s.bottom.thickness, minimum(s.top.thickness, s.bottom.thickness))


def _yielding(c: Loaded) -> Comparison:
    support, s = c.g.support, c.section
    R_n = appendix_b.yield_strength(
        support.from_end, steel_depth(s), _k(c), support.bearing_length, s.web.F_y, s.web.thickness
    )
    return appendix_b.web_yielding(R_u(c), c.g.phi.bearing, R_n)


def _crippling(c: Loaded) -> Comparison:
    support, s = c.g.support, c.section
    R_n = appendix_b.crippling_strength(
        support.from_end, support.bearing_length, steel_depth(s), s.web.thickness, _t_f(c), s.E, s.web.F_y
    )
    return appendix_b.web_crippling(R_u(c), c.g.phi.crippling, R_n)


def _must_be_stiffened(c: Loaded) -> Mask:
    return c.g.support.is_bearing & np.logical_not(c.section.rolled)


def _is_end_bearing(c: Loaded) -> Mask:
    return c.g.support.is_bearing & (c.g.support.from_end <= c.section.depth)


_REACTION, _BARE = STRENGTH[::2], unless(_is_stiffened)
_SUBJECT = "bearing stiffener"
BEARING_STIFFENER = limit_state(
    "girder.bearing-stiffener",
    "Bearing stiffener",
    "4.3.3.1.11.2",
    "Its presence on a built-up girder, its outstand, bearing on the flange, and buckling with 9 tw of "
    "web on each side "
    "as far as the girder reaches.",
    Part(
        _SUBJECT,
        lambda c: clause.bearing_stiffeners_present(c.g.support.pairs),
        ONCE,
        (_BARE, _must_be_stiffened),
    ),
    Part(_SUBJECT, _width, ONCE, (_is_stiffened,)),
    Part(_SUBJECT, _bearing, _REACTION, (_is_stiffened,)),
    Part(
        _SUBJECT,
        lambda c: clause.column_limit(R_u(c), c.g.phi.compression, P_n(c)),
        _REACTION,
        (_is_stiffened,),
    ),
    validity="Pairs of flat plates on the web of an I-girder, centred on the load.",
    remedy="Provide full-depth stiffeners on both sides of the web over the bearing. If they are there, "
    "thicken them or add a second pair.",
)
BARE_WEB = limit_state(
    "girder.concentrated-load",
    "Web with no bearing stiffener",
    "B.5",
    "Local yielding and crippling. The factor on crippling is that of KDS 14 31 25, since the bridge "
    "standard has none.",
    Part("web", _yielding, _REACTION, (_BARE,)),
    Part("web", _crippling, _REACTION, (_BARE,)),
    Part(
        "bearing",
        lambda c: appendix_b.end_bearing_length(c.g.support.bearing_length, _k(c)),
        ONCE,
        (_BARE, _is_end_bearing),
    ),
    remedy="Add a pair of bearing stiffeners, or lengthen the bearing plate, or thicken the web.",
)
