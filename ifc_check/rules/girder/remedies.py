"""What would mend a finding, found by running its rule again with one input changed.

Every value on offer is tried, since more steel or closer stiffeners do not always help.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import floor

import numpy as np
from numpy.typing import NDArray

from ifc_check.result import Status
from ifc_check.rules.girder.limit_state import NOT_APPLICABLE, Part, utilisations
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder.tree import at, mapped, with_value
from ifc_check.standards.equation import Array, OutOfRange, minimum

Values = NDArray[np.float64]
Passes = Callable[[Values], NDArray[np.bool_]]
_PLATES = {"web": "web", "top": "top flange", "bottom": "bottom flange"}
_THICKNESSES = (*range(8, 40, 2), *range(40, 101, 5))


@dataclass(frozen=True)
class Change:
    apply: Callable[[GirderStations, Values], GirderStations]
    search: Callable[[Passes], str | None]
    """Given a test of any values, the remedy in words."""
    mends: Status = Status.FAIL


def remedies(
    part: Part, rivals: Sequence[Part], g: GirderStations, count: int, changes: Sequence[Change]
) -> list[str]:
    """The changes with which `part` passes at all `count` stations of `g`.

    Where a change takes a station out of the part's reach, the `rivals` that take over must pass there.
    """

    def worst(parts: Sequence[Part], girder: GirderStations, size: int) -> Values:
        return np.max([utilisations(p, case, girder, size) for p in parts for case in p.loadings], axis=0)

    applied = worst([part], g, count) != NOT_APPLICABLE

    def passes(change: Change, values: Values) -> NDArray[np.bool_]:
        size = count * len(values)
        changed = change.apply(at(g, np.tile(np.arange(count), len(values))), np.repeat(values, count))
        result = worst([part], changed, size)
        if (left := np.tile(applied, len(values)) & (result == NOT_APPLICABLE)).any():
            result[left] = worst(rivals, at(changed, np.flatnonzero(left)), int(left.sum()))
        return np.asarray((result <= 1).reshape(len(values), count).all(axis=1))

    def search(change: Change) -> str | None:
        return change.search(lambda values: passes(change, values))

    return [words for change in changes if (words := search(change))]


def first_of(values: Sequence[float], words: Callable[[float], str]) -> Callable[[Passes], str | None]:
    """The first value that passes, in the order given."""

    def search(passes: Passes) -> str | None:
        offered = np.array(values, float)
        passing = offered[passes(offered)] if len(offered) else offered
        return words(float(passing[0])) if len(passing) else None

    return search


def thicker(plate: str, thickness: float, yield_strength: Callable[[float], float] | None = None) -> Change:
    """`plate` is web, top or bottom. With `yield_strength`, a thicker plate takes its own strength."""
    strengths: dict[float, float] = {}
    for offered in (t for t in _THICKNESSES if thickness < t <= 2 * thickness):
        try:
            strengths[offered] = yield_strength(offered) if yield_strength else np.nan
        except OutOfRange:
            break

    def apply(g: GirderStations, values: Values) -> GirderStations:
        g = with_value(g, f"section.{plate}.thickness", values)
        if yield_strength:
            g = with_value(g, f"section.{plate}.F_y", np.array([strengths[t] for t in values]))
        return g

    proviso = "" if yield_strength else " at the same Fy"
    return Change(
        apply,
        first_of(list(strengths), lambda t: f"{_PLATES[plate]} {thickness:g} to {t:g} mm passes{proviso}"),
    )


def _shorter(length: float, least: float) -> list[float]:
    return [100.0 * step for step in range(floor((length - 1) / 100), floor(least / 100), -1)]


def closer_stiffeners(spacing: float, web_depth: float) -> Change:
    def apply(g: GirderStations, values: Values) -> GirderStations:
        return with_value(g, "panel.spacing", minimum(g.panel.spacing, values))

    offered = _shorter(min(spacing, 3 * web_depth + 1), web_depth / 4)
    return Change(apply, first_of(offered, lambda d_0: f"a stiffener at {d_0 / 1000:g} m passes"))


def closer_braces(length: float) -> Change:
    """The new length's moment gradient is not known, so it takes C_b = 1."""

    def apply(g: GirderStations, values: Values) -> GirderStations:
        return replace(g, bracing=replace(g.bracing, length=minimum(g.bracing.length, values), uniform=False))

    offered = _shorter(min(length, 20_000), 1000)
    return Change(apply, first_of(offered, lambda L_b: f"bracing at {L_b / 1000:g} m passes"))


def any_grade(least: float = 200, greatest: float = 690, step: float = 10) -> Change:
    """One yield strength in place of every unknown one. The finding stays `not_checked`."""

    def apply(g: GirderStations, values: Array) -> GirderStations:
        return mapped(g, lambda path, x: np.where(np.isnan(x), values, x) if path.endswith(".F_y") else x)

    def search(passes: Passes) -> str | None:
        offered = np.arange(least, greatest + 1, step, dtype=float)
        passing = passes(offered)
        if not passing.any():
            return None
        first = int(passing.argmax())
        last = first + int(np.append(passing[first:], False).argmin()) - 1
        lowest = offered[first]
        if first:
            below = lowest - np.arange(1, step)
            lowest -= np.append(passes(below), False).argmin()
        if last == len(offered) - 1:
            return f"passes if Fy is at least {lowest:g} MPa"
        return f"passes if Fy is from {lowest:g} to {offered[last]:g} MPa"

    return Change(apply, search, Status.NOT_CHECKED)
