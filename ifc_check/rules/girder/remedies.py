"""What would mend a finding, found by running its rule again with one input changed.

Every value on offer is tried, since more steel or closer stiffeners do not always help.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from math import floor
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from ifc_check.result import Status
from ifc_check.rules.girder.limit_state import NOT_APPLICABLE, Part, Survey
from ifc_check.rules.girder.stations import GirderStations
from ifc_check.rules.girder.tree import at, mapped, with_value
from ifc_check.standards.equation import Array, OutOfRange, minimum

Values = NDArray[np.float64]
_MOST_REMEDIES = 2
_PLATES = {"web": "web", "top": "top flange", "bottom": "bottom flange"}
# With both sides of 460 MPa, where sections stop being compact.
_STRENGTHS = (200, 235, 275, 315, 355, 420, 460, 461, 550, 690)
_THICKNESSES = (*range(8, 40, 2), *range(40, 101, 5))


class Passes(Protocol):
    def __call__(self, values: Values, beside: float | None = None) -> NDArray[np.bool_]:
        """With `beside`, a value that has been tried, only the stations that failed with it are tried."""


@dataclass(frozen=True)
class Change:
    path: str
    """What it changes, or the end of that. It cannot mend a finding that did not read it."""
    apply: Callable[[GirderStations, Values], GirderStations]
    search: Callable[[Passes], str | None]
    """Given a test of any values, the remedy in words."""
    mends: Status = Status.FAIL

    def may_mend(self, status: Status, read: Sequence[str]) -> bool:
        return status is self.mends and any(path.endswith(self.path) for path in read)


class Trials:
    """Changes tried on the `count` stations of `g`. The parts that fail there share each changed girder."""

    def __init__(self, g: GirderStations, count: int) -> None:
        self._unchanged = Survey(g, count)
        self._changed: dict[tuple[Change, bytes], Survey] = {}

    def remedies(self, part: Part, rivals: Sequence[Part], changes: Sequence[Change]) -> list[str]:
        """The first few changes with which `part` passes at all the stations.

        Where a change takes a station out of the part's reach, the `rivals` that take over must pass there.
        """
        applied = self._unchanged.worst([part]) != NOT_APPLICABLE
        found = (change.search(self._test(part, rivals, applied, change)) for change in changes)
        return list(islice(filter(None, found), _MOST_REMEDIES))

    def _test(self, part: Part, rivals: Sequence[Part], applied: NDArray[np.bool_], change: Change) -> Passes:
        failing: dict[float, NDArray[np.intp]] = {}

        def passes(values: Values, beside: float | None = None) -> NDArray[np.bool_]:
            if beside is None:
                stations, key = np.arange(len(applied)), (change, values.tobytes())
                if key not in self._changed:
                    self._changed[key] = self._with(change, values, stations)
                changed = self._changed[key]
            else:
                stations = failing[beside]
                changed = self._with(change, values, stations)
            result = changed.worst([part])
            if (left := np.tile(applied[stations], len(values)) & (result == NOT_APPLICABLE)).any():
                result[left] = changed.worst(rivals)[left]
            holds = (result <= 1).reshape(len(values), len(stations))
            failing.update(zip(values.tolist(), (stations[~row] for row in holds), strict=True))
            return np.asarray(holds.all(axis=1))

        return passes

    def _with(self, change: Change, values: Values, stations: NDArray[np.intp]) -> Survey:
        repeated = at(self._unchanged.g, np.tile(stations, len(values)))
        return Survey(change.apply(repeated, np.repeat(values, len(stations))), len(stations) * len(values))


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
        f"section.{plate}.thickness",
        apply,
        first_of(list(strengths), lambda t: f"{_PLATES[plate]} {thickness:g} to {t:g} mm passes{proviso}"),
    )


def wider(plate: str, width: float) -> Change:
    """`plate` is top or bottom."""
    offered = [50.0 * step for step in range(floor(width / 50) + 1, floor(width / 25) + 1)]
    return _to(
        f"section.{plate}.width", offered, lambda b: f"{_PLATES[plate]} {width:g} to {b:g} mm wide passes"
    )


def for_deck(thickness: float) -> tuple[Change, ...]:
    def with_ratio(g: GirderStations, ratios: Values) -> GirderStations:
        return with_value(
            g, "section.slab.bar_area", ratios * g.section.slab.width * g.section.slab.thickness
        )

    offered = [10.0 * step for step in range(floor(thickness / 10) + 1, 41)]
    ratios = first_of([0.01, 0.015, 0.02, 0.025], lambda ratio: f"{100 * ratio:g} % of deck bars passes")
    return (
        _to(
            "section.slab.thickness",
            offered,
            lambda t: f"deck {thickness:g} to {t:g} mm passes at the same weight",
        ),
        _to("section.slab.f_ck", [30, 35, 40, 45, 50], lambda f_ck: f"deck concrete of {f_ck:g} MPa passes"),
        Change("section.slab.bar_area", with_ratio, ratios),
        _to("section.slab.F_yr", [400], lambda _: "SD400 bars pass"),
        _to("bars.diameter", [19], lambda _: "D19 bars pass"),
        _to("bars.spacing", [300], lambda _: "bars at 300 mm pass"),
    )


def _shorter(length: float, least: float) -> list[float]:
    return [100.0 * step for step in range(floor((length - 1) / 100), floor(least / 100), -1)]


def closer_stiffeners(spacing: float, web_depth: float) -> Change:
    def apply(g: GirderStations, values: Values) -> GirderStations:
        return with_value(g, "panel.spacing", minimum(g.panel.spacing, values))

    offered = _shorter(min(spacing, 3 * web_depth + 1), web_depth / 4)
    return Change(
        "panel.spacing", apply, first_of(offered, lambda d_0: f"a stiffener at {d_0 / 1000:g} m passes")
    )


def closer_braces(length: float) -> Change:
    """The new length's moment gradient is not known, so it takes C_b = 1."""

    def apply(g: GirderStations, values: Values) -> GirderStations:
        return replace(g, bracing=replace(g.bracing, length=minimum(g.bracing.length, values), uniform=False))

    offered = _shorter(min(length, 20_000), 1000)
    return Change(
        "bracing.length", apply, first_of(offered, lambda L_b: f"bracing at {L_b / 1000:g} m passes")
    )


