"""A real server on loopback, and small models to send to it."""

import os
import re
import sys
import time
from contextlib import suppress
from dataclasses import replace
from functools import cache

import httpx
import psutil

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


class Server:
    def __init__(self, data, *flags, token=""):
        self.data, self._flags, self._token = data, flags, token
        self.start()

    def start(self, port=0):
        log = self.data.with_name(f"{self.data.name}.log")
        command = [sys.executable, "-m", "ifc_check", "serve", "--port", str(port), "--data", self.data]
        environment = os.environ | {"IFC_CHECK_TOKEN": self._token}
        with log.open("w") as stream:
            self.process = psutil.Popen(
                [*command, *self._flags], cwd=SAMPLES.parent, env=environment, stderr=stream
            )
        wait_for(lambda: "\n" in log.read_text())
        self.log = log
        self.url = re.search(r"http://127\.0\.0\.1:\d+", log.read_text())[0]
        headers = {"Authorization": f"Bearer {self._token}"} if self._token else {}
        self.http = self.client(headers=headers)

    def client(self, **settings):
        # No certificates are needed, and loading them is slow.
        return httpx.Client(
            base_url=self.url, timeout=_PATIENCE_SECONDS, trust_env=False, verify=False, **settings
        )

    def stop(self):
        self.process.terminate()
        self.process.wait(_PATIENCE_SECONDS)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if not is_gone(self.process):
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
        """The one worker, which is the fork server's child, once it has begun the job."""

        def found():
            workers = [own for child in self.process.children() for own in child.children()]
            return self.state(job)["progress"] and next((own for own in workers if not is_gone(own)), None)

        return wait_for(found)

    def stored(self):
        return set((self.data / "jobs").iterdir())
