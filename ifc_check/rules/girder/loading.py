"""The girder under one combination, pushed towards one sense of bending or shear."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import wraps
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar, cast

import numpy as np

from ifc_check.analysis.girder_section import GirderSection, select
from ifc_check.analysis.girder_section_stresses import Stages
from ifc_check.rules.girder import arithmetic
from ifc_check.rules.girder.stations import Effects, GirderStations, OtherLoads
from ifc_check.rules.girder.tree import Read, Watched
from ifc_check.standards.equation import Array, Mask, about, branches, equation
from ifc_check.standards.kds_24_12_11.combinations import (
    combinations,
    modifier_of_maximum,
    modifier_of_minimum,
)

P = ParamSpec("P")
R = TypeVar("R")


class Phase(StrEnum):
    STRENGTH = "strength"
    SERVICE = "service"
    CONSTRUCTION = "construction"
    FATIGUE = "fatigue"


@dataclass(frozen=True)
class Loading:
    name: str
    phase: Phase
    DC: tuple[float, float]
    """Where it adds to the effect, and where it relieves it."""
    DW: tuple[float, float]
    LL: float
    wind: float
    sagging: bool = True
    """For shears, torques and reactions: whether the greatest is sought, or the least."""


def _loading(name: str, phase: Phase, live: str = "LL") -> tuple[Loading, Loading]:
    """A combination in both senses. One with no factor on permanent loads takes them as they are."""
    row = combinations()[name]
    DC, DW = (row.permanent.get(load, (1.0, 1.0)) for load in ("DC", "DW"))
    greatest = Loading(name, phase, DC, DW, row.transient[live], row.transient.get("WS", 0.0))
    return greatest, replace(greatest, sagging=False)


# Strength II has a lower factor on the same vehicle than Strength I, so it cannot govern.
STRENGTH = tuple(
    loading
    for number in ("I", "III", "IV", "V")
    for loading in _loading(f"Strength {number}", Phase.STRENGTH)
)
SERVICE = _loading("Service II", Phase.SERVICE)
CONSTRUCTION = _loading("Construction", Phase.CONSTRUCTION, "ER")
FATIGUE = _loading("Fatigue", Phase.FATIGUE, "FAT")
# For rules that read no load, or both extremes of the fatigue load at once.
ONCE = (replace(FATIGUE[0], name=""),)


def sagging(loadings: tuple[Loading, ...]) -> tuple[Loading, ...]:
    return tuple(loading for loading in loadings if loading.sagging)


def hogging(loadings: tuple[Loading, ...]) -> tuple[Loading, ...]:
    return tuple(loading for loading in loadings if not loading.sagging)


@dataclass(frozen=True)
class Loaded:
    """What every condition and inequality takes."""

    g: GirderStations
    loading: Loading
    section: GirderSection
    read: Read
    """What `g` notes."""
    known: dict[Any, Any] = field(default_factory=dict)

    @property
    def sagging(self) -> bool:
        """Also whether the compression flange is the top one."""
        return self.loading.sagging

    @property
    def sense(self) -> int:
        return 1 if self.sagging else -1

    @property
    def building(self) -> bool:
        return self.loading.phase is Phase.CONSTRUCTION


Condition = Callable[[Loaded], Mask]


def loaded(g: GirderStations, loading: Loading, index: int | None = None) -> Loaded:
    """Watched, at one station or at all."""
    read: Read = []
    watched = cast(GirderStations, Watched(g, read, index))
    return Loaded(watched, loading, watched.section, read)


def once(function: Callable[Concatenate[Loaded, P], R]) -> Callable[Concatenate[Loaded, P], R]:
    """Work a quantity out only once for a loaded girder."""

    @wraps(function)
    def remembered(c: Loaded, /, *args: P.args, **kwargs: P.kwargs) -> R:
        key = (function, args, *kwargs.items())
        if key in c.known:
            value, unknowns = c.known[key]
            c.read.extend(unknowns)
            return value
        start = len(c.read)
        value = function(c, *args, **kwargs)
        c.known[key] = value, c.read[start:]
        return value

    return remembered


def unless(condition: Condition) -> Condition:
    return lambda c: np.logical_not(condition(c))


def all_of(c: Loaded, *conditions: Condition) -> Mask:
    """Later conditions are not asked once no station is left, so their inputs are not needed."""
    holds: Mask = np.True_
    for condition in conditions:
        if np.count_nonzero(holds):
            holds = holds & condition(c)
    return holds


class Kind(NamedTuple):
    """Which effect is combined, for its line on a sheet."""

    symbol: str
    unit: str
    greatest: str
    least: str


MOMENT = Kind("M_u", "N·mm", "greatest factored moment", "least factored moment")
SHEAR = Kind("V_u", "N", "greatest factored shear", "least factored shear")
TORQUE = Kind("T_u", "N·mm", "greatest factored torque", "least factored torque")
REACTION = Kind("R_u", "N", "greatest factored reaction", "least factored reaction")


@equation("KDS 24 12 11 4.1-1", "Q")
def factored(
    gamma_1: Array,
    DC1: Array,
    gamma_2: Array,
    DC2: Array,
    gamma_DW: Array,
    DW: Array,
    gamma_LL: Array,
    LL: Array,
) -> Array:
    """A factored effect, in N and mm."""
    return gamma_1 * DC1 + gamma_2 * DC2 + gamma_DW * DW + gamma_LL * LL


def _terms(c: Loaded, effects: Effects) -> tuple[Array, ...]:
    """The arguments of `factored`. A load that the combination leaves out is not read."""
    loading = c.loading
    eta = c.g.eta if loading.phase is Phase.STRENGTH else None
    adverse, relieving = (modifier_of_maximum(eta), modifier_of_minimum(eta)) if eta else (1.0, 1.0)

    def permanent(factors: tuple[float, float], effect: Array) -> tuple[Array, Array]:
        return select(c.sense * effect >= 0, adverse * factors[0], relieving * factors[1]), effect

    surfacing = permanent(loading.DW, effects.DW) if not c.building else (0.0, 0.0)
    live: tuple[Array, Array] = (0.0, 0.0)
    if loading.phase is Phase.FATIGUE:
        # 4.3.3.1.5.3 and the exemption of KDS 14 31 20 both take twice the factored fatigue load.
        live = (2 * loading.LL, effects.FAT_max if c.sagging else effects.FAT_min)
    elif loading.LL:
        live = (adverse * loading.LL, effects.LL_max if c.sagging else effects.LL_min)
    return (*permanent(loading.DC, effects.DC1), *permanent(loading.DC, effects.DC2), *surfacing, *live)


@equation("KDS 24 12 11 4.1-1", "Q")
def with_other_loads(Q_girder: Array, Q_other: Array) -> Array:
    """With the factored effect of the site's loads."""
    return Q_girder + Q_other


