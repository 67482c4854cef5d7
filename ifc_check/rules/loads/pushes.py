"""The horizontal loads that reach a support from the deck, and those that act on its pier."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifc_check.analysis.structure import Floats
from ifc_check.bridge.axis import left_of
from ifc_check.bridge.components import Component
from ifc_check.bridge.girder import Shape
from ifc_check.bridge.project.site import PierSite
from ifc_check.bridge.roles import Substance
from ifc_check.bridge.sources import Missing
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.effects import LineEffects
from ifc_check.rules.loads.layout import is_jointed
from ifc_check.rules.loads.roadway import traffic
from ifc_check.rules.loads.site import gust_response
from ifc_check.rules.loads.site_effects import centrifugal, tributary_lengths, wind_load
from ifc_check.standards.concrete import elastic_modulus
from ifc_check.standards.equation import OutOfRange
from ifc_check.standards.kds_24_12_11.envelope import Envelope
from ifc_check.standards.kds_24_12_21 import temperature, vehicle_collision, vessel_impact, water, wind
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS, friction_force
from ifc_check.standards.kds_24_12_21.traffic import braking_force, multiple_presence

NONE = Envelope.of(0.0)
_FIXED = "seismic.fixed_supports"
# With little water under the keel, which gives the most.
_ADDED_MASS = 1.25


@dataclass(frozen=True, eq=False)
class Push:
    """A force at one level, with its extremes in each direction."""

    load: str
    level: float
    along: Envelope = NONE
    across: Envelope = NONE
    down: Envelope = NONE


@dataclass(frozen=True, eq=False)
class Unit:
    """One pier or abutment."""

    effects: LineEffects
    columns: tuple[Component, ...]
    caps: tuple[Component, ...]
    seat: float
    direction: Floats

    @property
    def foot(self) -> float:
        return min((float(column.points[:, 2].min()) for column in self.columns), default=self.seat)

    def sizes(self, component: Component) -> Floats:
        """Along the bridge, across it, and upwards."""
        plan = component.points[:, :2]
        return np.ptp([plan @ self.direction, plan @ left_of(self.direction), component.points[:, 2]], axis=1)


def _either_way(force: float) -> Envelope:
    return Envelope.of(force, -force)


def _is_round(component: Component) -> bool:
    return "diameter_mm" in component.measures


def from_deck(context: Context, units: list[Unit], inputs: dict[str, Input]) -> Iterator[tuple[int, Push]]:
    """With the index of the support line."""
    given, blowing, outwards = context.project.loads, context.derived(wind_load), centrifugal(context)
    for index, length in enumerate(tributary_lengths(context) if blowing else ()):
        assert blowing
        for load, per_length in (("WS", blowing.per_length), ("WL", blowing.on_traffic)):
            yield index, Push(load, units[index].seat, across=_either_way(per_length * length))
    if outwards:
        yield from ((index, Push("CF", unit.seat, across=outwards)) for index, unit in enumerate(units))
    if not (given.braking_lanes or given.friction or given.temperature):
        return
    why = "braking, friction and temperature need to know which supports hold the deck along the bridge"
    fixed = sorted({number - 1 for number in context.required(_FIXED, why).value})
    if not fixed or fixed[-1] >= len(units):
        raise Missing(f"{why}, among the {len(units)} that it has", _FIXED)
    if lanes := given.braking_lanes:
        force = float(braking_force(traffic(context).vehicle.weight, lanes, multiple_presence(lanes)))
        yield from ((index, Push("BR", units[index].seat, _either_way(force))) for index in fixed)
    if given.friction:
        yield from _friction(units, fixed, given.friction)
    if given.temperature:
        yield from _restraint(context, units, fixed, inputs)


def _friction(units: list[Unit], fixed: list[int], mu: float) -> Iterator[tuple[int, Push]]:
    """A fixed line takes all the friction on one side of it, as if the other side's bearings slid freely."""
    sliding = np.array([friction_force(mu, unit.effects.permanent) for unit in units], float)
    own, sliding[fixed] = sliding.copy(), 0.0
    for index, unit in enumerate(units):
        force = sliding[index]
        if index in fixed:
            first = max((i + 1 for i in fixed if i < index), default=0)
            last = min((i for i in fixed if i > index), default=len(units))
            force = max(sliding[first:index].sum(), sliding[index:last].sum())
            # At a joint one span's end is fixed and the next one's slides.
            force = max(force, own[index] / 2) if is_jointed(unit.effects.line) else force
        yield index, Push("FR", unit.seat, _either_way(force))


def thermal_strains(context: Context) -> Envelope:
    given = context.project.loads.temperature
    assert given is not None
    concrete = all(girder.shape is Shape.NOT_STEEL for girder in context.bridge.girders)
    kind = "concrete" if concrete else "composite"
    changes = np.array(temperature.RANGES[kind, given.climate]) - given.setting_C
    return Envelope.of(
        0.0, *np.asarray(temperature.thermal_movement(temperature.EXPANSION[kind], changes, 1.0))
    )


def _restraint(
    context: Context, units: list[Unit], fixed: list[int], inputs: dict[str, Input]
) -> Iterator[tuple[int, Push]]:
    """Fixed piers under one unbroken deck bend as it lengthens about their centre of stiffness."""
    joints = [index for index, unit in enumerate(units) if is_jointed(unit.effects.line)]
    for first, last in pairwise([0, *joints, len(units)]):
        # A fixed line at a joint is taken to hold the span that starts there.
        held = [index for index in fixed if first <= index < last]
        if len(held) < 2:
            continue
        k = np.array([_sway_stiffness(context, units[index], inputs) for index in held])
        x = np.array([units[index].effects.line.station for index in held])
        if np.isinf(k).sum() > 1:
            raise OutOfRange(
                "the deck is fixed at two abutments, whose stiffness against temperature is unknown"
            )
        centre = x[k.argmax()] if np.isinf(k).any() else np.average(x, weights=k)
        forces = np.where(np.isinf(k), 0.0, k) * (x - centre)
        forces[np.isinf(k)] = -forces.sum()
        for index, force in zip(held, forces, strict=True):
            yield index, Push("TU", units[index].seat, thermal_strains(context) * force)


