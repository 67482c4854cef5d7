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
    count, size, _ = sections.shape
    start_cap = triangulated(first)
    end_cap = start_cap if last is first else triangulated(last)
    if len(start_cap) == 0:
        raise GeometryError("its profile has no area")
    # The sides rise from the cap's boundary, so the mesh closes whichever way each ring was drawn.
    edges = set(zip(start_cap.ravel().tolist(), start_cap[:, [1, 2, 0]].ravel().tolist(), strict=True))
    a, b = np.array(sorted(edge for edge in edges if edge[::-1] not in edges)).T
    # Opposite sides of a plate are split along the same diagonal, so that a twist leaves its thickness alone.
    corners = np.vstack(first)
    forwards = ((corners[b] - corners[a]) @ [1.0, 0.618] > 0)[:, None]
    c, d = b + size, a + size
    band = np.where(forwards, np.column_stack([a, b, c, a, c, d]), np.column_stack([a, b, d, b, c, d]))
    sides = (band + size * np.arange(count - 1)[:, None, None]).reshape(-1, 3)
    faces = np.vstack([start_cap[:, ::-1], sides, end_cap + size * (count - 1)])
    vertices = sections.reshape(-1, 3)
    return vertices, faces if volume(vertices, faces) > 0 else faces[:, ::-1]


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
    x_axis, y_axis, _, origin = position[:3].T
    solids = []
    for area in profile_areas(item.SweptArea, units):
        rings = [ring if signed_area(ring) > 0 else ring[::-1] for ring in area.rings]
        start = origin + np.vstack(rings) @ [x_axis, y_axis]
        exact = Extrusion(
            origin, x_axis, y_axis, vector, rings[0], tuple(rings[1:]), area.profile_class, area.parameters
        )
        solids.append(Solid(*skin(np.array([start, start + vector]), rings, rings), exact, vector))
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
