"""Dead loads from the model's volumes (KDS 24 12 21, 4.2), and those that it should have but lacks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from ifc_check.analysis.deck_plan import DeckPlan
from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.structure import Floats
from ifc_check.analysis.weighing import Cells, running_total, weigh
from ifc_check.bridge.components import NEGLIGIBLE, Component, Part
from ifc_check.bridge.roles import Kind, Role, Substance
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.carried import DC2, DECK, DW, PAST_THE_END, STAGES, carried_solids, stage_of
from ifc_check.rules.loads.roadway import Band, deck_edges, measured_deck
from ifc_check.rules.loads.strips import Strips, along, spread, user_strips
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS

_USUAL_PAVEMENT = 80.0
_USUAL_BARRIER = 8.0
_USUAL_BARRIER_HEIGHT = 1100.0
_BARRIER_INSET = 200.0
_STEP = 500.0
# Joints, drains and the corners of a skew deck leave shorter breaks than this.
_LONGEST_BREAK = 2000.0


@dataclass(frozen=True, eq=False)
class DeadLoads:
    strips: dict[str, Strips]
    """By stage."""
    deck: Cells
    top: float
    """How far the barriers rise above the deck."""
    inputs: dict[str, Input]


def dead_loads(context: Context, plan: DeckPlan, roadway: Roadway) -> DeadLoads:
    inputs: dict[str, Input] = {}
    carried = carried_solids(context, plan)
    cells = weigh([part for _, part in carried], plan.axis, plan.web_offsets(plan.chainages[0]).mean(axis=0))
    cells = _on_the_bridge(cells, plan)
    weight = cells.volume * np.array([_unit_weight(*pair, context, inputs) for pair in carried])[cells.part]
    stage = np.array([stage_of(component) for component, _ in carried])[cells.part]
    is_barrier = np.array([component.kind is Kind.BARRIER for component, _ in carried])[cells.part]

    def strips(chosen: np.ndarray) -> Strips:
        return Strips(cells.chainages[chosen], cells.offset[chosen], weight[chosen])

    found = {name: strips(stage == name) for name in STAGES}
    _require_whole_deck(found[DECK], context, plan)
    found[DC2] += _absent_barriers(cells[is_barrier], context, plan, roadway, inputs)
    found[DW] = _pavement(found[DW], context, plan, roadway, inputs)
    if context.bridge.unread:
        why = "Some elements could not be read, so whatever they add to the superstructure is not weighed."
        inputs["unread weight"] = Input(context.given_or_assumed("loads.unread_kN_per_m", 0.0, why), "kN/m")
    if extra := context.project.loads.unread_kN_per_m:
        right, left = deck_edges(measured_deck(context))
        found[DC2] += spread(plan, [(right, left)], extra / (left - right))
    for given in context.project.loads.user:
        if given.support is None and given.load in ("DC", "DW"):
            found[DW if given.load == "DW" else DC2] += user_strips(
                given, plan, deck_edges(measured_deck(context))
            )
    deck = cells[stage == DECK]
    top = max(_barrier_height(cells[is_barrier], deck), _USUAL_BARRIER_HEIGHT * ("w_barrier" in inputs))
    return DeadLoads(found, deck, top, inputs)


def _on_the_bridge(cells: Cells, plan: DeckPlan) -> Cells:
    """Without what runs on over the approaches, which would hold the girders' ends down."""
    start, end = plan.extent(cells.offset)
    chainages = np.clip(cells.chainages, start[:, None] - PAST_THE_END, end[:, None] + PAST_THE_END)
    share = (np.diff(chainages) / np.diff(cells.chainages))[:, 0]
    return replace(cells, chainages=chainages, volume=cells.volume * share)[share > 1e-6]


def _barrier_height(barriers: Cells, deck: Cells) -> float:
    if not len(barriers.top):
        return 0.0
    # About the deck's own grade.
    grade = (
        np.polyfit(deck.chainages.mean(axis=1), deck.top, 1)
        if np.ptp(deck.chainages[:, 0])
        else [0, deck.top[0]]
    )
    return float((barriers.top - np.polyval(grade, barriers.chainages.mean(axis=1))).max())


def _unit_weight(component: Component, part: Part, context: Context, inputs: dict[str, Input]) -> float:
    if component.use == Role.PAVEMENT:
        return UNIT_WEIGHTS["asphalt"]
    if part.substance is Substance.STEEL:
        return UNIT_WEIGHTS["steel"]
    concrete = UNIT_WEIGHTS["reinforced_concrete"]
    if part.substance is Substance.CONCRETE or component.use == NEGLIGIBLE:
        return concrete
    if "γ_other" not in inputs:
        why = "Some solids on the superstructure are neither steel nor concrete, and are weighed as concrete."
        given = context.given_or_assumed("loads.other_kN_per_m3", round(concrete * 1e6, 1), why)
        inputs["γ_other"] = Input(given, "kN/m³")
    return float(inputs["γ_other"].value.value) * 1e-6


