"""The recognised bridge as a structure at each of its three stages, with its dead loads."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.deck_plan import DeckPlan
from ifc_check.analysis.forces import Forces, Live
from ifc_check.analysis.formula_method import FormulaMethod
from ifc_check.analysis.grillage import Grillage
from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.live_loads import Traffic
from ifc_check.analysis.structure import CrossMember, Floats, Layout
from ifc_check.bridge.bridge import SupportLine
from ifc_check.bridge.components import Deck
from ifc_check.bridge.girder import Shape
from ifc_check.bridge.roles import Substance
from ifc_check.bridge.slab import StatedStrength
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads import stiffness
from ifc_check.rules.loads.carried import STEEL
from ifc_check.rules.loads.layout import Bay, Line, cross_bays, girder_lines
from ifc_check.rules.loads.roadway import USUAL_LANE_M, deck_edges, measured_deck, roadway
from ifc_check.rules.loads.stiffness import Bare, DeckOver
from ifc_check.rules.loads.weights import DeadLoads, dead_loads
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_10.composite import LONG_TERM_FACTOR
from ifc_check.standards.kds_24_10_11.deflection import deflection_share
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS
from ifc_check.standards.kds_24_12_21.traffic import multiple_presence
from ifc_check.store import Store

Method = Grillage | FormulaMethod
_USUAL_CONCRETE = 27.0
_CONSTANT_WIDTH = 1.05


@dataclass(frozen=True, eq=False)
class Stages:
    lines: tuple[Line, ...]
    bares: list[Bare]
    decks: list[DeckOver]
    members: dict[Bay, CrossMember]
    plan: DeckPlan
    axis: Floats
    roadway: Roadway
    dead: DeadLoads
    by_formula: bool
    composite: Sourced[bool]
    shored: Sourced[bool]
    inputs: dict[str, Input]

    @cached_property
    def bare(self) -> Method:
        return self._method(None)

    @cached_property
    def long_term(self) -> Method:
        return self._method(LONG_TERM_FACTOR)

    @cached_property
    def short_term(self) -> Method:
        return self._method(1.0)

    def layout(self, creep: float | None) -> Layout:
        """With no `creep` the deck is wet."""
        inertias = [
            np.asarray(stiffness.composite(line, bare, deck, creep).inertia)
            if creep and self.composite.value
            else np.asarray(bare.elastic.inertia)
            for line, bare, deck in zip(self.lines, self.bares, self.decks, strict=True)
        ]
        slab = stiffness.deck_slab(self.decks[0], creep) if creep else None
        members = list(self.members.values())
        return stiffness.layout_of(self.lines, self.bares, inertias, members, slab, self.axis)

    def _method(self, creep: float | None) -> Method:
        return (FormulaMethod if self.by_formula else Grillage)(self.layout(creep))

    def live(self, traffic: Traffic, store: Store) -> Live[Forces[Envelope]]:
        if not self.by_formula:
            return store.recall(_on_grillage, self.layout(1.0), self.roadway, traffic)
        K_g = max(map(stiffness.stiffness_parameter, self.bares, self.decks))
        method = FormulaMethod(self.layout(1.0))
        return method.live(self.roadway, traffic, slab_thickness=self.decks[0].thickness, K_g=K_g)

    def even_deflections(self, traffic: Traffic) -> list[Envelope] | None:
        """With all lanes loaded and all girders deflecting alike (KDS 24 10 11, 2.5.2.6), if straight."""
        girders, held = self.layout(1.0).girders, {len({b.station for b in x.bearings}) for x in self.lines}
        if len(held) > 1 or any(line.girder.axis.radius for line in self.lines):
            return None
        means = [np.average(girder.EI, weights=np.diff(girder.stations)) for girder in girders]
        lanes = self.roadway.lane_count
        share = float(deflection_share(multiple_presence(lanes), lanes, len(girders)))
        known: dict[bytes, Envelope] = {}
        found = []
        for girder, mean in zip(girders, means, strict=True):
            supports = sorted({bearing.station for bearing in girder.bearings})
            EI = girder.EI * np.mean(means) / mean
            key = np.concatenate(
                [np.round(girder.stations, 1), np.round(EI / max(means), 5), supports]
            ).tobytes()
            if key not in known:
                known[key] = BeamLine(girder.stations, EI, supports).live(traffic).deflection_load.deflection
            found.append(known[key] * share)
        return found

    def bearings_on(self, support_line: SupportLine) -> list[tuple[int, int, float]]:
        """The index of the girder, that of its bearing, and the bearing's offset."""
        return [
            (
                g,
                b,
                float(self.plan.axis.locate(line.girder.axis.point([held.station], held.eccentricity))[1][0]),
            )
            for g, line in enumerate(self.lines)
            for b, (support, held) in enumerate(zip(line.supports, line.bearings, strict=True))
            if support in support_line.supports.get(line.girder, ())
        ]


def composite_action(context: Context) -> Sourced[bool]:
    if context.bridge.slab_beam:
        return Sourced(True, Origin.GEOMETRY)
    return context.given_or_assumed("deck.composite", True, "The deck is taken to act with the girders.")


