"""From a list of parts to the bytes of an IFC file."""

import random
import uuid
from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import replace

import ifcopenshell.guid
import numpy as np

from sample_models.build import parts_of
from sample_models.design import Bridge
from sample_models.export import Export
from sample_models.parts import Label, Length, Part, Role, Value
from sample_models.pieces import chopped, fused
from sample_models.shapes import Shapes
from sample_models.solids import Floats, Solid, through_thickness
from sample_models.step import StepFile, Token, encoded

_PROXY = "IfcBuildingElementProxy"
_CLASSES = {
    Role.GIRDER: "IfcBeam",
    Role.STUDS: "IfcMechanicalFastener",
    Role.CROSS_BEAM: "IfcBeam",
    Role.CROSS_FRAME: "IfcMember",
    Role.LATERAL_BRACE: "IfcMember",
    Role.DECK: "IfcSlab",
    Role.BARRIER: "IfcRailing",
    Role.PAVEMENT: "IfcCovering",
    Role.FOOTWAY: "IfcSlab",
    Role.BEARING: "IfcBearing",
    Role.PLINTH: _PROXY,
    Role.ABUTMENT: "IfcWall",
    Role.BACK_WALL: "IfcWall",
    Role.PIER_CAP: "IfcBeam",
    Role.PIER_COLUMN: "IfcColumn",
    Role.FOOTING: "IfcFooting",
}
_ORIGIN, _UNTURNED = np.zeros(3), np.eye(3)
_WHOLE = Token(".ELEMENT.")


def to_ifc(model: Bridge | list[Part], export: Export | None = None) -> bytes:
    export = export or Export()
    parts = parts_of(model) if isinstance(model, Bridge) else list(model)
    if export.chop:
        parts = chopped(parts, export.chop)
    if export.idiom == "profile" or (export.idiom == "mesh" and not export.loose_meshes):
        parts = fused(parts)
    if export.through_thickness:
        parts = [replace(part, solids=tuple(map(through_thickness, part.solids))) for part in parts]
    if export.idiom != "plates":
        parts = [replace(part, assembly=None) for part in parts]
    if export.shuffled:
        random.Random(export.seed).shuffle(parts)
    return Writer(export).write(parts)


def _about_own_origin(part: Part) -> list[Solid]:
    return [solid.moved(-part.solids[0].origin) for solid in part.solids]


def _likeness(part: Part) -> Hashable:
    shape = tuple((solid.rings.round(6) + 0.0).tobytes() for solid in _about_own_origin(part))
    return part.role, part.material, shape


