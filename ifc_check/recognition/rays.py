"""Rays against triangles."""

import numpy as np

from ifc_check.bridge.axis import Floats

_ON_EDGE = 1e-9


def cross(a: Floats, b: Floats) -> Floats:
    """Several times faster than numpy's on the small arrays of one solid."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def hit_distances(triangles: Floats, origins: Floats, directions: Floats) -> Floats:
    """(rays, triangles): how far along each ray, either way, it meets each triangle, or NaN."""
    corner = triangles[:, 0]
    first, second = triangles[:, 1] - corner, triangles[:, 2] - corner
    directions = np.broadcast_to(directions, origins.shape)[:, None]
    from_corner = origins[:, None] - corner
    p, q = cross(directions, second), cross(from_corner, first)
    with np.errstate(divide="ignore", invalid="ignore"):
        scale = 1 / (first * p).sum(-1)
        u, v = (from_corner * p).sum(-1) * scale, (directions * q).sum(-1) * scale
        inside = (u >= -_ON_EDGE) & (v >= -_ON_EDGE) & (u + v <= 1 + _ON_EDGE)
        # A ray in a triangle's own plane meets it nowhere in particular.
        grazing = np.abs(scale) * np.linalg.norm(cross(first, second), axis=1) > 1e6
        return np.where(inside & ~grazing, (second * q).sum(-1) * scale, np.nan)