def shoring(context: Context) -> Sourced[bool]:
    if context.bridge.slab_beam:
        return Sourced(True, Origin.GEOMETRY)
    why = "The bare girders are taken to carry the wet deck, with no props."
    return context.given_or_assumed("deck.shored", False, why)


def _on_grillage(layout: Layout, roadway: Roadway, traffic: Traffic) -> Live[Forces[Envelope]]:
    return Grillage(layout).live(roadway, traffic)


def stages(context: Context) -> Stages:
    bridge, lines, deck = context.bridge, context.derived(girder_lines), measured_deck(context)
    assert bridge.axis is not None
    if deck.substance is Substance.STEEL:
        raise OutOfRange(
            "there are no forces, since the analysis is for a concrete deck and this one is steel"
        )
    why = "It sets the deck's stiffness in the analysis, and nothing else: no strength rests on it."
    stated = [] if context.project.materials.deck_concrete_MPa else deck.details_of(StatedStrength)
    key = "materials.deck_concrete_MPa"
    f_ck = stated[0].f_ck if stated else context.given_or_assumed(key, _USUAL_CONCRETE, why)
    E_c = float(elastic_modulus(f_ck.value))
    bares = [stiffness.bare_girder(line, E_c) for line in lines]
    if len(lines) == 1 and not bares[0].web_spacing and lines[0].girder.shape is not Shape.I:
        bares = [replace(bares[0], web_spacing=lines[0].girder.outline.half_width)]
    members = stiffness.cross_members(list(cross_bays(bridge, lines)), lines, E_c)
    inertias = [np.asarray(bare.elastic.inertia) for bare in bares]
    plan = DeckPlan(stiffness.layout_of(lines, bares, inertias, [], None, bridge.axis.points))

    why = "The planned lane is taken as the widest; a narrower one can add a loaded lane."
    lane = context.given_or_assumed("traffic.lane_width_m", USUAL_LANE_M, why)
    road = roadway(context, lane.value)
    dead = dead_loads(context, plan, road)
    _require_weighed(lines, bares, dead)
    composite, shored = composite_action(context), shoring(context)
    inputs = {"f_ck for stiffness": Input(f_ck, "MPa"), "W_P": Input(lane, "m"), **dead.inputs}
    inputs |= {a.key: Input(replace(a, value=str(a.value))) for a in bridge.assumptions}
    decks = _decks(context, lines, plan, dead, E_c)
    by_formula = context.project.analysis.distribution == "formula"
    if by_formula and bridge.slab_beam:
        raise OutOfRange("the distribution formulas are for girders, and this is a slab: use the grillage")
    if by_formula and _widens(deck, plan):
        raise OutOfRange("the distribution formulas are for a deck of constant width: use the grillage")
    for line, bare in zip(lines, bares, strict=True) if by_formula else ():
        if line.girder.axis.radius and 0 < bare.web_spacing <= np.max(bare.depth):
            raise OutOfRange(
                "curvature may be ignored only in a box that is wider than it is deep: use the grillage"
            )
    axis = bridge.axis.points
    return Stages(lines, bares, decks, members, plan, axis, road, dead, by_formula, composite, shored, inputs)


def _widens(deck: Deck, plan: DeckPlan) -> bool:
    """A cut through a skew end meets only part of the deck, and so says nothing of its width."""
    starts, ends = plan.extent(np.array(deck_edges(deck)))
    widths = [cut.edges[1] - cut.edges[0] for cut in deck.cuts if starts.max() < cut.station < ends.min()]
    return bool(widths) and max(widths) > _CONSTANT_WIDTH * min(widths)


def _require_weighed(lines: tuple[Line, ...], bares: list[Bare], dead: DeadLoads) -> None:
    """A surface that is not closed has a section but no volume."""
    volumes = [
        np.diff(line.stations) @ bare.elastic.area
        for line, bare in zip(lines, bares, strict=True)
        if line.girder.shape is not Shape.NOT_STEEL
    ]
    if dead.strips[STEEL].weight.sum() < 0.95 * UNIT_WEIGHTS["steel"] * sum(volumes):
        raise OutOfRange(
            "there are no forces, since the girders' solids hold less steel than their sections show"
        )


def _decks(
    context: Context, lines: tuple[Line, ...], plan: DeckPlan, dead: DeadLoads, E_c: float
) -> list[DeckOver]:
    deck = measured_deck(context)
    thickness, (right, left) = deck.thickness or 0.0, deck_edges(deck)
    offsets = [float(plan.axis.locate(line.girder.axis.point(line.stations))[1].mean()) for line in lines]
    borders = [right, *((np.array(offsets[1:]) + offsets[:-1]) / 2), left]
    decks = []
    for index, (line, offset) in enumerate(zip(lines, offsets, strict=True)):
        distances = np.abs(dead.deck.offset - offset)
        over = dead.deck[distances <= distances.min() + 300]
        steel = line.girder.outline.top(plan.station(index, over.chainages.mean(axis=1)))
        haunch = float(np.median(over.top - steel)) - thickness
        decks.append(DeckOver(E_c, thickness, haunch, float(borders[index + 1] - borders[index])))
    return decks
