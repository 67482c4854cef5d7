"""The plates of box and tub girders along their length."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import ceil

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.box import BoxFrame, BoxPlates, BoxSection, BoxSegment
from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.cut import merged, snapped
from ifc_check.bridge.girder import Girder, Shape, Stretch
from ifc_check.bridge.project.materials import Materials
from ifc_check.bridge.sections import Plate, PlateOrigin, PlateRole
from ifc_check.bridge.sources import Sourced
from ifc_check.recognition.box_section import NotABox, read_box
from ifc_check.recognition.framing import Position
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool, runs
from ifc_check.recognition.segments import Slicer

# Ribs stop this short of a diaphragm, and a joint shows over this length on a grade or a curve.
_SLIVER = 150.0
_END_ZONE = 400.0
_LONGEST_READING = 4037.0
_FEW_CORNERS = 2
_CHANGES = "the plates change between corners of the solids"
_SAME_WIDTH = 3.0
_SMALLEST_PLATE = 350.0


@dataclass(frozen=True)
class _Reading:
    start: float
    end: float
    section: BoxSection | None = None
    widths: Floats = field(default_factory=lambda: np.zeros((2, 5)))
    """At the start and the end: the web, both flanges, and the webs' spacing at the top and the bottom."""
    owners: dict[PlateRole, list[Piece]] = field(default_factory=dict)
    reason: str = ""


def measure_boxes(bridge: Bridge, pool: Pool, materials: Materials) -> None:
    for girder in bridge.girders:
        if girder.shape is Shape.BOX:
            _measure(girder, pool.pieces_of(girder), materials)


def _measure(girder: Girder, pieces: list[Piece], materials: Materials) -> None:
    plates = [p for p in pieces if p.is_steel and max(p.box) > _SMALLEST_PLATE]
    positions = Position.of_each(plates, girder)
    across = [position for position in positions if _stands_across(position)]
    slicer = Slicer(girder.axis, [position.piece for position in positions if position not in across])
    readings = _joined(_without_slivers(_joined(_readings(slicer))))
    main = {piece for reading in readings for owners in reading.owners.values() for piece in owners}
    rib_grade = materials.steel_of() or _one_grade([piece for piece in slicer.pieces if piece not in main])
    segments = [_segment(r, r.section, rib_grade, materials) for r in readings if r.section]
    girder.unmeasured = [
        Stretch(round(r.start, 1), round(r.end, 1), r.reason)
        for r in readings
        if not r.section
        and not any(
            abs(joint - (r.start + r.end) / 2) < _END_ZONE > r.end - r.start for joint in girder.joints
        )
    ]
    rows = runs(((position.station, position) for position in across), _SLIVER) if segments else []
    girder.details.append(BoxPlates(segments, [_frame(row, segments, materials) for row in rows]))


def _places(stations: Iterable[float], length: float) -> list[float]:
    middles = (sum(span) / 2 for span in merged([(s, s) for s in stations], 10.0))
    return [station for station in middles if 10 < station < length - 10]


def _readings(slicer: Slicer) -> list[_Reading]:
    """Between the ends of the solids. A curved mesh has too many corners to cut at, except near a change."""
    length = slicer.axis.length
    ends = _places((float(end) for s in slicer.corners for end in (s.min(), s.max())), length)
    corners = _places(np.concatenate(slicer.corners).tolist(), length)
    coarse = [
        _read(slicer, *interval)
        for start, end in pairwise([0.0, *ends, length])
        for interval in pairwise(np.linspace(start, end, ceil((end - start) / _LONGEST_READING) + 1).tolist())
    ]
    changes = {a.end for a, b in pairwise(coarse) if a.end not in ends and not _as_one(a, b)}
    readings = []
    for reading in coarse:
        inner = [corner for corner in corners if reading.start + 10 < corner < reading.end - 10]
        if inner and (
            len(inner) <= _FEW_CORNERS or reading.reason == _CHANGES or {reading.start, reading.end} & changes
        ):
            readings += [
                _read(slicer, *interval) for interval in pairwise([reading.start, *inner, reading.end])
            ]
        else:
            readings.append(reading)
    return readings


def _face_area(position: Position) -> float:
    """As seen along the girder."""
    piece = position.piece
    return (
        float(piece.areas @ np.abs(piece.normals[:, :2] @ position.girder.axis.direction(position.station)))
        / 2
    )


def _stands_across(position: Position) -> bool:
    return position.length < _SMALLEST_PLATE or _face_area(position) > 0.2 * float(position.piece.areas.sum())


def _widths(s: BoxSection) -> Floats:
    return np.array([s.web.width, s.top_flange.width, s.bottom_flange.width, s.top_spacing, s.bottom_spacing])


def _with_widths(s: BoxSection, widths: Floats) -> BoxSection:
    web, top, bottom, top_spacing, bottom_spacing = map(snapped, widths.tolist())
    return replace(
        s,
        web=Plate(web, s.web.thickness),
        top_flange=Plate(top, s.top_flange.thickness),
        bottom_flange=Plate(bottom, s.bottom_flange.thickness),
        top_spacing=top_spacing,
        bottom_spacing=bottom_spacing,
    )


def _read(slicer: Slicer, start: float, end: float) -> _Reading:
    shares = (0.25, 0.75) if end - start > 2000 else (0.5,)
    cuts = slicer.cuts([start + share * (end - start) for share in shares])
    try:
        if not all(cuts):
            raise NotABox("the solids are absent, open or have no thickness")
        found = [read_box(cut, 1 / float(np.hypot(1, slicer.axis.grade))) for cut in cuts]
        if not _alike(found[0].section, found[-1].section):
            raise NotABox(_CHANGES)
    except NotABox as cause:
        return _Reading(start, end, reason=str(cause))
    a, b = _widths(found[0].section), _widths(found[-1].section)
    change = np.where(np.abs(b - a) > 1, b - a, 0.0)
    widths = np.array([(a + b) / 2 - change, (a + b) / 2 + change])
    return _Reading(start, end, found[0].section, widths, found[0].owners)


