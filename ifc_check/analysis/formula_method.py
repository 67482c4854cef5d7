"""Each girder as a beam line with its share of the loads: the standard's alternative to a grillage."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple, replace
from itertools import pairwise

import numpy as np

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.deck_plan import DeckPlan, left_normal, lever_shares
from ifc_check.analysis.distribution import CrossSection, lane_shares
from ifc_check.analysis.forces import Forces, GirderForces, Live, V
from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.live_loads import STANDARD_TRAFFIC, Traffic
from ifc_check.analysis.static_loads import gauss_points
from ifc_check.analysis.structure import AreaLoad, DeckLineLoad, Floats, Girder, Layout, LineLoad, Load
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_10_11.deflection import deflection_share
from ifc_check.standards.kds_24_10_11.distribution import require_negligible_curvature
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.traffic import multiple_presence

# The standard asks for parallel girders of nearly the same stiffness, and gives no figures.
_LARGEST_FLARE = 0.05
_LARGEST_STIFFNESS_RATIO = 1.3
_MEASURED_SQUARE = 0.5
_MEASURED_STRAIGHT = 10.0
_SHORTEST_SPAN = 3000.0
_NEARLY_RIGID = 1e10


class FormulaMethod:
    """Takes and returns what `Grillage` does. Raises `OutOfRange` for a bridge that needs a grillage."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._beams = [_beam_line(girder) for girder in layout.girders]
        self._plan = plan = DeckPlan(layout)
        webs = plan.web_offsets(np.concatenate(plan.chainages))
        offsets = webs.reshape(len(webs), len(layout.girders), -1).mean(axis=2) if self._alike() else None
        if offsets is None or (np.ptp(np.diff(offsets), axis=0) > _LARGEST_FLARE * np.diff(offsets)[0]).any():
            raise OutOfRange(
                "the distribution formulas are for several parallel girders of like section, stiffness and "
                "supports: use the grillage"
            )
        self._offsets = offsets.mean(axis=0)
        right, left = (
            plan.chainage(g, np.unique(self._beams[g].supports)) for g in np.array(plan.order)[[0, -1]]
        )
        skews = np.degrees(np.arctan((left - right) / np.ptp(self._offsets)))
        self._skews = tuple(np.where(np.abs(skews) < _MEASURED_SQUARE, 0, skews).round(3))
        turn = max(_largest_turn(girder) for girder in layout.girders)
        require_negligible_curvature(turn, np.abs(self._skews).max(), boxes=layout.girders[0].web_spacing > 0)

    def _alike(self) -> bool:
        girders = self._layout.girders
        stiffness = [
            np.average(g.EI * np.ones(len(g.stations) - 1), weights=np.diff(g.stations)) for g in girders
        ]
        kinds = {(len({b.station for b in g.bearings}), g.web_spacing > 0) for g in girders}
        return (
            len(girders) > 1
            and len(kinds) == 1
            and bool(max(stiffness) <= _LARGEST_STIFFNESS_RATIO * min(stiffness))
        )

    def static(self, loads: Iterable[Load]) -> Forces[Floats]:
        """Loads on the deck are shared equally, as 4.6.3.1(9) allows."""
        given = list(loads)
        girders = [beam.static(self._loads_on(index, given)) for index, beam in enumerate(self._beams)]
        return _without_cross_members(girders, np.zeros((0, 2)))

    def _loads_on(self, girder: int, loads: list[Load]) -> Iterator[Load]:
        for load in loads:
            if isinstance(load, DeckLineLoad | AreaLoad):
                whole = load.pressure * np.ptp(load.offsets) if isinstance(load, AreaLoad) else load.intensity
                chainages = np.clip([load.start, load.end], *self._plan.chainages[girder][[0, -1]])
                start, end = self._plan.station(girder, chainages)
                yield LineLoad(whole / len(self._beams), start, end)
            elif load.girder == girder:
                yield replace(load, girder=0)

    def live(
        self, roadway: Roadway, traffic: Traffic = STANDARD_TRAFFIC, *, slab_thickness: float, K_g: float
    ) -> Live[Forces[Envelope]]:
        layout = self._layout
        braced, web_spacing = bool(layout.cross_members), layout.girders[0].web_spacing
        section = CrossSection(
            self._offsets,
            roadway,
            slab_thickness,
            K_g,
            braced,
            self._skews,
            web_spacing,
            traffic.vehicle.gauge,
        )
        girders = [
            _distribute(beam, section, self._plan.order.index(index), traffic)
            for index, beam in enumerate(self._beams)
        ]
        none = Envelope.of(np.zeros((0, 2)))
        cases = {name: [getattr(girder, name) for girder in girders] for name in vars(girders[0])}
        return Live(**{name: _without_cross_members(forces, none) for name, forces in cases.items()})


