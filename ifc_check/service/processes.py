"""A worker and the processes that it starts are measured and ended as one."""

import multiprocessing
import os
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

import psutil

from ifc_check.service.options import TOKEN_VARIABLE

_ONE_THREAD = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
# The command's script is run again in each worker, and imports the first of these.
_PRELOADED = ["ifc_check.cli.app", "ifc_check.service.preload"]


def worker_context() -> Any:
    """Forks workers from a process that has everything loaded, where the system can."""
    os.environ.pop(TOKEN_VARIABLE, None)
    os.environ.update(dict.fromkeys(_ONE_THREAD, "1"))
    # A worker is to import what this process does, and nothing from its current folder, which holds uploads.
    os.environ.update(PYTHONSAFEPATH="1", PYTHONPATH=os.pathsep.join(map(os.path.abspath, sys.path)))
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOADED)
    return context


def warm_up(context: Any) -> None:
    """Starts the fork server, which then loads while the first model is being uploaded."""
    if context.get_start_method() == "forkserver":
        from multiprocessing import forkserver

        forkserver.ensure_running()


def become_worker() -> None:
    """From here on, this process and its children end when the server does, however that ends."""
    if sys.platform != "win32":
        os.setsid()
    # If the machine runs out of memory, Linux is to end a worker and not the server.
    with suppress(OSError), Path("/proc/self/oom_score_adj").open("r+") as score:
        score.write("500")
    if server := multiprocessing.parent_process():
        threading.Thread(target=_end_after, args=(server,), daemon=True).start()


def _end_after(server: BaseProcess) -> None:
    server.join()
    end_family(os.getpid())


def end_family(pid: int) -> None:
    if sys.platform == "win32":
        for process in reversed(_family(pid)):
            with suppress(psutil.Error):
                process.kill()
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


def family_memory(pid: int) -> int:
    """Resident bytes. A limit on address space would only make single rules or solids fail."""
    total = 0
    for process in _family(pid):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def _family(pid: int) -> list[psutil.Process]:
    try:
        worker = psutil.Process(pid)
        return [worker, *worker.children(recursive=True)]
    except psutil.Error:
        return []
