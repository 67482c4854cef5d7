"""A straight steel member as measured: a beam, a column, or one bar of a frame. Lengths are mm."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.components import Component, Detail, ElementRef, as_measured
from ifc_check.bridge.member_shapes import Shape
from ifc_check.bridge.sources import Sourced


class MemberRole(StrEnum):
    BEAM = "beam"
    CHORD = "chord"
    DIAGONAL = "diagonal"
    POST = "post"
    LATERAL = "lateral_brace"
    CAP = "cap"
    COLUMN = "column"


@dataclass(frozen=True)
class Stretch:
    """Of one section, between two distances from the member's start."""

    start: float
    end: float
    shape: Shape | None
    """None where it is not in one piece, as at an opening."""
    upright: bool = True
    """Whether the shape's y axis lies in the vertical plane or, in a column, along the bridge."""
    ignored_area: float = 0.0
    """Of ribs and outstands, which the shape leaves out."""


@dataclass(frozen=True, eq=False)
class SteelMember:
    role: MemberRole
    elements: tuple[ElementRef, ...]
    start: Floats
    end: Floats
    length: float
    """The longest between its nodes, which lie on the girders' axes where it reaches them."""
    stretches: tuple[Stretch, ...]

    @property
    def direction(self) -> Floats:
        return (self.end - self.start) / np.linalg.norm(self.end - self.start)

    def records(self) -> list[dict[str, Any]]:
        return [
            {"role": str(self.role), "length_mm": self.length}
            | ({"shape": s.shape.name} | s.shape.dimensions() if s.shape else {"shape": "unmeasured"})
            | ({"start_mm": s.start, "end_mm": s.end} if len(self.stretches) > 1 else {})
            | ({"ignored_area_mm2": s.ignored_area} if s.ignored_area else {})
            for s in self.stretches
        ]


@dataclass(frozen=True)
class SteelMembers(Detail):
    members: tuple[SteelMember, ...]

    def properties(self) -> dict[str, Sourced[Any]]:
        shapes = [stretch.shape for member in self.members for stretch in member.stretches if stretch.shape]
        return as_measured(
            shape=" / ".join(sorted({shape.name for shape in shapes})) or None,
            section=" / ".join(sorted(set(map(str, shapes)))) or None,
            members=[record for member in self.members for record in member.records()],
        )


def members_of(component: Component) -> list[SteelMember]:
    return [member for detail in component.details_of(SteelMembers) for member in detail.members]
