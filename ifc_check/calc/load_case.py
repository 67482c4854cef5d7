"""What the cases that work out a load have in common."""

from abc import abstractmethod
from dataclasses import dataclass, field
from typing import Annotated, Self

from pydantic import Field, model_validator

from ifc_check.bridge.settings import Settings
from ifc_check.calc.case import Calculation, Case
from ifc_check.result import Check
from ifc_check.rules.finding import could_not_check
from ifc_check.rules.loads.site import IN_RANGE
from ifc_check.rules.rule import step_record
from ifc_check.standards.equation import Array, OutOfRange, trace
from ifc_check.standards.kds_24_12_21.vehicles import KL_510, Vehicle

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


class VehicleTable(Settings):
    name: str = "vehicle"
    axles_kN: list[Positive] = Field(min_length=1, max_length=40)
    spacings_m: list[Annotated[float, Field(ge=0.1, le=100)]] = Field(default_factory=list)
    gauge_m: float = Field(1.8, gt=0, le=3)

    @model_validator(mode="after")
    def _one_spacing_between_axles(self) -> Self:
        if len(self.spacings_m) != len(self.axles_kN) - 1:
            raise ValueError("give one value fewer in spacings_m than in axles_kN")
        return self

    def build(self) -> Vehicle:
        loads, spacings = (
            tuple(1e3 * value for value in given) for given in (self.axles_kN, self.spacings_m)
        )
        return Vehicle(self.name, loads, spacings, 1e3 * self.gauge_m)


class VehicleCase(LoadCase):
    vehicle: VehicleTable | None = None
    """In place of KL-510."""

    def truck(self, sheet: Sheet) -> Vehicle:
        truck = self.vehicle.build() if self.vehicle else KL_510
        sheet.notes.append(str(truck))
        return truck