def _bare_stretches(
    ranges: Floats, amounts: Floats, start: float, end: float, least: float
) -> Iterator[Band]:
    """Where less than `least` per length lies, for longer than a joint."""
    edges = np.linspace(start, end, 2 + int((end - start) / _STEP))
    lacking = np.diff(running_total(ranges, amounts, edges)) <= least * np.diff(edges)
    for is_bare, run in groupby(range(len(lacking)), key=lambda i: lacking[i]):
        steps = list(run)
        if is_bare and edges[steps[-1] + 1] - edges[steps[0]] > _LONGEST_BREAK:
            yield float(edges[steps[0]]), float(edges[steps[-1] + 1])


def _require_whole_deck(slab: Strips, context: Context, plan: DeckPlan) -> None:
    """In each bay, and over each girder's line. A slab that is partly missing would weigh too little."""
    deck = measured_deck(context)
    webs = plan.web_offsets(plan.chainages[0]).mean(axis=0)
    # Bays that taper are judged at their narrowest.
    spacings = np.diff(plan.web_offsets(plan.chainages[0])).min(axis=0)
    starts, ends = plan.extent(webs)
    for bay, spacing in enumerate(spacings):
        within = (slab.offset >= webs[bay]) & (slab.offset <= webs[bay + 1])
        least = 0.3 * spacing * min(cut.thickness for cut in deck.cuts) * UNIT_WEIGHTS["reinforced_concrete"]
        start, end = starts[bay : bay + 2].max(), ends[bay : bay + 2].min()
        for first, last in _bare_stretches(slab.chainages[within], slab.weight[within], start, end, least):
            raise Missing(
                f"there are no forces, since there is no deck between the girders from {first / 1000:.1f} "
                f"to {last / 1000:.1f} m",
                "roles",
            )


def _absent_barriers(
    barriers: Cells, context: Context, plan: DeckPlan, roadway: Roadway, inputs: dict[str, Input]
) -> Strips:
    right, left = deck_edges(measured_deck(context))
    added = Strips(np.empty((0, 2)), np.empty(0), np.empty(0))
    for offset, beside in (
        (right + _BARRIER_INSET, barriers[barriers.offset < roadway.carriageways[0][0] + 1000]),
        (left - _BARRIER_INSET, barriers[barriers.offset > roadway.carriageways[-1][1] - 1000]),
    ):
        start, end = np.concatenate(plan.extent(np.array([offset])))
        for stretch in _bare_stretches(beside.chainages, beside.volume, start, end, 1.0):
            why = "An edge of the deck has no barrier in the model, so a concrete one is added there."
            given = context.given_or_assumed("loads.barrier_kN_per_m", _USUAL_BARRIER, why)
            inputs["w_barrier"] = Input(given, "kN/m")
            added += along(plan, np.array([offset]), np.array([given.value]), stretch)
    return added


def _pavement(
    modelled: Strips, context: Context, plan: DeckPlan, roadway: Roadway, inputs: dict[str, Input]
) -> Strips:
    """The project file's thickness on the carriageways, or else the model's own pavement if it is whole."""
    carriageways, asphalt = list(roadway.carriageways), UNIT_WEIGHTS["asphalt"]
    layers = [c.measures["thickness_mm"] for c in context.bridge.components if _is_pavement(c)]
    usual, why = _USUAL_PAVEMENT, "No pavement is modelled, so asphalt of the usual thickness is added."
    on_road = np.any([(a <= modelled.offset) & (modelled.offset <= b) for a, b in carriageways], axis=0)
    given = context.project.deck.pavement_mm
    if layers:
        usual = max(layers)
        why = "The model's pavement does not cover the carriageway, so it is continued over all of it."
        mean = modelled.weight[on_road].sum() / spread(plan, carriageways, asphalt).weight.sum()
        if given is None and mean > 0.9 * usual:
            inputs["t_pavement"] = Input(Sourced(round(float(mean), 1), Origin.GEOMETRY), "mm")
            return modelled
        if given is not None and abs(given - mean) > 2:
            context.notes.append(
                f"The model has {mean:.0f} mm of pavement, but deck.pavement_mm = {given:g} is used."
            )
    thickness = context.given_or_assumed("deck.pavement_mm", usual, why)
    inputs["t_pavement"] = Input(thickness, "mm")
    off_road = Strips(*(values[~on_road] for values in vars(modelled).values()))
    return off_road + spread(plan, carriageways, thickness.value * asphalt)


def _is_pavement(component: Component) -> bool:
    return component.use == Role.PAVEMENT and "thickness_mm" in component.measures
