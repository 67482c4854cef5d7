"""Disks swept along a curve."""

import math

import numpy as np

from ifc_check.reading import alignment, curves
from ifc_check.reading.elements import Bar, Floats, Solid
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity


def swept_disk(item: Entity, units: Units) -> list[Bar]:
    chain = curves.without_repeats(_path(item.Directrix, item.StartParam, item.EndParam, units))
    if len(chain) < 2 or not 0 < item.Radius < math.inf:
        raise GeometryError("it has no size")
    return [Bar(chain, 2 * item.Radius * units.mm, 2 * (item.InnerRadius or 0.0) * units.mm)]


def _path(curve: Entity, start: float | None, end: float | None, units: Units) -> Floats:
    """Exporters do not agree on the parameters of a composite curve, and mean the whole of it."""
    if curve.is_a("IfcLine", "IfcConic") and start is not None and end is not None:
        return curves.trimmed(curve, [float(start), float(end)], True, units)
    try:
        chain = curves.curve_points(curve, units)
    except curves.UnsupportedError:
        line = alignment.directrix(curve, units)
        first, last = (
            line.stations[0] if start is None else start * units.mm,
            line.stations[-1] if end is None else end * units.mm,
        )
        return line.frames(line.between(first, last))[:, :3, 3]
    if curve.is_a("IfcPolyline") and end and end <= len(chain) - 1 and (start or end < len(chain) - 1):
        corners = np.arange(len(chain), dtype=float)
        return alignment.interpolated(np.clip(corners, start or 0.0, end), corners, chain)
    return chain


def as_bar(part: Solid | Bar) -> Solid | Bar:
    """A straight bar that is drawn as an extruded circle. Any other part stays as it is."""
    extrusion = part.extrusion if isinstance(part, Solid) else None
    if extrusion is None or extrusion.profile_class != "IfcCircleProfileDef":
        return part
    start = extrusion.origin + extrusion.outline.mean(axis=0) @ [extrusion.x_axis, extrusion.y_axis]
    return Bar(np.array([start, start + extrusion.vector]), 2 * extrusion.parameters["Radius"])
