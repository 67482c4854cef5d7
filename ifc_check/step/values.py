"""The attribute values of one STEP record, to and from Python."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ifc_check.step import strings

MAX_BRACKETS = 32

_REAL = rb"-?+\d++\.\d*+(?:E[-+]?+\d++)?+"
# Most of a file is lists of reals, of references or of indices, and each such list is one token.
_LISTS = b"|".join(rb"\(%s(?:,%s)*+\)" % (item, item) for item in (_REAL, rb"#\d{1,18}+", rb"\d{1,18}+"))
_TOKEN = re.compile(rb"[,)]|[^\s(),'/]++|'[^']*(?:''[^']*)*'|%s|/\*.*?\*/|\S" % _LISTS, re.DOTALL)
_COORDINATES = re.compile(rb"\(\((%s(?:,%s)*+)\)\)" % (_REAL, _REAL))
_CONSTANTS = {b"$": None, b"*": None, b".T.": True, b".F.": False, b".U.": None}


class StepError(ValueError):
    """Text that is not what the standard, or the schema, says it should be."""


@dataclass(frozen=True)
class Typed:
    """A value that names its type, such as IFCLENGTHMEASURE(5.)."""

    type: str
    value: Any


class Enumerated(str):
    """An enumeration's item, without its dots."""


class Verbatim(str):
    """Text to write as it is, such as a reference."""


def parse(text: bytes, resolve: Callable[[int], Any], encoding: str) -> list[Any]:
    """The values of a bracketed list. Lists stay lists, and `resolve` turns each reference into a value."""
    if point := _COORDINATES.fullmatch(text):
        return [list(map(float, point[1].split(b",")))]
    values: list[Any] = []
    outer: list[tuple[list[Any], str]] = []
    type_name, previous = "", b""
    for token in _TOKEN.findall(text):
        first = token[:1]
        if first == b"/" and token.startswith(b"/*"):
            continue
        # Passing over either would move the values that follow, or turn (1.,2.,NAN) into a point in plan.
        if type_name and first != b"(":
            raise StepError(f"{type_name[:20]!r} is not a value")
        if first == b",":
            if previous in (b",", b"("):
                raise StepError("a value is left out")
        elif token == b"$":
            values.append(None)
        elif first == b"(":
            if len(outer) >= MAX_BRACKETS:
                raise StepError(f"its lists are nested more than {MAX_BRACKETS} deep")
            if token == first:
                outer.append((values, type_name))
                values = []
            else:
                inner = _plain_list(token, resolve)
                values.append(Typed(type_name, inner[0]) if type_name else inner)
            type_name = ""
        elif first == b")" and outer:
            inner = values
            values, name = outer.pop()
            values.append(Typed(name, inner[0] if inner else None) if name else inner)
        elif first.isalpha():
            type_name = token.decode("latin-1").upper()
        else:
            values.append(_scalar(token, resolve, encoding))
        previous = token
    if outer or len(values) != 1 or not isinstance(values[0], list):
        raise StepError("its brackets do not match")
    return values[0]


def _plain_list(token: bytes, resolve: Callable[[int], Any]) -> list[Any]:
    if token.startswith(b"(#"):
        return list(map(resolve, map(int, token[2:-1].split(b",#"))))
    return list(map(float if b"." in token else int, token[1:-1].split(b",")))


def _scalar(token: bytes, resolve: Callable[[int], Any], encoding: str) -> Any:
    first = token[:1]
    if first == b"'":
        return strings.decode(token[1:-1], encoding)
    if first in b'$*."' and not token[1:2].isdigit():
        return _CONSTANTS.get(token.upper(), Enumerated(token.strip(b".").decode("latin-1").upper()))
    if first == b'"':
        return Verbatim(token.decode("latin-1"))
    try:
        if first == b"#":
            return resolve(int(token[1:]))
        return int(token) if token.isdigit() and len(token) < 19 else float(token)
    except ValueError:
        raise StepError(f"{token[:20].decode('latin-1')!r} is not a value") from None


def written(value: Any) -> str:
    """A value as STEP text. Any other object, such as an entity, is written as its `str`."""
    match value:
        case None:
            return "$"
        case Verbatim():
            return value
        case bool():
            return ".T." if value else ".F."
        case Enumerated():
            return f".{value}."
        case str():
            return strings.encode(value)
        case float():
            mantissa, marker, exponent = repr(float(value)).upper().partition("E")
            return mantissa + ("" if "." in mantissa else ".") + marker + exponent
        case Typed():
            return f"{value.type}({written(value.value)})"
        case list() | tuple():
            return f"({','.join(map(written, value))})"
    return str(value)


class Records:
    """New records, numbered onwards from `last`."""

    def __init__(self, last: int) -> None:
        self.last = last
        self.lines: list[str] = []

    def add(self, ifc_class: str, *values: Any) -> Verbatim:
        """Write a record, and return the reference to it."""
        return self.add_written(ifc_class, written(values))

    def add_written(self, ifc_class: str, values: str) -> Verbatim:
        self.last += 1
        self.lines.append(f"#{self.last}={ifc_class.upper()}{values};")
        return Verbatim(f"#{self.last}")


def exchange_file(schema: str, lines: list[str]) -> str:
    """A whole file round the given records."""
    header = [
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION((''),'2;1');",
        "FILE_NAME('','',(''),(''),'','','');",
        f"FILE_SCHEMA(({strings.encode(schema)}));",
        "ENDSEC;",
        "DATA;",
    ]
    return "\n".join([*header, *lines, "ENDSEC;", "END-ISO-10303-21;", ""])
