"""An I-girder's sections along its length, from a pair of cuts between each two corners of its solids."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, groupby, pairwise

import numpy as np
from numpy.typing import ArrayLike

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.cut import Cut, Span, cuts_through, merged, snapped
from ifc_check.bridge.girder import Gap, Stretch
from ifc_check.bridge.project.materials import Materials
from ifc_check.bridge.sections import ISection, Plate, PlateOrigin, PlateRole, Segment
from ifc_check.bridge.sources import Sourced
from ifc_check.recognition.i_section import CutI, NotAnI, read_i
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.webs import SPLICE_GAP

_SAME_SIZE = 0.25
# What is shorter than this between two sections is the joint between them, or a stiffener in the same solid.
_SLIVER = 60.0
_ONE_RING = 40.0
# Skew cuts, copes and end plates lie this near an end, past the bearing.
_END_ZONE = 400.0


class Slicer:
    """Cuts through a girder's solids, square to its axis."""

    def __init__(self, axis: Axis, pieces: Sequence[Piece]) -> None:
        self.axis = axis
        self.pieces = pieces
        self.corners = [axis.locate(piece.vertices)[0] for piece in pieces]
        self._starts = np.array([stations.min() for stations in self.corners])
        self._ends = np.array([stations.max() for stations in self.corners])

    def _reaches(self, stations: Floats) -> np.ndarray:
        return (self._starts < stations[:, None] + 1) & (stations[:, None] - 1 < self._ends)

    def present(self, station: float) -> list[Piece]:
        return list(compress(self.pieces, self._reaches(np.array([station]))[0]))

    def cut(self, station: float) -> Cut:
        return self.cuts([station])[0]

    def cuts(self, stations: ArrayLike) -> list[Cut]:
        """Far quicker than one by one."""
        at = np.asarray(stations, float).ravel()
        return cuts_through(self.pieces, self.axis.point(at), self.axis.direction(at), self._reaches(at))


@dataclass
class _Reading:
    start: float
    end: float
    sizes: Floats | None = None
    """(2, 10): at the start and the end, the width and thickness of the web, flanges and covers."""
    rolled: bool = False
    owners: dict[PlateRole, list[Piece]] = field(default_factory=dict)
    slope: float = 0.0
    reason: str = ""
    absent: PlateRole | None = None

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass
class Survey:
    segments: list[Segment] = field(default_factory=list)
    unmeasured: list[Stretch] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)


def survey(slicer: Slicer, stretches: Sequence[Span], depth: float, materials: Materials) -> Survey:
    """Measure each unbroken length of web."""
    curved = slicer.axis.radius is not None
    corners = merged([(s, s) for s in np.concatenate(slicer.corners).tolist()], _ONE_RING if curved else 1.0)
    found = Survey()
    for start, end in stretches:
        intervals = list(_intervals(corners, start, end, curved))
        cuts = slicer.cuts([at for _, at in intervals])
        read = (
            _read(slicer.axis, *interval, cuts[2 * i : 2 * i + 2]) for i, interval in enumerate(intervals)
        )
        readings = list(_joined(read, curved))
        # On a grade, a joint that is square to the girder shows in vertical cuts over this length.
        blur = depth * max((r.slope for r in readings if r.length > 200), default=0.0) * 1.2
        for reading in _joined(_without_slivers(readings, blur, found.gaps), curved):
            span = round(reading.start, 1), round(reading.end, 1)
            if reading.sizes is not None:
                found.segments.append(_segment(span, reading, reading.sizes, materials))
                continue
            found.unmeasured.append(Stretch(*span, reading.reason))
            if reading.absent and reading.length > SPLICE_GAP:
                found.gaps.append(Gap(*span, reading.reason, through=False))
    return found


def _intervals(corners: list[Span], start: float, end: float, curved: bool) -> Iterator[tuple[Span, Span]]:
    """Each length between corners, and the two stations to cut it at.

    The facets of a curved solid are warped and cut the arc short, so it is true only by its corners.
    """
    rings = [(low, high) for low, high in corners if start - 1 < high and low < end + 1]
    if not rings or rings[0][0] > start + 1:
        rings.insert(0, (start, start))
    if rings[-1][1] < end - 1:
        rings.append((end, end))
    # Facets so short that their corners run together are cut like any other length.
    rings = [
        part
        for low, high in rings
        for part in ([(low, low), (high, high)] if high - low > 200 else [(low, high)])
    ]
    for (low, first), (last, high) in pairwise(rings):
        span = max((low + first) / 2, start), min((last + high) / 2, end)
        inset = min(3.0, (last - first) / 4) if curved else (last - first) / 4
        if span[1] > span[0]:
            yield (
                (start if low <= start + 1 else span[0], end if high >= end - 1 else span[1]),
                (first + inset, last - inset),
            )


def _read(axis: Axis, span: Span, at: Span, cuts: list[Cut]) -> _Reading:
    (start, end), apart = span, at[1] - at[0]
    try:
        if not all(cuts):
            raise NotAnI("the solids are open or have no thickness")
        first, second = read_i(cuts[0]), read_i(cuts[1])
        if (len(first.top), len(first.bottom)) != (len(second.top), len(second.bottom)):
            raise NotAnI("the flanges change between corners of the solids")
    except NotAnI as cause:
        return _Reading(start, end, reason=str(cause), absent=cause.absent)
    run = apart / axis.stretch
    top_slope, foot_slope = (second.web_top - first.web_top) / run, (second.web_foot - first.web_foot) / run
    square_to = np.arctan(top_slope) if axis.plumb else 0.0
    top_cosine, foot_cosine = np.cos(np.arctan([top_slope, foot_slope]) - square_to)
    a, b = (_sizes(shape, top_cosine, foot_cosine) for shape in (first, second))
    change = np.where(np.abs(b - a) > _tolerance(a, axis.radius is not None) / 2, b - a, 0.0)
    sizes = (a + b) / 2 + change * (np.array(span)[:, None] - sum(at) / 2) / apart
    return _Reading(start, end, sizes, first.rolled, first.owners, abs(top_slope))


