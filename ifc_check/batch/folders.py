"""Each bridge's folder: whose it is, and whether its outputs still stand."""

import os
import re
import sqlite3
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Literal
from urllib.parse import quote, unquote

from pydantic import ValidationError

from ifc_check.batch.jobs import Outcome, digest
from ifc_check.batch.models import location
from ifc_check.batch.rows import Row
from ifc_check.errors import InputError
from ifc_check.result import Record
from ifc_check.writing.files import write_all

SUMMARY, INDEX, ISSUES = "summary.csv", "index.html", "issues.bcf"
_STAMP, _LOCK, _RESULTS = ".batch.json", ".batch.lock", "results.json"
_USUAL = (_RESULTS, "report.html", "checks.xlsx", "junit.xml", "forces.csv")
# What some file system refuses, or drops, or hides.
_UNSAFE = re.compile(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]|^\.|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


class _Stamp(Record):
    format: Literal[1] = 1
    model: str
    """Relative to the batch's folder, so that the two can be moved together."""
    fingerprint: str = ""
    results_sha256: str = ""
    outputs: list[str] = []
    row: Row | None = None


@dataclass(frozen=True)
class Folder:
    path: Path
    model: Path

    def standing_row(self, fingerprint: str) -> Row | None:
        """The last run's row, if that had the same input and its outputs are still there."""
        stamp = _read_stamp(self.path)
        if not stamp or (stamp.fingerprint, stamp.model) != (
            fingerprint,
            _owner(self.model, self.path.parent),
        ):
            return None
        if not all((self.path / name).is_file() for name in (_RESULTS, *stamp.outputs)):
            return None
        return stamp.row if digest((self.path / _RESULTS).read_bytes()) == stamp.results_sha256 else None

    def clear(self) -> None:
        """Removes every verdict. The issues stay, for people's comments."""
        stamp = _read_stamp(self.path)
        names = {*_USUAL, f"{self.model.stem}.checked.ifc", *(stamp.outputs if stamp else ())} - {ISSUES}
        stuck = []
        for path in sorted(self.path.iterdir()) if self.path.is_dir() else ():
            try:
                if path.name in names:
                    path.unlink()
            except OSError:
                stuck.append(path)
        if stuck:
            raise InputError(
                f"{stuck[0]} is out of date and cannot be removed. Close any program that has it open."
            )
        write_all(self.path, {_STAMP: self._stamp()})

    def store(self, outcome: Outcome, fingerprint: str) -> None:
        stamp = self._stamp(
            fingerprint=fingerprint if outcome.is_lasting else "",
            results_sha256=digest(outcome.files[_RESULTS]),
            outputs=list(outcome.files),
            row=outcome.row,
        )
        write_all(self.path, outcome.files | {_STAMP: stamp})

    def _stamp(self, **fields: object) -> bytes:
        stamp = _Stamp.model_validate({"model": _owner(self.model, self.path.parent), **fields})
        return stamp.model_dump_json(indent=1).encode()


@contextmanager
def claimed(out: Path) -> Iterator[None]:
    """Two batches at once would give one folder to two bridges, and show one's verdict as the other's."""
    with ExitStack() as held:
        try:
            out.mkdir(parents=True, exist_ok=True)
            # SQLite's lock works on every system, and ends with the process that holds it.
            lock = held.enter_context(closing(sqlite3.connect(out.resolve() / _LOCK, timeout=0)))
            lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except (OSError, sqlite3.Error) as error:
            # Some shares have no locks. A folder that cannot be written is reported when it first is.
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
                raise InputError(
                    f"another batch is writing into {out}. Wait for it, or give --out another folder."
                ) from None
        yield


def folders_for(models: Sequence[Path], out: Path) -> list[Folder]:
    """A model keeps the folder that it has, and none is given a folder of another model that still exists."""
    taken = {_key(SUMMARY), _key(INDEX)}
    owned: dict[str, str] = {}
    free = {}
    for path in sorted(out.iterdir()) if out.is_dir() else ():
        is_folder = path.is_dir() and not path.is_symlink()
        stamp = _read_stamp(path) if is_folder else None
        if stamp:
            owned.setdefault(stamp.model, path.name)
        if not is_folder or (
            stamp and os.path.lexists(out.resolve() / unquote(stamp.model, errors="surrogateescape"))
        ):
            taken.add(_key(path.name))
        else:
            free[_key(path.name)] = path.name
    names = {model: owned[owner] for model in models if (owner := _owner(model, out)) in owned}
    taken |= set(map(_key, names.values()))
    # Every model has the chance of its own stem before any is numbered.
    for is_numbering in (False, True):
        for model in sorted(set(models) - names.keys()):
            choices = _numbered(_stem(model)) if is_numbering else [_stem(model)]
            if name := next((name for name in choices if _key(name) not in taken), None):
                names[model] = free.get(_key(name), name)
                taken.add(_key(name))
    return [Folder(out / names[model], model) for model in models]


def _stem(model: Path) -> str:
    stem = _UNSAFE.sub("_", model.stem) or "_"
    return f"_{stem}" if _DEVICE.match(stem) else stem


def _numbered(stem: str) -> Iterator[str]:
    return (f"{stem}-{number}" for number in count(2))


def _key(name: str) -> str:
    """The outputs may be copied to a system that ignores case, or that decomposes Hangul."""
    return unicodedata.normalize("NFC", name).casefold()


def _owner(model: Path, out: Path) -> str:
    try:
        path = Path(os.path.relpath(location(model), out.resolve()))
    except ValueError:  # On another drive.
        path = location(model)
    return quote(path.as_posix(), errors="surrogateescape")


def _read_stamp(folder: Path) -> _Stamp | None:
    try:
        return _Stamp.model_validate_json((folder / _STAMP).read_bytes())
    except (OSError, ValidationError):
        return None
