"""The shapes that pictures of a result are drawn from. Lengths are metres about `Scene.origin_m`."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Body:
    """One solid, as triangles that share their vertices."""

    component: str
    guid: str
    name: str
    vertices: NDArray[np.float64]
    faces: NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Wire:
    """A reinforcing bar or hoop."""

    component: str
    guid: str
    points: NDArray[np.float64]
    diameter: float


@dataclass(frozen=True, eq=False)
class Scene:
    origin_m: NDArray[np.float64] = field(default_factory=lambda: np.zeros(3))
    """In the first model's world coordinates, which are those of a `Region`."""
    bodies: tuple[Body, ...] = ()
    wires: tuple[Wire, ...] = ()
    axes: Mapping[str, NDArray[np.float64]] = field(default_factory=dict)
    """Each girder's line in plan, by its id, from its own start."""
