"""The whole bridge as a space frame: the deck as one beam, joined to piers and abutments at each bearing."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifc_check.analysis.space_frame import GRAVITY, Beam, Link, Rigidity, SpaceFrame
from ifc_check.bridge.axis import Floats, left_of
from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import SlabBeam
from ifc_check.bridge.roles import Kind
from ifc_check.rules.context import Context
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.stages import Stages, stages
from ifc_check.rules.loads.supports import support_loads
from ifc_check.rules.seismic.column_loads import bearing_axes, bearing_point
from ifc_check.rules.seismic.pier_frame import PierFrame, Shaft
from ifc_check.rules.seismic.restraints import Seat, restraints
from ifc_check.standards.equation import OutOfRange

# N/mm: a thousand times stiffer than a pier, so that a steel bearing adds nothing to the periods.
_HELD = 1e9
_MOST_ELEMENTS, _PER_SPAN, _FEWEST_PER_SPAN = 80, 8, 4
_CONCRETE_SHEAR = 1 / 2.4


@dataclass(frozen=True, eq=False)
class Spine:
    """The deck alone, in the frame's coordinates, whose x runs along the chord between the end supports."""

    frame: SpaceFrame
    turn: Floats
    nodes: dict[tuple[int, int], int]
    """By support line and length of deck."""


@dataclass(frozen=True, eq=False)
class BridgeFrame:
    frame: SpaceFrame
    piers: dict[Component, PierFrame]
    """By column."""
    links: dict[Seat, Link]


