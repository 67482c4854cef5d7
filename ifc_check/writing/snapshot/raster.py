"""Triangles to pixels, a row of a triangle at a time, with a depth for each pixel."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ifc_check.writing.snapshot.lens import ASPECT, Floats, pixels

Indices = NDArray[np.intp]
_NEAR_M = 0.2
# A fragment is one integer: its nearness, and below that its triangle's number.
_NUMBER_BITS, _NEARNESS_BITS = 24, 34
_AT_ONCE = 1 << 16


def cut(triangles: Floats, values: Floats) -> tuple[Floats, Indices]:
    """The parts where `values`, given at the corners, are positive, and the triangle that each came from."""
    inside = values > 0
    count = inside.sum(axis=1)
    whole = np.flatnonzero(count == 3)
    parts, sources = [triangles[whole]], [whole]
    for kept in (1, 2):
        crossed = np.flatnonzero(count == kept)
        alone = (inside[crossed] == (kept == 1)).argmax(axis=1)
        order = crossed[:, None], (alone[:, None] + np.arange(3)) % 3
        (a, b, c), (at_a, at_b, at_c) = triangles[order].transpose(1, 0, 2), values[order].T[..., None]
        ab, ac = a + (b - a) * at_a / (at_a - at_b), a + (c - a) * at_a / (at_a - at_c)
        for corners in [(a, ab, ac)] if kept == 1 else [(ab, b, c), (ab, c, ac)]:
            parts.append(np.stack(corners, axis=1))
            sources.append(crossed)
    return np.concatenate(parts), np.concatenate(sources)


def _runs(counts: Indices) -> Indices:
    """0, 1, 2 and so on, starting again for each count."""
    return np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)


def fragments(local: Floats, height: int) -> Iterator[tuple[Indices, NDArray[np.int64]]]:
    """Each pixel that a triangle covers, in batches. Of two fragments the greater is the nearer."""
    width = round(height * ASPECT)
    triangles, numbers = cut(local, local[..., 2] - _NEAR_M)
    x, y = pixels(triangles, height)
    nearness = _NEAR_M / triangles[..., 2] * (1 << _NEARNESS_BITS)
    downwards = np.arange(len(y))[:, None], y.argsort(axis=1)
    (x0, x1, x2), (y0, y1, y2), (w0, w1, w2) = (values[downwards].T for values in (x, y, nearness))
    area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
    top, bottom = (np.ceil(edge - 0.5).clip(0, height).astype(np.intp) for edge in (y0, y2))
    rows = np.where(abs(area) > 1e-6, bottom - top, 0)
    own = np.repeat(np.arange(len(rows)), rows)
    row = top[own] + _runs(rows)
    with np.errstate(divide="ignore", invalid="ignore"):
        across = ((w1 - w0) * (y2 - y0) - (w2 - w0) * (y1 - y0)) / area
        down = ((w2 - w0) * (x1 - x0) - (w1 - w0) * (x2 - x0)) / area
        below_top, below_middle = row + 0.5 - y0[own], row + 0.5 - y1[own]
        long_side = x0[own] + below_top * ((x2 - x0) / (y2 - y0))[own]
        slope = np.where(below_middle < 0, ((x1 - x0) / (y1 - y0))[own], ((x2 - x1) / (y2 - y1))[own])
    short_side = x1[own] + below_middle * slope
    left, right = (
        np.ceil(pick(long_side, short_side) - 0.5).clip(0, width).astype(np.intp)
        for pick in (np.minimum, np.maximum)
    )
    filled = np.flatnonzero(right > left)
    own, left, lengths = own[filled], left[filled], (right - left)[filled]
    first = w0[own] + across[own] * (left + 0.5 - x0[own]) + down[own] * below_top[filled]
    first = first.clip(1, 1 << _NEARNESS_BITS).astype(np.int64) << _NUMBER_BITS | numbers[own]
    step = np.where(lengths > 1, across[own], 0).round().astype(np.int64) << _NUMBER_BITS
    start = row[filled] * width + left
    batches = np.flatnonzero(np.diff(lengths.cumsum() // _AT_ONCE)) + 1
    for starts, firsts, steps, counts in zip(
        *(np.split(a, batches) for a in (start, first, step, lengths)), strict=True
    ):
        along = _runs(counts)
        yield np.repeat(starts, counts) + along, np.repeat(firsts, counts) + np.repeat(steps, counts) * along


def nearest(local: Floats, height: int) -> NDArray[np.int64]:
    """The nearest fragment at each pixel, row after row, or 0."""
    buffer = np.zeros(height * round(height * ASPECT), np.int64)
    for where, found in fragments(local, height):
        np.maximum.at(buffer, where, found)
    return buffer


def triangle_of(found: NDArray[np.int64]) -> Indices:
    return found & ((1 << _NUMBER_BITS) - 1)
