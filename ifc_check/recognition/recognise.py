"""From a model's elements to a bridge. Each step claims its solids, and the next works on the rest."""

from dataclasses import replace
from statistics import fmean

import numpy as np

from ifc_check.bridge.axis import Axis
from ifc_check.bridge.bridge import CONTACT, Bridge, Duplicate, Support
from ifc_check.bridge.components import Component, Deck
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.project import Project
from ifc_check.bridge.roles import Role
from ifc_check.bridge.sources import Origin, Sourced
from ifc_check.bridge.topology import Relation, Topology
from ifc_check.errors import InputError
from ifc_check.reading.elements import Element, Model
from ifc_check.recognition import leftovers, naming, support_lines
from ifc_check.recognition.bearings import Seated, find_bearings
from ifc_check.recognition.box_girders import measure_boxes
from ifc_check.recognition.bracing import find_bracing
from ifc_check.recognition.claims import claims, grade_conflicts, stated_yields
from ifc_check.recognition.deck import deck_pieces, gaps_over_girders, is_hollow
from ifc_check.recognition.deck_section import least_thickness, measure_deck
from ifc_check.recognition.duplicates import are_identical, find_copies
from ifc_check.recognition.fittings import attach_fittings, attach_studs
from ifc_check.recognition.framing import Framing
from ifc_check.recognition.furniture import find_furniture
from ifc_check.recognition.girders import find_girders, reference_axis
from ifc_check.recognition.labels import forced_roles, labelled_pieces
from ifc_check.recognition.piece import Piece, reference
from ifc_check.recognition.pool import Pool, evidence
from ifc_check.recognition.reinforcement import measure_columns
from ifc_check.recognition.sites import Site, separate_bridges
from ifc_check.recognition.slab import measure_slab
from ifc_check.recognition.slab_span import slab_beam, support_slab
from ifc_check.recognition.steel_members import measure_members
from ifc_check.recognition.stiffeners import find_stiffeners
from ifc_check.recognition.substructure import Superstructure, Unit, find_substructure, girders_over
from ifc_check.runtime import rare_collections


@rare_collections()
def recognise(model: Model, project: Project) -> Bridge:
    """The model's largest bridge, with any others as its `neighbours`."""
    mappings = Mappings(project.model.mappings)
    forced = forced_roles(model.elements, project)
    pieces = labelled_pieces(model.elements, forced, mappings)
    copies = find_copies(pieces)

    def in_site(site: Site, alone: bool) -> Bridge:
        own = set(site.pieces)
        own_copies = {copy: kept for copy, kept in copies.items() if kept in own}
        # One list of stations cannot describe several bridges.
        supports = project.supports if alone else project.supports.model_copy(update={"stations_m": None})
        settings = project.model_copy(update={"supports": supports})
        return _recognise_site(site, own_copies, forced, mappings, model, settings)

    found = separate_bridges(
        Site([piece for piece in pieces if piece not in copies], model.elements), in_site
    )
    if chosen := project.model.bridge:
        if chosen > len(found):
            raise InputError(f"project file: model.bridge = {chosen}, but the model holds {len(found)}.")
        site, bridge = found[chosen - 1]
        again = in_site(site, True)
        again.shared = [c for c in again.components if c.id in {other.id for other in bridge.shared}]
        return again
    first, *others = (bridge for _, bridge in found)
    first.neighbours = others
    for number, bridge in enumerate(others, 2):
        for component in dict.fromkeys([*bridge.components, *bridge.girders]):
            component.id = f"{number}/{component.id}"
    return first


def _recognise_site(
    site: Site,
    copies: dict[Piece, Piece],
    forced: dict[Element, Sourced[Role]],
    mappings: Mappings,
    model: Model,
    project: Project,
) -> Bridge:
    pool = Pool(site.pieces)
    girders, doubled_webs = find_girders(pool, project)
    framing = Framing(girders)
    bridge = Bridge(components=[], topology=Topology(), origin=model.origin)
    _add(bridge, *girders)
    if girders:
        bridge.axis = reference_axis(girders)
        bridge.girder_spacing = fmean(framing.spacings.values()) if framing.spacings else None

    _add_webs_and_studs(bridge, pool)
    _add_deck(bridge, framing, pool)
    units = _add_supports(bridge, framing, pool, project)
    skews = [line.skew_deg for line in bridge.support_lines]
    _add(bridge, *find_bracing(framing, pool, bridge.topology, skews))
    for girder in girders:
        attach_fittings(girder, pool)

    _add(bridge, *leftovers.leftover_components(pool))
    _add(bridge, *leftovers.place_bars(site.elements, bridge.components, pool))
    _add(bridge, *leftovers.bodiless_components(site.elements, forced, mappings))
    bridge.unread = {reference(element): element.problem for element in model.elements if element.problem}
    _record_doubts(bridge, pool, copies | doubled_webs, mappings, project)
    measure_boxes(bridge, pool, project.materials)
    measure_slab(bridge, pool)
    measure_columns(bridge, pool, site.elements)
    measure_members(bridge, pool)
    naming.identify(bridge, units)
    naming.give_names(bridge.components, pool)
    if bridge.slab_beam and bridge.deck:
        bridge.slab_beam.id, bridge.slab_beam.name = bridge.deck.id, bridge.deck.name
    if steel := project.materials.steel_of():
        for component in bridge.components:
            component.parts = [replace(part, grade=steel) if part.wall else part for part in component.parts]
    return bridge


def _add(bridge: Bridge, *components: Component) -> None:
    bridge.components += [bridge.topology.add(component) for component in components]


