"""What wind, traffic on a curve, temperature, settlement and the user's loads do to the superstructure."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifc_check.analysis.beam_line import BeamLine
from ifc_check.analysis.forces import Forces
from ifc_check.analysis.structure import Curvature, Floats, LineLoad, Load, PointLoad, Settlement
from ifc_check.bridge.axis import left_of
from ifc_check.bridge.girder import Shape
from ifc_check.bridge.sources import Missing, Origin, Sourced
from ifc_check.errors import InputError
from ifc_check.rules.context import Context
from ifc_check.rules.loads import stiffness
from ifc_check.rules.loads.effects import Wind
from ifc_check.rules.loads.layout import is_jointed
from ifc_check.rules.loads.roadway import deck_edges, measured_deck, traffic
from ifc_check.rules.loads.site import gust_response
from ifc_check.rules.loads.stages import Stages, stages
from ifc_check.rules.loads.strips import along, on_girders, user_strips
from ifc_check.standards.kds_14_31_10.composite import LONG_TERM_FACTOR
from ifc_check.standards.kds_24_12_11.combinations import PERMANENT_FACTORS
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21 import temperature, wind
from ifc_check.standards.kds_24_12_21.traffic import (
    TRAFFIC_FORCE_HEIGHT,
    centrifugal_factor,
    centrifugal_force,
    multiple_presence,
)

_SLICES = (np.arange(48) + 0.5) / 48
_REACH_OF_GRADIENT = 400.0


def site_effects(context: Context) -> dict[str, Forces[Envelope]]:
    """By the load's symbol. Vertical effects only: the grillage has no others."""
    found: dict[str, Forces[Envelope]] = {}
    for symbol, forces in (*_lateral(context), *_gradient(context), *_settlement(context), *_user(context)):
        found[symbol] = forces.map(Envelope.__add__, found[symbol]) if symbol in found else forces
    return found


@dataclass(frozen=True)
class Profile:
    """Heights above the soffit where the girders are deepest."""

    slab: float
    road: float
    top: float
    width: float


def profile(context: Context) -> Profile:
    model = context.derived(stages)
    soffit, deck = max(
        (
            (float(bare.depth.max()) + deck.haunch, deck)
            for bare, deck in zip(model.bares, model.decks, strict=True)
        ),
        key=lambda pair: pair[0],
    )
    surface, (right, left) = soffit + deck.thickness, deck_edges(measured_deck(context))
    road = surface + float(model.inputs["t_pavement"].value.value)
    return Profile(surface - deck.thickness / 2, road, max(surface + model.dead.top, road), left - right)


def wind_load(context: Context) -> Wind | None:
    given = context.project.loads
    if not given.has_wind:
        return None
    shape = context.derived(profile)
    B, D, site = shape.width / 1000, shape.top / 1000, given.wind_site
    if site is None:
        pressure, source = wind.girder_pressure(B, D), f"Table 4.10-3 with B = {B:.2f} m and D = {D:.2f} m"
    elif site.drag_coefficient is None:
        raise Missing("the wind on the deck needs its drag coefficient", "loads.wind_site.drag_coefficient")
    else:
        V_D, G = gust_response(site, site.height_m, B, D, max(context.bridge.spans) / 1000)
        pressure = float(wind.gust_pressure(V_D, site.drag_coefficient, G))
        source = f"eq. 4.10-3 with V_D = {V_D:.1f} m/s and G = {G:.3f}"
    return Wind(Sourced(pressure / 1000, Origin.STANDARD, source), shape.top, wind.LOAD_ON_TRAFFIC)


def centrifugal(context: Context) -> Envelope | None:
    """Of trucks in all lanes, to the left."""
    given, axis = context.project.loads, context.bridge.axis
    radius = 1000 * given.radius_m if given.radius_m else axis and axis.radius
    if given.design_speed_km_per_h is None or axis is None or not radius:
        return None
    lanes = context.derived(stages).roadway.lane_count
    C = centrifugal_factor(given.design_speed_km_per_h / 3.6, radius / 1000)
    force = float(centrifugal_force(C, traffic(context).vehicle.weight, lanes, multiple_presence(lanes)))
    chords = np.diff(axis.points, axis=0)
    turns = np.vecdot(left_of(chords[:-1]), chords[1:]) / np.vecdot(chords[:-1], chords[1:])
    outwards = -np.sign(turns[np.abs(turns) > 1e-4])
    return Envelope.of(0.0, *(force * outwards if len(outwards) else (force, -force)))


