"""A home for every element that the shapes did not account for."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifc_check.bridge.components import (
    LOOSE_BARS,
    NEGLIGIBLE,
    UNRECOGNISED,
    WITHOUT_GEOMETRY,
    Component,
    Rebar,
)
from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.roles import Kind, Role, Substance
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.reading.elements import Element
from ifc_check.recognition.labels import role_hint
from ifc_check.recognition.piece import Piece, reference
from ifc_check.recognition.pool import Pool, evidence

_NO_EVIDENCE = Sourced("nothing fits it", Origin.GEOMETRY, "nothing fits it")
# Dummy members of an analysis model, markers and bolts: thinner than any plate, or under about 8 kg of steel.
_THINNEST = 2.0
_LEAST_VOLUME = 1e6


def leftover_components(pool: Pool) -> list[Component]:
    """A component for each element, but one for all that are too slight to matter."""
    by_element: dict[Element, list[Piece]] = {}
    for piece in pool.free():
        by_element.setdefault(piece.element, []).append(piece)
    found, slight = [], []
    for pieces in by_element.values():
        labels = pieces[0].labels
        # Graded steel may be structural, whatever it is called.
        hint = None if labels.hint is Role.OTHER and labels.grade else labels.hint
        role = labels.forced.value if labels.forced else hint
        if not labels.forced and all(_is_slight(piece) for piece in pieces):
            slight += pieces
        elif role and (labels.forced or role in (Role.OTHER, Role.BARRIER, Role.PAVEMENT, Role.FOOTWAY)):
            use = str(role) if role in (Role.PAVEMENT, Role.FOOTWAY) else ""
            found.append(
                Component(kind=role.kind, parts=pool.claim(pieces), evidence=evidence(pieces, None), use=use)
            )
        else:
            found.append(
                Component(kind=Kind.OTHER, parts=pool.claim(pieces), evidence=_NO_EVIDENCE, use=UNRECOGNISED)
            )
    if slight:
        why = evidence(slight, "too slight to carry or add load")
        found.append(Component(kind=Kind.OTHER, parts=pool.claim(slight), evidence=why, use=NEGLIGIBLE))
    return found


def _is_slight(piece: Piece) -> bool:
    # A surface has no volume either, and may be a whole girder.
    small = piece.areas.sum() < 1e6
    return bool(small and (piece.volume < _LEAST_VOLUME or piece.thickness < _THINNEST))


def place_bars(elements: Sequence[Element], components: Sequence[Component], pool: Pool) -> list[Component]:
    """Give each element's bars to the concrete that holds most of them. Returns a component for the rest."""
    hosts = [
        (piece, component)
        for component in components
        for piece in pool.pieces_of(component)
        if piece.substance is not Substance.STEEL and component.use not in (UNRECOGNISED, NEGLIGIBLE)
    ]
    index = shapely.STRtree([piece.footprint for piece, _ in hosts])
    levels = np.array([[piece.low[2], piece.high[2]] for piece, _ in hosts]).reshape(-1, 2)
    loose: list[Rebar] = []
    for element in elements:
        for bar in element.bars:
            rebar = Rebar(reference(element), bar.points, bar.diameter)
            middle = (bar.points.min(axis=0) + bar.points.max(axis=0)) / 2
            around = np.sort(index.query(shapely.points(middle[:2]), "intersects"))
            around = around[(levels[around, 0] <= middle[2]) & (middle[2] <= levels[around, 1])]
            if len(around) > 1:
                around = np.array([i for i in around if hosts[i][0].contains(middle[None])[0]] or around)
            (hosts[around[0]][1].rebars if len(around) else loose).append(rebar)
    if not loose:
        return []
    return [Component(kind=Kind.OTHER, parts=[], rebars=loose, evidence=_NO_EVIDENCE, use=LOOSE_BARS)]


def bodiless_components(
    elements: Sequence[Element], forced: dict[Element, Sourced[Role]], mappings: Mappings
) -> list[Component]:
    found = []
    for element in elements:
        if not element.bars and not any(len(solid.faces) for solid in element.solids):
            given = forced.get(element)
            is_other = (given.value if given else role_hint(element, mappings)) is Role.OTHER
            why = (
                Sourced("given its role", Origin.PROJECT, key=given.key)
                if given and is_other
                else _NO_EVIDENCE
            )
            use = "" if is_other else WITHOUT_GEOMETRY
            found.append(
                Component(kind=Kind.OTHER, parts=[], bodiless=[reference(element)], evidence=why, use=use)
            )
    return found
