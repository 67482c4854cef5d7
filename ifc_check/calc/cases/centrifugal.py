"""The radial force of trucks on a curve."""

from ifc_check.calc.load_case import Count, Positive, Sheet, VehicleCase
from ifc_check.standards.kds_24_12_21 import traffic


class CentrifugalCase(VehicleCase):
    speed_km_per_h: Positive
    radius_m: Positive
    lanes: Count = 1

    def fill(self, sheet: Sheet) -> None:
        C = traffic.centrifugal_factor(self.speed_km_per_h / 3.6, self.radius_m)
        m = traffic.multiple_presence(self.lanes)
        force = traffic.centrifugal_force(C, self.truck(sheet).weight, self.lanes, m)
        sheet.put(C=C, force_kN=force / 1e3, height_above_road_mm=traffic.TRAFFIC_FORCE_HEIGHT)


CASE = CentrifugalCase
