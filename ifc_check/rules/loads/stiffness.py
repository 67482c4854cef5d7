"""Stiffness at each stage: bare, long-term composite and short-term (KDS 14 31 10, 4.3.3.1.1.5)."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf

import numpy as np

from ifc_check.analysis import structure
from ifc_check.analysis.girder_section import Elastic, GirderSection, SteelPlate, steel_alone
from ifc_check.analysis.structure import CrossMember, Floats, Layout
from ifc_check.bridge.components import Part
from ifc_check.bridge.girder import Shape, SlabBeam
from ifc_check.bridge.roles import Substance
from ifc_check.bridge.sections import ISection, Plate
from ifc_check.rules.loads.cut_sections import CutSection, cut_section
from ifc_check.rules.loads.layout import Bay, Line
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_14_31_05 import E as STEEL_MODULUS
from ifc_check.standards.kds_24_10_11.distribution import longitudinal_stiffness

_STEEL_SHEAR, _CONCRETE_SHEAR = 1 / 2.6, 1 / 2.4
_CUTS_PER_SPAN = 9
_LEAST_SLOPE = 0.15


@dataclass(frozen=True, eq=False)
class Bare:
    """A girder alone, per interval between its stations."""

    E: float
    elastic: Elastic
    depth: Floats
    GJ: Floats
    top_width: Floats
    web_spacing: float = 0.0


@dataclass(frozen=True)
class DeckOver:
    """The slab over one girder."""

    E: float
    thickness: float
    haunch: float
    width: float
    """Half way to each neighbour, or to the edge: stiffness takes the whole deck (KDS 24 10 11, 4.6.7.1)."""


def bare_girder(line: Line, concrete_modulus: float) -> Bare:
    girder = line.girder
    if girder.shape is Shape.I:
        for stretch in girder.unmeasured:
            raise OutOfRange(
                f"there are no forces, since the section of {girder.id} at {stretch.start / 1000:.2f} m "
                f"could not be measured: {stretch.reason}"
            )
        return _plate_girder(line)
    if girder.shape not in (Shape.BOX, Shape.NOT_STEEL):
        raise OutOfRange(f"there are no forces, since the analysis does not cover a {girder.shape}")
    is_steel = girder.shape is Shape.BOX
    E, shear = (STEEL_MODULUS, _STEEL_SHEAR) if is_steel else (concrete_modulus, _CONCRETE_SHEAR)
    count = _CUTS_PER_SPAN * max(len(line.spans), 1)
    at = girder.length * (np.arange(count) + 0.4871) / count
    cuts = [_typical_cut(line, station) for station in at]

    def along(values: list[object]) -> Floats:
        return np.interp(line.middles, at, np.array(values, float))

    elastic = Elastic(*(along([vars(c.elastic)[name] for c in cuts]) for name in vars(cuts[0].elastic)))
    return Bare(
        E,
        elastic,
        along([cut.depth for cut in cuts]),
        E * shear * along([cut.torsion for cut in cuts]),
        np.full(len(line.middles), 2 * girder.outline.half_width),
        float(np.median([cut.web_spacing for cut in cuts])),
    )


def _typical_cut(line: Line, station: float) -> CutSection:
    """The lighter of two, since one may pass through a diaphragm or a joint."""
    girder = line.girder
    cuts = [
        cut
        for at in (station, station + 0.013 * girder.length / max(len(line.spans), 1))
        if (cut := cut_section(girder.parts, girder.axis.point(at), girder.axis.direction(at)))
    ]
    if not cuts:
        raise OutOfRange(f"there are no forces, since {girder.id} has no solid at {station / 1000:.2f} m")
    return min(cuts, key=lambda cut: float(cut.elastic.area))


def _plate_girder(line: Line) -> Bare:
    segments = line.girder.segments
    starts = [segment.start for segment in segments[1:]]
    sections: list[ISection] = []
    for station, index in zip(line.middles, np.searchsorted(starts, line.middles), strict=True):
        segment = segments[index]
        sections.append(segment.section_at(min(max(station, segment.start), segment.end)))

    def plates(name: str) -> SteelPlate:
        found = [getattr(section, name) or Plate(0.0, 0.0) for section in sections]
        return SteelPlate(np.array([p.width for p in found]), np.array([p.thickness for p in found]))

    web, top, bottom, *covers = map(
        plates, ("web", "top_flange", "bottom_flange", "top_cover", "bottom_cover")
    )
    section = GirderSection(web, top, bottom, top_cover=covers[0], bottom_cover=covers[1])
    J = sum(plate.width * plate.thickness**3 / 3 for plate in (web, top, bottom, *covers))
    GJ = STEEL_MODULUS * _STEEL_SHEAR * np.asarray(J)
    if line.girder.axis.radius:
        if len(line.braces) < 3:
            raise OutOfRange(f"there are no forces, since {line.girder.id} is curved and has no cross frames")
        # Between frames a curved I-girder resists twist by warping, each flange as a fixed-ended beam.
        upper, lower = (plate.thickness * plate.width**3 / 12 for plate in (top, bottom))
        warping = upper * lower / (upper + lower) * web.width**2
        GJ = GJ + 12 * STEEL_MODULUS * warping / np.diff(line.braces).max() ** 2
    return Bare(STEEL_MODULUS, steel_alone(section), np.asarray(section.depth), GJ, np.asarray(top.width))


def slab_over(line: Line, bare: Bare, deck: DeckOver, creep: float) -> Elastic:
    """Uncracked, in the girder's material at `creep` times the modular ratio."""
    # Creep slows a concrete girder as much as its deck.
    area = (
        deck.width * deck.thickness * deck.E / bare.E / (1 if line.girder.shape is Shape.NOT_STEEL else creep)
    )
    return Elastic(area, bare.depth + deck.haunch + deck.thickness / 2, area * deck.thickness**2 / 12)


