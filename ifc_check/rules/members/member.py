"""One steel member and its factored forces, as `calc` and the model check both describe them. N and mm."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from ifc_check.analysis.member_section import Bending, SectionProperties
from ifc_check.bridge.member_shapes import Shape
from ifc_check.bridge.sources import Missing
from ifc_check.standards import kds_14_31_05


class Axis(StrEnum):
    X = "x"
    Y = "y"
    MAJOR = "major"
    MINOR = "minor"


Side = Literal["upper", "lower"]
"""Upper is the top for x and the left for y. Of an angle's principal axes: the level leg, and the heel."""
SIDES: tuple[Side, ...] = ("upper", "lower")


@dataclass(frozen=True)
class Stiffening:
    spacing: float
    tension_field: bool = False
    """Whether the panel is an interior one that may use it."""
    plate: tuple[float, float] | None = None
    """Width and thickness."""
    sides: int = 1
    F_y: float | None = None


@dataclass(frozen=True)
class Cover:
    width: float
    thickness: float
    end_weld: float
    extension: float


@dataclass(frozen=True, kw_only=True)
class Member:
    """A field that may hold `Missing` raises it when a rule needs the value."""

    shape: Shape
    section: SectionProperties
    yield_strength: float | Missing
    tensile_strength: float | Missing
    length: float | Missing
    unbraced_length: float | Missing
    """Zero where it is held all along."""
    effective_area_ratio: float | Missing
    connector_spacing: float | Missing
    lateral_buckling_stress: float | Missing
    local_buckling_stress: float | Missing
    """These two are for unsymmetric sections, and come from an analysis."""
    E: float = kds_14_31_05.E
    G: float = kds_14_31_05.G
    C_b: float = 1.0
    K: float = 1.0
    rolled: bool = False
    is_main: bool = False
    shear_span: float | None = None
    stiffening: Stiffening | None = None
    flange_holes: float = 0.0
    """Their total width across the tension flange."""
    cover: Cover | None = None
    restrained_at_peak: bool = False
    connected_leg: Literal["upright", "level", "either"] = "either"
    in_space_truss: bool = False
    snug_connectors: bool = True

    @property
    def F_y(self) -> float:
        return known(self.yield_strength)

    @property
    def L_b(self) -> float:
        return known(self.unbraced_length)

    def bending(self, axis: Axis) -> Bending:
        return getattr(self.section, axis.value)


@dataclass(frozen=True)
class Moment:
    axis: Axis
    size: float
    compressed: Side | None = None
    """None where it may be either."""


@dataclass(frozen=True)
class Demand:
    """The forces of one combination. Compression and tension are alternatives."""

    compression: float = 0.0
    tension: float = 0.0
    moments: tuple[Moment, ...] = ()
    shears: tuple[tuple[Axis, float], ...] = ()
    """Each with the axis of the bending that it goes with."""
    torsion: float = 0.0
    first_order: bool = False
    """Whether the moments are still to be amplified by the compression."""


def known(value: float | Missing) -> float:
    if isinstance(value, Missing):
        raise Missing(str(value), *value.needs)
    return value
