"""Transverse stiffeners that are in one solid with the web."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ifc_check.bridge.components import Stiffener
from ifc_check.bridge.cut import ACROSS, UP, Cut, Span, merged, snapped
from ifc_check.bridge.girder import Girder
from ifc_check.recognition.piece import Piece, reference
from ifc_check.recognition.pool import evidence

_THICKEST = 60.0
_NARROWEST = 40.0


def find_integral_stiffeners(girder: Girder, pieces: Sequence[Piece]) -> Iterator[Stiffener]:
    """Their steel stays in the girder's parts, so that it is weighed once."""
    for piece in pieces:
        for start, end in _plates_across(girder, piece):
            if stiffener := _measured(girder, piece, start, end):
                yield stiffener


def _plates_across(girder: Girder, piece: Piece) -> list[Span]:
    """The stations of each tall face that looks back along the girder, and of the next that looks on."""
    tall = np.flatnonzero(np.ptp(piece.triangles[..., 2], axis=1) > 0.4 * girder.outline.depth)
    stations = girder.axis.locate(piece.triangles[tall].mean(axis=1))[0]
    facing = (piece.normals[tall, :2] * girder.axis.direction(stations)).sum(axis=1)
    # On a grade the faces lean, so each is carried along its own plane to mid-depth.
    middle = (girder.outline.top(stations) + girder.outline.bottom(stations)) / 2
    lean = piece.normals[tall, 2] * np.sign(facing)
    stations = stations + lean * (piece.triangles[tall, :, 2].mean(axis=1) - middle)
    faces = sorted(
        (s, f > 0) for s, f in zip(stations.tolist(), facing.tolist(), strict=True) if abs(f) > 0.99
    )
    return merged(
        [(a, b) for (a, a_on), (b, b_on) in pairwise(faces) if b_on and not a_on and 3 < b - a <= _THICKEST]
    )


def _measured(girder: Girder, piece: Piece, start: float, end: float) -> Stiffener | None:
    station = (start + end) / 2
    segment = girder.segment_at(station)
    cut = Cut.through([piece], girder.axis.point(station), girder.axis.direction(station))
    level = float(girder.outline.top(station) + girder.outline.bottom(station)) / 2
    chords = cut.chords(ACROSS, level) if cut else []
    if segment is None or len(chords) != 1:
        return None
    face = segment.start_section.web.thickness / 2
    outstands = [edge for edge in chords[0] if abs(edge) - face >= _NARROWEST]
    if not outstands:
        return None
    heights = [
        sum(high - low for low, high in cut.chords(UP, edge - np.sign(edge) * 5) if low < level < high)
        for edge in outstands
    ]
    return Stiffener(
        parts=[],
        bodiless=[reference(piece.element)],
        evidence=evidence([piece], "an upright plate in one solid with a girder's web"),
        start=round(station, 1),
        end=round(station, 1),
        width=snapped(min(abs(edge) for edge in outstands) - face),
        thickness=snapped(end - start),
        sides=len(outstands),
        height=round(min(*heights, segment.section_at(station).web.width), 1),
    )
