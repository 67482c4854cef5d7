"""Where a file's world lies on the map, so that several files can be put together."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ifc_check.reading import transforms
from ifc_check.reading.elements import Floats
from ifc_check.reading.relations import entities, text
from ifc_check.reading.units import Units, in_si
from ifc_check.step.file import StepFile

_NAMES = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale")


@dataclass(frozen=True, eq=False)
class MapConversion:
    to_map: Floats
    """4 x 4, from mm to mm."""
    system: str = ""


def map_conversion(file: StepFile, units: Units) -> MapConversion | None:
    for conversion in file.of_class("IfcMapConversion"):
        map_unit = conversion.TargetCRS and conversion.TargetCRS.get("MapUnit")
        values = {name: conversion.get(name) for name in _NAMES}
        to_map = _matrix(values, in_si(map_unit) * 1000 if map_unit else None, units)
        world = transforms.axes(conversion.SourceCRS.get("WorldCoordinateSystem"), units)
        return MapConversion(to_map @ np.linalg.inv(world), text(conversion.TargetCRS, "Name"))
    for found in file.of_class("IfcPropertySet"):
        # IFC2X3 has no such entity, and buildingSMART recommends this property set instead.
        if text(found, "Name").lower() == "epset_mapconversion":
            given = (member for member in entities(found.HasProperties) if member.get("NominalValue"))
            return MapConversion(
                _matrix({member.Name: member.NominalValue.value for member in given}, None, units)
            )
    return None


def _matrix(values: dict[str, Any], map_unit_mm: float | None, units: Units) -> Floats:
    east, north, height, cosine, sine, scale = (float(values.get(name) or 0.0) for name in _NAMES)
    if map_unit_mm is None:
        map_unit_mm = 1000.0 if math.isclose(scale * 1000, units.mm, rel_tol=0.01) else units.mm
    # Scale should include the ratio of the two units, and often does not. Only a projection's factor is kept.
    factors = (scale * map_unit_mm / units.mm, scale)
    factor = next((factor for factor in factors if abs(factor - 1) < 0.01), 1.0)
    x_axis = transforms.normalised(np.array([cosine, sine, 0.0])) if cosine or sine else transforms.X
    result = transforms.frame(np.array([east, north, height]) * map_unit_mm, transforms.Z, x_axis)
    result[:3, :2] *= factor
    return result


def into_first(
    first: MapConversion | None, other: MapConversion | None, first_centre: Floats, other_centre: Floats
) -> tuple[Floats, str]:
    """The transformation from another file's world into the first's, and anything to say about it."""
    if not first and not other:
        return transforms.IDENTITY, ""
    to_map = [conversion.to_map if conversion else transforms.IDENTITY for conversion in (first, other)]
    by_map = transforms.relative(*to_map)
    if first and other:
        same = first.system == other.system or not (first.system and other.system)
        return (
            by_map,
            "" if same else f"its map system {other.system} is taken to be the same as {first.system}",
        )
    lead = "only one of it and the first file has a map conversion, so"
    if math.dist(transforms.applied(by_map, other_centre), first_centre) < math.dist(
        other_centre, first_centre
    ):
        return by_map, f"{lead} the other is taken to be in map coordinates"
    return transforms.IDENTITY, f"{lead} they are taken to share their local coordinates"
