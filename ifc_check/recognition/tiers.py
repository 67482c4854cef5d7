"""A pier that is one solid, cut into its footing, columns and cap."""

from itertools import groupby, pairwise

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.reading.elements import Solid
from ifc_check.recognition.measures import measured
from ifc_check.recognition.piece import Piece

_LOWEST_TIER = 400.0
_MOST_LEVELS = 60
# A cap or footing is at least this many times the area of the columns.
_STEP = 1.5


def split_into_tiers(piece: Piece) -> list[Piece]:
    """From the bottom up: prisms of each tier's mean section. A solid of one tier is returned as it is."""
    if piece.is_steel or piece.height < 2500 or piece.volume > 0.75 * piece.footprint.area * piece.height:
        return [piece]
    levels = np.unique(piece.vertices[:, 2].round())
    if len(levels) > _MOST_LEVELS:
        levels = np.unique(np.quantile(levels, np.linspace(0, 1, _MOST_LEVELS), method="nearest"))
    bands = [(low, high, _plan_at(piece, (low + high) / 2)) for low, high in pairwise(levels.tolist())]
    bands = [band for band in bands if band[2].area > 0]
    tall = [(high - low, plan) for low, high, plan in bands if high - low > _LOWEST_TIER]
    if not tall:
        return [piece]
    shaft = max(tall, key=lambda band: band[0])[1]

    def is_shaft(band: tuple[float, float, shapely.Geometry]) -> bool:
        return 1 / _STEP < band[2].area / shaft.area < _STEP

    runs = [list(run) for _, run in groupby(bands, is_shaft)]
    tiers = [run for run in runs if run[-1][1] - run[0][0] >= _LOWEST_TIER]
    narrow = [run for run in tiers if is_shaft(run[0])]
    others_are_wider = all(
        max(plan.area for *_, plan in run) > shaft.area for run in tiers if run not in narrow
    )
    is_plumb = all(plan.centroid.distance(shaft.centroid) < 200 for run in narrow for *_, plan in run)
    if len(tiers) < 2 or len(narrow) != 1 or not (others_are_wider and is_plumb):
        return [piece]
    edges = [float(levels[0]), *(run[0][0] for run in tiers[1:]), float(levels[-1])]
    pieces = []
    for run, (low, high) in zip(tiers, pairwise(edges), strict=True):
        mean_area = sum((top - foot) * plan.area for foot, top, plan in run) / (run[-1][1] - run[0][0])
        # A column keeps its usual section, and a cap its full length so that it still carries every bearing.
        plan = shaft if run in narrow else max((plan for *_, plan in run), key=lambda plan: plan.area)
        for part in shapely.get_parts(plan):
            prism = _prism(part, low, high)
            tier = Piece(piece.element, prism, piece.labels, measured([prism])[0])
            tier.volume *= mean_area / plan.area
            pieces.append(tier)
    return pieces


def _plan_at(piece: Piece, level: float) -> shapely.Geometry:
    above = piece.vertices[piece.faces, 2] > level
    crossed = above != above[:, [1, 2, 0]]
    ends = np.sort([piece.faces[crossed], piece.faces[:, [1, 2, 0]][crossed]], axis=0)
    first, second = piece.vertices[ends[0]], piece.vertices[ends[1]]
    points = first + (second - first) * ((level - first[:, 2]) / (second[:, 2] - first[:, 2]))[:, None]
    edges = shapely.multilinestrings(points[:, :2].round(3).reshape(-1, 2, 2))
    return shapely.simplify(shapely.build_area(shapely.node(edges)), 0.05)


def _prism(plan: shapely.Polygon, low: float, high: float) -> Solid:
    def at(points: Floats, level: float) -> Floats:
        return np.concatenate([points, np.full((*points.shape[:-1], 1), level)], axis=-1)

    lids = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(plan)))
    lid = shapely.get_coordinates(lids).reshape(-1, 4, 2)[:, :3]
    triangles = [at(lid, high), at(lid[:, ::-1], low)]
    for ring in shapely.get_rings(shapely.orient_polygons(plan)):
        points = shapely.get_coordinates(ring)
        a, b, c, d = at(points[:-1], low), at(points[1:], low), at(points[1:], high), at(points[:-1], high)
        triangles += [np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)]
    vertices, faces = np.unique(np.concatenate(triangles).reshape(-1, 3), axis=0, return_inverse=True)
    return Solid(vertices, faces.reshape(-1, 3))
