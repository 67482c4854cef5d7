"""Section properties from a cut through meshes, for stiffness alone: boxes, concrete girders, cross beams."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifc_check.analysis.girder_section import Elastic
from ifc_check.analysis.structure import Floats
from ifc_check.bridge.components import Part
from ifc_check.bridge.cut import Cut

# An open tub is closed by its top bracing, which acts about as a plate this thick.
_BRACING_AS_PLATE = 1.0


@dataclass(frozen=True)
class CutSection:
    elastic: Elastic
    """Its centroid is measured up from the soffit."""
    depth: float
    shear_area: float
    torsion: float
    web_spacing: float
    """Between the outer webs of a hollow section, and otherwise zero."""


def cut_section(parts: Sequence[Part], point: Floats, direction: Floats) -> CutSection | None:
    """None where the plane meets no solid."""
    cut = Cut.through(parts, point, direction)
    layers = [(band, np.array(chords)) for band, chords in (cut.layers if cut else []) if chords]
    if not layers:
        return None
    levels = np.array([band for band, _ in layers]) - layers[0][0][0]
    heights, middles, depth = np.diff(levels)[:, 0], levels.mean(axis=1), float(levels.max())
    widths = np.array([np.diff(chords).sum() for _, chords in layers])
    areas = widths * heights
    area, centroid = areas.sum(), np.average(middles, weights=areas)
    inertia = areas @ ((middles - centroid) ** 2 + heights**2 / 12)
    central = np.flatnonzero((levels[:, 1] > depth / 4) & (levels[:, 0] < 3 * depth / 4))
    web = int(central[heights[central].argmax()] if len(central) else heights.argmax())
    webs = layers[web][1].mean(axis=1)
    spacing = float(np.ptp(webs))

    across = np.concatenate([chords for _, chords in layers])
    height_of = np.repeat(heights, [len(chords) for _, chords in layers])
    centre = height_of @ np.diff(across**2)[:, 0] / (2 * area)
    polar = inertia + height_of @ np.diff((across - centre) ** 3)[:, 0] / 3
    # Saint-Venant's approximation for solid and open sections, and Bredt's formula for a cell.
    torsion = area**4 / (40 * polar)
    closes = np.array([((c[:, 0] < webs.mean()) & (webs.mean() < c[:, 1])).any() for _, c in layers])
    floor, roof = (heights[closes & side].sum() for side in (middles < depth / 2, middles >= depth / 2))
    if spacing and floor:
        height = depth - (floor + roof) / 2
        path = 4 * height / widths[web] + spacing / floor + spacing / (roof or _BRACING_AS_PLATE)
        torsion = 4 * (spacing * height) ** 2 / path
    return CutSection(Elastic(area, centroid, inertia), depth, widths[web] * depth, float(torsion), spacing)
