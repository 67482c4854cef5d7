"""The peer of a whole check, as a process of its own: open a model and mesh it, and nothing more."""

import sys

import ifcopenshell
import ifcopenshell.geom

THREADS = 2


def mesh(path: str) -> int:
    """How many products were meshed."""
    model = ifcopenshell.open(path)
    iterator = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model, THREADS)
    count, more = 0, iterator.initialize()
    while more:
        iterator.get()
        count, more = count + 1, iterator.next()
    return count


if __name__ == "__main__":
    print(mesh(sys.argv[1]))
