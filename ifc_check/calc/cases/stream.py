"""The force of running water on a pier."""

from typing import Literal

from pydantic import Field

from ifc_check.calc.load_case import LoadCase, NotNegative, Positive, Sheet
from ifc_check.standards.kds_24_12_21 import water


class StreamCase(LoadCase):
    velocity_m_per_s: NotNegative
    nose: Literal["round", "square", "debris", "wedge"]
    water_depth_m: Positive
    pier_width_m: Positive
    """Facing the flow."""
    pier_length_m: Positive
    angle_deg: float = Field(0.0, ge=-90, le=90)
    """Between the flow and the pier's long axis."""

    def fill(self, sheet: Sheet) -> None:
        C_D, C_L = water.DRAG_COEFFICIENTS[self.nose], water.lateral_coefficient(self.angle_deg)
        along = water.stream_pressure(C_D, self.velocity_m_per_s)
        across = water.lateral_stream_pressure(C_L, self.velocity_m_per_s)
        depth = 1e3 * self.water_depth_m
        sheet.put(
            C_D=C_D,
            C_L=C_L,
            pressure_kPa=1e3 * along,
            lateral_pressure_kPa=1e3 * across,
            force_kN=water.stream_force(along, 1e3 * self.pier_width_m, depth) / 1e3,
            lateral_force_kN=water.stream_force(across, 1e3 * self.pier_length_m, depth) / 1e3,
        )


CASE = StreamCase
