"""The attributes and supertypes of each IFC class, also in the schemas that were withdrawn."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from ifcopenshell import ifcopenshell_wrapper

_CURRENT = ("IFC4X3_ADD2", "IFC4", "IFC2X3")

# Supertype and own attributes of what IFC4X1, IFC4X2 and the IFC4X3 candidates had, and IFC4X3 has not.
_SEGMENT = "TangentialContinuity StartTag EndTag"
_VERTICAL = f"{_SEGMENT} StartDistAlong HorizontalLength StartHeight StartGradient"
_PLAN = "StartPoint StartDirection SegmentLength"
_WITHDRAWN = {
    "IfcAlignmentCurve": ("IfcBoundedCurve", "Horizontal Vertical Tag"),
    "IfcAlignment2DHorizontal": ("IfcGeometricRepresentationItem", "StartDistAlong Segments"),
    "IfcAlignment2DHorizontalSegment": ("IfcGeometricRepresentationItem", f"{_SEGMENT} CurveGeometry"),
    "IfcAlignment2DVertical": ("IfcGeometricRepresentationItem", "Segments"),
    "IfcAlignment2DVerSegLine": ("IfcGeometricRepresentationItem", _VERTICAL),
    "IfcAlignment2DVerSegCircularArc": ("IfcGeometricRepresentationItem", f"{_VERTICAL} Radius IsConvex"),
    "IfcAlignment2DVerSegParabolicArc": (
        "IfcGeometricRepresentationItem",
        f"{_VERTICAL} ParabolaConstant IsConvex",
    ),
    "IfcLineSegment2D": ("IfcBoundedCurve", _PLAN),
    "IfcCircularArcSegment2D": ("IfcBoundedCurve", f"{_PLAN} Radius IsCCW"),
    "IfcTransitionCurveSegment2D": (
        "IfcBoundedCurve",
        f"{_PLAN} StartRadius EndRadius IsStartRadiusCCW IsEndRadiusCCW TransitionCurveType",
    ),
    "IfcDistanceExpression": (
        "IfcGeometricRepresentationItem",
        "DistanceAlong OffsetLateral OffsetVertical OffsetLongitudinal AlongHorizontal",
    ),
    "IfcOrientationExpression": (
        "IfcGeometricRepresentationItem",
        "LateralAxisDirection VerticalAxisDirection",
    ),
    "IfcLinearSpanPlacement": ("IfcLinearPlacement", ""),
    "IfcLinearPlacementWithInclination": ("IfcLinearPlacement", ""),
    "IfcPlant": ("IfcGeographicElement", ""),
}


@dataclass(frozen=True)
class IfcClass:
    name: str
    positions: dict[str, int]
    """Of each attribute in a record."""
    ancestry: frozenset[str]
    """Its name and those of its supertypes. Empty for a class that no schema has."""


def nearest_schema(label: str) -> str | None:
    """The current schema that is most like the one that a file declares."""
    label = label.upper().replace(" ", "")
    if label.startswith("IFC2X"):
        return "IFC2X3"
    if label.startswith(("IFC4X", "IFC4.")) and label[4:5] != "0":
        return "IFC4X3_ADD2"
    return "IFC4" if label.startswith("IFC4") else None


@cache
def declarations(schema: str) -> dict[str, Any]:
    """ifcopenshell's declarations of a current schema, by name in capitals."""
    found = ifcopenshell_wrapper.schema_by_name(schema).declarations()
    return {declaration.name().upper(): declaration for declaration in found}


@cache
def _withdrawn_names() -> dict[str, str]:
    return {name.upper(): name for name in _WITHDRAWN}


def ifc_class(schema: str, keyword: str) -> IfcClass:
    """The class that a record's keyword names, from `schema` or else from any schema that has it."""
    if name := _withdrawn_names().get(keyword):
        supertype, own = _WITHDRAWN[name]
        parent = ifc_class(_CURRENT[0], supertype.upper())
        return _class(name, [*parent.positions, *own.split()], parent.ancestry | {name})
    for candidate in (schema, *_CURRENT):
        declaration = declarations(candidate).get(keyword)
        if entity := declaration and declaration.as_entity():
            attributes = [attribute.name() for attribute in entity.all_attributes()]
            ancestry = []
            while entity:
                ancestry.append(entity.name())
                entity = entity.supertype()
            return _class(ancestry[0], attributes, frozenset(ancestry))
    # Most classes that came and went with a release candidate are elements.
    return IfcClass(keyword, ifc_class(schema, "IFCELEMENT").positions, frozenset())


def _class(name: str, attributes: list[str], ancestry: frozenset[str]) -> IfcClass:
    return IfcClass(name, {attribute: position for position, attribute in enumerate(attributes)}, ancestry)
