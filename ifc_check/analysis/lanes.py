"""Design lanes, and their worst placing across the carriageways (KDS 24 12 21, 4.3.1.1 to 4.3.1.5)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifc_check.analysis.structure import Floats
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_21 import traffic
from ifc_check.standards.kds_24_12_21.vehicles import LOADED_WIDTH

_WIDEST_GAP = 500.0
_ROUND_OFF = 1e-3


@dataclass(frozen=True)
class Roadway:
    """The deck's cross-section, as pairs of offsets."""

    carriageways: Sequence[tuple[float, float]]
    """Between kerbs or barriers. A permanent median makes two."""
    footways: Sequence[tuple[float, float]] = ()
    planned_lane_width: float = traffic.WIDEST_LANE

    @property
    def lane_count(self) -> int:
        return sum(traffic.lane_count(abs(b - a), self.planned_lane_width) for a, b in self.carriageways)


class _Carriageway:
    def __init__(self, right: float, left: float, planned_width: float, corners: Floats) -> None:
        self.count = traffic.lane_count(left - right, planned_width)
        width = float(traffic.lane_width(left - right, self.count))
        margin = min(LOADED_WIDTH, left - right) / 2
        first, last = right + margin, left - margin
        inner = corners[(corners > first + 1) & (corners < last - 1)]
        marks = np.unique(np.round([first, *inner, last], 3))
        cuts = [
            np.linspace(a, b, 1 + math.ceil((b - a) / _WIDEST_GAP - 1e-6))[1:] for a, b in pairwise(marks)
        ]
        self.centres = np.concatenate([marks[:1], *cuts])

        # At an optimum each run of touching lanes rests against a kerb, or has a load on one of the centres.
        play = max(width - LOADED_WIDTH, 0) / 2
        lowest, highest = right + width / 2, left - width / 2
        rests = np.concatenate([[lowest, highest], self.centres - play, self.centres + play])
        lanes = (rests[:, None] + width * np.arange(-self.count, self.count + 1)).ravel()
        lanes = np.unique(lanes[(lanes > lowest - _ROUND_OFF) & (lanes < highest + _ROUND_OFF)].round(4))
        self._room = np.searchsorted(lanes, lanes - width + _ROUND_OFF)
        """How many lane positions are wholly to the right of each."""
        low, high = np.clip([lanes - play, lanes + play], marks[0], marks[-1])
        unit = np.eye(len(self.centres))
        self._limits = np.array([[np.interp(y, self.centres, row) for row in unit] for y in (low, high)])
        self._within = (self.centres >= low[:, None]) & (self.centres <= high[:, None])

    def totals(self, effects: Floats) -> list[Floats]:
        """The greatest sum from no lanes, one lane and so on."""
        alone = (self._limits.transpose(0, 2, 1) @ effects).max(axis=0)
        for within, effect in zip(self._within.T, effects, strict=True):
            alone[within] = np.maximum(alone[within], effect)
        best = np.zeros((len(alone) + 1, effects.shape[1]))
        totals = [best[-1]]
        for _ in range(self.count):
            ending_here = np.vstack([np.full_like(best[0], -np.inf), alone + best[self._room]])
            best = np.maximum.accumulate(ending_here)
            totals.append(best[-1])
        return totals


class LanePlacer:
    """Give it the effects of one lane's load centred on each of `centres`; between them they are linear."""

    def __init__(self, roadway: Roadway, webs: Floats, gauge: float) -> None:
        edges = sorted((min(pair), max(pair)) for pair in roadway.carriageways)
        if not edges or not all(left > right for right, left in edges) or not roadway.planned_lane_width > 0:
            raise OutOfRange("traffic needs a carriageway and a planned lane, each of some width")
        if any(a[1] > b[0] + _ROUND_OFF for a, b in pairwise(edges)):
            raise OutOfRange("two carriageways overlap")
        wheel_on_web = np.concatenate([webs - gauge / 2, webs + gauge / 2])
        self._carriageways = [_Carriageway(*pair, roadway.planned_lane_width, wheel_on_web) for pair in edges]
        self.centres = np.concatenate([carriageway.centres for carriageway in self._carriageways])

    def totals(self, effects: Floats) -> Floats:
        """(lanes, effects) from (centres, effects): the greatest sum from one lane, two lanes and so on."""
        totals, first = [np.zeros(effects.shape[1])], 0
        for carriageway in self._carriageways:
            own = carriageway.totals(effects[first : first + len(carriageway.centres)])
            first += len(carriageway.centres)
            totals = [
                np.max(
                    [total + own[n - i] for i, total in enumerate(totals) if 0 <= n - i < len(own)], axis=0
                )
                for n in range(len(totals) + carriageway.count)
            ]
        return np.array(totals[1:])

    def greatest(self, effects: Floats) -> Floats:
        """Over every number of loaded lanes, each with its multiple presence factor."""
        totals = self.totals(effects)
        return np.max([traffic.multiple_presence(n) * total for n, total in enumerate(totals, 1)], axis=0)
