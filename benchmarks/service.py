"""A second check of one model in the service, after only the project file changed."""

import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

import httpx

from benchmarks.bench import PROJECT, ROOT, SAMPLES, Bench
from benchmarks.rows import BenchmarkError, Row, Target, duration

_POLL_S, _PATIENCE_S = 0.05, 600


@contextmanager
def _serving(bench: Bench) -> Iterator[httpx.Client]:
    """A new server on loopback with an empty data folder, which has therefore seen no model."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    data = tempfile.mkdtemp(dir=bench.folder)
    command = [sys.executable, "-m", "ifc_check", "serve", "--port", str(port), "--data", data]
    environment = bench.environment | {"IFC_CHECK_TOKEN": ""}
    with (
        tempfile.TemporaryFile("w+") as log,
        subprocess.Popen(command, cwd=ROOT, env=environment, stdout=log, stderr=log) as server,
        httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=_PATIENCE_S, trust_env=False) as client,
    ):
        try:
            deadline = time.monotonic() + _PATIENCE_S
            while not _answers(client):
                if server.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise BenchmarkError(f"the service did not start: {log.read()}")
                time.sleep(_POLL_S)
            yield client
        finally:
            server.terminate()


def _answers(client: httpx.Client) -> bool:
    with suppress(httpx.ConnectError):
        return client.get("/healthz").is_success
    return False


def _check(client: httpx.Client, model: Path, project: str) -> tuple[float, object]:
    """The time from the start of the upload until it is done, and the checks."""
    files = {"model": (model.name, model.read_bytes()), "project": ("project.toml", project.encode())}
    start = time.perf_counter()
    job = "/v1/checks/" + client.post("/v1/checks", files=files).raise_for_status().json()["id"]
    while (state := client.get(job).raise_for_status().json())["state"] in ("queued", "running"):
        time.sleep(_POLL_S)
    seconds = time.perf_counter() - start
    if state["state"] != "done":
        raise BenchmarkError(f"the service could not check {model.name}: {state}")
    return seconds, client.get(f"{job}/files/results.json").raise_for_status().json()["checks"]


def _first_and_second(bench: Bench) -> tuple[float, float]:
    project = PROJECT.read_text()
    with _serving(bench) as client:
        # So that the first check is not charged for the server's own start.
        _check(client, SAMPLES / "sound_bridge.ifc", project)
        first, before = _check(client, bench.viaduct(5), project)
        second, after = _check(
            client, bench.viaduct(5), project.replace("[deck]", "[deck]\npavement_mm = 100")
        )
    if before == after:
        raise BenchmarkError("a thicker pavement changed no check")
    return first, second


def second_check(bench: Bench) -> Iterator[Row]:
    first, second = map(median, zip(*(_first_and_second(bench) for _ in range(bench.runs)), strict=True))
    yield Row(
        "Service, five spans again with another pavement",
        duration(second),
        "the first check",
        duration(first),
        f"{second / first:.2f} of its time",
        Target("at most half", second <= first / 2),
    )