def spine(context: Context) -> Spine:
    axis, model, seats = context.bridge.axis, context.derived(stages), context.derived(restraints).seats
    assert axis
    rows = sorted({(seat.unit, seat.line) for seat in seats})
    at = [
        float(
            np.mean(
                [axis.locate(bearing_point(s.girder, s.support))[0] for s in seats if (s.unit, s.line) == row]
            )
        )
        for row in rows
    ]
    per_span = int(np.clip(_MOST_ELEMENTS // len(rows), _FEWEST_PER_SPAN, _PER_SPAN))
    stations, spans, nodes = [at[0]], [], {rows[0][::-1]: 0}
    for (before, after), (start, end) in zip(pairwise(rows), pairwise(at), strict=True):
        count = per_span if before[0] == after[0] else 1
        spans += [end - start if before[0] == after[0] else 0.0] * count
        stations += np.linspace(start, end, count + 1)[1:].tolist()
        nodes[after[::-1]] = len(stations) - 1

    ahead = axis.point(at[-1]) - axis.point(at[0])
    ahead /= np.linalg.norm(ahead)
    turn, frame = np.array([[*ahead, 0], [*left_of(ahead), 0], [0, 0, 1]]), SpaceFrame()
    weight, middles = context.derived(bridge_forces).weight, np.convolve(stations, [0.5, 0.5], "valid")
    running = np.r_[0, np.cumsum(weight.per_length * np.diff(weight.edges))]
    masses = np.diff(np.interp([-np.inf, *middles, np.inf], weight.edges, running)) / GRAVITY
    deck = _DeckSections(context, model)
    for station, mass in zip(stations, masses, strict=True):
        frame.node(turn @ deck.mass_centre(station), mass, mass * deck.width**2 / 12)
    for index, (middle, span) in enumerate(zip(middles, spans, strict=True)):
        if span:
            rigidity, drop = deck.section(middle, span)
            ends = np.array(frame.points[index : index + 2]) - (0, 0, drop)
            frame.beams.append(
                Beam((index, index + 1), ends, np.cross((0, 0, 1), ends[1] - ends[0]), rigidity)
            )
    return Spine(frame, turn, nodes)


class _DeckSections:
    """The girders and the slab as one composite section, with the stiffness of the analysis for traffic."""

    def __init__(self, context: Context, model: Stages) -> None:
        axis, deck = context.bridge.axis, context.bridge.deck
        assert axis and deck
        self._axis, self._model, self._girders = axis, model, model.layout(1.0).girders
        self._centre = float(np.median([np.mean(cut.edges) for cut in deck.cuts]))
        self.width = sum(over.width for over in model.decks)

    def _places(self, station: float) -> list[tuple[float, float]]:
        """The station on each girder, and the distance to it."""
        point = self._axis.point(station, self._centre)
        return [
            (float(s), float(o)) for s, o in (line.girder.axis.locate(point) for line in self._model.lines)
        ]

    def mass_centre(self, station: float) -> Floats:
        """Taken at the middle of the slab."""
        rows = zip(self._model.lines, self._model.decks, self._places(station), strict=True)
        levels = [
            line.girder.outline.top(at) + over.haunch + over.thickness / 2 for line, over, (at, _) in rows
        ]
        return np.append(self._axis.point(station, self._centre), np.mean(levels))

    def section(self, station: float, span: float) -> tuple[Rigidity, float]:
        """With how far its centroid lies below the middle of the slab."""
        model, slab, rows = self._model, self._model.decks[0], []
        for line, bare, girder, (at, offset) in zip(
            model.lines, model.bares, self._girders, self._places(station), strict=True
        ):
            solid = np.flatnonzero(~line.is_open)
            i = solid[np.abs(line.middles[solid] - at).argmin()]
            drop = slab.thickness / 2 + slab.haunch + bare.depth[i] - np.asarray(bare.elastic.centroid)[i]
            EA = bare.E * np.asarray(bare.elastic.area)[i]
            rows.append((EA, drop, offset, bare.web_spacing, np.asarray(girder.EI)[i], bare.GJ[i]))
        EA, drops, offsets, webs, EI, GJ = np.array(rows).T
        if isinstance(model.lines[0].girder, SlabBeam):
            return Rigidity(EA[0], GJ[0], (EA[0] * self.width**2 / 12, EI[0])), float(drops[0])
        slab_EA = slab.E * slab.thickness * self.width
        sideways = slab_EA * self.width**2 / 12 + EA @ (offsets**2 + webs**2 / 6)
        # Girders that bend opposite ways resist a twist, here one of half a sine wave over the span.
        twist = (
            GJ.sum()
            + _CONCRETE_SHEAR * slab_EA * slab.thickness**2 / 3
            + EI @ offsets**2 * (np.pi / span) ** 2
        )
        total = slab_EA + EA.sum()
        return Rigidity(total, twist, (sideways, EI.sum())), float(EA @ drops / total)


def bridge_frame(context: Context, shafts: Mapping[Component, Shaft]) -> BridgeFrame:
    deck, lines = context.derived(spine), context.derived(support_loads)
    frame = SpaceFrame(*(list(members) for members in vars(deck.frame).values()))
    ground = frame.node(np.zeros(3), held=True)
    piers = [PierFrame(frame, [shafts[column] for column in line.columns], deck.turn) for line in lines]
    links = {}
    for seat in context.derived(restraints).seats:
        point, pier = deck.turn @ bearing_point(seat.girder, seat.support), piers[seat.line]
        if not pier.lifts and 0 < seat.line < len(lines) - 1 and not _is_on_abutment(context, seat):
            raise OutOfRange(
                f"support {seat.line + 1} has no columns in the model, so its stiffness is not known"
            )
        nodes = pier.top_nearest(point) if pier.lifts else ground, deck.nodes[seat.line, seat.unit]
        axes = bearing_axes(seat.girder, seat.support) @ deck.turn.T
        links[seat] = Link(nodes, point, axes, (_HELD * seat.holds[0], _HELD * seat.holds[1], _HELD))
    frame.links += links.values()
    return BridgeFrame(frame, {column: pier for pier in piers for column in pier.lifts}, links)


def _is_on_abutment(context: Context, seat: Seat) -> bool:
    below = context.bridge.topology.beneath(seat.support.bearing) if seat.support.bearing else ()
    return any(component.kind is Kind.ABUTMENT for component in below)
