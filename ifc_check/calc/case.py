"""What every kind of case is, and what it returns."""

from abc import abstractmethod
from typing import Any, Literal

from pydantic import Field, computed_field

from ifc_check.bridge.settings import Settings
from ifc_check.result import Check, Record, StepRecord, Verdict, verdict


class Calculation(Record):
    format: Literal[1] = 1
    kind: str
    values: dict[str, float | bool | str]
    """Each name carries its unit."""
    checks: list[Check] = []
    steps: list[StepRecord] = []
    """The equations behind `values`."""
    notes: list[str] = []
    details: dict[str, Any] = Field(default={}, exclude=True)
    """What the sheet's drawings are made from, laid out as in a `Result`."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def status(self) -> Verdict:
        """A case that only works out values, such as a load, has nothing to fail."""
        return verdict(self.checks) if self.checks else Verdict.PASS


class Case(Settings):
    kind: str

    @abstractmethod
    def calculate(self) -> Calculation: ...
