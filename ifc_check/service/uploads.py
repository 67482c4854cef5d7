"""A multipart form, streamed into a job's folder under names of our own."""

import hashlib
import re
from contextlib import closing, suppress
from pathlib import Path
from typing import BinaryIO, get_args
from urllib.parse import unquote, unquote_to_bytes

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from ifc_check.language import Language
from ifc_check.service.disk import plain_name
from ifc_check.service.jobs import BcfVersion, Input, Part
from ifc_check.service.refusal import Refusal

CHOICES = {"lang": tuple(map(str, Language)), "bcf_version": get_args(BcfVersion)}
REPEATABLE = (Part.MODEL, Part.MAPPINGS)
_DEFAULT_NAMES = {
    Part.MODEL: "model.ifc",
    Part.PROJECT: "project.toml",
    Part.FORCES: "forces.csv",
    Part.PREVIOUS: "previous.bcf",
    Part.MAPPINGS: "mappings.toml",
}
_MOST_PARTS = 100
_LONGEST_HEADERS = 8192
_LONGEST_CHOICE = 40
# RFC 5987, which .NET and PowerShell use for a name that is not ASCII.
_EXTENDED_NAME = re.compile(rb";\s*filename\*=utf-8'[\w-]*'([^;\s]+)", re.IGNORECASE)
_MALFORMED = "the upload is not a whole multipart form. Send it again."


class Form:
    """Takes the parser's events."""

    def __init__(self, folder: Path) -> None:
        self.inputs: list[Input] = []
        self.choices: dict[str, str] = {}
        self.is_whole = False
        self._folder = folder
        self._count = 0
        self._stream: BinaryIO | None = None
        self._headers, self._text = b"", b""
        self._field, self._name = "", ""
        self._digest = hashlib.sha256()

    def parser(self, boundary: bytes) -> MultipartParser:
        return MultipartParser(
            boundary,
            {
                "on_header_field": lambda data, start, end: self._add_to_headers(data[start:end]),
                "on_header_value": self._add_header_value,
                "on_header_end": lambda: self._add_to_headers(b"\n"),
                "on_headers_finished": self._begin_part,
                "on_part_data": lambda data, start, end: self._add_to_part(data[start:end]),
                "on_part_end": self._end_part,
                "on_end": lambda: setattr(self, "is_whole", True),
            },
        )

    def close(self) -> None:
        if self._stream:
            stream, self._stream = self._stream, None
            stream.close()

    def _add_header_value(self, data: bytes, start: int, end: int) -> None:
        has_colon = b":" in self._headers.rpartition(b"\n")[2]
        self._add_to_headers(data[start:end] if has_colon else b":" + data[start:end])

    def _add_to_headers(self, data: bytes) -> None:
        self._headers += data
        if len(self._headers) > _LONGEST_HEADERS:
            raise Refusal(400, _MALFORMED)

    def _begin_part(self) -> None:
        lines = (line.partition(b":") for line in self._headers.split(b"\n"))
        headers = {name.lower(): value for name, _, value in lines}
        self._field, self._name = _field_and_name(headers.get(b"content-disposition", b""))
        self._headers, self._text, self._digest = b"", b"", hashlib.sha256()
        self._count += 1
        if self._count > _MOST_PARTS:
            raise Refusal(413, f"the form has more than {_MOST_PARTS} parts. Send the bridge in fewer files.")
        if self._field in _DEFAULT_NAMES:
            self._stream = self._path.open("xb")
        elif self._field not in CHOICES:
            fields = ", ".join([*Part, *CHOICES])
            raise Refusal(
                422, f"the form has an unknown field {self._field[:40]!r}. Its fields are {fields}."
            )

    @property
    def _path(self) -> Path:
        return self._folder / f"input-{self._count}"

    def _add_to_part(self, data: bytes) -> None:
        if self._stream:
            self._stream.write(data)
            self._digest.update(data)
        else:
            self._text = (self._text + data)[:_LONGEST_CHOICE]

    def _end_part(self) -> None:
        if not self._stream:
            choice, allowed = _decoded(self._text), CHOICES[self._field]
            if choice in allowed:
                self.choices[self._field] = choice
            elif choice:
                raise Refusal(
                    422, f"the field {self._field} cannot be {choice!r}. Give one of {', '.join(allowed)}."
                )
            return
        is_empty = not self._stream.tell()
        self.close()
        part = Part(self._field)
        if is_empty and not self._name:
            # How a browser sends a field for which no file was chosen.
            self._path.unlink()
        elif part not in REPEATABLE and any(given.part is part for given in self.inputs):
            raise Refusal(422, f"the form has more than one {part} file. Send one.")
        else:
            name = plain_name(self._name, _DEFAULT_NAMES[part])
            self.inputs.append(Input(part, name, self._path, self._digest.hexdigest()))


async def receive_form(request: Request, folder: Path) -> Form:
    """A request with no body is an empty form."""
    kind, parameters = parse_options_header(request.headers.get("content-type"))
    is_form = kind.lower() == b"multipart/form-data" and b"boundary" in parameters
    with closing(Form(folder)) as form:
        parser = None
        try:
            async for chunk in request.stream():
                if chunk and not is_form:
                    raise Refusal(
                        415, "the body is not multipart/form-data. Send the IFC file as the field model."
                    )
                if chunk:
                    parser = parser or form.parser(parameters[b"boundary"])
                    await run_in_threadpool(parser.write, chunk)
        except FormParserError:
            raise Refusal(400, _MALFORMED) from None
        finally:
            request.state.lang = form.choices.get("lang")
    if parser and not form.is_whole:
        raise Refusal(400, _MALFORMED)
    return form


def _field_and_name(disposition: bytes) -> tuple[str, str]:
    _, given = parse_options_header(disposition)
    field, name = (_decoded(given.get(key, b"")) for key in (b"name", b"filename"))
    if extended := _EXTENDED_NAME.search(disposition):
        return field, _decoded(unquote_to_bytes(extended[1]))
    # Some clients escape a Korean name, and do not say so.
    with suppress(UnicodeDecodeError):
        if name.isascii() and not (unescaped := unquote(name, errors="strict")).isascii():
            return field, unescaped
    return field, name


def _decoded(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        # As curl sends a name on Korean Windows.
        return data.decode("cp949", "replace")
