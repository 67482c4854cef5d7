"""What the reader hands on. Lengths are mm about `Model.origin`, z is up, and arrays are float64."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Extrusion:
    """The exact definition of an uncut extruded solid."""

    origin: Floats
    x_axis: Floats
    y_axis: Floats
    vector: Floats
    """From the profile to the far end."""
    outline: Floats
    """(n, 2) in the profile's plane, with arcs as chords."""
    voids: tuple[Floats, ...] = ()
    profile_class: str = ""
    """Such as `IfcCircleHollowProfileDef`."""
    parameters: Mapping[str, float] = field(default_factory=dict)
    """A parametric profile's lengths by attribute name, such as `Radius`."""


@dataclass(frozen=True, eq=False)
class Solid:
    """One connected body as triangles that share their vertices, wound to face outwards if it is closed."""

    vertices: Floats
    faces: Indices
    extrusion: Extrusion | None = None
    drawn_direction: Floats | None = None
    """For any swept solid, cut or not: from the start of the sweep to its end."""
    material: str = ""
    """Where the model gives this solid a material apart from its element's."""


@dataclass(frozen=True, eq=False)
class Bar:
    """A disk swept along a curve, such as a reinforcing bar. It is never meshed."""

    points: Floats
    diameter: float
    inner_diameter: float = 0.0
    """Of a tube."""


@dataclass(frozen=True)
class Property:
    """A single value from a property or quantity set, in N, mm and MPa if its measure is known."""

    set_name: str
    name: str
    value: float | bool | str
    unit: str = ""
    """`mm`, `mm2`, `mm3`, `MPa`, or empty for text and for plain numbers."""


@dataclass(frozen=True)
class Assembly:
    """An element that holds others."""

    entity: int
    guid: str
    name: str


@dataclass(frozen=True, eq=False)
class Element:
    """One physical element. GlobalIds can repeat, so its identity is (`file`, `entity`)."""

    file: int
    entity: int
    guid: str
    ifc_class: str
    name: str = ""
    object_type: str = ""
    predefined_type: str = ""
    type_name: str = ""
    assemblies: tuple[Assembly, ...] = ()
    """Nearest first."""
    materials: tuple[str, ...] = ()
    """Its own, or else its type's, or else its nearest assembly's."""
    properties: tuple[Property, ...] = ()
    """Its own and its type's, then those of its materials."""
    solids: tuple[Solid, ...] = ()
    bars: tuple[Bar, ...] = ()
    x_axis: Floats | None = None
    """The x axis of its placement."""
    problem: str = ""
    """Why some or all of its geometry could not be read."""


@dataclass(frozen=True, eq=False)
class SourceFile:
    path: Path
    schema: str
    """As the file declares it."""
    sha256: str
    step: bytes
    """The STEP text that the checked copy extends: the file's own bytes, unless it was zipped or XML."""
    project_guid: str = ""


@dataclass(frozen=True)
class AssumedUnit:
    """The unit of length that was used for a file which declares none, or an absurd one."""

    length_unit_mm: float
    why: str


@dataclass(frozen=True, eq=False)
class Model:
    files: tuple[SourceFile, ...]
    elements: tuple[Element, ...]
    """In order of file, then entity number."""
    origin: Floats
    """Where the local origin lies in the first file's world coordinates, in mm."""
    notes: tuple[str, ...] = ()
    """What the user should know about how the files were read."""
    assumed_unit: AssumedUnit | None = None
    """An assumption, until `read_models` is given `length_unit_mm`."""
