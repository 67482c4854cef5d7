"""The equations of a grillage, and the maps from loads into them and from their solution to effects.

The unknowns are three forces per element (moment at mid-length, shear, torque), two per bearing (reaction,
torque), and three displacements per node (deflection, and its slopes along x and y).
The effects are six per element (M, V, T at each end), one per bearing, one per node, and three zeros.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ifc_check.analysis.deck_plan import DeckPlan, left_normal
from ifc_check.analysis.flexibility import Factorisation
from ifc_check.analysis.forces import Forces, GirderForces, V
from ifc_check.analysis.members import Elements, GirderMesh, cross_elements, deck_strips, require_sound
from ifc_check.analysis.structure import Floats, Indices, Layout, Mechanism

_TYPICAL_LENGTH = 10_000.0
Entries = tuple[ArrayLike, ArrayLike, ArrayLike]


def assemble(shape: tuple[int, int], *blocks: Entries) -> sparse.csr_array:
    """From blocks of rows, columns and values that broadcast together."""
    flat = [[part.ravel() for part in np.broadcast_arrays(*block)] for block in blocks]
    rows, columns, values = (np.concatenate(parts) for parts in zip(*flat, strict=True))
    return sparse.csr_array((values, (rows, columns)), shape=shape)


def _shape(deflection: ArrayLike, slope: Floats) -> Floats:
    """Weights on a node's three displacements."""
    return np.column_stack([np.broadcast_to(deflection, len(slope)), slope])


@dataclass(frozen=True, eq=False)
class EffectRows:
    """Where one girder's results are among the effects."""

    sides: Indices
    """(stations, 2): the moment before and after each station. Shear and torque follow it."""
    deflection: Indices
    reactions: Indices


