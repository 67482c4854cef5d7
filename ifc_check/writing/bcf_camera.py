"""A camera that frames a fault, in the model's world coordinates and metres."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import numpy as np

from ifc_check.result import Point, Region

# BCF 2.1 allows 45° to 60°.
FIELD_OF_VIEW_DEG = 60.0
# 2.1 does not say whether the angle is vertical or horizontal, so a 16:9 window must do for both.
_HALF_WIDTH = 0.9 * math.tan(math.radians(FIELD_OF_VIEW_DEG / 2))
_HALF_HEIGHT = _HALF_WIDTH * 9 / 16
_SURROUNDINGS_M = 0.5
_OFF_SQUARE = math.radians(30)
_LOOKING_UP, _LOOKING_DOWN = math.radians(20), math.radians(-10)


@dataclass(frozen=True)
class Camera:
    position: Point
    direction: Point
    up: Point


def enclosing(regions: Iterable[Region | None]) -> Region | None:
    corners = [corner for region in regions if region for corner in (region.min_m, region.max_m)]
    if not corners:
        return None
    return Region(min_m=np.min(corners, axis=0).tolist(), max_m=np.max(corners, axis=0).tolist())


def framing(region: Region, bridge: Region, heading_deg: float, from_below: bool) -> Camera:
    """From the nearer side of the bridge, and turned from its middle so that no abutment is in the way."""
    centre, heading = _centre(region), math.radians(heading_deg)
    along = np.array([math.cos(heading), math.sin(heading), 0])
    left = np.array([-along[1], along[0], 0])
    off_centre = centre - _centre(bridge)
    # A fault on the centre line must not change sides with round-off.
    side, end = (1 if off_centre @ axis > _SURROUNDINGS_M else -1 for axis in (left, along))
    level = end * along * math.sin(_OFF_SQUARE) - side * left * math.cos(_OFF_SQUARE)
    pitch, vertical = _LOOKING_UP if from_below else _LOOKING_DOWN, np.array([0, 0, 1])
    direction = level * math.cos(pitch) + vertical * math.sin(pitch)
    up = vertical * math.cos(pitch) - level * math.sin(pitch)

    half_size = np.subtract(region.max_m, region.min_m) / 2 + _SURROUNDINGS_M
    corners = np.array(list(product((-1, 1), repeat=3))) * half_size
    depths = np.maximum(
        abs(corners @ np.cross(direction, up)) / _HALF_WIDTH, abs(corners @ up) / _HALF_HEIGHT
    )
    distance = (depths - corners @ direction).max()
    return Camera(_rounded(centre - distance * direction, 3), _rounded(direction, 9), _rounded(up, 9))


def _centre(region: Region) -> np.ndarray:
    return np.add(region.min_m, region.max_m) / 2


def _rounded(vector: np.ndarray, decimals: int) -> Point:
    x, y, z = (vector.round(decimals) + 0.0).tolist()
    return x, y, z
