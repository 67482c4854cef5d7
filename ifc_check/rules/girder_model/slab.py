"""The deck that acts with a girder: its effective width, haunch, concrete and bars."""

import re
from dataclasses import dataclass
from math import inf, nan

import numpy as np

from ifc_check.analysis.girder_section import NO_SLAB, GirderSection, Slab
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.box import BoxPlates
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Substance
from ifc_check.bridge.slab import SlabAbove, StatedStrength
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.context import Context
from ifc_check.rules.girder.stations import DeckBars
from ifc_check.rules.girder_model.line import MEASURED, Flags, Line, from_project
from ifc_check.rules.loads.stages import composite_action
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import Array
from ifc_check.standards.kds_14_31_10.composite import exterior_width, interior_width, modular_ratio

_STRENGTH = "materials.deck_concrete_MPa"
# On a skew the next girder starts later or ends sooner, and the deck still reaches it.
_RUN_ON = 15_000.0


def concrete_strength(context: Context) -> Sourced[float]:
    """NaN where neither the project file nor the deck's material states it."""
    deck, given = context.bridge.deck, context.project.materials.deck_concrete_MPa
    stated = next((found.f_ck for found in (deck.details_of(StatedStrength) if deck else [])), None)
    if stated and given and stated.value != given:
        context.notes.append(f"The deck's material is {stated.detail}, but {_STRENGTH} = {given:g} is used.")
    return stated if stated and not given else Sourced(given or nan, Origin.PROJECT, key=_STRENGTH)


def web_spacing(girder: Girder) -> float:
    """At the top of a box. An I-girder has none."""
    segments = [segment for box in girder.details_of(BoxPlates) for segment in box.segments]
    return float(np.median([segment.start_section.top_spacing for segment in segments] or 0.0))


@dataclass(frozen=True)
class Side:
    """To the right or the left of a girder's outer web, at each station."""

    gap: Floats
    """To the next girder's web, or infinite."""
    overhang: Floats
    """To the deck's edge."""

    @property
    def is_outer(self) -> Flags:
        return np.isinf(self.gap)


def sides(line: Line) -> tuple[Side, Side]:
    bridge, girder = line.context.bridge, line.girder
    points, half = girder.axis.point(line.x), web_spacing(girder) / 2
    gaps = np.full((2, line.count), inf)
    for other in bridge.girders:
        stations, offsets = other.axis.locate(points)
        beside = (stations > -_RUN_ON) & (stations < other.length + _RUN_ON) & (np.abs(offsets) > half + 100)
        for gap, on_this_side in zip(gaps, (offsets > 0, offsets < 0), strict=True):
            np.minimum(
                gap, np.abs(offsets) - half - web_spacing(other) / 2, out=gap, where=beside & on_this_side
            )
    overhangs = np.zeros((2, line.count))
    if bridge.deck and bridge.deck.cuts and bridge.axis:
        chainages, offsets = bridge.axis.locate(points)
        cuts = [cut.station for cut in bridge.deck.cuts]
        right, left = (np.interp(chainages, cuts, [c.edges[i] for c in bridge.deck.cuts]) for i in (0, 1))
        overhangs = np.maximum([offsets - right - half, left - offsets - half], 0.0)
    return Side(gaps[0].round(), overhangs[0].round()), Side(gaps[1].round(), overhangs[1].round())


def effective_spans(line: Line) -> Floats:
    """The span, or on a continuous girder the length between points of permanent-load contraflexure."""
    edges = [end for unit in line.units for end in (unit.start, unit.end)]
    if (effects := line.effects) is None:
        edges += line.supports
    else:
        x, M = effects.stations, effects.DC1.moment + effects.DC2.moment + effects.DW.moment
        i = np.flatnonzero((M[:-1] < 0) != (M[1:] < 0))
        turns = x[i] + (x[i + 1] - x[i]) * M[i] / (M[i] - M[i + 1])
        # The stub beyond an end bearing hogs a little, and makes no zone of its own.
        clear = line.girder.outline.depth
        edges += [
            turn
            for turn in turns.round()
            if any(u.is_continuous and u.start + clear < turn < u.end - clear for u in line.units)
        ]
    start, end = line.between(edges)
    return end - start


