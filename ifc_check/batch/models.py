"""Finds the models of a batch, and the project file of each."""

import os
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from ifc_check.errors import InputError

_MODELS = (".ifc", ".ifcxml", ".ifczip")
_PERHAPS = (".xml", ".stp", ".step", ".zip")
_HEAD = re.compile(rb"ifcXML|iso_10303_28|FILE_SCHEMA\s*\(\s*\(\s*'IFC", re.IGNORECASE)


def find_models(paths: Sequence[Path]) -> list[Path]:
    """Each once, in order. A file that is named is taken as it is, so that a missing one gets its row."""
    found: dict[Path, Path] = {}
    for path in paths:
        own = sorted(_in_folder(path)) if os.path.isdir(path) else [path]  # noqa: PTH112
        for model in own:
            if not model.name.lower().endswith(".checked.ifc"):
                found.setdefault(location(model), model)
    if not found:
        raise InputError(
            f"no model was found in {', '.join(map(str, paths))}. Name IFC files, or their folder."
        )
    return list(found.values())


def location(model: Path) -> Path:
    """However its folder is spelt. A link to a model is a bridge of its own, with its own project file."""
    return Path(os.path.realpath(model.parent)) / model.name


def project_beside(model: Path) -> Path | None:
    beside = (model.parent / f"{model.stem}{suffix}" for suffix in (".toml", ".TOML"))
    return next(filter(os.path.lexists, beside), None)


def _in_folder(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename} cannot be listed ({error.strerror}). Check its rights.")

    seen = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        real = os.path.realpath(parent)
        folders[:] = [] if real in seen else sorted(name for name in folders if not name.startswith("."))
        if real not in seen:
            # macOS leaves a ._ file beside each file that it copies to another system's disk.
            yield from filter(_is_model, (Path(parent, name) for name in names if not name.startswith("._")))
        seen.add(real)


def _is_model(path: Path) -> bool:
    """A file that may be a model and cannot be opened counts as one: it must not go unnoticed."""
    suffix = path.suffix.lower()
    if suffix not in _PERHAPS:
        return suffix in _MODELS
    try:
        if not path.is_file():
            return False
        if suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                names = [name.lower() for name in archive.namelist()]
            return any(name.endswith(_MODELS) and not name.endswith(".checked.ifc") for name in names)
        with path.open("rb") as stream:
            return bool(_HEAD.search(stream.read(1 << 14).replace(b"\0", b"")))
    except (OSError, zipfile.BadZipFile, ValueError, NotImplementedError):
        return True
