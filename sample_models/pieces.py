"""How exporters divide welded I members into elements: in short lengths, or with their plates as one."""

import math
from collections import defaultdict
from dataclasses import replace

import numpy as np

from sample_models.parts import Label, Part, Role
from sample_models.solids import IShape, Prism, Rectangle, Solid, length


def _pieces(parts: list[Part]) -> dict[Label, list[Part]]:
    pieces = defaultdict(list)
    for part in parts:
        if part.piece:
            pieces[part.piece].append(part)
    return pieces


def chopped(parts: list[Part], longest: float) -> list[Part]:
    """With each girder segment cut into equal lengths."""
    pieces, result = _pieces(parts), []
    for part in parts:
        if part.piece is None or part.piece.role is not Role.GIRDER:
            result.append(part)
            continue
        count = math.ceil(length(pieces[part.piece][0].solids[0]) / longest - 1e-9)
        for index in range(count):
            solids = tuple(solid.between(index / count, (index + 1) / count) for solid in part.solids)
            piece = replace(part.piece, mark=f"{part.piece.mark}.{index + 1}")
            result.append(replace(part, mark=f"{part.mark}.{index + 1}", solids=solids, piece=piece))
    return result


def fused(parts: list[Part]) -> list[Part]:
    """With each piece as one part: an I profile if it is one, else several solids. Hybrids stay loose."""
    pieces, result = _pieces(parts), []
    for part in parts:
        plates = pieces[part.piece] if part.piece else []
        if part.piece is None or len({plate.material for plate in plates}) > 1:
            result.append(part)
        elif part is plates[0]:
            solids = tuple(solid for plate in plates for solid in plate.solids)
            profile = _i_profile(solids)
            properties = {name: value for plate in plates for name, value in plate.properties.items()}
            shape = (profile,) if profile else solids
            result.append(Part(part.piece.role, part.piece.mark, part.material, shape, properties=properties))
    return result


def _i_profile(solids: tuple[Solid, ...]) -> Prism | None:
    """The prism that a web, a top flange and a bottom flange fill exactly, if there is one."""
    plates = [(s, s.profile) for s in solids if isinstance(s, Prism) and isinstance(s.profile, Rectangle)]
    if len(plates) != 3 or len(solids) != 3:
        return None
    (prism, web), (upper, top), (lower, bottom) = plates
    for flange, rise in ((upper, web.height + top.height), (lower, -web.height - bottom.height)):
        expected = (prism.origin + rise / 2 * prism.y_axis, prism.x_axis, prism.vector)
        if np.abs(np.subtract((flange.origin, flange.x_axis, flange.vector), expected)).max() > 1e-6:
            return None
    shape = IShape(web.height, web.width, top.width, top.height, bottom.width, bottom.height)
    return replace(
        prism, profile=shape, origin=prism.origin + (top.height - bottom.height) / 2 * prism.y_axis
    )
