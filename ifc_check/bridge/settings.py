"""TOML files that people type (project files, mappings, calculation cases), read into checked models."""

import codecs
import difflib
import re
import reprlib
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from ifc_check.errors import InputError

_LARGEST = 128 << 20
_SHORT = reprlib.Repr()
_SHORT.maxstring = 100
_WIDE_SPACE = re.compile(r"""(#.*|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')|[\u00a0\u3000]""")
"""Outside quotes and comments, as pasted from a page or typed on a Korean keyboard."""


class Settings(BaseModel):
    """A table of a TOML file."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True)


S = TypeVar("S", bound=Settings)


def read_text(path: Path) -> str:
    """A text file as editors save it: UTF-8 or UTF-16 with or without a mark, or Korean Windows' CP949."""
    try:
        with path.open("rb") as stream:
            data = stream.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the path.") from error
    except ValueError:
        raise InputError(f"{str(path)!r} cannot be a file's name. Check the path.") from None
    if len(data) > _LARGEST:
        raise InputError(f"{path}: it holds more than {_LARGEST >> 20} MB. Check that it is the right file.")
    encodings = ["utf-8-sig", "cp949"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    good = 0
    for encoding in encodings:
        try:
            return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError as error:
            good = max(good, error.start)
    line = data.count(b"\n", 0, good) + 1
    raise InputError(f"{path}, line {line}: its text encoding is not recognised. Save it as UTF-8.")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(_WIDE_SPACE.sub(lambda found: found[1] or " ", read_text(path)))
    except tomllib.TOMLDecodeError as error:
        remedy = (
            "Write a path with / or in 'single quotes'"
            if re.search("Unescaped '.'|Invalid hex", str(error))
            else "Correct that line; text needs straight quotes"
        )
        raise InputError(f"{path}: not valid TOML: {error}. {remedy}.") from error
    except (RecursionError, ValueError):
        raise InputError(f"{path}: a value is too long or nested too deeply. Correct it.") from None


def validate(model: type[S], table: dict[str, Any], source: str) -> S:
    """The table as `model`, or an error that names `source`, the first faulty key and the remedy."""
    try:
        return model.model_validate(table)
    except ValidationError as invalid:
        # A misspelt key also makes a required one missing, and the misspelling is the cause.
        error = min(invalid.errors(), key=lambda error: error["type"] != "extra_forbidden")
        key = ".".join(str(part) for part in error["loc"] if isinstance(part, str) and part != "[key]")
        if error["type"] == "extra_forbidden":
            raise InputError(f"{source}: unknown key {key}. {_suggestion(key, model)}") from None
        if error["type"] == "missing":
            raise InputError(f"{source}: {key} is missing. Add it.") from None
        problem = error["msg"].removeprefix("Value error, ").replace("Input should", "it should", 1)
        given = f"{key} = {_SHORT.repr(error['input'])}: " if key else ""
        raise InputError(f"{source}: {given}{problem.rstrip('.')}.") from None


def known_keys(model: type[BaseModel], prefix: str = "") -> Iterator[str]:
    for name, field in model.model_fields.items():
        yield prefix + name
        for table in _tables(field.annotation):
            yield from known_keys(table, f"{prefix}{name}.")


def _tables(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _tables(argument)


def _suggestion(key: str, model: type[BaseModel]) -> str:
    def likeness(known: str) -> float:
        names = (key.rpartition(".")[2], known.rpartition(".")[2])
        return sum(
            difflib.SequenceMatcher(None, a.lower(), b.lower()).ratio() for a, b in ((key, known), names)
        )

    return f"Did you mean {max(known_keys(model), key=likeness)}?"
