"""The ways in which one bridge can be written."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from sample_models.solids import Floats

Idiom = Literal["profile", "plates", "mesh"]
Schema = Literal["IFC2X3", "IFC4", "IFC4X3"]
Unit = Literal["m", "mm", "inch"]
Names = Literal["en", "ko", "none", "random"]


@dataclass(frozen=True)
class Export:
    idiom: Idiom = "profile"
    """An element per girder segment; loose plates under assemblies; or triangulated proxies."""
    schema: Schema = "IFC4X3"
    unit: Unit = "mm"
    names: Names | None = None
    """By default English, and none for meshes."""
    heading: float = 0
    """Degrees anticlockwise from the x axis."""
    grade: float = 0
    """The rise along the bridge, such as 0.03. Everything tilts with it."""
    offset: tuple[float, float, float] = (0, 0, 0)
    """Where the first support lies, in mm."""
    baked: bool = False
    """Whether the move is in the coordinates themselves, and not in placements."""
    shuffled: bool = False
    seed: int = 0
    """For GlobalIds, random names and the shuffled order."""
    chop: float | None = None
    """The longest girder element, in mm."""
    mapped: bool = False
    """Whether repeated parts are mapped items of a type, which also holds their material."""
    through_thickness: bool = False
    """Whether a loose flat plate is its outline extruded through its thickness, as detailing programs do."""
    loose_meshes: bool = False
    """In the mesh idiom, an element per plate and not per segment."""

    @property
    def rotation(self) -> Floats:
        """From the parts' axes to the world's."""
        turn, tilt = math.radians(self.heading), math.atan(self.grade)
        c, s = math.cos(turn), math.sin(turn)
        about_z = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
        c, s = math.cos(tilt), math.sin(tilt)
        return about_z @ np.array([[c, 0, -s], [0, 1, 0], [s, 0, c]])