def _to(path: str, values: Sequence[float], words: Callable[[float], str]) -> Change:
    return Change(path, lambda g, tried: with_value(g, path, tried), first_of(values, words))


@cache
def for_stiffener(path: str, width: float, thickness: float) -> tuple[Change, ...]:
    """`path` is transverse, longitudinal or support."""
    thicknesses = [t for t in _THICKNESSES if thickness < t <= 4 * thickness]
    widths = [10.0 * step for step in range(floor(width / 10) + 1, floor(width / 4))]
    return (
        _to(
            f"{path}.thickness",
            thicknesses,
            lambda t: f"{thickness:g} to {t:g} mm thick passes at the same Fy",
        ),
        _to(f"{path}.width", widths, lambda b: f"{width:g} to {b:g} mm wide passes"),
        # A girder has dozens of transverse stiffeners, and their rigidity is no matter of enough strength.
        *(() if path == "transverse" else (any_grade(),)),
    )


def for_studs(pitch: float) -> tuple[Change, ...]:
    def no_wider(g: GirderStations, values: Values) -> GirderStations:
        return with_value(g, "connectors.pitch", minimum(g.connectors.pitch, values))

    pitches = [p for p in range(600, 99, -10) if p < pitch]
    return (
        Change("connectors.pitch", no_wider, first_of(pitches, lambda p: f"a pitch of {p:g} mm passes")),
        _to("connectors.height", range(100, 351, 10), lambda h: f"studs {h:g} mm high pass"),
        _to("connectors.spacing", range(80, 301, 10), lambda s: f"studs {s:g} mm apart across pass"),
    )


def for_count(count: float) -> tuple[Change, ...]:
    offered = range(floor(count) + 1, floor(count) + 2000)
    return _to("region.count", offered, lambda n: f"{n:g} connectors pass"), any_grade()


def panel_coefficient(key: str) -> Change:
    """The other reading of 4.3-142."""
    words = f"it passes with the stiffened panel's own k, which {key} = true allows"
    return _to("panel.own_k_in_fatigue", [1], lambda _: words)


@cache
def any_grade() -> Change:
    """One yield strength in place of every unknown one. The finding stays `not_checked`."""

    def apply(g: GirderStations, values: Array) -> GirderStations:
        return mapped(g, lambda path, x: np.where(np.isnan(x), values, x) if path.endswith(".F_y") else x)

    def search(passes: Passes) -> str | None:
        offered = np.array(_STRENGTHS, float)
        passing = passes(offered)
        if not passing.any():
            return None
        first = int(passing.argmax())
        last = first + int(np.append(passing[first:], False).argmin()) - 1
        lowest = offered[first]
        if first:
            below = np.arange(lowest - 1, offered[first - 1], -1)
            lowest -= np.append(passes(below, offered[first - 1]), False).argmin()
        if last == len(offered) - 1:
            return f"passes if Fy is at least {lowest:g} MPa"
        return f"passes if Fy is from {lowest:g} to {offered[last]:g} MPa"

    return Change(".F_y", apply, search, Status.NOT_CHECKED)
