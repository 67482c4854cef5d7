"""The weight of volumes of material."""

from pydantic import Field, field_validator

from ifc_check.calc.load_case import LoadCase, Positive, Sheet
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS, weight


class DeadLoadCase(LoadCase):
    volumes_m3: dict[str, Positive] = Field(min_length=1)
    """By material."""
    length_m: Positive | None = None

    @field_validator("volumes_m3")
    @classmethod
    def _materials_are_known(cls, volumes: dict[str, float]) -> dict[str, float]:
        if unknown := sorted(set(volumes) - set(UNIT_WEIGHTS)):
            raise ValueError(f"{unknown[0]} is not in Table 4.2-1. Use one of: {', '.join(UNIT_WEIGHTS)}")
        return volumes

    def fill(self, sheet: Sheet) -> None:
        weights = {
            f"{name}_kN": weight(UNIT_WEIGHTS[name], 1e9 * v) / 1e3 for name, v in self.volumes_m3.items()
        }
        sheet.put(**weights, weight_kN=sum(weights.values()))
        if self.length_m:
            sheet.put(weight_kN_per_m=sum(weights.values()) / self.length_m)


CASE = DeadLoadCase
