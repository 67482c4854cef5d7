"""Getting more from the interpreter: fewer collections, and a second core."""

import gc
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

T = TypeVar("T")
# Allocations between collections. A check makes millions of objects that it keeps, and few cycles.
RARE_COLLECTIONS = 200_000


@contextmanager
def rare_collections() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(max(RARE_COLLECTIONS, usual[0]) if usual[0] else 0)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def meanwhile(work: Callable[[], T], may_fork: bool) -> Iterator[Callable[[], T]]:
    """Gives a function that returns what `work` does, which a second process may have found by then.

    `work` must change nothing. If that process fails in any way, the work is done here, and raises here.
    """
    if not (may_fork and sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1):
        yield work
        return
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:
        child = None
    if child == 0:
        try:
            os.close(reading)
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(work(), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as answers:

        def answer() -> T:
            with suppress(EOFError, pickle.UnpicklingError):
                return pickle.load(answers)
            return work()

        try:
            yield answer
        finally:
            if child:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)
