"""Property and quantity sets as single values in N, mm and MPa."""

import math
from collections.abc import Iterator
from typing import Any

from ifc_check.reading.elements import Property
from ifc_check.reading.limits import MALFORMED
from ifc_check.reading.relations import Relations, entities, text
from ifc_check.reading.units import Units, in_si
from ifc_check.step import RESULT_SET
from ifc_check.step.file import Entity
from ifc_check.step.values import Typed

# For each kind of unit, our name for it, and how many of ours make the SI unit.
_KINDS = {
    "LENGTHUNIT": ("mm", 1e3),
    "AREAUNIT": ("mm2", 1e6),
    "VOLUMEUNIT": ("mm3", 1e9),
    "PRESSUREUNIT": ("MPa", 1e-6),
    "MODULUSOFELASTICITYUNIT": ("MPa", 1e-6),
    "SHEARMODULUSUNIT": ("MPa", 1e-6),
    "PLANARFORCEUNIT": ("MPa", 1e-6),
}
_MEASURES = {f"IFC{kind.removesuffix('UNIT')}MEASURE": kind for kind in _KINDS} | {
    "IFCPOSITIVELENGTHMEASURE": "LENGTHUNIT",
    "IFCNONNEGATIVELENGTHMEASURE": "LENGTHUNIT",
    "IFCQUANTITYLENGTH": "LENGTHUNIT",
    "IFCQUANTITYAREA": "AREAUNIT",
    "IFCQUANTITYVOLUME": "VOLUMEUNIT",
}
_LISTS = ("HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties")
_VALUES = ("NominalValue", "EnumerationValues", "ListValues", "SetPointValue")

# The fixed attributes of IFC2X3's material properties and of reinforcing bars.
_ATTRIBUTES = {
    "YieldStress": "IFCPRESSUREMEASURE",
    "UltimateStress": "IFCPRESSUREMEASURE",
    "CompressiveStrength": "IFCPRESSUREMEASURE",
    "YoungModulus": "IFCMODULUSOFELASTICITYMEASURE",
    "ShearModulus": "IFCMODULUSOFELASTICITYMEASURE",
    "PoissonRatio": "IFCRATIOMEASURE",
    "MassDensity": "IFCMASSDENSITYMEASURE",
    "NominalDiameter": "IFCLENGTHMEASURE",
    "SteelGrade": "IFCLABEL",
}


class Properties:
    def __init__(self, relations: Relations, units: Units) -> None:
        self._relations = relations
        self._units = units
        self._known: dict[Entity, list[Property]] = {}
        self.unread: set[int] = set()

    def of(self, element: Entity, materials: list[Entity]) -> tuple[Property, ...]:
        """An element's own value hides that of its type."""
        own = self._held_by(element)
        hidden = {(value.set_name, value.name) for value in own}
        element_type = self._relations.type_of(element)
        inherited = self._held_by(element_type) if element_type else []
        sets = (found for material in materials for found in self._relations.material_sets.get(material, ()))
        return (
            *own,
            *(value for value in inherited if (value.set_name, value.name) not in hidden),
            *(value for found in dict.fromkeys(sets) for value in self._in_set(found)),
        )

    def _held_by(self, owner: Entity) -> list[Property]:
        sets = [*self._relations.property_sets.get(owner, ()), *entities(owner.get("HasPropertySets"))]
        values = [value for found in sets for value in self._in_set(found)]
        return [*values, *self._attributes(owner, owner.ifc_class.name)]

    def _in_set(self, found: Entity) -> list[Property]:
        if found not in self._known:
            name = text(found, "Name") or found.ifc_class.name
            self._known[found] = (
                [] if name == RESULT_SET else [*self._members(found, name), *self._attributes(found, name)]
            )
        return self._known[found]

    def _attributes(self, owner: Entity, set_name: str) -> Iterator[Property]:
        for name, measure in _ATTRIBUTES.items():
            if name in owner.ifc_class.positions and (value := owner.get(name)):
                yield from self._converted(set_name, name, Typed(measure, value), None)

    def _members(self, group: Entity, set_name: str) -> Iterator[Property]:
        """Complex properties are flattened, and each member is visited once however they are nested."""
        waiting, seen = [group], {group}
        for holder in waiting:
            try:
                members = [
                    m for attribute in _LISTS for m in entities(holder.get(attribute)) if m not in seen
                ]
                seen.update(members)
                waiting += members
                yield from self._member(holder, set_name)
            except MALFORMED:
                self.unread.add(holder.number)

    def _member(self, member: Entity, set_name: str) -> Iterator[Property]:
        value = next((member.get(name) for name in _VALUES if member.get(name) is not None), None)
        if member.is_a("IfcPhysicalSimpleQuantity"):
            value = Typed(member.ifc_class.name.upper(), member.values[3])
        unit = member.get("Unit") or (member.get("EnumerationReference") or member).get("Unit")
        for single in value if isinstance(value, list) else [value]:
            yield from self._converted(set_name, text(member, "Name"), single, unit)

    def _converted(self, set_name: str, name: str, given: Any, unit: Entity | None) -> Iterator[Property]:
        measure, value = (given.type, given.value) if isinstance(given, Typed) else ("", given)
        if isinstance(value, bool | str):
            yield Property(set_name, name, value if isinstance(value, bool) else str(value))
        elif isinstance(value, int | float) and math.isfinite(value):
            factor, label = self._factor(measure, unit)
            yield Property(set_name, name, float(f"{value * factor:.15g}"), label)

    def _factor(self, measure: str, unit: Entity | None) -> tuple[float, str]:
        own_kind = text(unit, "UnitType")
        kind = own_kind if own_kind in _KINDS else _MEASURES.get(measure)
        if kind is None or (unit and unit.is_a("IfcContextDependentUnit")):
            return 1.0, ""
        label, per_si = _KINDS[kind]
        if unit is None and kind == "LENGTHUNIT":
            return self._units.mm, label
        declared = self._units.declared
        unit = unit or declared.get(kind) or (declared.get("PRESSUREUNIT") if label == "MPa" else None)
        return (in_si(unit) if unit else 1.0) * per_si, label
