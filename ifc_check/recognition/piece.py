"""One solid, with the measures of its shape that recognition asks for."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import sqrt

import numpy as np
import shapely

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.components import ElementRef, Part
from ifc_check.bridge.roles import Role, Substance
from ifc_check.bridge.sources import Sourced
from ifc_check.reading.elements import Element, Solid
from ifc_check.recognition.measures import Measures
from ifc_check.recognition.rays import PlumbLines, hit_distances

# Walls up to the first are steel if nothing says otherwise, and up to the second whatever is said of the
# element, which may hold a slab and plates together. No bridge plate is thicker than the third.
_THIN_ENOUGH_FOR_STEEL = 100.0
_TOO_THIN_FOR_CONCRETE = 40.0
_TOO_THICK_FOR_PLATE = 150.0


@dataclass(frozen=True)
class Labels:
    """What names, classes, materials and the project file say of a solid."""

    hint: Role | None = None
    forced: Sourced[Role] | None = None
    substance: Substance | None = None
    grade: Sourced[str] | None = None


def reference(element: Element) -> ElementRef:
    return ElementRef(element.file, element.entity, element.guid, element.name, element.ifc_class)


class Piece:
    def __init__(self, element: Element, solid: Solid, labels: Labels, measures: Measures) -> None:
        self.element = element
        self.solid = solid
        self.labels = labels
        self.vertices, self.faces = solid.vertices, solid.faces
        self.triangles, self.areas, self.normals = measures.triangles, measures.areas, measures.normals
        self.low, self.high = measures.low, measures.high
        self.height = float(self.high[2] - self.low[2])
        self.volume, self.centroid = measures.volume, measures.centroid
        self.flatness, self.footprint = measures.flatness, measures.footprint
        self.walls, self.thickness = measures.walls, measures.walls.typical

    def may_be(self, role: Role) -> bool:
        forced = self.labels.forced
        if forced and forced.value is Role.GIRDER:
            # A girder's element or assembly may hold its stiffeners and its share of the slab.
            return role in (Role.GIRDER, Role.STIFFENER, Role.DECK)
        return forced is None or forced.value is role

    def must_be(self, role: Role) -> bool:
        return self.labels.forced is not None and self.labels.forced.value is role

    def is_called(self, role: Role) -> bool:
        return self.must_be(role) or (self.labels.hint is role and self.may_be(role))

    @cached_property
    def box(self) -> list[float]:
        """Its size along x, y and z."""
        return (self.high - self.low).tolist()

    @cached_property
    def plan_box(self) -> tuple[float, float, Floats]:
        """Length, width and long direction of the least rectangle round it in plan."""
        corners = shapely.get_coordinates(shapely.oriented_envelope(self.footprint)).tolist()
        sides = [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise((corners * 3)[:3])]
        lengths = [sqrt(x * x + y * y) for x, y in sides]
        length, width = max(lengths), min(lengths) if len(corners) > 3 else 0.0
        return length, width, np.array(sides[lengths.index(length)]) / max(length, 1e-9)

    @property
    def plan_length(self) -> float:
        return self.plan_box[0]

    @property
    def plan_width(self) -> float:
        return self.plan_box[1]

    @cached_property
    def plan_area(self) -> float:
        """Of the faces that look up."""
        return float(self.areas @ np.maximum(self.normals[:, 2], 0.0))

    @property
    def mean_height(self) -> float:
        return self.volume / max(self.plan_area, 1e-9)

    @cached_property
    def substance(self) -> Substance:
        named = self.labels.substance
        if named is Substance.STEEL and self.thickness > _TOO_THICK_FOR_PLATE and self.plan_length > 2000:
            return Substance.CONCRETE
        if (
            named is Substance.CONCRETE
            and 0 < self.thickness <= _TOO_THIN_FOR_CONCRETE
            and self.flatness < 0.5
        ):
            return Substance.STEEL
        return named or (Substance.STEEL if self.thickness <= _THIN_ENOUGH_FOR_STEEL else Substance.CONCRETE)

    @property
    def is_steel(self) -> bool:
        return self.substance is Substance.STEEL

    def levels_at(self, plan_points: Floats) -> tuple[Floats, Floats]:
        """Its underside and its top at each point, or NaN where it is not there."""
        return self._plumb_lines.levels(plan_points)

    @cached_property
    def _plumb_lines(self) -> PlumbLines:
        return PlumbLines(self.triangles)

    def contains(self, points: Floats) -> np.ndarray:
        # An odd direction, so that the ray does not run along an edge of a regular mesh.
        hits = hit_distances(self.triangles, points, np.array([0.5377, 0.3188, 0.7806]))
        return (hits > 0).sum(axis=1) % 2 == 1

    @cached_property
    def part(self) -> Part:
        steel = self.is_steel
        return Part(
            element=reference(self.element),
            vertices=self.vertices,
            faces=self.faces,
            volume=self.volume,
            centroid=self.centroid,
            substance=self.substance,
            grade=self.labels.grade if steel else None,
            wall=self._thinnest_wall if steel else None,
            wall_is_rolled_web=steel and self._has_rolled_web,
        )

    @cached_property
    def _thinnest_wall(self) -> float | None:
        extrusion = self.solid.extrusion
        exact = extrusion.parameters.get("WallThickness") if extrusion else None
        return round(exact or self.walls.thinnest, 1) or None

    @property
    def _has_rolled_web(self) -> bool:
        """Whether its thinnest wall stands between thicker flanges, with root fillets."""
        walls, thinnest = self.walls, self._thinnest_wall
        if not thinnest or not any(thinnest + 0.5 <= t < 5 * thinnest for t in walls.thicknesses.tolist()):
            return False
        web_normal = walls.normals[np.argmin(np.abs(walls.thicknesses - thinnest))]
        flanges = (np.abs(walls.normals @ web_normal) < 0.2) & (walls.thicknesses < 5 * thinnest)
        if not flanges.any() or walls.thicknesses[flanges].min() < thinnest + 0.5:
            return False
        slants = np.abs(self.normals @ web_normal)
        return len(np.unique(slants[(slants > 0.1) & (slants < 0.99)].round(2))) >= 2


def clearance(upper: Piece, lower: Piece) -> float | None:
    """The least vertical gap from one down to the other, or None where they do not overlap in plan."""
    overlap = shapely.intersection(upper.footprint, lower.footprint)
    if overlap.area < 1.0:
        return None
    centre = shapely.get_coordinates(overlap.centroid)
    corners = shapely.get_coordinates(overlap)[:-1]
    corners = corners[:: max(1, len(corners) // 8)]
    points = np.concatenate([centre, *(centre + share * (corners - centre) for share in (0.5, 0.99))])
    gaps = upper.levels_at(points)[0] - lower.levels_at(points)[1]
    return None if np.isnan(gaps).all() else float(np.nanmin(gaps))
