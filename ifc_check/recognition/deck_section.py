"""The deck's thickness, edges and roadways, from cuts through it and through what stands on it."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.components import DeckCut
from ifc_check.bridge.cut import ACROSS, UP, Cut, Span, merged, snapped
from ifc_check.bridge.girder import Girder
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.segments import Slicer

# A wheel does not mount a step this high or a slope this steep, and a strip narrower than this is no lane.
_KERB = 120.0
_STEEPEST_CROSSFALL = 0.15
_NARROWEST_ROADWAY = 2400.0


def measure_deck(
    axis: Axis, slab: Sequence[Piece], upstands: Sequence[Piece], girders: Sequence[Girder]
) -> list[DeckCut]:
    slab_slicer, whole_slicer = Slicer(axis, slab), Slicer(axis, [*slab, *upstands])
    corners = np.concatenate(slab_slicer.corners)
    start, end = float(corners.min()), float(corners.max())
    # Often enough to follow a widening, and clear of skew ends and of the round numbers where solids meet.
    margin = min(0.3 * (end - start), 15_000.0)
    cuts = []
    for station in (
        np.linspace(start + margin, end - margin, int((end - start) / 15_000) + 3) + 37.3
    ).tolist():
        cut = slab_slicer.cut(station)
        offsets = _girder_offsets(axis, station, girders)
        if cut and (thickness := _thickness(cut, offsets)):
            right, left = cut.extent(ACROSS)
            cuts.append(
                DeckCut(
                    station=station,
                    edges=(right, right + snapped(left - right)),
                    thickness=snapped(thickness / axis.stretch),
                    roadways=_roadways(whole_slicer.cut(station), (right, left)),
                    openings=_openings(cut, offsets),
                )
            )
    return cuts


def least_thickness(axis: Axis, slab: Sequence[Piece], girders: Sequence[Girder]) -> float | None:
    """Over the girders' whole length, which the cuts of `measure_deck` keep to the middle of."""
    slicer = Slicer(axis, slab)
    stations = {
        round(float(corners.min() + share * np.ptp(corners)), -2) + 37.3
        for corners in slicer.corners
        if np.ptp(corners) > 1000
        for share in ((0.1, 0.5, 0.9) if np.ptp(corners) > 10_000 else (0.5,))
    }
    found = [
        _thickness(cut, offsets)
        for station in sorted(stations)
        if len(offsets := _girder_offsets(axis, station, girders)) > 1 and (cut := slicer.cut(station))
    ]
    return min((snapped(thickness / axis.stretch) for thickness in found if thickness), default=None)


def _girder_offsets(axis: Axis, station: float, girders: Sequence[Girder]) -> list[float]:
    point = axis.point(station)
    located = ((girder, *girder.axis.locate(point)) for girder in girders)
    return sorted(-float(offset) for girder, along, offset in located if 0 <= along <= girder.length)


def _thickness(cut: Cut, girder_offsets: list[float]) -> float:
    """The least in the middle of a bay, clear of haunches."""
    right, left = cut.extent(ACROSS)
    across = [(a + b) / 2 for a, b in pairwise(girder_offsets)] or list(np.linspace(right, left, 7)[2:-2])
    depths = [sum(high - low for low, high in cut.chords(UP, offset + 13.7)) for offset in across]
    return min((depth for depth in depths if depth > 0), default=0.0)


def _openings(cut: Cut, girder_offsets: list[float]) -> tuple[float, ...]:
    solid = merged([band for band in cut.bands(ACROSS) if cut.chords(UP, sum(band) / 2)], 5.0)
    middles = [(right[1] + left[0]) / 2 for right, left in pairwise(solid)]
    return tuple(m for m in middles if girder_offsets and girder_offsets[0] < m < girder_offsets[-1])


def _roadways(cut: Cut, edges: Span) -> tuple[Span, ...]:
    """The widths of the top surface that no kerb, barrier or footway rises from."""
    bands: list[tuple[Span, float]] = []
    raised, last_level = 0.0, None
    for right, left in cut.bands(ACROSS):
        quarter = (left - right) / 4
        near, far = cut.chords(UP, right + quarter), cut.chords(UP, left - quarter)
        if not (near and far) or left <= edges[0] or right >= edges[1]:
            continue
        rise = 2 * (far[-1][1] - near[-1][1])
        first_level = near[-1][1] - rise / 4
        raised += 0.0 if last_level is None else first_level - last_level
        steep = abs(rise) > _STEEPEST_CROSSFALL * (left - right)
        if not steep:
            bands.append(((max(right, edges[0]), min(left, edges[1])), raised))
        raised += rise if steep else 0.0
        last_level = first_level + rise

    def lanes_at(level: float) -> list[Span]:
        flats = merged([span for span, height in bands if abs(height - level) < _KERB], 1.0)
        return [(right, left) for right, left in flats if left - right >= _NARROWEST_ROADWAY]

    for level in sorted({round(height) for _, height in bands}):
        if lanes := lanes_at(level):
            return tuple((right, right + snapped(left - right)) for right, left in lanes)
    return ()
