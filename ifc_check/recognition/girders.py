"""Which lines of walls are girders, and the flanges that belong to each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise

import numpy as np

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.cut import ACROSS, UP, Cut, Span, merged
from ifc_check.bridge.girder import Gap, Girder, Outline, Shape
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Role, Substance
from ifc_check.recognition.girder_lines import girder_lines
from ifc_check.recognition.i_section import NARROWEST_FLANGE, ROOT_GAP
from ifc_check.recognition.other_sections import solid_section, trough_side
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool, evidence, groups
from ifc_check.recognition.segments import Slicer, survey
from ifc_check.recognition.steps import find_steps
from ifc_check.recognition.webs import Line

_CLEAR = 41.0
_TRIED_SHARES = np.array([0.49, 0.11, 0.89])
# Of a trough, what lies further than this from a web belongs to its floor.
_TROUGH_SIDE = 600.0


@dataclass(eq=False)
class _Flanged:
    line: Line
    tops: list[Piece] = field(default_factory=list)
    bottoms: list[Piece] = field(default_factory=list)

    @property
    def pieces(self) -> list[Piece]:
        return [*self.line.pieces, *self.tops, *self.bottoms]


def find_girders(pool: Pool, project: Project) -> tuple[list[Girder], dict[Piece, Piece]]:
    """The girders from right to left, and the solids that double a stretch of one's web."""
    lines = girder_lines(pool, project.model.reverse)
    flanged = [_with_flanges(line, pool) if line.is_steel else _Flanged(line) for line in lines]
    cells = groups(flanged, (pair for pair in combinations(flanged, 2) if _form_a_cell(*pair)))
    troughs = {web for pair in combinations(flanged, 2) if _share_a_floor(*pair) for web in pair}
    heaviest = {webs[0].line.is_steel: _area(webs) for webs in sorted(cells, key=_area)}
    girders = []
    for webs in cells:
        girder = _girder(webs, len(webs) == 1 and webs[0] in troughs, project)
        pieces = [piece for web in webs for piece in web.pieces]
        if _holds_up(girder, pieces, _area(webs) / heaviest[webs[0].line.is_steel]):
            girder.parts = pool.claim(piece for piece in pieces if pool.is_free(piece))
            girders.append(girder)
        else:
            lines.remove(webs[0].line)
    copies = {copy: kept for line in lines for copy, kept in _doubled_webs(line).items()}
    pool.claim(copies)
    return _in_order(girders), copies


def _with_flanges(line: Line, pool: Pool) -> _Flanged:
    found = _Flanged(line)
    own = set(line.pieces)
    plates = [
        piece
        for piece in pool.near(line.axis.line, 0.3 * line.depth, Role.GIRDER)
        if piece not in own and piece.is_steel and piece.flatness > 0.5
    ]
    stations = {plate: _stretch_of(plate, line.axis) for plate in plates}
    # The flanges touch the web, and cover plates touch the flanges.
    for _ in range(2):
        at = np.array([start + length * _TRIED_SHARES for start, length in stations.values()]).reshape(-1, 3)
        cuts = Slicer(line.axis, found.pieces).cuts(at)
        for i, (plate, (_, length)) in enumerate(list(stations.items())):
            tried = zip(at[i], cuts[3 * i : 3 * i + 3], strict=True)
            if side := _side_touched(plate, tried, line.axis, is_long=length >= 2 * line.depth):
                (found.tops if side > 0 else found.bottoms).append(plate)
                del stations[plate]
    return found


def _stretch_of(plate: Piece, axis: Axis) -> tuple[float, float]:
    """Its first station and its length."""
    stations = axis.locate(plate.vertices)[0].clip(0, axis.length)
    return (start := float(stations.min())), float(stations.max()) - start


