"""Extrusions, and the skin over any row of matching sections."""

import numpy as np

from ifc_check.reading import transforms
from ifc_check.reading.curves import TOLERANCE_MM, UnsupportedError
from ifc_check.reading.elements import Extrusion, Floats, Indices, Solid
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.polygons import signed_area, triangulated
from ifc_check.reading.profiles import profile_areas
from ifc_check.reading.shells import volume
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity


def skin(sections: Floats, first: list[Floats], last: list[Floats]) -> tuple[Floats, Indices]:
    """The closed mesh through sections (count, points, 3), whose ends are the given rings in their planes."""
    vertices, faces = sections.reshape(-1, 3), _skin_faces(len(sections), first, last)
    return vertices, faces if volume(vertices, faces) > 0 else faces[:, ::-1]


def _skin_faces(count: int, first: list[Floats], last: list[Floats]) -> Indices:
    """They face outwards if the sections follow one another towards the side that the rings are seen from."""
    start_cap = triangulated(first)
    end_cap = start_cap if last is first else triangulated(last)
    if len(start_cap) == 0:
        raise GeometryError("its profile has no area")
    corners = [corner for ring in first for corner in ring.tolist()]
    size, band = len(corners), []
    # The sides rise from the cap's boundary, so the mesh closes whichever way each ring was drawn.
    edges = {edge for a, b, c in start_cap.tolist() for edge in ((a, b), (b, c), (c, a))}
    for a, b in sorted(edge for edge in edges if edge[::-1] not in edges):
        # Opposite sides of a plate are split along the same diagonal, so that a twist leaves its thickness.
        (ax, ay), (bx, by), c, d = corners[a], corners[b], b + size, a + size
        band += [a, b, c, a, c, d] if (bx - ax) + 0.618 * (by - ay) > 0 else [a, b, d, b, c, d]
    sides = np.add.outer(range(0, size * (count - 1), size), band).reshape(-1, 3)
    return np.concatenate([start_cap[:, ::-1], sides, end_cap + size * (count - 1)])


def matching_rings(item: Entity, sections: list[list[Floats]]) -> list[list[Floats]]:
    """The rings of each section, all running the same way. They must have the same number of points."""
    if len({tuple(len(ring) for ring in rings) for rings in sections}) > 1:
        raise UnsupportedError(item)
    return [
        [
            ring if signed_area(ring) * signed_area(model) >= 0 else np.roll(ring[::-1], 1, axis=0)
            for ring, model in zip(rings, sections[0], strict=True)
        ]
        for rings in sections
    ]


def drawn_direction(item: Entity, units: Units) -> Floats | None:
    """Of an extrusion, or of the one that a boolean result is cut from."""
    if base := item.get("FirstOperand") or item.get("TreeRootExpression"):
        return drawn_direction(base, units)
    if not item.is_a("IfcExtrudedAreaSolid"):
        return None
    return transforms.axes(item.Position, units)[:3, :3] @ _extrusion_vector(item, units)


def _extrusion_vector(item: Entity, units: Units) -> Floats:
    return transforms.direction(item.ExtrudedDirection) * item.Depth * units.mm


def extrusion(item: Entity, units: Units) -> list[Solid]:
    position = transforms.axes(item.Position, units)
    local = _extrusion_vector(item, units)
    if not abs(local[2]) > TOLERANCE_MM:
        raise GeometryError("it is extruded by nothing")
    vector = position[:3, :3] @ local
    x_axis, y_axis, origin = position[:3, 0], position[:3, 1], position[:3, 3]
    solids = []
    for area in profile_areas(item.SweptArea, units):
        rings = [ring if signed_area(ring) > 0 else ring[::-1] for ring in area.rings]
        start = origin + np.concatenate(rings) @ np.array([x_axis, y_axis])
        exact = Extrusion(
            origin, x_axis, y_axis, vector, rings[0], tuple(rings[1:]), area.profile_class, area.parameters
        )
        faces = _skin_faces(2, rings, rings)[:, :: 1 if local[2] > 0 else -1]
        solids.append(Solid(np.concatenate([start, start + vector]), faces, exact, vector))
    return solids


def tapered_extrusion(item: Entity, units: Units) -> list[Solid]:
    position = transforms.axes(item.Position, units)
    vector = position[:3, :3] @ _extrusion_vector(item, units)
    solids = []
    for areas in zip(
        *(profile_areas(end, units) for end in (item.SweptArea, item.EndSweptArea)), strict=True
    ):
        first, last = matching_rings(item, [area.rings for area in areas])
        start, end = (position[:3, 3] + np.vstack(rings) @ position[:3, :2].T for rings in (first, last))
        solids.append(Solid(*skin(np.array([start, end + vector]), first, last), drawn_direction=vector))
    return solids


def block(item: Entity, units: Units) -> list[Solid]:
    x, y, z = np.array([item.XLength, item.YLength, item.ZLength]) * units.mm
    rings = [np.array([(0, 0), (x, 0), (x, y), (0, y)])]
    ends = np.array([np.column_stack([rings[0], np.full(4, height)]) for height in (0, z)])
    return [Solid(*skin(transforms.applied(transforms.axes(item.Position, units), ends), rings, rings))]
