"""Extrusions, and the skin over any row of matching sections."""

import numpy as np

from ifc_check.reading import transforms
from ifc_check.reading.curves import TOLERANCE_MM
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
    band = np.vstack([np.column_stack([a, b, b + size]), np.column_stack([a, b + size, a + size])])
    sides = (band + size * np.arange(count - 1)[:, None, None]).reshape(-1, 3)
    faces = np.vstack([start_cap[:, ::-1], sides, end_cap + size * (count - 1)])
    vertices = sections.reshape(-1, 3)
    return vertices, faces if volume(vertices, faces) > 0 else faces[:, ::-1]


def extrusion_vector(item: Entity, units: Units) -> Floats:
    return transforms.direction(item.ExtrudedDirection) * item.Depth * units.mm


def extrusion(item: Entity, units: Units) -> list[Solid]:
    position = transforms.axes(item.Position, units)
    local = extrusion_vector(item, units)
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
