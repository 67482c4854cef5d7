"""ifcopenshell's geometry kernel, kept in another process so that a crash or a hang costs one solid.

It is a plain subprocess, since multiprocessing would run the caller's script a second time.
"""

import os
import pickle
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np

from ifc_check.reading import limits
from ifc_check.reading.curves import CHORD_ANGLE, CHORD_GAP_MM
from ifc_check.reading.elements import Floats, Indices
from ifc_check.reading.limits import GeometryError

WORKER = Path(__file__).with_name("kernel_worker.py")


class Kernel:
    """Starts when it is first needed, and again after a crash."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def mesh(self, step: str) -> tuple[Floats, Indices]:
        """The vertices in mm and the triangles of the one proxy in a file."""
        started = time.monotonic()
        try:
            process = self._process = self._process or _started()
            assert process.stdin and process.stdout
            pickle.dump((limits.KERNEL_SECONDS, step, CHORD_GAP_MM / 1000, CHORD_ANGLE), process.stdin)
            process.stdin.flush()
            answer = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            hung = time.monotonic() - started >= limits.KERNEL_SECONDS
            raise GeometryError(f"the geometry kernel {'took too long' if hung else 'crashed'}") from None
        if isinstance(answer, str):
            raise GeometryError("the geometry kernel cannot build it")
        vertices, faces = answer
        return np.array(vertices).reshape(-1, 3) * 1000, np.array(faces, dtype=np.intp).reshape(-1, 3)

    def close(self) -> None:
        if self._process:
            with suppress(BrokenPipeError), self._process as process:
                process.kill()
            self._process = None


def _started() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", str(WORKER)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, map(str, sys.path)))},
    )
