"""The joint of a circular steel column and a box beam, in mm."""

from dataclasses import dataclass
from typing import Any

from ifc_check.bridge.components import Detail, as_measured
from ifc_check.bridge.sources import Sourced


@dataclass(frozen=True)
class Diaphragm:
    """What is behind one flange of the beam."""

    column_radius: float
    """To the middle of the wall."""
    column_thickness: float
    beam_width: float
    flange_thickness: float
    thickness: float
    """Zero where there is no diaphragm."""
    web_height: float
    """Db: the column's radius less the manhole's."""
    offset: float = 0.0
    """From the middle of the flange to the middle of the diaphragm."""
    rib: tuple[float, float] | None = None
    """Its width along the column, and its thickness."""

    @property
    def outer_radius(self) -> float:
        return self.column_radius + self.column_thickness / 2

    @property
    def manhole_radius(self) -> float:
        return self.column_radius - self.web_height

    @property
    def clear_height(self) -> float:
        return self.web_height - self.column_thickness / 2


@dataclass(frozen=True)
class FlangeJoint(Detail):
    flange: str
    diaphragm: Diaphragm
    guids: tuple[str, ...]
    """Of the diaphragm and its rib."""
    shown: bool
    """Whether the joint's properties are this flange's."""

    def properties(self) -> dict[str, Sourced[Any]]:
        d = self.diaphragm
        if not self.shown:
            return {}
        b_r, t_r = d.rib or (None, None)
        return as_measured(
            column_radius_mm=d.column_radius,
            column_thickness_mm=d.column_thickness,
            flange_thickness_mm=d.flange_thickness,
            diaphragm_thickness_mm=d.thickness,
            web_height_mm=d.web_height,
            offset_mm=d.offset,
            beam_width_mm=d.beam_width,
            rib_width_mm=b_r,
            rib_thickness_mm=t_r,
        )
