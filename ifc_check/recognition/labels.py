"""From elements to pieces, each with what its names, materials and the project file say of it."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Quantity, Role, Substance
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.errors import InputError
from ifc_check.reading.elements import Element
from ifc_check.recognition.measures import measured
from ifc_check.recognition.piece import Labels, Piece


def labelled_pieces(
    elements: Sequence[Element], forced: dict[Element, Sourced[Role]], mappings: Mappings
) -> list[Piece]:
    substance_of = cache(mappings.substance)
    labelled = []
    for element in elements:
        hint = role_hint(element, mappings) if element.solids else None
        for solid in element.solids:
            materials = (solid.material,) if solid.material else element.materials
            grades = stated_grades(element, materials, mappings)
            substances = {substance_of(material) for material in materials} - {None}
            if grades and not substances:
                substances = {Substance.STEEL}
            labels = Labels(
                hint=hint,
                forced=forced.get(element),
                substance=substances.pop() if len(substances) == 1 else None,
                # Of two different grades, neither can be trusted.
                grade=grades[0] if len(grades) == 1 else None,
            )
            if len(solid.faces):
                labelled.append((element, solid, labels))
    measures = measured([solid for _, solid, _ in labelled])
    return [Piece(*given, own) for given, own in zip(labelled, measures, strict=True)]


def role_hint(element: Element, mappings: Mappings) -> Role | None:
    own = (element.name, element.object_type, element.predefined_type, element.type_name)
    of_assemblies = [assembly.name for assembly in element.assemblies]
    return mappings.role(own, element.ifc_class) or mappings.role(of_assemblies, "")


def stated_grades(element: Element, materials: Sequence[str], mappings: Mappings) -> list[Sourced[str]]:
    """Each different steel grade that the materials or the properties name."""
    stated = [Sourced(grade, Origin.MATERIAL) for text in materials for grade in mappings.grades(text)]
    for found in element.properties:
        if isinstance(found.value, str) and mappings.quantity(found.name) is Quantity.GRADE:
            name = f"{found.set_name}.{found.name}"
            stated += [Sourced(grade, Origin.PROPERTY, name) for grade in mappings.grades(found.value)]
    return [grade for i, grade in enumerate(stated) if all(grade.value != g.value for g in stated[:i])]


def forced_roles(elements: Sequence[Element], project: Project) -> dict[Element, Sourced[Role]]:
    """The roles that the project file gives. Of two lines that fit one element, the later holds."""
    forced: dict[Element, Sourced[Role]] = {}
    for selector, role in project.roles.items():
        wildcards = re.escape(_plain(selector)).replace(r"\*", ".*").replace(r"\?", ".")
        pattern = re.compile(wildcards, re.DOTALL)
        chosen = [
            element
            for element in elements
            for guid, name in ((element.guid, element.name), *((a.guid, a.name) for a in element.assemblies))
            if guid == selector or pattern.fullmatch(_plain(name))
        ]
        if not chosen:
            nearest = difflib.get_close_matches(selector, sorted({e.name for e in elements}), n=1)
            remedy = (
                f"Did you mean {nearest[0]!r}?" if nearest else "Give a GlobalId or a name from the model."
            )
            raise InputError(f"project file: roles.{selector!r} fits no element. {remedy}")
        forced |= dict.fromkeys(chosen, Sourced(role, Origin.PROJECT, key=f'roles."{selector}"'))
    return forced


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())
