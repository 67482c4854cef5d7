"""The recognised bridge."""

from dataclasses import dataclass, field
from itertools import pairwise
from math import radians, tan
from statistics import fmean
from typing import Any

from ifc_check.bridge.axis import Axis, Floats
from ifc_check.bridge.components import Bearing, Component, Deck, ElementRef
from ifc_check.bridge.girder import Girder, SlabBeam
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.bridge.topology import Topology

# Solids this close are taken to touch.
CONTACT = 10.0


@dataclass(frozen=True)
class Support:
    """Where one girder is held up."""

    station: float
    origin: Origin
    bearing: Bearing | None = None
    offset: float = 0.0
    """Under a slab: to the left of its centre line."""


@dataclass(frozen=True, eq=False)
class SupportLine:
    """One abutment's or pier's supports. A girder that is jointed there has two."""

    supports: dict[Girder, list[Support]]
    skew_deg: float = 0.0

    @property
    def station(self) -> float:
        return fmean(support.station for supports in self.supports.values() for support in supports)

    def crossing(self, girder: Girder) -> float:
        """The station at which the line meets a girder, also one that it does not support."""
        places = [girder.axis.locate(g.axis.point(s[0].station)) for g, s in self.supports.items()]
        station, offset = min(places, key=lambda place: abs(place[1]))
        return float(station - offset * tan(radians(self.skew_deg)))


@dataclass(frozen=True)
class Duplicate:
    """Two solids in one place. Only `kept` is measured."""

    kept: ElementRef
    copy: ElementRef
    identical: bool


@dataclass(frozen=True)
class Claim:
    """A dimension that a property states, beside the one that the solid has."""

    element: ElementRef
    property_name: str
    stated: float
    measured: float
    agrees: bool


@dataclass(frozen=True)
class StatedYield:
    element: ElementRef
    property_name: str
    strength: float


@dataclass(frozen=True)
class GradeConflict:
    element: ElementRef
    used: Sourced[str] | None
    others: tuple[Sourced[str], ...]


@dataclass(kw_only=True, eq=False)
class Bridge:
    components: list[Component]
    topology: Topology
    origin: Floats
    """Of the local coordinates, in the model's world coordinates."""
    axis: Axis | None = None
    """The reference for offsets across the bridge: the longest girder's axis."""
    support_lines: list[SupportLine] = field(default_factory=list)
    slab_beam: SlabBeam | None = None
    """It is no component, so it is neither weighed, checked nor listed a second time."""
    girder_spacing: float | None = None
    assumptions: list[Sourced[Any]] = field(default_factory=list)
    duplicates: dict[Component, list[Duplicate]] = field(default_factory=dict)
    claims: dict[Component, list[Claim]] = field(default_factory=dict)
    stated_yields: dict[Component, list[StatedYield]] = field(default_factory=dict)
    grade_conflicts: dict[Component, list[GradeConflict]] = field(default_factory=dict)
    unread: dict[ElementRef, str] = field(default_factory=dict)
    """Elements whose geometry could not be read, and why."""
    neighbours: "list[Bridge]" = field(default_factory=list)
    """The model's other bridges."""
    shared: list[Component] = field(default_factory=list)
    """Piers and abutments that carry a neighbour too."""

    def of_kind(self, *kinds: Kind) -> list[Component]:
        return [component for component in self.components if component.kind in kinds]

    @property
    def girders(self) -> list[Girder]:
        """What spans between the support lines: the model's girders, or else its slab as one beam."""
        return [self.slab_beam] if self.slab_beam else self.modelled_girders

    @property
    def modelled_girders(self) -> list[Girder]:
        """From right to left, looking towards rising stations."""
        return [component for component in self.components if isinstance(component, Girder)]

    @property
    def deck(self) -> Deck | None:
        return next((component for component in self.components if isinstance(component, Deck)), None)

    def supports(self, girder: Girder) -> list[Support]:
        return [support for line in self.support_lines for support in line.supports.get(girder, [])]

    @property
    def spans(self) -> list[float]:
        """From bearing to bearing, as the mean of the girders that have both."""
        spans = []
        for before, after in pairwise(self.support_lines):
            girders = [girder for girder in before.supports if girder in after.supports]
            lengths = [after.supports[g][0].station - before.supports[g][-1].station for g in girders]
            if lengths:
                spans.append(fmean(lengths))
        return spans
