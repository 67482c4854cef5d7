"""The deck's stated strength, and its height over each girder."""

import re
import unicodedata

import numpy as np

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.slab import SlabAbove, StatedStrength
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.recognition.piece import Piece
from ifc_check.recognition.pool import Pool

# C27, C30/37, fck=27, or 27 MPa. A number in kgf/cm², such as C270, has three digits and is not read.
_STRENGTH = re.compile(r"(?<![A-Z0-9])(?:C|FCK)[\s=:_-]*(\d{2})(?!\d|\.\d)|(?<![\d.])(\d{2})\s*MPA")
_PLAUSIBLE = range(18, 91)
_STEP = 1000.0


def stated_strength(material: str) -> float | None:
    found = {int(a or b) for a, b in _STRENGTH.findall(unicodedata.normalize("NFKC", material).upper())}
    return float(min(found)) if len(found) == 1 and min(found) in _PLAUSIBLE else None


def measure_slab(bridge: Bridge, pool: Pool) -> None:
    if bridge.deck is None:
        return
    pieces = pool.pieces_of(bridge.deck)
    stated = [_strength(piece) for piece in pieces]
    if stated and all(stated):
        bridge.deck.details.append(StatedStrength(min(filter(None, stated), key=lambda f_ck: f_ck.value)))
    for girder in bridge.modelled_girders:
        girder.details.append(_above(girder, pieces))


def _strength(piece: Piece) -> Sourced[float] | None:
    names = (piece.solid.material,) if piece.solid.material else piece.element.materials
    found = {strength: name for name in names if (strength := stated_strength(name))}
    return Sourced(min(found), Origin.MATERIAL, found[min(found)]) if len(found) == 1 else None


def _above(girder: Girder, slab: list[Piece]) -> SlabAbove:
    count = max(round(girder.length / _STEP), 1)
    # Off the round numbers where solids meet.
    stations = (np.arange(count) + 0.5) * girder.length / count + 3.7
    points, tops = girder.axis.point(stations, 3.7), np.full(count, np.nan)
    for piece in slab:
        over = ((points >= piece.low[:2]) & (points <= piece.high[:2])).all(axis=1)
        if over.any():
            tops[over] = np.fmax(tops[over], piece.levels_at(points[over])[1])
    heights = (tops - girder.outline.top(stations)) / np.hypot(1, girder.axis.grade)
    return SlabAbove(tuple(stations.tolist()), tuple(heights.round(1).tolist()))
