"""Transverse and longitudinal web stiffeners, and cover plates."""

from collections.abc import Iterator
from math import inf

import numpy as np

from ifc_check.analysis.girder_section import Elastic, select
from ifc_check.analysis.girder_section_stresses import stress_at
from ifc_check.rules.girder import arithmetic, bending, fatigue, shear
from ifc_check.rules.girder.bending import is_stiffened
from ifc_check.rules.girder.flanges import FLANGES
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import CONSTRUCTION, ONCE, STRENGTH, Loaded, once, unless
from ifc_check.standards.equation import (
    Array,
    Comparison,
    Mask,
    OutOfRange,
    about,
    branches,
    maximum,
    minimum,
    noted,
    sqrt,
)
from ifc_check.standards.kds_14_31_10 import stiffeners as clause
from ifc_check.standards.kds_14_31_10 import web_shear


def I_t(c: Loaded) -> Array:
    """About the web's face for one plate, and about its centre for a pair."""
    plate, t_w = c.g.transverse, c.section.web.thickness
    t_p, b_t = plate.thickness, plate.width
    return branches(
        (plate.paired, lambda: arithmetic.paired_stiffener_inertia(t_p, b_t, t_w)),
        otherwise=lambda: arithmetic.single_stiffener_inertia(t_p, b_t),
    )


def _d_0(c: Loaded) -> Array:
    return minimum(c.g.transverse.narrower_panel, c.g.panel.spacing)


@once
def I_t1(c: Loaded) -> Array:
    web = c.section.web
    with about("narrower panel"):
        J = clause.rigidity_parameter(_d_0(c), web.width)
    return clause.buckling_inertia(_d_0(c), web.width, web.thickness, J)


@once
def I_t2(c: Loaded) -> Array:
    plate, s = c.g.transverse, c.section
    F_crs = clause.local_buckling_stress(s.E, plate.width, plate.thickness, plate.F_y)
    return clause.tension_field_inertia(s.web.width, s.web.F_y, F_crs, s.E)


@once
def _V_cr(c: Loaded) -> Array:
    """The wider panel's, which is the smaller."""
    with about("wider panel"):
        return shear.V_cr(c)


def _buckles(c: Loaded) -> Mask:
    return maximum(*map(shear.V_u, shear.senses(c))) > c.g.phi.shear * _V_cr(c)


def _first_is_smaller(c: Loaded) -> Mask:
    return I_t1(c) <= I_t2(c)


def _tension_field(c: Loaded) -> Comparison:
    V_u = maximum(*map(shear.V_u, shear.senses(c)))
    with about("wider panel"):
        wider = shear.V_n(c)

    def with_end_panel() -> Array:
        with about("end panel, which has no tension field"):
            return minimum(wider, shear.end_panel_strength(c, _d_0(c)))

    V_n = branches((c.g.transverse.narrower_at_end, with_end_panel), otherwise=lambda: wider)
    noted("V_cr", _V_cr(c), "N", "for 4.3-227: the smaller buckling shear of the two panels")
    noted(
        "V_n", V_n, "N", "for 4.3-227: the smaller strength of the two panels, which is V_cr in an end panel"
    )
    return clause.inertia_for_tension_field(I_t(c), I_t1(c), I_t2(c), V_u, c.g.phi.shear, _V_cr(c), V_n)


def _flange_width(c: Loaded) -> Comparison:
    """The bottom flange counts where the girder is continuous or hogs."""
    s = c.section
    hogs = c.g.continuous | (c.g.moments.DC1 < 0)
    bottom = select(bending.is_i_girder(c) & hogs, s.bottom.width, 0.0)
    return clause.width_for_flange(
        c.g.transverse.width, maximum(s.top.width, bottom, c.g.transverse.widest_flange)
    )