def _sizes(shape: CutI, top_cosine: float, foot_cosine: float) -> Floats:
    sizes = [(shape.web_top - shape.web_foot) * top_cosine, shape.web_thickness]
    for plates, cosine in ((shape.top, top_cosine), (shape.bottom, foot_cosine)):
        for plate in [*plates, Plate(0, 0)][:2]:
            sizes += [plate.width, plate.thickness * cosine]
    return np.array(sizes)


def _tolerance(sizes: Floats, curved: bool) -> Floats:
    """A cut is not quite square to a facet."""
    return _SAME_SIZE + (_SAME_SIZE + 0.006 * np.minimum(sizes, 500) if curved else 0 * sizes)


def _joined(readings: Iterable[_Reading], curved: bool) -> Iterator[_Reading]:
    last: _Reading | None = None
    for reading in readings:
        both = last and _as_one(last, reading, curved)
        if last and not both:
            yield last
        last = both or reading
    if last:
        yield last


def _as_one(a: _Reading, b: _Reading, curved: bool) -> _Reading | None:
    if a.sizes is None or b.sizes is None:
        return replace(a, end=b.end) if a.reason == b.reason else None
    if a.rolled != b.rolled or any(_grades(a.owners[role]) != _grades(b.owners[role]) for role in PlateRole):
        return None
    longer = a if a.length >= b.length else b
    sizes = np.array([a.sizes[0], b.sizes[1]])
    at_joint = sizes[0] + (sizes[1] - sizes[0]) * a.length / (a.length + b.length)
    tolerance = _tolerance(at_joint, curved)
    if (np.abs([a.sizes[1] - at_joint, b.sizes[0] - at_joint]) > tolerance).any():
        return None
    constant = np.ptp([*a.sizes, *b.sizes], axis=0) <= tolerance
    mean = np.average([a.sizes.mean(axis=0), b.sizes.mean(axis=0)], axis=0, weights=[a.length, b.length])
    sizes = np.where(constant, mean, sizes)
    owners = {role: list(dict.fromkeys(a.owners[role] + b.owners[role])) for role in PlateRole}
    return replace(longer, start=a.start, end=b.end, sizes=sizes, owners=owners)


def _without_slivers(readings: list[_Reading], blur: float, gaps: list[Gap]) -> list[_Reading]:
    """Give what lies at a joint or an end to the sections beside it."""
    sound = [r.sizes is not None and r.length > _SLIVER + blur for r in readings]
    blocks = [
        (key, [r for _, r in run]) for key, run in groupby(zip(sound, readings, strict=True), lambda p: p[0])
    ]
    kept: list[_Reading] = []
    for index, (is_sound, run) in enumerate(blocks):
        start, end = run[0].start, run[-1].end
        before, after = index > 0, index < len(blocks) - 1
        limit = blur + (_SLIVER if before and after else _END_ZONE)
        if is_sound or end - start > limit or not (before or after):
            kept += run if is_sound else _without_specks(run, max(blur, 5.0))
            continue
        meeting = (start + end) / 2 if before and after else end if before else start
        if before:
            kept[-1].end = meeting
        if after:
            blocks[index + 1][1][0].start = meeting
        for role in PlateRole if before and after else ():
            absent = [reading for reading in run if reading.absent is role]
            if sum(reading.length for reading in absent) > SPLICE_GAP + 1:
                gaps.append(Gap(absent[0].start, absent[-1].end, absent[0].reason, through=False))
    return kept


def _without_specks(run: list[_Reading], shortest: float) -> list[_Reading]:
    start, end = run[0].start, run[-1].end
    kept = [reading for reading in run if reading.length > shortest] or [max(run, key=lambda r: r.length)]
    kept[0].start, kept[-1].end = start, end
    for before, after in pairwise(kept):
        before.end = after.start = (before.end + after.start) / 2
    return kept


def _grades(pieces: Sequence[Piece]) -> set[str | None]:
    return {piece.labels.grade.value if piece.labels.grade else None for piece in pieces}


def _segment(span: Span, reading: _Reading, sizes: Floats, materials: Materials) -> Segment:
    def section(row: Floats) -> ISection:
        web, top, top_cover, bottom, bottom_cover = (Plate(*map(snapped, pair)) for pair in row.reshape(5, 2))
        covers = [cover if cover.area > 0 else None for cover in (top_cover, bottom_cover)]
        return ISection(web, top, bottom, covers[0], covers[1], reading.rolled)

    def grade(role: PlateRole) -> Sourced[str] | None:
        pieces = reading.owners[role]
        return materials.steel_of(role) or (pieces[0].labels.grade if len(_grades(pieces)) == 1 else None)

    plates = {
        role: PlateOrigin(tuple(dict.fromkeys(piece.element.guid for piece in pieces)), grade(role))
        for role, pieces in reading.owners.items()
    }
    return Segment(*span, section(sizes[0]), section(sizes[1]), plates)
