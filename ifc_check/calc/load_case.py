"""What the cases that work out a load have in common."""

from abc import abstractmethod
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import Field

from ifc_check.bridge.project.loads import VehicleSettings
from ifc_check.calc.case import Calculation, Case
from ifc_check.result import Check
from ifc_check.rules.finding import could_not_check
from ifc_check.rules.loads.roadway import vehicle_of
from ifc_check.rules.loads.site import IN_RANGE
from ifc_check.rules.rule import step_record
from ifc_check.standards.equation import Array, OutOfRange, trace
from ifc_check.standards.kds_24_12_21.vehicles import Vehicle

# The bounds are far beyond any bridge, and keep powers and quotients finite.
Positive = Annotated[float, Field(ge=1e-6, le=1e15)]
NotNegative = Annotated[float, Field(ge=0, le=1e15)]
Count = Annotated[int, Field(ge=1, le=100)]
Length = Annotated[float, Field(ge=0.1, le=3000)]
"""Of a span or carriageway, in m."""


@dataclass
class Sheet:
    values: dict[str, float | bool | str] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)

    def put(self, **values: Array) -> None:
        """Without the last digits, which differ between machines."""
        self.values.update({name: float(f"{float(value):.8g}") + 0.0 for name, value in values.items()})


class LoadCase(Case):
    @abstractmethod
    def fill(self, sheet: Sheet) -> None: ...

    def calculate(self) -> Calculation:
        sheet = Sheet()
        with trace() as steps:
            try:
                self.fill(sheet)
            except OutOfRange as cause:
                sheet.checks.append(IN_RANGE.record(could_not_check(cause), self.kind))
        return Calculation(kind=self.kind, steps=[step_record(step) for step in steps], **vars(sheet))


class VehicleCase(LoadCase):
    vehicle: VehicleSettings | None = None
    """In place of KL-510."""

    def truck(self, sheet: Sheet) -> Vehicle:
        truck = vehicle_of(self.vehicle)
        sheet.notes.append(str(truck))
        return truck
