"""Rays against triangles. Vectors are held as three arrays, which is quicker than a last axis of three."""

import numpy as np

from ifc_check.bridge.axis import Floats

_ON_EDGE = 1e-9
# A ray this nearly in a triangle's own plane meets it nowhere in particular.
_GRAZING = 1e6

Vectors = tuple[Floats, Floats, Floats]


def _apart(vectors: Floats) -> Vectors:
    return vectors[..., 0], vectors[..., 1], vectors[..., 2]


def _minus(a: Vectors, b: Vectors) -> Vectors:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def _cross(a: Vectors, b: Vectors) -> Vectors:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _dot(a: Vectors, b: Vectors) -> Floats:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _corner_and_sides(triangles: Floats) -> tuple[Vectors, Vectors, Vectors]:
    corner = _apart(triangles[..., 0, :].copy())
    return corner, _minus(_apart(triangles[..., 1, :]), corner), _minus(_apart(triangles[..., 2, :]), corner)


def _doubled_areas(first: Vectors, second: Vectors) -> Floats:
    normal = _cross(first, second)
    return np.sqrt(_dot(normal, normal))


def _is_inside(u: Floats, v: Floats) -> np.ndarray:
    return (u >= -_ON_EDGE) & (v >= -_ON_EDGE) & (u + v <= 1 + _ON_EDGE)


def hit_distances(triangles: Floats, origins: Floats, directions: Floats) -> Floats:
    """(rays, triangles): how far along each ray, either way, it meets each triangle, or NaN.

    With a first axis more on every argument, it serves a stack of solids, each with its own rays.
    """
    corner, first, second = _corner_and_sides(triangles[..., None, :, :, :])
    direction = _apart(directions[..., None, :])
    from_corner = _minus(_apart(origins[..., None, :]), corner)
    p, q = _cross(direction, second), _cross(from_corner, first)
    with np.errstate(divide="ignore", invalid="ignore"):
        scale = 1 / _dot(first, p)
        inside = _is_inside(_dot(from_corner, p) * scale, _dot(direction, q) * scale)
        grazing = np.abs(scale) * _doubled_areas(first, second) > _GRAZING
        return np.where(inside & ~grazing, _dot(second, q) * scale, np.nan)


class PlumbLines:
    """The triangles of one solid that a vertical line can meet."""

    def __init__(self, triangles: Floats) -> None:
        corner, first, second = _corner_and_sides(triangles)
        with np.errstate(divide="ignore", invalid="ignore"):
            scale = 1 / (first[1] * second[0] - first[0] * second[1])
            met = np.abs(scale) * _doubled_areas(first, second) <= _GRAZING
        self._terms = np.array([*corner, *first, *second, scale])[:, met]
        self._low, self._high = (extreme(triangles[met, :, :2], axis=1) for extreme in (np.min, np.max))

    def levels(self, plan_points: Floats) -> tuple[Floats, Floats]:
        """The lowest and the highest at which the line through each point meets one, or NaN."""
        x, y, z, ax, ay, az, bx, by, bz, scale = self._near(plan_points)
        from_corner = plan_points[:, :1] - x, plan_points[:, 1:] - y, -z
        q = _cross(from_corner, (ax, ay, az))
        inside = _is_inside((from_corner[1] * bx - from_corner[0] * by) * scale, q[2] * scale)
        levels = np.where(inside, _dot((bx, by, bz), q) * scale, np.nan)
        return np.fmin.reduce(levels, axis=1, initial=np.nan), np.fmax.reduce(levels, axis=1, initial=np.nan)

    def _near(self, plan_points: Floats) -> Floats:
        if len(self._low) * len(plan_points) < 1000:
            return self._terms
        low, high = plan_points.min(axis=0) - 1, plan_points.max(axis=0) + 1
        beside = (self._high < low) | (self._low > high)
        return self._terms[:, ~(beside[:, 0] | beside[:, 1])]
