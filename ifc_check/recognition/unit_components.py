"""The solids of one pier or abutment as measured components that support one another."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.components import Component
from ifc_check.bridge.cut import snapped
from ifc_check.bridge.roles import Kind, Role
from ifc_check.bridge.topology import Relation, Topology
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool, evidence, groups
from ifc_check.recognition.stacking import ROLES, Stacking

_WHY = {
    Role.PIER_COLUMN: "an upright that carries the bridge",
    Role.PIER_CAP: "the top of a pier",
    Role.FOOTING: "the base under an upright",
    Role.ABUTMENT: "a wall or seat at the end of the bridge",
}


def unit_components(
    roles: dict[Piece, Role], stacking: Stacking, pool: Pool, by_shape: bool
) -> Iterator[Component]:
    uprights = [piece for piece, role in roles.items() if role is Role.PIER_COLUMN]
    lifts = [(upper, lower) for upper in uprights for lower in stacking.under[upper] if lower in uprights]
    columns = groups(uprights, lifts)
    for column in columns:
        # Diaphragms, and a tube's fill.
        shaft = max(column, key=lambda piece: piece.height)
        inside = [p for p in roles if p not in uprights and not p.labels.forced and _encloses(shaft, p)]
        column += inside
        roles |= dict.fromkeys(inside, Role.PIER_COLUMN)
    others = [
        (role, [p for p in roles if roles[p] is role]) for role in ROLES if role is not Role.PIER_COLUMN
    ]
    for role, pieces in [*((Role.PIER_COLUMN, column) for column in columns), *others]:
        if pieces:
            yield Component(
                kind=role.kind,
                parts=pool.claim(pieces),
                evidence=evidence(pieces, _WHY[role] if by_shape else None),
                measures=_column_measures(pieces) if role is Role.PIER_COLUMN else _block_measures(pieces),
            )


def _encloses(shaft: Piece, piece: Piece) -> bool:
    within_height = shaft.low[2] - CONTACT <= piece.low[2] and piece.high[2] <= shaft.high[2] + CONTACT
    return within_height and shaft.footprint.buffer(CONTACT).contains(piece.footprint)


def _block_measures(pieces: Sequence[Piece]) -> dict[str, float]:
    main = max(pieces, key=lambda piece: piece.volume)
    height = max(piece.high[2] for piece in pieces) - min(piece.low[2] for piece in pieces)
    return {
        "length_mm": round(main.plan_length),
        "width_mm": round(main.plan_width),
        "height_mm": round(height),
    }


def _column_measures(pieces: Sequence[Piece]) -> dict[str, float]:
    shaft = max(pieces, key=lambda piece: piece.height)
    measures = _block_measures([shaft]) | {"height_mm": _block_measures(pieces)["height_mm"]}
    outline = shapely.get_coordinates(shaft.footprint)[:-1]
    if extrusion := shaft.solid.extrusion:
        outline = (
            extrusion.outline
            if abs(extrusion.vector[2]) > 0.9 * np.linalg.norm(extrusion.vector)
            else outline
        )
        if len(pieces) == 1 and outline is extrusion.outline:
            measures["height_mm"] = snapped(float(np.linalg.norm(extrusion.vector)))
    radii = np.linalg.norm(outline - shapely.get_coordinates(shapely.Polygon(outline).centroid), axis=1)
    if len(outline) >= 12 and np.ptp(radii) < 0.01 * radii.max():
        return {"diameter_mm": snapped(2 * float(radii.mean())), "height_mm": measures["height_mm"]}
    return measures


def join_components(
    components: Sequence[Component], stacking: Stacking, pool: Pool, topology: Topology
) -> None:
    owner = {piece: component for component in components for piece in pool.pieces_of(component)}
    for component in components:
        topology.add(component)
    resting = [
        (owner[lower], owner[upper])
        for upper in owner
        for lower, gap in stacking.under[upper].items()
        if gap <= CONTACT
    ]
    # A steel cap is welded to the side of its column, and a column may pass through its cap or footing.
    order = [Kind.FOOTING, Kind.ABUTMENT, Kind.PIER_COLUMN, Kind.PIER_CAP]
    for pair in stacking.beside:
        if pair[0] in owner:
            lower, upper = sorted((owner[piece] for piece in pair), key=lambda c: order.index(c.kind))
            if lower.kind is not upper.kind:
                resting.append((lower, upper))
    for lower, upper in dict.fromkeys(resting):
        if lower is not upper:
            topology.join(lower, Relation.SUPPORTS, upper)
