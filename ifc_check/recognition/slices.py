"""Sections through solids on any plane, as polygons."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.reading.transforms import cross
from ifc_check.recognition.piece import Piece

UP = np.array([0.0, 0.0, 1.0])
# Plates this close are one body.
_WELD_GAP = 2.0
_NOISE = 0.02


@dataclass(frozen=True, eq=False)
class Frame:
    """Axes across a member, up its section and along it."""

    origin: Floats
    axes: Floats

    @classmethod
    def along(cls, origin: Floats, direction: Floats, up: Floats = UP) -> "Frame":
        if abs(direction @ up) > 0.999:
            up = np.array([0.0, 1.0, 0.0])
        across = cross(up, direction)
        across /= np.linalg.norm(across)
        return cls(origin, np.array([across, cross(direction, across), direction]))

    def local(self, points: Floats) -> Floats:
        return (points - self.origin) @ self.axes.T

    def extent(self, pieces: Iterable[Piece]) -> tuple[float, float]:
        along = np.concatenate([self.local(piece.vertices)[:, 2] for piece in pieces])
        return float(along.min()), float(along.max())

    def sections(self, pieces: Iterable[Piece], distance: float) -> list[shapely.Geometry]:
        """One for each solid that the plane cuts."""
        found = (_section(self.local(piece.vertices), piece, distance) for piece in pieces)
        return [section for section in found if not section.is_empty]


def _section(points: Floats, piece: Piece, distance: float) -> shapely.Geometry:
    ahead = points[:, 2] - distance
    side = ahead[piece.faces] > 0
    crossed = side != side[:, [1, 2, 0]]
    if not crossed.any():
        return shapely.Polygon()
    # The same order for both faces of an edge, so that they meet in exactly one point.
    first, second = np.sort([piece.faces[crossed], piece.faces[:, [1, 2, 0]][crossed]], axis=0)
    share = (ahead[first] / (ahead[first] - ahead[second]))[:, None]
    ends = (points[first] + share * (points[second] - points[first]))[:, :2].reshape(-1, 2, 2)
    return shapely.build_area(shapely.union_all(shapely.linestrings(ends), grid_size=1e-4)).simplify(_NOISE)


def welded(sections: list[shapely.Geometry]) -> shapely.Geometry:
    if len(sections) == 1:
        return sections[0]
    swollen = shapely.union_all(shapely.buffer(sections, _WELD_GAP / 2, join_style="mitre"))
    return swollen.buffer(-_WELD_GAP / 2, join_style="mitre").simplify(_NOISE)


def long_axis(piece: Piece, guess: Floats | None = None) -> Floats:
    """The direction that most of its surface runs along. Ends that are cut askew do not sway it."""

    def least_faced(faces: np.ndarray) -> Floats:
        normals = piece.normals[faces]
        return np.linalg.eigh(normals.T @ (normals * piece.areas[faces, None]))[1][:, 0]

    axis = least_faced(piece.areas > 0) if guess is None else guess
    tried = None
    for slant in (0.5, 0.15, 0.02):
        sides = np.abs(piece.normals @ axis) < slant
        if sides.tolist() == tried:
            continue
        tried = sides.tolist()
        # Faces that all look one way leave the direction open.
        if np.linalg.matrix_rank(piece.normals[sides & (piece.areas > 1)], tol=0.2) >= 2:
            axis = least_faced(sides)
    return axis if axis @ (0.31, 0.17, 0.93) > 0 else -axis
