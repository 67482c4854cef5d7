"""Jobs in SQLite, and their files beside it. A job exists once its row does, and its files come first."""

import json
import re
import sqlite3
import threading
import uuid
from contextlib import ExitStack, closing
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from ifc_check.errors import InputError
from ifc_check.language import Language
from ifc_check.result import Verdict
from ifc_check.service import disk
from ifc_check.service.jobs import OVERVIEW, Input, Job, Order, Part, State, output_file

FORMAT = 1
MOST_INTERRUPTIONS = 8
_ID = re.compile(r"[0-9a-f]{32}")
_SCHEMA = f"""CREATE TABLE jobs (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    state TEXT NOT NULL,
    created TEXT NOT NULL,
    language TEXT NOT NULL,
    bcf_version TEXT NOT NULL,
    inputs TEXT NOT NULL,
    outputs TEXT NOT NULL DEFAULT '[]',
    verdict TEXT,
    error TEXT,
    crashes INTEGER NOT NULL DEFAULT 0,
    interruptions INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX jobs_by_state ON jobs (state, number);
PRAGMA user_version = {FORMAT};
"""


class Store:
    """The data folder, which one server holds at a time."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.cache = self.root / "cache"
        self._jobs, self._work = self.root / "jobs", self.root / "work"
        self._lock = threading.RLock()
        with ExitStack() as connections:
            try:
                for folder in (self.root, self._jobs, self._work, self.cache):
                    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                # SQLite's lock works on every system, and ends with the process that holds it.
                self._connect("server.lock", connections).execute("BEGIN EXCLUSIVE")
                self._database = self._connect("jobs.sqlite", connections)
                self._require_format(root)
                self._recover()
            except (OSError, sqlite3.Error) as error:
                if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
                    raise InputError(
                        f"another server is using {root}. Stop it, or give --data another folder."
                    ) from None
                cause = getattr(error, "strerror", None) or error
                raise InputError(
                    f"jobs cannot be kept in {root} ({cause}). Give --data a folder that you may write to."
                ) from None
            self.close = connections.pop_all().close

    def _connect(self, name: str, connections: ExitStack) -> sqlite3.Connection:
        connection = sqlite3.connect(
            self.root / name, timeout=2, isolation_level=None, check_same_thread=False
        )
        connection.row_factory = sqlite3.Row
        return connections.enter_context(closing(connection))

    def _require_format(self, shown: Path) -> None:
        found = self._run("PRAGMA user_version")[0][0]
        if found > FORMAT:
            raise InputError(
                f"{shown} holds jobs of format {found}, from a later version. "
                "Upgrade ifc-check, or give --data another folder."
            )
        self._run("PRAGMA journal_mode = WAL")
        self._run("PRAGMA synchronous = FULL")
        if not found:
            self._database.executescript(f"BEGIN; {_SCHEMA} COMMIT;")

    def _recover(self) -> None:
        """Queues again what a killed server was running, and removes what it left half written."""
        self._run(
            "UPDATE jobs SET state = 'queued', interruptions = interruptions + 1 WHERE state = 'running'"
        )
        self._run(
            "UPDATE jobs SET state = 'error', error = ? WHERE state = 'queued' AND interruptions >= ?",
            f"the server died {MOST_INTERRUPTIONS} times during this check. See whether it lacks memory.",
            MOST_INTERRUPTIONS,
        )
        known = {row["id"] for row in self._run("SELECT id FROM jobs")}
        for path in (*self._jobs.iterdir(), *self._work.iterdir()):
            if _ID.fullmatch(path.name) and path.name not in known:
                disk.remove(path)

    def _run(self, statement: str, *values: Any) -> list[sqlite3.Row]:
        with self._lock:
            return self._database.execute(statement, values).fetchall()

    def new_folder(self) -> Path:
        """For the inputs of a job that is not yet accepted. Its name becomes the job's id."""
        return _new_folder(self._jobs)

    def new_scratch(self) -> Path:
        """For one run of a job, so that a worker that outlives its server can spoil nothing."""
        return _new_folder(self._work)

    def add(self, folder: Path, order: Order, max_queue: int) -> Job | None:
        """Nothing, if the queue is full."""
        disk.flush(folder)
        inputs = [
            {"part": given.part, "name": given.name, "file": given.path.name, "sha256": given.sha256}
            for given in order.inputs
        ]
        with self._lock:
            if self.waiting() >= max_queue:
                return None
            self._run(
                "INSERT INTO jobs (id, state, created, language, bcf_version, inputs) "
                "VALUES (?, 'queued', ?, ?, ?, ?)",
                folder.name,
                datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
                order.language.value,
                order.bcf_version,
                json.dumps(inputs),
            )
            return self.get(folder.name)

    def waiting(self) -> int:
        return self._run("SELECT count(*) FROM jobs WHERE state = 'queued'")[0][0]

    def get(self, job_id: str) -> Job | None:
        return next(iter(self._select("SELECT * FROM jobs WHERE id = ?", job_id)), None)

    def newest(self, limit: int, offset: int) -> list[Job]:
        return self._select("SELECT * FROM jobs ORDER BY number DESC LIMIT ? OFFSET ?", limit, offset)

    def next_queued(self) -> Job | None:
        oldest = self._select("SELECT * FROM jobs WHERE state = 'queued' ORDER BY number LIMIT 1")
        return next(iter(oldest), None)

    def digests(self) -> set[str]:
        """The SHA-256 of every input of every job."""
        rows = self._run("SELECT inputs FROM jobs")
        return {given["sha256"] for row in rows for given in json.loads(row["inputs"])}

    def start(self, job: Job) -> None:
        self._run("UPDATE jobs SET state = 'running' WHERE id = ?", job.id)

    def queue_again(self, job: Job, *, crashed: bool) -> None:
        self._run("UPDATE jobs SET state = 'queued', crashes = crashes + ? WHERE id = ?", crashed, job.id)

    def fail(self, job: Job, error: str) -> None:
        self._run("UPDATE jobs SET state = 'error', error = ? WHERE id = ?", error, job.id)

    def finish(self, job: Job, outputs: Path, names: list[str], verdict: Verdict) -> None:
        target = self._jobs / job.id / "outputs"
        disk.remove(target)
        disk.flush(outputs.rename(target))
        self._run(
            "UPDATE jobs SET state = 'done', outputs = ?, verdict = ? WHERE id = ?",
            json.dumps(names),
            verdict.value,
            job.id,
        )

    def delete(self, job: Job) -> None:
        self._run("DELETE FROM jobs WHERE id = ?", job.id)
        disk.remove(self._jobs / job.id)

    def _select(self, statement: str, *values: Any) -> list[Job]:
        return [self._job(row) for row in self._run(statement, *values)]

    def _job(self, row: sqlite3.Row) -> Job:
        folder = self._jobs / row["id"]
        inputs = tuple(
            Input(Part(given["part"]), given["name"], folder / given["file"], given["sha256"])
            for given in json.loads(row["inputs"])
        )
        names = json.loads(row["outputs"])
        return Job(
            id=row["id"],
            state=State(row["state"]),
            created=row["created"],
            order=Order(inputs, Language(row["language"]), row["bcf_version"]),
            outputs={name: folder / "outputs" / output_file(number) for number, name in enumerate(names, 1)},
            overview=folder / "outputs" / OVERVIEW,
            verdict=Verdict(row["verdict"]) if row["verdict"] else None,
            error=row["error"],
            crashes=row["crashes"],
        )


def _new_folder(parent: Path) -> Path:
    folder = parent / uuid.uuid4().hex
    folder.mkdir()
    return folder
