"""The proportion and hybrid limits along a recognised girder."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ifc_check.bridge.box import BoxPlates, BoxSegment
from ifc_check.bridge.components import Stiffener
from ifc_check.bridge.girder import Girder, Shape
from ifc_check.bridge.sections import ISection, PlateRole, Segment
from ifc_check.bridge.sources import Missing, Origin
from ifc_check.bridge.topology import Relation
from ifc_check.result import Status
from ifc_check.rules import proportions
from ifc_check.rules.context import Context, Findings, checker
from ifc_check.rules.finding import Finding, Place, could_not_check, not_applicable, not_checked
from ifc_check.rules.rule import Rule
from ifc_check.rules.steel import yield_strength
from ifc_check.standards import kds_14_31_05

PROPORTIONS = (
    proportions.WEB_SLENDERNESS,
    proportions.FLANGE_SLENDERNESS,
    proportions.FLANGE_WIDTH,
    proportions.FLANGE_THICKNESS,
    proportions.FLANGE_BALANCE,
)
HYBRID = (proportions.HYBRID_WEB, proportions.HYBRID_WEB_CEILING)
WELDABLE = Rule(
    "girder.weldable-steel",
    "Steel for a welded girder",
    kds_14_31_05.STANDARD,
    "Table 3.1-1",
    "The SS grades are for members that are not welded. The model does not show welds, so this is a warning.",
    remedy="Use a grade for welded structures, such as SM or HSB, or confirm that the plates are not welded.",
)
# A longitudinal stiffener stops this short of a splice, a transverse stiffener or the girder's end.
_CUT_BACK = 150.0


def segment_place(
    segment: Segment | BoxSegment, subject: str, station: float, stretch: tuple[float, float]
) -> Place:
    """With the elements of the plate that `subject` names, or of both flanges."""
    roles = [role for role in PlateRole if role == subject] or list(proportions.FLANGES)
    guids = tuple(dict.fromkeys(guid for role in roles for guid in segment.plates[role].guids))
    return Place(subject, station, stretch, guids)


def not_an_i(girder: Girder, rules: Sequence[Rule]) -> Findings:
    """Why the rules for I-sections say nothing of this girder, or of some stretches of it."""
    for rule in rules:
        if girder.shape is Shape.NOT_STEEL:
            yield rule, not_applicable("the girder is not of steel")
        elif girder.shape is Shape.BOX:
            yield rule, not_applicable("a box girder has limits of its own (4.3.3.2)")
            continue
        elif girder.shape is Shape.TROUGH:
            yield (
                rule,
                not_checked("a trough is outside 4.3.3, which covers I-girders and boxes under a deck"),
            )
        for stretch in girder.unmeasured:
            place = Place(station=stretch.start, stretch=(stretch.start, stretch.end))
            yield rule, not_checked(f"the section could not be measured: {stretch.reason}", place)


@checker(Girder, *PROPORTIONS)
def section_proportions(girder: Girder, context: Context) -> Findings:
    yield from not_an_i(girder, PROPORTIONS)
    stiffeners = context.bridge.topology.into(girder, Relation.STIFFENS, Stiffener)
    stiffened = [(s.start, s.end) for s, _ in stiffeners if s.is_longitudinal]
    for segment in girder.segments:
        governing: dict[tuple[str, str, str | None, float], tuple[Rule, Finding]] = {}
        for start, end, is_stiffened in _stretches(segment, stiffened):
            # Each limit is monotonic along a linear taper, so one of the ends governs.
            for station in (start, end) if segment.is_tapered else (start,):
                section = segment.section_at(station)
                for rule, finding in proportions.proportion_findings(section, is_stiffened, Origin.GEOMETRY):
                    stretch = (
                        (start, end) if rule is proportions.WEB_SLENDERNESS else (segment.start, segment.end)
                    )
                    place = segment_place(segment, finding.place.subject, station, stretch)
                    key = rule.id, place.subject, finding.equation, stretch[0]
                    if key not in governing or _is_worse(finding, governing[key][1]):
                        reason = finding.reason + _remedy(section, is_stiffened, rule, finding)
                        governing[key] = rule, replace(finding, place=place, reason=reason)
        yield from governing.values()


def _remedy(section: ISection, is_stiffened: bool, rule: Rule, finding: Finding) -> str:
    """The least growth of the plate, or of the narrower flange, with which the rule passes."""
    if finding.status is not Status.FAIL:
        return ""
    narrower = min(proportions.FLANGES, key=lambda role: section.plate(role).width)
    role = next((role for role in PlateRole if role == finding.place.subject), narrower)
    by_width = rule in (proportions.FLANGE_WIDTH, proportions.FLANGE_BALANCE)
    name, step, wide = ("width", 10, " wide") if by_width else ("thickness", 2, "")
    size = getattr(section.plate(role), name)
    for offered in range(step * (int(size // step) + 1), int(4 * size), step):
        plate: dict[str, Any] = {role.name.lower(): replace(section.plate(role), **{name: offered})}
        again = proportions.proportion_findings(replace(section, **plate), is_stiffened, Origin.GEOMETRY)
        if all(
            f.status is Status.PASS
            for r, f in again
            if r is rule and f.place.subject == finding.place.subject
        ):
            return f"; {role} {size:g} to {offered} mm{wide} passes"
    return ""


def _is_worse(finding: Finding, other: Finding) -> bool:
    return finding.utilisation is None or finding.utilisation > (other.utilisation or float("inf"))


def _stretches(segment: Segment, stiffened: list[tuple[float, float]]) -> Iterator[tuple[float, float, bool]]:
    """The segment, divided where a longitudinal stiffener starts or stops."""

    def is_stiffened(start: float, end: float) -> bool:
        return any(first <= (start + end) / 2 <= last for first, last in stiffened)

    ends = sorted(
        {s for run in stiffened for s in run if segment.start + _CUT_BACK < s < segment.end - _CUT_BACK}
    )
    parts = list(pairwise([segment.start, *ends, segment.end]))
    start = segment.start
    for this, following in pairwise([*parts, None]):
        assert this is not None
        if following is None or is_stiffened(*this) != is_stiffened(*following):
            yield start, this[1], is_stiffened(*this)
            start = this[1]


@checker(Girder, *HYBRID)
def hybrid_limits(girder: Girder, context: Context) -> Findings:
    boxes = [segment for box in girder.details_of(BoxPlates) for segment in box.segments]
    yield from () if boxes else not_an_i(girder, HYBRID)
    segments: Sequence[Segment | BoxSegment] = boxes or girder.segments
    for segment in segments:
        place = segment_place(segment, PlateRole.WEB, segment.start, (segment.start, segment.end))
        try:
            strengths = {
                role: yield_strength(plate.grade, segment.thickest(role), context.project.materials)
                for role, plate in segment.plates.items()
            }
        except Missing as missing:
            yield from ((rule, could_not_check(missing, place)) for rule in HYBRID)
            continue
        yield from ((rule, replace(f, place=place)) for rule, f in proportions.hybrid_findings(strengths))


@checker(Girder, WELDABLE, only_faults=True)
def weldable_steel(girder: Girder, context: Context) -> Findings:
    built_up = [segment for segment in girder.segments if not segment.start_section.rolled]
    plates = [plate for segment in built_up for plate in segment.plates.values()]
    for grade in sorted({plate.grade.value for plate in plates if plate.grade}):
        if grade.startswith("SS"):
            guids = tuple(guid for p in plates if p.grade and p.grade.value == grade for guid in p.guids)
            reason = f"{grade} is for members that are not welded, and this girder is built up of plates"
            yield WELDABLE, Finding(Status.WARNING, reason, Place(guids=tuple(dict.fromkeys(guids))))


CHECKERS = (section_proportions, hybrid_limits, weldable_steel)