class Grid:
    def __init__(self, layout: Layout, twists: bool = True) -> None:
        """Without `twists` the layout is a beam along x."""
        for girder in layout.girders:
            require_sound(girder)
            if not girder.bearings and not layout.cross_members:
                raise Mechanism("the structure is a mechanism: a girder has no bearing")
        self.layout, self.twists, self.plan = layout, twists, DeckPlan(layout)
        crossing = [*layout.cross_members, *deck_strips(layout, self.plan)]
        self.meshes: list[GirderMesh] = []
        nodes = 0
        for index, girder in enumerate(layout.girders):
            attached = [m.stations[end] for m in crossing for end in (0, 1) if m.girders[end] == index]
            self.meshes.append(GirderMesh(girder, attached, nodes, nodes - index))
            nodes += len(self.meshes[-1].x)
        parts = [mesh.elements for mesh in self.meshes]
        self.elements = Elements.join([*parts, cross_elements(crossing, self.meshes)] if crossing else parts)
        self._first_bearing = np.cumsum([0, *(len(girder.bearings) for girder in layout.girders)])
        count, bearings = len(self.elements.length), int(self._first_bearing[-1])
        self._first_displacement = 3 * count + 2 * bearings
        self.size = self._first_displacement + 3 * nodes
        self.effect_count = 6 * count + bearings + nodes + 3
        self.cross_rows = 6 * (nodes - len(self.meshes) + np.arange(len(layout.cross_members)))
        self.rows = [self._effect_rows(index) for index in range(len(self.meshes))]
        self.effects = self._effects(nodes)
        self._build_equations()
        self.whole = self.factorise(-math.inf, math.inf)

    def displacements(self, nodes: Indices) -> Indices:
        return self._first_displacement + 3 * nodes[..., None] + np.arange(3)

    def reaction_unknowns(self, girder: int) -> Indices:
        return 3 * len(self.elements.length) + 2 * np.arange(*self._first_bearing[girder : girder + 2])

    def factorise(self, start: float, end: float) -> Factorisation:
        """Of the part between two chainages, clamped where it is cut."""
        inside = (self._chainages >= start) & (self._chainages <= end)
        return Factorisation(self._matrix, self._scale, np.flatnonzero(self._active & inside.any(axis=1)))

    def _build_equations(self) -> None:
        elements = self.elements
        along, half = elements.direction, elements.length[:, None] / 2
        row = 3 * np.arange(len(half))[:, None]
        blocks: list[Entries] = []
        for end, sign in enumerate((-1.0, 1.0)):
            columns = self.displacements(elements.nodes[:, end])
            blocks += [
                (row, columns, _shape(0, -sign * along)),
                (row + 1, columns, _shape(sign, sign * elements.arms[:, end] - half * along)),
                (row + 2, columns, _shape(0, sign * left_normal(along))),
            ]
        flexibilities, homes = [elements.flexibility.ravel()], [np.repeat(elements.nodes, 3, axis=0)]
        for index, mesh in enumerate(self.meshes):
            given = [(b.station, b.eccentricity, b.stiffness, b.holds_twist) for b in mesh.girder.bearings]
            station, eccentricity, stiffness, holds_twist = np.array(given, float).reshape(-1, 4).T
            node, row = mesh.nearest(station), self.reaction_unknowns(index)[:, None]
            normal, columns = mesh.normal(node), self.displacements(mesh.first_node + node)
            blocks += [
                (row, columns, _shape(1, eccentricity[:, None] * normal)),
                (row + 1, columns, _shape(0, normal)),
            ]
            flexibilities.append(np.column_stack([1 / stiffness, np.where(holds_twist, 0, math.inf)]).ravel())
            homes.append(np.repeat(mesh.first_node + node, 4).reshape(-1, 2))
        flexibility = np.concatenate(flexibilities)
        chainages = np.concatenate([self.plan.chainage(i, mesh.x) for i, mesh in enumerate(self.meshes)])
        homes.append(np.repeat(np.arange(len(chainages)), 6).reshape(-1, 2))
        self._chainages = chainages[np.concatenate(homes)]
        self._active = np.concatenate([np.isfinite(flexibility), np.ones(3 * len(chainages), bool)])
        if not self.twists:
            self._active[2 : 3 * len(half) : 3] = self._active[self._first_displacement + 2 :: 3] = False
        carried = np.flatnonzero(np.isfinite(flexibility))
        mirrored = [(columns, rows, values) for rows, columns, values in blocks]
        diagonal = (carried, carried, -flexibility[carried])
        self._matrix = assemble((self.size, self.size), *blocks, *mirrored, diagonal).tocsc()

        # Scaled so that a member of typical length and stiffness has coefficients near one.
        stiffest = max(float(np.max(girder.EI)) for girder in self.layout.girders) or 1.0
        force = math.sqrt(stiffest / _TYPICAL_LENGTH**3)
        moment = force * _TYPICAL_LENGTH
        self._scale = np.concatenate(
            [
                np.tile([moment, force, moment], len(half)),
                np.tile([force, moment], self._first_bearing[-1]),
                np.tile([1 / force, 1 / moment, 1 / moment], len(chainages)),
            ]
        )

    def _effects(self, nodes: int) -> sparse.csr_array:
        count, bearings = len(self.elements.length), np.arange(self._first_bearing[-1])
        element, node = np.arange(count)[:, None], np.arange(nodes)
        return assemble(
            (self.effect_count, self.size),
            (6 * element + np.arange(6), 3 * element + np.arange(6) % 3, 1.0),
            (6 * element + [0, 3], 3 * element + 1, self.elements.length[:, None] * [-0.5, 0.5]),
            (6 * count + bearings, 3 * count + 2 * bearings, 1.0),
            (6 * count + len(bearings) + node, self._first_displacement + 3 * node, 1.0),
        )

    def _effect_rows(self, girder: int) -> EffectRows:
        mesh, first_reaction = self.meshes[girder], 6 * len(self.elements.length)
        first, last = (np.searchsorted(mesh.x, mesh.girder.stations, side) for side in ("left", "right"))
        sides = 6 * (mesh.first_element - 1 + np.column_stack([first, last])) + np.array([3, 0])
        sides[0, 0] = sides[-1, 1] = self.effect_count - 3
        return EffectRows(
            sides,
            deflection=first_reaction + self._first_bearing[-1] + mesh.first_node + first,
            reactions=first_reaction + np.arange(*self._first_bearing[girder : girder + 2]),
        )

    def unit_loads(
        self, girder: int, stations: Floats, eccentricity: float = 0.0
    ) -> tuple[sparse.csr_array, sparse.csr_array]:
        """For a unit load at each station, a row of nodal loads and a row of fixed-end effects."""
        mesh = self.meshes[girder]
        local = mesh.element_at(stations)
        t = np.clip((stations - mesh.x[local]) / (mesh.x[local + 1] - mesh.x[local]), 0, 1)
        element, solid = mesh.first_element + local, ~mesh.is_open[local]
        along, length = self.elements.direction[element], self.elements.length[element] * solid
        far = np.where(solid, t * t * (3 - 2 * t), t)
        near_moment, far_moment = length * t * (1 - t) ** 2, -length * t * t * (1 - t)
        near_torque, far_torque = eccentricity * (1 - t), eccentricity * t
        across = left_normal(along)
        nodal = np.hstack(
            [
                _shape(1 - far, near_moment[:, None] * along + near_torque[:, None] * across),
                _shape(far, far_moment[:, None] * along + far_torque[:, None] * across),
            ]
        )
        fixed_end = np.column_stack([-near_moment, 1 - far, near_torque, far_moment, -far, -far_torque])
        # A load right on a node is in neither element.
        fixed_end *= (solid & (t > 0) & (t < 1))[:, None]
        columns, starts = np.arange(6), 6 * np.arange(len(t) + 1)
        displacements = self.displacements(self.elements.nodes[element]).ravel()
        effects = (6 * element[:, None] + columns).ravel()
        return (
            sparse.csr_array((nodal.ravel(), displacements, starts), shape=(len(t), self.size)),
            sparse.csr_array((fixed_end.ravel(), effects, starts), shape=(len(t), self.effect_count)),
        )

    def arrange(self, effects: V, worse_side: Callable[[V], V]) -> Forces[V]:
        girders = tuple(
            GirderForces(
                stations=np.asarray(mesh.girder.stations, float),
                moment=worse_side(effects[rows.sides]),
                shear=effects[rows.sides + 1],
                torsion=effects[rows.sides + 2],
                deflection=effects[rows.deflection],
                reactions=effects[rows.reactions],
            )
            for mesh, rows in zip(self.meshes, self.rows, strict=True)
        )
        cross = self.cross_rows
        return Forces(
            girders, effects[np.column_stack([cross, cross + 3])], effects[cross + 1], effects[cross + 2]
        )
