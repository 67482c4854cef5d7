"""One job, in a process of its own. It writes only to its scratch folder and the cache."""

import json
import os
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path

from ifc_check.errors import InputError
from ifc_check.result import Verdict
from ifc_check.service import disk, processes
from ifc_check.service.jobs import OVERVIEW, Input, Order, Part, output_file


@dataclass(frozen=True)
class Done:
    folder: Path
    names: list[str]
    verdict: Verdict


@dataclass(frozen=True)
class Failed:
    error: str


def work(order: Order, scratch: Path, cache: Path, server: Connection) -> None:
    """Sends lines of progress, and then `Done` or `Failed`."""
    processes.become_worker()
    outcome: Done | Failed
    try:
        outcome = _check(order, scratch, cache, server.send)
    except InputError as error:
        outcome = Failed(_without_folders(str(error), scratch, cache.parent))
    except Exception as error:
        traceback.print_exc()
        outcome = Failed(internal_error(error))
    server.send(outcome)


def internal_error(error: Exception) -> str:
    """Without the error's own text, which can hold the server's paths."""
    return f"internal error ({type(error).__name__}). The server's log has more; please report it."


def _check(order: Order, scratch: Path, cache: Path, progress: Callable[[str], None]) -> Done:
    # Here, so that the server can name this module without loading the product.
    from ifc_check.run import Request, check_into
    from ifc_check.service.overview import overview

    inputs, written, kept = (scratch / name for name in ("inputs", "written", "kept"))
    inputs.mkdir()
    kept.mkdir()
    # The checker calls a file by its path, so each gets its plain name for the length of the run.
    os.chdir(inputs)
    _linked(order.of(Part.MAPPINGS))
    project, forces, previous = (
        next(iter(_linked(order.of(part))), None) for part in (Part.PROJECT, Part.FORCES, Part.PREVIOUS)
    )
    models = _linked(order.of(Part.MODEL))
    request = Request(models, project, forces, previous, order.language, order.bcf_version)
    result, names = check_into(written, request, progress, cache)
    for number, name in enumerate(names, 1):
        (written / name).rename(kept / output_file(number))
    (kept / OVERVIEW).write_text(json.dumps(overview(result)), "utf-8")
    return Done(kept, names, result.status)


def _linked(inputs: list[Input]) -> list[Path]:
    paths = []
    for given in inputs:
        path = Path(given.name)
        if path.exists():
            # No plain name starts with a dot.
            path = f".{given.path.name}" / path
            path.parent.mkdir()
        disk.share(given.path, path)
        paths.append(path)
    return paths


def _without_folders(message: str, scratch: Path, data: Path) -> str:
    for folder in (scratch / "inputs", scratch / "written", scratch, data):
        message = message.replace(f"{folder}{os.sep}", "").replace(str(folder), ".")
    return " ".join(message.split())
