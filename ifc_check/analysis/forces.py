"""What a girder analysis returns, whichever the method. Static loads give arrays, and traffic envelopes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ifc_check.analysis.structure import Floats
from ifc_check.standards.kds_24_12_11.envelope import Envelope

V = TypeVar("V", Floats, Envelope)
W = TypeVar("W", Floats, Envelope)
T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True, eq=False)
class GirderForces(Generic[V]):
    stations: Floats
    moment: V
    """Per station, sagging positive. Where a cross member's torsion makes it jump, the worse side."""
    shear: V
    """(stations, 2): just before and just after each station. Positive where the moment is rising."""
    torsion: V
    """(stations, 2), likewise. Positive where the left edge dips more and more along the girder."""
    deflection: V
    reactions: V
    """Per bearing, upwards positive."""

    def map(self, change: Callable[..., W], *others: "GirderForces[Any]") -> "GirderForces[W]":
        """Each effect changed, given also the same effect of the `others`."""
        names = [name for name in vars(self) if name != "stations"]
        return GirderForces(self.stations, *(change(*(vars(f)[n] for f in (self, *others))) for n in names))


@dataclass(frozen=True, eq=False)
class Forces(Generic[V]):
    girders: tuple[GirderForces[V], ...]
    cross_moment: V
    """(cross members, 2): at each end. The three cross arrays are empty without a grillage."""
    cross_shear: V
    cross_torsion: V

    def map(self, change: Callable[..., W], *others: "Forces[Any]") -> "Forces[W]":
        """As for one girder."""
        every = (self, *others)
        girders = (own.map(change, *rest) for own, *rest in zip(*(f.girders for f in every), strict=True))
        names = ("cross_moment", "cross_shear", "cross_torsion")
        return Forces(tuple(girders), *(change(*(vars(f)[name] for f in every)) for name in names))


@dataclass(frozen=True, eq=False)
class Live(Generic[T]):
    """Unfactored traffic effects, with impact, multiple presence and bridge class where they apply."""

    design: T
    """LL + IM: the worse of the two cases of KDS 24 12 21, 4.3.1.5."""
    fatigue: T
    """One fatigue truck with its impact."""
    deflection_load: T
    """The worse of the two cases of 4.3.1.7."""
    footway: T
    """PL, which adds to `design`."""
    truck: T
    """One truck at rest."""

    def map(self, change: Callable[[T], U]) -> "Live[U]":
        return Live(**{name: change(value) for name, value in vars(self).items()})
