"""Writes a bridge on a steel pier: `python -m sample_models.steel_pier`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from sample_models.build import parts_of
from sample_models.design import Bracing, Bridge, Plate, Segment
from sample_models.export import Export
from sample_models.ifc import to_ifc
from sample_models.parts import Part, Role, find, swapped
from sample_models.solids import Floats, Loft, Polygon, Prism, X, Y, Z

_FACETS = 48
BRIDGE = Bridge(
    spans=(24000, 24000),
    segments=(Segment(web=Plate(1500, 14), top_flange=Plate(500, 32), bottom_flange=Plate(600, 36)),),
    bracing=Bracing(web=Plate(1100, 12)),
)


@dataclass(frozen=True)
class SteelPier:
    """A round tube that passes through a box beam, with a ring diaphragm behind each flange."""

    radius: float = 1000
    """To the middle of the wall."""
    wall: float = 28
    beam_width: float = 1530
    beam_depth: float = 1800
    flange: float = 28
    web: float = 20
    diaphragm: float = 32
    manhole_radius: float = 500
    rib: Plate | None = None
    offset: float = 0
    """Of the bottom diaphragm, downwards."""
    bottom_diaphragm: bool = True
    sides: tuple[int, ...] = (1, -1)


def hoop(centre: Floats, radii: tuple[float, float], levels: tuple[float, float]) -> Loft:
    """A rectangle swept once round a vertical axis."""
    (inner, outer), (low, high) = radii, levels
    corners = ((inner, low), (inner, high), (outer, high), (outer, low))
    turns = (math.tau * (step % _FACETS) / _FACETS for step in range(_FACETS + 1))
    return Loft(
        centre + np.array([[(r * math.cos(a), r * math.sin(a), z) for r, z in corners] for a in turns])
    )


def _arm(pier: SteelPier, top: Floats, side: int, reach: float) -> Iterator[Prism]:
    """The flanges and webs on one side, cut to the column's face."""
    face, half = pier.radius + pier.wall / 2, pier.beam_width / 2

    def plate(left: float, right: float, steps: int, level: float, height: float) -> Prism:
        notch = tuple((u, math.sqrt(face**2 - u**2)) for u in np.linspace(left, right, steps + 1).tolist())
        return Prism(
            Polygon((*notch, (right, reach), (left, reach))), top + level * Z, side * X, side * Y, height * Z
        )

    for level in (-pier.flange, -pier.beam_depth):
        yield plate(-half, half, 12, level, pier.flange)
    for left in (-half, half - pier.web):
        yield plate(
            left, left + pier.web, 1, pier.flange - pier.beam_depth, pier.beam_depth - 2 * pier.flange
        )


def pier_parts(pier: SteelPier, top: Floats, height: float, reach: float, steel: str) -> Iterator[Part]:
    bore, lip = pier.radius - pier.wall / 2, max(pier.diaphragm - pier.flange, 0)
    yield Part(Role.PIER_COLUMN, "P1", steel, (hoop(top, (bore, bore + pier.wall), (-height, 0)),))
    middles = {"top": -(pier.flange + lip) / 2, "bottom": pier.flange / 2 - pier.beam_depth - pier.offset}
    for name, middle in list(middles.items())[: 1 + pier.bottom_diaphragm]:
        rings = [((pier.manhole_radius, bore), pier.diaphragm)]
        if pier.rib and name == "bottom":
            rings.append(((pier.manhole_radius - pier.rib.thickness, pier.manhole_radius), pier.rib.width))
        for number, (radii, depth) in enumerate(rings, 1):
            ring = hoop(top, radii, (middle - depth / 2, middle + depth / 2))
            yield Part(Role.STIFFENER, f"P1 {name} diaphragm {number}", steel, (ring,))
    for side in pier.sides:
        for number, plate in enumerate(_arm(pier, top, side, reach), 1):
            yield Part(Role.PIER_CAP, f"P1-{'LR'[side < 0]}{number}", steel, (plate,))


def on_steel_pier(pier: SteelPier, bridge: Bridge = BRIDGE) -> list[Part]:
    """With its one concrete pier replaced."""
    parts = parts_of(bridge)
    cap, column = find(parts, Role.PIER_CAP, "P1"), find(parts, Role.PIER_COLUMN, "P1-1")
    (low, high), foot = cap.bounds, column.bounds[0][2]
    top = np.append((low + high)[:2] / 2, high[2])
    steel = pier_parts(pier, top, high[2] - foot, (high - low)[1] / 2, bridge.steel)
    return swapped(swapped(parts, cap), column, *steel)


def sample() -> bytes:
    return to_ifc(on_steel_pier(SteelPier()), Export("profile", "IFC4", "mm", seed=3))


if __name__ == "__main__":
    path = Path(__file__).with_name("steel_pier.ifc")
    path.write_bytes(sample())
    print(path)
