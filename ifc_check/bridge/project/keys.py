"""Every key of the project file, from its models, for `init` and for the manual."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from ifc_check.bridge.project import Project


@dataclass(frozen=True)
class Key:
    table: str
    header: str
    """The line that opens its table."""
    name: str
    meaning: str
    example: Any
    default: Any = None

    @property
    def path(self) -> str:
        return f"{self.table}.{self.name}"


def project_keys(model: type[BaseModel] = Project, table: str = "", header: str = "") -> Iterator[Key]:
    """A table's own keys come before its subtables, as TOML needs. A table of named tables shows one."""
    subtables = []
    for name, field in model.model_fields.items():
        path = f"{table}.{name}".lstrip(".")
        if found := _table_in(field.annotation):
            inner, container = found
            path += '."NAME"' if container is dict else ""
            subtables.append((inner, path, f"[[{path}]]" if container is list else f"[{path}]"))
        elif table:
            default = None if field.is_required() else field.get_default(call_default_factory=True)
            example = field.examples[0] if field.examples else default
            yield Key(table, header, name, " ".join((field.description or "").split()), example, default)
    for subtable in subtables:
        yield from project_keys(*subtable)


def _table_in(annotation: Any, container: Any = None) -> tuple[type[BaseModel], Any] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation, container
    container = get_origin(annotation) if get_origin(annotation) in (list, dict) else container
    return next(filter(None, (_table_in(argument, container) for argument in get_args(annotation))), None)


def as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{as_toml(str(k))} = {as_toml(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)
