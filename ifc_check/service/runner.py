"""Runs the queued jobs in worker processes, within the limits."""

import logging
import signal
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path

from ifc_check.service import disk, model_cache, processes
from ifc_check.service.jobs import Job
from ifc_check.service.options import MB, Options
from ifc_check.service.store import Store
from ifc_check.service.worker import Done, Failed, internal_error, work

_POLL_SECONDS = 0.03
_MEMORY_POLL_SECONDS = 0.25
_PAUSE_AFTER_ERROR_SECONDS = 2
_log = logging.getLogger(__name__)


@dataclass
class _Run:
    job: Job
    process: BaseProcess
    pid: int
    messages: Connection
    scratch: Path
    started: float = field(default_factory=time.monotonic)
    measured: float = 0.0
    progress: str | None = None

    def end(self) -> None:
        if self.process.is_alive():
            self.process.kill()
        processes.end_family(self.pid)
        self.process.join()
        self.messages.close()


class Runner:
    def __init__(self, store: Store, options: Options) -> None:
        self._store = store
        self._options = options
        self._context = processes.worker_context()
        self._runs: dict[str, _Run] = {}
        self._lock = threading.Lock()
        self._wake = threading.Event()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._supervise, name="runner", daemon=True)

    def start(self) -> None:
        processes.warm_up(self._context)
        self._tidy_cache()
        self._thread.start()

    def close(self) -> None:
        """What is running goes back to the queue, for the next server."""
        self._closing.set()
        self.wake()
        self._thread.join()
        with self._lock:
            for run in list(self._runs.values()):
                self._drop(run)
                self._store.queue_again(run.job, crashed=False)

    def wake(self) -> None:
        self._wake.set()

    def progress(self, job: Job) -> str | None:
        run = self._runs.get(job.id)
        return run.progress if run else None

    def delete(self, job: Job) -> None:
        with self._lock:
            if run := self._runs.get(job.id):
                self._drop(run)
            self._store.delete(job)
            self._tidy_cache()
        self.wake()

    def _supervise(self) -> None:
        while not self._closing.is_set():
            try:
                with self._lock:
                    for run in list(self._runs.values()):
                        self._watch(run)
                    if len(self._runs) < self._options.workers and (job := self._store.next_queued()):
                        self._launch(job)
                        continue
            except Exception:
                # Such as a full disk. The jobs wait, and go on when it is mended.
                _log.exception("The queue is held up")
                self._closing.wait(_PAUSE_AFTER_ERROR_SECONDS)
                continue
            self._wake.wait(_POLL_SECONDS if self._runs else None)
            self._wake.clear()

    def _launch(self, job: Job) -> None:
        scratch = self._store.new_scratch()
        messages, workers_end = self._context.Pipe(duplex=False)
        process = self._context.Process(
            target=work, args=(job.order, scratch, self._store.cache, workers_end)
        )
        self._store.start(job)
        try:
            with workers_end:
                process.start()
        except (OSError, EOFError) as error:
            _log.exception("A worker could not start")
            messages.close()
            disk.remove(scratch)
            self._crashed(job, type(error).__name__)
        else:
            self._runs[job.id] = _Run(job, process, process.pid, messages, scratch)

    def _watch(self, run: _Run) -> None:
        try:
            outcome = _outcome(run) or self._broken_limit(run)
        except (EOFError, OSError):
            run.process.join(1)
            self._crashed(run.job, _cause_of_death(run.process.exitcode))
        else:
            if not outcome:
                return
            self._record(run.job, outcome)
        self._drop(run)
        self._tidy_cache()

    def _broken_limit(self, run: _Run) -> Failed | None:
        now, seconds, megabytes = time.monotonic(), self._options.max_seconds, self._options.max_memory_mb
        if now - run.started > seconds:
            return Failed(
                f"the check took more than {seconds} s. Start the server with a higher --max-seconds."
            )
        if now - run.measured > _MEMORY_POLL_SECONDS:
            run.measured = now
            if processes.family_memory(run.pid) > megabytes * MB:
                return Failed(
                    f"the check needed more than {megabytes} MB of memory. "
                    "Start the server with a higher --max-memory-mb."
                )
        return None

    def _record(self, job: Job, outcome: Done | Failed) -> None:
        if isinstance(outcome, Failed):
            self._store.fail(job, outcome.error)
            return
        try:
            self._store.finish(job, outcome.folder, outcome.names, outcome.verdict)
        except OSError as error:
            _log.exception("The results could not be kept")
            self._store.fail(job, internal_error(error))

    def _crashed(self, job: Job, cause: str) -> None:
        """The first death may be no fault of the job's."""
        if job.crashes:
            self._store.fail(
                job,
                f"the worker process died twice on this check ({cause}). Please report it with the model.",
            )
        else:
            self._store.queue_again(job, crashed=True)

    def _drop(self, run: _Run) -> None:
        run.end()
        del self._runs[run.job.id]
        disk.remove(run.scratch)

    def _tidy_cache(self) -> None:
        model_cache.trim(self._store.cache, self._options.max_cache_mb * MB, self._store.digests())
        if not self._runs:
            model_cache.sweep(self._store.cache)


def _outcome(run: _Run) -> Done | Failed | None:
    """Raises `EOFError` if the worker has died without one."""
    while run.messages.poll():
        message = run.messages.recv()
        if not isinstance(message, str):
            return message
        run.progress = message
    return None


def _cause_of_death(status: int | None) -> str:
    with suppress(ValueError):
        if status and status < 0:
            return signal.Signals(-status).name
    return str(status)
