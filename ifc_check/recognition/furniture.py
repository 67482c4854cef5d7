"""What stands or lies on the deck: barriers, footways and pavement."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Role
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool, evidence, runs

_TALLEST = 4000.0
_THICKEST_PAVEMENT = 135.0
_TALLEST_FOOTWAY = 450.0
_NARROWEST_FOOTWAY = 750.0
_WHY = {
    Role.BARRIER: "it stands along the deck",
    Role.FOOTWAY: "a raised strip on the deck",
    Role.PAVEMENT: "a thin layer on the deck",
}


def find_furniture(axis: Axis, slab: Sequence[Piece], pool: Pool) -> list[Component]:
    index = shapely.STRtree([piece.footprint for piece in slab])
    nearby = dict.fromkeys(piece for part in slab for piece in pool.near(part.footprint, 100.0))
    heights = {piece: _height_over_deck(piece, slab, index) for piece in nearby}
    on_deck = [piece for piece in nearby if 15 < heights[piece] < _TALLEST]
    roles = {piece: _role(piece, axis, heights[piece]) for piece in on_deck}
    offsets = {piece: float(np.median(axis.locate(piece.vertices)[1])) for piece in on_deck}

    rails = np.array([offsets[piece] for piece, role in roles.items() if role is Role.BARRIER])
    for piece, role in roles.items():
        # Posts and bolts.
        if role is None and piece.may_be(Role.BARRIER) and (np.abs(rails - offsets[piece]) < 400).any():
            roles[piece] = Role.BARRIER

    found = []
    for role, why in _WHY.items():
        with_role = ((offsets[piece], piece) for piece in on_deck if roles[piece] is role)
        for row in runs(with_role, float("inf") if role is Role.PAVEMENT else 700):
            component = Component(kind=role.kind, parts=pool.claim(row), evidence=evidence(row, why))
            if role is not Role.BARRIER:
                component.use = str(role)
                depths = [piece.mean_height for piece in row]
                mean_depth = np.average(depths, weights=[piece.plan_area for piece in row])
                component.measures["thickness_mm"] = round(float(mean_depth), 1)
            found.append(component)
    return found


def _height_over_deck(piece: Piece, slab: Sequence[Piece], index: shapely.STRtree) -> float:
    """Of its top, or 0 if most of it is lower than the deck."""
    corner = piece.vertices[np.argmax(piece.vertices[:, 2])]
    under = slab[int(index.query_nearest(shapely.points(corner[:2])).min())]
    facing_up = under.triangles[under.normals[:, 2] > 0.9]
    if not len(facing_up):
        return 0.0
    # The plane of the nearest top face also serves just past the deck's edge, where a parapet may hang.
    nearest = np.argmin(shapely.distance(shapely.polygons(facing_up[..., :2]), shapely.points(corner[:2])))
    normal = under.normals[under.normals[:, 2] > 0.9][nearest]
    height = float((corner - facing_up[nearest, 0]) @ normal)
    return height if (piece.centroid - facing_up[nearest, 0]) @ normal > -150 else 0.0


def _role(piece: Piece, axis: Axis, height: float) -> Role | None:
    if piece.labels.forced:
        return piece.labels.forced.value if piece.labels.forced.value in _WHY else None
    stations, offsets = axis.locate(piece.vertices)
    length = float(np.ptp(stations))
    width = min(float(np.ptp(offsets)), piece.plan_area / max(length, 1.0))
    if length >= 1000 and width >= _NARROWEST_FOOTWAY and piece.mean_height <= _TALLEST_FOOTWAY:
        is_thin = piece.mean_height <= _THICKEST_PAVEMENT
        return Role.PAVEMENT if is_thin or (width > 3000 and piece.is_called(Role.PAVEMENT)) else Role.FOOTWAY
    if length >= 900 and length > 1.2 * width:
        # Lane markings lie along the deck too.
        return Role.BARRIER if height > 120 or piece.is_called(Role.BARRIER) else None
    return next((role for role in _WHY if piece.is_called(role)), None)
