"""From the files that were given to a recognised bridge, by way of the cache where there is one."""

import hashlib
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.force_table import ForceTable, read_forces
from ifc_check.bridge.mappings import BUILT_IN
from ifc_check.bridge.project import Project, read_project
from ifc_check.bridge.project.model import LENGTH_UNITS_MM
from ifc_check.bridge.settings import validate
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.errors import InputError
from ifc_check.extensions.loading import Plugins, load_plugins
from ifc_check.reading.elements import Model
from ifc_check.reading.reader import read_models
from ifc_check.recognition.recognise import recognise
from ifc_check.result import InputFile
from ifc_check.rules.waivers import require_known_rules
from ifc_check.store import Store

FilePath = str | os.PathLike[str]
Progress = Callable[[str], None]


@dataclass(frozen=True)
class Inspection:
    """A bridge as recognised, before any rule has run."""

    model: Model
    project: Project
    bridge: Bridge
    forces: ForceTable | None = None
    input_files: tuple[InputFile, ...] = ()
    plugins: Plugins = field(default_factory=Plugins)
    store: Store = field(default_factory=Store)

    @property
    def bridges(self) -> tuple[Bridge, ...]:
        return (self.bridge, *self.bridge.neighbours)


def silent(message: str) -> None:
    pass


def inspect(
    models: FilePath | Iterable[FilePath],
    project: FilePath | Mapping[str, Any] | None = None,
    progress: Progress = silent,
    forces: FilePath | None = None,
    cache: Path | None = None,
) -> Inspection:
    paths = [Path(models)] if isinstance(models, str | os.PathLike) else [Path(path) for path in models]
    if not paths:
        raise InputError("no model was given. Name at least one IFC file.")
    if project is None or isinstance(project, Mapping):
        settings = validate(Project, dict(project or {}), "project")
    else:
        settings = read_project(Path(project))
    plugins = load_plugins(settings)
    # A plug-in that did not load may own the rule that is named, and the run is incomplete anyway.
    if not plugins.faults:
        require_known_rules(settings, plugins.rules)
    table = None if forces is None else read_forces(Path(forces), settings.analysis.forces)
    store = Store(cache, _digest(paths[0])) if cache else Store()
    model = _read(paths, settings.model.length_unit, progress, store)
    progress(f"Recognising {len(model.elements)} elements")
    bridge = _recognised(model, settings, plugins, store)
    if model.assumed_unit:
        unit_name = next(
            name for name, mm in LENGTH_UNITS_MM.items() if mm == model.assumed_unit.length_unit_mm
        )
        bridge.assumptions.append(
            Sourced(unit_name, Origin.ASSUMPTION, model.assumed_unit.why, "model.length_unit")
        )
    others = [("project", project), ("forces", forces), *(("mappings", m) for m in settings.model.mappings)]
    files = [_input_file(role, Path(path)) for role, path in others if isinstance(path, str | os.PathLike)]
    return Inspection(model, settings, bridge, table, tuple(files), plugins, store)


def _read(paths: list[Path], unit: str | None, progress: Progress, store: Store) -> Model:
    def read() -> Model:
        return read_models(paths, progress, length_unit_mm=LENGTH_UNITS_MM[unit] if unit else None)

    if store.folder is None:
        return read()
    model = store.recall(read, key=(unit, [(path.name, _digest(path)) for path in paths]), keep=_read_whole)
    return replace(
        model, files=tuple(replace(f, path=path) for f, path in zip(model.files, paths, strict=True))
    )


def _read_whole(model: Model) -> bool:
    """A solid that took too long on a busy machine may be read the next time."""
    return not any(element.problem for element in model.elements)


def _recognised(model: Model, project: Project, plugins: Plugins, store: Store) -> Bridge:
    # The plug-ins' mappings come first, so that the project's own have the last word.
    mappings = [*plugins.mappings, *project.model.mappings]
    # Recognition is given no other tables, so a change in those cannot alter it.
    tables = project.model_dump(include={"model", "roles", "materials", "supports"})
    given = Project().model_copy(update={name: getattr(project, name) for name in tables})
    given = given.model_copy(update={"model": given.model.model_copy(update={"mappings": mappings})})
    if store.folder is None or not _read_whole(model):
        return recognise(model, given)
    files = [(file.path.name, file.sha256) for file in model.files]
    words = [_digest(path) for path in (*sorted(BUILT_IN.glob("*.toml")), *mappings)]
    return store.recall(recognise, model, given, key=(files, tables, words))


def _digest(path: Path) -> str:
    """Empty for a file that cannot be read, which its own reader reports."""
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest()
    except OSError:
        return ""


def _input_file(role: Any, path: Path) -> InputFile:
    return InputFile(role=role, name=path.name, sha256=_digest(path))
