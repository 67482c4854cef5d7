"""A copy of a model with the results appended as property sets. No original entity is changed."""

import hashlib
import re
from functools import lru_cache
from typing import Any

import ifcopenshell.guid

from ifc_check.errors import InputError
from ifc_check.result import Result
from ifc_check.step import RESULT_SET
from ifc_check.step.file import Entity, StepFile
from ifc_check.step.standard import standard_header, standard_text
from ifc_check.step.values import Enumerated, Records, StepError, Typed, Verbatim, written
from ifc_check.writing.element_results import element_results

_LINE_END = re.compile(rb"\r\n|\n|\r")
_LONGEST_LABEL = 255


def checked_copy(step: bytes, result: Result, model_index: int) -> bytes:
    """The STEP text of model `model_index`, with this run's results in place of any earlier run's."""
    file = StepFile(step)
    try:
        edits = _without_earlier_results(file)
    except StepError as error:
        raise InputError(
            f"earlier results cannot be replaced, as {error}: check the original model"
        ) from error
    removed = {entity.number for entity, text in edits.items() if not text}
    records = Records(max((file.entities.keys() | file.missing) - removed, default=0))
    groups = element_results(result, model_index)
    owner = _owner_history(file, records, result.version) if groups and file.schema == "IFC2X3" else None
    # Most values recur from one component to the next. True and 1 are different values.
    single_value = lru_cache(maxsize=None, typed=True)(_single_value)
    for elements, values in groups:
        related = [file.entities[element.entity] for element in elements]
        key = f"{model_index} {elements[0].entity} {elements[0].guid}"
        properties = [
            records.add_written("IfcPropertySingleValue", single_value(*pair)) for pair in values.items()
        ]
        added = records.add("IfcPropertySet", _global_id(f"set {key}"), owner, RESULT_SET, None, properties)
        records.add("IfcRelDefinesByProperties", _global_id(f"link {key}"), owner, None, None, related, added)
    return _spliced(file, edits, records.lines)


def _global_id(key: str) -> str:
    return ifcopenshell.guid.compress(hashlib.sha256(f"{RESULT_SET} {key}".encode()).hexdigest()[:32])


def _single_value(name: str, value: str | float | int | bool) -> str:
    return written([name, None, _typed(value), None])


def _typed(value: str | float | int | bool) -> Typed:
    if isinstance(value, str):
        return Typed("IFCLABEL" if len(value) <= _LONGEST_LABEL else "IFCTEXT", value)
    return Typed({bool: "IFCBOOLEAN", int: "IFCINTEGER", float: "IFCREAL"}[type(value)], value)


def _owner_history(file: StepFile, records: Records, version: str) -> Entity | Verbatim:
    """IFC2X3 demands one. A new one has no date, so that the same input gives the same bytes."""
    if existing := file.of_class("IfcOwnerHistory"):
        return existing[0]
    person = records.add("IfcPerson", None, "ifc-check", *[None] * 6)
    organisation = records.add("IfcOrganization", None, "ifc-check", None, None, None)
    user = records.add("IfcPersonAndOrganization", person, organisation, None)
    application = records.add("IfcApplication", organisation, version, "ifc-check", "ifc-check")
    return records.add("IfcOwnerHistory", user, application, None, Enumerated("ADDED"), None, None, None, 0)


def _without_earlier_results(file: StepFile) -> dict[Entity, str]:
    """The new text of each record that changes, which is empty if it goes.

    Sets are found by name, since another tool may have renumbered, shared or regrouped them.
    """
    sets = [
        found
        for found in file.of_class("IfcPropertySet")
        if RESULT_SET.encode() in file.text[slice(*found.span)] and found.Name == RESULT_SET
    ]
    if not sets:
        return {}
    edits = dict.fromkeys(sets, "")
    set_numbers = {found.number for found in sets}
    unused = {
        number for found in sets for number in found.references() if file.entity(number).is_a("IfcProperty")
    }
    for entity in file.entities.values():
        if entity.number not in set_numbers:
            references = entity.references()
            unused.difference_update(references)
            if not set_numbers.isdisjoint(references):
                edits[entity] = _detached(entity, set_numbers)
    return edits | {file.entities[number]: "" for number in unused}


def _detached(holder: Entity, numbers: set[int]) -> str:
    def kept(value: Any) -> Any:
        if isinstance(value, Typed):
            return Typed(value.type, inner) if (inner := kept(value.value)) is not None else None
        if isinstance(value, list):
            return [inner for inner in map(kept, value) if inner is not None] or None
        return None if isinstance(value, Entity) and value.number in numbers else value

    values = [kept(value) for value in holder.values]
    if holder.is_a("IfcRelationship") and None in values[4:6]:
        return ""
    return f"{holder}={holder.ifc_class.name.upper()}{written(values)};"


def _spliced(file: StepFile, edits: dict[Entity, str], lines: list[str]) -> bytes:
    pieces, position = [], file.data_start
    for entity in sorted(edits, key=lambda entity: entity.span):
        start, end = entity.span
        pieces += [file.text[position:start], edits[entity].encode()]
        line_end = None if edits[entity] else _LINE_END.match(file.text, end)
        position = line_end.end() if line_end else end
    found = _LINE_END.search(file.text)
    newline = found[0] if found else b""
    kept = standard_text(b"".join([*pieces, file.text[position : file.data_end]]), file.encoding)
    added = [line.encode() + newline for line in lines]
    return b"".join([standard_header(file, newline), kept, *added, file.text[file.data_end :]])
