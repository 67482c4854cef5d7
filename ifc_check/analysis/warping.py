"""Saint-Venant torsion of any section in one piece, by six-node triangles."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ifc_check.analysis.structure import Floats, Indices

_MOST_EDGES = 300
_LEAST_TRIANGLES = 400
# Dunavant's six points, in area coordinates, are exact to the fourth degree.
_POINTS = np.array(
    [np.roll([1 - 2 * a, a, a], k) for a in (0.445948490915965, 0.091576213509771) for k in range(3)]
)
_WEIGHTS = np.repeat([0.223381589678011, 0.109951743655322], 3)
_NEXT = [1, 2, 0]


@dataclass(frozen=True)
class Warping:
    J: float
    C_w: float
    shear_centre: tuple[float, float]
    """From the origin."""


def warping(section: shapely.Geometry) -> Warping:
    points, elements = _mesh(section)
    corners = points[elements[:, :3]]
    opposite = corners[:, [2, 0, 1]] - corners[:, _NEXT]
    doubled = opposite[:, 0, 0] * opposite[:, 1, 1] - opposite[:, 0, 1] * opposite[:, 1, 0]
    slopes = opposite[..., ::-1] * (-1, 1) / doubled[:, None, None]
    values, derivatives = _shape_functions()
    gradients = np.einsum("qnk,ekd->eqnd", derivatives, slopes)
    dA = np.abs(doubled)[:, None] / 2 * _WEIGHTS
    x, y = np.einsum("qk,ekd->deq", _POINTS, corners)
    twist = np.stack([y, -x], axis=-1)

    weighted = gradients * dA[..., None, None]
    blocks = np.einsum("eqnd,eqmd->enm", weighted, gradients)
    rows, columns = np.repeat(elements, 6, axis=1).ravel(), np.tile(elements, 6).ravel()
    stiffness = sparse.coo_matrix((blocks.ravel(), (rows, columns))).tocsc()
    loads = np.bincount(elements.ravel(), np.einsum("eqnd,eqd->en", weighted, twist).ravel())
    nodal = np.append(0.0, spsolve(stiffness[1:, 1:], loads[1:]))[elements]

    strain = np.einsum("eqnd,en->eqd", gradients, nodal) - twist
    # Trefftz: about the shear centre the warping does no work on axial force or bending.
    root = np.sqrt(dA).ravel()
    planes = np.column_stack([root, root * x.ravel(), root * y.ravel()])
    omega = root * (nodal @ values.T).ravel()
    plane = np.linalg.lstsq(planes, omega)[0]
    return Warping(
        J=float((dA * (strain**2).sum(axis=-1)).sum()),
        C_w=float(((omega - planes @ plane) ** 2).sum()),
        shear_centre=(float(-plane[2]), float(plane[1])),
    )


def _shape_functions() -> tuple[Floats, Floats]:
    """At each point, and their derivatives by the area coordinates. Node 3 + k follows corner k."""
    L, derivatives = _POINTS, np.zeros((len(_POINTS), 6, 3))
    for k, following in enumerate(_NEXT):
        derivatives[:, k, k] = 4 * L[:, k] - 1
        derivatives[:, 3 + k, k], derivatives[:, 3 + k, following] = 4 * L[:, following], 4 * L[:, k]
    return np.hstack([L * (2 * L - 1), 4 * L * L[:, _NEXT]]), derivatives


def _mesh(section: shapely.Geometry) -> tuple[Floats, Indices]:
    wall = 2 * section.area / section.length
    edged = section.segmentize(max(2 * wall, section.length / _MOST_EDGES))
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(edged))
    triangles = triangles[shapely.area(triangles) > 1e-12 * section.area]
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    points, nodes = np.unique(corners.reshape(-1, 2), axis=0, return_inverse=True)
    points, elements = _with_middles(points, nodes.reshape(-1, 3))
    while len(elements) < _LEAST_TRIANGLES:
        quarters = elements[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
        points, elements = _with_middles(points, quarters)
    return points, elements


def _with_middles(points: Floats, triangles: Indices) -> tuple[Floats, Indices]:
    ends = np.sort([triangles, triangles[:, _NEXT]], axis=0)
    edges, numbers = np.unique(ends[0] * len(points) + ends[1], return_inverse=True)
    middles = (points[edges // len(points)] + points[edges % len(points)]) / 2
    return np.vstack([points, middles]), np.hstack([triangles, len(points) + numbers.reshape(-1, 3)])
