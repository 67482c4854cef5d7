"""Ships and barges against a bridge: the forces, and the annual frequency of collapse."""

from typing import Literal, Self

from pydantic import Field, model_validator

from ifc_check.bridge.settings import Settings
from ifc_check.calc.load_case import LoadCase, NotNegative, Positive, Sheet
from ifc_check.rules.finding import judge, not_checked
from ifc_check.rules.loads.site import VESSEL_COLLAPSE
from ifc_check.standards.equation import Array
from ifc_check.standards.kds_24_12_21 import vessel_impact as impact
from ifc_check.standards.kds_24_12_21 import vessel_risk as risk


class Waterway(Settings):
    depth_m: float = Field(ge=0.6, le=1e4)
    channel_width_m: Positive
    mean_current_m_per_s: Positive
    """The yearly mean, which is the least speed of impact."""
    current_km_per_h: NotNegative
    cross_current_km_per_h: NotNegative
    density: Literal["low", "average", "high"]
    region: Literal["straight", "transition", "bend"] = "straight"
    turn_deg: float = Field(0.0, ge=0, le=180)

    @model_validator(mode="after")
    def _turn_has_an_angle(self) -> Self:
        if (self.region == "straight") != (self.turn_deg == 0):
            raise ValueError('turn_deg goes with region = "transition" or "bend". Give both or neither')
        return self


class Vessel(Settings):
    type: Literal["ship", "barge"]
    trips_per_year: NotNegative
    speed_m_per_s: Positive
    beam_m: Positive
    draught_m: Positive
    displacement_t: Positive
    dwt_t: Positive | None = None
    aberrancy: float | None = Field(None, gt=0, le=1)
    """From the waterway's records, in place of eq. 4.18-2."""

    @model_validator(mode="after")
    def _ship_has_a_deadweight(self) -> Self:
        if self.type == "ship" and self.dwt_t is None:
            raise ValueError("a ship needs dwt_t. Add it")
        return self


class Part(Settings):
    """A pier or a span that vessels can strike."""

    distance_m: NotNegative
    """From the channel's centre line to the part's middle."""
    width_m: Positive
    resistance_kN: NotNegative | None = None
    struck_by: Literal["hull", "bow", "deck_house", "mast"] = "hull"
    bow_overlap: float = Field(1.0, gt=0, le=1)


class VesselCollisionCase(LoadCase):
    importance: Literal["critical", "regular"]
    design_vessel_length_m: Positive
    waterway: Waterway
    vessels: list[Vessel] = Field(min_length=1)
    parts: list[Part] = Field(min_length=1)

    @model_validator(mode="after")
    def _vessels_fit_the_waterway(self) -> Self:
        if any(vessel.draught_m > self.waterway.depth_m for vessel in self.vessels):
            raise ValueError("a vessel's draught_m exceeds waterway.depth_m. Correct one, or leave it out")
        if any(vessel.speed_m_per_s < self.waterway.mean_current_m_per_s for vessel in self.vessels):
            raise ValueError("a vessel's speed_m_per_s is below waterway.mean_current_m_per_s. Raise it")
        return self

    def fill(self, sheet: Sheet) -> None:
        current, draught = self.waterway.mean_current_m_per_s, impact.EMPTY_HOPPER_DRAUGHT / 1e3
        adrift = impact.barge_force(
            impact.barge_bow_damage(self._energy(impact.EMPTY_HOPPER_MASS, draught, current))
        )
        sheet.put(drifting_barge_force_kN=adrift / 1e3)
        frequency = 0.0
        for number, part in enumerate(self.parts, 1):
            frequency += self._fill_part(sheet, f"part_{number}", part, float(adrift))
        if any(part.resistance_kN is None for part in self.parts):
            finding = not_checked("a part's lateral resistance is not given", needs=("parts.resistance_kN",))
        else:
            sheet.put(annual_frequency=frequency)
            finding = judge(
                lambda: risk.acceptable_frequency(frequency, risk.ACCEPTED_FREQUENCIES[self.importance])
            )
        sheet.checks.append(VESSEL_COLLAPSE.record(finding, "bridge"))

    def _fill_part(self, sheet: Sheet, name: str, part: Part, adrift: float) -> float:
        frequency, largest = 0.0, adrift if part.struck_by == "hull" else 0.0
        for number, vessel in enumerate(self.vessels, 1):
            if vessel.type == "barge" and part.struck_by != "hull":
                continue
            values = self._impact(vessel, part)
            force = 1e3 * float(values["force_kN"])
            largest = max(largest, force)
            if part.resistance_kN is not None:
                LOA = self.design_vessel_length_m
                values["PA"] = PA = vessel.aberrancy or self._aberrancy(vessel)
                values["PG"] = PG = risk.geometric_probability(
                    part.distance_m, part.width_m, vessel.beam_m, LOA
                )
                values["PC"] = PC = risk.collapse_probability(1e3 * part.resistance_kN, force)
                frequency += float(risk.annual_frequency(vessel.trips_per_year, PA, PG, PC))
            sheet.put(**{f"{name}_vessel_{number}_{key}": value for key, value in values.items()})
        sheet.put(**{f"{name}_force_kN": largest / 1e3})
        if part.struck_by == "hull":
            sheet.put(**{f"{name}_force_across_channel_kN": impact.force_across_channel(largest) / 1e3})
        if part.resistance_kN is not None:
            sheet.put(**{f"{name}_annual_frequency": frequency})
        return frequency

    def _energy(self, mass: float, draught: float, speed: Array) -> Array:
        C_H = impact.hydrodynamic_coefficient(self.waterway.depth_m - draught, draught)
        return impact.collision_energy(C_H, mass, speed)

    def _impact(self, vessel: Vessel, part: Part) -> dict[str, Array]:
        face, edge = part.distance_m - part.width_m / 2, self.waterway.channel_width_m / 2
        speeds = vessel.speed_m_per_s, self.waterway.mean_current_m_per_s
        V = impact.impact_speed(*speeds, face, edge, self.design_vessel_length_m)
        KE = self._energy(vessel.displacement_t, vessel.draught_m, V)
        if vessel.type == "ship" and vessel.dwt_t:
            force = impact.ship_force(V, vessel.dwt_t)
            damage = impact.ship_bow_damage(KE, force)
            if part.struck_by == "bow":
                force = impact.bow_force(part.bow_overlap, force)
            elif part.struck_by != "hull":
                force = impact.deck_house_force(impact.deck_house_factor(vessel.dwt_t), force)
                force = impact.mast_force(force) if part.struck_by == "mast" else force
        else:
            damage = impact.barge_bow_damage(KE)
            force = impact.barge_force(damage, 1e3 * vessel.beam_m)
        return {"speed_m_per_s": V, "energy_kJ": KE / 1e3, "bow_damage_mm": damage, "force_kN": force / 1e3}

    def _aberrancy(self, vessel: Vessel) -> Array:
        way = self.waterway
        return risk.aberrancy(
            risk.BASE_RATES[vessel.type],
            risk.location_factor(way.region, way.turn_deg),
            risk.current_factor(way.current_km_per_h),
            risk.cross_current_factor(way.cross_current_km_per_h),
            risk.DENSITY_FACTORS[way.density],
        )


CASE = VesselCollisionCase
