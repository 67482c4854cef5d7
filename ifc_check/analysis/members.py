"""A layout cut into straight prismatic elements: along the girders, cross members, and strips of deck."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ifc_check.analysis.deck_plan import DeckPlan, left_normal
from ifc_check.analysis.structure import CrossMember, Floats, Girder, Indices, Layout
from ifc_check.standards.equation import OutOfRange

SAME_PLACE = 0.5
"""A bearing, hinge or cross member this near a station is at it."""
_WIDEST_STRIP = 2500.0
_FEWEST_STRIPS = 12
_SHORTEST_BAY = 3000.0


@dataclass(frozen=True, eq=False)
class Elements:
    nodes: Indices
    """(elements, 2)."""
    arms: Floats
    """(elements, 2, 2): rigid plan vectors from the nodes to the element's ends."""
    direction: Floats
    length: Floats
    flexibility: Floats
    """(elements, 3), to the moment at mid-length, the shear and the torque. Infinite where released."""

    @staticmethod
    def join(parts: list["Elements"]) -> "Elements":
        return Elements(*(np.concatenate([vars(part)[name] for part in parts]) for name in vars(parts[0])))


def _flexibility(length: Floats, EI: Floats, GJ: Floats, GA: Floats | float = math.inf) -> Floats:
    with np.errstate(divide="ignore"):
        return np.stack([length / EI, length**3 / (12 * EI) + length / GA, length / GJ], axis=-1)


def require_sound(girder: Girder) -> None:
    stations = np.asarray(girder.stations, float)
    if len(stations) < 2 or not (np.isfinite(stations).all() and (np.diff(stations) > 0).all()):
        raise OutOfRange("a girder needs two or more stations, in rising order")
    if np.shape(girder.points) != (len(stations), 2) or not np.isfinite(girder.points).all():
        raise OutOfRange("a girder needs one plan position for each station")
    for stiffness in (np.asarray(girder.EI), np.asarray(girder.GJ)):
        if (
            stiffness.size not in (1, len(stations) - 1)
            or not (np.isfinite(stiffness) & (stiffness >= 0)).all()
        ):
            raise OutOfRange("a girder needs a finite stiffness, not negative, between each two stations")
    if not all(bearing.stiffness > 0 for bearing in girder.bearings):
        raise OutOfRange("a bearing needs a stiffness above zero")


class GirderMesh:
    """Nodes at the stations and wherever something is attached. A hinge is an element of no length."""

    def __init__(self, girder: Girder, attached: list[float], first_node: int, first_element: int) -> None:
        self.girder, self.first_node, self.first_element = girder, first_node, first_element
        stations, points = np.asarray(girder.stations, float), np.asarray(girder.points, float)
        wanted = np.array([*attached, *girder.hinges, *(bearing.station for bearing in girder.bearings)])
        self.x = stations
        self.require_on_girder(wanted)
        extra = np.unique(wanted[np.abs(wanted - stations[self.nearest(wanted)]) > SAME_PLACE])
        self.x = np.union1d(stations, extra[np.diff(extra, prepend=-math.inf) > SAME_PLACE])
        hinges = np.setdiff1d(self.x[self.nearest(np.array(girder.hinges, float))], stations[[0, -1]])
        self.x = np.sort(np.concatenate([self.x, hinges]))
        """The station of each node."""
        self.points = np.stack([np.interp(self.x, stations, column) for column in points.T], axis=-1)
        self.interval = np.searchsorted(stations, self.x[:-1], side="right") - 1
        """Of each element, among the girder's stations."""
        chords = np.diff(points, axis=0)[self.interval]
        EI, GJ = (np.broadcast_to(k, len(stations) - 1)[self.interval] for k in (girder.EI, girder.GJ))
        length = np.hypot(*np.diff(self.points, axis=0).T)
        self.is_open, is_hinge = EI == 0, np.diff(self.x) == 0
        flexibility = _flexibility(np.where(is_hinge, 1.0, length), EI, GJ)
        flexibility[is_hinge] = (math.inf, 0, 0)
        flexibility[self.is_open] = math.inf
        self.breaks = np.union1d(self.x[:-1][is_hinge | self.is_open], self.x[1:][self.is_open])
        """Hinges, and the edges of open joints."""
        nodes = first_node + np.arange(len(length))[:, None] + np.arange(2)
        direction = chords / np.hypot(*chords.T)[:, None]
        self.elements = Elements(nodes, np.zeros((len(length), 2, 2)), direction, length, flexibility)
        self.is_attached = np.isin(self.x, self.x[self.nearest(wanted)])

    def require_on_girder(self, stations: Floats) -> None:
        off = stations[~((stations >= self.x[0] - SAME_PLACE) & (stations <= self.x[-1] + SAME_PLACE))]
        if len(off):
            raise OutOfRange(
                f"station {off[0] / 1000:g} m is off its girder, which runs from {self.x[0] / 1000:g} "
                f"to {self.x[-1] / 1000:g} m"
            )

    def nearest(self, stations: Floats) -> Indices:
        """Nodes, counted along this girder. Of a hinge's two, the first."""
        places = np.unique(self.x)
        return np.searchsorted(self.x, places[np.searchsorted((places[1:] + places[:-1]) / 2, stations)])

    def element_at(self, stations: Floats) -> Indices:
        return np.clip(np.searchsorted(self.x, stations, side="right") - 1, 0, len(self.x) - 2)

    def normal(self, nodes: Indices) -> Floats:
        direction = self.elements.direction
        mean = direction[np.maximum(nodes - 1, 0)] + direction[np.minimum(nodes, len(direction) - 1)]
        return left_normal(mean / np.hypot(*mean.T)[:, None])


