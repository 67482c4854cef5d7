"""An index of a STEP file, whose records are parsed only when they are asked for.

ifcopenshell's parser refuses the infrastructure schemas, drops raw Korean text and accepts a truncated file,
and it does not say where in the bytes a record lies, which the checked copy needs.
"""

import codecs
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ifc_check.step import schema, strings
from ifc_check.step.values import StepError, parse

GAP = rb"(?:\s++|/\*.*?\*/)*+"
_BODY = rb"(?:[^;'/=]++|'[^']*+'|/\*.*?\*/)*+"
_RECORD = re.compile(rb"%s(#(\d{1,18})%s=%s(\w+)%s(\(%s);)" % (GAP, GAP, GAP, GAP, _BODY), re.DOTALL)
_START = re.compile(GAP + rb"ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_SCHEMA = re.compile(
    rb"'[^'\r\n]*'|/\*.*?(?:\*/|\Z)|FILE_SCHEMA%s\(%s\(?%s'([^']*)'" % (GAP, GAP, GAP),
    re.DOTALL | re.IGNORECASE,
)
_DATA = re.compile(rb"ENDSEC\s*;%sDATA\s*(?:\(%s)?;" % (GAP, _BODY), re.DOTALL | re.IGNORECASE)
_END = re.compile(rb"%s(ENDSEC)\s*;%sEND-ISO-10303-21" % (GAP, GAP), re.DOTALL | re.IGNORECASE)
_SKIP = re.compile(GAP, re.DOTALL)
_REFERENCE = re.compile(rb"'[^']*+'|/\*.*?\*/|#(\d{1,18})", re.DOTALL)
_SECTION_END = re.compile(rb"ENDSEC\s*;", re.IGNORECASE)
_LONGEST_HEADER = 100_000
_MOST_HEADER_SECTIONS = 20
_NO_CLASS = schema.IfcClass("", {}, frozenset())


def _wide_encoding(data: bytes) -> str | None:
    """The encoding, if it is one in which ASCII does not stand for itself."""
    if data.startswith(codecs.BOM_UTF16_LE) or data[1:4:2] == b"\0\0":
        return "utf-16-le"
    if data.startswith(codecs.BOM_UTF16_BE) or data[0:4:2] == b"\0\0":
        return "utf-16-be"
    return None


class Entity:
    """One record. Its attributes go by their names in the schema, and one that is left out is None."""

    __slots__ = ("_file", "_values", "_values_start", "ifc_class", "number", "span")

    def __init__(
        self,
        file: "StepFile",
        number: int,
        ifc_class: schema.IfcClass,
        span: tuple[int, int],
        values_start: int = 0,
    ):
        self._file = file
        self._values_start = values_start
        self.span = span
        """Where the record lies in `StepFile.text`."""
        self._values: list[Any] | None = None
        self.number = number
        self.ifc_class = ifc_class

    @property
    def values(self) -> list[Any]:
        if self._values is None:
            if not self._values_start:
                raise StepError(f"entity {self} is missing from the file")
            file = self._file
            try:
                self._values = parse(
                    file.text[self._values_start : self.span[1] - 1], file.entity, file.encoding
                )
            except StepError as error:
                raise StepError(f"entity {self} is damaged: {error}") from None
        return self._values

    def references(self) -> list[int]:
        start, end = self.span
        return [int(number) for number in _REFERENCE.findall(self._file.text, start + 1, end) if number]

    def is_a(self, *names: str) -> bool:
        return not self.ifc_class.ancestry.isdisjoint(names)

    def get(self, name: str) -> Any:
        """An attribute, or None if the class has no such attribute."""
        position = self.ifc_class.positions.get(name)
        values = self._values or self.values
        return values[position] if position is not None and position < len(values) else None

    def __getattr__(self, name: str) -> Any:
        if name not in self.ifc_class.positions:
            what = f"an {self.ifc_class.name}, which has no {name}" if self.ifc_class.name else "missing"
            raise AttributeError(f"{self} is {what}")
        return self.get(name)

    def __repr__(self) -> str:
        return f"#{self.number}"


