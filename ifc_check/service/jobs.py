"""What is kept of a job."""

import json
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any, Literal

from ifc_check.language import Language
from ifc_check.result import Verdict

BcfVersion = Literal["2.1", "3.0"]
OVERVIEW = "overview.json"


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    ERROR = "error"


class Part(StrEnum):
    """The form fields that hold files."""

    MODEL = "model"
    PROJECT = "project"
    FORCES = "forces"
    PREVIOUS = "previous"
    MAPPINGS = "mappings"


@dataclass(frozen=True)
class Input:
    part: Part
    name: str
    """As the user knows it."""
    path: Path
    sha256: str


@dataclass(frozen=True)
class Order:
    """What to check, and how."""

    inputs: tuple[Input, ...]
    language: Language = Language.EN
    bcf_version: BcfVersion = "2.1"

    def of(self, part: Part) -> list[Input]:
        return [given for given in self.inputs if given.part is part]

    def one(self, part: Part) -> Input | None:
        return next(iter(self.of(part)), None)


@dataclass(frozen=True)
class Job:
    id: str
    state: State
    created: str
    order: Order
    outputs: dict[str, Path]
    overview: Path
    """What the page shows, once the job is done."""
    verdict: Verdict | None
    error: str | None
    crashes: int
    """How often its worker has died."""

    def read_overview(self) -> dict[str, Any]:
        return json.loads(self.overview.read_bytes())

    def rests_on_waivers(self) -> bool:
        # It may be deleted while it is being listed.
        with suppress(FileNotFoundError):
            return self.verdict is Verdict.PASS and "waived" in self.read_overview()["counts"]
        return False


def output_file(number: int) -> str:
    return f"output-{number}"
