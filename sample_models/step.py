"""IFC entities as STEP text, which is many times faster than building them in ifcopenshell."""

import re
from functools import cache
from typing import Any

import ifcopenshell.ifcopenshell_wrapper as wrapper

_IDENTIFIERS = {"IFC4X3": "IFC4X3_ADD2"}


class Token(str):
    """Text that is already STEP, such as `#12` or `.METRE.`."""


def real(value: float, decimals: int = 12) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}".rstrip("0")


def encoded(value: object) -> str:
    if isinstance(value, Token):
        return value
    if isinstance(value, str):
        text = value.replace("\\", "\\\\").replace("'", "''")
        return "'" + re.sub(r"[^ -~]+", _escaped, text) + "'"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, float):
        return real(value)
    if isinstance(value, list | tuple):
        return "(" + ",".join(map(encoded, value)) + ")"
    return "$" if value is None else str(value)


def _escaped(match: re.Match[str]) -> str:
    marker, codec = ("X2", "utf-16-be") if max(match[0]) <= "\uffff" else ("X4", "utf-32-be")
    return f"\\{marker}\\{match[0].encode(codec).hex().upper()}\\X0\\"


@cache
def _blank(schema: str, entity: str) -> dict[str, str]:
    """An entity's attributes in order, each with what is written when it is not given."""
    declaration: Any = wrapper.schema_by_name(schema).declaration_by_name(entity)
    blank = {}
    for attribute, derived in zip(declaration.all_attributes(), declaration.derived(), strict=True):
        needs_type = attribute.name() == "PredefinedType" and not attribute.optional()
        blank[attribute.name()] = "*" if derived else ".NOTDEFINED." if needs_type else "$"
    return blank


class StepFile:
    def __init__(self, schema: str) -> None:
        self.schema = schema
        self._identifier = _IDENTIFIERS.get(schema, schema)
        self._lines: list[str] = []
        self._shared: dict[str, Token] = {}

    def add(self, entity: str, **attributes: object) -> Token:
        return self._append(self._record(entity, attributes))

    def share(self, entity: str, **attributes: object) -> Token:
        """As `add`, but an equal entity is written only once."""
        record = self._record(entity, attributes)
        if record not in self._shared:
            self._shared[record] = self._append(record)
        return self._shared[record]

    def _record(self, entity: str, attributes: dict[str, object]) -> str:
        blank = _blank(self._identifier, entity)
        values = blank | {name: encoded(value) for name, value in attributes.items()}
        if len(values) > len(blank):
            raise ValueError(f"{entity} in {self.schema} has no {sorted(values.keys() - blank.keys())}")
        return f"{entity.upper()}({','.join(values.values())})"

    def _append(self, record: str) -> Token:
        reference = Token(f"#{len(self._lines) + 1}")
        self._lines.append(f"{reference}={record};")
        return reference

    def to_bytes(self) -> bytes:
        lines = [
            "ISO-10303-21;",
            "HEADER;",
            "FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');",
            "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'ifc-check','ifc-check sample models','');",
            f"FILE_SCHEMA(('{self._identifier}'));",
            "ENDSEC;",
            "DATA;",
            *self._lines,
            "ENDSEC;",
            "END-ISO-10303-21;\n",
        ]
        return "\n".join(lines).encode("ascii")
