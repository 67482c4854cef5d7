"""What a rule says about one place, and the ways to arrive at it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from ifc_check.bridge.sources import Missing, Sourced
from ifc_check.result import Status
from ifc_check.standards.equation import Comparison, OutOfRange, Step, trace
from ifc_check.standards.formula import number_text

# JSON has no infinity, so a demand on no capacity is reported as this.
LARGEST_UTILISATION = 999.0
# 1.1 × 20 is not 22 in binary, and a plate exactly at its limit must pass.
_ROUND_OFF_DIGITS = 9


@dataclass(frozen=True)
class Place:
    """Where in its component a finding lies. Without `guids` it concerns the whole component."""

    subject: str = ""
    station: float | None = None
    stretch: tuple[float, float] | None = None
    guids: tuple[str, ...] = ()


@dataclass(frozen=True)
class Input:
    value: Sourced[float | bool | str]
    unit: str = ""


@dataclass(frozen=True)
class Finding:
    status: Status
    reason: str
    place: Place = Place()
    equation: str | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    utilisation: float | None = None
    needs: tuple[str, ...] = ()
    inputs: Mapping[str, Input] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    stops_others: bool = False
    """Whether what keeps it from being checked also keeps its checker silent on other rules."""


WHOLE = Place()
# Equations work in N and mm; a finding gives forces and moments as engineers read them.
_READABLE_UNITS = {"N": ("kN", 1e-3), "N·mm": ("kN·m", 1e-6)}


def judge(
    inequality: Callable[[], Comparison], place: Place = WHOLE, inputs: Mapping[str, Input] | None = None
) -> Finding:
    """Evaluate an inequality on floats, recording each equation that it calls on the way."""
    try:
        with trace() as steps:
            comparison = inequality()
    except (Missing, OutOfRange) as cause:
        return could_not_check(cause, place)
    demand, capacity = float(comparison.demand), float(comparison.capacity)
    if not (math.isfinite(demand) and math.isfinite(capacity)):
        return not_checked(f"{comparison.equation} gives no finite number for these inputs", place)
    utilisation = round(min(float(comparison.utilisation), LARGEST_UTILISATION), _ROUND_OFF_DIGITS)
    unit, scale = _READABLE_UNITS.get(comparison.unit, (comparison.unit, 1.0))
    demand, capacity, holds = demand * scale, capacity * scale, utilisation <= 1
    return Finding(
        status=Status.PASS if holds else Status.FAIL,
        reason=_in_words(steps[-1].formula, demand, capacity, unit, comparison.minimum, holds),
        place=place,
        equation=comparison.equation,
        demand=demand,
        capacity=capacity,
        unit=unit,
        utilisation=utilisation,
        inputs=inputs or {},
        steps=tuple(steps),
    )


def _in_words(formula: str, demand: float, capacity: float, unit: str, minimum: bool, holds: bool) -> str:
    value, limit = (capacity, demand) if minimum else (demand, capacity)
    if minimum:
        relation = "meets the minimum of" if holds else "is below the minimum of"
    else:
        relation = "is within the limit of" if holds else "exceeds the limit of"
    quantity = formula.partition(" ≥ " if minimum else " ≤ ")[0]
    suffix = f" {unit}" if unit else ""
    return f"{quantity} = {number_text(value)}{suffix} {relation} {number_text(limit)}{suffix}"


def not_checked(reason: str, place: Place = WHOLE, needs: tuple[str, ...] = ()) -> Finding:
    return Finding(Status.NOT_CHECKED, reason, place, needs=needs)


def stopping(finding: Finding) -> Finding:
    return replace(finding, stops_others=True)


def not_applicable(reason: str, place: Place = WHOLE) -> Finding:
    return Finding(Status.NOT_APPLICABLE, reason, place)


def could_not_check(cause: Missing | OutOfRange, place: Place = WHOLE) -> Finding:
    return not_checked(str(cause), place, cause.needs if isinstance(cause, Missing) else ())
