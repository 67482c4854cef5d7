"""What box and tub girders need beyond the limit states that they share with I-girders."""

from collections.abc import Callable, Iterator

import numpy as np

from ifc_check.analysis.girder_section import select
from ifc_check.rules.girder import bending, sagging, shear
from ifc_check.rules.girder.bending import (
    F_yc,
    F_yt,
    R_b,
    R_h,
    compression,
    is_closed_box,
    is_compressed,
    is_stiffened,
    is_stretched,
    tension,
)
from ifc_check.rules.girder.construction import compresses_box_flange, web_may_buckle
from ifc_check.rules.girder.flanges import FLANGES, on_flanges
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import (
    CONSTRUCTION,
    ONCE,
    STRENGTH,
    Condition,
    Loaded,
    all_of,
    hogging,
    unless,
)
from ifc_check.rules.girder.stations import Box, BoxFlange
from ifc_check.standards.equation import Array, Comparison, Mask, OutOfRange, branches, maximum
from ifc_check.standards.kds_14_31_10 import box as clause

is_box = unless(bending.is_i_girder)


def _box(c: Loaded) -> Box:
    assert c.g.box is not None
    return c.g.box


def _flange(c: Loaded, top: bool) -> BoxFlange:
    return _box(c).top if top else _box(c).bottom


def f_v(c: Loaded, top: bool) -> Array:
    return clause.torsional_shear(shear.torque(c), _box(c).enclosed_area, c.section.flange(top).thickness)


def Delta(c: Loaded, top: bool) -> Array:
    return branches(
        (
            bending.is_box_flange(c, top),
            lambda: clause.torsion_reduction(f_v(c, top), c.section.flange_strength(top)),
        ),
        otherwise=lambda: 1.0,
    )


def _panel(c: Loaded, top: bool) -> tuple[Array, Array]:
    """w and t_fc."""
    flange = _flange(c, top)
    return flange.clear_width / (flange.stiffeners + 1), c.section.flange(top).thickness


def _stiffener_count(c: Loaded, top: bool) -> Array:
    count = _flange(c, top).stiffeners
    if np.any(count > clause.MOST_FLANGE_STIFFENERS):
        raise OutOfRange("4.3-278 and 4.3-279 hold for one or two flange stiffeners")
    return count


def k(c: Loaded, top: bool) -> Array:
    flange, count = _flange(c, top), _stiffener_count(c, top)
    return branches(
        (
            count == 1,
            lambda: clause.one_stiffener_coefficient(flange.stiffener_inertia, *_panel(c, top)),
        ),
        (
            count == 2,
            lambda: clause.two_stiffener_coefficient(flange.stiffener_inertia, *_panel(c, top)),
        ),
        otherwise=lambda: clause.K_UNSTIFFENED,
    )


def F_nc(c: Loaded) -> Array:
    """Of a box flange that no concrete holds."""
    top, E, flange = c.sagging, c.section.E, _flange(c, c.sagging)
    lambda_f = clause.flange_slenderness(*_panel(c, top))
    k_s = branches(
        (flange.stiffeners == 0, lambda: clause.K_S_UNSTIFFENED),
        otherwise=lambda: clause.stiffened_shear_coefficient(
            flange.stiffener_inertia, *_panel(c, top), flange.stiffeners
        ),
    )
    F_cb = clause.compression_buckling(
        lambda_f, k(c, top), Delta(c, top), E, F_yc(c), bending.F_yw(c), R_b(c), R_h(c)
    )
    return clause.compression_strength(
        F_cb, f_v(c, top), c.g.phi.shear, clause.shear_buckling(lambda_f, k_s, E, F_yc(c))
    )


def F_nt(c: Loaded) -> Array:
    return clause.tension_strength(R_h(c), F_yt(c), Delta(c, not c.sagging))


def held_F_nc(c: Loaded) -> Array:
    return clause.held_flange_strength(R_b(c), R_h(c), F_yc(c), Delta(c, True))


def is_compact(c: Loaded) -> Mask:
    s = c.section
    return all_of(
        c,
        bending.bends,
        lambda c: _box(c).regular,
        lambda c: maximum(s.top.F_y, s.bottom.F_y, s.web.F_y) <= clause.COMPACT_STRENGTH,
        sagging.has_compact_shape,
    )


