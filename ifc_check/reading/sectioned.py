"""Solids that run through cross sections at stations along an alignment."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifc_check.reading import alignment, transforms
from ifc_check.reading.curves import TOLERANCE_MM
from ifc_check.reading.elements import Floats, Solid
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.profiles import profile_areas
from ifc_check.reading.sweeps import matching_rings, skin
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity


@dataclass(frozen=True, eq=False)
class _Position:
    station: float
    offsets: Floats
    """Along, left and up."""
    axes: Floats
    """(2, 3): the profile's x and y, in terms of along, left and up."""


def sectioned_solid(item: Entity, units: Units) -> list[Solid]:
    """An IfcSectionedSolidHorizontal. A profile's x points to the left, and its y up."""
    curve = alignment.directrix(item.Directrix, units)
    # The fourth attribute is FixedAxisVertical, which IFC4X3 no longer has.
    plumb = alignment.is_withdrawn(item.CrossSectionPositions[0]) and item.values[3:] != [False]
    positions = [_position(position, curve, units) for position in item.CrossSectionPositions]
    profiles = [profile_areas(profile, units) for profile in item.CrossSections]
    if positions[0].station > positions[-1].station:
        positions, profiles = positions[::-1], profiles[::-1]
    steps = np.diff([position.station for position in positions])
    if len(positions) != len(profiles) or steps.sum() <= TOLERANCE_MM or steps.min() < 0:
        raise GeometryError("its sections do not stand at rising stations")
    solids = []
    for areas in zip(*profiles, strict=True):
        rings = matching_rings(item, [area.rings for area in areas])
        outlines = [np.vstack(ring) @ at.axes + at.offsets for ring, at in zip(rings, positions, strict=True)]
        stations, sections = [positions[0].station], [outlines[0]]
        for (start, first), (end, last) in pairwise(zip(positions, outlines, strict=True)):
            between = curve.between(start.station, end.station)[1:]
            shares = (
                (between - start.station) / (end.station - start.station)
                if end.station > start.station
                else [1.0]
            )
            stations += between.tolist()
            sections += [first + share * (last - first) for share in shares]
        frames = curve.frames(np.array(stations), plumb)
        placed = np.array(sections) @ frames[:, :3, :3].transpose(0, 2, 1) + frames[:, None, :3, 3]
        drawn = placed[-1].mean(axis=0) - placed[0].mean(axis=0)
        solids.append(Solid(*skin(placed, rings[0], rings[-1]), drawn_direction=drawn))
    return solids


def _position(position: Entity, curve: alignment.Directrix, units: Units) -> _Position:
    if alignment.is_withdrawn(position):
        return _Position(
            *alignment.station_and_offsets(position, units), np.array([transforms.Y, transforms.Z])
        )
    station, offsets = alignment.station_and_offsets(position.Location, units)
    frame = curve.frames(np.array([station]))[0]
    along, left, up = np.linalg.solve(frame[:3, :3], alignment.local_axes(position, frame)).T
    # The standard can be read as making RefDirection the profile's x, and some exporters do.
    across = left if abs(along[0]) >= abs(left[0]) else along
    return _Position(station, offsets, np.array([across, up]))
