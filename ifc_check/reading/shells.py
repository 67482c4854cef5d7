"""A heap of triangles to separate bodies that face outwards."""

from dataclasses import dataclass

import numpy as np

from ifc_check.reading.elements import Floats, Indices, Solid
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.welding import edge_keys, groups, stitched, welded


@dataclass
class _Shell:
    faces: Indices
    closed: bool
    volume: float
    """Negative if the file wound most of it inwards. `faces` are wound outwards whatever the sign."""


def volume(vertices: Floats, faces: Indices) -> float:
    return float(_cone_volumes(vertices - vertices[faces[0, 0]], faces).sum())


def _cone_volumes(vertices: Floats, faces: Indices) -> Floats:
    return np.linalg.det(vertices[faces]) / 6


def bodies(vertices: Floats, faces: Indices) -> list[Solid]:
    """One solid for each connected shell, together with the voids in it."""
    if len(faces) == 0:
        raise GeometryError("it has no faces")
    vertices, faces = _compacted(vertices, faces)
    local = vertices - vertices[0]
    # Bodies that touch are told apart best by the file's own numbering, if that closes each of them.
    if not (np.unique(edge_keys(faces), return_counts=True)[1] == 2).all():
        faces = stitched(local, welded(local, faces))
    shells = []
    for shell in _shells(local, faces):
        # Where two bodies butt, the T-junctions of one can hide those of the other.
        shells += [shell] if shell.closed else _shells(local, stitched(local, shell.faces, thorough=True))
    return [Solid(*_compacted(vertices, body)) for body in _with_voids(local, shells)]


def with_void(outer: Solid, void: Solid) -> Solid:
    faces = np.vstack([outer.faces, void.faces[:, ::-1] + len(outer.vertices)])
    return Solid(np.vstack([outer.vertices, void.vertices]), faces)


def _compacted(vertices: Floats, faces: Indices) -> tuple[Floats, Indices]:
    used, renumbered = np.unique(faces, return_inverse=True)
    return vertices[used], renumbered.reshape(-1, 3)


def _closed_runs(vertices: Floats, faces: Indices, edges: Indices) -> Indices:
    """A number for each face, which rises whenever the faces so far close: files list body after body."""
    tags = np.random.default_rng(0).integers(1, 2**62, edges.max() + 1)[edges]
    ends = np.flatnonzero(np.bitwise_xor.accumulate(tags)[2::3] == 0)
    enclosed = np.diff(np.cumsum(_cone_volumes(vertices, faces))[ends], prepend=0.0)
    return np.searchsorted(ends[np.abs(enclosed) > 1.0], np.arange(len(faces)))


def _neighbours(vertices: Floats, faces: Indices) -> Indices:
    """Pairs of edges along which two faces of one body meet."""
    edges = np.unique(edge_keys(faces), return_inverse=True)[1]
    if np.bincount(edges).max() > 2:
        edges = edges + np.repeat(_closed_runs(vertices, faces, edges), 3) * len(edges)
    order = np.argsort(edges, kind="stable")
    _, starts, counts = np.unique(edges[order], return_index=True, return_counts=True)
    pairs = [np.column_stack([order[starts[counts == 2] + step] for step in (0, 1)])]
    if counts.max() > 2:
        inverted = volume(vertices, faces) < 0
        for start, count in zip(starts[counts > 2], counts[counts > 2], strict=True):
            pairs.append(_paired_round_edge(vertices, faces, order[start : start + count], inverted))
    return np.vstack(pairs)


