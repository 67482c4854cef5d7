"""Uniform temperature, and the response of a section to the vertical gradient."""

from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.structure import Curvature
from ifc_check.bridge.settings import Settings
from ifc_check.calc.load_case import Length, LoadCase, NotNegative, Positive, Sheet
from ifc_check.standards.kds_24_12_21 import temperature


class LayerTable(Settings):
    width_mm: Positive
    thickness_mm: Positive
    E_MPa: Positive


class Gradient(Settings):
    layers: list[LayerTable] = Field(min_length=1)
    """From the top down, starting with the deck."""
    pavement: Literal["asphalt", "concrete"] = "asphalt"
    T3_C: float = Field(0.0, ge=0, le=3)
    spans_m: list[Length] = Field(default_factory=list, max_length=200)


class TemperatureCase(LoadCase):
    bridge: Literal["steel", "composite", "concrete"]
    climate: Literal["moderate", "cold"]
    setting_C: float = Field(ge=-30, le=50)
    """The mean of the 24 hours before erection."""
    length_m: NotNegative
    """From the fixed point."""
    gradient: Gradient | None = None

    @model_validator(mode="after")
    def _gradient_has_a_concrete_deck(self) -> Self:
        if self.gradient and self.bridge == "steel":
            raise ValueError("4.11.2 gives the gradient under a concrete deck only. Remove [gradient]")
        return self

    def fill(self, sheet: Sheet) -> None:
        (low, high), alpha = temperature.RANGES[self.bridge, self.climate], temperature.EXPANSION[self.bridge]
        rise, fall = max(high - self.setting_C, 0), max(self.setting_C - low, 0)
        sheet.put(
            lowest_C=low,
            highest_C=high,
            rise_C=rise,
            fall_C=fall,
            expansion_mm=temperature.thermal_movement(alpha, rise, 1e3 * self.length_m),
            contraction_mm=temperature.thermal_movement(alpha, fall, 1e3 * self.length_m),
        )
        if self.gradient:
            self._fill_gradient(sheet, self.gradient, alpha)

    def _fill_gradient(self, sheet: Sheet, given: Gradient, alpha: float) -> None:
        layers = [
            temperature.Layer(layer.width_mm, layer.thickness_mm, layer.E_MPa) for layer in given.layers
        ]
        free = temperature.gradient_response(layers, self.bridge == "composite", alpha, given.T3_C)
        warm = {
            "strain": free.strain,
            "curvature_per_m": 1e3 * free.curvature,
            "stress_at_top_MPa": free.top_stress,
            "stress_at_bottom_MPa": free.bottom_stress,
        }
        if given.spans_m:
            supports = 1e3 * np.cumsum([0, *given.spans_m])
            moment = BeamLine(supports, free.EI, list(supports)).static([Curvature(free.curvature)]).moment
            warm["restraint_moment_kNm"] = round(max(moment, key=abs) / 1e6, 3)
        for name, factor in (("warm", 1.0), ("cold", temperature.COOLING_FACTORS[given.pavement])):
            sheet.put(**{f"{name}_top_{key}": factor * value for key, value in warm.items()})
        sheet.notes.append("The shape of the gradient is not confirmed against the printed Figure 4.11-1.")


CASE = TemperatureCase
