"""Uplift and pressure of still water."""

from typing import Literal

from ifc_check.calc.load_case import LoadCase, NotNegative, Sheet
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS
from ifc_check.standards.kds_24_12_21.water import buoyancy, hydrostatic_pressure


class BuoyancyCase(LoadCase):
    submerged_volume_m3: NotNegative
    water: Literal["fresh", "sea"] = "fresh"
    depth_m: NotNegative | None = None

    def fill(self, sheet: Sheet) -> None:
        unit_weight = UNIT_WEIGHTS[f"{self.water}_water"]
        sheet.put(buoyancy_kN=buoyancy(unit_weight, 1e9 * self.submerged_volume_m3) / 1e3)
        if self.depth_m is not None:
            sheet.put(pressure_kPa=1e3 * hydrostatic_pressure(unit_weight, 1e3 * self.depth_m))


CASE = BuoyancyCase
