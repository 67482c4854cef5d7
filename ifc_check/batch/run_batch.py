"""A batch from its paths to its summary. Only this process writes into the batch's folder."""

import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing, suppress
from pathlib import Path

from ifc_check.batch.cluster import Cluster
from ifc_check.batch.folders import INDEX, ISSUES, SUMMARY, Folder, claimed, folders_for
from ifc_check.batch.jobs import Job, Options, Outcome, installation, job_for
from ifc_check.batch.models import find_models, project_beside
from ifc_check.batch.processes import Cores
from ifc_check.batch.rows import Row, error_row
from ifc_check.batch.summary import index_html, summary_csv
from ifc_check.bridge.project import read_project
from ifc_check.errors import InputError
from ifc_check.language import translator
from ifc_check.writing.files import write_all
from ifc_check.writing.junit import junit_error

Progress = Callable[[Folder, Row, int, int], None]
"""A bridge that is done, how many are, and how many there are to check."""

_REFRESH_S = 2.0


def run_batch(
    paths: Sequence[Path],
    out: Path,
    options: Options,
    progress: Progress,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> tuple[dict[Folder, Row], int]:
    """Each bridge's row, and how many of them stood from the last run."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give a folder to --out.")
    if options.project:
        read_project(options.project)
    models = find_models(paths)
    with closing(Cores(jobs) if scheduler is None else Cluster(scheduler, jobs)) as workers, claimed(out):
        batch = _Batch(folders_for(models, out), out, options)
        try:
            stale = batch.plan()
            batch.publish()
            batch.check(stale, workers, progress)
        finally:
            batch.publish()
    return batch.rows, len(batch.rows) - len(stale)


class _Batch:
    def __init__(self, folders: Sequence[Folder], out: Path, options: Options) -> None:
        self.rows = dict.fromkeys(folders, Row(status="waiting"))
        self._out, self._options = out, options
        self._installation = installation()
        self._published = 0.0

    def plan(self) -> list[Folder]:
        """The bridges to check. Their verdicts go at once, so that an interrupt leaves none that is stale."""
        stale = []
        for folder in self.rows:
            # Whatever is wrong with a bridge is met again, and reported, when its turn comes.
            with suppress(InputError, OSError):
                if not self._options.force and (row := folder.standing_row(self._job(folder).fingerprint)):
                    self.rows[folder] = row
                    continue
            stale.append(folder)
            with suppress(InputError, OSError):
                self._withdraw(folder, "the batch has not checked this bridge yet")
        return stale

    def check(self, stale: Sequence[Folder], workers: Cores | Cluster, progress: Progress) -> None:
        waiting = deque(stale)
        running: dict[Future[Outcome], tuple[Folder, Job]] = {}

        def finish(folder: Folder, row: Row) -> None:
            self.rows[folder] = row
            if row.status == "error":
                with suppress(InputError, OSError):
                    self._withdraw(folder, row.message)
            progress(folder, row, len(stale) - len(waiting) - len(running), len(stale))

        while waiting or running:
            capacity = workers.capacity()
            while waiting and len(running) < capacity:
                folder = waiting.popleft()
                try:
                    job = self._job(folder)
                except (InputError, OSError) as error:
                    finish(folder, error_row(error))
                else:
                    running[workers.submit(job)] = folder, job
            done, _ = wait(running, _REFRESH_S, FIRST_COMPLETED)
            for future in done:
                folder, job = running.pop(future)
                finish(folder, _stored(folder, job, future))
            if done and time.monotonic() - self._published > _REFRESH_S:
                # Someone may have the summary open for now. Only the last writing must succeed.
                with suppress(InputError):
                    self.publish()

    def publish(self) -> None:
        language = self._options.language
        files = {SUMMARY: summary_csv(self.rows, language), INDEX: index_html(self.rows, language)}
        write_all(self._out, files)
        self._published = time.monotonic()

    def _job(self, folder: Folder) -> Job:
        project = project_beside(folder.model) or self._options.project
        return job_for(folder.model, project, folder.path / ISSUES, self._options, self._installation)

    def _withdraw(self, folder: Folder, why: str) -> None:
        folder.clear()
        report = junit_error(folder.model.name, translator(self._options.language)(why))
        write_all(folder.path, {"junit.xml": report})


def _stored(folder: Folder, job: Job, future: Future[Outcome]) -> Row:
    try:
        outcome = future.result()
    except Exception as error:
        return error_row(
            f"no worker could run the check ({type(error).__name__}: {error}). "
            "See that each has ifc-check and enough memory, and run the batch again."
        )
    if outcome.row.status == "error":
        return outcome.row
    issues = folder.path / ISSUES
    try:
        if issues.exists() and issues.read_bytes() != (job.previous and job.previous.content):
            raise InputError(f"{issues} was changed during the check, and is kept. Run the batch again.")
        folder.store(outcome, job.fingerprint)
    except (InputError, OSError) as error:
        return error_row(error)
    return outcome.row
