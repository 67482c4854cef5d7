"""The effects of loads that stand still."""

from collections.abc import Iterable, Iterator

import numpy as np

from ifc_check.analysis.forces import Forces
from ifc_check.analysis.grid import Grid
from ifc_check.analysis.structure import (
    AreaLoad,
    Curvature,
    DeckLineLoad,
    Floats,
    LineLoad,
    Load,
    PointLoad,
    Settlement,
    SteppedLoad,
)
from ifc_check.standards.equation import OutOfRange

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


def gauss_points(start: float, end: float, breaks: Floats) -> tuple[Floats, Floats]:
    """Points and weights that integrate exactly whatever is cubic between the breaks."""
    edges = np.unique(np.clip([start, *breaks, end], start, end))
    lengths = np.diff(edges)
    return (edges[:-1, None] + lengths[:, None] * _GAUSS).ravel(), np.repeat(lengths / 2, 2)


def static_forces(grid: Grid, loads: Iterable[Load]) -> Forces[Floats]:
    given, effects = np.zeros(grid.size), np.zeros(grid.effect_count)
    for load in loads:
        if isinstance(load, Settlement):
            given[grid.reaction_unknowns(load.girder)[load.bearing]] += load.amount
        elif isinstance(load, Curvature):
            mesh = grid.meshes[load.girder]
            curvature = np.broadcast_to(load.value, len(mesh.girder.stations) - 1)[mesh.interval]
            given[3 * (mesh.first_element + np.arange(len(curvature)))] += curvature * mesh.elements.length
        else:
            for girder, stations, eccentricity, forces in _as_points(grid, load):
                nodal, fixed_end = grid.unit_loads(girder, stations, eccentricity)
                given += forces @ nodal
                effects += forces @ fixed_end
    if not np.isfinite(given).all():
        raise OutOfRange("a load is not a finite number")
    solution = np.zeros(grid.size)
    solution[grid.whole.unknowns] = grid.whole.solve(given[grid.whole.unknowns, None])[:, 0]
    return grid.arrange(effects + grid.effects @ solution, _larger_side)


def _larger_side(sides: Floats) -> Floats:
    return np.where(np.abs(sides[:, 0]) > np.abs(sides[:, 1]), sides[:, 0], sides[:, 1])


def _as_points(
    grid: Grid, load: PointLoad | LineLoad | SteppedLoad | DeckLineLoad | AreaLoad
) -> Iterator[tuple[int, Floats, float, Floats]]:
    """Girder, stations, eccentricity and forces."""
    if not isinstance(load, PointLoad | SteppedLoad) and not load.start <= load.end:
        raise OutOfRange("a load ends before it starts")
    plan = grid.plan
    match load:
        case PointLoad():
            stations = np.array([load.station], float)
            grid.meshes[load.girder].require_on_girder(stations)
            yield load.girder, stations, load.eccentricity, np.array([load.force], float)
        case LineLoad():
            x = grid.meshes[load.girder].x
            start, end = np.clip([load.start, load.end], x[0], x[-1])
            stations, lengths = gauss_points(start, end, x)
            yield load.girder, stations, load.eccentricity, load.intensity * lengths
        case SteppedLoad():
            breaks = np.append(load.edges, grid.meshes[load.girder].x)
            stations, lengths = gauss_points(load.edges[0], load.edges[-1], breaks)
            intensities = load.intensities[np.searchsorted(load.edges[1:-1], stations)]
            yield load.girder, stations, load.eccentricity, intensities * lengths
        case DeckLineLoad():
            offset = np.array([load.offset], float)
            start, end = np.clip([load.start, load.end], *np.concatenate(plan.extent(offset)))
            nodes = np.concatenate([plan.chainage(index, mesh.x) for index, mesh in enumerate(grid.meshes)])
            chainages, steps = gauss_points(start, end, nodes)
            before, after = (plan.axis.path_length(chainages + d, load.offset) for d in (-0.01, 0.01))
            forces = load.intensity * steps * (after - before) / 0.02
            for web, share in zip(plan.webs, plan.shares(chainages, offset)[:, 0].T, strict=True):
                if share.any():
                    yield web.girder, plan.station(web.girder, chainages), web.eccentricity, forces * share
        case AreaLoad():
            webs = plan.web_offsets(plan.chainages[0]).mean(axis=0)
            for middle, width in zip(*gauss_points(min(load.offsets), max(load.offsets), webs), strict=True):
                yield from _as_points(grid, DeckLineLoad(load.pressure * width, middle, load.start, load.end))
