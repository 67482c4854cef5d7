"""Disks swept along a curve."""

from ifc_check.reading.curves import curve_points
from ifc_check.reading.elements import Bar
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity


def swept_disk(item: Entity, units: Units) -> list[Bar]:
    chain = curve_points(item.Directrix, units)
    if len(chain) < 2 or not item.Radius > 0:
        raise GeometryError("it has no size")
    return [Bar(chain, 2 * item.Radius * units.mm)]
