"""What `diff --json` prints."""

from enum import StrEnum
from typing import Any, Literal

from ifc_check.result import Record, Verdict

Stretch = tuple[float, float]


class Outcome(StrEnum):
    NEWLY_FAILING = "newly_failing"
    NO_LONGER_CHECKED = "no_longer_checked"
    NEWLY_OPEN = "newly_open"
    NEW_WARNING = "new_warning"
    WAIVED = "waived"
    NO_LONGER_REPORTED = "no_longer_reported"
    MENDED = "mended"
    NEWLY_CHECKED = "newly_checked"
    UTILISATION_MOVED = "utilisation_moved"


class ValueChange(Record):
    """`old` or `new` is null where there was none."""

    key: str
    old: Any
    new: Any


class ComponentChange(Record):
    change: Literal["added", "removed", "changed"]
    kind: str
    components: list[str]
    """Ids in the new result, except of those removed."""
    key: str = ""
    old: Any = None
    new: Any = None
    stretch_m: Stretch | None = None


class CheckChange(Record):
    component: str
    subject: str
    place: str
    old_status: str | None
    new_status: str | None
    old_utilisation: float | None
    new_utilisation: float | None
    reason: str
    """Of the new check. Of a waived one, the waiver's."""


class RuleChange(Record):
    outcome: Outcome
    rule: str
    title: str
    checks: list[CheckChange]
    """The most telling first."""


class Difference(Record):
    format: Literal[1] = 1
    changed: bool
    """Whether anything but `inputs` and `renumbered` differs."""
    old_status: Verdict
    new_status: Verdict
    inputs: list[ValueChange]
    bridge: list[ValueChange]
    components: list[ComponentChange]
    renumbered: dict[str, str]
    assumptions: list[ValueChange]
    verdicts: list[RuleChange]
