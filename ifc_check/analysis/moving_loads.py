"""Extremes of a vehicle and of a patterned uniform load on influence lines."""

import numpy as np
from scipy import sparse

from ifc_check.analysis.influence import BESIDE, Influence
from ifc_check.analysis.structure import Floats, Indices
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21.vehicles import Vehicle

_CACHED_ORDINATES = 50_000


def _between(x: Floats, positions: Floats) -> tuple[Indices, Floats, Floats]:
    """The point of x before each position, and the weights of it and the next; none beyond the ends."""
    before = np.clip(np.searchsorted(x, positions) - 1, 0, len(x) - 2)
    t = np.clip((positions - x[before]) / (x[before + 1] - x[before]), 0, 1)
    on = (positions >= x[0] - 1e-5) & (positions <= x[-1] + 1e-5)
    return before, (1 - t) * on, t * on


def vehicle_envelope(influence: Influence, lines: Floats, vehicle: Vehicle) -> Envelope:
    """(paths, effects), from lines (x, paths, effects). Both directions, with relieving axles left out.

    The vehicle advances in even steps, and each axle also stands on each corner and jump of a line.
    """
    x, axles, loads = influence.x, np.array(vehicle.axle_positions), np.array(vehicle.axle_loads)
    about_middle = np.outer([1, -1], axles - axles[-1] / 2)
    about_each_axle = np.vstack([axles - axles[:, None], axles[:, None] - axles])
    half = np.ceil((x[-1] - x[0] + axles[-1]) / 2 / influence.step)
    middles = (x[0] + x[-1]) / 2 + influence.step * np.arange(-half, half + 1)
    stepped, cornered = (
        middles[:, None, None] + about_middle,
        influence.corners[:, None, None] + about_each_axle,
    )
    before, near, far = _between(x, np.vstack([p.reshape(-1, len(axles)) for p in (stepped, cornered)]))
    weights, columns = np.hstack([near * loads, far * loads]), np.hstack([before, before + 1])
    starts = weights.shape[1] * np.arange(len(weights) + 1)
    placings = sparse.csr_array((weights.ravel(), columns.ravel(), starts), shape=(len(weights), len(x)))
    placings.data[placings.data < 1e-9 * loads.min()] = 0
    placings.eliminate_zeros()
    flat = lines.reshape(len(x), -1)
    extremes = []
    for first in range(0, flat.shape[1], width := max(_CACHED_ORDINATES // len(x), 16)):
        some = flat[:, first : first + width]
        extremes.append(
            [(placings @ np.maximum(some, 0)).max(axis=0), (placings @ np.minimum(some, 0)).min(axis=0)]
        )
    greatest, least = np.hstack(extremes).reshape(2, *lines.shape[1:])

    beside = np.vstack([about_each_axle - BESIDE, about_each_axle + BESIDE])
    before, near, far = _between(x, beside[..., None] + influence.own)
    effect = np.arange(len(influence.own))
    under = lines[before, :, effect] * near[..., None] + lines[before + 1, :, effect] * far[..., None]
    return Envelope(
        np.maximum(greatest, np.einsum("a,caep->cpe", loads, np.maximum(under, 0)).max(axis=0)),
        np.minimum(least, np.einsum("a,caep->cpe", loads, np.minimum(under, 0)).min(axis=0)),
    )


def patterned_envelope(lines: Floats, lengths: Floats, intensity: Floats) -> Envelope:
    """(paths, effects) of a load on the adverse lengths only.

    `lengths` is (x, paths), the distance along each path. `intensity` holds between each two points.
    """
    halves = np.pad(np.diff(lengths, axis=0) * intensity[:, None] / 2, ((1, 1), (0, 0)))
    weights = halves[1:] + halves[:-1]
    greatest = np.einsum("xp,xpe->pe", weights, np.maximum(lines, 0))
    return Envelope(greatest, np.minimum(np.einsum("xp,xpe->pe", weights, lines) - greatest, 0))
