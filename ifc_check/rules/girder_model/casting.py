"""The stages in which the deck is cast, and what pushes the flanges sideways."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import nan
from typing import Any

import numpy as np

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.girder_section import SLIVER, GirderSection, acting_section
from ifc_check.analysis.structure import LineLoad
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.rules.context import Context
from ifc_check.rules.girder.engine import Memory
from ifc_check.rules.girder.stations import Construction, Effects, Lateral
from ifc_check.rules.girder.tree import with_value
from ifc_check.rules.girder_model.effects import of_load
from ifc_check.rules.girder_model.line import Flags, Line
from ifc_check.rules.girder_model.slab import Side, web_spacing
from ifc_check.rules.loads.site_effects import profile
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_10.lateral_bending import bracket_force, flange_wind_load
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS
from ifc_check.standards.kds_24_12_21.wind import girder_pressure

Ranges = Sequence[tuple[float, float]]
_EFFECTS = ("moment", "shear", "torsion")
_LOADED = ("construction", "box.construction_torques", "lateral.bracket")
# The most that a moving point load hogs a span that is fixed at one end, over P·L.
_FIXED_END = 0.193
_FADED = 1e-5
_LEAST_SKEW = 20.0
_USUAL_MODULAR_RATIO = 8.0


def memory(context: Context) -> Memory:
    return Memory()


@dataclass(frozen=True)
class Plant:
    """In N and mm."""

    concrete: float
    forms: float
    work: float
    machine: float


def plant(line: Line) -> Plant:
    deck = line.context.bridge.deck
    if deck is None or not deck.thickness:
        return Plant(SLIVER, 0.0, 0.0, 0.0)
    forms, work, machine = (
        line.setting(
            f"deck.{key}", usual, f"The {what} while the deck is cast.", key.rpartition("_")[2], *_LOADED
        )
        for key, usual, what in (
            ("formwork_kPa", 0.5, "usual weight of the forms"),
            ("work_load_kPa", 1.0, "usual load of workers and light plant"),
            ("finishing_machine_kN", 10.0, "usual load of a finishing machine on each edge"),
        )
    )
    concrete = UNIT_WEIGHTS["reinforced_concrete"] * deck.thickness
    return Plant(concrete, forms / 1000, work / 1000, 1000 * machine)


def _wind_pressure(line: Line) -> Sourced[float]:
    """Flanges take the wind of an ordinary bridge even where the analysis leaves wind out."""
    assert line.forces
    if not line.forces.is_analysed:
        return Sourced(girder_pressure(1, 1) / 1000, Origin.STANDARD, "the greatest of Table 4.10-3")
    if line.forces.wind:
        return line.forces.wind.pressure
    shape = line.context.derived(profile)
    try:
        return Sourced(girder_pressure(shape.width, shape.top) / 1000, Origin.STANDARD, "Table 4.10-3")
    except OutOfRange:
        return Sourced(nan, Origin.PROJECT, key="loads.wind_site")


def lateral_loads(line: Line, s: GirderSection, both: tuple[Side, Side], loads: Plant | None) -> Lateral:
    """Wind and brackets load an outer girder. Half the overhang's load hangs from the brackets' tips."""
    pressure, outer = _wind_pressure(line), both[0].is_outer | both[1].is_outer
    wind = np.where(outer, flange_wind_load(pressure.value, s.depth), 0.0)
    line.sources |= dict.fromkeys(("lateral.wind", "lateral.construction_wind"), pressure)
    skew = 0.0
    if line.skew_deg > _LEAST_SKEW:
        why = "On a skew of over 20° the cross members bend the flanges sideways. This is a nominal value."
        paths = ("lateral.strength", "lateral.service", "lateral.construction")
        skew = line.setting("girders.skew_lateral_MPa", 35.0, why, "MPa", *paths)
        line.sources |= dict.fromkeys(paths, Sourced(None, Origin.ANALYSIS, "from skew"))
    if loads is None:
        return Lateral(wind, strength=skew, service=skew)
    reach = np.max([side.overhang * side.is_outer for side in both], axis=0)
    # A tub's sloping web pushes its flange outwards under the whole of its load.
    carried = web_spacing(line.girder) / 2 + np.max([np.minimum(s.gap / 2, s.overhang) for s in both], axis=0)
    width = bracket_force(reach / 2, reach, s.web.width) + carried * s.web_slope
    machine = bracket_force(loads.machine, reach, s.web.width)
    brackets = Sourced(None, Origin.ANALYSIS, "overhang brackets as deep as the web")
    line.sources |= {f"lateral.bracket_{name}": brackets for name in ("permanent", "plant", "machine")}
    return Lateral(
        wind, wind, (loads.concrete + loads.forms) * width, loads.work * width, machine, skew, skew, skew
    )


@dataclass(frozen=True)
class Stage:
    name: str
    construction: Construction
    torques: Effects
    telling: Flags
    """The stations at which it is not as good as the same as an earlier stage."""


def _patterns(count: int) -> list[list[int]]:
    """Every other span sags most, and the two beside a pier with every other one beyond hog most."""
    alternate = [list(range(first, count + 1, 2)) for first in (1, 2)]
    by_piers = [sorted([*range(pier, 0, -2), *range(pier + 1, count + 1, 2)]) for pier in range(1, count)]
    return [spans for spans in alternate if spans] + [spans for spans in by_piers if len(spans) < count]


class Casting:
    """Effects are arrays of (moment, shear and torsion; station)."""

    def __init__(self, line: Line, section: GirderSection, is_outer: Flags, loads: Plant) -> None:
        assert line.effects
        self.line, self.section, self.loads = line, section, loads
        self.whole, deck = self._sampled(line.effects.DC1), self._sampled(line.effects.wet_deck)
        # Imported forces do not part the deck from the steel.
        self.deck = np.where(np.isnan(deck), self.whole, deck)
        start, end = line.between([*line.supports, line.x[0], line.x[-1]])
        P, span = loads.machine * is_outer * (0.5 if line.box else 1.0), end - start
        sagging = P * (line.x - start) * (end - line.x) / span
        ends = np.isin(start, line.supports) & np.isin(end, line.supports)
        hogging = P * line.continuous * np.where(ends, _FIXED_END, 1.0) * span.max()
        self.most, self.least = np.array([sagging, P, 0 * P]), -np.array([hogging, P, 0 * P])
        if erection := line.effects.others.get("ER"):
            extremes = [of_load(line, erection, effect) for effect in _EFFECTS]
            self.most += np.maximum([both.max for both in extremes], 0.0)
            self.least += np.minimum([both.min for both in extremes], 0.0)

    def _sampled(self, forces: Any) -> Floats:
        return np.array([of_load(self.line, forces, effect).max for effect in _EFFECTS])

    @cached_property
    def _imported_deck(self) -> tuple[float, Floats]:
        """How much heavier than the model's deck the imported one is, and the model's at that weight."""
        assert self.line.forces
        if not self.line.forces.imported:
            return 1.0, self.deck
        own = self._analysed([(0.0, self.line.girder.length)])
        scale = max(float(self.deck[0] @ own[0] / max(own[0] @ own[0], SLIVER)), 0.0)
        # A table of the model's own forces differs from them only by its rounding.
        return (1.0, self.deck) if abs(scale - 1) < 1e-4 else (scale, scale * own)

    @property
    def _before_casting(self) -> Floats:
        return self.whole - self._imported_deck[1]

    def _poured(self, ranges: Ranges) -> Floats:
        return self._imported_deck[0] * self._analysed(ranges)

    def _analysed(self, ranges: Ranges) -> Floats:
        line, key = self.line, tuple((round(start), round(end)) for start, end in ranges)
        forces = line.forces
        assert forces
        return self._sampled(
            line.context.derived(memory).recall(key, lambda: forces.poured(key))[line.girder]
        )

    def _stage(self, name: str, on_steel: Floats, on_deck: Floats, wet: Floats, hard: Flags) -> Stage:
        loads = self.loads
        # Forms and workers spread over the deck as the concrete does.
        on_steel = on_steel + self.deck * loads.forms / loads.concrete
        work = wet * loads.work / loads.concrete
        most, least = self.most + np.maximum(work, 0.0), self.least + np.minimum(work, 0.0)
        M, V, T = (
            Effects(a, b, 0.0, c, d) for a, b, c, d in zip(on_steel, on_deck, most, least, strict=True)
        )
        return Stage(name, Construction(M, V, hard), T, np.ones_like(hard))

    def stages(self) -> Iterator[Stage]:
        line, nothing, soft = self.line, np.zeros_like(self.deck), np.zeros(self.line.count, bool)
        pours = line.context.project.deck.pours
        if line.continuous.any():
            why = "With no order of pours, the deck is taken as wet on the spans that load each place most."
            pours = line.setting("deck.pours", "any_span", why, "", *_LOADED[:2])
        if isinstance(pours, list):
            yield from self._in_order([[(1000 * a, 1000 * b) for a, b in pour] for pour in pours])
            return
        yield self._stage("with the whole deck wet", self.whole, nothing, self.deck, soft)
        alternate: list[Floats] = []
        for numbers in _patterns(len(line.spans)) if line.continuous.any() else []:
            wet = self._poured([line.spans[number - 1] for number in numbers])
            *others, last = map(str, numbers)
            name = f"spans {', '.join(others)} and {last}" if others else f"span {last}"
            stage = self._stage(f"with {name} wet", self._before_casting + wet, nothing, wet, soft)
            if len(alternate) < 2:
                alternate.append(wet)
                yield stage
            else:
                # Many spans from its pier, a pattern acts as one of the two that load every other span.
                faded = _FADED * np.abs(wet).max(axis=1, keepdims=True)
                same = (np.abs(wet - np.array(alternate)) <= faded).all(axis=1).any(axis=0)
                yield replace(stage, telling=~same)

    def _in_order(self, pours: list[list[tuple[float, float]]]) -> Iterator[Stage]:
        line = self.line
        ends = [0.0, *np.ravel(sorted(length for pour in pours for length in pour)), line.girder.length]
        if rest := [(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if b - a > 1000]:
            line.context.notes.append("What deck.pours leaves out of the deck is taken as cast last.")
            pours = [*pours, rest]
        on_steel, on_deck, hard = self._before_casting, np.zeros_like(self.deck), np.zeros(line.count, bool)
        for number, pour in enumerate(pours, 1):
            wet = self._poured(pour)
            if hard.any() and line.continuous.any():
                wet[:2] += self._redistributed(pour, hard)
            on_steel, on_deck = on_steel + wet * ~hard, on_deck + wet * hard
            yield self._stage(f"in pour {number}", on_steel, on_deck, wet, hard)
            hard = hard | np.any([(a < line.beside) & (line.beside < b) for a, b in pour], axis=0)

    def _redistributed(self, pour: Ranges, hard: Flags) -> Floats:
        """What the stiffness of the hardened deck changes in a pour's moments and shears, on a beam."""
        line, change = self.line, np.zeros((2, self.line.count))
        assert line.effects
        w = line.effects.wet_deck.reactions.sum() / line.girder.length * (0.5 if line.box else 1.0)
        n = np.nan_to_num(self.section.slab.n, nan=_USUAL_MODULAR_RATIO)
        section = with_value(self.section, "slab.n", n)
        for number, unit in enumerate(line.units):
            own = np.flatnonzero(line.unit_of == number)
            x = np.append(line.x[own[::2]], line.x[own[-1]])
            for sign, acts in ((1, hard & (section.slab.width > 0)), (-1, False)):
                EI = section.E * np.asarray(acting_section(section, acts, False).inertia)[own[::2]]
                found = BeamLine(x, EI, list(unit.supports)).static([LineLoad(w, a, b) for a, b in pour])
                change[0, own] += sign * np.repeat(found.moment, 2)[1:-1]
                change[1, own] += sign * found.shear.ravel()[1:-1]
        return change.round()
