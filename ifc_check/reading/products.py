"""The physical elements of one file, in its own world coordinates."""

from collections import defaultdict
from collections.abc import Callable

from ifc_check.reading.bars import as_bar
from ifc_check.reading.elements import Assembly, Bar, Element, Solid
from ifc_check.reading.geometry import Geometry
from ifc_check.reading.kernel import Kernel
from ifc_check.reading.limits import MAX_ELEMENTS
from ifc_check.reading.materials import item_materials, material_definitions, material_names
from ifc_check.reading.properties import Properties
from ifc_check.reading.relations import NestingError, Relations, entities, text
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity, StepFile

_NOT_PHYSICAL = ("IfcFeatureElementSubtraction", "IfcVirtualElement")
_PROGRESS_STEP = 2000


def _has_body(entity: Entity) -> bool:
    """Whether an entity of a class that no schema has is written like an element."""
    return any(shape.is_a("IfcProductRepresentation") for shape in entities(entity.values[6:7]))


def physical(file: StepFile) -> list[Entity]:
    found = [entity for entity in file.of_class("IfcElement", "IfcProxy") if not entity.is_a(*_NOT_PHYSICAL)]
    found = sorted([*found, *filter(_has_body, file.of_unknown_class())], key=lambda entity: entity.number)
    if len(found) > MAX_ELEMENTS:
        raise NestingError(f"it has more than {MAX_ELEMENTS} elements")
    return found


class Products:
    def __init__(self, file: StepFile, index: int, units: Units, kernel: Kernel) -> None:
        self._file = file
        self._index = index
        self._relations = Relations(file)
        self._properties = Properties(self._relations, units)
        self._geometry = Geometry(file, units, kernel)
        self._aspects: dict[Entity, list[Entity]] = defaultdict(list)
        for aspect in file.of_class("IfcShapeAspect"):
            for shape in entities(aspect.PartOfProductDefinitionShape):
                self._aspects[shape].append(aspect)
        self.notes: list[str] = []

    def elements(self, progress: Callable[[str], None]) -> list[Element]:
        ancestors = {entity: self._relations.ancestors(entity) for entity in physical(self._file)}
        placed = [
            entity for entity, chain in ancestors.items() if not any(p.is_a("IfcTypeObject") for p in chain)
        ]
        if templates := len(ancestors) - len(placed):
            self.notes.append(
                f"{templates} elements that are parts of a type, and not of the bridge, are left out"
            )
        parents = {parent for entity in placed for parent in ancestors[entity]}
        elements = []
        for count, entity in enumerate(placed, 1):
            if element := self._element(entity, ancestors[entity], entity in parents):
                elements.append(element)
            if count % _PROGRESS_STEP == 0:
                progress(f"{count} of {len(placed)} elements")
        if unread := self._properties.unread:
            self.notes.append(
                f"{len(unread)} malformed properties are left out, the first being #{min(unread)}"
            )
        return elements

    def _element(self, entity: Entity, ancestors: list[Entity], is_parent: bool) -> Element | None:
        element_type = self._relations.type_of(entity)
        materials = material_definitions(entity, ancestors, self._relations)
        shapes = entities(entity.get("Representation")) + entities(
            element_type and element_type.get("RepresentationMaps")
        )
        aspects = [aspect for shape in shapes for aspect in self._aspects.get(shape, ())]
        openings = [
            opening for host in (entity, *ancestors) for opening in self._relations.openings.get(host, ())
        ]
        body = self._geometry.body(entity, openings, item_materials(materials, aspects) if aspects else {})
        if entity.is_a("IfcReinforcingElement"):
            body.parts = [as_bar(part) for part in body.parts]
        if is_parent and not body.parts and not body.problems:
            return None
        return Element(
            file=self._index,
            entity=entity.number,
            guid=text(entity, "GlobalId"),
            ifc_class=entity.ifc_class.name,
            name=text(entity, "Name"),
            object_type=text(entity, "ObjectType") or text(element_type, "ElementType"),
            predefined_type=_predefined_type(entity, element_type),
            type_name=text(element_type, "Name"),
            assemblies=tuple(
                Assembly(parent.number, text(parent, "GlobalId"), text(parent, "Name"))
                for parent in ancestors
                if parent.is_a("IfcElement", "IfcProxy")
            ),
            materials=material_names(materials),
            properties=self._properties.of(entity, materials),
            solids=tuple(part for part in body.parts if isinstance(part, Solid)),
            bars=tuple(part for part in body.parts if isinstance(part, Bar)),
            x_axis=body.x_axis,
            problem=_summary(body.problems) if body.problems or body.parts else "it has no body geometry",
        )


def _predefined_type(entity: Entity, element_type: Entity | None) -> str:
    given = (text(owner, "PredefinedType") for owner in (entity, element_type))
    return next((name for name in given if name not in ("", "NOTDEFINED")), "")


def _summary(problems: list[str]) -> str:
    first, *others = dict.fromkeys(problems or [""])
    return f"{first} (and {len(others)} more)" if others else first