def composite(line: Line, bare: Bare, deck: DeckOver, creep: float) -> Elastic:
    if isinstance(line.girder, SlabBeam):
        return bare.elastic
    return bare.elastic.joined(slab_over(line, bare, deck, creep))


def stiffness_parameter(bare: Bare, deck: DeckOver) -> float:
    """K_g of the distribution formulas, as the mean along the girder."""
    e_g = bare.depth + deck.haunch + deck.thickness / 2 - bare.elastic.centroid
    return float(
        np.mean(longitudinal_stiffness(bare.E / deck.E, bare.elastic.inertia, bare.elastic.area, e_g))
    )


def deck_slab(deck: DeckOver, creep: float) -> structure.Slab:
    E = deck.E / creep
    return structure.Slab(E * deck.thickness**3 / 12, E * _CONCRETE_SHEAR * deck.thickness**3 / 6)


def cross_members(
    bays: list[Bay], lines: tuple[Line, ...], concrete_modulus: float
) -> dict[Bay, CrossMember]:
    """Identical ones are measured once."""
    known: dict[tuple[float, ...], tuple[float, float, float] | None] = {}
    members = {}
    for bay in bays:
        start, end = (lines[g].girder.axis.point(s) for g, s in zip(bay.girders, bay.stations, strict=True))
        parts = bay.beam.parts
        key = (
            len(parts),
            *np.round([sum(p.volume for p in parts) / 1e4, bay.beam.depth, np.hypot(*(end - start))]),
        )
        if key not in known:
            known[key] = _cross_stiffness(bay, start, end, concrete_modulus)
        if stiffness := known[key]:
            members[bay] = CrossMember(bay.girders, bay.stations, *stiffness)
    return members


def _cross_stiffness(
    bay: Bay, start: Floats, end: Floats, concrete_modulus: float
) -> tuple[float, float, float] | None:
    """EI, GJ and GA."""
    is_steel = bay.beam.substance is not Substance.CONCRETE
    E, shear = (STEEL_MODULUS, _STEEL_SHEAR) if is_steel else (concrete_modulus, _CONCRETE_SHEAR)
    length = float(np.hypot(*(end - start)))
    direction = (end - start) / length
    places = (start + share * (end - start) for share in (0.2713, 0.4131, 0.7287))
    cuts = [cut for place in places if (cut := cut_section(bay.beam.parts, place, direction))]
    if not cuts:
        return None
    cut = sorted(cuts, key=lambda cut: float(cut.elastic.inertia))[len(cuts) // 2]
    EI = E * float(cut.elastic.inertia)
    if bay.beam.use != "cross frame":
        return EI, E * shear * cut.torsion, E * shear * cut.shear_area
    diagonals = sum(_as_diagonal(part, direction) for part in bay.beam.parts) / length
    # With no diagonal the chords bend alone, which is next to nothing.
    return EI, 0.0, E * diagonals or 1e-3 * E * float(cut.elastic.area)


def _as_diagonal(part: Part, direction: Floats) -> float:
    """A·sin²θ·cosθ times the length that it covers, which is its volume times sin²θ·cos²θ."""
    side_view = np.column_stack([part.vertices[:, :2] @ direction, part.vertices[:, 2]])
    _, sizes, axes = np.linalg.svd(side_view - side_view.mean(axis=0), full_matrices=False)
    cos, sin = np.abs(axes[0])
    return float(part.volume * (sin * cos) ** 2) if sin > _LEAST_SLOPE and sizes[0] > 2 * sizes[1] else 0.0


def layout_of(
    lines: tuple[Line, ...],
    bares: list[Bare],
    inertias: list[Floats],
    members: list[CrossMember],
    slab: structure.Slab | None,
    axis: Floats,
) -> Layout:
    girders = []
    for index, (line, bare, inertia) in enumerate(zip(lines, bares, inertias, strict=True)):
        bearings = list(line.bearings)
        braced = [m.stations[end] for m in members for end in (0, 1) if m.girders[end] == index]
        for start, end in pairwise([-inf, *line.girder.joints, inf]):
            if slab is None and not any(start < station < end for station in braced):
                # Temporary bracing keeps it upright until the deck has set.
                alone = [b for b in bearings if start < b.station < end and not b.eccentricity]
                bearings = [replace(b, holds_twist=True) if b in alone else b for b in bearings]
        solid = ~line.is_open
        points = line.girder.axis.point(line.stations)
        girders.append(
            structure.Girder(
                line.stations,
                points,
                bare.E * inertia * solid,
                bare.GJ * solid,
                bearings,
                (),
                bare.web_spacing,
            )
        )
    return Layout(girders, members, slab, axis)
