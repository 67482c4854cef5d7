"""What the catalogue says about a rule, and how its findings become checks."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ifc_check.result import Check, InputRecord, Region, RuleRecord, StepRecord
from ifc_check.rules.finding import Finding
from ifc_check.standards.equation import Equation, Step

# In place of a standard, for the rules that test the model and not the design.
MODEL_INTEGRITY = "Model integrity"


@dataclass(frozen=True)
class Rule:
    id: str
    title: str
    standard: str
    clause: str
    description: str
    """What is checked, and how the clause is read."""
    validity: str = ""
    equations: tuple[Equation[..., Any], ...] = ()
    remedy: str = ""
    """What usually mends a failure."""

    def described(self) -> RuleRecord:
        return RuleRecord(
            id=self.id, description=self.description, validity=self.validity, remedy=self.remedy
        )

    def record(
        self, finding: Finding, component: str, guids: tuple[str, ...] = (), region: Region | None = None
    ) -> Check:
        place, inputs = finding.place, finding.inputs
        return Check(
            rule=self.id,
            title=self.title,
            standard=self.standard,
            clause=self.clause,
            equation=finding.equation,
            component=component,
            subject=place.subject,
            station_m=None if place.station is None else _metres(place.station),
            stretch_m=place.stretch and (_metres(place.stretch[0]), _metres(place.stretch[1])),
            guids=list(place.guids or guids),
            status=finding.status,
            demand=_tidy(finding.demand),
            capacity=_tidy(finding.capacity),
            unit=finding.unit,
            utilisation=finding.utilisation,
            reason=finding.reason,
            needs=list(finding.needs),
            assumptions=sorted({given.value.key for given in inputs.values() if given.value.is_assumed}),
            inputs=[
                _input_record(symbol, given.value.value, given.unit, given.value.source)
                for symbol, given in inputs.items()
            ],
            steps=[step_record(step) for step in finding.steps],
            region=region,
        )


# Records are frozen, so the many checks that quote one value or step can share it.
@lru_cache(maxsize=1 << 14, typed=True)
def _input_record(symbol: str, value: float | bool | str, unit: str, source: str) -> InputRecord:
    # Zero's sign would otherwise be that of whichever came first.
    return InputRecord(
        symbol=symbol, value=value + 0.0 if isinstance(value, float) else value, unit=unit, source=source
    )


@lru_cache(maxsize=1 << 14)
def step_record(step: Step) -> StepRecord:
    return StepRecord(**{**step._asdict(), "value": _tidy(step.value)})


def _metres(length: float) -> float:
    return round(length / 1000, 3) + 0.0


def _tidy(value: float | None) -> float | None:
    """Without the last digits, which differ between machines."""
    return float(f"{value:.9g}") + 0.0 if value is not None and math.isfinite(value) else None