def _add_webs_and_studs(bridge: Bridge, pool: Pool) -> None:
    for girder in bridge.girders:
        for stiffener in find_stiffeners(girder, pool) if girder.shape is Shape.I else ():
            _add(bridge, stiffener)
            bridge.topology.join(stiffener, Relation.STIFFENS, girder, station=stiffener.start)
        attach_studs(girder, pool)
        if girder.shape is Shape.BOX:
            attach_fittings(girder, pool, below=0.0)


def _add_deck(bridge: Bridge, framing: Framing, pool: Pool) -> None:
    slab, why = deck_pieces(framing, pool)
    if not slab:
        return
    parts = pool.claim(slab)
    bridge.axis = bridge.axis or _long_axis(slab)
    furniture = find_furniture(bridge.axis, slab, pool)
    upstands = [piece for component in furniture for piece in pool.pieces_of(component)]
    cuts = measure_deck(bridge.axis, slab, upstands, framing.girders)
    deck = Deck(parts=parts, evidence=evidence(slab, why), cuts=cuts)
    least = least_thickness(bridge.axis, slab, framing.girders)
    if least and deck.thickness and least < 0.95 * deck.thickness:
        deck.measures["least_thickness_mm"] = least
    if not framing.girders:
        deck.use = "culvert or concrete box" if any(is_hollow(piece) for piece in slab) else "slab span"
    _add(bridge, deck, *furniture)
    for girder, gap in gaps_over_girders(slab, framing).items():
        bridge.topology.join(girder, Relation.SUPPORTS, deck, gap=gap)
    for component in furniture:
        bridge.topology.join(deck, Relation.SUPPORTS, component)


def _long_axis(slab: list[Piece]) -> Axis:
    plan = np.concatenate([piece.vertices[:, :2] for piece in slab])
    centre = plan.mean(axis=0)
    direction = np.linalg.svd(plan - centre, full_matrices=False)[2][0]
    direction *= 1 if direction @ (1.0, 0.9) > 0 else -1
    along = (plan - centre) @ direction
    return Axis(centre + np.outer([along.min(), along.max()], direction))


def _add_supports(bridge: Bridge, framing: Framing, pool: Pool, project: Project) -> list[Unit]:
    slab = pool.pieces_of(bridge.deck) if bridge.deck else []
    beam = (
        slab_beam(bridge.deck, slab, bridge.axis) if bridge.deck and bridge.deck.use and bridge.axis else None
    )
    seated = find_bearings([beam] if beam else framing.girders, pool)
    above = Superstructure(framing, {s.seat for s in seated if s.seat}, slab, bridge.axis)
    units, owners = find_substructure(above, pool, bridge.topology)
    below = [component for unit in units for component in unit.components]
    _add(bridge, *(s.bearing for s in seated), *below)
    supports = _join_bearings(bridge, seated, owners)
    if beam:
        support_slab(bridge, beam, units, seated, project)
    if bridge.axis is None or not framing.girders:
        return units

    passages = [(owners[piece], *passage) for piece in owners for passage in girders_over(piece, framing)]
    for seat, girder, station, gap in passages:
        if gap <= CONTACT:
            bridge.topology.join(seat, Relation.SUPPORTS, girder, station=round(station, 1))
    if project.supports.stations_m:
        supports = support_lines.from_project(framing.girders, project.supports.stations_m, supports)
    elif not any(supports.values()):
        over = {g: [s for _, over, s, gap in passages if over is g and gap < 1500] for g in framing.girders}
        supports, assumption = support_lines.assumed(over)
        bridge.assumptions.append(assumption)
    else:
        touching = [(girder, station) for _, girder, station, gap in passages if gap <= CONTACT]
        bridge.assumptions += support_lines.add_direct(supports, touching)
    bridge.support_lines = support_lines.in_lines(supports, bridge.axis)
    for girder in framing.girders:
        support_lines.mark_joints(girder, bridge.support_lines)
    return units


def _join_bearings(
    bridge: Bridge, seated: list[Seated], owners: dict[Piece, Component]
) -> dict[Girder, list[Support]]:
    supports: dict[Girder, list[Support]] = {girder: [] for girder in bridge.girders}
    for found in seated:
        bearing = found.bearing
        if found.seat in owners and bearing.gap_below is not None and bearing.gap_below <= CONTACT:
            bridge.topology.join(owners[found.seat], Relation.SUPPORTS, bearing)
        if found.girder and found.girder in supports and bearing.station is not None:
            bearing.girder = found.girder
            supports[found.girder].append(Support(bearing.station, Origin.GEOMETRY, bearing))
            if bearing.gap_above <= CONTACT:
                bridge.topology.join(bearing, Relation.SUPPORTS, found.girder, station=bearing.station)
    return supports


def _record_doubts(
    bridge: Bridge, pool: Pool, copies: dict[Piece, Piece], mappings: Mappings, project: Project
) -> None:
    owners = {piece: component for component in bridge.components for piece in pool.pieces_of(component)}
    for copy, kept in copies.items():
        component = owners[copies.get(kept, kept)]
        component.bodiless.append(reference(copy.element))
        duplicate = Duplicate(reference(kept.element), reference(copy.element), are_identical(kept, copy))
        bridge.duplicates.setdefault(component, []).append(duplicate)
    for component in bridge.components:
        pieces = pool.pieces_of(component)
        bridge.stated_yields[component] = list(stated_yields(pieces, mappings))
        bridge.claims[component] = list(claims(component, pieces, mappings))
        bridge.grade_conflicts[component] = list(
            grade_conflicts(component, pieces, mappings, project.materials)
        )