def with_web_strip(c: Loaded) -> Elastic:
    """The longitudinal stiffener and 18 t_w of web, about their own axis parallel to the web."""
    plate, t_w = c.g.longitudinal, c.section.web.thickness
    strip = 2 * clause.WEB_STRIP * t_w**2 * minimum(c.section.web.F_y / plate.F_y, 1.0)
    area = plate.width * plate.thickness
    strut = Elastic(strip, 0.0, strip * t_w**2 / 12).joined(
        Elastic(area, (plate.width + t_w) / 2, area * plate.width**2 / 12)
    )
    noted("I_l", strut.inertia, "mm⁴", "the longitudinal stiffener and the strip of web that acts with it")
    return strut


def _supports_longitudinal(c: Loaded) -> Comparison:
    return clause.inertia_for_longitudinal(
        I_t(c),
        c.g.transverse.width,
        c.g.longitudinal.width,
        c.section.web.width,
        _d_0(c),
        with_web_strip(c).inertia,
    )


_SHEAR = STRENGTH[::2]
_TRANSVERSE = "transverse stiffener"
TRANSVERSE_WIDTH = limit_state(
    "girder.stiffener-width",
    "Outstand of a transverse stiffener",
    "4.3.3.1.11.1",
    "Against the web's depth, its own thickness and the compression flange. On a continuous I-girder both"
    " flanges count as compressed.",
    Part(
        f"{_TRANSVERSE}, for the web",
        lambda c: clause.width_for_web(c.g.transverse.width, c.section.web.width),
    ),
    Part(
        f"{_TRANSVERSE}, for its thickness",
        lambda c: clause.width_for_thickness(c.g.transverse.width, c.g.transverse.thickness),
    ),
    Part(f"{_TRANSVERSE}, for the flange", _flange_width, ONCE, (unless(bending.is_closed_box),)),
    validity="Flat plates.",
    remedy="Widen a stiffener that is too narrow for its web or flange, and thicken one that is too wide for "
    "its thickness.",
)
TRANSVERSE_INERTIA = limit_state(
    "girder.stiffener-rigidity",
    "Rigidity of a transverse stiffener",
    "4.3.3.1.11.1",
    "Enough to hold a line of no deflection at the buckling shear, and more as the panel draws on its "
    "tension field.",
    Part(
        _TRANSVERSE,
        lambda c: clause.inertia_for_buckling(I_t(c), I_t1(c)),
        _SHEAR,
        (unless(_buckles), _first_is_smaller),
    ),
    Part(
        _TRANSVERSE,
        lambda c: clause.inertia_for_yield(I_t(c), I_t2(c)),
        _SHEAR,
        (unless(_buckles), unless(_first_is_smaller)),
    ),
    Part(_TRANSVERSE, _tension_field, _SHEAR, (_buckles, _first_is_smaller)),
    Part(
        _TRANSVERSE,
        lambda c: clause.inertia_for_stocky_web(I_t(c), I_t2(c)),
        _SHEAR,
        (_buckles, unless(_first_is_smaller)),
    ),
    Part(_TRANSVERSE, _supports_longitudinal, ONCE, (is_stiffened,)),
    validity="Flat plates, on one side of the web or both.",
    remedy="Widen the stiffener, which helps more than thickening it, or use a pair.",
)


def _stress(c: Loaded) -> Comparison:
    levels = (("upper longitudinal stiffener", True), ("lower longitudinal stiffener", False))
    f_s = maximum(
        *(np.abs(stress_at(bending.state(c), fatigue.stiffener_level(c, top), name)) for name, top in levels)
    )
    return clause.longitudinal_stress(f_s, c.g.phi.flexure, bending.R_h(c), c.g.longitudinal.F_y)


def _width(c: Loaded) -> Comparison:
    plate = c.g.longitudinal
    return clause.longitudinal_width(plate.width, plate.thickness, c.section.E, plate.F_y)


def _panel(c: Loaded) -> Array:
    if np.any(is_stiffened(c) & (c.g.panel.spacing == inf)):
        raise OutOfRange("a longitudinal stiffener needs transverse stiffeners at no more than 1.5 D")
    return c.g.panel.spacing


