"""The example bridge of Kim (2021): twin steel boxes of 50 + 3 × 55 + 50 m on four T piers of D3.0 m by 7 m.

The thesis gives no sizes for the superstructure or the caps. These are chosen so that the dead load at the
foot of P3 is its 10,420 kN, and not to match its periods.
"""

from dataclasses import replace

import numpy as np

from sample_models.build import parts_of
from sample_models.design import Bracing, Bridge, Deck, Piers, Plate, Segment
from sample_models.export import Export
from sample_models.parts import Label, Part, Role
from sample_models.reinforcement import Cage, circle, reinforced_ifc, round_hoops, upright_bars
from sample_models.solids import Prism, Rectangle, X, Y, Z

_WEB, _FLANGE = Plate(2400, 12), Plate(2840, 18)
# Each box is two neighbouring girders of this design, whose flanges are replaced by one plate.
DESIGN = Bridge(
    spans=(50_000, 55_000, 55_000, 55_000, 50_000),
    steel="SM490",
    segments=(Segment(web=_WEB, top_flange=Plate(240, 18), bottom_flange=Plate(240, 18)),),
    stiffeners=None,
    bearing_stiffener=None,
    bracing=Bracing("plate", spacing=11_000, web=Plate(2000, 12)),
    deck=Deck(thickness=260, overhang=1900, concrete="C27"),
    pavement=80,
    piers=Piers(column_size=3000, cap_length=3000, cap_depth=2060, footing_length=9000, concrete="C24"),
)
CAGE = Cage(
    upright_bars(np.concatenate([circle(1375, 70), circle(1275, 66)]), -1500, 8500, 32)
    + round_hoops(1396, np.arange(100.0, 7000, 200), 10),
    "SD300",
)


def _flanges() -> list[Part]:
    levels = {Role.TOP_FLANGE: _FLANGE.thickness / 2, Role.BOTTOM_FLANGE: -_WEB.width - _FLANGE.thickness / 2}
    section, parts = Rectangle(_FLANGE.width, _FLANGE.thickness), []
    for mark, side in (("G1", -1), ("G2", 1)):
        for role, level in levels.items():
            start = np.array([-DESIGN.girder_overhang, side * DESIGN.girder_spacing, level])
            plate = Prism(section, start, Y, Z, DESIGN.length * X)
            parts.append(Part(role, mark, DESIGN.steel, (plate,), piece=Label(Role.GIRDER, mark)))
    return parts


def seismic_bridge_parts() -> list[Part]:
    kept = [part for part in parts_of(DESIGN) if part.role not in (Role.TOP_FLANGE, Role.BOTTOM_FLANGE)]
    return [replace(part, assembly=None) for part in kept] + _flanges()


def seismic_bridge() -> bytes:
    return reinforced_ifc(seismic_bridge_parts(), CAGE, Export("plates", "IFC4", seed=5))