class Writer:
    def __init__(self, export: Export) -> None:
        self.export, self.rotation = export, export.rotation
        self.file = StepFile(export.schema)
        self.shapes = Shapes(self.file, export.unit, parametric=export.idiom == "profile")
        self.random = random.Random(export.seed)
        self.history = self._owner_history() if export.schema == "IFC2X3" else None
        self.types: dict[Hashable, tuple[Token, Token]] = {}
        self.by_type: dict[Token, list[Token]] = defaultdict(list)
        self.by_material: dict[str, list[Token]] = defaultdict(list)

    def write(self, parts: list[Part]) -> bytes:
        structure, placement = self.spatial_structure()
        likenesses = [_likeness(part) if self.export.mapped else None for part in parts]
        repeats = Counter(likenesses)
        by_assembly: dict[Label | None, list[Token]] = defaultdict(list)
        for part, likeness in zip(parts, likenesses, strict=True):
            element = self._element(part, placement, likeness if repeats[likeness] > 1 else None)
            by_assembly[part.assembly].append(element)
        contained = by_assembly.pop(None, [])
        for label, members in by_assembly.items():
            place = self.placement(placement)
            contained.append(self.rooted("IfcElementAssembly", Name=self._name(label), ObjectPlacement=place))
            self.rooted("IfcRelAggregates", RelatingObject=contained[-1], RelatedObjects=members)
        if contained:
            self.rooted(
                "IfcRelContainedInSpatialStructure", RelatedElements=contained, RelatingStructure=structure
            )
        for kind, elements in self.by_type.items():
            self.rooted("IfcRelDefinesByType", RelatedObjects=elements, RelatingType=kind)
        for name, elements in self.by_material.items():
            if name:
                material = self.file.add("IfcMaterial", Name=name)
                self.rooted("IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=material)
        return self.file.to_bytes()

    def rooted(self, entity: str, **attributes: object) -> Token:
        guid = ifcopenshell.guid.compress(uuid.UUID(int=self.random.getrandbits(128), version=4).hex)
        return self.file.add(entity, GlobalId=guid, OwnerHistory=self.history, **attributes)

    def _name(self, label: Label | None) -> str:
        """Never absent, since proxies and types must have a name."""
        names = self.export.names or ("none" if self.export.idiom == "mesh" else "en")
        if label is None or names == "none":
            return ""
        if names == "random":
            return f"Object {self.random.getrandbits(24)}"
        return label.korean if names == "ko" else label.english

    def _owner_history(self) -> Token:
        add = self.file.add
        maker = add("IfcOrganization", Name="ifc-check")
        user = add(
            "IfcPersonAndOrganization", ThePerson=add("IfcPerson", FamilyName=""), TheOrganization=maker
        )
        application = add(
            "IfcApplication",
            ApplicationDeveloper=maker,
            Version="1",
            ApplicationFullName="ifc-check sample models",
            ApplicationIdentifier="ifc-check",
        )
        added = Token(".ADDED.")
        return add(
            "IfcOwnerHistory",
            OwningUser=user,
            OwningApplication=application,
            ChangeAction=added,
            CreationDate=0,
        )

    def _units(self) -> Token:
        add, kind = self.file.add, Token(".LENGTHUNIT.")
        prefix = None if self.export.unit == "m" else Token(".MILLI.")
        length = add("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=Token(".METRE."))
        if self.export.unit == "inch":
            length = add(
                "IfcConversionBasedUnit",
                Dimensions=self._length_dimension(),
                UnitType=kind,
                Name="inch",
                ConversionFactor=add(
                    "IfcMeasureWithUnit", ValueComponent=Token("IFCLENGTHMEASURE(25.4)"), UnitComponent=length
                ),
            )
        angle = add("IfcSIUnit", UnitType=Token(".PLANEANGLEUNIT."), Name=Token(".RADIAN."))
        return add("IfcUnitAssignment", Units=[length, angle])

    def _length_dimension(self) -> Token:
        others = "Mass Time ElectricCurrent ThermodynamicTemperature AmountOfSubstance LuminousIntensity"
        exponents = {f"{quantity}Exponent": 0 for quantity in others.split()}
        return self.file.add("IfcDimensionalExponents", LengthExponent=1, **exponents)

    def placement(
        self, parent: Token | None, origin: Floats = _ORIGIN, rotation: Floats = _UNTURNED
    ) -> Token:
        axes = self.shapes.axes(origin, rotation[:, 0], rotation[:, 2])
        return self.file.add("IfcLocalPlacement", PlacementRelTo=parent, RelativePlacement=axes)

    def spatial_structure(self) -> tuple[Token, Token]:
        """The bridge and its placement. A subclass extends it to write elements that are not parts."""
        contexts = [self.shapes.context]
        project = self.rooted(
            "IfcProject", Name="Sample", RepresentationContexts=contexts, UnitsInContext=self._units()
        )
        ground = self.placement(None)
        site = self.rooted("IfcSite", Name="Site", ObjectPlacement=ground, CompositionType=_WHOLE)
        move = () if self.export.baked else (np.array(self.export.offset, float), self.rotation)
        placement = self.placement(ground, *move)
        entity = "IfcBridge" if self.export.schema == "IFC4X3" else "IfcBuilding"
        structure = self.rooted(entity, Name="Bridge", ObjectPlacement=placement, CompositionType=_WHOLE)
        self.rooted("IfcRelAggregates", RelatingObject=project, RelatedObjects=[site])
        self.rooted("IfcRelAggregates", RelatingObject=site, RelatedObjects=[structure])
        return structure, placement

    def _class(self, part: Part) -> str:
        entity = "IfcPlate" if part.piece else _CLASSES.get(part.role, "IfcPlate")
        unknown = entity == "IfcBearing" and self.export.schema != "IFC4X3"
        return _PROXY if unknown or self.export.idiom == "mesh" else entity

    def _element(self, part: Part, parent: Token, likeness: Hashable) -> Token:
        origin, baked = part.solids[0].origin, self.export.baked
        shift, turn = (
            (self.rotation @ origin + self.export.offset, self.rotation) if baked else (_ORIGIN, _UNTURNED)
        )
        if likeness:
            kind, source = self._type(part, likeness)
            body = self.shapes.mapped(source, shift, turn)
        else:
            body = self._body([solid.turned(turn).moved(shift) for solid in _about_own_origin(part)])
        element = self.rooted(
            self._class(part),
            Name=self._name(part.label),
            ObjectPlacement=self.placement(parent, _ORIGIN if baked else origin),
            Representation=self.file.add("IfcProductDefinitionShape", Representations=[body]),
        )
        (self.by_type[kind] if likeness else self.by_material[part.material]).append(element)
        if part.properties:
            values = [
                self.file.share("IfcPropertySingleValue", Name=name, NominalValue=self._value(value))
                for name, value in part.properties.items()
            ]
            properties = self.rooted("IfcPropertySet", Name="Fabrication", HasProperties=values)
            self.rooted(
                "IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=properties
            )
        return element

    def _body(self, solids: list[Solid]) -> Token:
        return self.shapes.representation(solids, meshed=self.export.idiom == "mesh")

    def _type(self, part: Part, likeness: Hashable) -> tuple[Token, Token]:
        """The type that like parts share, and its representation map."""
        if likeness not in self.types:
            body, origin = self._body(_about_own_origin(part)), self.shapes.axes(_ORIGIN)
            source = self.file.add("IfcRepresentationMap", MappingOrigin=origin, MappedRepresentation=body)
            entity = self._class(part)
            if (entity, self.export.schema) == ("IfcFooting", "IFC2X3"):
                entity = _PROXY
            name = self._name(Label(part.role, f"T{len(self.types) + 1}"))
            kind = self.rooted(f"{entity}Type", Name=name, RepresentationMaps=[source])
            self.by_material[part.material].append(kind)
            self.types[likeness] = kind, source
        return self.types[likeness]

    def _value(self, value: Value) -> Token:
        if isinstance(value, Length):
            return Token(f"IFCLENGTHMEASURE({self.shapes.length(value)})")
        if isinstance(value, bool | str):
            return Token(f"{'IFCBOOLEAN' if isinstance(value, bool) else 'IFCLABEL'}({encoded(value)})")
        return Token(f"IFCREAL({encoded(float(value))})")
