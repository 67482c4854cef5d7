"""One representation item and its openings as a small, clean IFC file for the geometry kernel."""

from contextlib import suppress
from typing import Any

import numpy as np

from ifc_check.reading import sectioned, transforms
from ifc_check.reading.curves import UnsupportedError
from ifc_check.reading.elements import Floats, Solid
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.profiles import Area, profile_areas
from ifc_check.reading.shapes import SHAPES
from ifc_check.reading.units import Units
from ifc_check.step import schema
from ifc_check.step.file import Entity
from ifc_check.step.values import Enumerated, Records, Typed, Verbatim, exchange_file

_AREA = Enumerated("AREA")
_DERIVED = Verbatim("*")
_PRECISION_MM = 0.01
_MISREAD_PROFILES = ("IfcDerivedProfileDef", "IfcCenterLineProfileDef", "IfcZShapeProfileDef")
"""The kernel misplaces the first, and gives the others a wrong outline."""


def excerpt(item: Entity, cutters: list[tuple[Entity, Floats]], schema_name: str, units: Units) -> str:
    """Each cutter comes with its transformation into the item's own coordinates."""
    writer = _Writer(schema_name, units)
    host = writer.product("IfcBuildingElementProxy", writer.copy(item))
    for cutter, transform in cutters:
        opening = writer.product("IfcOpeningElement", writer.mapped(cutter, transform))
        writer.rooted("IfcRelVoidsElement", host, opening)
    return exchange_file(schema_name, writer.lines)


