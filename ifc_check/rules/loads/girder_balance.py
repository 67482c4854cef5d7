"""Whether an exterior girder is at least as strong as an interior one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ifc_check.analysis.girder_section import GirderSection, SteelPlate, steel_alone
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.sections import Plate, PlateRole
from ifc_check.bridge.sources import Missing, Sourced
from ifc_check.result import Status
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Input, Place, judge, not_applicable, not_checked
from ifc_check.rules.rule import Rule
from ifc_check.rules.steel import yield_strength
from ifc_check.standards.kds_24_10_11 import STANDARD
from ifc_check.standards.kds_24_10_11.distribution import exterior_not_weaker

EXTERIOR = Rule(
    "girder.exterior-not-weaker",
    "Exterior girder against the interior ones",
    STANDARD,
    "4.6.3.1(16)",
    "Unless widening is ruled out (2.5.2.7), an exterior girder resists no less than an interior one. "
    "They are compared on each support line and half way between, by the steel section's yield moment at "
    "each flange and its web's yield force.",
    "Steel I-girders. The deck's share and buckling are not compared.",
    (exterior_not_weaker,),
    remedy="Give the exterior girder at least the section and grade of the interior ones, unless widening is "
    "ruled out.",
)
_KEY = "analysis.widening_excluded"
# Measured plates, and stations on a taper, differ by this much between like girders.
_DIGITS = 2


@checker(Girder, EXTERIOR, only_faults=True)
def exterior_girder(girder: Girder, context: Context) -> Findings:
    girders, excluded = context.bridge.girders, context.project.analysis.widening_excluded
    if girder in girders[1:-1] or len(girders) < 3 or any(g.shape is not Shape.I for g in girders):
        return
    if excluded:
        yield EXTERIOR, not_applicable("the project file rules out widening")
        return
    own = list(_resistances(girder, context))
    ratios = [
        (round(theirs / ours, _DIGITS), station, measure, other.id)
        for other in girders[1:-1]
        for (station, measure, ours), (_, _, theirs) in zip(own, _resistances(other, context), strict=True)
    ]
    if not ratios:
        raise Missing("the girders have no supports to compare them at", "supports.stations_m")
    ratio, station, measure, other = max(ratios, key=lambda found: found[0])
    place = Place(measure, station)
    finding: Finding = judge(
        lambda: exterior_not_weaker(ratio), place, {"interior": Input(Sourced(other, girder.evidence.origin))}
    )
    if finding.status is Status.FAIL and excluded is None:
        reason = (
            f"{other} has {ratio:g} times its {measure}, which is allowed only if the deck is never widened"
        )
        finding = not_checked(reason, place, (_KEY,))
    elif finding.status is Status.PASS:
        # Like girders give 1, which is no measure of the strength in hand and must not govern.
        finding = replace(finding, demand=None, capacity=None, utilisation=None)
    yield EXTERIOR, finding


def _resistances(girder: Girder, context: Context) -> Iterator[tuple[float, str, float]]:
    if not girder.segments:
        raise Missing(f"the section of {girder.id} could not be measured")
    held = [line.crossing(girder) for line in context.bridge.support_lines]
    for station in sorted([*held, *((a + b) / 2 for a, b in pairwise(held))]):
        segment = min(girder.segments, key=lambda s: max(s.start - station, station - s.end))
        station = min(max(station, segment.start), segment.end)
        plates, materials = segment.section_at(station), context.project.materials
        F_y = {
            role: yield_strength(plate.grade, segment.thickest(role), materials).value
            for role, plate in segment.plates.items()
        }
        web, top, bottom, top_cover, bottom_cover = (
            SteelPlate(**vars(plate or Plate(0.0, 0.0)))
            for plate in (
                plates.web,
                plates.top_flange,
                plates.bottom_flange,
                plates.top_cover,
                plates.bottom_cover,
            )
        )
        section = GirderSection(web, top, bottom, top_cover=top_cover, bottom_cover=bottom_cover)
        for role, height in ((PlateRole.TOP_FLANGE, section.depth), (PlateRole.BOTTOM_FLANGE, 0.0)):
            yield (
                station,
                f"yield moment at the {role}",
                F_y[role] * abs(float(steel_alone(section).modulus(height))),
            )
        yield station, "yield force of the web", F_y[PlateRole.WEB] * plates.web.area
