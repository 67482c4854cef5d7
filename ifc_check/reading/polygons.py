"""Polygons, with or without holes, to triangles."""

from itertools import pairwise

import numpy as np
import shapely

from ifc_check.reading import transforms
from ifc_check.reading.elements import Floats, Indices
from ifc_check.reading.limits import GeometryError


def _rolled(ring: Floats) -> Floats:
    return np.concatenate([ring[1:], ring[:1]])


def signed_area(ring: Floats) -> float:
    """Positive for a ring that runs anticlockwise."""
    (x, y), *others = ring[:, :2].tolist()
    return sum((ax - x) * (by - y) - (ay - y) * (bx - x) for (ax, ay), (bx, by) in pairwise(others)) / 2


def _turning(ring: Floats) -> int:
    """1 if it turns left at every corner, -1 if right, and otherwise 0."""
    corners = ring.tolist()
    steps = [(bx - ax, by - ay) for (ax, ay), (bx, by) in pairwise(corners + corners[:2])]
    turns = [ax * by - ay * bx for (ax, ay), (bx, by) in pairwise(steps)]
    return (min(turns) > 0) - (max(turns) < 0)


def triangulated(rings: list[Floats]) -> Indices:
    """Anticlockwise triangles that fill an outline round its holes, as indices into the stacked rings."""
    if len(rings) == 1 and len(rings[0]) <= 4 and (turning := _turning(rings[0])):
        return np.array([(0, 1, 2), (0, 2, 3)][: len(rings[0]) - 2])[:, ::turning]
    corners = np.concatenate(rings)
    try:
        polygon = shapely.Polygon(rings[0], rings[1:])
        if not polygon.is_valid:
            # Such as a hole that is drawn as a slit in the outline.
            polygon = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
        found = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon))
    except shapely.errors.GEOSException as error:
        raise GeometryError("an outline cannot be filled") from error
    index = {tuple(corner): number for number, corner in enumerate(corners.tolist())}
    try:
        triangles = np.array([index[tuple(corner)] for corner in found.tolist()], dtype=np.intp)
    except KeyError:
        raise GeometryError("an outline crosses itself") from None
    triangles = triangles.reshape(-1, 4)[:, :3]
    u, v = (corners[triangles[:, end]] - corners[triangles[:, 0]] for end in (1, 2))
    return np.where((u[:, 0] * v[:, 1] < u[:, 1] * v[:, 0])[:, None], triangles[:, ::-1], triangles)


def face_triangles(vertices: Floats, loops: list[Indices]) -> Indices:
    """The triangles of a face in space, wound like its first loop, which is its outline."""
    if len(loops) == 1 and len(loops[0]) == 3:
        return loops[0][None]
    origin = vertices[loops[0][0]]
    outline = vertices[loops[0]] - origin
    moments = outline.T @ _rolled(outline)
    normal = (moments - moments.T)[[1, 2, 0], [2, 0, 1]]
    if len(outline) < 3 or normal @ normal < 1e-20:
        return np.empty((0, 3), dtype=np.intp)
    plane = transforms.frame(origin, transforms.normalised(normal))[:3, :2]
    loops = [loop for loop in loops if len(loop) >= 3]
    try:
        return np.concatenate(loops)[triangulated([(vertices[loop] - origin) @ plane for loop in loops])]
    except GeometryError:
        if len(loops) > 1:
            raise
    # A warped face can seem to cross itself. A fan still closes the shell.
    return np.column_stack([np.full(len(outline) - 2, loops[0][0]), loops[0][1:-1], loops[0][2:]])
