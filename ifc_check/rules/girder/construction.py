"""Flexure during construction, one stage at a time, and the deck's minimum reinforcement."""

from dataclasses import replace

import numpy as np

from ifc_check.analysis.girder_section_stresses import deck_stress
from ifc_check.rules.girder import bending, buckling, flanges
from ifc_check.rules.girder.bending import F_yc, F_yt, R_h, compression, is_compressed, is_stretched
from ifc_check.rules.girder.buckling import f_l
from ifc_check.rules.girder.flanges import compression_is_discrete, on_flanges, tension_is_discrete
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import CONSTRUCTION, SERVICE, Loaded, Loading, hogging, staged, unless
from ifc_check.rules.girder.shear import is_unshored
from ifc_check.standards import concrete
from ifc_check.standards.equation import Comparison, Mask
from ifc_check.standards.kds_14_31_10 import composite
from ifc_check.standards.kds_14_31_10 import construction as clause


def _yield(c: Loaded) -> Comparison:
    return clause.compression_yield(compression(c), f_l(c, c.sagging), c.g.phi.flexure, R_h(c), F_yc(c))


def _buckling(c: Loaded) -> Comparison:
    return clause.compression_buckling(
        compression(c), buckling.f_l_in_buckling(c), c.g.phi.flexure, buckling.F_nc(c)
    )


def _web(c: Loaded) -> Comparison:
    return clause.web_bend_buckling(compression(c), c.g.phi.flexure, bending.F_crw(c))


def _tension(c: Loaded) -> Comparison:
    return clause.tension_yield(bending.tension(c), f_l(c, not c.sagging), c.g.phi.flexure, R_h(c), F_yt(c))


def _held(c: Loaded) -> Comparison:
    return clause.braced_yield(
        np.abs(bending.stress(c, True)), c.g.phi.flexure, R_h(c), c.section.flange_strength(True)
    )


def compresses_box_flange(c: Loaded) -> Mask:
    return bending.is_box_flange(c, c.sagging)


def web_may_buckle(c: Loaded) -> Mask:
    """A stiffened web is always checked, since that is what fixes the stiffener's level (4.3.3.1.11.3)."""
    return bending.is_stiffened(c) | bending.web_is_slender(c)


def _while_building(part: Part) -> Part:
    senses = {loading.sagging for loading in part.loadings}
    loadings = tuple(loading for loading in CONSTRUCTION if loading.sagging in senses)
    return replace(part, loadings=loadings, when=(is_unshored, *part.when))


_COMPRESSED = (is_unshored, compression_is_discrete, is_compressed)
_VALIDITY = "I-girders, and the top flanges of tubs, built without shoring."

FLANGES = limit_state(
    "girder.construction-flanges",
    "Flanges during construction",
    "4.3.3.1.3.2",
    "Yield and buckling with Rb = 1, and with lateral bending from wind, overhang brackets and curvature."
    " Plant acts on the steel alone.",
    *on_flanges(_yield, True, CONSTRUCTION, *_COMPRESSED),
    *on_flanges(_buckling, True, CONSTRUCTION, *_COMPRESSED),
    *on_flanges(_tension, False, CONSTRUCTION, is_unshored, tension_is_discrete, is_stretched),
    Part(
        "top flange", _held, CONSTRUCTION, (is_unshored, bending.is_composite, unless(bending.is_closed_box))
    ),
    *map(_while_building, (*flanges.LATERAL_PARTS, *flanges.NET_PARTS)),
    validity=_VALIDITY,
    remedy="Widen or thicken the flange, add permanent or temporary bracing, or change the order of the "
    "pours.",
)
WEB = limit_state(
    "girder.construction-web",
    "Web bend-buckling during construction",
    "4.3.3.1.3.2",
    "The compression flange's stress against the bend-buckling strength of a slender or longitudinally "
    "stiffened web.",
    Part(
        "web", _web, CONSTRUCTION, (is_unshored, unless(compresses_box_flange), is_compressed, web_may_buckle)
    ),
    validity=_VALIDITY,
    remedy="Thicken the web, enlarge the compression flange, add a longitudinal stiffener, or change the "
    "order of the pours.",
)


def _deck_cracks(c: Loaded) -> Mask:
    f_deck = deck_stress(c.section, staged(c, bending.own_moments(c)))
    f_r = concrete.modulus_of_rupture(c.section.slab.f_ck)
    return composite.deck_uncracked(f_deck, composite.PHI_DECK_TENSION, f_r).utilisation > 1


def _bar_parts(loadings: tuple[Loading, ...]) -> list[Part]:
    when = (bending.is_composite, lambda c: staged(c, bending.own_moments(c)).on_deck < 0, _deck_cracks)
    present = (*when, lambda c: c.section.slab.bar_area > 0)

    def area(c: Loaded) -> Comparison:
        return composite.deck_reinforcement(
            c.section.slab.bar_area, c.section.slab.width, c.section.slab.thickness
        )

    return [
        Part("area of deck bars", area, loadings, when),
        Part(
            "strength of deck bars",
            lambda c: composite.deck_bar_strength(c.section.slab.F_yr),
            loadings,
            present,
        ),
        Part("size of deck bars", lambda c: composite.deck_bar_size(c.g.bars.diameter), loadings, present),
        Part(
            "spacing of deck bars", lambda c: composite.deck_bar_spacing(c.g.bars.spacing), loadings, present
        ),
    ]


_LAYERS = "The two layers, with two thirds in the upper one, are not checked."
DECK_BARS_IN_CONSTRUCTION = limit_state(
    "girder.construction-deck",
    "Deck reinforcement for construction",
    "4.3.3.1.1.7",
    f"Where a stage stretches the hardened deck beyond 0.9 fr. {_LAYERS}",
    *_bar_parts(hogging(CONSTRUCTION)),
    remedy="Extend the 1 % of longitudinal deck bars over this stretch, or change the order of the pours so "
    "that it is cast later.",
)
DECK_BARS = limit_state(
    "girder.deck-reinforcement",
    "Deck reinforcement in hogging",
    "4.3.3.1.1.7",
    "The clause names construction loads. It is also applied where Service II stretches the deck beyond "
    f"0.9 fr. {_LAYERS}",
    *_bar_parts(hogging(SERVICE)),
    remedy="Give the deck at least 1 % of longitudinal bars over this stretch: SD400 or stronger, no larger "
    "than D19, and at most 300 mm apart.",
)
