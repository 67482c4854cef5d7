"""How things are timed: whole processes with their memory, and calls within this one."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

from benchmarks.rows import BenchmarkError, duration
from sample_models.viaduct import viaduct

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "sample_models"
PROJECT = SAMPLES / "viaduct.toml"
_MEMORY_SAMPLE_S = 0.05
_CALLS_FOR_S = 0.5


class Run(NamedTuple):
    seconds: float
    peak_bytes: float

    def __str__(self) -> str:
        return f"{duration(self.seconds)}, {self.peak_bytes / 1e6:.0f} MB"


class Bench:
    def __init__(self, folder: Path, runs: int) -> None:
        self.folder, self.runs = folder, runs
        self._timed: dict[tuple[str, ...], Run] = {}
        # pip compiles what it installs, but a checkout and some installers leave that to the first run.
        self.environment = {name: v for name, v in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
        self.environment.setdefault("PYTHONPYCACHEPREFIX", str(folder / "bytecode"))

    def viaduct(self, spans: int) -> Path:
        path = self.folder / f"viaduct{spans}.ifc"
        if not path.exists():
            path.write_bytes(viaduct(spans))
        return path

    def python(
        self, arguments: Sequence[object], warm_up: Sequence[object], statuses: Collection[int] = (0,)
    ) -> Run:
        """The median time and the highest peak of a new interpreter, after one untimed run of `warm_up`."""
        command = tuple(map(str, arguments))
        if command not in self._timed:
            self._run(tuple(map(str, warm_up)), statuses)
            seconds, peaks = zip(*(self._run(command, statuses) for _ in range(self.runs)), strict=True)
            self._timed[command] = Run(median(seconds), max(peaks))
        return self._timed[command]

    def _run(self, arguments: Sequence[str], statuses: Collection[int]) -> Run:
        start = time.perf_counter()
        with (
            subprocess.Popen(
                [sys.executable, *arguments],
                cwd=ROOT,
                env=self.environment,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                text=True,
            ) as process,
            ThreadPoolExecutor() as watcher,
        ):
            peak = watcher.submit(_peak_memory, process)
            errors = process.communicate()[1]
            seconds = time.perf_counter() - start
        if process.returncode not in statuses or "Traceback" in errors:
            raise BenchmarkError(f"python {' '.join(arguments)} ended with {process.returncode}: {errors}")
        return Run(seconds, peak.result())

    def call(self, work: Callable[[], object]) -> float:
        """The median time, of more runs where each is short."""
        times: list[float] = []
        while len(times) < self.runs or sum(times) < _CALLS_FOR_S:
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
        return median(times)


def _peak_memory(process: subprocess.Popen[str]) -> int:
    """Resident, summed over the process and all that it started."""
    peak = 0
    while process.returncode is None:
        with suppress(psutil.NoSuchProcess):
            parent = psutil.Process(process.pid)
            peak = max(peak, sum(each.memory_info().rss for each in (parent, *parent.children(True))))
        time.sleep(_MEMORY_SAMPLE_S)
    return peak
