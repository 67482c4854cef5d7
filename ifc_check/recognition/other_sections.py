"""The main sizes of girders that no rule covers: a trough's sides, and concrete or timber beams."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.components import Detail, as_measured
from ifc_check.bridge.cut import ACROSS, UP, Cut, Direction, snapped
from ifc_check.bridge.sources import Sourced
from ifc_check.recognition.piece import Piece


@dataclass(frozen=True)
class TroughSide(Detail):
    segments: list[dict[str, float]]

    def properties(self) -> dict[str, Sourced[Any]]:
        return as_measured(segments=self.segments)


def trough_side(
    axis: Axis, webs: Sequence[Piece], tops: Sequence[Piece], bottoms: Sequence[Piece]
) -> TroughSide:
    """A segment for each solid of the web. Depths are vertical, and the bottom flange is the floor."""
    segments = []
    for web in (web for web in webs if web.plan_length > web.height):
        stations = axis.locate(web.vertices)[0].clip(0, axis.length)
        middle = float(stations.min() + stations.max()) / 2
        plates = {"web": [web], "top_flange": tops, "bottom_flange": bottoms}
        cuts = {
            name: Cut.through(own, axis.point(middle), axis.direction(middle)) for name, own in plates.items()
        }
        sizes = {"start_mm": float(stations.min()), "end_mm": float(stations.max())}
        for name, cut in cuts.items():
            if cut and name == "web":
                sizes |= {"web_depth_mm": _size(cut, UP), "web_thickness_mm": snapped(web.thickness)}
            elif cut:
                width = _size(cut, ACROSS)
                sizes |= {f"{name}_width_mm": width, f"{name}_thickness_mm": snapped(cut.area / width)}
        segments.append(sizes)
    return TroughSide(segments)


def solid_section(cut: Cut, stretch: float) -> dict[str, float]:
    """Upright, where the girder is rolled to the crossfall."""
    low, high = cut.extent(UP)
    soffit = [edge for edge in cut.edges if edge[:, UP].max() < low + 0.1 * (high - low)]
    across, rise = max((edge[1] - edge[0] for edge in soffit), key=lambda step: abs(step[0]), default=(1, 0))
    cut = cut.turned(
        -np.arctan(rise / across) if abs(rise) < 0.1 * abs(across) else 0.0, np.array([0.0, low])
    )
    low, high = cut.extent(UP)

    def widths(start: float, end: float) -> list[float]:
        levels = [
            level for level in np.unique(cut.edges[..., UP]) if start < (level - low) / (high - low) < end
        ]
        ends = sorted([low + start * (high - low), *levels, low + end * (high - low)])
        inside = [level for a, b in pairwise(ends) if b - a > 1 for level in (a + 0.1, b - 0.1)]
        return [sum(left - right for right, left in cut.chords(ACROSS, level)) for level in inside]

    return {
        "depth_mm": snapped((high - low) / stretch),
        "web_thickness_mm": snapped(min(widths(0.3, 0.7), default=0.0)),
        "top_flange_width_mm": snapped(max(widths(0.7, 1), default=0.0)),
        "bottom_flange_width_mm": snapped(max(widths(0, 0.3), default=0.0)),
    }


def _size(cut: Cut, direction: Direction) -> float:
    return snapped(float(np.ptp(cut.extent(direction))))
