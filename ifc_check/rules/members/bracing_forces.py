"""Forces in cross beams, frames and lateral bracing: the grillage's, and wind (KDS 24 10 11, 4.6.8.1)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import sqrt

import numpy as np

from ifc_check.bridge.axis import Floats, left_of
from ifc_check.bridge.bridge import SupportLine
from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.girder import Girder
from ifc_check.bridge.sources import Missing
from ifc_check.bridge.steel_member import MemberRole, SteelMember
from ifc_check.bridge.topology import Relation
from ifc_check.rules.context import Context
from ifc_check.rules.finding import Input
from ifc_check.rules.loads.effects import Cases, CrossEffects, Wind
from ifc_check.rules.loads.forces import bridge_forces
from ifc_check.rules.loads.site_effects import centrifugal, tributary_lengths, wind_load
from ifc_check.rules.members.loading import (
    GIVEN_FORCES,
    Loading,
    either_way,
    enveloped,
    factored,
    scaled,
    summed,
)
from ifc_check.rules.seismic.given import as_input, guided_girders
from ifc_check.standards.kds_24_12_21.dead_loads import UNIT_WEIGHTS

# A frame this near a bearing takes the deck's lateral load down to it.
_AT_A_SUPPORT = 1500.0


def bracing_wind(context: Context) -> Wind:
    """Bracing must carry wind (4.3.3.4.1), so an ordinary bridge's acts if the project names none."""
    loads = context.project.loads.model_copy(update={"wind": True})
    wind = wind_load(replace(context, project=context.project.model_copy(update={"loads": loads})))
    assert wind is not None
    return wind


def cross_loadings(
    beam: CrossBeam, members: Sequence[SteelMember], context: Context
) -> dict[SteelMember, Loading]:
    forces = context.derived(bridge_forces)
    if not (bays := forces.cross_beams.get(beam)):
        if forces.method == "formula":
            raise Missing(
                "the distribution formulas give no forces in it", "analysis.distribution", GIVEN_FORCES
            )
        raise Missing("it has no forces, since it does not join two girders", GIVEN_FORCES)
    found: dict[SteelMember, list[Loading]] = {}
    inputs: dict[str, Input] = {}
    for bay in bays:
        lateral = _lateral_loads(beam, bay, context)
        push, inputs = lateral.push, {**inputs, **lateral.inputs}
        moment = summed(bay.moment, scaled(lateral.racking, 1 / 2))
        shear = summed(bay.shear, scaled(lateral.racking, 1 / bay.length))
        if [member.role for member in members] == [MemberRole.BEAM]:
            own = {"DC": either_way(UNIT_WEIGHTS["steel"] * sum(p.volume for p in beam.parts) / len(bays))}
            arm = lateral.unheld_arm(float(members[0].start[2] + members[0].end[2]) / 2)
            moment = summed(moment, scaled(own, bay.length / 8), scaled(push, arm))
            shear = summed(shear, scaled(own, 1 / 2), scaled(push, arm / bay.length))
            found.setdefault(members[0], []).extend(factored(forces, push, moment=moment, shear=shear))
            continue
        # Members of one slope have the same forces.
        by_share: dict[tuple[float, float], list[Loading]] = {}
        for member, (of_moment, of_shear) in _truss(members, bay).items():
            if (of_moment, of_shear) not in by_share:
                axial = _truss_force(moment, of_moment, shear, of_shear, push)
                by_share[of_moment, of_shear] = [_reversible(loading) for loading in factored(forces, axial)]
            found.setdefault(member, []).extend(by_share[of_moment, of_shear])
    return {member: _with_wind(enveloped(loadings), context, inputs) for member, loadings in found.items()}


def _truss_force(moment: Cases, of_moment: float, shear: Cases, of_shear: float, push: Cases) -> Cases:
    if not of_shear:
        return summed(scaled(moment, of_moment), push)
    # The shear adds to the moment in one diagonal of an X, and takes from it in the other.
    both = {load: effect * (of_shear * np.array([[1.0], [-1.0]])) for load, effect in shear.items()}
    return summed(scaled(moment, of_moment), both) if of_moment else scaled(shear, of_shear)


def _reversible(loading: Loading) -> Loading:
    size = max(loading.compression, loading.tension)
    return replace(loading, compression=size, tension=size)


def _with_wind(loading: Loading, context: Context, inputs: Mapping[str, Input]) -> Loading:
    pressure = Input(context.derived(bracing_wind).pressure, "MPa")
    return replace(loading, inputs={**loading.inputs, "wind pressure": pressure, **inputs})


@dataclass(frozen=True)
class _Lateral:
    """What the horizontal loads do to one bay."""

    push: Cases
    """Along the bay, at the level of the bottom flanges."""
    racking: Cases
    """The couple between the deck and the bottom flanges."""
    soffit: float
    depth: float
    """Of the girder."""
    at_support: bool = False
    inputs: Mapping[str, Input] = field(default_factory=dict)

    def unheld_arm(self, level: float) -> float:
        """Of the push about a cross beam at that level. Between supports the couple holds half the depth."""
        return max(level - self.soffit - self.depth / 2, 0.0) + self.at_support * self.depth / 2


