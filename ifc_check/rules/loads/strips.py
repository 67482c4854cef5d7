"""Loads on the deck's plan, and how they reach the girders."""

from dataclasses import dataclass

import numpy as np

from ifc_check.analysis.deck_plan import DeckPlan, lever_shares
from ifc_check.analysis.structure import Floats, SteppedLoad
from ifc_check.analysis.weighing import running_total
from ifc_check.bridge.project.site import UserLoad
from ifc_check.errors import InputError
from ifc_check.rules.loads.roadway import Band

_STEP = 500.0
_OFF_THE_DECK = 1500.0


@dataclass(frozen=True, eq=False)
class Strips:
    """Weights on the deck's plan, each spread evenly between two chainages at one offset."""

    chainages: Floats
    offset: Floats
    weight: Floats

    def __add__(self, other: "Strips") -> "Strips":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Strips(*(np.concatenate(pair) for pair in pairs))

    def between(self, edges: Floats) -> Floats:
        return np.diff(running_total(self.chainages, self.weight, edges))


def spread(plan: DeckPlan, bands: list[Band], pressure: float, within: Band = (-np.inf, np.inf)) -> Strips:
    """A pressure on bands of the deck, from end to end or `within` two chainages."""
    webs = plan.web_offsets(plan.chainages[0]).mean(axis=0)
    cuts = [np.unique(np.clip([*np.linspace(a, b, 2 + int((b - a) / _STEP)), *webs], a, b)) for a, b in bands]
    offset = np.concatenate([(edges[1:] + edges[:-1]) / 2 for edges in cuts])
    return along(plan, offset, pressure * np.concatenate([np.diff(edges) for edges in cuts]), within)


def along(plan: DeckPlan, offset: Floats, intensity: Floats, within: Band = (-np.inf, np.inf)) -> Strips:
    """Line loads at constant offsets."""
    chainages = np.clip(np.column_stack(plan.extent(offset)), *within)
    lengths = np.diff(plan.axis.path_length(chainages, offset[:, None]))[:, 0]
    return Strips(chainages[lengths > 0], offset[lengths > 0], (intensity * lengths)[lengths > 0])


def user_strips(given: UserLoad, plan: DeckPlan, edges: Band) -> Strips:
    right, left = edges
    band = (right + 1000 * given.across_m[0], right + 1000 * given.across_m[1]) if given.across_m else edges
    within = (1000 * given.along_m[0], 1000 * given.along_m[1]) if given.along_m else (-np.inf, np.inf)
    areas = spread(plan, [band], 1.0, within)
    if band[1] > left + _OFF_THE_DECK or not len(areas.weight):
        raise InputError(
            f"project file: the user load {given.name or given.load} lies off the deck. Give along_m from "
            "the girders' start and across_m from the deck's right edge."
        )
    pressure = (given.kN_per_m2 or 0.0) / 1000 + (given.kN_per_m or 0.0) / (band[1] - band[0])
    pressure += 1000 * (given.kN or 0.0) / areas.weight.sum()
    return Strips(areas.chainages, areas.offset, areas.weight * pressure)


def on_girders(strips: Strips, plan: DeckPlan, equally: bool = False) -> list[SteppedLoad]:
    """By the lever rule, or in equal shares. What lies beyond a girder's end bears on its last 100 mm."""
    if not len(strips.weight):
        return []
    middles = strips.chainages.mean(axis=1)
    if equally:
        shares = np.full((len(middles), len(plan.webs)), 1 / len(plan.webs))
    else:
        lines = plan.web_offsets(middles) - strips.offset[:, None]
        shares = lever_shares(lines, np.zeros(1))[:, 0]
    loads = []
    for web, share in zip(plan.webs, shares.T, strict=True):
        chainages = _along_the_skew(strips, plan, web.girder) if equally else strips.chainages
        ranges, weights = plan.station(web.girder, chainages[share != 0]), (strips.weight * share)[share != 0]
        start, end = plan.station(web.girder, plan.chainages[web.girder][[0, -1]])
        inner = np.unique(np.clip(ranges, start + 100, end - 100).round(2))
        edges = np.unique([start, start + 100, *inner, end - 100, end])
        totals = np.array([0, *running_total(ranges, weights, edges[1:-1]), weights.sum()])
        loads.append(SteppedLoad(edges, np.diff(totals) / np.diff(edges), web.girder, web.eccentricity))
    return loads


def _along_the_skew(strips: Strips, plan: DeckPlan, girder: int) -> Floats:
    """Where each strip comes to on a girder, when it is moved across parallel to the deck's ends."""
    start, end = (chainages[:, None] for chainages in plan.extent(strips.offset))
    first, last = plan.chainages[girder][[0, -1]]
    return first + (last - first) * (strips.chainages - start) / (end - start)