def _side_touched(plate: Piece, cuts: Iterable[tuple[float, Cut]], axis: Axis, is_long: bool) -> int:
    """1 if the plate is part of the section at its top, -1 at its bottom, and otherwise 0."""
    lowest, highest = float(plate.low[2]) - ROOT_GAP - 1, float(plate.high[2]) + ROOT_GAP + 1
    for station, cut in cuts:
        for side, level in zip((-1, 1), cut.extent(UP), strict=True) if cut else ():
            if not lowest < level < highest:
                continue
            # Of an inclined web, the top and the foot are to either side of the axis.
            edge = cut.edges[np.abs(cut.edges[..., UP] - level) < 15][:, ACROSS]
            (underside,), (top,) = plate.levels_at(axis.point([station], (edge.min() + edge.max()) / 2))
            if underside - ROOT_GAP <= level <= top + ROOT_GAP:
                if not _has_flange(cut, level - side):
                    return side
                # Shorter plates are splices and sole plates. One on top may be the deck's haunch.
                is_cover = is_long and (side < 0 or plate.labels.substance is Substance.STEEL)
                return side if is_cover and top - underside <= 100 else 0
    return 0


def _has_flange(cut: Cut, level: float) -> bool:
    web = cut.chords(ACROSS, sum(cut.extent(UP)) / 2)
    return bool(web) and _width(cut.chords(ACROSS, level)) > NARROWEST_FLANGE * _width(web[:1])


def _width(chords: Sequence[Span]) -> float:
    return sum(high - low for low, high in chords)


def _holds_up(girder: Girder, pieces: Sequence[Piece], share_of_heaviest: float) -> bool:
    """With no I to measure, a light line is a fascia or an edge board, and a flangeless one any panel."""
    if girder.segments or any(piece.must_be(Role.GIRDER) for piece in pieces):
        return True
    vouched_for = any(piece.labels.substance or piece.is_called(Role.GIRDER) for piece in pieces)
    lacks_a_flange = any(not gap.through for gap in girder.gaps)
    return share_of_heaviest >= 0.25 and (vouched_for or not lacks_a_flange)


def _area(webs: list[_Flanged]) -> float:
    pieces = {piece for web in webs for piece in web.pieces}
    return max(sum(piece.volume for piece in pieces), 1.0) / webs[0].line.axis.length


def _share_a_floor(a: _Flanged, b: _Flanged) -> bool:
    return bool(set(a.bottoms) & set(b.bottoms))


def _form_a_cell(a: _Flanged, b: _Flanged) -> bool:
    """Two webs on one bottom plate are a box or a tub, unless they stand as far apart as a trough's."""
    if not _share_a_floor(a, b):
        return False
    apart = np.abs(a.line.axis.locate(b.line.points)[1]).min()
    return bool(set(a.tops) & set(b.tops)) or apart < 3 * a.line.depth


