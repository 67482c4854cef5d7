"""The least thickness of steel."""

from functools import partial

from ifc_check.bridge.components import Component, Part
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.roles import Kind, Substance
from ifc_check.bridge.sections import PlateRole
from ifc_check.bridge.sources import measured
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Input, Place, judge, not_checked
from ifc_check.rules.girder_sections import segment_place
from ifc_check.rules.rule import Rule
from ifc_check.standards.kds_24_14_31 import STANDARD, least_rolled_web_thickness, least_thickness

LEAST_THICKNESS = Rule(
    "steel.minimum-thickness",
    "Minimum plate thickness",
    STANDARD,
    "4.3.3",
    "The thinnest wall of each girder segment, stiffener, brace and steel pier. A web counts as rolled only "
    "where the model shows its root fillets.",
    "Railings, fasteners, and the splice plates and fillers of an I-girder are not covered.",
    (least_thickness, least_rolled_web_thickness),
    remedy="Use a thicker plate, or a section with a thicker wall.",
)
_STRUCTURAL = (Kind.GIRDER, Kind.STIFFENER, Kind.CROSS_BEAM, Kind.MEMBER, Kind.PIER_COLUMN, Kind.PIER_CAP)
_LARGEST_FASTENER = 120.0


def _judged(thickness: float, is_rolled_web: bool, place: Place) -> Finding:
    limit = least_rolled_web_thickness if is_rolled_web else least_thickness
    return judge(partial(limit, thickness), place, {limit.inputs[0]: Input(measured(thickness), "mm")})


def _utilisation(finding: Finding) -> float:
    return float("inf") if finding.utilisation is None else finding.utilisation


@checker(Component, LEAST_THICKNESS, kinds=_STRUCTURAL, only_faults=True)
def minimum_thickness(component: Component, context: Context) -> Findings:
    if isinstance(component, Girder) and component.shape is Shape.I:
        for segment in component.segments:
            sections, stretch = (segment.start_section, segment.end_section), (segment.start, segment.end)
            findings = [
                _judged(
                    min(section.plate(role).thickness for section in sections),
                    role is PlateRole.WEB and segment.start_section.rolled,
                    segment_place(segment, role, segment.start, stretch),
                )
                for role in PlateRole
            ]
            for cover in filter(None, (segment.start_section.top_cover, segment.start_section.bottom_cover)):
                findings.append(_judged(cover.thickness, False, Place("cover plate", segment.start, stretch)))
            yield LEAST_THICKNESS, max(findings, key=_utilisation)
    elif plates := [part for part in component.parts if _is_plate(part)]:
        yield LEAST_THICKNESS, _thinnest(plates, getattr(component, "station", None))


def _is_plate(part: Part) -> bool:
    size = (part.vertices.max(axis=0) - part.vertices.min(axis=0)).max()
    return part.substance is Substance.STEEL and size > _LARGEST_FASTENER


def _thinnest(plates: list[Part], station: float | None) -> Finding:
    if any(plate.wall is None for plate in plates):
        return not_checked("a solid is an open surface, and has no thickness to measure")
    worst = min(plates, key=lambda plate: (plate.wall or 0.0) / (7 if plate.wall_is_rolled_web else 8))
    guids = tuple(dict.fromkeys(plate.element.guid for plate in plates if plate.wall == worst.wall))
    return _judged(worst.wall or 0.0, worst.wall_is_rolled_web, Place(station=station, guids=guids))


CHECKERS = (minimum_thickness,)