def _in_scope(c: Loaded) -> Comparison:
    comparison = clause.span_in_scope(_box(c).span)
    if np.any(comparison.utilisation > 1) or not np.all(bending.has_deck(c)):
        raise OutOfRange("4.3.3.2 covers composite boxes with spans of up to 105 m")
    return comparison


def _on_web(limit: Callable[[Array, Array], Comparison], when: Condition) -> Part:
    return Part("web", lambda c: limit(c.section.web.width, c.section.web.thickness), ONCE, (is_box, when))


_TUB = (is_box, unless(is_closed_box))
PROPORTIONS = limit_state(
    "box.proportions",
    "Proportions of a box",
    "4.3.3.2.2",
    "The span, the webs' slope and slenderness along that slope, and the top flanges of a tub.",
    Part("span", _in_scope, ONCE, (is_box,)),
    Part("web slope", lambda c: clause.web_slope(c.section.web_slope), ONCE, (is_box,)),
    _on_web(clause.web_slenderness, unless(is_stiffened)),
    _on_web(clause.stiffened_web_slenderness, is_stiffened),
    Part(
        "top flange",
        lambda c: clause.tub_flange_slenderness(c.section.top.width, c.section.top.thickness),
        ONCE,
        _TUB,
    ),
    Part(
        "top flange", lambda c: clause.tub_flange_width(c.section.top.width, c.section.web.width), ONCE, _TUB
    ),
    Part(
        "top flange",
        lambda c: clause.tub_flange_thickness(c.section.top.thickness, c.section.web.thickness),
        ONCE,
        _TUB,
    ),
    validity="Composite single-cell boxes and tubs with spans of up to 105 m.",
    remedy="Change the dimension that is out of range: thicken or steepen the webs, or enlarge the top "
    "flanges.",
)

_SAGGING = (is_box, bending.is_composite, sagging.sags_anywhere)
_NONCOMPACT = (*_SAGGING, unless(is_compact))
SAGGING = limit_state(
    "box.flexure-sagging",
    "Flexure of a box in sagging",
    "4.3.3.2.7",
    "By moment where the section is compact; otherwise by the stress in each flange, reduced for torsion,"
    " and in the deck.",
    Part(
        "section",
        lambda c: clause.compact_flexure(bending.moment(c), c.g.phi.flexure, sagging.M_n(c)),
        sagging.SAGGING,
        (*_SAGGING, is_compact),
    ),
    Part(
        "top flange",
        lambda c: clause.sagging_compression(compression(c), c.g.phi.flexure, held_F_nc(c)),
        sagging.SAGGING,
        _NONCOMPACT,
    ),
    Part(
        "bottom flange",
        lambda c: clause.sagging_tension(tension(c), c.g.phi.flexure, F_nt(c)),
        sagging.SAGGING,
        _NONCOMPACT,
    ),
    Part("deck", sagging.deck_crushing, sagging.SAGGING, _NONCOMPACT),
    remedy="Thicken the overstressed flange, deepen the box, or use a stronger grade.",
)
HOGGING = limit_state(
    "box.flexure-hogging",
    "Flexure of a box in hogging",
    "4.3.3.2.8",
    "Buckling of the bottom flange under compression and torsional shear, and yield of the top flange. "
    "Flange stiffeners add nothing to the section.",
    Part(
        "bottom flange",
        lambda c: clause.hogging_compression(compression(c), c.g.phi.flexure, F_nc(c)),
        hogging(STRENGTH),
        (is_box, is_compressed),
    ),
    Part(
        "top flange",
        lambda c: clause.hogging_tension(tension(c), c.g.phi.flexure, F_nt(c)),
        hogging(STRENGTH),
        (is_box, is_stretched),
    ),
    validity="Flanges with up to two longitudinal stiffeners.",
    remedy="Thicken the bottom flange or add longitudinal stiffeners to it. Where tension governs, enlarge "
    "the top flange.",
)


def _stretched_while_building(c: Loaded) -> Comparison:
    return clause.construction_yield(tension(c), c.g.phi.flexure, R_h(c), F_yt(c), Delta(c, not c.sagging))


