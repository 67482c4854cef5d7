"""Tessellations, faceted breps and surface models."""

import numpy as np

from ifc_check.reading import transforms
from ifc_check.reading.curves import UnsupportedError, zero_based
from ifc_check.reading.elements import Indices, Solid
from ifc_check.reading.polygons import face_triangles
from ifc_check.reading.shells import bodies, encloses, with_void
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity


def tessellation(item: Entity, units: Units) -> list[Solid]:
    vertices = transforms.spatial(item.Coordinates.CoordList) * units.mm
    # The editions of IFC4 and IFC4X3 order these attributes differently, so they are told by their form.
    lists = [value for value in item.values[1:] if isinstance(value, list) and value]
    main = max(position for position, value in enumerate(lists) if not isinstance(value[0], int))
    if renumbering := lists[main + 1 :] if item.get("PnIndex") else None:
        vertices = vertices[zero_based(renumbering[0], len(vertices))]
    if item.is_a("IfcTriangulatedFaceSet"):
        return bodies(vertices, zero_based(item.CoordIndex, len(vertices)).reshape(-1, 3))
    faces = ([face.CoordIndex, *(face.get("InnerCoordIndices") or ())] for face in lists[main])
    triangles = [
        face_triangles(vertices, [zero_based(loop, len(vertices)) for loop in face]) for face in faces
    ]
    return bodies(vertices, np.vstack(triangles))


def brep(item: Entity, units: Units) -> list[Solid]:
    solids = _faces(item.Outer.CfsFaces, units)
    for shell in item.get("Voids") or ():
        for void in _faces(shell.CfsFaces, units):
            around = (
                n for n, solid in enumerate(solids) if encloses(solid.vertices, solid.faces, void.vertices)
            )
            number = next(around, 0)
            solids[number] = with_void(solids[number], void)
    return solids


def surface_model(item: Entity, units: Units) -> list[Solid]:
    """All its shells together, as exporters often write each face of a body as a shell of its own."""
    return _faces([face for shell in item.values[0] for face in shell.CfsFaces], units)


def _faces(faces: list[Entity], units: Units) -> list[Solid]:
    numbers: dict[Entity, int] = {}

    def loop(bound: Entity) -> Indices:
        if not bound.Bound.is_a("IfcPolyLoop"):
            raise UnsupportedError(bound.Bound)
        corners = [numbers.setdefault(point, len(numbers)) for point in bound.Bound.Polygon]
        return np.array(corners[::-1] if bound.Orientation is False else corners, dtype=np.intp)

    outlines = [[loop(bound) for bound in face.Bounds] for face in faces]
    vertices = transforms.points(list(numbers), units)
    for loops in outlines:
        if len(loops) > 1:
            # The outer bound is not always marked, or first.
            loops.sort(key=lambda corners: -float(np.ptp(vertices[corners], axis=0).sum()))
    return bodies(vertices, np.vstack([face_triangles(vertices, loops) for loops in outlines]))
