"""A scene as one array of triangles, and the parts of it that a picture is about."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ifc_check.result import Region
from ifc_check.scene import Scene
from ifc_check.writing.snapshot.lens import Floats, Lens
from ifc_check.writing.snapshot.raster import Indices, cut, fragments, nearest, triangle_of

CORNERS = np.array(list(product((-1.0, 1.0), repeat=3)))
_AROUND_A_STATION_M = 1.5
_TRIAL_HEIGHT = 144
# Towards the camera, so that what only touches the subject does not hide it.
_BIAS = 1 - 2e-5


@dataclass(frozen=True)
class Subject:
    """Elements of one component, and on a girder the governing station and its stretch."""

    component: str
    kind: str
    guids: tuple[str, ...]
    region: Region | None = None
    station: float | None = None
    stretch: tuple[float, float] | None = None

    @property
    def extent(self) -> tuple[float, float] | None:
        if self.station is None:
            return None
        start, end = self.stretch or (self.station, self.station)
        margin = _AROUND_A_STATION_M if end - start < _AROUND_A_STATION_M else 0.0
        return start - margin, end + margin


class Stage:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.bodies = [body for body in scene.bodies if len(body.faces)]
        self.triangles = np.concatenate([np.zeros((0, 3, 3)), *(b.vertices[b.faces] for b in self.bodies)])
        counts = np.array([len(body.faces) for body in self.bodies], np.intp)
        self.body_of = np.repeat(np.arange(len(counts)), counts)
        self._firsts = np.append(0, counts.cumsum())
        corners = self.triangles.reshape(-1, 3)
        low, high = (pick.reduceat(corners, 3 * self._firsts[:-1]) for pick in (np.minimum, np.maximum))
        self.centres, self.radii = (low + high) / 2, np.linalg.norm(high - low, axis=1) / 2
        self.of_component: dict[str, list[int]] = defaultdict(list)
        self.of_guid: dict[str, list[int]] = defaultdict(list)
        for number, body in enumerate(self.bodies):
            self.of_component[body.component].append(number)
            self.of_guid[body.guid].append(number)

    def bodies_of(self, subject: Subject) -> list[int]:
        """GlobalIds can repeat, and one element can hold several components."""
        named = [number for guid in subject.guids for number in self.of_guid.get(guid, ())]
        return [number for number in named if self.bodies[number].component == subject.component] or named

    def marked(self, subject: Subject, extent: tuple[float, float] | None) -> Floats:
        """Its triangles, between two stations if it is a girder."""
        own = (self.triangles[self._firsts[n] : self._firsts[n + 1]] for n in self.bodies_of(subject))
        triangles = np.concatenate([np.zeros((0, 3, 3)), *own])
        axis = self.scene.axes.get(subject.component)
        if extent and axis is not None:
            for station, sense in zip(extent, (1, -1), strict=True):
                triangles = cut(triangles, sense * (_stations(triangles, axis) - station) + 1e-3)[0]
        return triangles

    def corners(self, region: Region | None) -> Floats:
        if not region:
            return np.zeros((0, 3))
        low, high = np.array(region.min_m), np.array(region.max_m)
        return (low + high) / 2 - self.scene.origin_m + CORNERS * (high - low) / 2

    def in_view(self, lens: Lens, shown: NDArray[np.bool_], furthest: float) -> Indices:
        return np.flatnonzero((shown & lens.sees(self.centres, self.radii, furthest))[self.body_of])

    def cover(self, lens: Lens, marked: Floats, others: NDArray[np.bool_]) -> tuple[int, Indices, Indices]:
        """How many pixels the marked triangles take, and those that other bodies hide, with the bodies."""
        local = lens.local(marked)
        subject = nearest(local * _BIAS, _TRIAL_HEIGHT)
        candidates = self.in_view(lens, others, float(local[..., 2].max()))
        pixels, bodies = [np.zeros(0, np.intp)], [np.zeros(0, np.intp)]
        subject[subject == 0] = np.iinfo(np.int64).max
        for where, found in fragments(lens.local(self.triangles[candidates]), _TRIAL_HEIGHT):
            hiding = found > subject[where]
            pixels.append(where[hiding])
            bodies.append(self.body_of[candidates[triangle_of(found[hiding])]])
        return int((subject < np.iinfo(np.int64).max).sum()), np.concatenate(pixels), np.concatenate(bodies)


def brought_forward(lens: Lens, triangles: Floats) -> Floats:
    return lens.position + (triangles - lens.position) * _BIAS


def _stations(points: Floats, axis: Floats) -> Floats:
    """Along a line in plan, which runs on past its ends."""
    flat, starts, steps = points.reshape(-1, 3)[:, :2], axis[:-1, :2], np.diff(axis[:, :2], axis=0)
    lengths = np.linalg.norm(steps, axis=1).clip(1e-9)
    along = flat @ (steps / lengths[:, None]).T - np.einsum("ij,ij->i", starts, steps) / lengths
    across = flat @ (steps[:, ::-1] * (1, -1)).T - np.einsum("ij,ij->i", starts, steps[:, ::-1] * (1, -1))
    piece = np.hypot(along - along.clip(0, lengths), across / lengths).argmin(axis=1)
    stations = (lengths.cumsum() - lengths)[piece] + along[np.arange(len(flat)), piece]
    return stations.reshape(points.shape[:-1])
