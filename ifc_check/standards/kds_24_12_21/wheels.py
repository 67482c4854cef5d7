"""Wheel contact areas, and their spread through fill (4.3.1.4, 4.3.1.6)."""

from ifc_check.standards.equation import Array, equation, sqrt
from ifc_check.standards.kds_24_12_21.vehicles import Vehicle

SHALLOWEST_SPREADING_FILL = 600.0


@equation("4.3.1.4(2)", "A", "mm²")
def contact_area(P: Array) -> Array:
    """Under a wheel that carries P."""
    return 12500 / 9 * P / 1000


@equation("4.3.1.4(2)", "l", "mm")
def contact_length(A: Array) -> Array:
    """Along the road."""
    return sqrt(A / 2.5)


@equation("4.3.1.4(2)", "b", "mm")
def contact_width(A: Array) -> Array:
    """Across the road."""
    return sqrt(2.5 * A)


@equation("4.3.1.6(2)", "s", "mm")
def fill_spread(k: Array, depth: Array) -> Array:
    """What each side of the contact area grows by: k is 1.15 in good granular fill, otherwise 1."""
    return k * depth


def spread(depth: float, granular: bool) -> float:
    return float(fill_spread(1.15 if granular else 1.0, depth)) if depth > SHALLOWEST_SPREADING_FILL else 0.0


@equation("4.3.1.6(3)", "p", "MPa")
def patch_pressure(P: Array, b: Array, l: Array) -> Array:
    """Of the wheels that share one patch."""
    return P / (b * l)


def greatest_pressure(vehicle: Vehicle, growth: float) -> float:
    """Under one vehicle whose contact areas have grown. Areas that overlap carry their wheels together."""
    patches: list[tuple[float, float, float, float]] = []
    for axle, position in zip(vehicle.axle_loads, vehicle.axle_positions, strict=True):
        load, area = axle / 2, contact_area(axle / 2)
        half, width = float(contact_length(area) + growth) / 2, float(contact_width(area) + growth)
        start, end = position - half, position + half
        while patches and patches[-1][3] > start:
            other, other_width, other_start, other_end = patches.pop()
            load, width = load + other, max(width, other_width)
            start, end = min(start, other_start), max(end, other_end)
        patches.append((load, width, start, end))
    return max(
        float(
            patch_pressure(2 * load, width + vehicle.gauge, end - start)
            if width > vehicle.gauge
            else patch_pressure(load, width, end - start)
        )
        for load, width, start, end in patches
    )


def traffic_is_negligible(depth: float, span: float, single_cell: bool) -> bool:
    """4.3.1.6(4). The span of a culvert of several cells is taken between its end walls."""
    return depth > span and (depth >= 2400 or not single_cell)