def _sway_stiffness(context: Context, unit: Unit, inputs: dict[str, Input]) -> float:
    """Of gross, solid columns as cantilevers, which is the most. An abutment is rigid."""
    if not unit.columns:
        return np.inf
    if any(column.substance is Substance.STEEL for column in unit.columns):
        raise OutOfRange("the temperature force between fixed piers is worked out for concrete columns only")
    f_ck = context.required("materials.pier_concrete_MPa", "the temperature force needs the piers' stiffness")
    inputs["f_ck of the piers"] = Input(f_ck, "MPa")
    sizes = [(unit.sizes(column), np.pi / 64 if _is_round(column) else 1 / 12) for column in unit.columns]
    inertia = sum(share * along**3 * across for (along, across, _), share in sizes)
    return float(3 * elastic_modulus(f_ck.value) * inertia / (unit.seat - unit.foot) ** 3)


def on_pier(context: Context, unit: Unit, number: int) -> Iterator[Push]:
    given = context.project.loads
    if given.has_wind:
        yield from (_wind_on(context, unit, component) for component in (*unit.columns, *unit.caps))
    for site in given.piers:
        if site.support == number and unit.columns:
            yield from _water(site, unit)
            yield from _collisions(site, unit)
        elif site.support == number:
            context.notes.append(
                f"Support {number} has no columns, so its entry in loads.piers acts on nothing."
            )
    for load in given.user:
        if load.support == number:
            level = unit.seat if load.height_m is None else unit.foot + 1000 * load.height_m
            forces = (Envelope.of(1000 * kN) for kN in (load.along_kN, load.across_kN, load.kN or 0.0))
            yield Push(load.load, level, *forces)


def _wind_on(context: Context, unit: Unit, component: Component) -> Push:
    (along, across, height), site = unit.sizes(component), context.project.loads.wind_site
    shape = "round" if _is_round(component) else "angular"
    pressure = wind.MEMBER_PRESSURES[shape][0]
    if site:
        z = float(wind.pier_reference_height(site.height_m))
        V_D, G = gust_response(site, z, *(np.array([max(along, across), min(along, across), height]) / 1000))
        pressure = float(wind.gust_pressure(V_D, wind.PIER_DRAG_COEFFICIENTS[shape], G))
    level = float(component.points[:, 2].min() + height / 2)
    return Push("WS", level, *(_either_way(pressure / 1000 * face * height) for face in (across, along)))


def _water(site: PierSite, unit: Unit) -> Iterator[Push]:
    if site.water_depth_m is None:
        return
    surface = unit.foot + 1000 * site.water_depth_m
    if surface > unit.seat:
        raise OutOfRange(
            f"the water at support {site.support} reaches the girders, and its force on them is unknown"
        )
    skew = np.radians(abs(unit.effects.line.skew_deg))
    for component in (*unit.columns, *unit.caps):
        (along, across, height), bottom = unit.sizes(component), float(component.points[:, 2].min())
        if (depth := min(surface - bottom, height)) <= 0:
            continue
        volume = sum(part.volume for part in component.parts) * depth / height
        lift = water.buoyancy(UNIT_WEIGHTS["sea_water" if site.sea_water else "fresh_water"], volume)
        yield Push("BP", bottom + depth / 2, down=Envelope.of(0.0, -lift))
        if V := site.velocity_m_per_s:
            C_D = water.DRAG_COEFFICIENTS[site.nose or ("round" if _is_round(component) else "square")]
            C_L = water.lateral_coefficient(site.flow_angle_deg)
            drag = float(water.stream_force(water.stream_pressure(C_D, V), along, depth))
            side = float(water.stream_force(water.lateral_stream_pressure(C_L, V), across, depth))
            forces = side + drag * np.sin(skew), drag + side * np.sin(skew)
            yield Push("WA", bottom + depth / 2, *map(_either_way, forces))


def _collisions(site: PierSite, unit: Unit) -> Iterator[Push]:
    road, track = (np.inf if d is None else 1000 * d for d in (site.road_distance_m, site.track_distance_m))
    if vehicle_collision.is_within_reach(road, track):
        force = _either_way(float(vehicle_collision.collision_force(1.0)))
        yield Push("CT", unit.foot + 1000 * site.ground_m + vehicle_collision.HEIGHT, force, force)
    if (V := site.vessel_speed_m_per_s) and site.water_depth_m:
        energy = vessel_impact.collision_energy(
            _ADDED_MASS, max(site.barge_t or 0, vessel_impact.EMPTY_HOPPER_MASS), V
        )
        barge = vessel_impact.barge_force(vessel_impact.barge_bow_damage(energy))
        P = max(float(barge), float(vessel_impact.ship_force(V, site.ship_dwt_t or 0.0)))
        # The channel runs along the support line.
        along = max(
            float(vessel_impact.force_across_channel(P)),
            P * np.sin(np.radians(abs(unit.effects.line.skew_deg))),
        )
        yield Push("CV", unit.foot + 1000 * site.water_depth_m, _either_way(along), _either_way(P))
