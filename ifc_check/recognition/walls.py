"""Solids that stand as upright walls, and the centre line of each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import dist
from statistics import median

import numpy as np

from ifc_check.bridge.axis import Floats, left_of
from ifc_check.bridge.cut import ACROSS, UP, cuts_through
from ifc_check.bridge.roles import Role
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.rays import hit_distances
from ifc_check.recognition.stacks import in_stacks

SHORT = 1500.0
_LEAST_DEPTH = 180.0
_CURVE_STEP = 1000.0


@dataclass(frozen=True, eq=False)
class Wall:
    piece: Piece
    points: Floats
    """(n, 3): its centre line at mid-height, from end to end."""
    depth: float
    strakes: tuple[Piece, ...] = ()
    """Further plates of the same length, over or under it."""

    @cached_property
    def chords(self) -> list[tuple[list[float], list[float]]]:
        return list(pairwise(self.points.tolist()))

    @cached_property
    def length(self) -> float:
        return sum(dist(*chord) for chord in self.chords)


def find_walls(pieces: Sequence[Piece]) -> list[Wall]:
    tall = [piece for piece in pieces if piece.height >= _LEAST_DEPTH]
    return [wall for wall in in_stacks(tall, _as_walls) if wall]


def _as_walls(pieces: list[Piece]) -> list[Wall | None]:
    lines = {
        piece: (inner, depth)
        for piece, inner, depth in _inner_lines(pieces)
        if len(inner) > 1 and depth >= _LEAST_DEPTH
    }
    tips = np.array([inner[[0, -1, 1, -2]] for inner, _ in lines.values()])
    walls = {
        piece: Wall(piece, np.concatenate([ends[:1], inner, ends[1:]]), float(depth))
        for (piece, (inner, depth)), ends in zip(
            lines.items(), _ends(list(lines), tips[:, :2], tips[:, 2:]) if lines else (), strict=True
        )
    }
    return [walls.get(piece) for piece in pieces]


def _inner_lines(pieces: list[Piece]) -> Iterator[tuple[Piece, Floats, float]]:
    """Each solid that has two upright sides, points on its centre line clear of its ends, and its depth."""
    normals, areas = np.array([p.normals for p in pieces]), np.array([p.areas for p in pieces])
    steep = np.abs(normals[..., 2]) < 0.5
    # Doubling the angle makes the two faces of a wall agree.
    turns = np.exp(2j * np.arctan2(normals[..., 1], normals[..., 0]))
    side_areas = areas * (steep & (_angles_from(np.vecdot(areas * steep, turns), turns) < np.radians(100)))
    means, sides = np.vecdot(side_areas, turns), side_areas.sum(axis=1)
    bent = (side_areas * (_angles_from(means, turns) > 0.002)).sum(axis=1) > 0.2 * (areas * steep).sum(axis=1)
    least_sides = [0.0 if piece.must_be(Role.GIRDER) else 0.2 for piece in pieces] * areas.sum(axis=1)

    directions = left_of(np.column_stack([np.cos(np.angle(means) / 2), np.sin(np.angle(means) / 2)]))
    centroids = np.array([piece.centroid for piece in pieces])
    plans = np.array([piece.vertices[:, :2] for piece in pieces]) - centroids[:, None, :2]
    along = (plans @ directions[..., None])[..., 0]
    first, last = along.min(axis=1), along.max(axis=1)
    lengths = last - first
    quarters = np.pad(0.25 * lengths[:, None] * directions, ((0, 0), (0, 1)))
    middle_halves = np.stack([centroids - quarters, centroids + quarters], axis=1)

    for i in np.flatnonzero(steep.any(axis=1) & (sides >= least_sides) & (lengths >= 1.0)).tolist():
        if lengths[i] < SHORT:
            yield pieces[i], middle_halves[i], min(pieces[i].height, sides[i] / (2 * lengths[i]))
        else:
            count = int(lengths[i] / _CURVE_STEP) + 3 if bent[i] else 3
            margin = min(0.2 * lengths[i], 600.0)
            distances = np.linspace(first[i] + margin, last[i] - margin, count)
            yield pieces[i], *_centre_line(pieces[i], directions[i], distances)


def _angles_from(means: np.ndarray, turns: np.ndarray) -> Floats:
    return np.abs(np.angle(turns * np.conj(means[:, None])))


def _centre_line(piece: Piece, direction: Floats, distances: Floats) -> tuple[Floats, float]:
    origins = piece.centroid[:2] + distances[:, None] * direction
    cuts = cuts_through([piece], origins, np.repeat(direction[None], len(origins), axis=0))
    left_x, left_y = left_of(direction).tolist()
    points, depths = [], []
    for (x, y), cut in zip(origins.tolist(), cuts, strict=True):
        if cut:
            low, high = cut.extent(UP)
            chords = cut.chords(ACROSS, (low + high) / 2) or [cut.extent(ACROSS)]
            offset = (chords[0][0] + chords[-1][1]) / 2
            points.append([x + offset * left_x, y + offset * left_y, (low + high) / 2])
            depths.append(high - low)
    return np.array(points), median(depths or [0.0])


def _ends(pieces: list[Piece], points: Floats, behind: Floats) -> Floats:
    """Where each centre line leaves its solid, which on a grade is short of the furthest corner.

    The arrays are (solids, 2, 3): the last point towards either end, and the one before it.
    """
    headings = (points - behind) / np.sqrt(np.vecdot(points - behind, points - behind))[..., None]
    in_plan = headings[..., :2]
    plans = np.array([piece.vertices[:, :2] for piece in pieces])[:, None] - points[:, :, None, :2]
    furthest = (plans @ in_plan[..., None]).max(axis=(2, 3)) / np.vecdot(in_plan, in_plan)
    hits = hit_distances(np.array([piece.triangles for piece in pieces]), points, headings)
    facing = np.abs(headings @ np.array([piece.normals.T for piece in pieces])) > 0.4
    through_ends = np.where((hits > 0) & facing, hits, 0.0).max(axis=2)
    return points + headings * np.where(through_ends > 0, through_ends, furthest)[..., None]
