"""Servers on loopback, and small models to send to them."""

import io
import multiprocessing
import os
import re
import socket
import sys
import threading
import time
import zipfile
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from unittest import mock

import httpx
import psutil
import uvicorn

from ifc_check.service import processes
from ifc_check.service.app import create_app
from ifc_check.service.options import Options
from ifc_check.service.runner import Runner
from ifc_check.service.store import Store
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL

TOKEN = "a-token-for-the-tests"
_PATIENCE_SECONDS = 240


def wait_for(condition):
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.1)
    return found


@cache
def small_model():
    return to_ifc(replace(SMALL, girders=2), Export("plates"))


@cache
def empty_model():
    """Valid, and checked in next to no time."""
    return (
        b"ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n"
        b"#1=IFCPROJECT('0YvctVUKr0kugbFTf53O9L',$,'Empty',$,$,$,$,$,#2);\n"
        b"#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n"
        b"#4=IFCBUILDINGELEMENTPROXY('1YvctVUKr0kugbFTf53O9L',$,'<b>Mystery</b>',$,$,$,$,$,$);\n"
        b"ENDSEC;END-ISO-10303-21;\n"
    )


def slow_model():
    """Takes long enough for its worker to be caught at it."""
    return (SAMPLES / "faulty_bridge.ifc").read_bytes()


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True


class _Service:
    def _connect(self, url, token):
        self.url = url
        self.http = self.client(headers={"Authorization": f"Bearer {token}"} if token else {})

    def client(self, **settings):
        # No certificates are needed, and loading them is slow. A kept connection may be closed under a
        # request that is slow to follow.
        settings |= {"trust_env": False, "verify": False, "limits": httpx.Limits(keepalive_expiry=1)}
        return httpx.Client(base_url=self.url, timeout=_PATIENCE_SECONDS, **settings)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    def post(self, model=None, name="bridge.ifc", data=None, path="/v1/checks", **parts):
        files = [] if model is None else [("model", (name, model))]
        files += [
            (part, given if isinstance(given, tuple) else (f"my-{part}", given))
            for part, given in parts.items()
        ]
        return self.http.post(path, files=files, data=data)

    def submit(self, *arguments, **parts):
        response = self.post(*arguments, **parts)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def state(self, job):
        return self.http.get(f"/v1/checks/{job}").json()

    def ended(self, job):
        return wait_for(lambda: (state := self.state(job))["state"] in ("done", "error") and state)

    def file(self, job, name):
        return self.http.get(f"/v1/checks/{job}/files/{name}").raise_for_status()

    def busy_worker(self, job):
        """The process that has begun the job, known by the job's model in its current folder."""
        model = self.data / "jobs" / job / "input-1"

        def has_job(process):
            with suppress(psutil.Error, OSError):
                return any(map(model.samefile, Path(process.cwd()).glob("*.ifc")))

        def found():
            family = self.process.children(recursive=True)
            return self.state(job)["progress"] and next(filter(has_job, family), None)

        return wait_for(found)

    def stored(self):
        return set((self.data / "jobs").iterdir())


class Server(_Service):
    """The command, as a user starts it. Each start costs seconds."""

    def __init__(self, data, *flags):
        self.data, self._flags = data, flags
        self.log = data.with_name(f"{data.name}.log")
        self.start()

    def start(self, port=0):
        command = [sys.executable, "-m", "ifc_check", "serve", "--port", str(port), "--data", self.data]
        environment = os.environ | {"IFC_CHECK_TOKEN": ""}
        with self.log.open("w") as stream:
            self.process = psutil.Popen(
                [*command, *self._flags], cwd=SAMPLES.parent, env=environment, stderr=stream
            )
        first_line = wait_for(lambda: "\n" in (text := self.log.read_text()) and text)
        self._connect(re.search(r"http://127\.0\.0\.1:\d+", first_line)[0], "")

    def stop(self):
        if not is_gone(self.process):
            self.process.terminate()
            self.process.wait(_PATIENCE_SECONDS)


class InnerServer(_Service):
    """The same service in a thread of the tests, whose workers are copies of the tests' own process."""

    def __init__(self, data, token="", **limits):
        self.data, self.process = data, psutil.Process()
        usual = dict.fromkeys(("max_seconds", "max_memory_mb", "max_upload_mb", "max_cache_mb"), 100_000)
        usual |= {"workers": 1, "max_queue": 50, "allowed_hosts": ()}
        options = Options("127.0.0.1", 0, data, token, **usual | limits)
        self._store = Store(data)
        with mock.patch.object(processes, "worker_context", lambda: multiprocessing.get_context("fork")):
            app = create_app(self._store, Runner(self._store, options), options)
        listener = socket.create_server(("127.0.0.1", 0))
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._connect(f"http://127.0.0.1:{listener.getsockname()[1]}", token)
        self._server = uvicorn.Server(uvicorn.Config(app, log_config=None, ws="none"))
        self._thread = threading.Thread(target=self._server.run, args=([listener],), daemon=True)
        self._thread.start()
        wait_for(lambda: self._server.started)

    def stop(self):
        self._server.should_exit = True
        self._thread.join()
        self._store.close()


def zipped(name, content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return stream.getvalue()
