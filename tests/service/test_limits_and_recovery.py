import os
import subprocess
import sys
import threading
from contextlib import closing

import psutil
import pytest

from ifc_check.service import model_cache, processes
from ifc_check.service.jobs import Order
from ifc_check.service.store import MOST_INTERRUPTIONS, Store
from tests.served import empty_model, is_gone, wait_for

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it ends process groups")


@pytest.fixture
def endless(monkeypatch):
    """Checks never end, so a test cannot be too slow to catch one."""

    def check_into(folder, request, progress, cache):
        progress("Working")
        threading.Event().wait()

    monkeypatch.setattr("ifc_check.run.check_into", check_into)


def test_a_job_that_keeps_killing_the_server_is_given_up(tmp_path):
    with closing(Store(tmp_path)) as store:
        job = store.add(store.new_folder(), Order(()), max_queue=1)
        half_uploaded = store.new_folder()
        (users_own := tmp_path / "jobs" / "notes.txt").touch()
    for _ in range(MOST_INTERRUPTIONS):
        with closing(Store(tmp_path)) as store:
            store.start(store.next_queued())
    with closing(Store(tmp_path)) as store:
        assert store.next_queued() is None
        assert "the server died 8 times" in store.get(job.id).error
    assert (half_uploaded.exists(), users_own.exists()) == (False, True)


def test_a_workers_child_is_measured_and_ended_with_it():
    child = "import time; held = b'x' * (100 << 20); print(flush=True); time.sleep(240)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    with psutil.Popen(
        [sys.executable, "-c", parent], stdout=subprocess.PIPE, start_new_session=True
    ) as worker:
        worker.stdout.readline()
        (kernel,) = worker.children()
        together = processes.family_memory(worker.pid)
        processes.end_family(worker.pid)
    assert together > 100 << 20
    wait_for(lambda: is_gone(kernel))


def test_the_cache_keeps_the_newest_entries_that_fit(tmp_path):
    for age, digit in enumerate("abc"):
        (tmp_path / (digit * 64)).write_bytes(bytes(400))
        os.utime(tmp_path / (digit * 64), (1000 - age, 1000 - age))
    (tmp_path / f"{'d' * 64}-half.{'0' * 32}").touch()
    model_cache.sweep(tmp_path)
    model_cache.trim(tmp_path, 1000, used={digit * 64 for digit in "abcd"})
    assert sorted(path.name[0] for path in tmp_path.iterdir()) == ["a", "b"]


def test_a_job_whose_worker_dies_twice_ends_with_the_cause(inner, endless, monkeypatch):
    job = inner.submit(empty_model())
    for _ in range(2):
        worker = inner.busy_worker(job)
        worker.kill()
        wait_for(lambda worker=worker: is_gone(worker))
    assert "died twice on this check (SIGKILL)" in inner.ended(job)["error"]
    monkeypatch.undo()
    assert inner.ended(inner.submit(empty_model()))["state"] == "done"


def test_a_full_queue_refuses_and_deleting_stops_a_job_and_frees_its_place(start_inner, endless):
    with start_inner(max_queue=1) as server:
        running = server.submit(empty_model())
        worker = server.busy_worker(running)
        waiting = server.submit(empty_model())
        refused = server.post(empty_model())
        assert (refused.status_code, refused.headers["retry-after"]) == (429, "10")
        assert "the queue is full" in refused.json()["detail"]
        assert [server.state(job)["state"] for job in (running, waiting)] == ["running", "queued"]
        assert server.http.get(f"/v1/checks/{running}/files/results.json").status_code == 409
        for job in (waiting, running):
            assert server.http.delete(f"/v1/checks/{job}").status_code == 204
            assert server.http.get(f"/v1/checks/{job}").status_code == 404
        assert is_gone(worker)
        assert not server.stored()
        assert not any((server.data / "work").iterdir())
        server.busy_worker(server.submit(empty_model()))


def test_stopping_the_server_ends_its_worker_and_queues_the_job_again(start_inner, endless):
    with start_inner() as server:
        job = server.submit(empty_model())
        worker = server.busy_worker(job)
    assert is_gone(worker)
    assert not any((server.data / "work").iterdir())
    with closing(Store(server.data)) as store:
        assert store.get(job).state == "queued"


@pytest.mark.parametrize(
    ("limit", "cause"),
    [({"max_seconds": 1}, "took more than 1 s"), ({"max_memory_mb": 20}, "more than 20 MB of memory")],
)
def test_a_job_is_stopped_at_a_limit(start_inner, endless, limit, cause):
    before = set(psutil.Process().children())
    with start_inner(**limit) as server:
        assert cause in server.ended(server.submit(empty_model()))["error"]
        wait_for(lambda: set(psutil.Process().children()) <= before)
