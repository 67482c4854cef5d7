"""The forces of a recognised bridge, as the rules read them: unfactored, in N and mm.

Signs and shapes are those of `analysis.forces.GirderForces`. NaN stands for an effect that is not known,
which happens only when imported forces stand in for an analysis that could not be made.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ifc_check.analysis.forces import GirderForces
from ifc_check.analysis.lanes import Roadway
from ifc_check.analysis.structure import Floats
from ifc_check.bridge.bridge import Support, SupportLine
from ifc_check.bridge.components import CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Sourced
from ifc_check.rules.finding import Input
from ifc_check.standards.kds_24_12_11.combinations import Combination, ProjectFactors, combinations
from ifc_check.standards.kds_24_12_11.envelope import Envelope

Cases = dict[str, Envelope]
"""One effect by the load's symbol, ready for `combine(combination, cases)`."""
PERMANENT = ("DC1", "DC2", "DW")
SHORT_OVERHANG = 1500.0
"""A girder that runs on less than this past a bearing has no cantilever to speak of."""


@dataclass(frozen=True, eq=False)
class GirderEffects:
    supports: tuple[Support, ...]
    """Those that hold the girder, in the order of every `reactions`. A floating bearing is not one."""
    held: tuple[int, ...]
    """The indices of their stations. Only there has the shear two sides; elsewhere both are the worse."""
    steel: GirderForces[Floats]
    """The part of DC1 that is not the deck: girders, stiffeners and bracing."""
    wet_deck: GirderForces[Floats]
    DC1: GirderForces[Floats]
    """On the bare girder, or on the long-term section if it is shored."""
    DC2: GirderForces[Floats]
    DW: GirderForces[Floats]
    LL: GirderForces[Envelope]
    """Traffic with impact and distribution, and pedestrians."""
    FAT: GirderForces[Envelope]
    """One fatigue truck with impact, without the load factor."""
    live_deflection: Envelope
    """Per station, under the load of KDS 24 12 21, 4.3.1.7."""
    others: Mapping[str, GirderForces[Envelope]] = field(default_factory=dict)
    """Vertical effects of the site's loads and the user's, by symbol, such as WS, CF, TG, SD and SH."""

    @property
    def stations(self) -> Floats:
        """Both ends, and every support, midspan, segment end, brace and stiffener; a joint has two."""
        return self.DC1.stations

    def index(self, station: float) -> int:
        return int(np.abs(self.stations - station).argmin())

    def of_case(self, case: str) -> tuple[Floats, Floats]:
        """The moment and the shear of one case of forces.csv."""
        load, _, bound = case.partition("_")
        forces = getattr(self, load)
        moment, shear = (getattr(e, bound) if bound else e for e in (forces.moment, forces.shear))
        return moment, shear

    def cases(self, effect: str) -> Cases:
        """Of `moment`, `shear`, `torsion`, `deflection` or `reactions`."""
        loads = {name: getattr(self, name) for name in (*PERMANENT, "LL", "FAT")} | dict(self.others)
        return {name: Envelope.of(getattr(forces, effect)) for name, forces in loads.items()}


@dataclass(frozen=True, eq=False)
class CrossEffects:
    """A cross beam or frame between two neighbouring girders, as one beam. Its own weight is on its ends."""

    girders: tuple[Girder, Girder]
    """Right, then left."""
    length: float
    moment: Cases
    """At the right end and the left, sagging positive."""
    shear: Cases
    torsion: Cases


@dataclass(frozen=True, eq=False)
class LineEffects:
    """What the superstructure puts on one abutment or pier."""

    line: SupportLine
    reactions: Mapping[tuple[Girder, Support], Cases]
    """Of each bearing, compression positive. Their live extremes do not all occur together."""

    def total(self, load: str) -> Envelope:
        """Exact for a permanent load, and on the safe side for traffic."""
        return sum((cases[load] for cases in self.reactions.values()), Envelope.of(0.0))

    @property
    def permanent(self) -> float:
        return float(sum(self.total(load).max for load in PERMANENT))


@dataclass(frozen=True, eq=False)
class Weight:
    """DC1 + DC2 + DW of the whole superstructure, along the bridge's axis."""

    edges: Floats
    per_length: Floats
    """Between each two edges."""

    @property
    def total(self) -> float:
        return float(self.per_length @ np.diff(self.edges))


@dataclass(frozen=True)
class Wind:
    """Square to the bridge, from either side."""

    pressure: Sourced[float]
    depth: float
    """From the girders' soffit to the top of the barriers."""
    on_traffic: float
    """WL, per length."""

    @property
    def per_length(self) -> float:
        """WS."""
        return self.pressure.value * self.depth


Pour = Callable[[Sequence[tuple[float, float]]], Mapping[Girder, GirderForces[Floats]]]


@dataclass(frozen=True, eq=False)
class Analysed:
    """What the model's own analysis gives. Rules read it through `BridgeForces`."""

    girders: Mapping[Girder, GirderEffects]
    cross_beams: Mapping[CrossBeam, tuple[CrossEffects, ...]]
    weight: Weight
    roadway: Roadway
    poured: Pour
    wind: Wind | None


@dataclass(frozen=True, eq=False)
class BridgeForces:
    girders: Mapping[Girder, GirderEffects]
    support_lines: tuple[LineEffects, ...]
    """In the order of `bridge.support_lines`."""
    method: str
    """`grillage`, or `formula`, which gives no torsion."""
    composite: Sourced[bool]
    shored: Sourced[bool]
    factors: ProjectFactors
    inputs: Mapping[str, Input]
    """What all of it rests on. Pass these among the `inputs` of every finding that uses a force."""
    analysed: Analysed | Exception
    """Or why the forces are all imported, which the properties below then raise."""
    imported: str | None = None
    """The file that the girders' moments and shears came from."""

    @property
    def combinations(self) -> dict[str, Combination]:
        return combinations(self.factors)

    @property
    def is_analysed(self) -> bool:
        return isinstance(self.analysed, Analysed)

    @property
    def _own(self) -> Analysed:
        if isinstance(self.analysed, Exception):
            raise self.analysed
        return self.analysed

    @property
    def cross_beams(self) -> Mapping[CrossBeam, tuple[CrossEffects, ...]]:
        """Empty by the formula method. One that does not reach two girders is left out."""
        return self._own.cross_beams

    @property
    def weight(self) -> Weight:
        return self._own.weight

    @property
    def roadway(self) -> Roadway:
        """Offsets are from `bridge.axis`."""
        return self._own.roadway

    @property
    def poured(self) -> Pour:
        """Gives the wet deck alone on the bare girders, between pairs of each girder's own stations."""
        return self._own.poured

    @property
    def wind(self) -> Wind | None:
        """None if it was left out."""
        return self._own.wind
