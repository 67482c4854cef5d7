"""Lanes and the intensities of traffic loads."""

from typing import Literal

from ifc_check.calc.load_case import Count, Length, NotNegative, Sheet, VehicleCase
from ifc_check.standards.kds_24_10_11.bridge_class import class_factor
from ifc_check.standards.kds_24_12_21 import traffic


class TrafficCase(VehicleCase):
    carriageway_m: Length
    span_m: Length
    lane_width_m: Length = traffic.WIDEST_LANE / 1e3
    """Of the planned lane."""
    bridge_class: Literal[1, 2, 3] = 1
    timber: bool = False
    adtt: NotNegative | None = None
    """Trucks a day in one direction."""
    truck_lanes: Count = 1
    """Open to trucks in one direction."""

    def fill(self, sheet: Sheet) -> None:
        lanes = traffic.lane_count(1e3 * self.carriageway_m, 1e3 * self.lane_width_m)
        impact, fatigue_impact = (
            traffic.timber_impact(value) if self.timber else value
            for value in (traffic.IMPACT, traffic.FATIGUE_IMPACT)
        )
        weight = self.truck(sheet).weight / 1e3
        sheet.put(
            lanes=lanes,
            design_lane_width_m=traffic.lane_width(1e3 * self.carriageway_m, lanes) / 1e3,
            multiple_presence=traffic.multiple_presence(lanes),
            class_factor=class_factor(self.bridge_class),
            truck_kN=weight,
            impact_factor=traffic.impact_factor(impact),
            fatigue_truck_with_impact_kN=traffic.fatigue_effect(weight, fatigue_impact),
            lane_load_kN_per_m=traffic.lane_load(1e3 * self.span_m),
            pedestrian_girder_kPa=1e3 * traffic.pedestrian_pressure(1e3 * self.span_m),
            pedestrian_deck_kPa=1e3 * traffic.DECK_PEDESTRIAN_PRESSURE,
        )
        if self.adtt is not None:
            sheet.put(
                adtt_single_lane=traffic.single_lane_adtt(traffic.truck_share(self.truck_lanes), self.adtt)
            )


CASE = TrafficCase
