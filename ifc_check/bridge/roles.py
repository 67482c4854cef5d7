"""The words for what a part of a bridge is, and what it is made of."""

from enum import StrEnum


class Kind(StrEnum):
    """What a component is."""

    GIRDER = "girder"
    DECK = "deck"
    BEARING = "bearing"
    STIFFENER = "stiffener"
    CROSS_BEAM = "cross_beam"
    BARRIER = "barrier"
    PIER_COLUMN = "pier_column"
    PIER_CAP = "pier_cap"
    FOOTING = "footing"
    ABUTMENT = "abutment"
    MEMBER = "member"
    JOINT = "joint"
    OTHER = "other"


class Role(StrEnum):
    """What a hint or the project file may say of an element."""

    GIRDER = "girder"
    DECK = "deck"
    BEARING = "bearing"
    STIFFENER = "stiffener"
    CROSS_BEAM = "cross_beam"
    BARRIER = "barrier"
    PAVEMENT = "pavement"
    FOOTWAY = "footway"
    PIER_COLUMN = "pier_column"
    PIER_CAP = "pier_cap"
    FOOTING = "footing"
    ABUTMENT = "abutment"
    MEMBER = "member"
    OTHER = "other"

    @property
    def kind(self) -> Kind:
        return Kind.OTHER if self in (Role.PAVEMENT, Role.FOOTWAY) else Kind(self.value)


class Substance(StrEnum):
    STEEL = "steel"
    CONCRETE = "concrete"
    OTHER = "other"


class Quantity(StrEnum):
    """What a property may state."""

    GRADE = "grade"
    YIELD_STRENGTH = "yield_strength"
    THICKNESS = "thickness"
    DIAMETER = "diameter"
    DEPTH = "depth"
    WEB_DEPTH = "web_depth"
    WEB_THICKNESS = "web_thickness"
    TOP_FLANGE_WIDTH = "top_flange_width"
    TOP_FLANGE_THICKNESS = "top_flange_thickness"
    BOTTOM_FLANGE_WIDTH = "bottom_flange_width"
    BOTTOM_FLANGE_THICKNESS = "bottom_flange_thickness"
    FLANGE_WIDTH = "flange_width"
    FLANGE_THICKNESS = "flange_thickness"
