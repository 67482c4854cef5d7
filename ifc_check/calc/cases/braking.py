"""The force of trucks that brake."""

from ifc_check.calc.load_case import Count, Sheet, VehicleCase
from ifc_check.standards.kds_24_12_21 import traffic


class BrakingCase(VehicleCase):
    lanes: Count = 1
    """That carry traffic the same way."""

    def fill(self, sheet: Sheet) -> None:
        force = traffic.braking_force(
            self.truck(sheet).weight, self.lanes, traffic.multiple_presence(self.lanes)
        )
        sheet.put(force_kN=force / 1e3, height_above_road_mm=traffic.TRAFFIC_FORCE_HEIGHT)


CASE = BrakingCase
