"""Still and running water (4.9). Velocities are in m/s."""

import numpy as np

from ifc_check.standards.equation import Array, equation

DRAG_COEFFICIENTS = {"round": 0.7, "square": 1.4, "debris": 1.4, "wedge": 0.8}
"""Table 4.9-1, by the pier's nose. A wedge is of 90° or less."""


@equation("4.9.1", "p", "MPa")
def hydrostatic_pressure(gamma_w: Array, h: Array) -> Array:
    """At a depth h."""
    return gamma_w * h


@equation("4.9-1", "p_D", "MPa")
def stream_pressure(C_D: Array, V: Array) -> Array:
    """Along the pier's long axis."""
    return 5.14e-4 * C_D * V**2


def lateral_coefficient(angle: float) -> float:
    """Table 4.9-2, interpolated, by the degrees between the flow and the pier's long axis."""
    return float(np.interp(abs(angle), [0, 5, 10, 20, 30], [0.0, 0.5, 0.7, 0.9, 1.0]))


@equation("4.9-2", "p_L", "MPa")
def lateral_stream_pressure(C_L: Array, V: Array) -> Array:
    """On the pier's side."""
    return 5.14e-4 * C_L * V**2


@equation("4.9.2", "WA", "N")
def stream_force(p: Array, b: Array, h: Array) -> Array:
    """On a face of breadth b in water of depth h."""
    return p * b * h


@equation("4.9.3", "BP", "N")
def buoyancy(gamma_w: Array, volume: Array) -> Array:
    """On the volume below the design water level."""
    return gamma_w * volume
