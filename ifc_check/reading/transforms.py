"""Points, directions and 4 x 4 matrices, in mm. Whatever is two-dimensional lies in the plane z = 0."""

from dataclasses import replace
from functools import lru_cache
from math import inf, isfinite
from typing import Any

import numpy as np

from ifc_check.reading.elements import Bar, Extrusion, Floats, Solid
from ifc_check.reading.limits import GeometryError
from ifc_check.reading.units import Units
from ifc_check.step.file import Entity

X, Y, Z = np.eye(3)
IDENTITY = np.eye(4)
_UNTURNED = np.eye(3).tolist()


def spatial(coordinates: Any) -> Floats:
    """Rows of two or three coordinates as rows of three."""
    rows = np.array(coordinates, dtype=float)
    if rows.ndim != 2 or rows.shape[1] not in (2, 3) or not np.isfinite(rows).all():
        raise GeometryError("a point has no proper coordinates")
    return rows if rows.shape[1] == 3 else np.column_stack([rows, np.zeros(len(rows))])


def _in_space(values: list[float]) -> list[float]:
    if len(values) not in (2, 3):
        raise GeometryError(f"a point or direction has {len(values)} coordinates")
    return [*values, 0.0][:3]


def points(entities: list[Entity], units: Units) -> Floats:
    rows = [entity.Coordinates for entity in entities]
    return spatial([row if len(row) == 3 else _in_space(row) for row in rows]) * units.mm


def normalised(vector: Floats) -> Floats:
    length = float(vector @ vector) ** 0.5
    if not 1e-12 < length < np.inf:
        raise GeometryError("a direction has no length")
    return vector / length


def direction(entity: Entity | None, default: Floats = Z) -> Floats:
    return default if entity is None else normalised(np.array(_in_space(entity.DirectionRatios), dtype=float))


def cross(a: Floats, b: Floats) -> Floats:
    """Of two single vectors, for which numpy's takes twenty times as long."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def matrix(origin: Floats, x_axis: Floats, y_axis: Floats, z_axis: Floats) -> Floats:
    result = np.eye(4)
    result[:3] = np.array([x_axis, y_axis, z_axis, origin]).T
    return result


def frame(origin: Floats, z_axis: Floats, towards_x: Floats = X) -> Floats:
    """Right-handed axes whose x is as near to `towards_x` as it can be."""
    if abs(towards_x @ z_axis) > 1 - 1e-12:
        towards_x = Y if abs(z_axis[0]) > 0.5 else X
    x_axis = normalised(towards_x - (towards_x @ z_axis) * z_axis)
    return matrix(origin, x_axis, cross(z_axis, x_axis), z_axis)


def axes(placement: Entity | None, units: Units) -> Floats:
    """An IfcAxis1Placement, IfcAxis2Placement2D or IfcAxis2Placement3D."""
    if placement is None:
        return IDENTITY
    origin = [inf if value is None else float(value) for value in _in_space(placement.Location.Coordinates)]
    if not all(map(isfinite, origin)):
        raise GeometryError("a point has no proper coordinates")
    z_axis, x_axis = placement.get("Axis"), placement.get("RefDirection")
    ratios = [
        *((0, 0, 1) if z_axis is None else _in_space(z_axis.DirectionRatios)),
        *((1, 0, 0) if x_axis is None else _in_space(x_axis.DirectionRatios)),
    ]
    result = _rotation(np.array(ratios, dtype=float).tobytes()).copy()
    result[:3, 3] = [value * units.mm for value in origin]
    return result


@lru_cache(maxsize=1024)
def _rotation(ratios: bytes) -> Floats:
    """From the ratios of the z and the x axis. A model has thousands of placements, and few rotations."""
    z_axis, towards_x = np.frombuffer(ratios).reshape(2, 3)
    return frame(np.zeros(3), normalised(z_axis), normalised(towards_x))


def operator(entity: Entity, units: Units) -> Floats:
    """An IfcCartesianTransformationOperator, which can scale and mirror."""
    towards_x, towards_y = direction(entity.Axis1, X), direction(entity.Axis2, Y)
    flat = entity.is_a("IfcCartesianTransformationOperator2D")
    if flat and entity.Axis1 is None:
        towards_x = cross(towards_y, Z)
    result = frame(points([entity.LocalOrigin], units)[0], direction(entity.get("Axis3")), towards_x)
    # In space, the standard takes a missing Axis2 as (0, 1, 0), so reversing Axis1 alone mirrors.
    if (entity.Axis2 is not None or not flat) and result[:3, 1] @ towards_y < -1e-9:
        result[:3, 1] *= -1
    scale = entity.Scale or 1.0
    result[:3, :3] *= [scale, entity.get("Scale2") or scale, 1.0 if flat else entity.get("Scale3") or scale]
    return result


def relative(base: Floats, transform: Floats) -> Floats:
    """A transformation as it is seen from the axes of another."""
    return np.linalg.solve(base, transform).astype(float)


def applied(transform: Floats, rows: Floats) -> Floats:
    return rows @ transform[:3, :3].T + transform[:3, 3]


def moved(part: Solid | Bar, transform: Floats) -> Solid | Bar:
    """The part after any affine transformation. A solid still faces outwards after mirroring."""
    linear = transform[:3, :3]
    if linear.tolist() == _UNTURNED:
        return _shifted(part, transform[:3, 3])
    if isinstance(part, Bar):
        # Exporters stretch a bar of unit length along itself, which leaves its diameter alone.
        scale = round(float(np.sort(np.linalg.norm(linear, axis=0))[1]), 12)
        return Bar(applied(transform, part.points), part.diameter * scale, part.inner_diameter * scale)
    mirrored = cross(linear[0], linear[1]) @ linear[2] < 0
    return Solid(
        applied(transform, part.vertices),
        part.faces[:, ::-1] if mirrored else part.faces,
        part.extrusion and _moved_extrusion(part.extrusion, transform),
        None if part.drawn_direction is None else linear @ part.drawn_direction,
        part.material,
    )


def _shifted(part: Solid | Bar, by: Floats) -> Solid | Bar:
    if isinstance(part, Bar):
        return Bar(part.points + by, part.diameter, part.inner_diameter)
    extrusion = part.extrusion and replace(part.extrusion, origin=part.extrusion.origin + by)
    return Solid(part.vertices + by, part.faces, extrusion, part.drawn_direction, part.material)


def _moved_extrusion(extrusion: Extrusion, transform: Floats) -> Extrusion:
    linear = transform[:3, :3]
    old_axes = np.array([linear @ extrusion.x_axis, linear @ extrusion.y_axis])
    x_axis = normalised(old_axes[0])
    y_axis = normalised(old_axes[1] - (old_axes[1] @ x_axis) * x_axis)
    origin, vector = applied(transform, extrusion.origin), linear @ extrusion.vector
    placed = replace(extrusion, origin=origin, x_axis=x_axis, y_axis=y_axis, vector=vector)
    stretch = old_axes @ np.array([x_axis, y_axis]).T
    if abs(stretch - IDENTITY[:2, :2]).max() < 1e-9:
        return placed
    scale = float(stretch[0, 0])
    similar = abs(stretch / scale - np.eye(2)).max() < 1e-9
    return replace(
        placed,
        outline=extrusion.outline @ stretch,
        voids=tuple(void @ stretch for void in extrusion.voids),
        profile_class=extrusion.profile_class if similar else "IfcDerivedProfileDef",
        parameters={name: size * scale for name, size in extrusion.parameters.items()} if similar else {},
    )
