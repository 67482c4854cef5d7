"""The length of a brace between its nodes, which lie beyond its ends wherever a gusset holds it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ifc_check.bridge.axis import Floats
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.steel_member import MemberRole, SteelMember
from ifc_check.bridge.topology import Relation, Topology

# As far as a gusset may hold a brace from the line that it is joined to.
_TO_THE_NODE = 600.0


@dataclass(frozen=True)
class Nodes:
    """What one component's members may be joined to."""

    girders: tuple[Girder, ...]
    cross_beams: tuple[tuple[Floats, Floats], ...]
    """For lateral bracing: two points in plan on each of its bay's cross beams."""

    @classmethod
    def of(cls, component: Component, topology: Topology) -> "Nodes":
        girders = tuple(g for g in topology.targets(component, Relation.BRACES) if isinstance(g, Girder))
        beams = []
        for girder in girders[:1] if component.use == "lateral bracing" else ():
            for beam, place in topology.into(girder, Relation.BRACES, CrossBeam):
                middle = np.mean([part.centroid[:2] for part in beam.parts], axis=0)
                end = girder.axis.point(place["station"])
                sides = girder.axis.locate(np.array([middle, component.parts[0].centroid[:2]]))[1]
                beams += [(end, middle)] if sides[0] * sides[1] > 0 else []
        return cls(girders, tuple(beams))

    def has_cross_beam_between(self, first: Floats, second: Floats) -> bool:
        return any(before * after < 0 for before, after in self._from_cross_beams(first, second))

    def longest_between(self, member: SteelMember, others: Sequence[SteelMember]) -> float:
        """A girder holds it wherever it crosses one. A chord or cross beam counts only at its ends."""
        length, ends = member.length, np.array([member.start, member.end])
        nodes = list(_crossings([tuple(girder.axis.locate(ends)[1]) for girder in self.girders], length))
        beyond = list(_crossings([*self._from_cross_beams(*ends), *_from_chords(member, others)], length))
        if all(at > _TO_THE_NODE for at in nodes):
            nodes.append(min([0.0, *beyond]))
        if all(at < length - _TO_THE_NODE or at <= 0 for at in nodes):
            nodes.append(max([length, *beyond]))
        return round(float(np.diff(sorted(nodes)).max()), 1) if len(nodes) > 1 else length

    def _from_cross_beams(self, first: Floats, second: Floats) -> Iterator[tuple[float, float]]:
        for end, middle in self.cross_beams:
            x, y = (middle - end) / np.linalg.norm(middle - end)
            yield float((first[:2] - end) @ (-y, x)), float((second[:2] - end) @ (-y, x))


def _from_chords(member: SteelMember, others: Sequence[SteelMember]) -> Iterator[tuple[float, float]]:
    """The heights of its two ends above each chord."""
    for chord in others if member.role in (MemberRole.DIAGONAL, MemberRole.POST) else ():
        if chord.role is MemberRole.CHORD:
            up = np.array([0.0, 0.0, 1.0]) - chord.direction[2] * chord.direction
            yield float((member.start - chord.start) @ up), float((member.end - chord.start) @ up)


def _crossings(offsets: Sequence[tuple[float, ...]], length: float) -> Iterator[float]:
    """From its ends' offsets to some lines: where along it, or within a gusset's reach, it crosses each."""
    for before, after in offsets:
        if (sine := abs(before - after) / length) > 0.1:
            at = length * before / (before - after)
            if max(-at, at - length) < max(_TO_THE_NODE, min(_TO_THE_NODE / sine, length / 2)):
                yield at
