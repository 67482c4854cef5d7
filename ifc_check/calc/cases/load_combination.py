"""One load effect in every combination, and for a bearing the check on uplift."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ifc_check.calc.load_case import LoadCase, NotNegative, Sheet
from ifc_check.rules.finding import Place
from ifc_check.rules.loads.service import UPLIFT, check_uplift
from ifc_check.standards.kds_24_12_11.combinations import (
    LOADS,
    ProjectFactors,
    combinations,
    combine,
    jacking_force,
)
from ifc_check.standards.kds_24_12_11.envelope import Envelope


class LoadCombinationCase(LoadCase):
    unit: Literal["kN", "kNm", "MPa", "mm"]
    """An effect in mm is a deformation."""
    effects: dict[str, float | tuple[float, float]] = Field(min_length=1)
    """Unfactored, by load: one value, or the two extremes."""
    eta: float = Field(ProjectFactors.eta, ge=0.8, le=2)
    gamma_EQ: NotNegative = ProjectFactors.gamma_EQ
    gamma_SD: NotNegative = ProjectFactors.gamma_SD
    gamma_TG: NotNegative | None = None
    bearing: bool = False
    """Whether the effects are a bearing's reactions, upwards positive."""
    anchorage_kN: NotNegative = 0.0

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if unknown := [name for name in self.effects if name.rstrip("0123456789") not in LOADS]:
            raise ValueError(f"unknown load effects.{unknown[0]}. Use one of: {', '.join(LOADS)}")
        if self.bearing and self.unit != "kN":
            raise ValueError('a bearing\'s reactions need unit = "kN"')
        return self

    def fill(self, sheet: Sheet) -> None:
        project = ProjectFactors(self.eta, self.gamma_EQ, self.gamma_SD, self.gamma_TG)
        effects = {
            n: Envelope.of(*v) if isinstance(v, tuple) else Envelope.of(v) for n, v in self.effects.items()
        }
        reactions = {name: effect * 1e3 for name, effect in effects.items()}
        for name, combination in combinations(project, deformation=self.unit == "mm").items():
            total, key = combine(combination, effects), name.lower().replace(" ", "_")
            sheet.put(**{f"{key}_max_{self.unit}": total.max, f"{key}_min_{self.unit}": total.min})
            if self.bearing and name.startswith(("Strength", "Extreme", "Service")):
                finding = check_uplift(combination, reactions, 1e3 * self.anchorage_kN, Place(subject=name))
                sheet.checks.append(UPLIFT.record(finding, "bearing"))
        if self.bearing:
            dead, live = (
                sum(float(effect.max) for name, effect in reactions.items() if name[:2] in loads)
                for loads in (("DC", "DW"), ("LL", "IM", "PL"))
            )
            sheet.put(jacking_under_traffic_kN=jacking_force(dead, max(live, 0.0)) / 1e3)


CASE = LoadCombinationCase
