"""The scene as whole millimetres in arrays that compress well. `script/geometry.js` reads them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifc_check.scene import Scene

# Facets that meet at less than this are one curved face, with no line between them.
_CREASE = np.cos(np.radians(35))
_LARGEST_MM = 2**29


@dataclass(frozen=True)
class Meshes:
    centre_m: NDArray[np.float64]
    """In world coordinates. Points are measured from it."""
    lengths: list[int]
    """How many points, triangles, edges and pieces of bar there are."""
    content: bytes


def packed(scene: Scene) -> Meshes:
    """The points of the bodies and then of the wires, each in the scene's order."""
    runs = [*(body.vertices for body in scene.bodies), *(wire.points for wire in scene.wires)]
    points = np.nan_to_num(np.concatenate([np.zeros((0, 3)), *runs]))
    starts = np.cumsum([0, *map(len, runs)])
    own_faces = (body.faces.reshape(-1, 3) + start for body, start in zip(scene.bodies, starts, strict=False))
    faces = np.concatenate([np.zeros((0, 3), np.intp), *own_faces])
    along_bars = np.setdiff1d(np.arange(starts[len(scene.bodies)], starts[-1]), starts - 1)
    centre = ((points.min(0) + points.max(0)) / 2).round() if len(points) else np.zeros(3)
    arrays = (
        np.clip(np.rint((points - centre) * 1000), -_LARGEST_MM, _LARGEST_MM),
        faces,
        _creases(points, faces),
        np.column_stack([along_bars, along_bars + 1]),
    )
    steps = (np.diff(array, axis=0, prepend=0).astype("<i4").tobytes() for array in arrays)
    return Meshes(centre + scene.origin_m, [len(array) for array in arrays], b"".join(steps))


def _creases(points: NDArray[np.float64], faces: NDArray[np.intp]) -> NDArray[np.intp]:
    """Every edge but those inside a flat or gently curved face."""
    a, b, c = points[faces.T]
    normals = np.cross(b - a, c - a)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    edges = np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    keys = edges[:, 0] * len(points) + edges[:, 1]
    order = np.argsort(keys, kind="stable")
    keys, normals = keys[order], normals[order // 3]
    repeated = keys[1:] == keys[:-1]
    is_smooth = repeated & (np.abs(np.sum(normals[1:] * normals[:-1], axis=1)) > _CREASE)
    is_drawn = np.ones(len(keys), bool)
    is_drawn[1:] &= ~repeated
    is_drawn[:-1] &= ~is_smooth
    return edges[order[is_drawn]]
