"""Which cross members hold which flange sideways."""

from collections.abc import Iterable

from ifc_check.bridge.components import CrossBeam
from ifc_check.bridge.roles import Kind
from ifc_check.bridge.sources import Missing
from ifc_check.rules.girder_model.line import MEASURED, Line

# Shares of the girder's depth. With no stiffener, the web bends between a cross member and a flange.
_DEEP, _DEEP_ON_A_STIFFENER = 0.4, 0.2
_NEAR, _AT_THE_FLANGE = 0.3, 0.2
_ON_A_STIFFENER = 150.0
_AT_A_SUPPORT = 500.0
_KEY = "girders.supports_braced"


def _held(line: Line, top: bool, stiffened: list[float]) -> list[float]:
    if line.box:
        return [frame.station for frame in line.frames if frame.is_brace]
    outline, held, struts, trussed = line.girder.outline, [], [], False
    for member, edge in line.braces:
        station = edge["station"]
        depth = float(outline.top(station) - outline.bottom(station))
        away = edge["below_top" if top else "above_bottom"] / depth
        reach = 1 - (edge["below_top"] + edge["above_bottom"]) / depth
        on_stiffener = any(abs(station - other) <= _ON_A_STIFFENER for other in stiffened)
        is_cross = isinstance(member, CrossBeam)
        if is_cross and (
            (on_stiffener and reach >= _DEEP_ON_A_STIFFENER) or (reach >= _DEEP and away <= _NEAR)
        ):
            held.append(station)
        elif away <= _AT_THE_FLANGE and (is_cross or member.use == "lateral bracing"):
            struts.append(station)
            trussed |= member.kind is Kind.MEMBER
    # Shallow struts alone let the girders sway together.
    return held + (struts if trussed else [])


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
