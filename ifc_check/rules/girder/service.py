"""Permanent deformation under Service II."""

from dataclasses import replace

import numpy as np

from ifc_check.rules.girder import bending, sagging
from ifc_check.rules.girder.bending import R_h, is_composite, stress
from ifc_check.rules.girder.buckling import f_l
from ifc_check.rules.girder.flanges import FLANGES
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import SERVICE, Loaded, unless
from ifc_check.standards.equation import Comparison
from ifc_check.standards.kds_14_31_10 import service as clause

# Traffic raises the neutral axis of a composite section in sagging, so its web can be worse off with none.
_NO_TRAFFIC = replace(SERVICE[0], name="Service II with no traffic", LL=0.0)


def _top(c: Loaded) -> Comparison:
    return clause.composite_top_flange(np.abs(stress(c, True)), R_h(c), c.section.flange_strength(True))


def _bottom(c: Loaded) -> Comparison:
    return clause.composite_bottom_flange(
        np.abs(stress(c, False)), f_l(c, False), R_h(c), c.section.flange_strength(False)
    )


def _noncomposite(subject: str, top: bool) -> Part:
    def limit(c: Loaded) -> Comparison:
        return clause.noncomposite_flange(
            np.abs(stress(c, top)), f_l(c, top), R_h(c), c.section.flange_strength(top)
        )

    return Part(subject, limit, SERVICE, (unless(is_composite),))


def _web(c: Loaded) -> Comparison:
    return clause.web_bend_buckling(bending.compression(c), bending.F_crw(c))


def _deck(c: Loaded) -> Comparison:
    return clause.deck_compression(sagging.deck_compression(c), c.section.slab.f_ck)


FLANGE_STRESS = limit_state(
    "girder.service-flanges",
    "Flange stress in service",
    "4.3.3.1.4.2",
    "Where the deck's net stress is a tension, only its bars count, unless it is asked to stay effective "
    "and is below 2 fr.",
    Part("top flange", _top, SERVICE, (is_composite,)),
    Part("bottom flange", _bottom, SERVICE, (is_composite,)),
    *(_noncomposite(*flange) for flange in FLANGES),
    remedy="Enlarge the overstressed flange, deepen the web, or use a stronger grade.",
)
WEB = limit_state(
    "girder.service-web",
    "Web bend-buckling in service",
    "4.3.3.1.4.2",
    "The compression flange's stress against the web's bend-buckling strength, with and without traffic.",
    Part("web", _web, (*SERVICE, _NO_TRAFFIC), (unless(bending.web_cannot_buckle), bending.is_compressed)),
    validity="Every section but a composite one in sagging with D/tw ≤ 150.",
    remedy="Thicken the web, add a longitudinal stiffener, or enlarge the compression flange.",
)
DECK = limit_state(
    "girder.service-deck",
    "Deck compression in service",
    "4.3.3.1.4.2",
    "At the top of the deck, with the short-term modular ratio for every load.",
    Part("deck", _deck, SERVICE[:1], (lambda c: c.g.shored, is_composite, bending.bends, sagging.is_compact)),
    validity="Compact composite sections in sagging, built on shoring.",
    remedy="Use stronger concrete or a thicker deck, or deepen the girder.",
)
