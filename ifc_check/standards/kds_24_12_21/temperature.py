"""Uniform temperature and the vertical gradient (4.11), in °C."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifc_check.standards.equation import Array, OutOfRange, equation

RANGES = {
    ("steel", "moderate"): (-10.0, 50.0),
    ("steel", "cold"): (-30.0, 50.0),
    ("composite", "moderate"): (-10.0, 40.0),
    ("composite", "cold"): (-20.0, 40.0),
    ("concrete", "moderate"): (-5.0, 35.0),
    ("concrete", "cold"): (-15.0, 35.0),
}
"""Table 4.11-1."""
EXPANSION = {"steel": 12e-6, "composite": 12e-6, "concrete": 10e-6}
"""Per °C, from KDS 14 31 05 and KDS 24 14 21."""
T_1, T_2 = 23.0, 6.0
"""Table 4.11-2."""
COOLING_FACTORS = {"concrete": -0.3, "asphalt": -0.2}
"""By pavement: what turns the gradient of a warm top into that of a cold one."""


@equation("4.11.1", "Δ", "mm")
def thermal_movement(alpha: Array, dT: Array, L: Array) -> Array:
    """At a distance L from the fixed point."""
    return alpha * dT * L


@dataclass(frozen=True)
class Layer:
    """A rectangle of a cross-section. Layers are stacked from the top down."""

    width: float
    thickness: float
    E: float


def gradient_at(depths: Array, height: float, deck_on_steel: float | None, T_3: float = 0.0) -> Array:
    """Figure 4.11-1 with a warm top. Steel under a deck of the given thickness is as warm as its soffit."""
    if not 0 <= T_3 <= 3 or height <= 100:
        raise OutOfRange("4.11.2 holds for T3 from 0 to 3 °C, and for sections deeper than 100 mm")
    A = 300.0 if deck_on_steel else min(300.0, height - 100)
    from_top = np.interp(np.minimum(depths, deck_on_steel or height), [0, 100, 100 + A], [T_1, T_2, 0])
    return from_top + np.interp(height - depths, [0, 200], [T_3, 0])


@equation("4.11.2", "φ", "1/mm")
def thermal_curvature(alpha: Array, ETy: Array, EI: Array) -> Array:
    """Sagging positive. ETy is ∫E·T·y dA, with y measured down from the centroid."""
    return alpha * ETy / EI


@dataclass(frozen=True)
class GradientResponse:
    """Of a section that is free to lengthen and bend. Stresses are tension positive."""

    strain: float
    curvature: float
    EI: float
    top_stress: float
    bottom_stress: float


def gradient_response(
    layers: Sequence[Layer], on_steel: bool, alpha: float, T_3: float = 0.0
) -> GradientResponse:
    """To a warm top. On steel, the first layer is the deck."""
    faces = np.cumsum([0, *(layer.thickness for layer in layers)])
    height, deck = faces[-1], layers[0].thickness if on_steel else None
    edges = np.union1d(faces, np.clip([100, 400, height - 200], 0, height))
    # Two Gauss points are exact between the corners of the profile and of the section.
    middles, halves = (edges[1:] + edges[:-1]) / 2, np.diff(edges) / 2
    depth = np.concatenate([middles - halves / np.sqrt(3), middles + halves / np.sqrt(3)])
    EA = (
        np.tile(halves, 2)
        * np.array([layer.E * layer.width for layer in layers])[np.searchsorted(faces, depth) - 1]
    )
    centroid, T = EA @ depth / EA.sum(), np.asarray(gradient_at(depth, height, deck, T_3))
    EI, strain = EA @ (depth - centroid) ** 2, alpha * EA @ T / EA.sum()
    curvature = float(thermal_curvature(alpha, EA @ (T * (depth - centroid)), EI))
    top, bottom = (
        float(layer.E * (strain + curvature * (y - centroid) - alpha * gradient_at(y, height, deck, T_3)))
        for layer, y in ((layers[0], 0.0), (layers[-1], height))
    )
    return GradientResponse(float(strain), curvature, float(EI), top, bottom)
