"""Runs as a process of its own: checks each job that arrives on standard input."""

import os
import pickle
import queue
import shutil
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from ifc_check.batch.jobs import File, Job, Outcome, installation
from ifc_check.batch.rows import error_row, result_row
from ifc_check.errors import InputError


def outcome_of(job: Job, scratch: Path) -> Outcome:
    from ifc_check.rules.waivers import is_broken
    from ifc_check.run import Request, check_into

    origins: dict[str, str] = {}

    def staged(file: File, *folders: str) -> Path:
        path = scratch.joinpath(*folders, file.name)
        path.parent.mkdir(parents=True)
        path.write_bytes(file.content)
        origins[f"{path.parent}{os.sep}"] = "" if file.folder == "." else f"{file.folder}{os.sep}"
        return path

    try:
        if (own := installation()) != job.installation:
            raise InputError(
                f"the worker has {own}, and the batch {job.installation}. Install the same on both."
            )
        model = staged(job.model, "model")
        os.utime(model, (job.modified, job.modified))
        # Deep enough for mappings that lie above the project file.
        depth = max((Path(name).parts.count("..") for name in job.mappings), default=0)
        project = staged(job.project, "project", *["_"] * depth) if job.project else None
        if project:
            _place_mappings(job.mappings, project.parent)
        previous = staged(job.previous, "previous") if job.previous else None
        request = Request([model], project, None, previous, job.language, job.bcf_version)
        result, names = check_into(scratch / "out", request)
        files = {name: (scratch / "out" / name).read_bytes() for name in names}
        return Outcome(result_row(result), files, is_lasting=not any(map(is_broken, result.checks)))
    except InputError as error:
        problem = str(error)
    except Exception as error:
        problem = f"internal error ({type(error).__name__}: {error}). Please report it with the input."
    for copy, origin in origins.items():
        problem = problem.replace(copy, origin)
    return Outcome(error_row(problem))


def _place_mappings(mappings: dict[str, bytes], folder: Path) -> None:
    """The project file is left as it is, since the result records its hash."""
    for name, content in mappings.items():
        path = folder / name
        if not Path(name).anchor:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        elif not path.is_file() or path.read_bytes() != content:
            raise InputError(f"the worker does not have {name}. Give its path relative to the project file.")


def _receive(jobs: "queue.SimpleQueue[Job]", scratch: Path) -> None:
    """The input ends when the batch does, even by a kill, and the work in hand ends with it."""
    try:
        with suppress(EOFError, pickle.UnpicklingError), os.fdopen(os.dup(0), "rb") as stream:
            while True:
                jobs.put(pickle.load(stream))
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(0)


def serve(scratch: Path) -> None:
    jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()
    threading.Thread(target=_receive, args=(jobs, scratch), daemon=True).start()
    # A library or a plug-in may print, so answers go by a copy of standard output.
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)
        while True:
            job = jobs.get()
            with tempfile.TemporaryDirectory(dir=scratch) as folder:
                outcome = outcome_of(job, Path(folder))
            pickle.dump(outcome, answers)
            answers.flush()


if __name__ == "__main__":
    serve(Path(sys.argv[1]))