def _lateral_loads(beam: CrossBeam, bay: CrossEffects, context: Context) -> _Lateral:
    bridge, wind, girder = context.bridge, context.derived(bracing_wind), bay.girders[0]
    braces = bridge.topology.into(girder, Relation.BRACES, CrossBeam)
    station = next(place["station"] for brace, place in braces if brace is beam)
    soffit = float(girder.outline.bottom(station))
    depth = float(girder.outline.top(station)) - soffit
    across = abs(float(bay.girders[1].axis.locate(girder.axis.point(station))[1]))
    skewed = max(bay.length / across, 1.0)
    for line, length in zip(bridge.support_lines, context.derived(tributary_lengths), strict=True):
        if any(abs(support.station - station) < _AT_A_SUPPORT for support in line.supports.get(girder, [])):
            total = {"WS": either_way(wind.per_length * length), "WL": either_way(wind.on_traffic * length)}
            if outwards := context.derived(centrifugal):
                total["CF"] = either_way(float(outwards.magnitude))
            guided = guided_girders(context)
            holding = sum(bridge.girders[number - 1] in line.supports for number in {*guided.value}) or 1
            bays = _braced_bays(line, context)
            # Each bay brings down its share, and the bay beside a holding bearing passes on the others'.
            passed_on = max(1 / holding - 1 / bays, 1 / (bays + 1))
            push, racking = scaled(total, skewed * passed_on), scaled(total, skewed * depth / bays)
            return _Lateral(push, racking, soffit, depth, True, {guided.key: as_input(guided)})
    others = [place["station"] for _, place in braces] + [s.station for s in bridge.supports(girder)]
    before = max((other for other in others if other < station - _AT_A_SUPPORT), default=station)
    after = min((other for other in others if other > station + _AT_A_SUPPORT), default=station)
    push = {"WS": either_way(skewed * wind.pressure.value * depth / 2 * (after - before) / 2)}
    return _Lateral(push, scaled(push, depth), soffit, depth)


def _braced_bays(line: SupportLine, context: Context) -> int:
    """A bay with no frame at the support brings nothing down to it."""
    topology, forces = context.bridge.topology, context.derived(bridge_forces)
    braced = {
        bay.girders
        for girder, supports in line.supports.items()
        for beam, place in topology.into(girder, Relation.BRACES, CrossBeam)
        if any(abs(support.station - place["station"]) < _AT_A_SUPPORT for support in supports)
        for bay in forces.cross_beams.get(beam, ())
    }
    return max(len(braced), 1)


def _truss(members: Sequence[SteelMember], bay: CrossEffects) -> dict[SteelMember, tuple[float, float]]:
    """Each member's axial force from a unit moment and a unit shear in the bay."""

    def position(point: Floats) -> float:
        right, left = (float(girder.axis.locate(point)[1]) for girder in bay.girders)
        return right / (right - left)

    reach = {member: sorted((position(member.start), position(member.end))) for member in members}
    inside = [m for m in members if reach[m][1] > 0.1 and reach[m][0] < 0.9]

    def crossing(role: MemberRole, at: float) -> list[SteelMember]:
        return [m for m in inside if m.role is role and reach[m][0] < at < reach[m][1]]

    chords, diagonals = (
        min(len(crossing(role, at)) for at in (0.2, 0.4, 0.6, 0.8))
        for role in (MemberRole.CHORD, MemberRole.DIAGONAL)
    )
    if not (chords and diagonals):
        raise Missing("its members make no truss, so the forces in them are not known", GIVEN_FORCES)
    levels = [(m.start + m.end)[2] / 2 for m in inside if m.role is MemberRole.CHORD]
    rise = min(abs(m.end - m.start)[2] for m in inside if m.role is MemberRole.DIAGONAL)
    has_two_chords = np.ptp(levels) > rise / 2
    # With one chord, the girders' other flanges meet the ends of the diagonals.
    arm = round(float(np.ptp(levels) if has_two_chords else rise))
    # An X with one chord turns about its crossing, so its diagonals carry moment and its chord twice as much.
    is_open_x = diagonals > 1 and not has_two_chords
    shares = {MemberRole.CHORD: ((1 + is_open_x) / arm, 0.0), MemberRole.POST: (0.0, 1.0)}

    def diagonal(sine: float) -> tuple[float, float]:
        return is_open_x / (arm * sqrt(1 - sine**2)), 1 / (diagonals * sine)

    return {m: shares.get(m.role) or diagonal(round(abs(float(m.direction[2])), 4)) for m in inside}


def lateral_loading(brace: Component, member: SteelMember, context: Context) -> Loading:
    """One diagonal takes all the panel's shear from the wind on the lower half of the girder."""
    forces, bridge = context.derived(bridge_forces), context.bridge
    girder = next((g for g in bridge.topology.targets(brace, Relation.BRACES) if isinstance(g, Girder)), None)
    spans = list(pairwise(s.station for s in bridge.supports(girder))) if girder else []
    if girder is None or not spans:
        raise Missing("it has no forces, since it does not reach a supported girder", GIVEN_FORCES)
    ends = girder.axis.locate(np.array([member.start, member.end]))[0]
    station = float(ends.mean())
    start, end = min(spans, key=lambda span: max(span[0] - station, station - span[1]))
    # Continuity adds up to an eighth of the span's load to the shear.
    loaded = float(np.abs(ends - (start + end) / 2).max()) + (end - start) / 8 * (len(spans) > 1)
    sine = abs(float(member.direction[:2] @ left_of(girder.axis.direction(station))))
    force = context.derived(bracing_wind).pressure.value * girder.outline.depth / 2 * loaded / max(sine, 0.1)
    return _with_wind(enveloped(list(factored(forces, {"WS": either_way(force)}))), context, {})
