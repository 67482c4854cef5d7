"""Solids and placements as IFC geometry."""

from collections.abc import Iterable, Sequence

import numpy as np

from sample_models.solids import Circle, Floats, IShape, Prism, Profile, Rectangle, Solid, X, Z, triangles
from sample_models.step import StepFile, Token, real

# Millimetres to the unit, and the decimals that keep a nanometre.
UNITS = {"m": (1000.0, 9), "mm": (1.0, 6), "inch": (25.4, 8)}
_AREA = Token(".AREA.")


class Shapes:
    def __init__(self, file: StepFile, unit: str, parametric: bool) -> None:
        self._file, self._parametric = file, parametric
        self._millimetres, self._decimals = UNITS[unit]
        self._profiles: dict[Profile, Token] = {}
        self.context = file.add(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=self.length(0.01),
            WorldCoordinateSystem=self.axes(np.zeros(3)),
        )
        self._body = file.add(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=self.context,
            TargetView=Token(".MODEL_VIEW."),
        )

    def length(self, millimetres: float) -> Token:
        return Token(real(float(millimetres) / self._millimetres, self._decimals))

    def _coordinates(self, point: Iterable[float]) -> Token:
        return Token(f"({','.join(map(self.length, point))})")

    def point(self, point: Iterable[float]) -> Token:
        return self._file.share("IfcCartesianPoint", Coordinates=self._coordinates(point))

    def _direction(self, direction: Floats) -> Token:
        return self._file.share("IfcDirection", DirectionRatios=direction.tolist())

    def axes(self, origin: Floats, x_axis: Floats = X, z_axis: Floats = Z) -> Token:
        return self._file.share(
            "IfcAxis2Placement3D",
            Location=self.point(origin),
            Axis=self._direction(z_axis),
            RefDirection=self._direction(x_axis),
        )

    def representation(self, solids: Sequence[Solid], meshed: bool) -> Token:
        """Extrusions if all are prisms, since one representation may not mix kinds of item."""
        prisms = [solid for solid in solids if isinstance(solid, Prism)]
        if not meshed and len(prisms) == len(solids):
            return self.of_items("SweptSolid", [self._extrusion(prism) for prism in prisms])
        if self._file.schema == "IFC2X3":
            return self.of_items("Brep", [self._brep(solid) for solid in solids])
        return self.of_items("Tessellation", [self._face_set(solid) for solid in solids])

    def mapped(self, source: Token, origin: Floats, rotation: Floats) -> Token:
        target = self._file.share(
            "IfcCartesianTransformationOperator3D",
            LocalOrigin=self.point(origin),
            **{f"Axis{column + 1}": self._direction(rotation[:, column]) for column in range(3)},
        )
        item = self._file.add("IfcMappedItem", MappingSource=source, MappingTarget=target)
        return self.of_items("MappedRepresentation", [item])

    def of_items(self, kind: str, items: list[Token]) -> Token:
        return self._file.add(
            "IfcShapeRepresentation",
            ContextOfItems=self._body,
            RepresentationIdentifier="Body",
            RepresentationType=kind,
            Items=items,
        )

    def _extrusion(self, prism: Prism) -> Token:
        normal, depth = np.cross(prism.x_axis, prism.y_axis), float(np.linalg.norm(prism.vector))
        if prism.profile not in self._profiles:
            self._profiles[prism.profile] = self._profile(prism.profile)
        return self._file.add(
            "IfcExtrudedAreaSolid",
            SweptArea=self._profiles[prism.profile],
            Position=self.axes(prism.origin, prism.x_axis, normal),
            ExtrudedDirection=self._direction(
                np.array([prism.x_axis, prism.y_axis, normal]) @ prism.vector / depth
            ),
            Depth=self.length(depth),
        )

    def _profile(self, profile: Profile) -> Token:
        if isinstance(profile, Circle):
            return self._parameters("IfcCircleProfileDef", Radius=profile.diameter / 2)
        if isinstance(profile, Rectangle) and self._parametric:
            return self._parameters("IfcRectangleProfileDef", XDim=profile.width, YDim=profile.height)
        if isinstance(profile, IShape):
            return self._i_shape(profile)
        corners = [self.point(corner) for corner in profile.outline]
        curve = self._file.share("IfcPolyline", Points=[*corners, corners[0]])
        return self._file.share("IfcArbitraryClosedProfileDef", ProfileType=_AREA, OuterCurve=curve)

    def _i_shape(self, shape: IShape) -> Token:
        sizes = {"OverallDepth": shape.depth, "WebThickness": shape.web_thickness}
        bottom = {"OverallWidth": shape.bottom_width, "FlangeThickness": shape.bottom_thickness}
        if (shape.top_width, shape.top_thickness) == (shape.bottom_width, shape.bottom_thickness):
            return self._parameters("IfcIShapeProfileDef", **sizes, **bottom)
        if self._file.schema != "IFC2X3":
            bottom = {
                "BottomFlangeWidth": shape.bottom_width,
                "BottomFlangeThickness": shape.bottom_thickness,
            }
        top = {"TopFlangeWidth": shape.top_width, "TopFlangeThickness": shape.top_thickness}
        return self._parameters("IfcAsymmetricIShapeProfileDef", **sizes, **bottom, **top)

    def _parameters(self, entity: str, **sizes: float) -> Token:
        position = self._file.share("IfcAxis2Placement2D", Location=self.point((0, 0)))
        lengths = {name: self.length(size) for name, size in sizes.items()}
        return self._file.share(entity, ProfileType=_AREA, Position=position, **lengths)

    def _face_set(self, solid: Solid) -> Token:
        vertices, faces = triangles(solid)
        points = self._file.add(
            "IfcCartesianPointList3D", CoordList=list(map(self._coordinates, vertices.tolist()))
        )
        indices = [Token(f"({a + 1},{b + 1},{c + 1})") for a, b, c in faces]
        return self._file.add("IfcTriangulatedFaceSet", Coordinates=points, Closed=True, CoordIndex=indices)

    def _brep(self, solid: Solid) -> Token:
        vertices, faces = triangles(solid)
        add, points = self._file.add, [self.point(vertex) for vertex in vertices.tolist()]
        loops = (add("IfcPolyLoop", Polygon=[points[corner] for corner in face]) for face in faces)
        bounds = (add("IfcFaceOuterBound", Bound=loop, Orientation=True) for loop in loops)
        shell = add("IfcClosedShell", CfsFaces=[add("IfcFace", Bounds=[bound]) for bound in bounds])
        return add("IfcFacetedBrep", Outer=shell)
