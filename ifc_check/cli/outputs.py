"""The files that the commands write. No input is ever replaced."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from pathlib import Path

from ifc_check.bridge.bridge import Bridge
from ifc_check.errors import InputError
from ifc_check.reading.elements import Model
from ifc_check.result import Result
from ifc_check.writing.bcf import bcf_archive
from ifc_check.writing.files import write_all
from ifc_check.writing.forces_csv import forces_csv
from ifc_check.writing.graphml import graphml
from ifc_check.writing.property_sets import checked_copy
from ifc_check.writing.results_json import results_json

_FORCES = "forces.csv"


def require_usable(folder: Path, models: Sequence[Path], forces: Path | None = None) -> None:
    """Before the work and not after it."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder to --out.")
    _require_no_input([folder / name for name in _checked_names(models)], models)
    if forces and forces.resolve() == (folder / _FORCES).resolve():
        raise InputError(
            f"{forces} would be replaced by the forces that are written. Give --out another folder."
        )


def write_outputs(folder: Path, result: Result, model: Model) -> list[str]:
    paths = [file.path for file in model.files]
    # The issues date from the model, so that the same input gives the same bytes.
    saved = datetime.fromtimestamp(int(max(path.stat().st_mtime for path in paths)), UTC)
    files = {"results.json": results_json(result), "issues.bcf": bcf_archive(result, saved)}
    files[_FORCES] = forces_csv(result)
    for index, name in enumerate(_checked_names(paths)):
        files[name] = checked_copy(model.files[index].step, result, index)
    write_all(folder, files)
    return list(files)


def write_graph(path: Path, bridge: Bridge, models: Sequence[Path]) -> None:
    write_file(path, graphml(bridge.topology.as_plain_graph()), models)


def write_file(path: Path, content: bytes, models: Sequence[Path]) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give a file name.")
    _require_no_input([path], models)
    write_all(path.parent, {path.name: content})


def _checked_names(models: Sequence[Path]) -> list[str]:
    """Models of one name from different folders are numbered."""
    names: list[str] = []
    for path in models:
        name, number = f"{path.stem}.checked.ifc", 1
        while name.casefold() in map(str.casefold, names):
            number += 1
            name = f"{path.stem}-{number}.checked.ifc"
        names.append(name)
    return names


def _require_no_input(targets: Iterable[Path], models: Sequence[Path]) -> None:
    inputs = {path.resolve() for path in models}
    for target in targets:
        if target.resolve() in inputs:
            raise InputError(f"{target} is one of the models, and would be replaced. Write somewhere else.")
