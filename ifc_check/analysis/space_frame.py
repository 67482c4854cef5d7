"""A linear space frame: static loads, modes, and response spectra by CQC. Units: N, mm, t, s."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import linalg

from ifc_check.bridge.axis import Floats
from ifc_check.standards.equation import Array, OutOfRange

GRAVITY = 9806.65
DAMPING = 0.05


@dataclass(frozen=True)
class Rigidity:
    EA: float
    GJ: float
    EI: tuple[float, float]
    """Against sway along the member's own y and z."""


@dataclass(frozen=True, eq=False)
class Beam:
    """An Euler-Bernoulli member. Its `ends` are joined rigidly to its nodes, and may lie off them."""

    nodes: tuple[int, int]
    ends: Floats
    y_axis: Floats
    rigidity: Rigidity

    @cached_property
    def axes(self) -> Floats:
        x = self.ends[1] - self.ends[0]
        z = np.cross(x, self.y_axis)
        axes = np.array([x, np.cross(z, x), z])
        return axes / np.linalg.norm(axes, axis=1, keepdims=True)

    @cached_property
    def stiffness(self) -> Floats:
        L, k = float(np.linalg.norm(self.ends[1] - self.ends[0])), np.zeros((12, 12))
        for dof, rigidity in ((0, self.rigidity.EA), (3, self.rigidity.GJ)):
            k[dof::6, dof::6] = rigidity / L * np.array([[1, -1], [-1, 1]])
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / L**3
        for dofs, sign, EI in zip(([1, 5, 7, 11], [2, 4, 8, 10]), (1, -1), self.rigidity.EI, strict=True):
            arms = np.array([1, sign * L, 1, sign * L])
            k[np.ix_(dofs, dofs)] = EI * bending * np.outer(arms, arms)
        return k


@dataclass(frozen=True, eq=False)
class Link:
    """Springs along three axes at one point, which is joined rigidly to both nodes. It is free to turn."""

    nodes: tuple[int, int]
    point: Floats
    axes: Floats
    springs: tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Modes:
    periods: Floats
    """Longest first."""
    shapes: Floats
    """(degree of freedom, mode), of unit modal mass."""
    participation: Floats
    """(direction, mode), for ground motion along x, y and z."""

    @property
    def mass_shares(self) -> Floats:
        return self.participation**2 / np.sum(self.participation**2, axis=1, keepdims=True)

    def dominant_period(self, direction: int) -> float:
        return float(self.periods[np.argmax(self.mass_shares[direction])])

    def count_for(self, share: float, direction: int) -> int:
        """How many modes hold that share of the mass."""
        return int(np.searchsorted(np.cumsum(self.mass_shares[direction]), share)) + 1

    def displacements(self, spectrum: Callable[[Array], Array], direction: int) -> Floats:
        """Each mode's peak, (degree of freedom, mode), under a spectrum in g."""
        spectral = GRAVITY * np.asarray(spectrum(self.periods)) * (self.periods / (2 * np.pi)) ** 2
        return self.shapes * self.participation[direction] * spectral

    @cached_property
    def _correlation(self) -> Floats:
        r = self.periods[:, None] / self.periods
        return 8 * DAMPING**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * DAMPING**2 * r * (1 + r) ** 2)

    def combined(self, responses: Floats) -> Floats:
        """The complete quadratic combination over the last axis."""
        return np.sqrt(np.maximum(np.sum(responses @ self._correlation * responses, axis=-1), 0))


@dataclass(eq=False)
class SpaceFrame:
    """Each node has three translations and three rotations. Results have a column for each load or mode."""

    points: list[Floats] = field(default_factory=list)
    masses: list[Floats] = field(default_factory=list)
    held: list[bool] = field(default_factory=list)
    beams: list[Beam] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)

    def node(self, point: ArrayLike, mass: float = 0.0, roll: float = 0.0, held: bool = False) -> int:
        """`roll` is the mass's moment of inertia about x."""
        self.points.append(np.asarray(point, float))
        self.masses.append(np.array([mass, mass, mass, roll, 0, 0], float))
        self.held.append(held)
        return len(self.points) - 1

    def arm(self, node: int, point: Floats) -> Floats:
        """From a node's movement to that of a point joined to it. Its transpose carries forces back."""
        x, y, z = point - self.points[node]
        arm = np.eye(6)
        arm[:3, 3:] = [[0, z, -y], [-z, 0, x], [y, -x, 0]]
        return arm

    def _to_beam(self, beam: Beam) -> Floats:
        turn, to_beam = np.zeros((6, 6)), np.zeros((12, 12))
        turn[:3, :3] = turn[3:, 3:] = beam.axes
        to_beam[:6, :6], to_beam[6:, 6:] = (turn @ self.arm(beam.nodes[i], beam.ends[i]) for i in (0, 1))
        return to_beam

    def _to_link(self, link: Link) -> Floats:
        lower, upper = (link.axes @ self.arm(node, link.point)[:3] for node in link.nodes)
        return np.hstack([-lower, upper])

    def beam_movements(self, beam: Beam, displacements: Floats) -> Floats:
        """Of its two ends, in its own axes."""
        return self._to_beam(beam) @ displacements[_dofs(beam.nodes)]

    def beam_forces(self, beam: Beam, displacements: Floats) -> Floats:
        """On its two ends, in its own axes."""
        return beam.stiffness @ self.beam_movements(beam, displacements)

    def link_movements(self, link: Link, displacements: Floats) -> Floats:
        """Of its second node's side, from the first's."""
        return self._to_link(link) @ displacements[_dofs(link.nodes)]

    def solve(self, loads: Floats) -> Floats:
        stiffness = np.zeros((6 * len(self.points),) * 2)
        members = [(beam.nodes, self._to_beam(beam), beam.stiffness) for beam in self.beams]
        members += [(link.nodes, self._to_link(link), np.diag(link.springs)) for link in self.links]
        for nodes, to_member, own in members:
            stiffness[np.ix_(_dofs(nodes), _dofs(nodes))] += to_member.T @ own @ to_member
        free = ~np.repeat(self.held, 6)
        stiffness = stiffness[np.ix_(free, free)]
        factor, failed = linalg.lapack.dpotrf(stiffness)
        if failed or np.min(np.diag(factor) ** 2 / np.diag(stiffness)) < 1e-11:
            raise OutOfRange(
                "the bridge's frame is a mechanism: its bearings do not hold it in every direction"
            )
        displacements = np.zeros_like(loads)
        displacements[free] = linalg.cho_solve((factor, False), loads[free])
        return displacements

    def modes(self) -> Modes:
        """Every mode, so that no mass is left out."""
        masses = np.concatenate(self.masses) * ~np.repeat(self.held, 6)
        moving = np.flatnonzero(masses)
        roots, loads = np.sqrt(masses[moving]), np.zeros((len(masses), len(moving)))
        loads[moving, np.arange(len(moving))] = roots
        flexibility = self.solve(loads)
        values, vectors = linalg.eigh(roots[:, None] * flexibility[moving], driver="evd")
        kept = np.flatnonzero(values > 1e-13 * values[-1])[::-1]
        values, vectors = values[kept], vectors[:, kept]
        ground = np.array([roots * (moving % 6 == direction) for direction in range(3)])
        return Modes(2 * np.pi * np.sqrt(values), flexibility @ vectors / values, ground @ vectors)


def _dofs(nodes: tuple[int, int]) -> NDArray[np.intp]:
    return (6 * np.array(nodes)[:, None] + np.arange(6)).ravel()
