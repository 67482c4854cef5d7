"""The functions that `import ifc_check` gives."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, Protocol, runtime_checkable

from ifc_check import pipeline
from ifc_check.errors import InputError
from ifc_check.language import Language
from ifc_check.pipeline import FilePath
from ifc_check.result import Result


@runtime_checkable
class OpenModel(Protocol):
    """An `ifcopenshell.file`."""

    def to_string(self) -> str: ...


Models = FilePath | OpenModel | Iterable[FilePath | OpenModel]


def check(
    models: Models, project: FilePath | Mapping[str, Any] | None = None, forces: FilePath | None = None
) -> Result:
    """Check one bridge, and write nothing.

    `models` is an IFC file's path or an open `ifcopenshell.file`, or several that are parts of one bridge.
    `project` is a project file, or its content as a dictionary. `forces` is a table of girder forces to use
    in place of the analysis. Raises `InputError` where the command would exit with status 2.
    """
    with _as_paths(models) as paths:
        return pipeline.check(paths, project, forces)


def check_and_write(
    models: Models,
    project: FilePath | Mapping[str, Any] | None = None,
    forces: FilePath | None = None,
    *,
    out: FilePath,
    lang: Literal["en", "ko"] = "en",
    bcf_version: Literal["2.1", "3.0"] = "2.1",
    previous: FilePath | None = None,
) -> Result:
    """As `check`, and write into the folder `out` all that the command does. The options are its own."""
    from ifc_check.run import Request, check_into

    for name, value, allowed in (("lang", lang, [*Language]), ("bcf_version", bcf_version, ["2.1", "3.0"])):
        if value not in allowed:
            raise InputError(f"{name} cannot be {value!r}. Give one of {', '.join(allowed)}.")
    with _as_paths(models) as paths:
        request = Request(
            models=paths,
            project=project if project is None or isinstance(project, Mapping) else Path(project),
            forces=None if forces is None else Path(forces),
            previous=None if previous is None else Path(previous),
            language=Language(lang),
            bcf_version=bcf_version,
        )
        return check_into(Path(out), request)[0]


@contextmanager
def _as_paths(models: Models) -> Iterator[list[Path]]:
    """An open model is read from a private copy, and so exactly as it would be once saved."""
    several = isinstance(models, Iterable) and not isinstance(models, str | bytes | OpenModel)
    paths, private = [], []
    with ExitStack() as folders:
        for model in models if several else [models]:  # type: ignore[union-attr]
            if isinstance(model, str | os.PathLike):
                paths.append(Path(model))
            elif isinstance(model, OpenModel) and hasattr(model, "header"):
                private.append(folders.enter_context(TemporaryDirectory(prefix="ifc-check-")))
                paths.append(_saved(model, Path(private[-1])))
            else:
                raise InputError(
                    f"a model cannot be given as {type(model).__name__}. Give a path or an ifcopenshell.file."
                )
        try:
            yield paths
        except InputError as error:
            for folder in private:
                error.args = (str(error).replace(folder + os.sep, ""),)
            raise


def _saved(model: Any, folder: Path) -> Path:
    """Named and dated as its header says, so that the same model gives the same outputs."""
    header = model.header.file_name
    stem = re.split(r"[/\\]", header.name or "")[-1].rsplit(".", 1)[0]
    plain = re.sub(r"[^\w .-]", "_", stem)[:60].strip(" .")
    path = folder / f"{plain or 'model'}.ifc"
    path.write_bytes(model.to_string().encode())
    with suppress(TypeError, ValueError, OverflowError, OSError):
        stamp = datetime.fromisoformat(header.time_stamp)
        seconds = stamp.replace(tzinfo=stamp.tzinfo or UTC).timestamp()
        os.utime(path, (seconds, seconds))
    return path