def _girder(webs: list[_Flanged], in_trough: bool, project: Project) -> Girder:
    line = max((web.line for web in webs), key=lambda line: line.axis.length)
    pieces = list(dict.fromkeys(piece for web in webs for piece in web.pieces))
    axis = line.axis if len(webs) == 1 else _between_webs(line, [web.line for web in webs])
    slicer = Slicer(axis, pieces)
    stretches = [tuple(axis.locate(line.axis.point(span))[0].clip(0, axis.length)) for span in line.stretches]
    cuts = _sample_cuts(slicer, stretches, line.depth)

    webs_seen = np.median([len(cut.chords(ACROSS, sum(cut.extent(UP)) / 2)) for cut in cuts.values()] or 1)
    shape = Shape.NOT_STEEL if not line.is_steel else Shape.BOX if webs_seen > 1 else Shape.I
    shape = Shape.TROUGH if in_trough else shape
    girder = Girder(
        parts=[],
        evidence=evidence(pieces, "a long upright web that runs the way the bridge does"),
        shape=shape,
        axis=axis,
        outline=_outline(cuts, line),
        gaps=[Gap(end, start, "there is no web") for (_, end), (start, _) in pairwise(stretches)],
        seams=[round(float(axis.locate(wall.points[0])[0]), 1) for wall in line.walls[1:]],
    )
    if shape is Shape.I:
        found = survey(slicer, stretches, line.depth, project.materials)
        girder.segments, girder.unmeasured = found.segments, found.unmeasured
        steps = list(find_steps(slicer, girder.seams, line.depth))
        girder.gaps = sorted(girder.gaps + found.gaps + steps, key=lambda gap: gap.start)
    else:
        girder.measures["depth_mm"] = girder.outline.depth
    if shape is Shape.TROUGH:
        girder.outline = replace(girder.outline, half_width=_TROUGH_SIDE)
        girder.details.append(trough_side(line.axis, line.pieces, webs[0].tops, webs[0].bottoms))
    elif shape is Shape.NOT_STEEL and cuts:
        girder.measures |= solid_section(list(cuts.values())[len(cuts) // 2], axis.stretch)
    return girder


def _between_webs(longest: Line, lines: list[Line]) -> Axis:
    offsets = [float(np.median(longest.axis.locate(line.points)[1])) for line in lines]
    centre = (min(offsets) + max(offsets)) / 2
    return Axis(longest.axis.point(longest.axis.stations, centre), longest.axis.grade, longest.axis.plumb)


def _sample_cuts(slicer: Slicer, stretches: Sequence[Span], depth: float) -> dict[float, Cut]:
    """On both sides of where solids meet, and at intervals between."""
    # On a grade, a vertical cut this near a square end misses a flange.
    clear = _CLEAR + abs(slicer.axis.grade) * depth
    ends = [(end, end) for stations in slicer.corners for end in (stations.min(), stations.max())]
    beside_joints = [s for start, end in merged(ends, _CLEAR) for s in (start - _CLEAR, end + _CLEAR)]
    stations = []
    for start, end in stretches:
        first, last = start + clear, end - clear
        stations += np.linspace(first, last, max(int((last - first) / 1500), 0) + 2).tolist()
        stations += [station for station in beside_joints if first < station < last]
    stations.sort()
    return {station: cut for station, cut in zip(stations, slicer.cuts(stations), strict=True) if cut}


def _outline(cuts: dict[float, Cut], line: Line) -> Outline:
    if len(cuts) < 2:
        stations = np.array([0.0, line.axis.length])
        middle = line.level(stations)
        return Outline(stations, middle + line.depth / 2, middle - line.depth / 2, 0.0)
    stations = np.array(list(cuts))
    levels = np.array([cut.extent(UP) for cut in cuts.values()])
    # Carried on to the very ends, where the bearings are.
    stations = np.array([stations[0] - 1000, *stations, stations[-1] + 1000])
    rise = 1000 * line.axis.grade
    levels = np.array([levels[0] - rise, *levels, levels[-1] + rise])
    half_width = max(float(np.abs(cut.extent(ACROSS)).max()) for cut in cuts.values())
    return Outline(stations, levels[:, 1], levels[:, 0], half_width)


def _doubled_webs(line: Line) -> dict[Piece, Piece]:
    """Walls that lie inside the web, and not beside it as splice plates do."""
    copies = {}
    for overlay in line.overlays:
        middles = overlay.piece.walls.middles
        shares = [float(wall.piece.contains(middles).mean()) if len(middles) else 0.0 for wall in line.walls]
        if sum(shares) >= 0.4:
            copies[overlay.piece] = line.walls[int(np.argmax(shares))].piece
    return copies


def reference_axis(girders: Sequence[Girder]) -> Axis:
    """The longest girder's. Of girders about as long, the first's."""
    longest = max(girder.length for girder in girders)
    return next(girder.axis for girder in girders if girder.length > longest - 50)


def _in_order(girders: list[Girder]) -> list[Girder]:
    if not girders:
        return []
    axis = reference_axis(girders)

    def middle(girder: Girder) -> tuple[Floats, Floats]:
        return axis.locate(girder.axis.point(girder.length / 2))

    return sorted(
        girders, key=lambda girder: (round(float(middle(girder)[1]) / 100), float(middle(girder)[0]))
    )