_BUILDING = (is_box, shear.is_unshored)
_PRESSED = (*_BUILDING, compresses_box_flange, is_compressed)
BUILDING = limit_state(
    "box.construction",
    "Box flanges and webs during construction",
    "4.3.3.2.3.2",
    "A tub is taken as closed by its top lateral bracing. A top flange in compression is checked for "
    "buckling even under hardened deck.",
    *on_flanges(
        lambda c: clause.construction_compression(compression(c), c.g.phi.flexure, F_nc(c)),
        True,
        CONSTRUCTION,
        *_PRESSED,
    ),
    Part(
        "web",
        lambda c: clause.construction_web(compression(c), c.g.phi.flexure, bending.F_crw(c)),
        CONSTRUCTION,
        (*_PRESSED, web_may_buckle),
    ),
    *on_flanges(
        _stretched_while_building,
        False,
        CONSTRUCTION,
        *_BUILDING,
        lambda c: bending.is_box_flange(c, not c.sagging),
        is_stretched,
    ),
    remedy="Thicken or stiffen the plate that governs, or change the order of the pours.",
)


def _torsion_part(subject: str, top: bool) -> Part:
    def limit(c: Loaded) -> Comparison:
        return clause.torsional_shear_limit(f_v(c, top), c.g.phi.shear, c.section.flange_strength(top))

    return Part(subject, limit, sagging.SAGGING, (lambda c: bending.is_box_flange(c, top),))


TORSION = limit_state(
    "box.torsion",
    "Torsion and distortion of a box",
    "4.3.3.2.1.1",
    "St Venant shear in each box flange. The transverse bending stress from distortion is an input, from "
    "an analysis of the section.",
    *(_torsion_part(*flange) for flange in FLANGES),
    Part(
        "section",
        lambda c: clause.distortion_limit(_box(c).distortion_stress),
        ONCE,
        (is_box, lambda c: np.logical_not(_box(c).regular)),
    ),
    remedy="Thicken the box flange for torsional shear. For distortion, set the internal diaphragms or cross "
    "frames closer together.",
)


def _stiffener_parts(subject: str, top: bool) -> Iterator[Part]:
    def strength(c: Loaded) -> Comparison:
        return clause.stiffener_strength(_flange(c, top).F_y, c.section.flange(top).F_y)

    def width(c: Loaded) -> Comparison:
        flange = _flange(c, top)
        return clause.stiffener_width(
            flange.stiffener_width, flange.stiffener_thickness, c.section.E, c.section.flange(top).F_y
        )

    def inertia(c: Loaded) -> Comparison:
        psi = select(_stiffener_count(c, top) == 1, clause.PSI_ONE_STIFFENER, clause.PSI_TWO_STIFFENERS)
        return clause.stiffener_inertia(_flange(c, top).stiffener_inertia, psi, *_panel(c, top))

    when = (lambda c: bending.is_box_flange(c, top), lambda c: _flange(c, top).stiffeners > 0)
    yield from (
        Part(f"stiffener of the {subject}", limit, ONCE, when) for limit in (strength, width, inertia)
    )


FLANGE_STIFFENERS = limit_state(
    "box.flange-stiffener",
    "Longitudinal stiffeners of a box flange",
    "4.3.3.2.11.2",
    "Strength, outstand and inertia. The flange's k comes from the inertia provided, so 4.3-285 is checked "
    "for the least k, which is 1.",
    *(part for flange in FLANGES for part in _stiffener_parts(*flange)),
    validity="One or two equally spaced stiffeners.",
    remedy="Use deeper flange stiffeners for rigidity and thicker ones for their outstand, of a grade no "
    "weaker than the flange.",
)


def _connector_spacing(c: Loaded) -> Comparison:
    top = c.section.top
    return clause.connector_spacing(
        c.g.connectors.spacing, top.thickness, top.F_y, clause.K_UNSTIFFENED, c.section.E
    )


CONNECTOR_SPACING = limit_state(
    "box.connector-spacing",
    "Connectors across a box flange",
    "4.3.3.2.10",
    "R1 is cited as 4.3-272, which is a slenderness. It is read as the 0.57 of λp, with k = 4 between "
    "connectors.",
    Part("connectors", _connector_spacing, ONCE, (is_closed_box, bending.has_deck)),
    remedy="Add lines of connectors across the flange, or thicken it.",
)
