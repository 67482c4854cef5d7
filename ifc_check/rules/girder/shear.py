"""Shear in a web panel: strength, construction and fatigue."""

from dataclasses import replace

import numpy as np

from ifc_check.analysis.girder_section import select
from ifc_check.rules.girder import bending, loading
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import CONSTRUCTION, FATIGUE, STRENGTH, Loaded, combined, once
from ifc_check.rules.girder.stations import Effects
from ifc_check.standards.equation import Array, Comparison, Mask, branches, maximum, minimum, noted
from ifc_check.standards.kds_14_31_10 import box, composite, construction, service, web_shear

_BOX_FLANGE_THICKNESSES = 18


@once
def senses(c: Loaded) -> list[Loaded]:
    other = Loaded(c.g, replace(c.loading, sagging=not c.sagging), c.section, c.read)
    return [c, other]


def greatest(c: Loaded, effects: Effects, kind: loading.Kind) -> Array:
    return maximum(*(combined(sense, effects, kind) for sense in senses(c)))


@once
def torque(c: Loaded) -> Array:
    if c.g.box is None:
        return 0.0
    return greatest(c, c.g.box.construction_torques if c.building else c.g.box.torques, loading.TORQUE)


def _from_taper(c: Loaded) -> Array:
    """The inclined flange's vertical force, only where it adds to the web's shear."""
    s = c.section
    forces = (
        composite.flange_vertical_force(bending.stress(sense, False), s.flange_area(False), s.taper)
        for sense in senses(c)
    )
    return maximum(0.0, *(-c.sense * force for force in forces))


def in_web(c: Loaded, V: Array, T: Array, symbol: str) -> Array:
    """A box web's share of a vertical shear and a torque."""
    if c.g.box is None:
        return V
    s = c.section
    cosine = noted("cos_theta", s.web_cosine, "", "of the web's angle to the vertical")
    total = box.inclined_web_shear(V, cosine) + box.torsional_web_shear(T, c.g.box.enclosed_area, s.web.width)
    return noted(symbol, total, "N", "sum of the web's shears from bending and torsion")


@once
def V_u(c: Loaded) -> Array:
    V = combined(c, c.g.construction.shears if c.building else c.g.shears, loading.SHEAR)
    V = V + branches((c.section.taper == 0, lambda: 0.0), otherwise=lambda: _from_taper(c))
    if np.count_nonzero(c.section.taper):
        noted("V_u", V, "N", "with the inclined flange's force P_v where it adds")
    return in_web(c, maximum(V, 0.0), torque(c), "V_u")


def is_stiffened(c: Loaded) -> Mask:
    narrow = c.g.panel.at_end | c.g.longitudinal.present
    return (
        c.g.panel.spacing
        <= select(narrow, web_shear.WIDEST_NARROW_PANEL, web_shear.WIDEST_PANEL) * c.section.web.width
    )


def is_interior(c: Loaded) -> Mask:
    return is_stiffened(c) & np.logical_not(c.g.panel.at_end)


def F_yw(c: Loaded) -> Array:
    return bending.capped_web_strength(c, minimum(bending.F_yc(c), bending.F_yt(c)))


def _ratio(c: Loaded, k: Array) -> Array:
    web = c.section.web
    return web_shear.buckling_ratio(web.width, web.thickness, c.section.E, k, F_yw(c))


def _unstiffened_k() -> float:
    return noted("k", web_shear.K_UNSTIFFENED, "", "that of an unstiffened web")


@once
def C(c: Loaded) -> Array:
    k = branches(
        (is_stiffened(c), lambda: web_shear.buckling_coefficient(c.g.panel.spacing, c.section.web.width)),
        otherwise=_unstiffened_k,
    )
    return _ratio(c, k)


def end_panel_strength(c: Loaded, d_0: Array) -> Array:
    k = web_shear.buckling_coefficient(d_0, c.section.web.width)
    return web_shear.buckling_shear(_ratio(c, k), V_p(c))


def V_p(c: Loaded) -> Array:
    return web_shear.plastic_shear(F_yw(c), c.section.web.width, c.section.web.thickness)


def V_cr(c: Loaded) -> Array:
    return web_shear.buckling_shear(C(c), V_p(c))


def _anchoring_area(c: Loaded, top: bool) -> Array:
    flange = c.section.flange(top)
    limited = minimum(flange.width, _BOX_FLANGE_THICKNESSES * flange.thickness)
    return select(bending.is_box_flange(c, top), limited, flange.width) * flange.thickness


def _tension_field(c: Loaded) -> Array:
    web, panel = c.section.web, c.g.panel
    A_f = minimum(_anchoring_area(c, True) + _anchoring_area(c, False), panel.least_flange_area)
    noted("A_f", A_f, "mm²", "least area of both flanges in the panel")
    arguments = (V_p(c), C(c), panel.spacing, web.width)
    return branches(
        (
            web_shear.flanges_anchor_field(web.width, web.thickness, A_f).utilisation <= 1,
            lambda: web_shear.full_tension_field(*arguments),
        ),
        otherwise=lambda: web_shear.reduced_tension_field(*arguments),
    )


def V_n(c: Loaded) -> Array:
    return branches(
        (is_interior(c), lambda: _tension_field(c)),
        (is_stiffened(c), lambda: V_cr(c)),
        otherwise=lambda: web_shear.unstiffened_strength(C(c), V_p(c)),
    )


def _strength(c: Loaded) -> Comparison:
    return web_shear.shear_limit(V_u(c), c.g.phi.shear, V_n(c))


def _construction(c: Loaded) -> Comparison:
    return construction.shear_buckling(V_u(c), c.g.phi.shear, V_cr(c))


def _fatigue(c: Loaded) -> Comparison:
    strength = branches(
        (c.g.panel.own_k_in_fatigue, lambda: V_cr(c)),
        otherwise=lambda: web_shear.unstiffened_strength(_ratio(c, _unstiffened_k()), V_p(c)),
    )
    return service.web_fatigue(V_u(c), strength)


def is_unshored(c: Loaded) -> Mask:
    return np.logical_not(c.g.shored)


SHEAR = limit_state(
    "girder.shear",
    "Shear strength",
    "4.3.3.1.9",
    "Interior panels take their tension field, and end panels their buckling shear. A panel wider than 3 "
    "D (1.5 D at an end, or "
    "with a longitudinal stiffener) counts as unstiffened. An inclined bottom flange may add to the "
    "shear, and never relieves it.",
    Part("web", _strength, STRENGTH),
    validity="Webs with no openings. A box web also carries the St Venant shear.",
    remedy="Thicken the web, or set the transverse stiffeners closer together.",
)
CONSTRUCTION_SHEAR = limit_state(
    "girder.construction-shear",
    "Shear buckling during construction",
    "4.3.3.1.3.3",
    "The stage's factored shear against the panel's buckling shear.",
    Part("web", _construction, CONSTRUCTION, (is_unshored,)),
    remedy="Thicken the web, or set the transverse stiffeners closer together.",
)
WEB_FATIGUE = limit_state(
    "girder.web-fatigue",
    "Shear buckling under the fatigue load",
    "4.3.3.1.5.3",
    "Vcr is that of 4.3-180, with k = 5, as printed. The stiffened panel's own k is used only when it is "
    "asked for.",
    Part("web", _fatigue, FATIGUE, (is_interior,)),
    validity="Interior panels of stiffened webs.",
    remedy="Thicken the web. Closer stiffeners help only where the panel's own buckling coefficient is used.",
)