def tributary_lengths(context: Context) -> Floats:
    """Each support line's share of a unit lateral load per length, the deck being a beam in plan."""
    lines, girders = context.bridge.support_lines, context.bridge.girders
    held = [line.station for line in lines]
    jointed = [line.station for line in lines[1:-1] if is_jointed(line)]
    ends = min(0.0, held[0]), max(float(np.mean([girder.length for girder in girders])), held[-1])
    stations = np.unique(np.round([*ends, *held]))
    return (
        BeamLine(stations, 1e18, list(np.round(held)), np.round(jointed).tolist())
        .static([LineLoad(1.0)])
        .reactions
    )


def _lateral(context: Context) -> Iterator[tuple[str, Forces[Envelope]]]:
    """A force across the bridge twists it about the slab, which takes the force to the supports."""
    model, blowing, outwards = context.derived(stages), context.derived(wind_load), centrifugal(context)
    if blowing is None and outwards is None:
        return
    shape, plan = context.derived(profile), model.plan
    webs = plan.web_offsets(plan.chainages[0]).mean(axis=0)
    couple = (webs - webs.mean()) / ((webs - webs.mean()) ** 2).sum()
    if blowing:
        twisted = model.short_term.static(on_girders(along(plan, webs, couple), plan))
        tipped = _tipping(context, tributary_lengths(context) * shape.slab)
        for symbol, load, height in (
            ("WS", blowing.per_length, shape.top / 2),
            ("WL", blowing.on_traffic, shape.road + 1000 * wind.HEIGHT_ON_TRAFFIC),
        ):
            forces = _with_reactions(_scaled(twisted, height - shape.slab), tipped)
            yield symbol, _scaled(forces, load).map(lambda effect: Envelope.of(effect, -effect))
    if outwards:
        arm = shape.road + TRAFFIC_FORCE_HEIGHT - shape.slab
        tipped = _tipping(context, np.full(len(context.bridge.support_lines), shape.slab))
        placings = [
            _with_reactions(model.short_term.static(_couple_at(model, chainage, arm * couple)), tipped)
            for start, end in max((line.spans for line in model.lines), key=len)
            for chainage in plan.chainage(len(model.lines) // 2, np.linspace(start, end, 11))
        ]
        unit = placings[0].map(Envelope.of, *placings[1:])
        yield "CF", unit.map(lambda effect: Envelope.of(effect * outwards.max, effect * outwards.min, 0.0))


def _couple_at(model: Stages, chainage: float, forces: Floats) -> Iterator[Load]:
    for web, force in zip(model.plan.webs, forces, strict=True):
        station = np.clip(
            model.plan.station(web.girder, np.array(chainage)), 0, model.lines[web.girder].girder.length
        )
        yield PointLoad(force, float(station), web.girder, web.eccentricity)


def _scaled(forces: Forces[Floats], factor: float) -> Forces[Floats]:
    return forces.map(lambda effect: effect * factor)


def _with_reactions(forces: Forces[Floats], more: list[Floats]) -> Forces[Floats]:
    girders = (replace(g, reactions=g.reactions + r) for g, r in zip(forces.girders, more, strict=True))
    return replace(forces, girders=tuple(girders))


def _tipping(context: Context, moments: Floats) -> list[Floats]:
    """Per girder, the reactions that resist a moment on each support line that presses its left end down."""
    model = context.derived(stages)
    reactions = [np.zeros(len(line.supports)) for line in model.lines]
    for support_line, moment in zip(context.bridge.support_lines, moments, strict=True):
        held = model.bearings_on(support_line)
        arms = np.array([offset for *_, offset in held]) - np.mean([offset for *_, offset in held] or 0.0)
        for (girder, bearing, _), arm in zip(held, arms, strict=True):
            reactions[girder][bearing] += moment * arm / max(arms @ arms, 1.0)
    return reactions


def _gradient(context: Context) -> Iterator[tuple[str, Forces[Envelope]]]:
    given, model = context.project.loads.temperature, context.derived(stages)
    if given is None or not model.composite.value:
        return
    loads = []
    for index, (line, bare, deck) in enumerate(zip(model.lines, model.bares, model.decks, strict=True)):
        section, t = stiffness.composite(line, bare, deck, 1.0), deck.thickness
        surface, is_steel = bare.depth + deck.haunch + t, line.girder.shape is not Shape.NOT_STEEL
        T = temperature.gradient_at(t * _SLICES, float(surface.min()), t if is_steel else None)
        below = np.asarray(section.centroid - surface)[:, None] + t * _SLICES
        ETy = deck.E * deck.width * t * np.mean(T * below, axis=1)
        if is_steel:
            soffit = temperature.gradient_at(t, float(surface.min()), t)
            ETy += bare.E * bare.elastic.area * soffit * (section.centroid - bare.elastic.centroid)
        elif t < _REACH_OF_GRADIENT:
            depths = t + (_REACH_OF_GRADIENT - t) * _SLICES
            T = temperature.gradient_at(depths, float(surface.min()), None)
            below = np.asarray(section.centroid - surface)[:, None] + depths
            ETy += bare.E * bare.top_width * (_REACH_OF_GRADIENT - t) * np.mean(T * below, axis=1)
        alpha = temperature.EXPANSION["composite" if is_steel else "concrete"]
        loads.append(Curvature(temperature.thermal_curvature(alpha, ETy, bare.E * section.inertia), index))
    cooling = temperature.COOLING_FACTORS[given.pavement]
    yield "TG", model.short_term.static(loads).map(lambda effect: Envelope.of(effect, cooling * effect))


def _settlement(context: Context) -> Iterator[tuple[str, Forces[Envelope]]]:
    """Each support line settles or not, whichever is worse."""
    amounts, model = context.project.loads.settlement_mm, context.derived(stages)
    lines = context.bridge.support_lines
    if amounts is None:
        return
    if len(amounts) not in (1, len(lines)):
        raise InputError(
            f"project file: loads.settlement_mm has {len(amounts)} values. Give one for all, or one for each "
            f"of the {len(lines)} support lines."
        )
    for line, amount in zip(lines, np.broadcast_to(amounts, len(lines)), strict=True):
        settled = model.long_term.static([Settlement(amount, b, g) for g, b, _ in model.bearings_on(line)])
        yield "SD", settled.map(lambda effect: Envelope.of(effect, 0.0))


def _user(context: Context) -> Iterator[tuple[str, Forces[Envelope]]]:
    """Those on the deck, but for DC and DW, which are among the dead loads."""
    model = context.derived(stages)
    for given in context.project.loads.user:
        if given.support is not None or given.load in ("DC", "DW"):
            continue
        lasting = given.load in PERMANENT_FACTORS
        method = model.long_term if lasting else model.bare if given.load == "ER" else model.short_term
        loads: list[Load] = []
        if given.deck_strain is None:
            loads += on_girders(
                user_strips(given, model.plan, deck_edges(measured_deck(context))), model.plan
            )
        elif model.composite.value:
            loads += _shortening(model, given.deck_strain, LONG_TERM_FACTOR if lasting else 1.0)
        yield given.load, method.static(loads).map(Envelope.of)


def _shortening(model: Stages, strain: float, creep: float) -> Iterator[Curvature]:
    for index, (line, bare, deck) in enumerate(zip(model.lines, model.bares, model.decks, strict=True)):
        slab, section = (
            stiffness.slab_over(line, bare, deck, creep),
            stiffness.composite(line, bare, deck, creep),
        )
        yield Curvature(strain * slab.area * (slab.centroid - section.centroid) / section.inertia, index)