class _Writer(Records):
    def __init__(self, schema_name: str, units: Units) -> None:
        super().__init__(0)
        self._schema = schema_name
        self._units = units
        self._copies: dict[Entity, Verbatim] = {}
        self._origin = self.add("IfcAxis2Placement3D", self._point([0.0, 0.0, 0.0]), None, None)
        self._context = self.add(
            "IfcGeometricRepresentationContext",
            None,
            "Model",
            3,
            _PRECISION_MM / units.mm,
            self._origin,
            None,
        )
        length = self._unit("LENGTHUNIT", "METRE", units.mm / 1000, [1, 0, 0, 0, 0, 0, 0])
        angle = self._unit("PLANEANGLEUNIT", "RADIAN", units.radians, [0] * 7)
        self.rooted(
            "IfcProject", None, None, None, [self._context], self.add("IfcUnitAssignment", [length, angle])
        )

    def rooted(self, ifc_class: str, *values: Any) -> Verbatim:
        return self._padded(ifc_class, f"{self.last:022}", None, None, None, *values)

    def product(self, ifc_class: str, item: Verbatim) -> Verbatim:
        shape = self.add("IfcProductDefinitionShape", None, None, [self._representation(item)])
        return self.rooted(ifc_class, None, self.add("IfcLocalPlacement", None, self._origin), shape)

    def mapped(self, item: Entity, transform: Floats) -> Verbatim:
        scales = np.linalg.norm(transform[:3, :3], axis=0)
        axes = (transform[:3, :3] / scales).T
        if not np.allclose(axes @ axes.T, np.eye(3), atol=1e-6):
            raise GeometryError("an opening lies askew in a stretched solid")
        x, y, z = (self.add("IfcDirection", axis) for axis in axes.tolist())
        scale, *others = scales.round(12).tolist()
        values = [x, y, self._point((transform[:3, 3] / self._units.mm).tolist()), scale, z]
        if others == [scale, scale]:
            target = self.add("IfcCartesianTransformationOperator3D", *values)
        else:
            target = self.add("IfcCartesianTransformationOperator3DnonUniform", *values, *others)
        source = self.add("IfcRepresentationMap", self._origin, self._representation(self.copy(item)))
        return self.add("IfcMappedItem", source, target)

    def copy(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self.copy(inner) for inner in value]
        if not isinstance(value, Entity):
            return value
        if value not in self._copies:
            self._copies[value] = self._entity(value)
        return self._copies[value]

    def _entity(self, entity: Entity) -> Verbatim:
        name = entity.ifc_class.name
        if entity.is_a("IfcSectionedSolidHorizontal"):
            # The kernel knows only the form of IFC4X3, and builds that inside out.
            with suppress(UnsupportedError):
                return self._brep(sectioned.sectioned_solid(entity, self._units))
        if entity.is_a(*_MISREAD_PROFILES):
            return self._outlined(entity)
        if name in SHAPES:
            # Raises if its sizes are impossible, where the kernel would build something.
            with suppress(UnsupportedError):
                profile_areas(entity, self._units)
        if entity.is_a("IfcAxis2Placement3D"):
            # Without a RefDirection, the kernel turns axes whose z lies along x the wrong way.
            x, _, z = transforms.axes(entity, self._units)[:3, :3].T.tolist()
            return self.add(
                name, self.copy(entity.Location), self.add("IfcDirection", z), self.add("IfcDirection", x)
            )
        if entity.is_a("IfcCsgSolid"):
            return self.copy(entity.TreeRootExpression)
        if entity.is_a("IfcRightCircularCylinder"):
            return self._cylinder(entity)
        if name.upper() not in schema.declarations(self._schema):
            raise UnsupportedError(entity)
        return self._padded(name, *self.copy(entity.values))

    def _outlined(self, profile: Entity) -> Verbatim:
        try:
            first, *others = map(self._area, profile_areas(profile, self._units))
        except UnsupportedError:
            # Sloped flanges or splines, which only the kernel draws.
            if profile.is_a("IfcDerivedProfileDef") and not self._kernel_can_derive(profile):
                raise
            return self._padded(profile.ifc_class.name, *self.copy(profile.values))
        return self.add("IfcCompositeProfileDef", _AREA, None, [first, *others], None) if others else first

    def _kernel_can_derive(self, profile: Entity) -> bool:
        """It can if the parent has no position of its own, and is not scaled."""
        operator = profile.Operator
        scaled = operator and any(operator.get(scale) not in (None, 1) for scale in ("Scale", "Scale2"))
        position = transforms.axes(profile.ParentProfile.get("Position"), self._units)
        return not scaled and np.allclose(position, transforms.IDENTITY)

    def _area(self, area: Area) -> Verbatim:
        curves = []
        for ring in area.rings:
            corners = [self._point(corner) for corner in (ring / self._units.mm).tolist()]
            curves.append(self.add("IfcPolyline", [*corners, corners[0]]))
        if curves[1:]:
            return self.add("IfcArbitraryProfileDefWithVoids", _AREA, None, curves[0], curves[1:])
        return self.add("IfcArbitraryClosedProfileDef", _AREA, None, curves[0])

    def _cylinder(self, cylinder: Entity) -> Verbatim:
        """As an extrusion, since the kernel does not build the primitive."""
        centre = self.add("IfcAxis2Placement2D", self._point([0.0, 0.0]), None)
        circle = self.add("IfcCircleProfileDef", _AREA, None, centre, cylinder.Radius)
        up = self.add("IfcDirection", [0.0, 0.0, 1.0])
        return self.add("IfcExtrudedAreaSolid", circle, self.copy(cylinder.Position), up, cylinder.Height)

    def _brep(self, solids: list[Solid]) -> Verbatim:
        faces = []
        for solid in solids:
            corners = [self._point(corner) for corner in (solid.vertices / self._units.mm).tolist()]
            for triangle in solid.faces.tolist():
                loop = self.add("IfcPolyLoop", [corners[index] for index in triangle])
                faces.append(self.add("IfcFace", [self.add("IfcFaceOuterBound", loop, True)]))
        return self.add("IfcFacetedBrep", self.add("IfcClosedShell", faces))

    def _padded(self, ifc_class: str, *values: Any) -> Verbatim:
        count = len(schema.ifc_class(self._schema, ifc_class.upper()).positions)
        return self.add(ifc_class, *values[:count], *[None] * (count - len(values)))

    def _point(self, coordinates: list[float]) -> Verbatim:
        return self.add("IfcCartesianPoint", coordinates)

    def _representation(self, item: Verbatim) -> Verbatim:
        return self.add("IfcShapeRepresentation", self._context, "Body", "SolidModel", [item])

    def _unit(self, kind: str, si_name: str, size: float, exponents: list[int]) -> Verbatim:
        si = self.add("IfcSIUnit", _DERIVED, Enumerated(kind), None, Enumerated(si_name))
        factor = self.add("IfcMeasureWithUnit", Typed("IFCRATIOMEASURE", size), si)
        dimensions = self.add("IfcDimensionalExponents", *exponents)
        return self.add("IfcConversionBasedUnit", dimensions, Enumerated(kind), "unit", factor)
