"""Checks in other processes, so that a crash, a kill or a hang costs one bridge.

They are plain subprocesses, which a daemonic process such as a dask worker may start too.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from ifc_check.batch.jobs import Job, Outcome
from ifc_check.batch.rows import error_row

_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


class _Process:
    def __init__(self) -> None:
        self._scratch = tempfile.mkdtemp(prefix="ifc-check-")
        self._timed_out = False
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "ifc_check.batch.worker", self._scratch],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("IFC_CHECK_DEBUG") else subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            start_new_session=True,
        )

    @property
    def is_usable(self) -> bool:
        return not self._timed_out and self._child.poll() is None

    def check(self, job: Job) -> Outcome:
        assert self._child.stdin and self._child.stdout
        limit = threading.Timer(min(job.timeout_s, threading.TIMEOUT_MAX), self._time_out)
        limit.daemon = True
        limit.start()
        try:
            pickle.dump(job, self._child.stdin)
            self._child.stdin.flush()
            return pickle.load(self._child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.kill()
            status = self._child.wait()
        finally:
            limit.cancel()
        if self._timed_out:
            return Outcome(
                error_row(f"the check took more than {job.timeout_s:g} s. Allow more with --timeout.")
            )
        problem = (
            f"the check crashed or was killed (status {status}). "
            "If memory ran short, use fewer --jobs; otherwise check this bridge on its own."
        )
        return Outcome(error_row(problem))

    def _time_out(self) -> None:
        self._timed_out = True
        self.kill()

    def kill(self) -> None:
        """With any process that it has started."""
        if self._child.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                if sys.platform == "win32":
                    self._child.kill()
                else:
                    os.killpg(self._child.pid, signal.SIGKILL)

    def close(self) -> None:
        with suppress(OSError), self._child:
            self.kill()
        shutil.rmtree(self._scratch, ignore_errors=True)


def check_alone(job: Job) -> Outcome:
    """What a cluster's worker runs. It leaves no process behind."""
    process = _Process()
    try:
        return process.check(job)
    finally:
        process.close()


class Cores:
    """A process for each thread. It is kept for the next bridge, which saves loading the libraries again."""

    def __init__(self, jobs: int | None) -> None:
        usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._size = jobs or usable or 1
        self._threads = ThreadPoolExecutor(self._size)
        self._processes: dict[int, _Process] = {}
        self._lock = threading.Lock()
        self._closed = False

    def capacity(self) -> int:
        return self._size

    def submit(self, job: Job) -> Future[Outcome]:
        return self._threads.submit(self._check, job)

    def _check(self, job: Job) -> Outcome:
        thread = threading.get_ident()
        with self._lock:
            if self._closed:
                raise InterruptedError
            if thread in self._processes and not self._processes[thread].is_usable:
                self._processes.pop(thread).close()
            if thread not in self._processes:
                self._processes[thread] = _Process()
        return self._processes[thread].check(job)

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for process in self._processes.values():
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            process.close()
