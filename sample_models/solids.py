"""The two kinds of solid that the samples are made of. Lengths are mm."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Outline = tuple[tuple[float, float], ...]
X, Y, Z = np.eye(3)


@dataclass(frozen=True)
class Circle:
    diameter: float

    @property
    def outline(self) -> Outline:
        angles = (math.tau * side / 24 for side in range(24))
        return tuple((self.diameter / 2 * math.cos(a), self.diameter / 2 * math.sin(a)) for a in angles)


@dataclass(frozen=True)
class IShape:
    """About the centre of its bounding box, as IFC places it."""

    web_depth: float
    web_thickness: float
    top_width: float
    top_thickness: float
    bottom_width: float
    bottom_thickness: float

    @property
    def depth(self) -> float:
        return self.web_depth + self.top_thickness + self.bottom_thickness

    @property
    def outline(self) -> Outline:
        top, bottom = self.depth / 2, -self.depth / 2
        right = (
            (self.bottom_width / 2, bottom),
            (self.bottom_width / 2, bottom + self.bottom_thickness),
            (self.web_thickness / 2, bottom + self.bottom_thickness),
            (self.web_thickness / 2, top - self.top_thickness),
            (self.top_width / 2, top - self.top_thickness),
            (self.top_width / 2, top),
        )
        return right + tuple((-u, v) for u, v in reversed(right))


@dataclass(frozen=True)
class Rectangle:
    width: float
    height: float

    @property
    def outline(self) -> Outline:
        u, v = self.width / 2, self.height / 2
        return (-u, -v), (u, -v), (u, v), (-u, v)


@dataclass(frozen=True)
class Polygon:
    outline: Outline
    """Anticlockwise."""


Profile = Circle | IShape | Rectangle | Polygon


@dataclass(frozen=True, eq=False)
class Prism:
    """A profile in the plane of two unit axes, moved along `vector` to the side of `x_axis × y_axis`."""

    profile: Profile
    origin: Floats
    x_axis: Floats
    y_axis: Floats
    vector: Floats

    @property
    def rings(self) -> Floats:
        first = self.origin + np.array(self.profile.outline) @ np.array([self.x_axis, self.y_axis])
        return np.array([first, first + self.vector])

    def moved(self, shift: ArrayLike) -> Self:
        return replace(self, origin=self.origin + np.asarray(shift, float))

    def turned(self, rotation: Floats) -> Self:
        directions = (self.origin, self.x_axis, self.y_axis, self.vector)
        return type(self)(self.profile, *(rotation @ direction for direction in directions))

    def between(self, start: float, end: float) -> Self:
        """The stretch between two fractions of its length."""
        return replace(self, origin=self.origin + start * self.vector, vector=(end - start) * self.vector)


@dataclass(frozen=True, eq=False)
class Loft:
    """A mesh through equally spaced sections, for what is curved or tapered."""

    rings: Floats
    """(section, corner, xyz), each section anticlockwise about the direction to the next."""

    @property
    def origin(self) -> Floats:
        return self.rings[0, 0]

    def moved(self, shift: ArrayLike) -> Self:
        return type(self)(self.rings + np.asarray(shift, float))

    def turned(self, rotation: Floats) -> Self:
        return type(self)(self.rings @ rotation.T)

    def between(self, start: float, end: float) -> Self:
        """The stretch between two fractions of its length."""
        bays = len(self.rings) - 1
        places = np.linspace(start * bays, end * bays, math.ceil((end - start) * bays - 1e-9) + 1)
        before = np.minimum(places.astype(int), bays - 1)
        share = (places - before)[:, None, None]
        return type(self)((1 - share) * self.rings[before] + share * self.rings[before + 1])


Solid = Prism | Loft


def upright(profile: Profile, base: Floats, height: float, x_axis: Floats = X) -> Prism:
    """A profile in plan, raised from `base`."""
    return Prism(profile, base, x_axis, np.array([-x_axis[1], x_axis[0], 0]), height * Z)


def through_thickness(solid: Solid) -> Solid:
    """A flat four-sided plate as a prism across its least dimension. Any other solid is left as it is."""
    rings = solid.rings
    if rings.shape[:2] != (2, 4):
        return solid
    corners, options = rings.reshape(8, 3), []
    for near, far in (
        ([0, 3, 7, 4], [1, 2, 6, 5]),
        ([0, 4, 5, 1], [3, 7, 6, 2]),
        ([0, 1, 2, 3], [4, 5, 6, 7]),
    ):
        vectors = corners[far] - corners[near]
        if np.ptp(vectors, axis=0).max() < 1e-6:
            options.append((corners[near], vectors[0]))
    if not options:
        return solid
    face, vector = min(options, key=lambda option: round(float(np.linalg.norm(option[1])), 3))
    x_axis, y_axis = _plane_axes(face)
    return Prism(Polygon(_flattened(face)), face[0], x_axis, y_axis, vector)


def length(solid: Solid) -> float:
    return float(np.linalg.norm(np.diff(solid.rings.mean(axis=1), axis=0), axis=1).sum())


def bounds(solids: Sequence[Solid]) -> tuple[Floats, Floats]:
    corners = np.concatenate([solid.rings.reshape(-1, 3) for solid in solids])
    return corners.min(axis=0), corners.max(axis=0)


def triangles(solid: Solid) -> tuple[Floats, list[tuple[int, int, int]]]:
    """A closed mesh that faces outwards: vertices, and faces as indices into them."""
    rings = solid.rings
    sections, corners, _ = rings.shape
    last = (sections - 1) * corners
    cap = _cap(solid.profile.outline if isinstance(solid, Prism) else _flattened(rings[0]))
    faces = [(a, c, b) for a, b, c in cap] + [(a + last, b + last, c + last) for a, b, c in cap]
    for first in range(0, last, corners):
        for corner in range(corners):
            a, b = first + corner, first + (corner + 1) % corners
            faces += [(a, b, b + corners), (a, b + corners, a + corners)]
    return rings.reshape(-1, 3), faces


def _plane_axes(ring: Floats) -> Floats:
    ring = ring - ring[0]
    normal = np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0)
    axes = np.array([ring[1], np.cross(normal, ring[1])])
    return axes / np.linalg.norm(axes, axis=1, keepdims=True)


def _flattened(ring: Floats) -> Outline:
    return tuple((u, v) for u, v in ((ring - ring[0]) @ _plane_axes(ring).T).round(6).tolist())


def _cap(outline: Outline) -> list[tuple[int, int, int]]:
    if len(outline) == 4:
        return [(0, 1, 2), (0, 2, 3)]
    index = {corner: number for number, corner in enumerate(outline)}
    pieces = shapely.constrained_delaunay_triangles(shapely.Polygon(outline)).geoms
    # Three corners of an anticlockwise outline, taken in its order, are anticlockwise too.
    faces = (sorted(index[corner] for corner in piece.exterior.coords[:3]) for piece in pieces)
    return sorted((a, b, c) for a, b, c in faces)
