"""Lanes, traffic loads, impact, and the horizontal forces of traffic (4.3, 4.4, 4.15)."""

import numpy as np

from ifc_check.standards.equation import Array, branches, equation, maximum, minimum

IMPACT = 25.0
FATIGUE_IMPACT = 15.0
"""Table 4.4-1, in per cent. Neither holds for deck joints."""
WIDEST_LANE = 3600.0
DECK_PEDESTRIAN_PRESSURE = 5e-3
"""4.3.4(1), for the deck and floor system."""
TRAFFIC_FORCE_HEIGHT = 1800.0
"""Of centrifugal and braking forces above the road."""
GRAVITY = 9.80665


@equation("4.3-1", "N")
def whole_lanes(W_C: Array, W_P: Array) -> Array:
    """Whole planned lanes between kerbs or barriers."""
    return np.floor(W_C / W_P)


def lane_count(W_C: float, W_P: float) -> int:
    """Design lanes of one carriageway: at least one, and at least two from 6 m."""
    # A measured width may fall short of a whole number of lanes by round-off alone.
    width = float(np.ceil(round(W_C, 3)))
    return max(int(whole_lanes(width, W_P)), 2 if width >= 6000 else 1)


@equation("4.3-2", "W", "mm")
def lane_width(W_C: Array, N: Array) -> Array:
    """Width of a design lane."""
    return minimum(W_C / N, WIDEST_LANE)


def multiple_presence(loaded_lanes: int) -> float:
    """The factor m of Table 4.3-1."""
    return {1: 1.0, 2: 0.9, 3: 0.8, 4: 0.7}[loaded_lanes] if loaded_lanes < 5 else 0.65


@equation("Table 4.3-2", "ω", "N/mm")
def lane_load(L: Array) -> Array:
    """Lane load on a span L."""
    return 12.7 * (60000 / maximum(L, 60000)) ** 0.10


@equation("4.4.1", "1 + IM/100")
def impact_factor(IM: Array) -> Array:
    """Multiplies the static effect of a truck, never that of a lane or footway load."""
    return 1 + IM / 100


@equation("4.4-1", "IM", "%")
def buried_impact(D_E: Array) -> Array:
    """Impact on a buried member under a least cover D_E."""
    return maximum(40 * (1.0 - 4.1e-4 * D_E), 0)


@equation("4.4.3", "IM", "%")
def timber_impact(IM: Array) -> Array:
    """Impact on a timber member."""
    return 0.5 * IM


@equation("4.3.1.5(1)②", "Q")
def truck_with_lane(truck: Array, lane: Array) -> Array:
    """The second design case of a main girder; the first is the truck alone. `truck` includes impact."""
    return 0.75 * truck + lane


@equation("4.3.1.7(2)", "Δ", "mm")
def deflection_truck_with_lane(truck: Array, lane: Array) -> Array:
    """The second deflection case; the first is the truck alone. `truck` includes impact."""
    return 0.25 * truck + lane


@equation("4.3.2.1", "Q_fat")
def fatigue_effect(truck: Array, IM: Array) -> Array:
    """Effect of the fatigue truck, from the static effect of the design truck."""
    return 0.8 * truck * (1 + IM / 100)


def truck_share(truck_lanes: int) -> float:
    """The fraction p of Table 4.3-3, by the lanes open to trucks in one direction."""
    return {1: 1.0, 2: 0.85}[truck_lanes] if truck_lanes < 3 else 0.80


@equation("4.3-3", "ADTT_SL", "trucks/day")
def single_lane_adtt(p: Array, ADTT: Array) -> Array:
    """Daily trucks in one lane."""
    return p * ADTT


@equation("Table 4.3-4", "p", "MPa")
def _tapering_pedestrian_pressure(L: Array) -> Array:
    """Footway load on a span of 80 to 130 m."""
    return (4.3 - 0.01 * L / 1000) * 1e-3


def pedestrian_pressure(L: Array) -> Array:
    """Footway load for a main girder of span L (Table 4.3-4)."""
    return branches(
        (L <= 80e3, lambda: 3.5e-3),
        (L <= 130e3, lambda: _tapering_pedestrian_pressure(L)),
        otherwise=lambda: 3.0e-3,
    )


@equation("4.15-1", "C")
def centrifugal_factor(v: Array, R: Array) -> Array:
    """Multiplies the truck's axle loads; v in m/s and the lane's radius R in m."""
    return 4 / 3 * v**2 / (GRAVITY * R)


@equation("4.15(1)", "CF", "N")
def centrifugal_force(C: Array, W: Array, N: Array, m: Array) -> Array:
    """Radial force of N trucks of weight W."""
    return C * W * N * m


@equation("4.15(2)", "BR", "N")
def braking_force(W: Array, N: Array, m: Array) -> Array:
    """Force along the road of N trucks of weight W."""
    return 0.10 * W * N * m
