"""Which cross members hold which flange sideways."""

from collections.abc import Iterable

import numpy as np

from ifc_check.bridge.components import Component, CrossBeam
from ifc_check.bridge.sources import Missing
from ifc_check.bridge.topology import Relation
from ifc_check.rules.girder_model.line import MEASURED, Line

# Shares of the girder's depth. With no stiffener, the web bends between a cross member and a flange.
_DEEP, _DEEP_ON_A_STIFFENER = 0.4, 0.2
_NEAR, _AT_THE_FLANGE = 0.3, 0.2
_ON_A_STIFFENER = 150.0
_AT_A_SUPPORT = 500.0
_ONE_JOINT = 600.0
# Each half of a diamond frame rises through half its depth.
_DIAGONAL_RISE = 0.4
_LONGER_THAN_A_GUSSET = 600.0
_LATERAL = "lateral bracing"
_KEY = "girders.supports_braced"


def _is_rigid(member: CrossBeam) -> bool:
    """A frame's chords need a diagonal between them. Connection plates are short in plan."""
    sizes = (np.ptp(part.vertices, axis=0) for part in member.parts)
    return member.use != "cross frame" or any(
        rise > _DIAGONAL_RISE * member.depth and np.hypot(east, north) > _LONGER_THAN_A_GUSSET
        for east, north, rise in sizes
    )


def _meets_a_truss(line: Line, strut: Component, side: str) -> bool:
    """Whether lateral bracing joins either end of it, at that flange. Struts alone sway together."""
    topology = line.context.bridge.topology
    for girder in topology.targets(strut, Relation.BRACES):
        joints = topology.into(girder, Relation.BRACES, Component)
        own = next(edge for member, edge in joints if member is strut)
        if any(
            member.use == _LATERAL
            and abs(edge["station"] - own["station"]) <= _ONE_JOINT
            and abs(edge[side] - own[side]) <= _ONE_JOINT
            for member, edge in joints
        ):
            return True
    return False


def _held(line: Line, top: bool, stiffened: list[float]) -> list[float]:
    if line.box:
        return [frame.station for frame in line.frames if frame.is_brace]
    outline, held, side = line.girder.outline, [], "below_top" if top else "above_bottom"
    for member, edge in line.braces:
        station = edge["station"]
        depth = float(outline.top(station) - outline.bottom(station))
        away = edge[side] / depth
        reach = 1 - (edge["below_top"] + edge["above_bottom"]) / depth
        on_stiffener = any(abs(station - other) <= _ON_A_STIFFENER for other in stiffened)
        if not isinstance(member, CrossBeam):
            holds = member.use == _LATERAL and away <= _AT_THE_FLANGE
        elif len(line.context.bridge.topology.targets(member, Relation.BRACES)) < 2:
            holds = False
        else:
            is_deep = (on_stiffener and reach >= _DEEP_ON_A_STIFFENER) or (reach >= _DEEP and away <= _NEAR)
            holds = (is_deep and _is_rigid(member)) or (
                away <= _AT_THE_FLANGE and _meets_a_truss(line, member, side)
            )
        if holds:
            held.append(station)
    return held


def _merged(places: Iterable[float], kept: list[float], line: Line) -> list[float]:
    for place in places:
        if line.x[0] < place < line.x[-1] and all(abs(place - other) > _AT_A_SUPPORT for other in kept):
            kept.append(line.snapped(place))
    return sorted(kept)


def brace_points(line: Line, stiffened: list[float]) -> tuple[list[float], list[float]]:
    """Of the top flange and of the bottom one. `stiffened` are the stations of full-height stiffeners."""
    top, bottom = _held(line, True, stiffened), _held(line, False, stiffened)
    line.sources["bracing.length"] = MEASURED
    if bare := [s for s in line.supports if all(abs(s - place) > _AT_A_SUPPORT for place in top)]:
        why = "A support with no cross member that reaches the top flange is taken to hold it."
        if not line.setting(_KEY, True, why, "", "bracing.length"):
            raise Missing(
                f"nothing keeps the girder upright at {bare[0] / 1000:.2f} m, as 4.3.3.1.8 needs", _KEY
            )
    return _merged(top, list(line.supports), line), _merged(bottom, list(line.supports), line)
