"""The body of an element, as solids and bars in world coordinates."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ifc_check.reading import bars, facets, sweeps, transforms
from ifc_check.reading.curves import UnsupportedError
from ifc_check.reading.elements import Bar, Floats, Solid
from ifc_check.reading.limits import MALFORMED, MAX_COORDINATE_MM, MAX_NESTING, MAX_PARTS, GeometryError
from ifc_check.reading.placements import Placements
from ifc_check.reading.relations import NestingError, text
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity

Part = Solid | Bar

_READERS: dict[str, Callable[[Entity, Units], Sequence[Part]]] = {
    "IfcExtrudedAreaSolid": sweeps.extrusion,
    "IfcTriangulatedFaceSet": facets.tessellation,
    "IfcTriangulatedIrregularNetwork": facets.tessellation,
    "IfcPolygonalFaceSet": facets.tessellation,
    "IfcFacetedBrep": facets.brep,
    "IfcFacetedBrepWithVoids": facets.brep,
    "IfcShellBasedSurfaceModel": facets.surface_model,
    "IfcFaceBasedSurfaceModel": facets.surface_model,
    "IfcSweptDiskSolid": bars.swept_disk,
    "IfcSweptDiskSolidPolygonal": bars.swept_disk,
}
_NOT_BODY = {"axis", "box", "footprint", "clearance", "annotation", "profile", "cog", "lighting", "plan"}
_NO_VOLUME = (
    "IfcCurve",
    "IfcPoint",
    "IfcGeometricSet",
    "IfcBoundingBox",
    "IfcTextLiteral",
    "IfcPlacement",
    "IfcAnnotationFillArea",
    "IfcStyledItem",
)


@dataclass
class Body:
    parts: list[Part] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    x_axis: Floats | None = None


def _identifier(representation: Entity) -> str:
    own = text(representation, "RepresentationIdentifier")
    return (own or text(representation.get("ContextOfItems"), "ContextIdentifier")).strip().lower()


def body_items(product: Entity) -> list[Entity]:
    """The items of the representations that are the body. Further levels of detail are left out."""
    shape = product.values[6] if len(product.values) > 6 else None
    candidates = [
        representation
        for representation in (shape.Representations if shape else None) or ()
        if _identifier(representation) not in _NOT_BODY
        and any(not item.is_a(*_NO_VOLUME) for item in representation.Items or ())
    ]
    if not candidates:
        return []
    best = min(candidates, key=lambda candidate: _identifier(candidate) != "body")
    alike = [
        c
        for c in candidates
        if _identifier(c) == _identifier(best) and c.ContextOfItems is best.ContextOfItems
    ]
    return list(dict.fromkeys(item for representation in alike for item in representation.Items))


def _cause(item: Entity, error: Exception) -> str:
    reason = error if isinstance(error, GeometryError) else f"it is malformed ({error})"
    return f"{item.ifc_class.name} {item} cannot be read: {reason}"


class Geometry:
    def __init__(self, units: Units) -> None:
        self._units = units
        self._placements = Placements(units)
        self._known: dict[Entity, Sequence[Part] | Exception] = {}

    def body(self, element: Entity, openings: list[Entity], materials: dict[Entity, str]) -> Body:
        body = Body()
        try:
            placement = self._placements.world(element.values[5])
            body.x_axis = placement[:3, 0].copy()
            for item, transform, material in self._leaves(body_items(element), placement, materials):
                try:
                    parts = [transforms.moved(part, transform) for part in self._parts(item)]
                    _check_range(parts)
                    body.parts += [
                        replace(p, material=material) if material and isinstance(p, Solid) else p
                        for p in parts
                    ]
                except MALFORMED as error:
                    body.problems.append(_cause(item, error))
                if len(body.parts) + len(body.problems) > MAX_PARTS:
                    raise NestingError(f"element {element} has more than {MAX_PARTS} solids")
        except MALFORMED as error:
            body.problems.append(_cause(element, error))
        if openings:
            body.problems.append("its openings are not cut")
        return body

    def _leaves(
        self,
        items: list[Entity],
        transform: Floats,
        materials: dict[Entity, str],
        material: str = "",
        depth: int = 0,
    ) -> Iterator[tuple[Entity, Floats, str]]:
        """Each item that is not a mapped item, with its transformation and its own material."""
        for item in items:
            own = materials.get(item, material)
            if item.is_a("IfcMappedItem"):
                if depth >= MAX_NESTING:
                    raise NestingError(
                        f"mapped item {item} is nested in itself, or more than {MAX_NESTING} deep"
                    )
                source = item.MappingSource
                target = transforms.operator(item.MappingTarget, self._units)
                inner = transform @ target @ transforms.axes(source.MappingOrigin, self._units)
                yield from self._leaves(source.MappedRepresentation.Items, inner, materials, own, depth + 1)
            elif not item.is_a(*_NO_VOLUME):
                yield item, transform, own

    def _parts(self, item: Entity) -> Sequence[Part]:
        if item not in self._known:
            try:
                self._known[item] = self._read(item)
            except MALFORMED as error:
                self._known[item] = error
        known = self._known[item]
        if isinstance(known, Exception):
            raise known.with_traceback(None)
        return known

    def _read(self, item: Entity) -> Sequence[Part]:
        if reader := _READERS.get(item.ifc_class.name):
            return reader(item, self._units)
        raise UnsupportedError(item)


def part_points(part: Part) -> Floats:
    return part.points if isinstance(part, Bar) else part.vertices


def _check_range(parts: list[Part]) -> None:
    if not all(np.abs(part_points(part)).max() < MAX_COORDINATE_MM for part in parts):
        raise GeometryError("it lies further away than any place on earth")
