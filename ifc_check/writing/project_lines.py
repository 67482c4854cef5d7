"""The lines of a project file that would settle what is assumed or missing."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from ifc_check.language import Translate
from ifc_check.result import Result

_TOP_TABLE = re.compile(r"\[\w+\]")
_NAMED_TABLE = re.compile(r'"[^"]*"')


class ProjectKey(Protocol):
    """What the project file's manual says of a key."""

    @property
    def table(self) -> str: ...
    @property
    def header(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def meaning(self) -> str: ...
    @property
    def example(self) -> Any: ...
    @property
    def default(self) -> Any: ...


@dataclass(frozen=True)
class _Line:
    header: str
    setting: str
    meaning: str = ""
    is_example: bool = True


def toml_value(value: Any) -> str:
    if not isinstance(value, dict | list | tuple):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{toml_value(key)} = {toml_value(own)}' for key, own in value.items())} }}"
    return f"[{', '.join(map(toml_value, value))}]"


def project_lines(result: Result, keys: Sequence[ProjectKey], tr: Translate) -> list[str]:
    """An assumed value is a line to confirm. What is missing is a comment, as is a key that is both."""
    missing = dict.fromkeys(key for check in result.checks for key in check.needs)
    lines = [line for path in missing for line in _examples(path, keys)]
    examples = {(line.header, line.setting.partition(" ")[0]) for line in lines}
    for assumed in reversed(result.assumptions):
        table, _, name = assumed.key.rpartition(".")
        header = next((key.header for key in keys if key.table == table), f"[{table}]")
        if (header, name) not in examples:
            # An entry of an array of tables would be incomplete with this key alone.
            is_usable = assumed.value is not None and bool(table) and not header.startswith("[[")
            lines.insert(0, _Line(header, f"{name} = {toml_value(assumed.value)}", is_example=not is_usable))

    text: list[str] = []
    for header in sorted({line.header for line in lines}, key=lambda header: header.strip("[]")):
        own = list(dict.fromkeys(line for line in lines if line.header == header))
        # An empty subtable, or entry of an array, would be an input of its own.
        is_live = _TOP_TABLE.fullmatch(header) or not all(line.is_example for line in own)
        text += ["", header if is_live else f"# {header}"]
        for line in own:
            remark = f"  # {tr(line.meaning)}" if line.meaning else ""
            text.append(f"# {line.setting}{remark}" if line.is_example else line.setting)
    return ["".join(c if c.isprintable() else " " for c in line) for line in text[1:]]


def _examples(path: str, keys: Sequence[ProjectKey]) -> Iterator[_Line]:
    """For a key, or for those of a table that have no default."""
    general = _NAMED_TABLE.sub('"NAME"', path)
    table, _, name = path.rpartition(".")
    found = [(key, table) for key in keys if f"{key.table}.{key.name}" == general]
    found += [(key, path) for key in keys if key.table == general and key.default in (None, [])]
    for key, own_table in found:
        header = key.header.replace(key.table, own_table)
        yield _Line(header, f"{key.name} = {toml_value(key.example)}", key.meaning)
    if not found:
        yield _Line(f"[{table}]", f"{name} = …") if table else _Line(f"[{path}]", '"…" = "…"')
