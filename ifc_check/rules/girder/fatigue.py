"""Fatigue of the details on the flanges and the web."""

from collections.abc import Callable
from math import inf

import numpy as np

from ifc_check.analysis.girder_section_stresses import Stages, stress_at, stressed
from ifc_check.rules.girder import arithmetic, bending, buckling
from ifc_check.rules.girder.limit_state import Part, limit_state
from ifc_check.rules.girder.loading import ONCE, Condition, Loaded, permanent_stages
from ifc_check.standards.equation import Array, Comparison, Mask, branches, maximum, minimum, noted
from ifc_check.standards.kds_14_31_20 import fatigue as clause

Level = Callable[[Loaded], Array]


def _stress(c: Loaded, moments: Stages, height: Array, name: str, load: str) -> Array:
    cracked = (moments.on_deck < 0) & np.logical_not(bending.deck_may_stay_effective(c))
    s = c.section
    scale = np.where(height <= s.web_edge(False), s.taper_cosine, 1.0)[()]
    return stress_at(stressed(s, moments, bending.is_composite(c), cracked), height, name, scale, load)


def live_stresses(c: Loaded, height: Array, name: str) -> tuple[Array, Array]:
    """The least and the greatest. A hogging moment acts on the steel and the bars."""
    extremes = (
        (c.g.moments.FAT_min, "least fatigue moment"),
        (c.g.moments.FAT_max, "greatest fatigue moment"),
    )
    stresses = [_stress(c, Stages(0.0, 0.0, M), height, name, load) for M, load in extremes]
    return minimum(*stresses), maximum(*stresses)


def _secondary_range(c: Loaded, top: bool | None) -> Array:
    """Warping in a box, and lateral bending of a curved girder's flange."""
    warping = 0.0 if c.g.box is None else c.g.box.warping_range
    if top is None:
        return warping
    M = c.g.moments.FAT_max - c.g.moments.FAT_min
    curved = (c.g.radius < inf) & buckling.is_discrete(c, top)
    f_sec = warping + branches(
        (curved, lambda: buckling.tip_stress(c, top, buckling.curvature_moment(c, M))), otherwise=lambda: 0.0
    )
    return (
        noted("f_sec", f_sec, "MPa", "range from warping and lateral bending")
        if np.count_nonzero(f_sec)
        else f_sec
    )


def _detail(subject: str, name: str, level: Level, top: bool | None, *when: Condition) -> Part:
    def in_tension(c: Loaded) -> Mask:
        on_steel, lasting = permanent_stages(c, c.g.moments)
        f_dead = -_stress(c, Stages(on_steel, lasting, 0.0), level(c), subject, "permanent loads")
        f_live = maximum(live_stresses(c, level(c), subject)[1], 0.0) + _secondary_range(c, top)
        if isinstance(f_live, float) and _secondary_range(c, top):
            noted("f_tension", f_live, "MPa", "the greatest tension plus f_sec")
        exempt = clause.stays_in_compression(f_dead, c.loading.LL, f_live)
        return np.logical_not(exempt.demand <= exempt.capacity)

    def limit(c: Loaded) -> Comparison:
        least, greatest = live_stresses(c, level(c), subject)
        delta_f = arithmetic.stress_range(greatest, least, _secondary_range(c, top))
        strength = clause.fatigue_strength(getattr(c.g.fatigue, name), c.g.fatigue.cycles)
        return clause.stress_range_limit(c.loading.LL, delta_f, strength)

    return Part(subject, limit, ONCE, (*when, lambda c: getattr(c.g.fatigue, name) != "", in_tension))


def stiffener_level(c: Loaded, top: bool) -> Array:
    s, stiffener = c.section, c.g.longitudinal
    return s.web_edge(top) + (-stiffener.below_top if top else stiffener.above_bottom) * s.web_cosine


DETAILS = limit_state(
    "girder.fatigue",
    "Fatigue of details",
    "4.1.2",
    "The stress range of the fatigue truck at each level, against the worst detail there. A hogging "
    "moment acts on the steel and the "
    "bars, unless the deck is asked to stay effective. With unknown traffic the life is infinite.",
    _detail("top of top flange", "top_face", lambda c: c.section.face(True), True),
    _detail("top of web", "web_top", lambda c: c.section.web_edge(True), True),
    _detail("bottom of web", "web_bottom", lambda c: c.section.web_edge(False), False),
    _detail("underside of bottom flange", "bottom_face", lambda c: c.section.face(False), False),
    _detail(
        "upper longitudinal stiffener",
        "longitudinal_stiffener",
        lambda c: stiffener_level(c, True),
        None,
        bending.is_stiffened,
    ),
    _detail(
        "lower longitudinal stiffener",
        "longitudinal_stiffener",
        lambda c: stiffener_level(c, False),
        None,
        bending.is_stiffened,
    ),
    validity="Load-induced fatigue. Distortion-induced fatigue and toughness are not covered.",
    standard=clause.STANDARD,
    remedy="Use a detail of a better category, move it to a lower stress range, or enlarge the flange. A "
    "stronger grade does not help.",
)
