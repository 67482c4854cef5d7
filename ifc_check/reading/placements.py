"""Where each product stands in the world."""

from contextlib import suppress

import numpy as np

from ifc_check.reading import alignment, transforms
from ifc_check.reading.curves import UnsupportedError, curve_points
from ifc_check.reading.elements import Floats
from ifc_check.reading.relations import entities, lineage
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity, StepFile


def _parent(placement: Entity) -> Entity | None:
    """The withdrawn schemas order a placement's attributes differently, so they are told by their class."""
    if placement.is_a("IfcLocalPlacement"):
        return placement.PlacementRelTo
    return _attribute(placement, "IfcObjectPlacement")


def _attribute(placement: Entity, *classes: str) -> Entity | None:
    return next((value for value in entities(placement.values) if value.is_a(*classes)), None)


class Placements:
    def __init__(self, file: StepFile, units: Units) -> None:
        self._units = units
        self._known: dict[Entity, Floats] = {}
        self._grids = {
            axis: grid
            for grid in file.of_class("IfcGrid")
            for axes in grid.values[7:10]
            for axis in entities(axes)
        }

    def world(self, placement: Entity | None) -> Floats:
        result = transforms.IDENTITY
        if placement is None:
            return result
        if placement in self._known:
            return self._known[placement]
        for link in reversed([placement, *lineage(placement, _parent, "placement")]):
            if link not in self._known:
                on_grid = link.is_a("IfcGridPlacement")
                self._known[link] = self._on_grid(link) if on_grid else result @ self._relative(link)
            result = self._known[link]
        return result

    def _relative(self, placement: Entity) -> Floats:
        if placement.is_a("IfcLocalPlacement"):
            return transforms.axes(placement.RelativePlacement, self._units)
        if not placement.is_a("IfcLinearPlacement"):
            raise UnsupportedError(placement)
        # The Cartesian position is only a fallback: exporters have left the grade out of it.
        if fallback := _attribute(placement, "IfcAxis2Placement3D"):
            with suppress(UnsupportedError):
                return self._linear(placement)
            return transforms.axes(fallback, self._units)
        return self._linear(placement)

    def _linear(self, placement: Entity) -> Floats:
        linear = _attribute(placement, "IfcAxis2PlacementLinear")
        position = linear.Location if linear else _attribute(placement, "IfcDistanceExpression")
        curve = position and (position.get("BasisCurve") or _attribute(placement, "IfcCurve"))
        if not position or not curve:
            raise UnsupportedError(placement)
        station, offsets = alignment.station_and_offsets(position, self._units)
        frame = alignment.directrix(curve, self._units).frames(np.array([station]), plumb=not linear)[0]
        axes = alignment.local_axes(linear, frame) if linear else frame[:3, :3]
        if orientation := _attribute(placement, "IfcOrientationExpression"):
            left = transforms.direction(orientation.LateralAxisDirection, transforms.Y)
            up = transforms.direction(orientation.VerticalAxisDirection)
            axes = axes @ transforms.frame(offsets, up, transforms.cross(left, up))[:3, :3]
        return transforms.matrix(transforms.applied(frame, offsets), *axes.T)

    def _on_grid(self, placement: Entity) -> Floats:
        origin, towards = self._crossing(placement.PlacementLocation), placement.PlacementRefDirection
        if towards and towards.is_a("IfcVirtualGridIntersection"):
            x_axis = transforms.normalised(self._crossing(towards) - origin)
        else:
            x_axis = transforms.direction(towards, transforms.X)
        grid = self._grids[placement.PlacementLocation.IntersectingAxes[0]]
        return self.world(grid.ObjectPlacement) @ transforms.frame(origin, transforms.Z, x_axis)

    def _crossing(self, intersection: Entity) -> Floats:
        offsets = np.array([*intersection.OffsetDistances, 0.0][:3]) * self._units.mm
        normals, distances = [], []
        for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False):
            line = curve_points(axis.AxisCurve, self._units)[:: -1 if axis.SameSense is False else 1]
            if len(line) != 2:
                raise UnsupportedError(intersection)
            normals.append(transforms.normalised(transforms.cross(transforms.Z, line[1] - line[0])))
            distances.append(normals[-1] @ line[0] + offset)
        return np.linalg.solve([*normals, transforms.Z], [*distances, offsets[2]])
