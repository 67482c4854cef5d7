"""Of all lines of walls, those that carry the bridge, all turned to run one way."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.cut import ACROSS, UP, Cut, cuts_through
from ifc_check.bridge.roles import Role
from ifc_check.recognition.piece import Piece, clearance
from ifc_check.recognition.pool import Pool
from ifc_check.recognition.webs import Line, continues, find_lines

_LEAST_LENGTH = 2000.0
_LEAST_SLENDERNESS = 4.0
_PARALLEL = np.cos(np.radians(20))
# A line shallower than this share of the girder beside it is a stringer or a rib.
_LEAST_DEPTH_SHARE = 0.45
_SEEDS = 24


def girder_lines(pool: Pool, reverse: bool) -> list[Line]:
    lines = find_lines(pool.free(Role.GIRDER))
    long = [line for line in lines if line.is_as_long_as(max(_LEAST_LENGTH, _LEAST_SLENDERNESS * line.depth))]
    shaped = [line for line in long if _is_beam(line, pool)]
    named = [line for line in long if any(piece.is_called(Role.GIRDER) for piece in line.pieces)]
    chosen = _main_family(shaped or named)
    judged = {*shaped, *chosen}
    rest = [line for line in lines if line not in judged and line.is_as_long_as(_LEAST_LENGTH)]
    chosen += [line for line in rest if _is_level_with(line, chosen)]
    chosen += [line for line in lines if _is_forced(line) and line not in chosen]
    return _facing_one_way(_across_gaps(chosen, lines), reverse)


def _is_forced(line: Line) -> bool:
    return any(piece.must_be(Role.GIRDER) for piece in line.pieces) and line.is_as_long_as(_LEAST_LENGTH)


def _is_beam(line: Line, pool: Pool) -> bool:
    """Steel with a flange, or anything else with a slab on it. A beam that hangs on a column is a cap."""
    stations = line.axis.length * np.array([0.21, 0.52, 0.83])
    points, tops = line.axis.point(stations), line.level(stations) + line.depth / 2
    around = [piece for piece in pool.near(shapely.multipoints(points), 100.0) if piece not in line.pieces]
    slabs = [p for p in around if not p.is_steel and 50 <= p.mean_height <= min(p.plan_length / 6, 600)]
    slabs = [slab for slab in slabs if slab.plan_width >= 600]
    undersides = np.array([slab.levels_at(points)[0] - tops for slab in slabs]).reshape(-1, len(points))
    # A slab may be cast round the top of a girder, but a kerb stands beside it.
    on_top = (undersides >= -min(150, 0.4 * line.depth)) & (undersides <= 300)
    under_slab = on_top.any(axis=0).sum() >= 2
    if not line.is_steel:
        is_web = line.depth >= 0.6 * line.walls[0].piece.thickness
        return bool(under_slab) and is_web and not _is_a_cap(line, slabs, pool)
    flats = [piece for piece in around if piece.is_steel and piece.flatness > 0.5]
    return (under_slab or not _hangs_on_a_column(line, pool)) and any(
        _has_a_flange(cut, top, line.depth)
        for cut, top in zip(
            cuts_through([*line.pieces, *flats], points, line.axis.direction(stations)), tops, strict=True
        )
    )


def _is_a_cap(line: Line, slabs: Sequence[Piece], pool: Pool) -> bool:
    """Whether it stands on a column, under a slab that runs further across it than along it."""
    along, across = line.axis.locate(np.concatenate([slab.vertices for slab in slabs]))
    return bool(np.ptp(across) > np.ptp(along)) and any(
        piece.height > 1000
        and piece.centroid[2] < own.low[2]
        and 0.1 < line.axis.locate(piece.centroid)[0] / line.axis.length < 0.9
        and (gap := clearance(own, piece)) is not None
        and gap <= CONTACT
        for own in line.pieces
        for piece in pool.near(own.footprint)
    )


def _has_a_flange(cut: Cut, top: float, depth: float) -> bool:
    if not cut:
        return False
    beside_the_web = [span for offset in (-45.0, 45.0) for span in cut.chords(UP, offset)]
    at_an_edge = any(
        abs(abs(sum(span) / 2 - top + depth / 2) - depth / 2) < 0.3 * depth for span in beside_the_web
    )
    return at_an_edge and bool(cut.chords(ACROSS, top - depth / 2))


def _hangs_on_a_column(line: Line, pool: Pool) -> bool:
    middle = float(line.points[:, 2].mean())
    return any(
        piece.high[2] > middle and piece.low[2] < middle - 1.5 * line.depth and piece.plan_width > 400
        for piece in pool.near(line.axis.line, 50.0)
        if piece.is_steel and piece.height > piece.plan_length
    )


def _beside(line: Line, other: Line) -> tuple[float, float, float]:
    """The station and offset of the middle of `other` on `line`, and the cosine between the two there."""
    middle = other.axis.length / 2
    station, offset = line.axis.locate(other.axis.point(middle))
    return float(station), float(offset), float(line.axis.direction(station) @ other.axis.direction(middle))


def _are_parallel(line: Line, other: Line) -> bool:
    return abs(_beside(line, other)[2]) > _PARALLEL


def _weight(line: Line) -> float:
    """Squared lengths, so that a row of cross beams counts for little however long it is."""
    return line.depth**2 * sum((end - start) ** 2 for start, end in line.stretches)


def _main_family(lines: list[Line]) -> list[Line]:
    if not lines:
        return []
    heaviest = sorted(lines, key=_weight, reverse=True)[:_SEEDS]
    seed = max(
        heaviest, key=lambda seed: sum(_weight(line) for line in heaviest if _are_parallel(seed, line))
    )
    family, rest = [seed], [line for line in lines if line is not seed]
    # Round a curve, the far spans are parallel to their neighbours but not to the seed.
    for member in family:
        parallel = [line for line in rest if _are_parallel(member, line) and _is_within_reach(member, line)]
        family += parallel
        rest = [line for line in rest if line not in parallel]
    return [line for line in family if not any(_overshadows(other, line) for other in family)]


def _is_within_reach(line: Line, other: Line) -> bool:
    """Beside it or next along the bridge, and at its level, unlike a footing under it."""
    apart = line.axis.line.distance(other.axis.line)
    station = np.array(min(max(_beside(line, other)[0], 0.0), line.axis.length))
    own = other.axis.locate(line.axis.point(station))[0].clip(0, other.axis.length)
    rise = other.level(own) + other.depth / 2 - line.level(station) - line.depth / 2
    return bool(apart < 60_000 and abs(rise) < max(line.depth, other.depth) + 0.08 * apart)


def _overshadows(deep: Line, shallow: Line) -> bool:
    if shallow.depth >= _LEAST_DEPTH_SHARE * deep.depth:
        return False
    station, offset, _ = _beside(deep, shallow)
    return 0 < station < deep.axis.length and abs(offset) < 8000


def _is_level_with(line: Line, girders: Sequence[Line]) -> bool:
    """A web that is broken short or has lost its flanges is still a girder if it matches one beside it."""
    for girder in girders:
        station, offset, cosine = _beside(girder, line)
        rise = line.level(np.array(line.axis.length / 2)) - girder.level(np.array(station))
        matches = abs(line.depth / girder.depth - 1) < 0.15 and abs(rise) < 0.25 * girder.depth
        if matches and line.is_steel and abs(cosine) > _PARALLEL and 500 < abs(offset) < 8000:
            return True
    return False


def _across_gaps(chosen: list[Line], lines: list[Line]) -> list[Line]:
    """Join each girder to the walls that carry on from it, so that a gap in it is seen as one."""
    free = dict.fromkeys(lines)
    index = shapely.STRtree([line.plan for line in lines])
    joined = []
    for line in sorted(chosen, key=_weight, reverse=True):
        if line not in free:
            continue
        del free[line]
        while other := _next_line(line, lines, index, free):
            del free[other]
            line = line.joined(other)
        joined.append(line)
    return joined


def _next_line(line: Line, lines: list[Line], index: shapely.STRtree, free: dict[Line, None]) -> Line | None:
    length = line.axis.length
    ahead = shapely.multilinestrings(
        [line.axis.point([-60_000, 0]), line.axis.point([length, length + 60_000])]
    )
    nearby = [lines[i] for i in sorted(index.query(ahead, predicate="dwithin", distance=3000))]
    found = [
        other for other in nearby if other in free and continues(line, other) and _are_parallel(line, other)
    ]
    return min(found, key=lambda other: line.axis.line.distance(other.axis.line), default=None)


def _facing_one_way(lines: list[Line], reverse: bool) -> list[Line]:
    if not lines:
        return []
    main = max(lines, key=lambda line: line.axis.length)
    lines = [line if _beside(main, line)[2] > 0 else line.facing(-line.chord) for line in lines]
    forwards = _drawn_sense(lines) or (1 if main.chord @ (1.0, 0.9) > 0 else -1)
    return lines if (forwards > 0) != reverse else [line.facing(-line.chord) for line in lines]


def _drawn_sense(lines: list[Line]) -> int:
    """Whether the webs were swept, or else placed, with the lines (1), against them (-1), or neither."""

    def vote(direction: Floats | None, points: Floats) -> float:
        if direction is None:
            return 0.0
        along = points[-1] - points[0]
        cosine = along @ direction / max(float(np.linalg.norm(along) * np.linalg.norm(direction)), 1e-9)
        return float(np.sign(cosine) * np.linalg.norm(along)) if abs(cosine) > 0.75 else 0.0

    walls = [wall for line in lines for wall in line.walls]
    total = sum(wall.length for wall in walls)
    swept = sum(vote(wall.piece.solid.drawn_direction, wall.points) for wall in walls)
    placed = sum(vote(wall.piece.element.x_axis, wall.points) for wall in walls)
    return next((int(np.sign(votes)) for votes in (swept, placed) if abs(votes) > 0.3 * total), 0)
