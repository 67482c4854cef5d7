"""The plates of an I, read from one cut."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifc_check.bridge.cut import ACROSS, UP, Cut, Span, merged
from ifc_check.bridge.sections import Plate, PlateRole
from ifc_check.recognition.piece import Piece

_DEEPEST_ROLLED_SHAPE = 1150.0
_THINNEST_PLATE = 3.0
# A web may stop this short of a flange, for the weld.
ROOT_GAP = 5.0
# What is narrower than this many web thicknesses is no flange.
NARROWEST_FLANGE = 2.0
_UNEVEN_WEB = "the web's thickness changes over its depth"


class NotAnI(Exception):
    def __init__(self, reason: str, absent: PlateRole | None = None) -> None:
        super().__init__(reason)
        self.absent = absent


@dataclass(frozen=True)
class CutI:
    """Heights are as the vertical cut shows them, before any correction for the grade."""

    web_thickness: float
    web_foot: float
    web_top: float
    top: list[Plate]
    bottom: list[Plate]
    """The flange, then its cover plate if it has one."""
    rolled: bool
    owners: dict[PlateRole, list[Piece]]


def read_i(cut: Cut) -> CutI:
    cut, (right, left) = _upright(cut)
    t_w, centre = left - right, (left + right) / 2
    middle = sum(cut.extent(UP)) / 2
    top_face, top, top_owners = _flange(cut, centre, t_w, middle, PlateRole.TOP_FLANGE)
    foot_face, bottom, bottom_owners = _flange(cut, centre, t_w, middle, PlateRole.BOTTOM_FLANGE)
    if len(merged(cut.chords(UP, centre), ROOT_GAP + 0.01)) != 1:
        raise NotAnI("the web has an opening, or does not meet a flange")
    if any(
        head - foot > 50 and sum(high - low for low, high in chords) < t_w - _warp(t_w)
        for (foot, head), chords in cut.layers
    ):
        raise NotAnI(_UNEVEN_WEB)

    in_plates = t_w * (top_face - foot_face) + sum(plate.area for plate in (*top, *bottom))
    excess = cut.area / in_plates - 1
    if not -0.01 < excess < 0.08:
        raise NotAnI("the section is not made of one web and two flat flanges")
    in_web = (
        piece
        for (low, high), piece in cut.owned_chords(UP, centre)
        if min(high, top_face) - max(low, foot_face) > 50
    )
    web_owners = list(dict.fromkeys([*(piece for _, piece in cut.owned_chords(ACROSS, middle)), *in_web]))
    one_body = {*web_owners} == {*top_owners} == {*bottom_owners}
    return CutI(
        web_thickness=t_w,
        web_foot=foot_face,
        web_top=top_face,
        top=top,
        bottom=bottom,
        rolled=one_body and excess > 0.003 and top_face - foot_face < _DEEPEST_ROLLED_SHAPE,
        owners={
            PlateRole.WEB: web_owners,
            PlateRole.TOP_FLANGE: top_owners,
            PlateRole.BOTTOM_FLANGE: bottom_owners,
        },
    )


def _upright(cut: Cut) -> tuple[Cut, Span]:
    """The cut turned so that its web is vertical, as a girder rolled to the crossfall needs, and the web."""
    levels, chords = _web_chords(cut)
    centres = chords.mean(axis=1)
    lean = float(np.arctan2(centres[-1] - centres[0], levels[-1] - levels[0]))
    if abs(lean) > 5e-4:
        cut = cut.turned(lean, np.array([centres[1], levels[1]]))
        levels, chords = _web_chords(cut)
    widths = chords[:, 1] - chords[:, 0]
    if np.ptp(widths) > _warp(widths.min()):
        raise NotAnI(_UNEVEN_WEB)
    return cut, tuple(chords[np.argmin(widths)])


def _warp(t_w: float) -> float:
    """How far the facets of a curved web make its thickness wander."""
    return max(0.3, 0.08 * t_w)


def _web_chords(cut: Cut) -> tuple[np.ndarray, np.ndarray]:
    low, high = cut.extent(UP)
    # Off the round shares, where two strakes may meet.
    levels = low + (high - low) * np.array([0.303, 0.507, 0.697])
    chords = [cut.chords(ACROSS, level) for level in levels]
    if any(len(found) != 1 for found in chords):
        raise NotAnI("the web has an opening, or the section has more than one web")
    return levels, np.array([found[0] for found in chords])


def _flange(
    cut: Cut, centre: float, t_w: float, middle: float, role: PlateRole
) -> tuple[float, list[Plate], list[Piece]]:
    """The level of the flange's inner face, its plates from the web outwards, and the solids of the first."""
    # Levels below are multiplied by this, so that they rise away from the web on either side.
    outwards = 1 if role is PlateRole.TOP_FLANGE else -1
    layers = [
        (band, chords[-1][1] - chords[0][0])
        for band, chords in cut.layers
        if chords and (sum(band) / 2 - middle) * outwards > 0
    ]
    widest = max((width for _, width in layers), default=0.0)
    if widest < NARROWEST_FLANGE * t_w:
        raise NotAnI(f"there is no {role}", absent=role)
    crooked = NotAnI(f"the {role} is not square and symmetric to the web")

    # Half way out is clear of root fillets, and is where a sloping flange has its nominal thickness.
    outstand = (t_w + widest) / 4
    sides = [
        [
            ((low, high) if outwards > 0 else (-high, -low), piece)
            for (low, high), piece in cut.owned_chords(UP, centre + side * outstand)
            if ((low + high) / 2 - middle) * outwards > 0
        ]
        for side in (-1, 1)
    ]
    solid = [merged([span for span, _ in side]) for side in sides]
    if any(len(side) != 1 for side in solid) or np.ptp(solid, axis=0).max() > 1.0:
        raise crooked
    inner = float(np.mean(solid, axis=0)[0, 0])
    outer = max(outwards * level for level in cut.extent(UP))
    if outer - solid[0][0][1] < _THINNEST_PLATE:
        outer = float(np.mean(solid, axis=0)[0, 1])

    # A plate ends where another solid begins, or where the width steps.
    ends = [level for span, _ in sides[0] for level in span]
    ends += [
        outwards * above[0]
        for (below, width_below), (above, width_above) in pairwise(layers)
        if abs(width_above - width_below) > 10 and min(np.ptp(below), np.ptp(above)) > 1
    ]
    within = [(end, end) for end in ends if inner + _THINNEST_PLATE < end < outer - _THINNEST_PLATE]
    faces = [inner, *(level for level, _ in merged(within, _THINNEST_PLATE)), outer]
    if len(faces) > 3:
        raise NotAnI(f"the {role} has more than one cover plate")
    spans = sorted(span for span, _ in sides[0])
    if len(faces) > 2 and any(b[0] < a[1] - _THINNEST_PLATE for a, b in pairwise(spans)):
        raise NotAnI(f"two solids overlap in the {role}")

    plates = []
    for near, far in pairwise(faces):
        chords = cut.chords(ACROSS, outwards * (0.3 * near + 0.7 * far))
        if len(chords) != 1 or abs(sum(chords[0]) / 2 - centre) > max(5.0, 0.02 * widest):
            raise crooked
        plates.append(Plate(chords[0][1] - chords[0][0], far - near))
    owners = [piece for side in sides for (low, _), piece in side if low < inner + _THINNEST_PLATE]
    return outwards * inner, plates, list(dict.fromkeys(owners))
