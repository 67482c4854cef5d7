"""Upright walls, and the lines that they form end to end. A girder's web is such a line."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from ifc_check.bridge.axis import Axis, Floats, left_of
from ifc_check.bridge.cut import ACROSS, UP, Cut, Span, merged
from ifc_check.bridge.roles import Role
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import groups
from ifc_check.recognition.rays import hit_distances

# A bolted splice leaves up to this between its plates.
SPLICE_GAP = 25.0

_LEAST_DEPTH = 180.0
_SHORT = 1500.0
_CURVE_STEP = 1000.0
_LINK_DISTANCE = 100.0
_LINK_OFFSET = 30.0
_LINK_ANGLE = np.radians(15)
_LONGEST_GAP = 60_000.0


@dataclass(frozen=True, eq=False)
class Wall:
    piece: Piece
    points: Floats
    """(n, 3): its centre line at mid-height, from end to end."""
    depth: float
    strakes: tuple[Piece, ...] = ()
    """Further plates of the same length, over or under it."""

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.points, axis=0), axis=1).sum())


def as_wall(piece: Piece) -> Wall | None:
    steep = np.abs(piece.normals[:, 2]) < 0.5
    if piece.height < _LEAST_DEPTH or not steep.any():
        return None
    areas = piece.areas[steep]
    # Doubling the angle makes the two faces of a wall agree.
    turns = np.exp(2j * np.arctan2(piece.normals[steep, 1], piece.normals[steep, 0]))
    sides = np.abs(np.angle(turns * np.conj(areas @ turns))) < np.radians(100)
    mean = areas[sides] @ turns[sides]
    if areas[sides].sum() < (0.0 if piece.must_be(Role.GIRDER) else 0.2) * piece.areas.sum():
        return None
    direction = left_of(np.array([np.cos(np.angle(mean) / 2), np.sin(np.angle(mean) / 2)]))
    along = (piece.vertices[:, :2] - piece.centroid[:2]) @ direction
    first, last = float(along.min()), float(along.max())
    if last - first < 1.0:
        return None
    if last - first < _SHORT:
        reach = np.array([[-0.25], [0.25]]) * (last - first) * [*direction, 0.0]
        inner, depth = piece.centroid + reach, min(piece.height, areas[sides].sum() / (2 * (last - first)))
    else:
        bent = areas[sides][np.abs(np.angle(turns[sides] * np.conj(mean))) > 0.002].sum() > 0.2 * areas.sum()
        count = int((last - first) / _CURVE_STEP) + 3 if bent else 3
        margin = min(0.2 * (last - first), 600.0)
        inner, depth = _centre_line(piece, direction, np.linspace(first + margin, last - margin, count))
    if len(inner) < 2 or depth < _LEAST_DEPTH:
        return None
    ends = [_end(piece, inner[0], inner[1]), _end(piece, inner[-1], inner[-2])]
    return Wall(piece, np.array([ends[0], *inner, ends[1]]), float(depth))


def _centre_line(piece: Piece, direction: Floats, distances: Floats) -> tuple[Floats, float]:
    points, depths = [], []
    for distance in distances:
        origin = piece.centroid[:2] + distance * direction
        if cut := Cut.through([piece], origin, direction):
            low, high = cut.extent(UP)
            chords = cut.chords(ACROSS, (low + high) / 2) or [cut.extent(ACROSS)]
            centre = origin + (chords[0][0] + chords[-1][1]) / 2 * left_of(direction)
            points.append([*centre, (low + high) / 2])
            depths.append(high - low)
    return np.array(points), float(np.median(depths or 0.0))


def _end(piece: Piece, point: Floats, behind: Floats) -> Floats:
    """Where the centre line leaves the solid, which on a grade is short of its furthest corner."""
    heading = (point - behind) / np.linalg.norm(point - behind)
    furthest = float(((piece.vertices[:, :2] - point[:2]) @ heading[:2]).max() / (heading[:2] @ heading[:2]))
    hits = hit_distances(piece.triangles, point[None], heading)[0]
    through_ends = hits[(hits > 0) & (np.abs(piece.normals @ heading) > 0.4)]
    return point + heading * (through_ends.max() if len(through_ends) else furthest)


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
        ends = np.concatenate([wall.points[[0, -1], :2] for wall in walls])
        far = ends[np.argmax(np.linalg.norm(ends - ends[0], axis=1))]
        chord = ends[np.argmax(np.linalg.norm(ends - far, axis=1))] - far
        chord *= (-1 if towards is not None and chord @ towards < 0 else 1) / np.linalg.norm(chord)
        self.chord = chord

        self.overlays: list[Wall] = []
        kept: list[tuple[Span, Wall]] = []
        covered: list[Span] = []
        for wall in sorted(walls, key=lambda wall: (-round(wall.depth / 50), -round(wall.length))):
            first, last = wall.points[[0, -1], :2] @ chord
            low, high = min(first, last), max(first, last)
            shared = sum(max(0.0, min(high, end) - max(low, start)) for start, end in covered)
            if high - low - shared > min(SPLICE_GAP, 0.5 * (high - low)):
                points = wall.points if first < last else wall.points[::-1]
                kept.append(((low, high), replace(wall, points=points)))
                covered = merged([*covered, (low, high)], SPLICE_GAP)
            else:
                self.overlays.append(wall)
        self.walls = [wall for _, wall in sorted(kept, key=lambda pair: pair[0])]
        self.depth = float(np.average([w.depth for w in self.walls], weights=[w.length for w in self.walls]))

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
    def axis(self) -> Axis:
        plan = shapely.get_coordinates(shapely.simplify(shapely.linestrings(self.points[:, :2]), 0.5))
        flat = Axis(plan)
        stations = flat.locate(self.points)[0]
        grade = float(np.polyfit(stations, self.points[:, 2], 1)[0])
        return Axis(plan, grade, plumb=_end_lean(self.walls[0]) < abs(grade) / 4)

    @property
    def pieces(self) -> list[Piece]:
        return [piece for wall in self.walls for piece in (wall.piece, *wall.strakes)]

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
    walls = [wall for piece in pieces if (wall := as_wall(piece))]
    walls = [_as_one_wall(stack) for stack in groups(walls, _strake_pairs(walls))]
    return [Line(group) for group in groups(walls, _touching_pairs(walls))]


def _strake_pairs(walls: Sequence[Wall]) -> Iterator[tuple[Wall, Wall]]:
    """Long flat plates that are welded edge to edge, one over the other."""
    plates = [wall for wall in walls if wall.length > _SHORT and wall.piece.flatness < 0.1]
    middles = np.array([wall.points[[0, -1]].mean(axis=0) for wall in plates]).reshape(-1, 3)
    for i, j in sorted(KDTree(middles[:, :2]).query_pairs(_LINK_DISTANCE)):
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
    plans = [shapely.linestrings(wall.points[:, :2]) for wall in walls]
    pairs = shapely.STRtree(plans).query(plans, predicate="dwithin", distance=_LINK_DISTANCE)
    for i, j in pairs.T[pairs[0] < pairs[1]]:
        a, b = walls[i], walls[j]
        if a.piece.is_steel == b.piece.is_steel and _in_line(a.points, b.points, a, b):
            yield a, b


def _in_line(first: Floats, second: Floats, a: Wall, b: Wall) -> bool:
    """Whether two centre lines, where they come nearest, run along one line at one height."""
    chords = [np.array(list(pairwise(points))) for points in (first, second)]
    middles = [chord.mean(axis=1) for chord in chords]
    apart = np.linalg.norm(middles[0][:, None, :2] - middles[1][None, :, :2], axis=-1)
    i, j = np.unravel_index(np.argmin(apart), apart.shape)
    u, v = (np.diff(chord, axis=0)[0] for chord in (chords[0][i], chords[1][j]))
    u, v = u / np.linalg.norm(u[:2]), v / np.linalg.norm(v[:2])
    if abs(u[:2] @ v[:2]) < np.cos(_LINK_ANGLE):
        return False
    # The mean of the two directions is the chord's on a circular curve.
    mean = u + np.sign(u[:2] @ v[:2]) * v
    mean /= np.linalg.norm(mean[:2])
    steps = (chords[1][j][None] - chords[0][i][:, None]).reshape(-1, 3)
    step = steps[np.argmin(np.linalg.norm(steps[:, :2], axis=1))]
    along = step[:2] @ mean[:2]
    offset = _LINK_OFFSET if a.piece.is_steel else max(a.piece.thickness, b.piece.thickness) / 2
    return bool(
        abs(step[:2] @ left_of(mean[:2])) <= offset + 0.004 * abs(along)
        and abs(step[2] - along * mean[2]) <= max(a.depth, b.depth) / 2
    )


def continues(line: Line, other: Line) -> bool:
    """Whether `other` carries on from one end of `line`, across a gap."""
    stations = line.axis.locate(other.points[[0, -1]])[0]
    ahead, behind = stations.min() - line.axis.length, -stations.max()
    if line.is_steel != other.is_steel or not -SPLICE_GAP < max(ahead, behind) < _LONGEST_GAP:
        return False
    own = line.walls[-1 if ahead > behind else 0]
    next_wall = other.walls[0 if (stations[0] < stations[1]) == (ahead > behind) else -1]
    alike = 0.45 < own.depth / next_wall.depth < 1 / 0.45
    return alike and _in_line(own.points, next_wall.points, own, next_wall)
