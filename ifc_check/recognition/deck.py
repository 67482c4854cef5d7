"""The slab on the girders."""

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.cut import UP, Cut
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.roles import Role, Substance
from ifc_check.recognition.framing import Framing, Position
from ifc_check.recognition.piece import Piece, clearance
from ifc_check.recognition.pool import Pool

_THINNEST, _THICKEST = 101.0, 1200.0
_DEEPEST_HAUNCH = 350.0
_FURTHEST_FROM_A_GIRDER = 6000.0


def deck_pieces(framing: Framing, pool: Pool) -> tuple[list[Piece], str | None]:
    """The deck's solids, and the geometry that shows them to be the deck, if any does."""
    forced = [piece for piece in pool.free() if piece.must_be(Role.DECK)]
    nearby = dict.fromkeys(
        piece
        for girder in framing.girders
        for piece in pool.near(girder.axis.line, _FURTHEST_FROM_A_GIRDER, Role.DECK)
    )
    lowest_top = min((girder.outline.tops.min() for girder in framing.girders), default=0.0)
    on_girders = [
        piece
        for piece in nearby
        if piece.high[2] >= lowest_top and piece.plan_length >= 500 and _lies_at_girder_top(piece, framing)
    ]
    slabs = [piece for piece in on_girders if _is_slab(piece, framing)]
    slab_set = set(slabs)
    # A footway or a thick pavement may lie as low over the girders as a slab on deep haunches.
    lowest = [piece for piece in slabs if not _rests_on_any(piece, slab_set, pool)]
    lowest_set = set(lowest)
    haunches = [p for p in on_girders if p not in slab_set and _is_haunch(p, lowest_set, framing, pool)]
    edges = [p for p in on_girders if p not in slab_set and _is_flush_with_any(p, lowest_set, pool)]
    if lowest:
        onward = _carrying_on(lowest, pool)
        return list(
            dict.fromkeys(lowest + haunches + edges + onward + forced)
        ), "a slab that lies on the girders"
    if spanning := [] if forced or framing.girders else _spanning_slabs(pool):
        return spanning, "a slab that spans between supports"
    return forced or _named_deck(pool), None