def _alike(a: BoxSection, b: BoxSection) -> bool:
    def sizes(s: BoxSection) -> list[float]:
        ribs = [
            (10 * r.count, r.outstand.width / 10, r.outstand.thickness) for r in (s.top_ribs, s.bottom_ribs)
        ]
        flats = [(level / 50, plate.width / 10, plate.thickness) for level, plate in s.web_stiffeners]
        return [s.closed, *(s.plate(role).thickness for role in PlateRole), *np.ravel([*ribs, *flats])]

    first, second = sizes(a), sizes(b)
    return len(first) == len(second) and np.allclose(first, second, rtol=0, atol=0.3)


def _as_one(a: _Reading, b: _Reading) -> _Reading | None:
    if a.section is None or b.section is None:
        return replace(a, end=b.end) if a.section is b.section else None
    grades = [[_one_grade(reading.owners[role]) for role in PlateRole] for reading in (a, b)]
    if not _alike(a.section, b.section) or grades[0] != grades[1]:
        return None
    widths = np.array([a.widths[0], b.widths[1]])
    at_joint = widths[0] + (widths[1] - widths[0]) * (a.end - a.start) / (b.end - a.start)
    if max(np.abs(a.widths[1] - at_joint).max(), np.abs(b.widths[0] - at_joint).max()) > _SAME_WIDTH:
        return None
    longer = max(a, b, key=lambda reading: reading.end - reading.start)
    widths = np.where(np.ptp(widths, axis=0) <= _SAME_WIDTH, longer.widths.mean(axis=0), widths)
    owners = {role: list(dict.fromkeys(a.owners[role] + b.owners[role])) for role in PlateRole}
    return replace(longer, start=a.start, end=b.end, widths=widths, owners=owners)


def _joined(readings: Iterable[_Reading]) -> list[_Reading]:
    kept: list[_Reading] = []
    for reading in readings:
        both = _as_one(kept[-1], reading) if kept else None
        kept[len(kept) - bool(both) :] = [both or reading]
    return kept


def _without_slivers(readings: list[_Reading]) -> list[_Reading]:
    """Give what lies at a joint or an end to the section beside it."""
    length = readings[-1].end
    kept = [
        reading
        for reading in readings
        if reading.end - reading.start > _SLIVER
        and reading.end > _END_ZONE
        and reading.start < length - _END_ZONE
    ] or readings
    edges = [0.0, *((before.end + after.start) / 2 for before, after in pairwise(kept)), length]
    return [replace(r, start=start, end=end) for r, (start, end) in zip(kept, pairwise(edges), strict=True)]


def _one_grade(pieces: list[Piece]) -> Sourced[str] | None:
    grades = {piece.labels.grade and piece.labels.grade.value for piece in pieces}
    return pieces[0].labels.grade if len(grades) == 1 else None


def _guids(pieces: Iterable[Piece]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(piece.element.guid for piece in pieces))


def _segment(
    reading: _Reading, section: BoxSection, rib_grade: Sourced[str] | None, materials: Materials
) -> BoxSegment:
    plates = {
        role: PlateOrigin(_guids(pieces), materials.steel_of(role) or _one_grade(pieces))
        for role, pieces in reading.owners.items()
    }
    first, last = (_with_widths(section, widths) for widths in reading.widths)
    # Ribs that are one solid with their flange are of its steel.
    rib_grade = rib_grade or (
        plates[PlateRole.WEB].grade if len({p.guids for p in plates.values()}) == 1 else None
    )
    return BoxSegment(round(reading.start, 1), round(reading.end, 1), first, last, plates, rib_grade)


def _frame(row: list[Position], segments: list[BoxSegment], materials: Materials) -> BoxFrame:
    station = float(np.median([position.station for position in row]))
    segment = min(segments, key=lambda s: max(s.start - station, station - s.end))
    s = segment.section_at(min(max(station, segment.start), segment.end))
    narrowest, mean = min(s.top_spacing, s.bottom_spacing), (s.top_spacing + s.bottom_spacing) / 2
    inside = [p for p in row if p.nearest_offset < max(s.top_spacing, s.bottom_spacing) / 2 - 50]
    reaching = [p for p in inside if np.ptp(p.offsets) > 0.4 * narrowest]
    # A plate may have an access hole.
    is_diaphragm = sum(map(_face_area, inside)) > 0.6 * mean * s.depth and bool(reaching)
    is_frame = sum(p.piece.height > 0.6 * s.depth for p in reaching) >= 2
    upright = [
        p
        for p in row
        if p.piece.height > 0.5 * s.depth
        and p not in reaching
        and p.furthest_offset > narrowest / 2 - s.web.thickness - 5
    ]
    frame = BoxFrame(round(station, 1), _guids(p.piece for p in row), is_diaphragm, is_diaphragm or is_frame)
    if is_diaphragm or len({bool(p.offsets.mean() > 0) for p in upright}) < 2:
        return frame
    along_web = float(np.hypot(1, s.web_slope))
    height = min(p.piece.height for p in upright) * along_web
    width = min(_face_area(p) / (p.piece.height * along_web) for p in upright)
    return replace(
        frame,
        stiffener=Plate(snapped(width), snapped(min(p.piece.thickness for p in upright))),
        height=round(height, 1),
        grade=materials.steel_of() or _one_grade([p.piece for p in upright]),
    )
