"""Chainage and offset on a straight, skew or curved deck, and how the deck passes load to the girders."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifc_check.analysis.structure import Floats, Layout
from ifc_check.standards.equation import OutOfRange

_SHORTEST_CHORD = 1000.0
_ROUND_OFF = 1e-3
_STEEPEST_END = np.tan(np.radians(75))


def left_normal(direction: Floats) -> Floats:
    return np.stack([-direction[..., 1], direction[..., 0]], axis=-1)


def extend(x: Floats, known_x: Floats, known_y: Floats) -> Floats:
    """Interpolate between two measures of length, which beyond their ends advance together."""
    return np.interp(x, known_x, known_y) + x - np.clip(x, known_x[0], known_x[-1])


def lever_shares(lines: Floats, offsets: Floats) -> Floats:
    """Lever-rule shares (..., offsets, lines) on rising `lines`. An overhang levers about the outer two."""
    count = lines.shape[-1]
    if count < 2:
        raise OutOfRange("a deck on one web cannot share out its load: it needs two girders, or a box")
    bay = np.clip((lines[..., None, :] <= offsets[:, None]).sum(axis=-1) - 1, 0, count - 2)
    near, far = np.take_along_axis(lines, bay, -1), np.take_along_axis(lines, bay + 1, -1)
    beyond = ((offsets - near) / (far - near))[..., None]
    line = np.arange(count) - bay[..., None]
    return (line == 0) * (1 - beyond) + (line == 1) * beyond


class Axis:
    """A polyline whose cross-sections turn evenly between the bisectors of its corners."""

    def __init__(self, points: Floats) -> None:
        kept = [points[0]]
        for point in points[1:-1]:
            if min(np.hypot(*(point - kept[-1])), np.hypot(*(point - points[-1]))) >= _SHORTEST_CHORD:
                kept.append(point)
        corners = np.array([*kept, points[-1]])
        chords = np.diff(corners, axis=0)
        lengths = np.hypot(*chords.T)
        # A straight lead at each end serves whatever lies beyond it.
        self._directions = np.pad(chords / lengths[:, None], ((1, 1), (0, 0)), mode="edge")
        lead_in, lead_out = _SHORTEST_CHORD * self._directions[[0, -1]]
        self._corners = np.vstack([corners[0] - lead_in, corners, corners[-1] + lead_out])
        self._lengths = np.pad(lengths, 1, constant_values=_SHORTEST_CHORD)
        self._chainages = np.cumsum([-_SHORTEST_CHORD, *self._lengths])
        normals = np.pad(left_normal(self._directions), ((1, 1), (0, 0)), mode="edge")
        before, after = normals[:-1], normals[1:]
        self._mitres = (before + after) / (1 + np.vecdot(before, after))[:, None]

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """Chainages and offsets."""
        nearest = shapely.line_locate_point(shapely.LineString(self._corners), shapely.points(points))
        guess = np.searchsorted(self._chainages, nearest + self._chainages[0]) - 1
        chord = np.clip(guess + np.array([[0], [-1], [1]]), 0, len(self._lengths) - 1)
        direction, relative = self._directions[chord], points - self._corners[chord]
        offset = np.vecdot(relative, left_normal(direction))
        start = offset * np.vecdot(self._mitres[chord], direction)
        end = self._lengths[chord] + offset * np.vecdot(self._mitres[chord + 1], direction)
        fraction = (np.vecdot(relative, direction) - start) / (end - start)
        best = np.argmin(np.abs(fraction - 0.5), axis=0), np.arange(len(points))
        return (self._chainages[chord] + fraction * self._lengths[chord])[best], offset[best]

    def path_length(self, chainages: Floats, offsets: Floats | float) -> Floats:
        """Distance to each chainage along the path at each offset, from an arbitrary start."""
        growth = np.cumsum([0, *np.vecdot(np.diff(self._mitres, axis=0), self._directions)])
        return chainages + offsets * np.interp(chainages, self._chainages, growth)


@dataclass(frozen=True)
class Web:
    """A line along which the deck bears on a girder."""

    girder: int
    eccentricity: float


class DeckPlan:
    def __init__(self, layout: Layout) -> None:
        self._girders = girders = layout.girders
        self.axis = Axis(np.asarray(girders[0].points if layout.axis is None else layout.axis, float))
        located = [self.axis.locate(np.asarray(girder.points, float)) for girder in girders]
        self.chainages = [chainages for chainages, _ in located]
        self._offsets = [offsets for _, offsets in located]
        if not all((np.diff(chainages) > 0).all() for chainages in self.chainages):
            raise OutOfRange("a girder runs against the deck's axis, or across it")
        self.order = sorted(range(len(girders)), key=lambda girder: self._offsets[girder].mean())
        """The girders from right to left."""
        self.webs = [
            Web(girder, eccentricity)
            for girder in self.order
            for eccentricity in sorted({-girders[girder].web_spacing / 2, girders[girder].web_spacing / 2})
        ]
        self._ends = np.array([self.chainages[web.girder][[0, -1]] for web in self.webs])
        self._end_offsets = np.array([self._offsets[w.girder][[0, -1]] + w.eccentricity for w in self.webs])
        spacing = np.diff(self._end_offsets, axis=0)
        crossing = (np.diff(self.web_offsets(np.concatenate(self.chainages))) <= 0).any()
        if crossing or (np.abs(np.diff(self._ends, axis=0)) > _STEEPEST_END * spacing).any():
            raise OutOfRange("the girders do not run side by side from one end of the deck to the other")

    def station(self, girder: int, chainages: Floats) -> Floats:
        return extend(chainages, self.chainages[girder], self._girders[girder].stations)

    def chainage(self, girder: int, stations: Floats) -> Floats:
        return extend(stations, self._girders[girder].stations, self.chainages[girder])

    def web_offsets(self, chainages: Floats) -> Floats:
        """(chainages, webs)."""
        offsets = [
            np.interp(chainages, self.chainages[web.girder], self._offsets[web.girder]) + web.eccentricity
            for web in self.webs
        ]
        return np.stack(offsets, axis=-1)

    def extent(self, offsets: Floats) -> tuple[Floats, Floats]:
        """The chainages at which the deck starts and ends at each offset."""
        start, end = (lever_shares(self._end_offsets[:, i], offsets) @ self._ends[:, i] for i in (0, 1))
        return start, end

    def shares(self, chainages: Floats, offsets: Floats) -> Floats:
        """(chainages, offsets, webs): how unit loads reach the webs; not at all from off the deck."""
        start, end = self.extent(offsets)
        on_deck = (chainages[:, None] >= start - _ROUND_OFF) & (chainages[:, None] <= end + _ROUND_OFF)
        webs = self.web_offsets(chainages)
        is_parallel = (np.abs(webs - webs[:1]) < _ROUND_OFF).all()
        return lever_shares(webs[:1] if is_parallel else webs, offsets) * on_deck[..., None]
