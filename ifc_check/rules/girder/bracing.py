"""Unbraced lengths, and the moments and sections within them, from the positions of the braces."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ifc_check.rules.girder.stations import Bay, Effects, GirderStations
from ifc_check.rules.girder.tree import at, leaves, mapped

Floats = NDArray[np.float64]


class Lengths:
    """The length between `braces`, which include the supports, that each of the rising stations `x` lies in.

    A station on a brace belongs to the side where its `beside` lies. Beyond the outermost brace the girder is
    a cantilever.
    """

    def __init__(self, x: Floats, beside: Floats, braces: Sequence[float]) -> None:
        edges = np.unique([*braces, x[0], x[-1]])
        self.x, self.numbers = x, np.searchsorted(edges[1:-1], beside)
        self.start, self.end = edges[self.numbers], edges[self.numbers + 1]
        self.cantilever = (beside < min(braces)) | (beside > max(braces))

    def bay(self, moments: Effects) -> Bay:
        def effects(where: Floats) -> Effects:
            return mapped(moments, lambda _, M: np.interp(where, self.x, M) if np.ndim(M) else M)

        return Bay(effects(self.start), effects((self.start + self.end) / 2), effects(self.end))

    def applied_to(self, g: GirderStations) -> GirderStations:
        # The deck's effective width changes along a girder whose steel does not.
        steel = [value for path, value, _ in leaves(g.section) if not path.startswith("slab")]
        shapes = np.nan_to_num(np.array(np.broadcast_arrays(self.x, *steel)[1:], float).T, nan=-1.0)
        distinct = {}
        for number in np.unique(self.numbers):
            members = np.flatnonzero(self.numbers == number)
            distinct[number] = list({shapes[member].tobytes(): member for member in members}.values())
        counts = np.array([len(distinct[number]) for number in self.numbers])
        others = [
            np.array([distinct[number][k % len(distinct[number])] for number in self.numbers])
            for k in range(counts.max())
        ]
        bracing = replace(
            g.bracing,
            length=self.end - self.start,
            bay=self.bay(g.moments),
            uniform=(counts == 1) & ~self.cantilever,
            sections=tuple(at(g.section, indices) for indices in others) if len(others) > 1 else (),
        )
        return replace(g, bracing=bracing)