def _paired_round_edge(vertices: Floats, faces: Indices, edges: Indices, inverted: bool) -> Indices:
    """Where bodies share an edge, pair the faces that have material between them."""
    start, end, apex = (faces[edges // 3, (edges + step) % 3] for step in range(3))
    axis = vertices[end[0]] - vertices[start[0]]
    axis /= np.linalg.norm(axis)
    spokes = vertices[apex] - vertices[start[0]]
    spokes -= np.outer(spokes @ axis, axis)
    angles = np.round(np.arctan2(spokes @ np.cross(axis, spokes[0]), spokes @ spokes[0]) / np.pi * 1e4) % 2e4
    enters = (start != start[0]) != inverted
    if 2 * enters.sum() != len(edges):
        return np.column_stack([edges[:-1], edges[1:]])
    order = np.lexsort((np.where(enters, edges, -edges), enters, angles))
    order = np.roll(order, -1 - int(np.argmin(np.cumsum(np.where(enters[order], 1, -1)))))
    entered, pairs = [], []
    for position in order:
        if enters[position]:
            entered.append(edges[position])
        else:
            pairs.append((entered.pop(), edges[position]))
    return np.array(pairs)


def _shells(vertices: Floats, faces: Indices) -> list[_Shell]:
    count = len(faces)
    pairs = _neighbours(vertices, faces)
    first, second = (pairs // 3).T
    # Node f is face f as it is, and node f + count is the same face turned over.
    clash = (faces.ravel()[pairs[:, 0]] == faces.ravel()[pairs[:, 1]]) * count
    sides = groups(2 * count, np.r_[first, first + count], np.r_[second + clash, second + count - clash])
    labels, turned = np.minimum(sides[:count], sides[count:]), sides[:count] > sides[count:]
    turned ^= (2 * np.bincount(labels, turned) > np.bincount(labels))[labels]
    faces = np.where(turned[:, None], faces[:, ::-1], faces)
    sealed = pairs[faces.ravel()[pairs[:, 0]] != faces.ravel()[pairs[:, 1]]]
    is_open = np.isin(labels, labels[np.setdiff1d(np.arange(3 * count), sealed) // 3])
    if is_open.any():
        # Patches of an unclosed body may share no more than corners.
        patches = np.repeat(labels[is_open], 3)
        labels = groups(count + len(vertices), patches, faces[is_open].ravel() + count)[labels]
    order = np.argsort(labels, kind="stable")
    shells = []
    for members in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1):
        size = volume(vertices, faces[members])
        shells.append(
            _Shell(faces[members, ::-1] if size < 0 else faces[members], not is_open[members[0]], size)
        )
    return shells


def _with_voids(vertices: Floats, shells: list[_Shell]) -> list[Indices]:
    """A shell is a void if it lies inside another and is wound the other way."""
    parts = {number: [shell.faces] for number, shell in enumerate(shells)}
    volumes = np.array([shell.volume * shell.closed for shell in shells])
    if volumes.min() < 0 < volumes.max():
        corners = [vertices[np.unique(shell.faces)] for shell in shells]
        low, high = np.array([c.min(axis=0) for c in corners]), np.array([c.max(axis=0) for c in corners])
        for inner in np.argsort(-abs(volumes)):
            around = (low < low[inner]).all(axis=1) & (high > high[inner]).all(axis=1)
            for outer in np.flatnonzero(around & (volumes * volumes[inner] < 0)).tolist():
                if outer in parts and encloses(vertices, np.vstack(parts[outer]), corners[inner]):
                    parts[outer].append(parts.pop(int(inner))[0][:, ::-1])
                    break
    return [np.vstack(faces) for faces in parts.values()]


def encloses(vertices: Floats, faces: Indices, points: Floats) -> bool:
    """Whether a sample of the points lies inside, by the solid angle that the faces subtend."""
    for point in points[:: len(points) // 8 + 1]:
        rays = vertices[faces] - point
        rays /= np.maximum(np.linalg.norm(rays, axis=2, keepdims=True), 1e-12)
        halves = np.arctan2(np.linalg.det(rays), 1 + (rays * rays[:, [1, 2, 0]]).sum(axis=(1, 2)))
        if halves.sum() < 1.5 * np.pi:
            return False
    return True