def span_at(girder: Girder, stations: Floats) -> Floats:
    """The length of the span or overhang that holds each station."""
    edges = np.unique([*girder.stations[[0, -1]], *(bearing.station for bearing in girder.bearings)])
    return np.diff(edges)[np.searchsorted(edges[1:-1], stations)]


def bay_edges(layout: Layout, plan: DeckPlan) -> Floats:
    """Chainages that cut the deck into its spans, at the mean of each line of bearings where there is one."""
    start, end = min(c[0] for c in plan.chainages), max(c[-1] for c in plan.chainages)
    lines = []
    for index, girder in enumerate(layout.girders):
        stations = np.sort([bearing.station for bearing in girder.bearings])
        piers = np.split(stations, np.flatnonzero(np.diff(stations) > _SHORTEST_BAY) + 1)
        middles = np.array([pier.mean() for pier in piers if len(pier)])
        inner = np.minimum(middles - girder.stations[0], girder.stations[-1] - middles) > _SHORTEST_BAY
        lines.append(plan.chainage(index, middles[inner]))
    most = max(len(line) for line in lines)
    return np.array([start, *np.mean([line for line in lines if len(line) == most], axis=0), end])


def deck_strips(layout: Layout, plan: DeckPlan) -> list[CrossMember]:
    """The slab as beams square to the axis, wherever both neighbouring girders are under it."""
    if layout.slab is None:
        return []
    edges = bay_edges(layout, plan)
    cuts = [
        np.linspace(start, end, 1 + max(_FEWEST_STRIPS, math.ceil((end - start - 1) / _WIDEST_STRIP)))[:-1]
        for start, end in pairwise(edges)
    ]
    borders = np.concatenate([*cuts, edges[-1:]])
    middles, widths = (borders[1:] + borders[:-1]) / 2, np.diff(borders)
    strips = []
    for pair in pairwise(plan.order):
        right, left = (plan.station(girder, middles) for girder in pair)
        carried = _is_solid(layout.girders[pair[0]], right) & _is_solid(layout.girders[pair[1]], left)
        strips += [
            CrossMember(pair, (right[i], left[i]), layout.slab.EI * widths[i], layout.slab.GJ * widths[i])
            for i in np.flatnonzero(carried)
            if _joints_before(layout.girders[pair[0]], right[i])
            == _joints_before(layout.girders[pair[1]], left[i])
        ]
    return strips


def _is_solid(girder: Girder, stations: Floats) -> NDArray[np.bool_]:
    EI = np.broadcast_to(girder.EI, len(girder.stations) - 1)
    return np.pad(EI > 0, 1)[np.searchsorted(girder.stations, stations)]


def _joints_before(girder: Girder, station: float) -> int:
    """A strip must not tie two decks together across a skew open joint."""
    is_open = np.broadcast_to(girder.EI, len(girder.stations) - 1) == 0
    opens = np.diff(is_open.astype(int), prepend=0) == 1
    return int((girder.stations[:-1][opens] < station).sum())


def cross_elements(members: list[CrossMember], meshes: list[GirderMesh]) -> Elements:
    """Each runs from web to web, so that the width of a box is rigid."""
    girders = np.array([member.girders for member in members], int).reshape(-1, 2)
    stations = np.array([member.stations for member in members], float).reshape(-1, 2)
    nodes, half_width = np.zeros(girders.shape, np.intp), np.zeros(girders.shape)
    points, normals = np.zeros((2, *girders.shape, 2))
    for index, mesh in enumerate(meshes):
        here = girders == index
        local = mesh.nearest(stations[here])
        nodes[here], half_width[here] = mesh.first_node + local, mesh.girder.web_spacing / 2
        points[here], normals[here] = mesh.points[local], mesh.normal(local)
    towards = points[:, ::-1] - points
    arms = (half_width * np.sign(np.vecdot(towards, normals)))[..., None] * normals
    chords = towards[:, 0] + arms[:, 1] - arms[:, 0]
    length = np.hypot(*chords.T)
    EI, GJ, GA = np.array([(member.EI, member.GJ, member.GA) for member in members]).reshape(-1, 3).T
    if not ((length > SAME_PLACE) & (EI > 0) & (GJ >= 0) & (GA > 0)).all():
        raise OutOfRange("a cross member or the slab has no length or no stiffness")
    return Elements(nodes, arms, chords / length[:, None], length, _flexibility(length, EI, GJ, GA))
