"""The materials behind every kind of material association."""

from ifc_check.reading.relations import Relations, entities, text
from ifc_check.step.file import Entity

_PARTS = (
    "ForLayerSet",
    "ForProfileSet",
    "ForProfileEndSet",
    "Materials",
    "MaterialLayers",
    "MaterialProfiles",
    "MaterialConstituents",
    "Material",
)


def _definitions(definition: Entity) -> list[Entity]:
    """A material definition and all that it is made of."""
    found = [definition]
    for whole in () if definition.is_a("IfcMaterial") else found:
        found += [
            part for attribute in _PARTS for part in entities(whole.get(attribute)) if part not in found
        ]
    return found


def material_definitions(element: Entity, ancestors: list[Entity], relations: Relations) -> list[Entity]:
    """Those of the element, or else its type, or else its nearest assembly. A named one is preferred."""
    holders = [element, *(parent for parent in ancestors if parent.is_a("IfcElement"))]
    unnamed: list[Entity] = []
    for holder in holders:
        for owner in filter(None, (holder, relations.type_of(holder))):
            found = [part for whole in relations.materials.get(owner, ()) for part in _definitions(whole)]
            if found and material_names(found):
                return found
            unnamed = unnamed or found
    return unnamed


def material_names(definitions: list[Entity]) -> tuple[str, ...]:
    names = (text(definition, "Name").strip() for definition in definitions if definition.is_a("IfcMaterial"))
    return tuple(dict.fromkeys(filter(None, names)))


def item_materials(definitions: list[Entity], aspects: list[Entity]) -> dict[Entity, str]:
    """The material of each representation item whose shape aspect is named after a constituent."""
    named = {text(part, "Name"): text(part.get("Material"), "Name") for part in definitions}
    return {
        item: named[text(aspect, "Name")]
        for aspect in aspects
        if text(aspect, "Name") and named.get(text(aspect, "Name"))
        for representation in aspect.ShapeRepresentations
        for item in representation.Items
    }
