"""A pier as part of a space frame, fixed at the foot of its columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ifc_check.analysis.space_frame import GRAVITY, Beam, Rigidity, SpaceFrame
from ifc_check.bridge.axis import Floats
from ifc_check.bridge.column import AXES, Pair
from ifc_check.bridge.components import Component
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.slices import area_moments, sliced
from ifc_check.rules.seismic.columns import PierColumn
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_05 import E as STEEL_MODULUS
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS

_LIFTS = 3
_UP = np.array([0.0, 0.0, 1.0])
# Rows of a column's effects. Shears and moments are pairs, by the section's axis.
AXIAL = {"foot": 0, "head": 1}
SHEARS = slice(2, 4)
MOMENTS = {"foot": slice(4, 6), "head": slice(6, 8)}
EFFECTS = 8


@dataclass(frozen=True)
class Shaft:
    column: PierColumn
    E: float
    area: float
    inertia: Pair
    weight: float
    cracked: Pair = (1.0, 1.0)
    """Its flexural stiffness over the gross."""

    @classmethod
    def of(cls, column: PierColumn) -> "Shaft":
        solid, component = column.solid, column.component
        if any(lower.kind is Kind.PIER_CAP for lower in column.context.bridge.topology.supporters(component)):
            raise OutOfRange(
                f"{component.id} stands on a beam, and piers of several storeys are not analysed"
            )
        is_steel = component.substance is Substance.STEEL
        E = STEEL_MODULUS if is_steel else float(elastic_modulus(column.concrete.value))
        if is_steel or not solid.shape:
            return cls(column, E, solid.moments.area, solid.moments.inertia, weight_of(component))
        weight = max(solid.shape.area * solid.height, 0.0) * UNIT_WEIGHTS["reinforced_concrete"]
        # A flare weighs more than the shaft, and what is drawn inside the cap or footing is not the column's.
        drawn = np.ptp(np.concatenate([part.vertices for part in component.parts]) @ solid.axes[2])
        weight = max(weight, weight_of(component) * solid.height / drawn)
        return cls(column, E, solid.shape.area, (solid.shape.inertia(0), solid.shape.inertia(1)), weight)

    def scaled(self, scale: float) -> "Shaft":
        inertia = self.inertia[0] * scale**4, self.inertia[1] * scale**4
        return replace(self, area=self.area * scale**2, inertia=inertia, weight=self.weight * scale**2)


def weight_of(component: Component) -> float:
    steel, concrete = UNIT_WEIGHTS["steel"], UNIT_WEIGHTS["reinforced_concrete"]
    return sum(
        part.volume * (steel if part.substance is Substance.STEEL else concrete) for part in component.parts
    )


def _rigidity(E: float, area: float, inertia: Pair, cracked: Pair = (1.0, 1.0)) -> Rigidity:
    # Exact for circles and round tubes, and near enough for rectangles and boxes.
    torsion = 4 * inertia[0] * inertia[1] / sum(inertia)
    return Rigidity(E * area, E / 2.4 * torsion, (E * inertia[0] * cracked[0], E * inertia[1] * cracked[1]))


class PierFrame:
    """`turn` takes the model's coordinates to the frame's. A cap is rigid, except between two columns."""

    def __init__(self, frame: SpaceFrame, shafts: Sequence[Shaft], turn: Floats) -> None:
        self.frame, self.turn = frame, turn
        self.cap_weights: dict[int, float] = {}
        """By the node over each column."""
        self.lifts: dict[Component, list[Beam]] = {}
        for cap in dict.fromkeys(shaft.column.cap for shaft in shafts):
            under = [shaft for shaft in shafts if shaft.column.cap is cap]
            across = under[0].column.solid.axes[1]
            under.sort(key=lambda shaft: round(shaft.column.solid.foot @ across))
            tops = [self._add_column(shaft, len(under)) for shaft in under]
            for nodes in pairwise(tops) if cap else ():
                assert cap
                self._add_cap(cap, nodes, under[0].E)

    def _add_column(self, shaft: Shaft, sharing: int) -> int:
        frame, solid, cap = self.frame, shaft.column.solid, shaft.column.cap
        mass, top, weight, roll = shaft.weight / GRAVITY / _LIFTS, solid.head, 0.0, 0.0
        if cap:
            weight = weight_of(cap) / sharing
            centre = np.average(
                [p.centroid for p in cap.parts], axis=0, weights=[p.volume for p in cap.parts]
            )
            top = centre if sharing == 1 else np.append(solid.head[:2], centre[2])
            roll = weight / GRAVITY * (np.ptp(cap.points @ self.turn[1]) / sharing) ** 2 / 12
        points = np.linspace(solid.foot, solid.head, _LIFTS + 1) @ self.turn.T
        nodes = [frame.node(point, mass, held=index == 0) for index, point in enumerate(points[:-1])]
        nodes.append(frame.node(self.turn @ top, mass / 2 + weight / GRAVITY, roll))
        rigidity = _rigidity(shaft.E, shaft.area, shaft.inertia, shaft.cracked)
        lifts = [
            Beam(pair, points[i : i + 2], self.turn @ solid.along, rigidity)
            for i, pair in enumerate(pairwise(nodes))
        ]
        frame.beams += lifts
        self.lifts[shaft.column.component], self.cap_weights[nodes[-1]] = lifts, weight
        return nodes[-1]

    def _add_cap(self, cap: Component, nodes: tuple[int, int], E: float) -> None:
        ends = np.array([self.frame.points[node] for node in nodes])
        first, second = ends @ self.turn
        sideways = np.cross(_UP, second - first) / np.linalg.norm(np.cross(_UP, second - first))
        cut = sliced(cap.parts, first + 0.4871 * (second - first), np.array([sideways, _UP]))
        if not cut.area:
            raise OutOfRange(f"{cap.id} does not join its columns, so the bent cannot be analysed")
        moments = area_moments(cut)
        rigidity = _rigidity(
            STEEL_MODULUS if cap.substance is Substance.STEEL else E, moments.area, moments.inertia
        )
        self.frame.beams.append(Beam(nodes, ends, self.turn @ sideways, rigidity))

    def top_nearest(self, point: Floats) -> int:
        return min(
            self.cap_weights, key=lambda node: round(np.linalg.norm(self.frame.points[node][:2] - point[:2]))
        )

    def effects(self, column: Component, displacements: Floats) -> Floats:
        lifts = self.lifts[column]
        foot, head = (self.frame.beam_forces(lift, displacements) for lift in (lifts[0], lifts[-1]))
        return np.array([foot[0], head[0], foot[1], foot[2], foot[5], foot[4], head[11], head[10]])

    def drifts(self, column: Component, displacements: Floats) -> Floats:
        """Of its head, by axis."""
        head = self.frame.beam_movements(self.lifts[column][-1], displacements)
        return np.array([head[7 + axis] for axis in AXES])
