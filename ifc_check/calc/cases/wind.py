"""Wind on a girder bridge, truss, member or pier."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ifc_check.bridge.project.site import WindSite
from ifc_check.calc.load_case import LoadCase, Positive, Sheet
from ifc_check.rules.loads.site import AERODYNAMIC_SCREENING, gust_response, screen_aerodynamics
from ifc_check.standards.kds_24_12_21 import wind


class WindCase(LoadCase):
    structure: Literal["girder", "truss", "member", "pier"] = "girder"
    width_m: Positive
    """B, along the wind."""
    depth_m: Positive
    """D, across the wind: of a bridge, its overall height with the barriers."""
    length_m: Positive
    """L: the main span, or the length of a member or pier."""
    shape: Literal["round", "angular"] = "angular"
    solidity: float | None = Field(None, ge=1e-3, le=1)
    construction_years: float | None = Field(None, ge=0.01, le=100)
    site: WindSite | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.structure == "truss") != (self.solidity is not None):
            raise ValueError('solidity goes with structure = "truss". Give both or neither')
        if self.site and self.site.drag_coefficient is None and self.structure != "pier":
            raise ValueError("site.drag_coefficient is missing. Add it")
        return self

    def fill(self, sheet: Sheet) -> None:
        screening = screen_aerodynamics(self.length_m, self.width_m, self.depth_m)
        sheet.checks.append(AERODYNAMIC_SCREENING.record(screening, self.structure))
        pressure = self._gust_pressure(sheet, self.site) if self.site else self._table_pressure(sheet)
        sheet.put(pressure_kPa=pressure, load_kN_per_m=pressure * self.depth_m * (self.solidity or 1))
        if self.structure in ("girder", "truss"):
            sheet.put(on_traffic_kN_per_m=wind.LOAD_ON_TRAFFIC, on_traffic_height_m=wind.HEIGHT_ON_TRAFFIC)
        if self.construction_years:
            sheet.put(return_period_years=wind.construction_return_period(0.8, self.construction_years))

    def _table_pressure(self, sheet: Sheet) -> float:
        sheet.put(design_speed_m_per_s=wind.ORDINARY_DESIGN_SPEED)
        if self.structure == "girder":
            return wind.girder_pressure(self.width_m, self.depth_m)
        windward, leeward = wind.MEMBER_PRESSURES[self.shape]
        if self.solidity:
            windward = float(wind.truss_pressure(self.solidity))
            leeward = windward / 2
        sheet.put(leeward_pressure_kPa=leeward)
        return windward

    def _gust_pressure(self, sheet: Sheet, site: WindSite) -> float:
        z = float(wind.pier_reference_height(site.height_m)) if self.structure == "pier" else site.height_m
        V_D, G = gust_response(site, z, self.width_m, self.depth_m, self.length_m)
        C_D = site.drag_coefficient or wind.PIER_DRAG_COEFFICIENTS[self.shape]
        sheet.put(design_speed_m_per_s=V_D, gust_factor=G, drag_coefficient=C_D)
        return float(wind.gust_pressure(V_D, C_D, G))


CASE = WindCase
