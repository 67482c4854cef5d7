"""A file's text in the form that the standard demands, which other programs can open.

They refuse a byte-order mark, UTF-16, a lone backslash or an odd header, and drop raw Korean text.
"""

import re
from contextlib import suppress

from ifc_check.step import strings
from ifc_check.step.file import GAP, StepFile
from ifc_check.step.values import StepError, exchange_file, parse

_STRING = rb"'[^']*+(?:''[^']*+)*+'"
_STRING_OR_COMMENT = re.compile(rb"%s|/\*.*?\*/" % _STRING, re.DOTALL)
_STANDARD_STRING = re.compile(
    rb"(?:[ -\[\]-~]++|\\\\|\\X\\[0-9A-F]{2}|\\S\\[ -~]|\\P[A-I]\\"
    rb"|\\X2\\(?:[0-9A-F]{4})*+\\X0\\|\\X4\\(?:[0-9A-F]{8})*+\\X0\\)*+"
)
_LIST = rb"\((?:[\s(),$]++|%s|/\*.*?\*/)*+;" % _STRING
_HEADER_RECORDS = (b"FILE_DESCRIPTION", b"FILE_NAME", b"FILE_SCHEMA")
_STANDARD_HEADER = re.compile(
    GAP.join(
        [
            b"ISO-10303-21;",
            b"HEADER;",
            *(rb"%s\s*%s" % (name, _LIST) for name in _HEADER_RECORDS),
            b"ENDSEC;",
            b"DATA;",
        ]
    ),
    re.DOTALL,
)


def standard_text(text: bytes, encoding: str) -> bytes:
    """Records whose strings say the same in plain ASCII. Those that already do stay as they are."""

    def standard(match: re.Match[bytes]) -> bytes:
        if match[0].startswith(b"/") or _STANDARD_STRING.fullmatch(match[0]):
            return match[0]
        return strings.encode(strings.decode(match[0][1:-1], encoding)).encode()

    return _STRING_OR_COMMENT.sub(standard, text)


def standard_header(file: StepFile, line_end: bytes) -> bytes:
    """All before the first record. An odd header is rebuilt from those of its records that can be read."""
    header = file.text[: file.data_start]
    if sound := _STANDARD_HEADER.search(header):
        return standard_text(sound[0], file.encoding)
    lines = exchange_file(file.label, []).encode().splitlines()[:-2]
    for position, name in enumerate(_HEADER_RECORDS[:2], 2):
        if found := re.search(rb"%s\s*(%s)" % (name, _LIST), header, re.DOTALL):
            with suppress(StepError):
                parse(found[1][:-1], int, file.encoding)
                lines[position] = standard_text(found[0], file.encoding)
    return line_end.join(lines)
