import hashlib
import os
import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
import psutil
import pytest

from ifc_check.service import model_cache, processes
from ifc_check.service.jobs import Order
from ifc_check.service.store import MOST_INTERRUPTIONS, Store
from tests.served import Server, empty_model, is_gone, slow_model, wait_for

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="workers are found through the fork server")


def test_no_accepted_job_is_lost_when_the_server_is_killed(tmp_path):
    accepted, half_way = {}, threading.Event()

    def upload(number):
        model = empty_model().replace(b"Empty", b"No. %d" % number)

        def is_accepted():
            try:
                accepted[server.submit(model)] = hashlib.sha256(model).hexdigest()
            except httpx.TransportError:
                return False
            return True

        wait_for(is_accepted)
        if len(accepted) >= 25:
            half_way.set()

    with Server(tmp_path / "data", "--workers", "2") as server, ThreadPoolExecutor(8) as clients:
        # Its worker is sure to be at work when the server dies.
        slow = server.submit(slow_model())
        server.busy_worker(slow)
        uploads = clients.map(upload, range(50))
        assert half_way.wait(240)
        family = server.process.children(recursive=True)
        server.process.kill()
        server.process.wait()
        wait_for(lambda: all(map(is_gone, family)))
        server.start(port=httpx.URL(server.url).port)
        assert server.state(slow)["state"] in ("queued", "running", "done")
        server.http.delete(f"/v1/checks/{slow}")
        list(uploads)
        assert len(accepted) == 50
        for job, sha256 in accepted.items():
            assert server.ended(job)["state"] == "done"
            assert server.file(job, "results.json").json()["models"][0]["sha256"] == sha256

        stopped = server.submit(slow_model())
        worker = server.busy_worker(stopped)
        server.stop()
        assert is_gone(worker)
    assert not any((tmp_path / "data" / "work").iterdir())
    with closing(Store(tmp_path / "data")) as store:
        assert store.get(stopped).state == "queued"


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


def test_a_job_whose_worker_dies_twice_ends_with_the_cause(server):
    job = server.submit(slow_model())
    for _ in range(2):
        worker = server.busy_worker(job)
        worker.kill()
        wait_for(lambda worker=worker: is_gone(worker))
    assert "died twice on this check (SIGKILL)" in server.ended(job)["error"]
    assert server.ended(server.submit(empty_model()))["state"] == "done"


def test_a_full_queue_refuses_and_deleting_stops_a_job_and_frees_its_place(guarded):
    before = guarded.stored()
    running = guarded.submit(slow_model())
    worker = guarded.busy_worker(running)
    worker.suspend()
    assert "IFC_CHECK_TOKEN" not in worker.environ()
    assert worker.environ()["OPENBLAS_NUM_THREADS"] == "1"
    waiting = guarded.submit(empty_model())
    refused = guarded.post(empty_model())
    assert (refused.status_code, refused.headers["retry-after"]) == (429, "10")
    assert "the queue is full" in refused.json()["detail"]
    assert [guarded.state(job)["state"] for job in (running, waiting)] == ["running", "queued"]
    assert guarded.http.get(f"/v1/checks/{running}/files/results.json").status_code == 409
    for job in (waiting, running):
        assert guarded.http.delete(f"/v1/checks/{job}").status_code == 204
        assert guarded.http.get(f"/v1/checks/{job}").status_code == 404
    assert is_gone(worker)
    assert guarded.stored() <= before
    assert not any((guarded.data / "work").iterdir())
    assert guarded.ended(guarded.submit(empty_model()))["state"] == "done"


def test_a_job_is_stopped_at_the_time_limit(tmp_path):
    with Server(tmp_path / "data", "--max-seconds", "2") as server:
        job = server.submit(slow_model())
        worker = server.busy_worker(job)
        worker.suspend()
        assert "took more than 2 s" in server.ended(job)["error"]
        wait_for(lambda: is_gone(worker))


def test_a_job_is_stopped_at_the_memory_limit(tmp_path):
    with Server(tmp_path / "data", "--max-memory-mb", "20") as server:
        assert "more than 20 MB of memory" in server.ended(server.submit(slow_model()))["error"]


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


def test_a_models_cache_goes_with_its_last_job(server):
    # A model with an element that could not be read is not cached.
    model = re.sub(rb"#4=.*", b"", empty_model())
    jobs = [server.ended(server.submit(model, name))["id"] for name in ("a.ifc", "b.ifc")]
    assert server.file(jobs[1], "results.json").json()["models"][0]["name"] == "b.ifc"
    sha256 = hashlib.sha256(model).hexdigest()
    left = []
    for job in jobs:
        server.http.delete(f"/v1/checks/{job}")
        left.append(any((server.data / "cache").glob(f"{sha256}*")))
    assert left == [True, False]


def test_the_cache_keeps_the_newest_entries_that_fit(tmp_path):
    for age, digit in enumerate("abc"):
        (tmp_path / (digit * 64)).write_bytes(bytes(400))
        os.utime(tmp_path / (digit * 64), (1000 - age, 1000 - age))
    (tmp_path / f"{'d' * 64}-half.{'0' * 32}").touch()
    model_cache.sweep(tmp_path)
    model_cache.trim(tmp_path, 1000, used={digit * 64 for digit in "abcd"})
    assert sorted(path.name[0] for path in tmp_path.iterdir()) == ["a", "b"]
