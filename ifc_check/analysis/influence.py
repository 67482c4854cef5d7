"""Influence lines of every effect along every web, a span and a girder at a time.

By reciprocity one solution gives an effect's whole influence surface. On a long bridge only the spans
around it are solved, as far as the influence reaches, so that time grows in step with length.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ifc_check.analysis.flexibility import Factorisation
from ifc_check.analysis.grid import Grid
from ifc_check.analysis.members import bay_edges, span_at
from ifc_check.analysis.structure import Floats, Indices

BESIDE = 0.01
"""How far to either side of a station a load stands to find both values of a jump."""
_FIRST_REACH = 5
# Of the peak, in the last span solved. The first span left out has about a quarter of that.
_FADED = 0.01
_STEPS_PER_SPAN = 40
_STEP_LIMITS = (50.0, 1200.0)
_MOMENT, _SHEAR, _TORQUE, _DEFLECTION, _REACTION, _CROSS = range(6)


@dataclass(frozen=True, eq=False)
class Influence:
    """Lengths are stations of `girder`, continued beyond its ends."""

    girder: int
    rows: Indices
    """Which effects."""
    own: Floats
    """Where each effect is, and so where its line has a corner or a jump."""
    x: Floats
    ordinates: Floats
    """(x, webs, effects)."""
    corners: Floats
    """Ends and joints, where any line may have a peak."""
    step: float


def twins(grid: Grid) -> Indices:
    """For each effect, the one that stands for it: the two sides of a plain station share one envelope."""
    twin = np.arange(grid.effect_count)
    for mesh, rows in zip(grid.meshes, grid.rows, strict=True):
        node = np.searchsorted(mesh.x, mesh.girder.stations[1:-1])
        direction = mesh.elements.direction
        straight = np.abs(direction[node] - direction[node - 1]).max(axis=1) < 1e-9
        plain = straight & ~mesh.is_attached[node] & ~mesh.is_open[node] & ~mesh.is_open[node - 1]
        before, after = rows.sides[1:-1][plain].T[..., None] + np.arange(3)
        twin[before] = after
    return twin


def _wanted(grid: Grid, girder: int, twin: Indices) -> tuple[Indices, Floats, Indices]:
    """The distinct effects of a girder and of the cross members that start on it: row, station and kind."""
    rows, given = grid.rows[girder], grid.layout.girders[girder]
    kinds = (_MOMENT, _SHEAR, _TORQUE) if grid.twists else (_MOMENT, _SHEAR)
    groups = [(rows.sides.ravel() + kind, np.repeat(given.stations, 2), kind) for kind in kinds]
    groups.append((rows.reactions, np.array([bearing.station for bearing in given.bearings]), _REACTION))
    groups.append((rows.deflection, given.stations, _DEFLECTION))
    mine = [i for i, member in enumerate(grid.layout.cross_members) if member.girders[0] == girder]
    starts = np.array([grid.layout.cross_members[i].stations[0] for i in mine])
    groups += [(grid.cross_rows[mine] + part, starts, _CROSS + part % 3) for part in range(4)]
    row, station = (np.concatenate([group[part] for group in groups]) for part in (0, 1))
    kind = np.concatenate([np.full(len(group[0]), group[2]) for group in groups])
    distinct = twin[row] == row
    return row[distinct], station[distinct], kind[distinct]


def _ordinates_at(grid: Grid, solver: Factorisation, rows: Indices, girder: int, x: Floats) -> Floats:
    """(x, webs, rows), for unit loads abreast of the stations x of a girder."""
    shapes = solver.solve(grid.effects[rows][:, solver.unknowns].toarray().T)
    chainages = grid.plan.chainage(girder, x)
    lines = []
    for web in grid.plan.webs:
        stations = x if web.girder == girder else grid.plan.station(web.girder, chainages)
        nodal, fixed_end = grid.unit_loads(web.girder, stations, web.eccentricity)
        line = nodal[:, solver.unknowns] @ shapes
        if web.girder == girder:
            local = fixed_end[:, rows].tocoo()
            line[local.row, local.col] += local.data
        lines.append(line)
    return np.stack(lines, axis=1) if len(lines) > 1 else lines[0][:, None]


def influences(grid: Grid, step: float | None = None, entries: ArrayLike = ()) -> Iterator[Influence]:
    """`step` is the distance between load positions; by default a fortieth of the shortest span nearby.

    `entries` are the chainages at which loads come on to a skew deck or leave it.
    """
    plan, twin = grid.plan, twins(grid)
    edges = bay_edges(grid.layout, plan)
    bays = len(edges) - 1
    breaks = np.concatenate(
        [plan.chainage(i, np.append(mesh.breaks, mesh.x[[0, -1]])) for i, mesh in enumerate(grid.meshes)]
    )

    @lru_cache(maxsize=2)
    def solver(first: int, last: int) -> Factorisation:
        if (first, last) == (0, bays):
            return grid.whole
        return grid.factorise(edges[first] if first else -math.inf, edges[last] if last < bays else math.inf)

    wanted = [_wanted(grid, girder, twin) for girder in range(len(grid.meshes))]
    homes = [np.searchsorted(edges[1:-1], plan.chainage(i, own)) for i, (_, own, _) in enumerate(wanted)]
    entries = np.asarray(entries, float)
    for bay in range(bays):
        peaks = np.append(breaks, entries[np.searchsorted(edges[1:-1], entries) == bay])
        shortest = np.diff(edges)[max(bay - 1, 0) : bay + 2].min()
        for girder, home in enumerate(homes):
            if (home == bay).any():
                effects = tuple(part[home == bay] for part in wanted[girder])
                # Spans too short to count as bays still set the step where there are no others.
                span = min(shortest, span_at(grid.layout.girders[girder], effects[1]).max())
                spacing = step or float(np.clip(span / _STEPS_PER_SPAN, *_STEP_LIMITS))
                corners, limits = plan.station(girder, peaks), plan.station(girder, edges)
                yield _as_far_as_it_reaches(grid, solver, girder, effects, bay, limits, corners, spacing)


def _as_far_as_it_reaches(
    grid: Grid,
    solver: Callable[[int, int], Factorisation],
    girder: int,
    effects: tuple[np.ndarray, ...],
    bay: int,
    edges: Floats,
    corners: Floats,
    step: float,
) -> Influence:
    rows, own, kinds = effects
    bays, reach = len(edges) - 1, _FIRST_REACH
    bearings = [bearing.station for bearing in grid.layout.girders[girder].bearings]
    while True:
        first, last = max(bay - reach, 0), min(bay + reach + 1, bays)
        start, end = edges[first] if first else corners.min(), edges[last] if last < bays else corners.max()
        near = np.unique(corners[(corners >= start) & (corners <= end)].round(6))
        jumps = np.append(own, near)
        even = np.linspace(start, end, 1 + math.ceil((end - start) / step - 1e-6))
        x = np.concatenate([even, near, bearings, jumps - BESIDE, jumps + BESIDE])
        x = np.unique(np.clip(x, start, end).round(6))
        ordinates = _ordinates_at(grid, solver(first, last), rows, girder, x)
        outermost = ((x < edges[first + 1]) & (first > 0)) | ((x > edges[last - 1]) & (last < bays))
        if not outermost.any() or _has_faded(np.abs(ordinates).max(axis=1), outermost, kinds):
            return Influence(girder, rows, own, x, ordinates, near, step)
        reach *= 2


def _has_faded(sizes: Floats, outermost: np.ndarray, kinds: Indices) -> bool:
    peak, tail = sizes.max(axis=0), sizes[outermost].max(axis=0)
    round_off = 1e-12 * peak.max()
    return all(
        tail[kinds == k].max() <= _FADED * peak[kinds == k].max() + round_off for k in np.unique(kinds)
    )
