"""Several bridges in one model: those that stand apart, and twins side by side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
import shapely

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.girder import Shape
from ifc_check.bridge.roles import Kind, Role
from ifc_check.reading.elements import Element
from ifc_check.reading.welding import groups
from ifc_check.recognition.piece import Piece

_APART = 5000.0
_SMALLEST_BRIDGE = 6000.0
_SUBSTRUCTURE = (Kind.PIER_COLUMN, Kind.PIER_CAP, Kind.FOOTING, Kind.ABUTMENT)


@dataclass(frozen=True)
class Site:
    pieces: list[Piece]
    elements: Sequence[Element]
    """Those whose bars, or lack of a solid, are this site's to account for."""


# The flag says whether the site is the whole model, or else one of several that stand apart.
Recogniser = Callable[[Site, bool], Bridge]
Found = list[tuple[Site, Bridge]]


def separate_bridges(whole: Site, recognise: Recogniser) -> Found:
    """The one with most steel girder first. Every solid and element goes to one of them at least."""

    def recognised(cores: Sequence[list[Piece]]) -> Found:
        return [(site, recognise(site, site is whole)) for site in _shared_out(whole, cores)]

    cores = _cores(whole.pieces)
    found = recognised(cores)
    if len(found) > 1:
        # A pier that has lost its span, or a span that has lost its neighbour, is no bridge of its own.
        standing = [core for core, (_, bridge) in zip(cores, found, strict=True) if _is_a_bridge(bridge)]
        if _are_in_line(found):
            found = recognised([])
        elif len(standing) < len(cores):
            found = recognised(standing)
    found = [twin for site, bridge in found for twin in _twins(site, bridge, recognise, site is whole)]
    return sorted(found, key=lambda pair: _size(pair[1]), reverse=True)


def _size(bridge: Bridge) -> tuple[bool, int]:
    return any(g.shape is not Shape.NOT_STEEL for g in bridge.modelled_girders), round(
        sum(g.length for g in bridge.modelled_girders) / 1000
    )


def _is_a_bridge(bridge: Bridge) -> bool:
    return (
        len(bridge.modelled_girders) > 1
        or bridge.deck is not None
        or len(bridge.of_kind(Kind.PIER_COLUMN)) > 2
    )


def _are_in_line(found: Found) -> bool:
    """Whether all are lengths of one bridge, with girders that would meet across the gaps."""
    first, *others = (bridge for _, bridge in found)
    if not first.modelled_girders or not all(bridge.modelled_girders for bridge in others):
        return False
    axis = first.modelled_girders[0].axis
    return all(
        min(np.abs(axis.locate(g.axis.points)[1]).max() for g in b.modelled_girders) < 100 for b in others
    )


def _cores(pieces: Sequence[Piece]) -> list[list[Piece]]:
    """Groups of solids that are near one another in plan. Terrain would join them all."""
    large = [p for p in pieces if p.labels.hint is not Role.OTHER and max(p.box[:2]) > 2000]
    if not large:
        return []
    low, high = np.array([piece.low[:2] for piece in large]), np.array([piece.high[:2] for piece in large])
    footprints = np.array([piece.footprint for piece in large])
    first, second = shapely.STRtree(footprints).query(shapely.box(*(low - _APART).T, *(high + _APART).T))
    # A corner of each settles nearly all, so that few distances between outlines have to be found.
    corners = np.array([piece.vertices[0, :2] for piece in large])
    near = np.linalg.norm(corners[first] - corners[second], axis=1) < _APART
    leaders = groups(len(large), first[near], second[near])
    unsettled = leaders[first] < leaders[second]
    near[unsettled] = shapely.dwithin(footprints[first[unsettled]], footprints[second[unsettled]], _APART)
    leaders = groups(len(large), first[near], second[near])
    return [
        list(compress(large, members))
        for members in (leaders == leader for leader in np.unique(leaders))
        if (high[members].max(axis=0) - low[members].min(axis=0)).max() > _SMALLEST_BRIDGE
    ]


def _shared_out(whole: Site, cores: Sequence[list[Piece]]) -> list[Site]:
    if len(cores) < 2:
        return [whole]
    index = shapely.STRtree([piece.footprint for core in cores for piece in core])
    core_of = np.repeat(np.arange(len(cores)), [len(core) for core in cores])

    def nearest(plan: shapely.Geometry) -> int:
        return int(core_of[index.query_nearest(plan).min()])

    return _divided(whole, len(cores), lambda plan: [nearest(plan)])


def _divided(whole: Site, count: int, sites_of: Callable[[shapely.Geometry], list[int]]) -> list[Site]:
    pieces: list[list[Piece]] = [[] for _ in range(count)]
    elements: list[list[Element]] = [[] for _ in range(count)]
    for piece in whole.pieces:
        for site in sites_of(piece.footprint):
            pieces[site].append(piece)
    for element in whole.elements:
        site = sites_of(shapely.Point(element.bars[0].points[0]))[0] if element.bars else 0
        elements[site].append(element)
    return [Site(*pair) for pair in zip(pieces, elements, strict=True)]


def _twins(site: Site, bridge: Bridge, recognise: Recogniser, alone: bool) -> Found:
    """Divide along a joint that parts the deck from end to end. What straddles it goes to both sides."""
    deck, axis = bridge.deck, bridge.axis
    if not (deck and axis and deck.cuts and all(cut.openings for cut in deck.cuts)):
        return [(site, bridge)]
    stations, offsets = [cut.station for cut in deck.cuts], [cut.openings[0] for cut in deck.cuts]
    pieces = {piece.footprint: piece for piece in site.pieces}

    def sides(plan: shapely.Geometry) -> list[int]:
        points = pieces[plan].vertices if plan in pieces else shapely.get_coordinates(plan)
        along, across = axis.locate(points)
        across = across - np.interp(along, stations, offsets)
        both = across.min() < -1000 and across.max() > 1000
        return [0, 1] if both else [int(across.mean() > 0)]

    halves = _divided(site, 2, sides)
    straddling = set(halves[0].pieces) & set(halves[1].pieces)
    elements = {(piece.element.file, piece.element.entity) for piece in straddling}
    # Cross beams that pass under the joint make one bridge of it.
    braces = bridge.of_kind(Kind.CROSS_BEAM)
    if any(len(sides(shapely.multipoints(brace.points[:, :2]))) > 1 for brace in braces):
        return [(site, bridge)]
    if any(len(half.pieces) == len(site.pieces) for half in halves):
        return [(site, bridge)]
    twins = [twin for half in halves for twin in _twins(half, recognise(half, alone), recognise, alone)]
    for _, twin in twins:
        twin.shared = [
            component
            for component in twin.of_kind(*_SUBSTRUCTURE)
            if any((element.model, element.entity) in elements for element in component.elements)
        ]
    return twins
