"""The contact area of a wheel, and the pressure of one vehicle under fill."""

from ifc_check.calc.load_case import NotNegative, Positive, Sheet, VehicleCase
from ifc_check.standards.kds_24_12_21 import wheels
from ifc_check.standards.kds_24_12_21.traffic import IMPACT, buried_impact, impact_factor


class WheelLoadCase(VehicleCase):
    fill_mm: NotNegative = 0.0
    granular_fill: bool = False
    culvert_span_mm: Positive | None = None
    single_cell: bool = True

    def fill(self, sheet: Sheet) -> None:
        truck = self.truck(sheet)
        wheel = max(truck.axle_loads) / 2
        area, growth = wheels.contact_area(wheel), wheels.spread(self.fill_mm, self.granular_fill)
        sheet.put(
            wheel_kN=wheel / 1e3,
            contact_area_mm2=area,
            contact_width_mm=wheels.contact_width(area),
            contact_length_mm=wheels.contact_length(area),
            spread_mm=growth,
            pressure_kPa=1e3 * wheels.greatest_pressure(truck, growth),
            impact_factor=impact_factor(buried_impact(self.fill_mm) if self.fill_mm else IMPACT),
        )
        if self.culvert_span_mm:
            negligible = wheels.traffic_is_negligible(self.fill_mm, self.culvert_span_mm, self.single_cell)
            sheet.values["traffic_negligible"] = negligible
        sheet.notes.append("The pressure is of one vehicle, without impact; lanes beside it are not added.")


CASE = WheelLoadCase
