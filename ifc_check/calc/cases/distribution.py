"""Lanes per girder, for evenly spaced girders under one central carriageway."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from ifc_check.analysis.distribution import CrossSection, lane_shares
from ifc_check.analysis.lanes import Roadway
from ifc_check.bridge.settings import Settings
from ifc_check.calc.load_case import Count, Length, LoadCase, NotNegative, Positive, Sheet
from ifc_check.standards.kds_24_10_11.distribution import longitudinal_stiffness
from ifc_check.standards.kds_24_12_21.traffic import WIDEST_LANE


class BareGirder(Settings):
    modular_ratio: Positive
    I_mm4: Positive
    A_mm2: Positive
    e_g_mm: NotNegative
    """From its centroid to the middle of the slab."""


class DistributionCase(LoadCase):
    girders: Count
    spacing_mm: Positive
    span_m: Length
    carriageway_m: float = Field(ge=1, le=100)
    slab_mm: Positive
    lane_width_m: float = Field(WIDEST_LANE / 1e3, ge=2, le=10)
    Kg_mm4: Positive | None = None
    girder: BareGirder | None = None
    box_width_mm: Positive | None = None
    """Between the webs of a box."""
    skew_deg: float = Field(0.0, ge=0, lt=90)
    cross_frames: bool = True

    @model_validator(mode="after")
    def _has_one_section(self) -> Self:
        if [self.Kg_mm4, self.girder, self.box_width_mm].count(None) != 2:
            raise ValueError("give one of Kg_mm4, [girder] and box_width_mm")
        return self

    def fill(self, sheet: Sheet) -> None:
        K_g = self.Kg_mm4 or 0.0
        if bare := self.girder:
            K_g = float(longitudinal_stiffness(bare.modular_ratio, bare.I_mm4, bare.A_mm2, bare.e_g_mm))
            sheet.put(Kg_mm4=K_g)
        offsets = self.spacing_mm * (np.arange(self.girders) - (self.girders - 1) / 2)
        half = 500 * self.carriageway_m
        roadway = Roadway([(-half, half)], planned_lane_width=1e3 * self.lane_width_m)
        section = CrossSection(
            offsets, roadway, self.slab_mm, K_g, self.cross_frames, (self.skew_deg,), self.box_width_mm or 0.0
        )
        sheet.put(lanes=roadway.lane_count)
        for name, girders in (("exterior", range(1)), ("interior", range(1, (self.girders + 1) // 2))):
            shares = [vars(lane_shares(section, girder, 1e3 * self.span_m)) for girder in girders]
            if shares:
                sheet.put(**{f"{name}_{key}_lanes": max(share[key] for share in shares) for key in shares[0]})


CASE = DistributionCase
