"""Main bars and hoops from their curves, in the column's own axes: along, across, and up from its foot."""

from dataclasses import dataclass, field
from math import dist
from typing import NamedTuple

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import AXES, ColumnShape, HoopLayout, HoopSet, Lap, MainBar
from ifc_check.bridge.components import Rebar
from ifc_check.bridge.cut import snapped

_UPRIGHT = 0.98
_FLAT = 0.3
# Two bars make one if they are this close in plan, and one starts no further than this past the other's end.
_LAP_DISTANCE, _COUPLER = 150.0, 60.0
# A bar that stops this near the column's end reaches it.
_END_COVER = 150.0
_RAYS = np.radians(11 + 360 / 7 * np.arange(7))
_LEG_CUTS = (-0.11, 0.03, 0.13)


class MainBars(NamedTuple):
    bars: tuple[MainBar, ...]
    laps: tuple[Lap, ...]
    cut_offs: tuple[float, ...]
    rebars: list[Rebar]


class _Ring(NamedTuple):
    """The outermost hoops on one ray."""

    levels: Floats
    diameters: Floats
    segments: np.ndarray
    """Of those within the column's height."""


@dataclass
class _Run:
    """The upright part of a bar, and then of all that are spliced to it."""

    place: list[float]
    low: float
    high: float
    rebar: Rebar
    laps: list[Lap] = field(default_factory=list)


def _reach(points: Floats, shape: ColumnShape) -> Floats:
    """How far out each point lies: 0 on the axis and 1 on the face."""
    shares = 2 * np.abs(points[..., :2]) / shape.size
    return np.linalg.norm(shares, axis=-1) if shape.round else shares.max(axis=-1)


def _run(bar: Rebar, shape: ColumnShape, height: float) -> _Run | None:
    steps = bar.points[1:] - bar.points[:-1]
    upright = np.abs(steps[:, 2]) > _UPRIGHT * np.linalg.norm(steps, axis=1)
    if not upright.any():
        return None
    ends = np.stack([bar.points[:-1], bar.points[1:]], axis=1)[upright]
    ends = ends[_reach(ends.mean(axis=1), shape) < 1]
    within = np.ptp(np.clip(ends[..., 2], 0, height), axis=1)
    if within.sum() < 4 * bar.diameter:
        return None
    return _Run(ends[within.argmax()].mean(axis=0)[:2].tolist(), ends[..., 2].min(), ends[..., 2].max(), bar)


def main_bars(rebars: list[Rebar], shape: ColumnShape, height: float) -> MainBars:
    runs = [run for bar in rebars if (run := _run(bar, shape, height))]
    runs.sort(key=lambda run: (round(run.low), *np.round(run.place, 1).tolist(), run.high))
    chains: list[_Run] = []
    for run in runs:
        near = [(dist(chain.place, run.place), chain) for chain in chains]
        if any(gap < 1 and chain.high > run.high - 1 for gap, chain in near):
            continue  # The same bar, drawn twice.
        spliced = [
            (gap, chain)
            for gap, chain in near
            if gap <= _LAP_DISTANCE
            and chain.low + _COUPLER < run.low <= chain.high + _COUPLER
            and chain.high < min(run.high - _END_COVER, height + _END_COVER)
        ]
        if not spliced:
            chains.append(run)
            continue
        chain = min(spliced, key=lambda pair: pair[0])[1]
        if chain.high - run.low > _COUPLER:
            chain.laps.append(Lap(round(run.low, 1), round(chain.high, 1)))
        chain.high = run.high
        chain.rebar = min(chain.rebar, run.rebar, key=lambda bar: bar.diameter)
    # A bar that starts further up, such as one that hangs from the cap, adds nothing at the foot.
    chains = [chain for chain in chains if chain.low <= _END_COVER]
    bars = (
        MainBar._make([*(np.round(chain.place, 1) + 0.0).tolist(), snapped(chain.rebar.diameter)])
        for chain in chains
    )
    return MainBars(
        tuple(sorted(bars)),
        tuple(lap for chain in chains for lap in chain.laps),
        tuple(sorted(round(float(chain.high), 1) for chain in chains if chain.high < height - _END_COVER)),
        [chain.rebar for chain in chains],
    )