def _with_others(c: Loaded, effects: Effects, Q: Array, symbol: str, unit: str) -> Array:
    if effects.others is None or c.loading.phase not in (Phase.STRENGTH, Phase.SERVICE):
        return Q
    extremes = getattr(effects.others, OtherLoads.field(c.loading.name))
    with about("with the site's loads"):
        return with_other_loads.giving(symbol, unit)(Q, extremes.greatest if c.sagging else extremes.least)


def combined(c: Loaded, effects: Effects, kind: Kind) -> Array:
    """The extreme effect in the loading's sense, positive where it has that sense."""
    terms = _terms(c, effects)
    with about(kind.greatest if c.sagging else kind.least):
        Q = factored.giving(kind.symbol, kind.unit)(*terms)
    return c.sense * _with_others(c, effects, Q, kind.symbol, kind.unit)


def _permanent(c: Loaded, moments: Effects, terms: tuple[Array, ...]) -> tuple[Array, Array]:
    gamma_1, DC1, gamma_2, DC2, gamma_DW, DW, _, _ = terms
    on_steel = branches((c.g.shored, lambda: 0.0), otherwise=lambda: arithmetic.on_steel(gamma_1, DC1))
    lasting = branches(
        (c.g.shored, lambda: arithmetic.on_shored_long_term(gamma_1, DC1, gamma_2, DC2, gamma_DW, DW)),
        otherwise=lambda: arithmetic.on_long_term(gamma_2, DC2, gamma_DW, DW),
    )
    # The other loads go on the long-term section, which stresses the steel the most.
    lasting = _with_others(c, moments, lasting, "M_D2", "N·mm")
    return on_steel, lasting


def permanent_stages(c: Loaded, moments: Effects) -> tuple[Array, Array]:
    """On the steel and on the long-term section of the finished girder."""
    return _permanent(c, moments, _terms(c, moments))


def staged(c: Loaded, moments: Effects) -> Stages:
    terms = gamma_1, DC1, gamma_2, DC2, _, _, gamma_LL, LL = _terms(c, moments)
    if c.building:
        on_steel = arithmetic.on_steel_while_building(gamma_1, DC1, gamma_LL, LL)
        on_deck = branches(
            (DC2 == 0, lambda: 0.0), otherwise=lambda: arithmetic.on_hardened_deck(gamma_2, DC2)
        )
        return Stages(on_steel, 0.0, on_deck)
    return Stages(*_permanent(c, moments, terms), arithmetic.on_short_term(gamma_LL, LL))
