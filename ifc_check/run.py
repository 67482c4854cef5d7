"""A whole check, from files to files: what the command, the service and a batch all do."""

import gc
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import Any, Literal

from ifc_check import pipeline, records
from ifc_check.bridge.project.keys import project_keys
from ifc_check.errors import InputError
from ifc_check.extensions.formats import all_outputs
from ifc_check.language import Language, translator
from ifc_check.result import Result
from ifc_check.runtime import meanwhile, rare_collections
from ifc_check.scene import Scene
from ifc_check.writing.bcf import Archive, bcf_archive, read_previous
from ifc_check.writing.files import require_no_input, write_all
from ifc_check.writing.forces_csv import forces_csv
from ifc_check.writing.junit import junit_xml
from ifc_check.writing.property_sets import checked_copy
from ifc_check.writing.report import report_html
from ifc_check.writing.results_json import results_json
from ifc_check.writing.workbook import workbook

_FORCES = "forces.csv"
# From here on memory matters more than time: the analysis is freed before writing, and nothing is forked.
_MANY_CHECKS = 15_000


@dataclass(frozen=True)
class Request:
    models: Sequence[Path]
    project: Path | Mapping[str, Any] | None = None
    forces: Path | None = None
    previous: Path | None = None
    """The BCF file of the last run, with whatever people have added to it."""
    language: Language = Language.EN
    bcf_version: Literal["2.1", "3.0"] = "2.1"
    may_fork: bool = False
    """Whether the process is the run's own, so that it may start a copy of itself on a second core."""


@rare_collections()
def check_into(
    folder: Path, request: Request, progress: pipeline.Progress = pipeline.silent, cache: Path | None = None
) -> tuple[Result, list[str]]:
    """The result, and the names of the files that were written.

    `cache` is a folder of the caller's own, where work on a model is kept for the next check of it.
    """
    _require_usable(folder, request)
    previous = read_previous(request.previous) if request.previous else None
    inspection = pipeline.inspect(request.models, request.project, progress, request.forces, cache)
    result = pipeline.check_bridge(inspection, progress)
    if len(result.checks) >= _MANY_CHECKS:
        gc.collect()
    progress("Writing the results")
    others = (request.project, request.forces, request.previous, *inspection.project.model.mappings)
    result, files = all_outputs(
        result,
        lambda final: _outputs(final, inspection, request, previous),
        inspection.plugins,
        str(request.language),
        folder,
        inputs=[*request.models, *(path for path in others if isinstance(path, Path))],
    )
    write_all(folder, files)
    return result, list(files)


def _require_usable(folder: Path, request: Request) -> None:
    """Before the work and not after it."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder to --out.")
    require_no_input([folder / name for name in _checked_names(request.models)], request.models)
    if request.forces and request.forces.resolve() == (folder / _FORCES).resolve():
        raise InputError(
            f"{request.forces} would be replaced by the forces that are written. Give --out another folder."
        )


def _outputs(
    result: Result, inspection: pipeline.Inspection, request: Request, previous: Archive | None
) -> dict[str, bytes]:
    scene = records.scene_of(inspection.bridges)
    work = partial(report_html, result, scene, request.language, list(project_keys()))
    with meanwhile(work, request.may_fork and len(result.checks) < _MANY_CHECKS) as report:
        files = _data_files(result, scene, inspection, request, previous)
        return {"report.html": report(), **files}


def _data_files(
    result: Result, scene: Scene, inspection: pipeline.Inspection, request: Request, previous: Archive | None
) -> dict[str, bytes]:
    sources = inspection.model.files
    paths = [source.path for source in sources]
    # The issues date from the model, so that the same input gives the same bytes.
    saved = datetime.fromtimestamp(int(max(path.stat().st_mtime for path in paths)), UTC)
    keys = list(project_keys())

    files = {"results.json": results_json(result, request.language)}

    files["issues.bcf"] = bcf_archive(
        result, scene, saved, previous, request.bcf_version, request.language, keys
    )

    files[_FORCES] = forces_csv(result)
    files["checks.xlsx"] = workbook(result, translator(request.language))
    files["junit.xml"] = junit_xml(result, translator(request.language))

    for index, name in enumerate(_checked_names(paths)):
        files[name] = checked_copy(sources[index].step, result, index)
    return files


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
