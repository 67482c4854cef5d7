"""Outlines of meshes: along a line in plan, seen from the side, and cut by a plane. Lengths are mm."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ifc_check.scene import Body
from ifc_check.writing.drawings.sheet import Floats

Plane = tuple[Floats, Floats]
"""An origin, and the axes to the right, up and ahead."""
_MOST_ORDINATES = 160
_NEAR, _THICKEST_PLATE = 1.0, 80.0


class Alignment:
    """A line in plan, which runs on straight past its ends. Offsets are positive to the left."""

    def __init__(self, points: Floats) -> None:
        self.points = points
        chords = np.diff(points, axis=0)
        lengths = np.linalg.norm(chords, axis=1)
        self._directions = chords / lengths[:, None]
        self._stations = np.append(0.0, np.cumsum(lengths))
        self.length = float(self._stations[-1])

    @cached_property
    def is_straight(self) -> bool:
        return bool(np.ptp(self._directions, axis=0).max() < 1e-3)

    def _chord(self, stations: ArrayLike) -> np.ndarray:
        return np.searchsorted(self._stations[1:-1], np.asarray(stations, float), side="right")

    def direction(self, station: ArrayLike) -> Floats:
        return self._directions[self._chord(station)]

    def point(self, station: ArrayLike) -> Floats:
        chord = self._chord(station)
        along = np.asarray(station, float) - self._stations[chord]
        return self.points[chord] + along[..., None] * self._directions[chord]

    def stations(self, points: Floats) -> Floats:
        """From the nearest of a few corners, each point slides along the line until it is square to it."""
        plan = points[:, :2]
        if len(self.points) == 2:
            return (plan - self.points[0]) @ self._directions[0]
        starts = np.linspace(0, self.length, 9)
        corners = self.point(starts)
        found = starts[np.argmin((corners**2).sum(axis=1) - 2 * plan @ corners.T, axis=1)]
        for _ in range(3):
            chord = self._chord(found)
            found = self._stations[chord] + ((plan - self.points[chord]) * self._directions[chord]).sum(
                axis=1
            )
        return found

    def across(self, station: float) -> Plane:
        return upright_plane(self.point(station), self.direction(station))


def corners(bodies: Iterable[Body]) -> Floats:
    return 1000 * np.concatenate([np.empty((0, 3)), *(body.vertices for body in bodies)])


def plan_outline(bodies: Iterable[Body]) -> shapely.Geometry:
    return shapely.convex_hull(shapely.linestrings(corners(bodies)[:, :2]))


def long_axis(bodies: Sequence[Body]) -> Floats | None:
    """The ends, from west to east, of the longer middle line of the least rectangle round them in plan."""
    box = shapely.get_coordinates(shapely.oriented_envelope(plan_outline(bodies)) if bodies else None)
    if len(box) != 5:
        return None
    middles = (box[:-1] + box[1:]) / 2
    ends = max(middles[::2], middles[1::2], key=lambda ends: float(np.linalg.norm(ends[1] - ends[0])))
    return np.array(sorted(ends.tolist()))


def upright_plane(point: Floats, ahead: Floats) -> Plane:
    x, y = ahead
    return np.append(point[:2], 0.0), np.array([(y, -x, 0), (0, 0, 1), (x, y, 0)])


def silhouette(points: Floats, faces: np.ndarray) -> shapely.Geometry:
    """Between the highest and the lowest edge of a mesh whose points are projected already."""
    xs = np.unique(points[:, 0].round())
    if len(xs) > _MOST_ORDINATES:
        xs = np.linspace(xs[0], xs[-1], _MOST_ORDINATES)
    # Just to either side of each corner, so that a step stays a step.
    xs = np.unique([xs - _NEAR, xs + _NEAR])
    first, second = points[faces.ravel()], points[faces[:, [1, 2, 0]].ravel()]
    ends = np.searchsorted(xs, first[:, 0]), np.searchsorted(xs, second[:, 0])
    counts = np.abs(ends[1] - ends[0])
    edge = np.repeat(np.arange(len(counts)), counts)
    at = np.arange(len(edge)) + (np.minimum(*ends) - np.cumsum(counts) + counts)[edge]
    (x_1, y_1), (x_2, y_2) = first[edge].T, second[edge].T
    levels = y_1 + (y_2 - y_1) * (xs[at] - x_1) / (x_2 - x_1)
    top, bottom = np.full(len(xs), -np.inf), np.full(len(xs), np.inf)
    np.maximum.at(top, at, levels)
    np.minimum.at(bottom, at, levels - 0.01)
    solid = np.flatnonzero(np.isfinite(top))
    runs = [run for run in np.split(solid, np.flatnonzero(np.diff(solid) > 1) + 1) if len(run) > 1]
    rings = (np.vstack([np.c_[xs[run], top[run]], np.c_[xs[run], bottom[run]][::-1]]) for run in runs)
    return shapely.MultiPolygon([shapely.Polygon(ring) for ring in rings])


def is_plated(shape: shapely.Geometry) -> bool:
    """Whether a cut is of plates, and too thin for concrete."""
    return bool(2 * shape.area / shape.length < _THICKEST_PLATE)


def joined(bodies: Sequence[Body]) -> tuple[Floats, np.ndarray]:
    """As one mesh."""
    firsts = np.cumsum([0, *(len(body.vertices) for body in bodies)])
    faces = [body.faces + first for body, first in zip(bodies, firsts, strict=False)]
    return corners(bodies), np.concatenate(faces)


def cut(bodies: Iterable[Body], origin: Floats, axes: Floats) -> shapely.Geometry:
    """By the plane of the first two axes. An open surface has no inside, and gives nothing."""
    areas = []
    for body in bodies:
        ahead = body.vertices @ (1000 * axes[2]) - origin @ axes[2]
        if not ahead.min() <= 0 < ahead.max():
            continue
        side = ahead[body.faces] > 0
        crossed = side != side[:, [1, 2, 0]]
        # The same order for both faces of an edge, so that they meet in exactly one point.
        first, second = np.sort([body.faces[crossed], body.faces[:, [1, 2, 0]][crossed]], axis=0)
        share = (ahead[first] / (ahead[first] - ahead[second]))[:, None]
        points = 1000 * (body.vertices[first] * (1 - share) + body.vertices[second] * share)
        edges = ((points - origin) @ axes[:2].T).round(2).reshape(-1, 2, 2)
        if len(edges):
            areas.append(shapely.build_area(shapely.union_all(shapely.linestrings(edges))))
    return shapely.union_all(shapely.buffer(np.array(areas, object), 0))
