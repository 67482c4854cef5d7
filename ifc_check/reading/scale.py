"""Whether a file's unit of length gives something that could be a bridge."""

import numpy as np

from ifc_check.reading.elements import Element, Solid
from ifc_check.reading.shells import volume

# A unit is doubted only if both the overall size and the typical thickness are absurd.
_SMALLEST_MM, _THINNEST_MM = 2_000, 3
_LARGEST_MM, _THICKEST_MM = 3_000_000, 3_000
_USUAL_UNITS_MM = (1000.0, 1.0)
_SAMPLE = 500


def likely_unit(elements: list[Element], unit_mm: float) -> tuple[float, float] | None:
    """If the unit is absurd, the likely one, and how long the model is in mm as it stands."""
    solids = [solid for element in elements for solid in element.solids]
    solids = solids[:: len(solids) // _SAMPLE + 1]
    if not solids:
        return None
    # Percentiles, so that a marker at the map's origin does not count.
    low = np.percentile([solid.vertices.min(axis=0) for solid in solids], 5, axis=0, method="higher")
    high = np.percentile([solid.vertices.max(axis=0) for solid in solids], 95, axis=0, method="lower")
    lengths = [np.ptp(solid.vertices, axis=0).max() for solid in solids]
    size = max(float((high - low).max()), float(np.median(lengths)))
    if _SMALLEST_MM <= size <= _LARGEST_MM:
        return None
    thickness = float(np.median([_thickness(solid) for solid in solids]))
    if not _absurd(size, thickness):
        return None
    sound = (unit for unit in _USUAL_UNITS_MM if _SMALLEST_MM <= size * unit / unit_mm <= _LARGEST_MM)
    return next(((unit, size) for unit in sound), None)


def _absurd(size: float, thickness: float) -> bool:
    return thickness < _THINNEST_MM if size < _SMALLEST_MM else thickness > _THICKEST_MM


def _thickness(solid: Solid) -> float:
    """That of a plate with the same volume and surface."""
    a, b, c = solid.vertices[solid.faces.T]
    surface = float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum()) / 2
    return 2 * volume(solid.vertices, solid.faces) / surface if surface else 0.0
