"""One straight beam: simple, continuous, hinged or jointed, with overhangs and varying stiffness."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ifc_check.analysis.forces import GirderForces, Live
from ifc_check.analysis.grid import Grid
from ifc_check.analysis.influence import Influence, influences
from ifc_check.analysis.live_loads import STANDARD_TRAFFIC, Traffic, intensity_along, live_forces, load_cases
from ifc_check.analysis.moving_loads import patterned_envelope, vehicle_envelope
from ifc_check.analysis.static_loads import static_forces
from ifc_check.analysis.structure import Bearing, Floats, Girder, Layout, Load
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.traffic import lane_load, pedestrian_pressure


def even_stations(edges: Iterable[float], divisions: int) -> Floats:
    """The edges, and equal divisions between each two."""
    return np.unique([np.linspace(start, end, divisions + 1) for start, end in pairwise(sorted(edges))])


class BeamLine:
    """Factorised once. Raises `Mechanism`, or `OutOfRange` for unsound stations or stiffness."""

    def __init__(
        self,
        stations: ArrayLike,
        EI: float | Floats,
        supports: Sequence[float | Bearing],
        hinges: Sequence[float] = (),
    ) -> None:
        """`stations`, `EI` and `hinges` are as in `Girder`. A plain number is a rigid support."""
        self.stations = x = np.asarray(stations, float)
        bearings = [s if isinstance(s, Bearing) else Bearing(s) for s in supports]
        self.supports = np.array([bearing.station for bearing in bearings], float)
        upright = [replace(bearing, eccentricity=0.0, holds_twist=False) for bearing in bearings]
        points = np.column_stack([x, np.zeros_like(x)])
        girder = Girder(x, points, EI, 0.0, upright, hinges)
        self._grid = Grid(Layout([girder], axis=points[[0, -1]] if len(x) else None), twists=False)

    def static(self, loads: Iterable[Load]) -> GirderForces[Floats]:
        return static_forces(self._grid, loads).girders[0]

    def live(
        self, traffic: Traffic = STANDARD_TRAFFIC, step: float | None = None
    ) -> Live[GirderForces[Envelope]]:
        """Of one whole lane, and of a footway 1 mm wide. `step` is that of the vehicle."""
        grid = self._grid

        def cases(influence: Influence) -> Live[Envelope]:
            lines, lengths = influence.ordinates, influence.x[:, None]
            lane, footway = (
                patterned_envelope(lines, lengths, intensity_along(grid, influence, by_span))
                for by_span in (lane_load, pedestrian_pressure)
            )
            truck = vehicle_envelope(influence, lines, traffic.vehicle)
            return load_cases(truck, lane, footway, traffic, across=lambda effects: effects[0])

        return live_forces(grid, influences(grid, step), cases).map(lambda forces: forces.girders[0])