def _beam_line(girder: Girder) -> BeamLine:
    """Bearings side by side under a box are equal springs, so that they share their reaction."""
    stations = [bearing.station for bearing in girder.bearings]
    bearings = [
        replace(b, stiffness=min(b.stiffness, _NEARLY_RIGID)) if stations.count(b.station) > 1 else b
        for b in girder.bearings
    ]
    return BeamLine(girder.stations, girder.EI, bearings, girder.hinges)


def _without_cross_members(girders: list[GirderForces[V]], none: V) -> Forces[V]:
    return Forces(tuple(girders), none, none[:, 0], none[:, 0])


def _largest_turn(girder: Girder) -> float:
    """Arc span over radius, as 4.6.1.2(4) defines it, from how far each span bows from its chord."""
    spans = list(pairwise(np.unique([bearing.station for bearing in girder.bearings])))
    turns = [0.0]
    for index, (start, end) in enumerate(spans):
        points = np.column_stack(
            [np.interp(np.linspace(start, end, 9), girder.stations, c) for c in girder.points.T]
        )
        chord = points[-1] - points[0]
        bow = np.abs((points - points[0]) @ left_normal(chord)).max() / np.hypot(*chord)
        continuous_ends = (
            0 if girder.hinges or not np.all(girder.EI) else (index > 0) + (index < len(spans) - 1)
        )
        if bow > _MEASURED_STRAIGHT:
            turns.append(8 * bow / (end - start) * (1 - 0.1 * continuous_ends))
    return max(turns)


def _distribute(
    beam: BeamLine, section: CrossSection, girder: int, traffic: Traffic
) -> Live[GirderForces[Envelope]]:
    spans = [(a, b) for a, b in pairwise(np.unique(beam.supports)) if b - a > _SHORTEST_SPAN]
    if not spans:
        raise OutOfRange("the distribution formulas are for spans of 6 m or more: use the grillage")
    starts, ends = np.array(spans).T
    by_span = np.array([astuple(lane_shares(section, girder, end - start)) for start, end in spans]).T

    def shares(kind: int, stations: Floats) -> Floats:
        """Of the span that holds each station or is nearest to it; at a pier, the larger of the two."""
        distance = np.maximum(starts - stations[:, None], stations[:, None] - ends)
        near = distance <= np.maximum(distance.min(axis=1, keepdims=True), 0)
        return (near * by_span[kind]).max(axis=1)

    def distributed(lane: GirderForces[Envelope], moment: int, shear: int) -> GirderForces[Envelope]:
        # Hogging belongs to both spans at a pier, so it reaches halfway into each neighbour.
        gaps = np.diff((starts + ends) / 2)
        before, after = (np.pad(gaps, pad) for pad in ((1, 0), (0, 1)))
        middle, x = (starts + ends) / 2, beam.stations
        around = (x[:, None] >= middle - before) & (x[:, None] <= middle + after)
        sagging = shares(moment, x)
        hogging = np.maximum(sagging, (around * by_span[moment]).max(axis=1))
        return replace(
            lane,
            moment=Envelope(lane.moment.max * sagging, lane.moment.min * hogging),
            shear=lane.shear * shares(shear, x)[:, None],
            deflection=lane.deflection * sagging,
            reactions=lane.reactions * shares(shear, beam.supports),
        )

    lane, lanes = beam.live(traffic), section.roadway.lane_count
    equal = float(deflection_share(multiple_presence(lanes), lanes, len(section.offsets)))
    return Live(
        design=distributed(lane.design, 0, 1),
        fatigue=distributed(lane.fatigue, 2, 3),
        deflection_load=_scaled(lane.deflection_load, [equal]),
        footway=_scaled(lane.footway, _footway_widths(section, girder)),
        truck=distributed(lane.truck, 2, 3),
    )


def _footway_widths(section: CrossSection, girder: int) -> list[float]:
    """How much of each footway the lever rule gives to the girder."""
    bands = (gauss_points(min(edges), max(edges), section.offsets) for edges in section.roadway.footways)
    return [float(widths @ lever_shares(section.offsets, offsets)[:, girder]) for offsets, widths in bands]


def _scaled(forces: GirderForces[Envelope], shares: list[float]) -> GirderForces[Envelope]:
    effects = {name: value for name, value in vars(forces).items() if isinstance(value, Envelope)}
    totals = {name: sum((value * share for share in shares), value * 0.0) for name, value in effects.items()}
    return GirderForces(forces.stations, **totals)
