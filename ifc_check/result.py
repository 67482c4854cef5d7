"""The result of a run: what `check` returns, and what `results.json` holds."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Point = tuple[float, float, float]


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    WARNING = "warning"
    NOT_CHECKED = "not_checked"
    NOT_APPLICABLE = "not_applicable"


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"


class Record(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        json_schema_serialization_defaults_required=True,
    )


class Region(Record):
    """A box along the axes of the first model's world coordinates, in metres."""

    min_m: Point
    max_m: Point


class ModelFile(Record):
    name: str
    ifc_schema: str
    sha256: str
    project_guid: str = ""


class InputFile(Record):
    role: Literal["project", "forces", "mappings"]
    name: str
    sha256: str


class PluginRecord(Record):
    name: str
    package: str
    version: str


class ElementRecord(Record):
    """An IFC element. GlobalIds can repeat, so it is known by its file and entity number."""

    model: int
    """Index into `models`."""
    entity: int
    guid: str


class BridgeRecord(Record):
    spans_mm: list[float] = []
    girder_spacing_mm: float | None = None
    carriageway_mm: float | None = None
    heading_deg: float | None = None
    """The direction of rising stations, anticlockwise from the model's x axis."""
    support_lines: list[dict[str, Any]] = []
    periods_s: dict[str, float] | None = None
    """`longitudinal` and `transverse`, once the bridge has been analysed for earthquake."""


class ComponentRecord(Record):
    id: str
    kind: str
    name: str
    guids: list[str]
    properties: dict[str, Any] = {}
    """Each name carries its unit."""
    sources: dict[str, str] = {}
    """Where each property, and the role, came from."""
    elements: list[ElementRecord] = []
    region: Region | None = None


class Assumption(Record):
    key: str
    """The project-file key that confirms or replaces it."""
    value: Any
    why: str


class InputRecord(Record):
    symbol: str
    value: float | bool | str
    unit: str = ""
    source: str


class StepRecord(Record):
    # Files of format 1 may lack `what`.
    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    equation: str
    symbol: str
    formula: str
    substituted: str
    value: float | None
    unit: str
    what: str = ""
    """The flange, stage or place that it is for. With no formula: what the value is, and how it was found."""


class RuleRecord(Record):
    id: str
    description: str
    """What is checked, and how the clause is read."""
    validity: str = ""
    remedy: str = ""
    """What usually mends a failure."""


class Waiver(Record):
    """The engineer's decision, in the project file, to accept a finding."""

    reason: str
    status: Status
    """What the rule found."""
    by: str = ""


class Check(Record):
    """The governing place of one rule in one stretch of one component."""

    rule: str
    title: str = ""
    standard: str
    clause: str
    equation: str | None = None
    component: str
    """Empty for a check of the whole run, such as a broken plug-in's. That bears on every component."""
    subject: str = ""
    """The part of the component, such as `top flange`."""
    station_m: float | None = None
    """From the girder's own start."""
    stretch_m: tuple[float, float] | None = None
    guids: list[str] = []
    status: Status
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    utilisation: float | None = None
    """Above 1 is always a failure, also for a minimum."""
    reason: str = ""
    needs: list[str] = []
    """Project-file keys that would let the rule run."""
    assumptions: list[str] = []
    """Keys of the unconfirmed assumptions that it leans on."""
    inputs: list[InputRecord] = []
    steps: list[StepRecord] = []
    region: Region | None = None
    waiver: Waiver | None = None
    """A waived check has the status `warning`, and keeps its numbers."""


class Result(Record):
    """The result of checking one bridge."""

    format: Literal[1] = 1
    status: Verdict
    version: str = ""
    """Of ifc-check."""
    language: str = "en"
    """Of the prose. Ids, subjects, keys, statuses and numbers are the same in every language."""
    models: list[ModelFile] = []
    input_files: list[InputFile] = []
    """Those other than the models."""
    plugins: list[PluginRecord] = []
    """Those that were installed, whether they worked or not."""
    bridge: BridgeRecord = Field(default_factory=BridgeRecord)
    components: list[ComponentRecord] = []
    assumptions: list[Assumption] = []
    notes: list[str] = []
    details: dict[str, Any] = {}
    """The loads and analyses behind the checks, by topic."""
    rules: list[RuleRecord] = []
    """Those that the checks name."""
    checks: list[Check] = []


def verdict(checks: Iterable[Check], assumptions: Iterable[Assumption] = ()) -> Verdict:
    """A pass needs something checked, nothing left unchecked, and nothing assumed."""
    checks = list(checks)
    statuses = {check.status for check in checks}
    if Status.FAIL in statuses:
        return Verdict.FAIL
    assumed = any(assumptions) or any(check.assumptions for check in checks)
    if assumed or Status.NOT_CHECKED in statuses or Status.PASS not in statuses:
        return Verdict.INCOMPLETE
    return Verdict.PASS
