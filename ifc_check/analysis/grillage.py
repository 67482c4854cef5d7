"""Girders, cross members and deck as a plane grid of beams."""

from collections.abc import Iterable

import numpy as np

from ifc_check.analysis.forces import Forces, Live
from ifc_check.analysis.grid import Grid
from ifc_check.analysis.influence import Influence, influences
from ifc_check.analysis.lanes import LanePlacer, Roadway
from ifc_check.analysis.live_loads import STANDARD_TRAFFIC, Traffic, intensity_along, live_forces, load_cases
from ifc_check.analysis.moving_loads import patterned_envelope, vehicle_envelope
from ifc_check.analysis.static_loads import static_forces
from ifc_check.analysis.structure import Floats, Layout, Load
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.traffic import lane_load, pedestrian_pressure
from ifc_check.standards.kds_24_12_21.vehicles import LOADED_WIDTH

_SLICES = 12
_ACROSS_A_BAND = (np.arange(_SLICES) + 0.5) / _SLICES - 0.5


class Grillage:
    """One stage of stiffness, factorised once. Raises `Mechanism`, or `OutOfRange` for an unsound layout."""

    def __init__(self, layout: Layout) -> None:
        self._grid = Grid(layout)

    def static(self, loads: Iterable[Load]) -> Forces[Floats]:
        return static_forces(self._grid, loads)

    def live(self, roadway: Roadway, traffic: Traffic = STANDARD_TRAFFIC) -> Live[Forces[Envelope]]:
        """Each effect has its own worst number and placing of lanes, and of the trucks in them."""
        grid, plan, gauge = self._grid, self._grid.plan, traffic.vehicle.gauge
        placer = LanePlacer(roadway, plan.web_offsets(plan.chainages[0]).mean(axis=0), gauge)
        footways = np.array(roadway.footways, float).reshape(-1, 2)
        footway_centres, footway_widths = footways.mean(axis=1), np.abs(np.diff(footways))
        wheels = placer.centres[:, None] + [-gauge / 2, gauge / 2]
        lane_slices = placer.centres[:, None] + LOADED_WIDTH * _ACROSS_A_BAND
        footway_slices = footway_centres[:, None] + footway_widths * _ACROSS_A_BAND

        def cases(influence: Influence) -> Live[Envelope]:
            chainages = plan.chainage(influence.girder, influence.x)

            def lines(offsets: Floats) -> Floats:
                """Of a unit load spread evenly over each row of offsets."""
                shares = plan.shares(chainages, offsets.ravel())
                mean = shares.reshape(len(chainages), *offsets.shape, len(plan.webs)).mean(axis=2)
                return mean @ influence.ordinates

            def patterned(slices: Floats, intensity: Floats) -> Envelope:
                lengths = plan.axis.path_length(chainages[:, None], slices.mean(axis=1))
                return patterned_envelope(lines(slices), lengths, intensity)

            truck = vehicle_envelope(influence, lines(wheels), traffic.vehicle)
            lane = patterned(lane_slices, intensity_along(grid, influence, lane_load))
            footway = patterned(footway_slices, intensity_along(grid, influence, pedestrian_pressure))
            return load_cases(truck, lane, footway * footway_widths, traffic, placer.greatest)

        paths = np.concatenate([wheels.ravel(), footway_slices.ravel(), np.ravel(roadway.carriageways)])
        return live_forces(grid, influences(grid, entries=np.concatenate(plan.extent(paths))), cases)
