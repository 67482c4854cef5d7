"""The body of an element, as solids and bars in world coordinates."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace

import numpy as np

from ifc_check.reading import bars, facets, limits, sectioned, sweeps, transforms
from ifc_check.reading.curves import TOLERANCE_MM, UnsupportedError
from ifc_check.reading.elements import Bar, Floats, Solid
from ifc_check.reading.excerpt import excerpt
from ifc_check.reading.kernel import Kernel
from ifc_check.reading.limits import MALFORMED, MAX_COORDINATE_MM, MAX_NESTING, MAX_PARTS, GeometryError
from ifc_check.reading.placements import Placements
from ifc_check.reading.relations import NestingError, text
from ifc_check.reading.shells import bodies
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity, StepFile

Part = Solid | Bar

_READERS: dict[str, Callable[[Entity, Units], Sequence[Part]]] = {
    "IfcExtrudedAreaSolid": sweeps.extrusion,
    "IfcExtrudedAreaSolidTapered": sweeps.tapered_extrusion,
    "IfcBlock": sweeps.block,
    "IfcSectionedSolidHorizontal": sectioned.sectioned_solid,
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
_NOT_BODY = {
    "axis",
    "box",
    "footprint",
    "clearance",
    "annotation",
    "profile",
    "cog",
    "lighting",
    "plan",
    "reference",
}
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


@dataclass(frozen=True, eq=False)
class _Leaf:
    """An item that is not a mapped item, where it stands in the world."""

    item: Entity
    transform: Floats
    material: str = ""


def _identifier(representation: Entity) -> str:
    own = text(representation, "RepresentationIdentifier")
    return (own or text(representation.get("ContextOfItems"), "ContextIdentifier")).strip().lower()


def _body_items(product: Entity) -> list[Entity]:
    """The items of the representations that are the body. Further levels of detail are left out."""
    shape = product.Representation
    candidates = {
        representation: identifier
        for representation in (shape.Representations if shape else None) or ()
        if (identifier := _identifier(representation)) not in _NOT_BODY
        and any(not item.is_a(*_NO_VOLUME) for item in representation.Items or ())
    }
    if not candidates:
        return []
    best = min(candidates, key=lambda candidate: candidates[candidate] != "body")
    alike = [
        c
        for c, identifier in candidates.items()
        if c is best or (identifier == candidates[best] and c.ContextOfItems is best.ContextOfItems)
    ]
    return list(dict.fromkeys(item for representation in alike for item in representation.Items))


class Geometry:
    def __init__(self, file: StepFile, units: Units, kernel: Kernel) -> None:
        self._schema = file.schema
        self._units = units
        self._kernel = kernel
        self._placements = Placements(file, units)
        self._known: dict[Entity, Sequence[Part] | Exception] = {}
        self._counts: dict[Entity, int] = {}
        self._triangles = 0

    def body(self, element: Entity, openings: list[Entity], materials: dict[Entity, str]) -> Body:
        body = Body()
        with _noting(element, body):
            body.x_axis = self._placements.world(element.ObjectPlacement)[:3, 0].copy()
            cutters = self._cutters(openings, body)
            for leaf in self._leaves_of(element, materials):
                with _noting(leaf.item, body):
                    parts = self._placed(leaf, self._parts(leaf.item))
                    # If an opening cannot be cut, the solid stays whole and the element has a problem.
                    with _noting(leaf.item, body):
                        parts = self._cut(leaf, parts, cutters)
                    body.parts += parts
        return body

    def _cutters(self, openings: list[Entity], body: Body) -> list[tuple[_Leaf, Floats]]:
        cutters = []
        for opening in openings:
            with _noting(opening, body):
                for leaf in self._leaves_of(opening, {}):
                    cutters.append((leaf, _bounds(self._placed(leaf, self._parts(leaf.item)))))
        return cutters

    def _cut(self, leaf: _Leaf, parts: list[Part], cutters: list[tuple[_Leaf, Floats]]) -> list[Part]:
        if not cutters or isinstance(parts[0], Bar):
            return parts
        low, high = _bounds(parts)
        near = [
            (cutter.item, transforms.relative(leaf.transform, cutter.transform))
            for cutter, (start, end) in cutters
            if (np.minimum(high, end) - np.maximum(low, start) > TOLERANCE_MM).all()
        ]
        return self._placed(leaf, self._from_kernel(leaf.item, near)) if near else parts

    def _leaves_of(self, product: Entity, materials: dict[Entity, str]) -> Iterator[_Leaf]:
        items = _body_items(product)
        if sum(map(self._count, items)) > MAX_PARTS:
            raise NestingError(f"element {product} has more than {MAX_PARTS} solids")
        placement = self._placements.world(product.ObjectPlacement)
        for item in items:
            yield from self._leaves(_Leaf(item, placement, materials.get(item, "")), materials)

    def _count(self, item: Entity, depth: int = 0) -> int:
        """How many leaves an item has, without visiting each."""
        if not item.is_a("IfcMappedItem"):
            return 1
        if depth >= MAX_NESTING:
            raise NestingError(f"mapped item {item} is nested in itself, or more than {MAX_NESTING} deep")
        if item not in self._counts:
            inner = item.MappingSource.MappedRepresentation.Items
            self._counts[item] = 1 + sum(self._count(each, depth + 1) for each in inner)
        return self._counts[item]

    def _leaves(self, node: _Leaf, materials: dict[Entity, str]) -> Iterator[_Leaf]:
        if node.item.is_a("IfcMappedItem"):
            source = node.item.MappingSource
            target = transforms.operator(node.item.MappingTarget, self._units)
            transform = node.transform @ target @ transforms.axes(source.MappingOrigin, self._units)
            for item in source.MappedRepresentation.Items:
                yield from self._leaves(_Leaf(item, transform, materials.get(item, node.material)), materials)
        elif not node.item.is_a(*_NO_VOLUME):
            yield node

    def _placed(self, leaf: _Leaf, parts: Sequence[Part]) -> list[Part]:
        self._triangles += sum(
            max(len(part.points if isinstance(part, Bar) else part.faces), 12) for part in parts
        )
        if self._triangles > limits.MAX_TRIANGLES:
            raise NestingError(f"it has more than {limits.MAX_TRIANGLES} triangles")
        placed = [transforms.moved(part, leaf.transform) for part in parts]
        if not all(abs(part_points(part)).max() < MAX_COORDINATE_MM for part in placed):
            raise GeometryError("it lies further away than any place on earth")
        if not leaf.material:
            return placed
        return [replace(part, material=leaf.material) if isinstance(part, Solid) else part for part in placed]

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
            with suppress(UnsupportedError):
                return reader(item, self._units)
        return self._from_kernel(item, [])

    def _from_kernel(self, item: Entity, cutters: list[tuple[Entity, Floats]]) -> list[Solid]:
        solids = bodies(*self._kernel.mesh(excerpt(item, cutters, self._schema, self._units)))
        direction = sweeps.drawn_direction(item, self._units)
        return [replace(solid, drawn_direction=direction) for solid in solids]


@contextmanager
def _noting(entity: Entity, body: Body) -> Iterator[None]:
    try:
        yield
    except MALFORMED as error:
        reason = error if isinstance(error, GeometryError) else f"it is malformed ({error})"
        body.problems.append(f"{entity.ifc_class.name or 'item'} {entity} cannot be read: {reason}")


def part_points(part: Part) -> Floats:
    return part.points if isinstance(part, Bar) else part.vertices


def _bounds(parts: list[Part]) -> Floats:
    corners = np.vstack([part_points(part) for part in parts])
    margin = max(part.diameter / 2 if isinstance(part, Bar) else 0.0 for part in parts)
    return np.array([corners.min(axis=0) - margin, corners.max(axis=0) + margin])
