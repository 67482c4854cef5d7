"""Load combinations of road bridges (4.1).

Loads go by the standard's symbols. A trailing number marks a part, so DC1 and DC2 are both DC. LL includes
impact if IM is not given apart, and FAT is the fatigue truck.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from operator import add

import numpy as np
from numpy.typing import ArrayLike

from ifc_check.errors import InputError
from ifc_check.standards.equation import Array, Comparison, at_most, equation, maximum, minimum
from ifc_check.standards.kds_24_12_11.envelope import Envelope

PERMANENT_FACTORS = {
    "DC": (1.25, 0.90),
    "DD": (1.80, 0.45),
    "DW": (1.50, 0.65),
    "EH": (1.50, 0.90),
    "EH_at_rest": (1.35, 0.90),
    "EV": (1.35, 1.00),
    "EV_stability": (1.00, 1.00),
    "EV_rigid_culvert": (1.30, 0.90),
    "EV_frame": (1.35, 0.90),
    "EV_flexible_culvert": (1.95, 0.90),
    "EV_steel_box_culvert": (1.50, 0.90),
    "ES": (1.50, 0.75),
    **dict.fromkeys(("EL", "PS", "CR", "SH"), (1.0, 1.0)),
    **dict.fromkeys(("CR_segmental", "SH_segmental"), (1.25, 0.90)),
    **dict.fromkeys(("PS_gross_pier", "CR_gross_pier", "SH_gross_pier"), (0.5, 0.5)),
}
"""Table 4.1-2: maximum and minimum."""
_UNFACTORED = dict.fromkeys(PERMANENT_FACTORS, (1.0, 1.0))
_TRAFFIC = ("LL", "IM", "BR", "PL", "LS", "CF")
_WATER = ("WA", "BP", "WP")
_ACCIDENTS = ("IC", "CT", "CV")
_OTHERS = ("WS", "WL", "FR", "TU", "TG", "GD", "SD", "EQ", "ER", "FAT")
LOADS = (*PERMANENT_FACTORS, *_TRAFFIC, *_WATER, *_ACCIDENTS, *_OTHERS)

Effects = Mapping[str, ArrayLike | Envelope]


@dataclass(frozen=True)
class ProjectFactors:
    """What the standard leaves to the project."""

    eta: float = 1.0
    """ηD·ηR·ηI, which acts in the strength combinations."""
    gamma_EQ: float = 0.5
    gamma_SD: float = 1.0
    gamma_TG: float | None = None
    """By default 0 for strength, and 0.5 for service with traffic."""


@dataclass(frozen=True)
class Combination:
    name: str
    permanent: Mapping[str, tuple[float, float]]
    transient: Mapping[str, float] = field(default_factory=dict)
    eta: float = 1.0


def combinations(project: ProjectFactors | None = None, deformation: bool = False) -> dict[str, Combination]:
    """Table 4.1-1, eq. 4.1-2 and 4.1.2, by name. For a `deformation`, TU takes its larger factor."""
    project = project or ProjectFactors()

    def row(
        traffic: float = 0.0, TU: float = 0.0, TG: float | None = None, **others: float
    ) -> dict[str, float]:
        """A row that has a factor for TG has one for settlement too."""
        factors = dict.fromkeys(_TRAFFIC, traffic) | dict.fromkeys((*_WATER, "FR"), 1.0) | others
        factors["TU"] = 1.2 if TU and deformation else TU
        if TG is not None:
            factors["TG"] = TG if project.gamma_TG is None else project.gamma_TG
            factors["GD"] = factors["SD"] = project.gamma_SD
        return factors

    heavy = PERMANENT_FACTORS | dict.fromkeys(("DC", "CR_segmental", "SH_segmental"), (1.50, 0.90))
    erected = _UNFACTORED | {load: (1.25, PERMANENT_FACTORS[load][1]) for load in ("DC", "DW")}
    table = [
        Combination("Strength I", PERMANENT_FACTORS, row(1.80, TU=0.5, TG=0.0), project.eta),
        Combination("Strength II", PERMANENT_FACTORS, row(1.40, TU=0.5, TG=0.0), project.eta),
        Combination("Strength III", PERMANENT_FACTORS, row(TU=0.5, TG=0.0, WS=1.40), project.eta),
        Combination("Strength IV", heavy, row(TU=0.5), project.eta),
        Combination("Strength V", PERMANENT_FACTORS, row(1.40, TU=0.5, TG=0.0, WS=0.40, WL=1.0), project.eta),
        Combination("Extreme I", PERMANENT_FACTORS, row(project.gamma_EQ, EQ=1.0)),
        Combination("Extreme II", PERMANENT_FACTORS, row(0.50, IC=1.0, CT=1.0, CV=1.0)),
        Combination("Service I", _UNFACTORED, row(1.00, TU=1.0, TG=0.5, WS=0.30, WL=1.0)),
        Combination("Service II", _UNFACTORED, row(1.30, TU=1.0)),
        Combination("Service III", _UNFACTORED, row(0.80, TU=1.0, TG=0.5)),
        Combination("Service IV", _UNFACTORED, row(TU=1.0, WS=0.70, GD=1.0, SD=1.0)),
        Combination("Service V", _UNFACTORED, {"TU": 0.5}),
        Combination("Fatigue", {}, {"FAT": 0.75, "CF": 0.75}),
        Combination(
            "Segmental", _UNFACTORED | dict.fromkeys(("DD", "EL"), (0.0, 0.0)), {"WA": 1.0, "TG": 1.0}
        ),
        Combination(
            "Construction", erected, row(1.0, TU=1.0, WS=1.25, ER=1.5) | {"TG": 1.0, "GD": 1.0, "SD": 1.0}
        ),
    ]
    return {combination.name: combination for combination in table}


@equation("1.3-2", "η")
def modifier_of_maximum(eta: Array) -> Array:
    """KDS 24 10 11: for a load that takes its maximum factor."""
    return maximum(eta, 0.95)


@equation("1.3-3", "η")
def modifier_of_minimum(eta: Array) -> Array:
    """KDS 24 10 11: for a load that takes its minimum factor."""
    return minimum(1 / eta, 1.0)


@equation("4.1-1", "ηγQ")
def factored(eta: Array, gamma: Array, Q: Array) -> Array:
    """One term of a combination."""
    return eta * gamma * Q


def factored_terms(combination: Combination, effects: Effects) -> dict[str, Envelope]:
    """Each load's part. One that relieves takes its minimum factor if permanent, and otherwise none."""
    terms = {}
    for name, effect in effects.items():
        load = name.rstrip("0123456789")
        if load not in LOADS:
            raise InputError(f"unknown load {name}. Use one of: {', '.join(LOADS)}.")
        high, low = combination.permanent.get(load, (combination.transient.get(load, 0.0), 0.0))
        if high:
            given = Envelope.of(effect)
            adverse = modifier_of_maximum(combination.eta), high
            relieving = modifier_of_minimum(combination.eta), low
            greatest, least = (
                [factored(*pair, bound) if pair[1] else 0.0 for pair in (adverse, relieving)]
                for bound in (given.max, given.min)
            )
            terms[name] = Envelope(np.asarray(maximum(*greatest)), np.asarray(minimum(*least)))
    accidents = [terms.pop(name) for name in list(terms) if name[:2] in _ACCIDENTS]
    return terms | ({"IC, CT or CV": Envelope.of(*accidents)} if accidents else {})


def combine(combination: Combination, effects: Effects) -> Envelope:
    """The factored envelope of unfactored arrays or envelopes."""
    zero = Envelope.of(*effects.values(), 0.0) * 0.0
    return reduce(add, factored_terms(combination, effects).values(), zero)


@equation("4.1-1", unit="N")
def no_uplift(R_up: Array, R_down: Array, R_anchor: Array) -> Comparison:
    """The factored loads that lift a bearing, against those that hold it down and its anchorage."""
    return at_most(R_up, R_down + R_anchor)


@equation("4.1.3(1)", "P_jack", "N")
def jacking_force(R_dead: Array, R_live: Array) -> Array:
    """Least design force to lift a bearing. R_live is zero when the bridge is closed."""
    return 1.3 * R_dead + 1.8 * R_live
