"""One physical part of a sample bridge. Faults are planted by editing a list of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Self

from sample_models.solids import Floats, Solid, bounds


class Role(StrEnum):
    GIRDER = "Girder"
    WEB = "Web"
    TOP_FLANGE = "Top flange"
    BOTTOM_FLANGE = "Bottom flange"
    COVER_PLATE = "Cover plate"
    SPLICE_PLATE = "Splice plate"
    STIFFENER = "Stiffener"
    BEARING_STIFFENER = "Bearing stiffener"
    LONGITUDINAL_STIFFENER = "Longitudinal stiffener"
    STUDS = "Studs"
    CROSS_BEAM = "Cross beam"
    CROSS_FRAME = "Cross frame"
    LATERAL_BRACE = "Lateral brace"
    DECK = "Deck slab"
    BARRIER = "Barrier"
    PAVEMENT = "Pavement"
    FOOTWAY = "Footway"
    BEARING = "Bearing"
    SOLE_PLATE = "Sole plate"
    PLINTH = "Plinth"
    ABUTMENT = "Abutment"
    BACK_WALL = "Back wall"
    PIER_CAP = "Pier cap"
    PIER_COLUMN = "Pier column"
    FOOTING = "Footing"


KOREAN = {
    Role.GIRDER: "주거더",
    Role.WEB: "복부판",
    Role.TOP_FLANGE: "상부플랜지",
    Role.BOTTOM_FLANGE: "하부플랜지",
    Role.COVER_PLATE: "덮개판",
    Role.SPLICE_PLATE: "이음판",
    Role.STIFFENER: "수직보강재",
    Role.BEARING_STIFFENER: "지점보강재",
    Role.LONGITUDINAL_STIFFENER: "수평보강재",
    Role.STUDS: "전단연결재",
    Role.CROSS_BEAM: "가로보",
    Role.CROSS_FRAME: "수직브레이싱",
    Role.LATERAL_BRACE: "수평브레이싱",
    Role.DECK: "바닥판",
    Role.BARRIER: "방호벽",
    Role.PAVEMENT: "포장",
    Role.FOOTWAY: "보도",
    Role.BEARING: "교량받침",
    Role.SOLE_PLATE: "솔플레이트",
    Role.PLINTH: "받침콘크리트",
    Role.ABUTMENT: "교대",
    Role.BACK_WALL: "흉벽",
    Role.PIER_CAP: "코핑",
    Role.PIER_COLUMN: "교각 기둥",
    Role.FOOTING: "기초",
}


class Length(float):
    """A property in mm, which is written as a length in the file's unit."""


Value = Length | float | bool | str


@dataclass(frozen=True)
class Label:
    """What a part or an assembly is, and its mark on the drawings."""

    role: Role
    mark: str

    @property
    def english(self) -> str:
        return f"{self.role} {self.mark}"

    @property
    def korean(self) -> str:
        return f"{KOREAN[self.role]} {self.mark}"


@dataclass(frozen=True, eq=False)
class Part:
    """x runs along the bridge from the first support, y to the left, and z up from the top of the webs."""

    role: Role
    mark: str
    """Such as `G2-1` for a plate of girder 2's first segment, or `P1-G2` for its bearing on pier 1."""
    material: str
    solids: tuple[Solid, ...]
    assembly: Label | None = None
    piece: Label | None = None
    """Shared by the plates of one welded I, which some idioms write as one element."""
    properties: Mapping[str, Value] = field(default_factory=dict)

    @property
    def label(self) -> Label:
        return Label(self.role, self.mark)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        return bounds(self.solids)

    def moved(self, x: float = 0, y: float = 0, z: float = 0) -> Self:
        return replace(self, solids=tuple(solid.moved((x, y, z)) for solid in self.solids))

    def with_properties(self, **properties: Value) -> Self:
        return replace(self, properties={**self.properties, **properties})

    def duplicate(self) -> Self:
        """A copy in the same place. Copies of the plates of one piece make a second piece."""
        piece = self.piece and replace(self.piece, mark=f"{self.piece.mark} (2)")
        return replace(self, mark=f"{self.mark} (2)", piece=piece)


def find(parts: list[Part], role: Role, mark: str) -> Part:
    (part,) = (part for part in parts if part.role is role and part.mark == mark)
    return part


def swapped(parts: list[Part], old: Part, *new: Part) -> list[Part]:
    """With none, one or several parts in the place of `old`."""
    index = parts.index(old)
    return [*parts[:index], *new, *parts[index + 1 :]]
