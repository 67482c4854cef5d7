"""Work on many solids in one call. A bridge has thousands, and most are boxes of twelve triangles."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from ifc_check.bridge.cut import Mesh

M = TypeVar("M", bound=Mesh)
T = TypeVar("T")

# Keeps a stack's arrays in the processor's cache.
_FACES_IN_A_STACK = 1500


def in_stacks(meshes: Sequence[M], work: Callable[[list[M]], Iterable[T]]) -> list[T]:
    """A result for each mesh, in order. `work` is given meshes with equal counts of corners and faces."""
    alike: dict[tuple[int, int], list[int]] = {}
    for position, mesh in enumerate(meshes):
        alike.setdefault((len(mesh.vertices), len(mesh.faces)), []).append(position)
    results: list[Any] = [None] * len(meshes)
    for (_, faces), positions in alike.items():
        size = _FACES_IN_A_STACK // faces + 1
        for start in range(0, len(positions), size):
            stack = positions[start : start + size]
            for position, result in zip(stack, work([meshes[i] for i in stack]), strict=True):
                results[position] = result
    return results
