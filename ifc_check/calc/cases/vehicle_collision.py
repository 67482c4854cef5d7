"""Whether a pier or abutment must resist a vehicle or train, and the force."""

import math
from typing import Self

from pydantic import model_validator

from ifc_check.bridge.settings import Settings
from ifc_check.calc.load_case import LoadCase, NotNegative, Positive, Sheet
from ifc_check.standards.kds_24_12_21 import vehicle_collision as collision


class Barrier(Settings):
    """Crashworthy, and free of the structure."""

    height_mm: Positive
    distance_mm: NotNegative


class VehicleCollisionCase(LoadCase):
    road_distance_m: NotNegative | None = None
    """To the edge of the road."""
    track_distance_m: NotNegative | None = None
    """To the centre of the track."""
    embankment: bool = False
    barrier: Barrier | None = None

    @model_validator(mode="after")
    def _has_a_distance(self) -> Self:
        if self.road_distance_m is None and self.track_distance_m is None:
            raise ValueError("road_distance_m or track_distance_m is missing. Add one")
        return self

    def fill(self, sheet: Sheet) -> None:
        road, track = (
            math.inf if d is None else 1e3 * d for d in (self.road_distance_m, self.track_distance_m)
        )
        within_reach, barrier = collision.is_within_reach(road, track), self.barrier
        fenced = barrier is not None and collision.barrier_protects(barrier.height_mm, barrier.distance_mm)
        protected = self.embankment or fenced
        sheet.values.update(within_reach=within_reach, protected=protected)
        force = collision.collision_force(float(within_reach and not protected))
        sheet.put(force_kN=force / 1e3, height_above_road_mm=collision.HEIGHT)


CASE = VehicleCollisionCase
