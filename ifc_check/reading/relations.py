"""The relationships of a file, looked up from the side of the element."""

from collections import defaultdict
from collections.abc import Callable
from itertools import islice
from typing import Any

from ifc_check.reading.limits import MAX_NESTING, MAX_PARTS, GeometryError
from ifc_check.step.file import Entity, StepFile
from ifc_check.step.values import Typed


class NestingError(Exception):
    """A chain that has no end, or none in reach. The whole file is refused."""


def lineage(entity: Entity, parent_of: Callable[[Entity], Entity | None], what: str) -> list[Entity]:
    """An entity's ancestors, nearest first."""
    chain = [entity]
    while (parent := parent_of(chain[-1])) is not None:
        if parent in chain:
            raise NestingError(f"{what} {parent} is nested in itself")
        if len(chain) > MAX_NESTING:
            raise NestingError(f"{what} {entity} is nested more than {MAX_NESTING} deep")
        chain.append(parent)
    return chain[1:]


def check_nesting(entity: Entity, *attributes: str) -> None:
    """Make sure that following the attributes comes to an end, and soon."""
    level = [entity]
    for _ in range(MAX_NESTING):
        inner = (each for outer in level for name in attributes for each in entities(outer.get(name)))
        level = list(islice(inner, MAX_PARTS))
        if not level:
            return
        if len(level) == MAX_PARTS:
            break
    raise GeometryError(f"{entity} is nested in itself, or too deeply")


def entities(value: Any) -> list[Entity]:
    """The entities in an attribute that may hold one, several or none."""
    if value is None:
        return []
    value = value.value if isinstance(value, Typed) else value
    return [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, Entity)]


def text(entity: Entity | None, attribute: str) -> str:
    value = entity.get(attribute) if entity else None
    return str(value) if isinstance(value, str) else ""


class Relations:
    def __init__(self, file: StepFile) -> None:
        def linked(ifc_class: str, key: str, value: str) -> dict[Entity, list[Entity]]:
            links: dict[Entity, list[Entity]] = defaultdict(list)
            for relation in file.of_class(ifc_class):
                targets = entities(relation.get(value))
                for source in entities(relation.get(key)) if targets else ():
                    links[source] += targets
            return dict(links)

        self._parents = linked("IfcRelNests", "RelatedObjects", "RelatingObject")
        self._parents |= linked("IfcRelAggregates", "RelatedObjects", "RelatingObject")
        self._types = linked("IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self.openings = linked("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")
        self.materials = linked("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")
        self.property_sets = linked(
            "IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition"
        )
        self.material_sets: dict[Entity, list[Entity]] = defaultdict(list)
        for properties in file.of_class("IfcMaterialProperties"):
            for material in entities(properties.get("Material")):
                self.material_sets[material].append(properties)

    def ancestors(self, entity: Entity) -> list[Entity]:
        return lineage(entity, lambda child: self._parents.get(child, [None])[0], "assembly")

    def type_of(self, entity: Entity) -> Entity | None:
        return self._types.get(entity, [None])[0]