def _inertia(c: Loaded) -> Comparison:
    web, d_0 = c.section.web, _panel(c)

    def Z() -> Array:
        return clause.curvature_parameter(d_0, c.g.radius, web.thickness)

    beta = branches(
        (c.g.radius == inf, lambda: 1.0),
        (c.g.longitudinal.towards_centre, lambda: clause.inner_curvature_factor(Z())),
        otherwise=lambda: clause.outer_curvature_factor(Z()),
    )
    return clause.longitudinal_inertia(with_web_strip(c).inertia, web.width, web.thickness, d_0, beta)


def _radius(c: Loaded) -> Comparison:
    strut = with_web_strip(c)
    r = noted("r", sqrt(strut.inertia / strut.area), "mm", "their radius of gyration")
    return clause.longitudinal_radius(
        r, _panel(c), c.g.longitudinal.F_y, c.section.E, bending.F_yc(c), bending.R_h(c)
    )


_LONGITUDINAL = "longitudinal stiffener"
LONGITUDINAL = limit_state(
    "girder.longitudinal-stiffener",
    "Longitudinal stiffener",
    "4.3.3.1.11.3",
    "Stress, outstand, inertia and radius of gyration, and the spacing of the transverse stiffeners that "
    "hold it. "
    "It adds nothing to the section. 4.3-235 is printed as an equality and read as a minimum.",
    Part(_LONGITUDINAL, _stress, STRENGTH, (is_stiffened,)),
    Part(_LONGITUDINAL, _width, ONCE, (is_stiffened,)),
    Part(_LONGITUDINAL, _inertia, ONCE, (is_stiffened,)),
    Part(_LONGITUDINAL, _radius, STRENGTH, (is_stiffened, bending.is_compressed)),
    Part(
        "web panel",
        lambda c: web_shear.panel_with_longitudinal_stiffener(_panel(c), c.section.web.width),
        ONCE,
        (is_stiffened,),
    ),
    validity="A flat plate on one side of the web.",
    remedy="Thicken the stiffener for its outstand, widen it for rigidity, or use a stronger grade for "
    "stress. Closer transverse stiffeners reduce the rigidity that it needs.",
)
LONGITUDINAL_IN_CONSTRUCTION = limit_state(
    "girder.construction-stiffener",
    "Longitudinal stiffener during construction",
    "4.3.3.1.11.3",
    "Its flexural stress in one stage.",
    Part(_LONGITUDINAL, _stress, CONSTRUCTION, (is_stiffened, shear.is_unshored)),
    remedy="Use a stronger grade for the stiffener, or enlarge the flange beside it to lower the stress.",
)


def _cover_parts(flange: str, top: bool) -> Iterator[Part]:
    subject, side = f"cover plate on the {flange}", "top" if top else "bottom"
    covered = (lambda c: c.section.cover(top).area > 0,)

    def end_width(c: Loaded) -> Comparison:
        return clause.cover_end_width(
            minimum(getattr(c.g.covers, f"{side}_end_width"), c.section.cover(top).width)
        )

    yield Part(
        subject,
        lambda c: clause.cover_length(getattr(c.g.covers, f"{side}_length"), c.section.depth),
        ONCE,
        covered,
    )
    yield Part(
        subject,
        lambda c: clause.cover_thickness(c.section.cover(top).thickness, c.section.flange(top).thickness),
        ONCE,
        covered,
    )
    yield Part(subject, end_width, ONCE, covered)


COVER_PLATES = limit_state(
    "girder.cover-plate",
    "Cover plates",
    "4.3.3.1.12",
    "Length, thickness and end width. The welds or bolts that develop the plate beyond its theoretical "
    "end are not checked.",
    *(part for flange in FLANGES for part in _cover_parts(*flange)),
    remedy="Lengthen the cover plate, make it thinner or widen its ends, whichever limit is broken. A "
    "thicker flange can take its place.",
)
