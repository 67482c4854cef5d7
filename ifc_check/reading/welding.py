"""Joins loose triangles along the edges that they have in common."""

from itertools import pairwise

import numpy as np

from ifc_check.reading.elements import Floats, Indices
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.proximity import close_pairs

WELD_MM = 0.01
_MAX_LOOSE_EDGES = 5000
"""A mesh with more is a sheet, such as terrain, which no stitching will close."""


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """For each node, the lowest node that the links join it to."""
    lowest = np.arange(count)
    while len(first):
        # The higher of two linked groups joins the lower, and then every node goes straight to its lowest.
        first, second = lowest[first], lowest[second]
        first, second = np.sort([first, second], axis=0)[:, first != second]
        np.minimum.at(lowest, second, first)
        while not np.array_equal(lowest, lower := lowest[lowest]):
            lowest = lower
    return lowest


def edge_keys(faces: Indices) -> Indices:
    """A number for each edge, whichever way it runs. Edge 3f + k leaves corner k of face f."""
    start, end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    return np.minimum(start, end) * (faces.max() + 1) + np.maximum(start, end)


def welded(vertices: Floats, faces: Indices) -> Indices:
    """The faces with one number for each place, less those that collapse."""
    distinct, first, inverse = np.unique(vertices, axis=0, return_index=True, return_inverse=True)
    pairs = close_pairs(distinct, WELD_MM)
    numbers = first[groups(len(distinct), *pairs.T)][inverse.ravel().astype(np.intp)]
    faces = numbers[faces]
    faces = faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]
    if len(faces) == 0:
        raise GeometryError("it has no size")
    return faces


def stitched(vertices: Floats, faces: Indices, thorough: bool = False) -> Indices:
    """The faces in their order, each split wherever another's corner lies on an edge that has no partner.

    A thorough search takes in every edge between corners where other than two faces meet.
    """
    _, inverse, counts = np.unique(edge_keys(faces), return_inverse=True, return_counts=True)
    loose = np.flatnonzero(counts[inverse] % 2)
    if thorough:
        suspect = np.isin(faces, faces.ravel()[counts[inverse] != 2])
        loose = np.flatnonzero(suspect & suspect[:, [1, 2, 0]])
    if not 0 < len(loose) <= _MAX_LOOSE_EDGES:
        return faces
    starts, ends = faces.ravel()[loose], faces[:, [1, 2, 0]].ravel()[loose]
    corners = np.union1d(starts, ends)
    places = vertices[corners]
    pieces: dict[int, list[tuple[int, ...]]] = {}
    for face, start, end in zip((loose // 3).tolist(), starts.tolist(), ends.tolist(), strict=True):
        edge, offsets = vertices[end] - vertices[start], places - vertices[start]
        shares = offsets @ edge / max(edge @ edge, WELD_MM**2)
        on_edge = (abs(offsets - np.outer(shares, edge)).max(axis=1) < WELD_MM) & (shares > 0) & (shares < 1)
        inner = [c for c in corners[on_edge][np.argsort(shares[on_edge])].tolist() if c not in faces[face]]
        if inner:
            pieces[face] = _split(pieces.get(face, [tuple(faces[face].tolist())]), [start, *inner, end])
    return np.array(
        [piece for face, whole in enumerate(faces.tolist()) for piece in pieces.get(face, [whole])]
    )


def _split(triangles: list[tuple[int, ...]], chain: list[int]) -> list[tuple[int, ...]]:
    """The triangles, with a fan in place of the one whose edge runs from end to end of the chain."""
    result: list[tuple[int, ...]] = []
    for triangle in triangles:
        apexes = set(triangle) - {chain[0], chain[-1]}
        result += (
            [(a, b, *apexes) for a, b in pairwise(chain)]
            if len(apexes) == 1 and apexes.isdisjoint(chain)
            else [triangle]
        )
    return result