def _effective_width(
    line: Line, s: GirderSection, t_s: Array, L_e: Floats, both: tuple[Side, Side]
) -> Floats:
    def over_web(right: Side, left: Side) -> Floats:
        sizes = (L_e, t_s, s.web.thickness, s.top.width)
        inner = interior_width(*sizes, np.minimum(right.gap, left.gap))
        overhang = np.where(right.is_outer, right.overhang, left.overhang)
        return np.select(
            [right.is_outer & left.is_outer, right.is_outer | left.is_outer],
            [
                2 * exterior_width(0.0, *sizes, np.minimum(right.overhang, left.overhang)),
                exterior_width(inner, *sizes, overhang),
            ],
            interior_width(*sizes, (right.gap + left.gap) / 2),
        )

    if not line.box:
        return over_web(*both)
    cell = Side(np.full(line.count, web_spacing(line.girder)), np.zeros(line.count))
    return (over_web(both[0], cell) + over_web(cell, both[1])) / 2


def height_of_deck(line: Line) -> Floats:
    """Of its top over the steel's, the least in each segment; NaN where there is no concrete deck."""
    deck, heights = line.context.bridge.deck, np.full(line.count, nan)
    if deck is None or deck.substance is Substance.STEEL or not deck.thickness:
        return heights
    for above in line.girder.details_of(SlabAbove):
        x, measured = np.array(above.stations), np.array(above.heights)
        # The deck may stop short of the steel at an end or a joint.
        covered = np.abs(line.beside[:, None] - x[measured > 0]).min(axis=1, initial=inf) < 1500
        for number, segment in enumerate(line.segments):
            off = np.maximum(np.maximum(segment.start - x, x - segment.end), 0.0)[measured > 0]
            least = measured[measured > 0][off <= off.min(initial=inf)].min(initial=inf)
            heights[covered & (line.segment_of == number)] = least
    return heights


def slab(line: Line, s: GirderSection, L_e: Floats, both: tuple[Side, Side], connected: Flags) -> Slab:
    """It has no width where it is absent, or is not connected to the girder."""
    context, heights = line.context, height_of_deck(line)
    if context.bridge.deck is None or np.isnan(heights).all():
        return NO_SLAB
    composite = composite_action(context)
    line.note("deck.composite", composite, "", "section.slab")
    if not composite.value:
        return NO_SLAB
    thickness, f_ck = context.bridge.deck.thickness or 0.0, context.derived(concrete_strength)
    acts, heights = connected & ~np.isnan(heights), np.nan_to_num(heights, nan=thickness)
    # A flange may be embedded, which makes the haunch negative. Concrete below the flange is left out.
    t_s = np.minimum(heights + s.top.thickness, thickness)
    width = np.where(acts, _effective_width(line, s, t_s, L_e, both), 0.0)
    ratio = context.project.deck.rebar_ratio or 0.0
    if line.continuous.any():
        why = "The deck is taken to have the least longitudinal bars that 4.3.3.1.1.7 asks for."
        ratio = line.setting("deck.rebar_ratio", 0.01, why, "", "section.slab.bar_area")
    grade = re.search(r"SD[\s_-]*([3-7]\d0)(?!\d)", (context.project.materials.rebar or "").upper())
    line.sources |= {
        "section.slab.thickness": MEASURED,
        "section.slab.haunch": MEASURED,
        "section.slab.width": Sourced(None, Origin.STANDARD, "effective width, 4.3.3.1.1.1(1)⑤"),
        "section.slab.f_ck": f_ck,
        "section.slab.n": Sourced(None, Origin.STANDARD, "4.3-107", _STRENGTH),
        "section.slab.bar_area": Sourced(
            None, Origin.STANDARD, "the ratio of the effective deck", "deck.rebar_ratio"
        ),
        "section.slab.F_yr": from_project("materials.rebar"),
        "bars.diameter": from_project("deck.rebar_diameter_mm"),
        "bars.spacing": from_project("deck.rebar_spacing_mm"),
    }
    n, F_yr = modular_ratio(s.E, elastic_modulus(f_ck.value)), float(grade[1]) if grade else nan
    return Slab(
        width, t_s, f_ck.value, n, heights - t_s, ratio * width * t_s, t_s / 2, F_yr if ratio else 0.0
    )


def deck_bars(line: Line, connected: Flags) -> DeckBars:
    given = line.context.project.deck
    effective = given.effective_in_tension and bool(given.rebar_ratio) and bool(connected.all())
    return DeckBars(given.rebar_diameter_mm or nan, given.rebar_spacing_mm or nan, effective)