class StepFile:
    """Raises `StepError`, with a cause that can follow the file's name, unless `data` is a whole IFC file."""

    def __init__(self, data: bytes) -> None:
        if wide := _wide_encoding(data):
            data = data.decode(wide, "replace").encode()
        self.text = data
        self.encoding = strings.raw_encoding(data)
        self.entities: dict[int, Entity] = {}
        self._by_class: dict[bytes, list[Entity]] = defaultdict(list)
        self._classes: dict[bytes, schema.IfcClass] = {}
        self.data_start = self._read_header()
        self.data_end = self._read_data(self.data_start)
        """Where the closing ENDSEC starts."""
        self.missing = self._missing(self.data_start)
        """Numbers that are referred to and have no record. Each reads as an entity of no class."""

    def entity(self, number: int) -> Entity:
        return self.entities.get(number) or Entity(self, number, _NO_CLASS, (0, 0))

    def of_class(self, *names: str) -> list[Entity]:
        """Instances of the classes and their subclasses, by number."""
        groups = (group for group in self._by_class.values() if group[0].is_a(*names))
        return sorted((entity for group in groups for entity in group), key=lambda entity: entity.number)

    def of_unknown_class(self) -> Iterator[Entity]:
        for group in self._by_class.values():
            if not group[0].ifc_class.ancestry:
                yield from group

    def _read_header(self) -> int:
        start = len(codecs.BOM_UTF8) if self.text.startswith(codecs.BOM_UTF8) else 0
        if not _START.match(self.text, start):
            raise StepError("it is not an IFC file (it does not start with ISO-10303-21)")
        ends = islice(_SECTION_END.finditer(self.text, 0, _LONGEST_HEADER), _MOST_HEADER_SECTIONS)
        data = next(
            filter(None, (_DATA.match(self.text, end.start(), _LONGEST_HEADER) for end in ends)), None
        )
        if not data:
            raise StepError("it is truncated (it has no DATA section)")
        labels = [label for label in _SCHEMA.findall(self.text, 0, data.start()) if label]
        self.label: str = strings.decode(labels[-1], self.encoding).strip() if labels else ""
        nearest = schema.nearest_schema(self.label)
        if not nearest:
            raise StepError(f"it is not an IFC2X3, IFC4 or IFC4X3 file (its schema is {self.label[:40]!r})")
        self.schema = nearest
        return data.end()

    def _read_data(self, position: int) -> int:
        while True:
            position = self._read_records(position)
            if end := _END.match(self.text, position):
                return end.start(1)
            gap = _SKIP.match(self.text, position)
            position = gap.end() if gap else position
            if not (section := _DATA.match(self.text, position)):
                break
            position = section.end()
        if b"END-ISO-10303-21" not in self.text[position:].upper():
            raise StepError("it is truncated (it does not end with END-ISO-10303-21)")
        raise StepError(f"it is damaged at line {len(self.text[: position + 1].splitlines())}")

    def _read_records(self, position: int) -> int:
        """As many as follow one another. Returns where they end."""
        while record := _RECORD.match(self.text, position):
            number, keyword, span = int(record[2]), record[3], record.span(1)
            if keyword not in self._classes:
                self._classes[keyword] = schema.ifc_class(self.schema, keyword.decode().upper())
            entity = Entity(self, number, self._classes[keyword], span, record.start(4))
            first = self.entities.setdefault(number, entity)
            if first is entity:
                self._by_class[keyword].append(entity)
            elif self.text[slice(*first.span)] != record[1]:
                raise StepError(f"it is damaged (two different entities are numbered #{number})")
            position = span[1]
        return position

    def _missing(self, start: int) -> set[int]:
        numbers = set(_REFERENCE.findall(self.text, start, self.data_end)) - {b""}
        return set(map(int, numbers)).difference(self.entities)