def hoop_layout(
    rebars: list[Rebar], shape: ColumnShape, height: float
) -> tuple[HoopLayout | None, list[Rebar]]:
    """From where rays from the axis meet the outermost ring, so that a spiral measures as hoops do."""
    flat = [bar for bar in rebars if _is_transverse(bar, shape)]
    if not flat:
        return None, []
    ends = np.concatenate([np.stack([bar.points[:-1], bar.points[1:]], axis=1) for bar in flat])
    sizes = np.repeat([bar.diameter for bar in flat], [len(bar.points) - 1 for bar in flat])
    rings = [_ring_along(angle, ends, sizes, shape, height) for angle in _RAYS]
    if any(len(ring.levels) < 2 for ring in rings):
        return None, []
    levels, diameters, _ = sorted(rings, key=lambda ring: len(ring.levels))[len(rings) // 2]
    members = np.concatenate([ring.segments for ring in rings])
    corners = ends[members].reshape(-1, 3)[:, :2]
    bar = np.repeat(sizes[members], 2)
    if shape.round:
        outside = np.full(2, np.median(2 * np.linalg.norm(corners, axis=1) + bar))
        sets = [HoopSet(snapped(float(diameter))) for diameter in diameters]
    else:
        outside = (2 * np.abs(corners) + bar[:, None]).max(axis=0)
        areas, gaps = np.stack([_legs(axis, ends, sizes, levels, shape) for axis in AXES], axis=-1)
        sets = [
            HoopSet(snapped(float(d)), (float(along / d**2), float(across / d**2)), float(gap.max()))
            for d, (along, across), gap in zip(diameters, areas, gaps, strict=True)
        ]
    along, across = np.round(outside).tolist()
    return HoopLayout((along, across), tuple((levels.round(1) + 0.0).tolist()), tuple(sets)), flat


def _is_transverse(bar: Rebar, shape: ColumnShape) -> bool:
    steps = np.abs(bar.points[1:] - bar.points[:-1])
    is_flat = steps[:, 2].sum() < _FLAT * np.linalg.norm(steps, axis=1).sum()
    return bool(is_flat and _reach(bar.points, shape).max() < 1)


def _crossings(ends: Floats, normal: Floats, at: float) -> tuple[Floats, np.ndarray]:
    """Where the segments pass an upright plane, and which of them do."""
    sides = ends[..., :2] @ normal - at
    crossing = np.flatnonzero((sides[:, 0] > 0) != (sides[:, 1] > 0))
    share = sides[crossing, :1] / (sides[crossing, :1] - sides[crossing, 1:])
    return ends[crossing, 0] + share * (ends[crossing, 1] - ends[crossing, 0]), crossing


def _ring_along(angle: float, ends: Floats, sizes: Floats, shape: ColumnShape, height: float) -> _Ring:
    ray = np.array([np.cos(angle), np.sin(angle)])
    points, segments = _crossings(ends, ray[::-1] * (-1, 1), 0.0)
    out, inside = points[:, :2] @ ray, (points[:, 2] >= 0) & (points[:, 2] <= height)
    if not np.any(inside & (out > 0) & (_reach(points, shape) > 0.5)):
        return _Ring(np.empty(0), np.empty(0), segments)
    # A hoop inside the main bars lies further in than this, and confines a smaller core.
    outer = np.abs(out - out[inside].max()) < 1.2 * sizes[segments] + 0.005 * min(shape.size)
    rising = np.flatnonzero(outer)[np.argsort(points[outer, 2], kind="stable")]
    levels, diameters = points[rising, 2], sizes[segments[rising]]
    # The two ends of a lapped hoop lie one on the other, and are one hoop.
    firsts = np.flatnonzero(np.diff(levels, prepend=-np.inf) > 1.2 * diameters.max())
    return _Ring(levels[firsts], np.minimum.reduceat(diameters, firsts), segments[outer & inside])


def _legs(axis: int, ends: Floats, sizes: Floats, levels: Floats, shape: ColumnShape) -> Floats:
    """For each set, the summed squares of the diameters of its legs along an axis, and their widest gap."""
    steps = ends[:, 1, :2] - ends[:, 0, :2]
    # A diagonal tie counts by its component along the axis.
    areas = sizes**2 * np.abs(steps[:, axis]) / np.maximum(np.linalg.norm(steps, axis=1), 1e-9)
    halves = np.diff(levels) / 2
    bounds = np.r_[levels[0] - halves[0], levels[:-1] + halves, levels[-1] + halves[-1]]
    middle = [cut * shape.size[axis] for cut in _LEG_CUTS]
    walls = [side * (shape.size[axis] + shape.void[axis]) / 4 for side in (-1, 1) if shape.hollow]
    least, widest = np.full(len(levels), np.inf), np.zeros(len(levels))
    for cut in (*middle, *walls):
        points, segments = _crossings(ends, np.eye(2)[axis], cut)
        owners = np.searchsorted(bounds, points[:, 2], side="right") - 1
        for index in range(len(levels)):
            own = np.flatnonzero(owners == index)
            places, first = np.unique(points[own, 1 - axis].round(), return_index=True)
            spans = np.diff(places)
            if cut in middle:
                least[index] = min(least[index], areas[segments[own[first]]].sum())
                spans = spans[~(shape.hollow & (places[:-1] < 0) & (places[1:] > 0))]
            widest[index] = max(widest[index], spans.max(initial=0.0))
    return np.array([least, widest])
