"""The lines that upright walls form end to end. A girder's web is such a line."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise, product
from math import copysign, cos, dist, hypot, nan
from statistics import fmean

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.cut import Span, merged
from ifc_check.reading.proximity import close_pairs
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import groups
from ifc_check.recognition.walls import SHORT, Wall, find_walls

# A bolted splice leaves up to this between its plates.
SPLICE_GAP = 25.0

_LINK_DISTANCE = 100.0
_LINK_OFFSET = 30.0
_LINK_ANGLE = np.radians(15)
_LONGEST_GAP = 60_000.0

Point = list[float]


def _end_lean(wall: Wall) -> float:
    """How far from vertical the face at its start is."""
    piece, onward = wall.piece, wall.points[1, :2] - wall.points[0, :2]
    facing_back = piece.normals[:, :2] @ onward < -0.4 * np.linalg.norm(onward)
    if not facing_back.any():
        return 1.0
    return float(abs(piece.normals[facing_back][np.argmax(piece.areas[facing_back]), 2]))


class Line:
    """Walls in a row. Those that only lie over others, such as splice plates, are left out."""

    def __init__(self, walls: Sequence[Wall], towards: Floats | None = None) -> None:
        ends = [end[:2] for wall in walls for end in (wall.chords[0][0], wall.chords[-1][1])]
        far = max(ends, key=partial(dist, ends[0]))
        chord = np.subtract(max(ends, key=partial(dist, far)), far)
        chord *= (-1 if towards is not None and chord @ towards < 0 else 1) / np.sqrt(chord @ chord)
        self.chord = chord

        self.overlays: list[Wall] = []
        kept: list[tuple[Span, Wall]] = []
        covered: list[Span] = []
        for wall in sorted(walls, key=lambda wall: (-round(wall.depth / 50), -round(wall.length))):
            first, *_, last = (wall.points[:, :2] @ chord).tolist()
            low, high = min(first, last), max(first, last)
            shared = sum(max(0.0, min(high, end) - max(low, start)) for start, end in covered)
            if high - low - shared > min(SPLICE_GAP, 0.5 * (high - low)):
                kept.append(((low, high), wall if first < last else replace(wall, points=wall.points[::-1])))
                covered = merged([*covered, (low, high)], SPLICE_GAP)
            else:
                self.overlays.append(wall)
        self.walls = [wall for _, wall in sorted(kept, key=lambda pair: pair[0])]
        self.pieces = [piece for wall in self.walls for piece in (wall.piece, *wall.strakes)]
        self.depth = fmean([wall.depth for wall in self.walls], [wall.length for wall in self.walls])

    @cached_property
    def points(self) -> Floats:
        points = np.concatenate([wall.points for wall in self.walls])
        along = points[:, :2] @ self.chord
        # Where walls meet or overlap, the line must not step back or sideways.
        onward = np.concatenate([[True], along[1:] > np.maximum.accumulate(along)[:-1] + _LINK_DISTANCE])
        onward[np.flatnonzero(onward)[-1]] = False
        onward[[0, int(np.argmax(along))]] = True
        return points[onward]

    @cached_property
    def plan(self) -> shapely.LineString:
        return shapely.simplify(shapely.linestrings(self.points[:, :2]), 0.5)

    @cached_property
    def axis(self) -> Axis:
        plan = shapely.get_coordinates(self.plan)
        flat = Axis(plan)
        stations = flat.locate(self.points)[0]
        grade = float(np.polyfit(stations, self.points[:, 2], 1)[0])
        return Axis(plan, grade, plumb=_end_lean(self.walls[0]) < abs(grade) / 4)

    def is_as_long_as(self, length: float) -> bool:
        """Most lines are a stiffener or two, and too short to be worth fitting an axis to."""
        points = [point for wall in self.walls for point in wall.points.tolist()]
        levels = [level for *_, level in points]
        at_most = sum(dist(*chord) for chord in pairwise(points)) + len(points) * (max(levels) - min(levels))
        return at_most + 1 >= length and self.axis.length >= length

    @property
    def is_steel(self) -> bool:
        return self.walls[0].piece.is_steel

    @cached_property
    def stretches(self) -> list[Span]:
        """The stations of each unbroken length."""
        ends = [self.axis.locate(wall.points[[0, -1]])[0].clip(0, self.axis.length) for wall in self.walls]
        return merged([(float(start), float(end)) for start, end in ends], SPLICE_GAP + 0.01)

    def level(self, stations: Floats) -> Floats:
        """Of its mid-height."""
        return np.interp(stations, self.axis.locate(self.points)[0], self.points[:, 2])

    def joined(self, other: "Line") -> "Line":
        return Line([*self.walls, *self.overlays, *other.walls, *other.overlays], self.chord)

    def facing(self, direction: Floats) -> "Line":
        return Line([*self.walls, *self.overlays], direction)


def find_lines(pieces: Iterable[Piece]) -> list[Line]:
    walls = find_walls(list(pieces))
    walls = [_as_one_wall(stack) for stack in groups(walls, _strake_pairs(walls))]
    return [Line(group) for group in groups(walls, _touching_pairs(walls))]


def _strake_pairs(walls: Sequence[Wall]) -> Iterator[tuple[Wall, Wall]]:
    """Long flat plates that are welded edge to edge, one over the other."""
    plates = [wall for wall in walls if wall.length > SHORT and wall.piece.flatness < 0.1]
    middles = np.array([wall.points[[0, -1]].mean(axis=0) for wall in plates]).reshape(-1, 3)
    for i, j in close_pairs(middles[:, :2], _LINK_DISTANCE).tolist():
        a, b = plates[i], plates[j]
        edge_to_edge = abs(abs(middles[i, 2] - middles[j, 2]) - (a.depth + b.depth) / 2) <= 5
        if edge_to_edge and a.piece.is_steel and b.piece.is_steel:
            first, second = (shapely.linestrings(wall.points[:, :2]) for wall in (a, b))
            if first.hausdorff_distance(second) < _LINK_DISTANCE and first.distance(second) < 5:
                yield a, b


def _as_one_wall(stack: list[Wall]) -> Wall:
    main, *others = sorted(stack, key=lambda wall: -wall.depth)
    if not others:
        return main
    depths, levels = [wall.depth for wall in stack], [wall.points[[0, -1], 2].mean() for wall in stack]
    rise = np.average(levels, weights=depths) - main.points[[0, -1], 2].mean()
    return Wall(
        main.piece, main.points + np.array([0.0, 0.0, rise]), sum(depths), tuple(w.piece for w in others)
    )


def _touching_pairs(walls: Sequence[Wall]) -> Iterator[tuple[Wall, Wall]]:
    if not walls:
        return
    owners = np.repeat(np.arange(len(walls)), [len(wall.points) for wall in walls])
    plans = shapely.linestrings(np.concatenate([wall.points for wall in walls])[:, :2], indices=owners)
    pairs = shapely.STRtree(plans).query(plans, predicate="dwithin", distance=_LINK_DISTANCE)
    for i, j in pairs.T[pairs[0] < pairs[1]].tolist():
        a, b = walls[i], walls[j]
        if a.piece.is_steel == b.piece.is_steel and _in_line(a, b):
            yield a, b


def _in_line(a: Wall, b: Wall) -> bool:
    """Whether two centre lines, where they come nearest, run along one line at one height."""
    first, second = min(product(a.chords, b.chords), key=lambda pair: _between_middles(*pair))
    u, v = (_over_unit_plan(_step(*chord)) for chord in (first, second))
    cosine = u[0] * v[0] + u[1] * v[1]
    if abs(cosine) < cos(_LINK_ANGLE):
        return False
    # The mean of the two directions is the chord's on a circular curve.
    east, north, grade = _over_unit_plan([p + copysign(1, cosine) * q for p, q in zip(u, v, strict=True)])
    x, y, z = min((_step(*ends) for ends in product(first, second)), key=lambda step: hypot(*step[:2]))
    along, across = x * east + y * north, y * east - x * north
    offset = _LINK_OFFSET if a.piece.is_steel else max(a.piece.thickness, b.piece.thickness) / 2
    return abs(across) <= offset + 0.004 * abs(along) and abs(z - along * grade) <= max(a.depth, b.depth) / 2


def _between_middles(first: tuple[Point, Point], second: tuple[Point, Point]) -> float:
    """Twice the distance in plan."""
    (a, b), (c, d) = first, second
    return hypot((a[0] + b[0]) - (c[0] + d[0]), (a[1] + b[1]) - (c[1] + d[1]))


def _step(start: Point, end: Point) -> Point:
    return [end[0] - start[0], end[1] - start[1], end[2] - start[2]]


def _over_unit_plan(step: Point) -> Point:
    """NaN for a step that has no length in plan."""
    length = hypot(step[0], step[1]) or nan
    return [step[0] / length, step[1] / length, step[2] / length]


def continues(line: Line, other: Line) -> bool:
    """Whether `other` carries on from one end of `line`, across a gap."""
    stations = line.axis.locate(other.points[[0, -1]])[0]
    ahead, behind = stations.min() - line.axis.length, -stations.max()
    if line.is_steel != other.is_steel or not -SPLICE_GAP < max(ahead, behind) < _LONGEST_GAP:
        return False
    own = line.walls[-1 if ahead > behind else 0]
    next_wall = other.walls[0 if (stations[0] < stations[1]) == (ahead > behind) else -1]
    alike = 0.45 < own.depth / next_wall.depth < 1 / 0.45
    return alike and _in_line(own, next_wall)
