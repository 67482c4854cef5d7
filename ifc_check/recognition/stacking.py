"""Which solids under a bridge stand on which, and the role in a pier that this gives each."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from ifc_check.bridge.bridge import CONTACT
from ifc_check.bridge.roles import Role
from ifc_check.recognition.piece import Piece, clearance
from ifc_check.recognition.pool import groups

ROLES = (Role.PIER_COLUMN, Role.PIER_CAP, Role.FOOTING, Role.ABUTMENT)
# A cap that floats this far over its column is still that pier's cap, though nothing supports it.
_SAME_UNIT = 1000.0


@dataclass
class Stacking:
    """For each solid, those under it with the gap down to each, and those over it."""

    under: dict[Piece, dict[Piece, float]]
    over: dict[Piece, list[Piece]]
    beside: list[tuple[Piece, Piece]]

    def clusters(self) -> list[list[Piece]]:
        links = [(upper, lower) for upper, lowers in self.under.items() for lower in lowers]
        return groups(list(self.under), links + self.beside)


def find_stacking(pieces: Sequence[Piece]) -> Stacking:
    found = Stacking({piece: {} for piece in pieces}, {piece: [] for piece in pieces}, [])
    if not pieces:
        return found
    footprints = [piece.footprint for piece in pieces]
    for i, j in shapely.STRtree(footprints).query(footprints, "dwithin", distance=CONTACT).T:
        upper, lower = pieces[i], pieces[j]
        if (upper.centroid[2], i) <= (lower.centroid[2], j) or upper.low[2] > lower.high[2] + _SAME_UNIT:
            continue
        gap = clearance(upper, lower)
        # A pile or column may be embedded in what it carries, but does not pass through it.
        if gap is not None and upper.high[2] > lower.high[2] + 50 and upper.low[2] > lower.low[2]:
            if gap <= _SAME_UNIT:
                found.under[upper][lower] = gap
                found.over[lower].append(upper)
        elif upper.low[2] <= lower.high[2] + CONTACT:
            found.beside.append((upper, lower))
    return found


def _is_column_shaped(piece: Piece) -> bool:
    return (
        piece.height >= 0.8 * piece.plan_length
        and piece.plan_length <= 4 * piece.plan_width
        and piece.plan_width >= 250
    )


def _is_upright(piece: Piece) -> bool:
    return piece.plan_width >= 250 and (_is_column_shaped(piece) or piece.height >= 1.5 * piece.plan_width)


def _is_base(piece: Piece, stacking: Stacking, seats: set[Piece]) -> bool:
    """A flat block under something tall and narrower."""
    flat = piece not in seats and piece.height < piece.plan_width and not piece.is_steel
    return flat and any(
        upper.footprint.area < 0.9 * piece.footprint.area and upper.height > 1000
        for upper in stacking.over[piece]
    )


def role_in_pier(piece: Piece, stacking: Stacking, seats: set[Piece]) -> Role:
    above = [piece]
    for lower in above:
        above += [upper for upper in stacking.over[lower] if upper not in above]
    if any(_is_base(upper, stacking, seats) for upper in above):
        return Role.FOOTING
    lowers = [lower for lower in stacking.under[piece] if not _is_base(lower, stacking, seats)]
    on_footing = bool(stacking.under[piece]) and not lowers
    if not stacking.over[piece] and piece not in seats and not lowers and piece.is_called(Role.FOOTING):
        return Role.FOOTING
    is_top = piece in seats or not any(upper.plan_length > 1500 for upper in stacking.over[piece])
    on_narrower = any(lower.plan_length < 0.95 * piece.plan_length for lower in lowers)
    if is_top and on_narrower:
        return Role.PIER_CAP
    if (_is_upright(piece) and (piece.height > 1000 or not is_top)) or (
        on_footing and piece.height > 500 and piece.plan_width >= 250
    ):
        return Role.PIER_COLUMN
    return Role.PIER_CAP


def is_lone_footing(cluster: Sequence[Piece], seats: set[Piece]) -> bool:
    """A slab far under a pier cap, with the column between them missing."""
    top = max(cluster, key=lambda piece: piece.high[2])
    flat = not top.is_steel and 500 < top.height < top.plan_width
    return flat and any(top.footprint.contains(seat.footprint.centroid) for seat in seats)


def has_columns(roles: dict[Piece, Role]) -> bool:
    """A narrow bridge's abutment wall is as slim as a column, but is oblong and has no cap."""
    uprights = [
        piece for piece, role in roles.items() if role is Role.PIER_COLUMN and _is_column_shaped(piece)
    ]
    capped = Role.PIER_CAP in roles.values()
    named = any(role is Role.PIER_COLUMN and piece.is_called(role) for piece, role in roles.items())
    return (capped and named) or any(
        capped or piece.plan_length <= 1.5 * piece.plan_width for piece in uprights
    )
