"""What can be told of an upload at little cost, before it is accepted. The worker finds the rest."""

import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Any

from ifc_check.bridge.force_table import read_forces
from ifc_check.bridge.mappings import MappingFile
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import read_toml, validate
from ifc_check.errors import InputError
from ifc_check.reading.source import load
from ifc_check.service.jobs import Input, Order, Part
from ifc_check.service.options import MB
from ifc_check.step.file import StepFile
from ifc_check.step.values import StepError
from ifc_check.writing.bcf import read_previous

LARGEST_SETTINGS = MB
_LARGEST_BCF = 16 * MB
_MODEL_ENDINGS = (".ifc", ".ifcxml", ".xml")
_HEAD = 256 << 10
_TRAILER = b"END-ISO-10303-21"
_XML = re.compile(rb"[\s\xef\xbb\xbf\xfe\xff]*<")


def screen(order: Order, sent: set[Part]) -> None:
    """Raises `InputError`, which calls each file what the user does. Parts not `sent` passed before."""
    models, mappings = order.of(Part.MODEL), order.of(Part.MAPPINGS)
    if not models:
        raise InputError("no model was sent. Send at least one IFC file as the field model.")
    first_of: dict[str, Input] = {}
    for model in models if Part.MODEL in sent else ():
        _screen_model(model)
        if (first := first_of.setdefault(model.sha256, model)) is not model:
            raise InputError(f"{model.name} is the same model as {first.name}: name each model once")
    project = _project(order)
    for mapping in mappings:
        validate(MappingFile, settings_table(mapping), mapping.name)
    forces = order.one(Part.FORCES)
    if forces and forces.path.stat().st_size <= MB and not zipfile.is_zipfile(forces.path):
        with _named(forces):
            read_forces(forces.path, project.analysis.forces)
    previous = order.one(Part.PREVIOUS) if Part.PREVIOUS in sent else None
    if previous and _unpacked_size(previous) <= _LARGEST_BCF:
        read_previous(previous.path, previous.name)


def settings_table(given: Input) -> dict[str, Any]:
    if given.path.stat().st_size > LARGEST_SETTINGS:
        raise InputError(
            f"{given.name}: it holds more than {LARGEST_SETTINGS // MB} MB. Check that it is the right file."
        )
    with _named(given):
        return read_toml(given.path)


def foreign_files(project: Project, uploaded: list[str]) -> Iterator[tuple[tuple[str | int, ...], str]]:
    """Each key, whichever it is, that names a file which was not uploaded, and what to say of it."""
    for place, path in _paths(project.model_dump(), ()):
        if str(path) not in uploaded:
            key = ".".join(part for part in place if isinstance(part, str))
            yield (
                place,
                f"{key} names {str(path)[:100]!r}, and the service reads only files that are uploaded. "
                "Upload it as a mapping file, and give its name with no folder.",
            )


def _paths(value: Any, place: tuple[str | int, ...]) -> Iterator[tuple[tuple[str | int, ...], PurePath]]:
    if isinstance(value, PurePath):
        yield place, value
    elif isinstance(value, dict | list | tuple | set | frozenset):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _paths(inner, (*place, key))


def _project(order: Order) -> Project:
    given = order.one(Part.PROJECT)
    if not given:
        return Project()
    names = Counter(own.name.casefold() for own in (given, *order.of(Part.MAPPINGS)))
    if repeated := [name for name, count in names.items() if count > 1]:
        raise InputError(f"two of the TOML files are named {repeated[0]}. Rename one.")
    project = validate(Project, settings_table(given), given.name)
    for _, problem in foreign_files(project, [mapping.name for mapping in order.of(Part.MAPPINGS)]):
        raise InputError(problem)
    return project


@contextmanager
def _named(given: Input) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(str(error).replace(str(given.path), given.name)) from None


def _screen_model(model: Input) -> None:
    with model.path.open("rb") as stream:
        head = stream.read(_HEAD)
    is_all = len(head) < _HEAD
    if is_all and not head.strip():
        raise InputError(f"{model.name} is empty: export the model again")
    narrow = head.replace(b"\0", b"")
    try:
        if head.startswith(b"PK"):
            if not any(member.filename.lower().endswith(_MODEL_ENDINGS) for member in _members(model)):
                raise StepError("it is a damaged archive, or one with no IFC file")
            if is_all and _unpacked_size(model) < _HEAD:
                _screen_packed(model)
        elif _XML.match(narrow):
            if b"ifc" not in narrow.lower():
                raise StepError("it is XML, but not ifcXML")
            if is_all:
                _screen_packed(model)
        else:
            _screen_step(model.path, head, is_all)
    except StepError as error:
        raise InputError(f"{model.name} cannot be read: {error}; export the model again") from None


def _screen_packed(model: Input) -> None:
    """A zipped or XML model that is small enough to read here."""
    try:
        with _named(model):
            StepFile(load(model.path)[0])
    except (InputError, StepError):
        raise
    except Exception:
        # Such as a breach of the schema, which the worker's reader puts into words.
        return


def _screen_step(path: Path, head: bytes, is_all: bool) -> None:
    try:
        StepFile(head)
    except StepError as error:
        # Of course the head of a longer file is cut short.
        if is_all or str(error).startswith("it is not"):
            raise
        if not _has_trailer(path):
            raise StepError("it is truncated (it does not end with END-ISO-10303-21)") from None


def _has_trailer(path: Path) -> bool:
    """Backwards, since a signature or padding may follow it."""
    with path.open("rb") as stream:
        for start in reversed(range(0, path.stat().st_size, _HEAD)):
            stream.seek(start)
            if _TRAILER in stream.read(_HEAD + 2 * len(_TRAILER)).replace(b"\0", b"").upper():
                return True
    return False


def _unpacked_size(given: Input) -> int:
    return sum(member.file_size for member in _members(given))


def _members(given: Input) -> list[zipfile.ZipInfo]:
    try:
        with zipfile.ZipFile(given.path) as archive:
            return archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        return []
