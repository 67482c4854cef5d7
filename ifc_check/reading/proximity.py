"""Which points lie close together."""

import numpy as np

from ifc_check.reading.elements import Floats, Indices

# Shorter than a unit vector, and square to no row of points that a model is likely to have.
_ODD_DIRECTION = np.array([0.7806, 0.5377, 0.3187])


def close_pairs(points: Floats, distance: float) -> Indices:
    """(n, 2) in order: the numbers, lower first, of each two points that close, in plan or in space."""
    along = points @ _ODD_DIRECTION[: points.shape[1]]
    order = np.argsort(along)
    # In this order, only the next few points can be close to each.
    followers = np.searchsorted(along[order], along[order] + distance, "right") - np.arange(len(order)) - 1
    found, starts, step = [np.empty((0, 2), dtype=np.intp)], np.flatnonzero(followers), 1
    while len(starts):
        pairs = np.column_stack([order[starts], order[starts + step]])
        found.append(pairs[np.linalg.norm(points[pairs[:, 0]] - points[pairs[:, 1]], axis=1) <= distance])
        starts, step = starts[followers[starts] > step], step + 1
    pairs = np.sort(np.concatenate(found), axis=1)
    return pairs[np.lexsort(pairs.T[::-1])]