def gaps_over_girders(slab: list[Piece], framing: Framing) -> dict[Girder, float]:
    """For each girder under the deck, the least air between the two, or 0 where that cannot be told."""
    gaps: dict[Girder, list[float]] = {}
    for piece in slab:
        for girder in framing.near(piece.footprint, 0.0):
            along, stations = girder.axis.locate(piece.vertices)[0], girder.outline.stations
            stations = stations[
                (stations > max(along.min(), 0)) & (stations < min(along.max(), girder.length))
            ]
            stations = stations[:: len(stations) // 40 + 1]
            air = piece.levels_at(girder.axis.point(stations))[0] - girder.outline.top(stations)
            gaps.setdefault(girder, []).extend(air[~np.isnan(air)].tolist())
    return {girder: round(max(min(found, default=0.0), 0.0), 1) for girder, found in gaps.items()}


def _carrying_on(slabs: list[Piece], pool: Pool) -> list[Piece]:
    """Slabs that continue the deck where no girder is modelled. Only a name tells them from approaches."""
    found = list(slabs)
    for slab in found:
        for piece in pool.near(slab.footprint, 100, Role.DECK):
            alike = 0.7 < piece.mean_height / slab.mean_height < 1.4 and piece.plan_length > 15_000
            level = piece.low[2] < slab.high[2] and slab.low[2] < piece.high[2]
            if alike and level and piece.is_called(Role.DECK) and piece not in found:
                found.append(piece)
    return found[len(slabs) :]


def _spanning_slabs(pool: Pool) -> list[Piece]:
    """A slab bridge's deck, on supports at two places at least, or a culvert's barrel."""
    found = []
    for piece in pool.free(Role.DECK):
        if (
            piece.is_steel
            or piece.labels.hint is Role.OTHER
            or piece.plan_length < 3000
            or piece.flatness < 0.25
        ):
            continue
        others = [other for other in pool.near(piece.footprint) if other is not piece and other.height > 300]
        under = [o for o in others if o.centroid[2] < piece.low[2] and _is_within(clearance(piece, o), 600)]
        carries = any(
            o.centroid[2] > piece.high[2] + 900 and _is_within(clearance(o, piece), 20) for o in others
        )
        spread = np.ptp([other.centroid[:2] @ piece.plan_box[2] for other in under]) if under else 0.0
        broad = piece.mean_height < min(_THICKEST, piece.plan_width / 2) or piece.is_called(Role.DECK)
        # A cap on its columns is as flat as a slab, but is narrow and carries more.
        if is_hollow(piece) or (
            broad and spread > 0.3 * piece.plan_length and piece.plan_width > 3000 and not carries
        ):
            found.append(piece)
    return found


def _is_within(gap: float | None, most: float) -> bool:
    return gap is not None and -300 < gap <= most


def is_hollow(piece: Piece) -> bool:
    """Whether there is a roof, a room and a floor in the middle of it."""
    corners = shapely.get_coordinates(piece.footprint)
    points = [piece.centroid[:2] + 0.3 * (corner - piece.centroid[:2]) for corner in corners[:4]]
    cuts = [Cut.through([piece], point, piece.plan_box[2]).chords(UP, 0.0) for point in points]
    return any(len(chords) == 2 and chords[1][0] - chords[0][1] > 800 for chords in cuts)


def _named_deck(pool: Pool) -> list[Piece]:
    return [piece for piece in pool.free(Role.DECK) if piece.is_called(Role.DECK) and piece.flatness > 0.3]


def _is_slab(piece: Piece, framing: Framing) -> bool:
    thinnest = 40.0 if piece.substance is Substance.OTHER else _THINNEST
    if piece.is_steel or not thinnest <= piece.mean_height <= _THICKEST:
        return False
    position = Position.of(piece, framing.nearest(piece.footprint.centroid))
    # Its mean width across the bridge, which on a curve is far less than its footprint's.
    width = min(piece.plan_area / max(position.length, 1.0), float(np.ptp(position.offsets)))
    strip_across = piece.plan_length > 4 * piece.mean_height and position.length < np.ptp(position.offsets)
    return bool(strip_across) or width >= max(
        2.5 * piece.mean_height, 2.5 * min(position.girder.outline.half_width, 320)
    )


def _lies_at_girder_top(piece: Piece, framing: Framing) -> bool:
    """Whether its underside is level with the top of the girders that it covers, or else the nearest."""
    for girder in framing.near(piece.footprint, 0.0)[:3]:
        stations = girder.axis.locate(piece.vertices)[0]
        start, end = max(stations.min(), 0.0), min(stations.max(), girder.length)
        along = np.linspace(start, end, 9)[1:-1]
        underside, top = piece.levels_at(girder.axis.point(along))
        covered = ~np.isnan(top)
        # An approach slab laps the girders' ends at most.
        if covered.any() and end - start >= min(0.5 * np.ptp(stations), 3000):
            return _is_level(underside[covered], top[covered], girder, along[covered], 0.0)
    facing_down = piece.normals[:, 2] < -0.5
    if not facing_down.any():
        return False
    point = piece.triangles[facing_down][np.argmax(piece.areas[facing_down])].mean(axis=0)[None]
    girder = framing.nearest(shapely.points(point[0, :2]))
    station, offset = girder.axis.locate(point)
    alongside = -300 <= girder.axis.locate(piece.centroid)[0] <= girder.length + 300
    return bool(alongside) and _is_level(
        *piece.levels_at(point[:, :2]), girder, station, 0.08 * abs(offset[0])
    )


def _is_level(underside: Floats, top: Floats, girder: Girder, stations: Floats, crossfall: float) -> bool:
    steel = girder.outline.top(stations)
    low, high = np.median(underside - steel), np.median(top - steel)
    return bool(-150 - crossfall <= low <= _DEEPEST_HAUNCH + crossfall and high > 0.5 - crossfall)


def _rests_on_any(piece: Piece, slabs: set[Piece], pool: Pool) -> bool:
    for other in pool.any_near(piece.footprint):
        if other in slabs and other is not piece and other.low[2] < piece.low[2] - 50:
            covered = shapely.intersection(piece.footprint, other.footprint).area > 0.3 * piece.footprint.area
            if covered and (gap := clearance(piece, other)) is not None and gap > -50:
                return True
    return False


def _is_flush_with_any(piece: Piece, slabs: set[Piece], pool: Pool) -> bool:
    """A strip too narrow to be a slab by itself."""
    beside = (other for other in pool.any_near(piece.footprint, 20) if other in slabs)
    return not piece.is_steel and any(
        abs(piece.high[2] - other.high[2]) < 60 and abs(piece.low[2] - other.low[2]) < 60 for other in beside
    )


def _is_haunch(piece: Piece, slabs: set[Piece], framing: Framing, pool: Pool) -> bool:
    if (
        piece.flatness < 0.5
        or (piece.labels.substance and piece.is_steel)
        or not framing.near(piece.footprint, 0)
    ):
        return False
    # With no material, a short plate there is a splice.
    if piece.is_steel and piece.plan_length < 3000:
        return False
    above = (other for other in pool.any_near(piece.footprint) if other in slabs)
    return any((gap := clearance(slab, piece)) is not None and abs(gap) < 20 for slab in above)
