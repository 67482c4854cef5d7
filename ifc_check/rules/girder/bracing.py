"""Unbraced lengths, and the moments and sections within them, from the positions of the braces."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ifc_check.rules.girder.stations import Bay, Effects, GirderStations
from ifc_check.rules.girder.tree import at, leaves, mapped

# Closer than this to a brace, a station stands on it.
_ON_BRACE = 1.0


def braced_at(g: GirderStations, x: NDArray[np.float64], braces: Sequence[float]) -> GirderStations:
    """`g` with the lengths between `braces`, which include the supports. `x` holds the rising stations.

    A station on a brace must come twice: the first belongs to the length before it, and the second to the
    length after. Beyond the outermost brace the girder is a cantilever.
    """
    edges = np.unique([*braces, x[0], x[-1]])
    for brace in edges[(edges > x[0] + _ON_BRACE) & (edges < x[-1] - _ON_BRACE)]:
        if np.count_nonzero(np.abs(x - brace) < _ON_BRACE) < 2:
            raise ValueError(f"the brace at {brace:g} mm needs two stations, one for each side")
    repeated = np.append(False, np.diff(x) < _ON_BRACE)
    bays = np.clip(
        np.searchsorted(edges, x + np.where(repeated, _ON_BRACE, -_ON_BRACE)) - 1, 0, len(edges) - 2
    )
    start, end = edges[bays], edges[bays + 1]
    cantilever = (start < min(braces) - _ON_BRACE) | (end > max(braces) + _ON_BRACE)

    def bay(moments: Effects) -> Bay:
        def effects(where: NDArray[np.float64]) -> Effects:
            return mapped(moments, lambda _, value: np.interp(where, x, np.broadcast_to(value, x.shape)))

        return Bay(effects(start), effects((start + end) / 2), effects(end))

    # The deck's effective width changes along a girder whose steel does not.
    steel = [np.broadcast_to(v, x.shape) for path, v, _ in leaves(g.section) if not path.startswith("slab")]
    shapes = np.nan_to_num(np.array(steel, float).T, nan=-1.0)
    distinct = {}
    for number in np.unique(bays):
        members = np.flatnonzero(bays == number)
        distinct[number] = members[np.unique(shapes[members], axis=0, return_index=True)[1]]
    counts = np.array([len(distinct[number]) for number in bays])
    others = [
        np.array([distinct[number][k % len(distinct[number])] for number in bays])
        for k in range(counts.max())
    ]
    bracing = replace(
        g.bracing,
        length=end - start,
        bay=bay(g.moments),
        uniform=(counts == 1) & ~cantilever,
        sections=tuple(at(g.section, indices) for indices in others) if len(others) > 1 else (),
    )
    return replace(g, bracing=bracing, construction=replace(g.construction, bay=bay(g.construction.moments)))
