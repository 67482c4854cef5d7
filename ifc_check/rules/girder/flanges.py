"""Strength of composite sections in hogging and of noncomposite sections, flange by flange."""

from collections.abc import Callable, Iterator

import numpy as np

from ifc_check.rules.girder import appendix_a, bending, buckling
from ifc_check.rules.girder.bending import F_yt, R_h, is_compressed, is_i_girder, is_stretched
from ifc_check.rules.girder.buckling import f_l
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import STRENGTH, Condition, Loaded, Loading, hogging, sagging, unless
from ifc_check.standards.equation import Array, Comparison, Mask
from ifc_check.standards.kds_14_31_10 import composite, flange_buckling, lateral_bending

FLANGES = (("top flange", True), ("bottom flange", False))


def on_flanges(
    inequality: Callable[[Loaded], Comparison],
    compressed: bool,
    loadings: tuple[Loading, ...],
    *when: Condition,
) -> Iterator[Part]:
    """For each flange, under the sense of bending that compresses it, or that stretches it."""
    for subject, top in FLANGES:
        yield Part(subject, inequality, (sagging if top == compressed else hogging)(loadings), when)


def compression_is_discrete(c: Loaded) -> Mask:
    return buckling.is_discrete(c, c.sagging)


def tension_is_discrete(c: Loaded) -> Mask:
    return buckling.is_discrete(c, not c.sagging)


def _in_scope(c: Loaded) -> Mask:
    return is_i_girder(c) and (np.logical_not(bending.is_composite(c)) if c.sagging else True)


def _compression(c: Loaded) -> Comparison:
    return flange_buckling.compression_flange(
        bending.compression(c), buckling.f_l_in_buckling(c), c.g.phi.flexure, buckling.F_nc(c)
    )


def _tension(c: Loaded) -> Comparison:
    F_nt = flange_buckling.tension_strength(R_h(c), F_yt(c))
    return flange_buckling.tension_flange(bending.tension(c), f_l(c, not c.sagging), c.g.phi.flexure, F_nt)


def _held(c: Loaded) -> Comparison:
    return flange_buckling.braced_flange(
        np.abs(bending.stress(c, True)), c.g.phi.flexure, R_h(c), c.section.flange_strength(True)
    )


def _top_is_held(c: Loaded) -> Mask:
    return bending.held_by_deck(c, True)


def _top_has_own_sign(c: Loaded) -> Mask:
    return is_compressed(c) if c.sagging else is_stretched(c)


_BY_STRESS = unless(appendix_a.applies)
_VALIDITY = "Composite I-girders in hogging, and noncomposite I-girders in either sense."

COMPRESSION = limit_state(
    "girder.compression-flange",
    "Discretely braced compression flange",
    "4.3.3.1.8.2",
    "The lesser of local and lateral-torsional buckling, wherever the stages add up to a compression. "
    "Where the section "
    "changes within the unbraced length, the weakest one is used with Cb = 1. A cover plate adds nothing "
    "to the buckling strength.",
    *on_flanges(_compression, True, STRENGTH, _in_scope, compression_is_discrete, is_compressed, _BY_STRESS),
    validity=_VALIDITY,
    family="flanges",
    remedy="Widen or thicken the compression flange, or set the cross beams closer together.",
)
TENSION = limit_state(
    "girder.tension-flange",
    "Discretely braced tension flange",
    "4.3.3.1.8.3",
    "Yield, with a third of the lateral bending stress.",
    *on_flanges(_tension, False, STRENGTH, _in_scope, tension_is_discrete, is_stretched, _BY_STRESS),
    validity=_VALIDITY,
    family="flanges",
    remedy="Enlarge the tension flange or use a stronger grade. Closer cross beams reduce its lateral "
    "bending.",
)
HELD = limit_state(
    "girder.braced-flange",
    "Continuously braced flange",
    "4.3.3.1.8.1",
    "Yield of a top flange that the deck holds.",
    Part("top flange", _held, STRENGTH, (_in_scope, _top_is_held, _top_has_own_sign, _BY_STRESS)),
    validity=_VALIDITY,
    family="flanges",
    remedy="Enlarge the top flange, deepen the web, or use a stronger grade.",
)
_BY_MOMENT = (_in_scope, appendix_a.applies)
APPENDIX_A = limit_state(
    "girder.flexure-appendix-a",
    "Flexure by Appendix A",
    "A.1",
    "Moments against strengths that may exceed first yield. Where a section does not qualify, 4.3.3.1.8 "
    "is used instead.",
    *on_flanges(appendix_a.compression, True, STRENGTH, *_BY_MOMENT, compression_is_discrete),
    *on_flanges(appendix_a.tension, False, STRENGTH, *_BY_MOMENT, tension_is_discrete),
    Part("top flange", appendix_a.held_compression, sagging(STRENGTH), (*_BY_MOMENT, _top_is_held)),
    Part("top flange", appendix_a.held_tension, hogging(STRENGTH), (*_BY_MOMENT, _top_is_held)),
    validity="When asked for: straight I-girders of up to 460 MPa with a web that is not slender, Iyc/Iyt"
    " ≥ 0.3, and one section "
    "along the unbraced length.",
    family="flanges",
    remedy="Enlarge the flange that governs. Where buckling governs, widen it or set the cross beams closer "
    "together.",
)


def _lateral_part(subject: str, top: bool) -> Part:
    def limit(c: Loaded) -> Comparison:
        return lateral_bending.lateral_stress_limit(f_l(c, top), c.section.flange_strength(top))

    return Part(subject, limit, STRENGTH, (lambda c: buckling.first_order(c, top) > 0,))


def _net_part(subject: str, top: bool) -> Part:
    def ratio(c: Loaded) -> Array:
        return c.g.holes.top_net_ratio if top else c.g.holes.bottom_net_ratio

    def limit(c: Loaded) -> Comparison:
        A_g, F_u = c.section.flange_area(top), c.g.holes.top_F_u if top else c.g.holes.bottom_F_u
        return composite.net_section(bending.tension(c), ratio(c) * A_g, A_g, F_u, F_yt(c))

    return Part(
        subject, limit, (hogging if top else sagging)(STRENGTH), (lambda c: ratio(c) < 1, is_stretched)
    )


LATERAL_PARTS = tuple(_lateral_part(*flange) for flange in FLANGES)
NET_PARTS = tuple(_net_part(*flange) for flange in FLANGES)
LATERAL_BENDING = limit_state(
    "girder.lateral-bending",
    "Flange lateral bending",
    "4.3.3.1.1.6",
    "Lateral stress from wind and curvature, with the flange as a continuous beam over its braces, "
    "amplified in compression.",
    *LATERAL_PARTS,
    validity="Discretely braced flanges. Lateral bending from skew or a kink must be given as a stress.",
    remedy="Set the cross beams closer together, or widen the flange.",
)
NET_SECTION = limit_state(
    "girder.net-section",
    "Fracture of a tension flange with holes",
    "4.3.3.1.1.8",
    "The gross stress, without lateral bending.",
    *NET_PARTS,
    remedy="Use fewer or smaller holes in a row, enlarge the flange, or move the splice to a lower moment.",
)
