"""The project file as the page edits it: a schema and plain values out, and TOML back."""

import json
import tomllib
from collections.abc import MutableMapping
from contextlib import suppress
from typing import Any

import tomlkit
from pydantic import ValidationError
from tomlkit.exceptions import TOMLKitError

from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import read_text
from ifc_check.language import Translate
from ifc_check.service.jobs import Order, Part
from ifc_check.service.screening import foreign_files, settings_table

Table = dict[str, Any]


def schema(tr: Translate) -> Table:
    def translated(node: Any) -> Any:
        if isinstance(node, list):
            return [translated(item) for item in node]
        if not isinstance(node, dict):
            return node
        return {
            key: tr(" ".join(inner.split()))
            if key == "description" and isinstance(inner, str)
            else translated(inner)
            for key, inner in node.items()
        }

    return translated(Project.model_json_schema())


def values(order: Order) -> Table:
    """Only what the file says, since a default that is written down would count as confirmed."""
    project = order.one(Part.PROJECT)
    return _as_json(settings_table(project)) if project else {}


def faults(table: Table, mappings: list[str], tr: Translate) -> list[Table]:
    """Each with the place of its field."""
    try:
        found = list(foreign_files(Project.model_validate(table), mappings))
    except ValidationError as invalid:
        # Of a value that may take several forms, the form that it has says most.
        errors = sorted(
            invalid.errors(), key=lambda error: error["type"].endswith(("_type", "literal_error"))
        )
        found = [(error["loc"], _problem(error["type"], error["msg"])) for error in errors]
    return [{"place": place, "message": tr(message)} for place, message in found]


def _problem(kind: str, message: str) -> str:
    if kind == "missing":
        return "this value is needed too"
    return message.removeprefix("Value error, ").replace("Input should", "it should", 1).rstrip(".")


def toml_text(table: Table, order: Order) -> str:
    """The job's project file, changed only where `table` differs, so that comments and order are kept."""
    if project := order.one(Part.PROJECT):
        before = values(order)
        # A table with no keys may still hold comments.
        after: Table = {key: {} for key, value in before.items() if isinstance(value, dict)} | table
        with suppress(TOMLKitError, ValueError):
            document = tomlkit.parse(read_text(project.path))
            _update(document, before, after)
            text = tomlkit.dumps(document)
            if _as_json(tomllib.loads(text)) == after:
                return text
    return tomlkit.dumps(table)


def _update(document: MutableMapping[str, Any], before: Table, after: Table) -> None:
    for key in before.keys() - after.keys():
        del document[key]
    for key, value in after.items():
        if isinstance(value, dict) and isinstance(before.get(key), dict):
            _update(document[key], before[key], value)
        elif value != before.get(key):
            document[key] = value


def _as_json(table: Table) -> Table:
    """A plug-in's table may hold a date or an infinity, which JSON can carry only as text."""
    return json.loads(json.dumps(table, default=str), parse_constant=str)
