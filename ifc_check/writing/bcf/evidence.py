"""Whether what an earlier topic reported has been seen to be mended. Its absence is not enough."""

from collections.abc import Iterable
from enum import IntEnum

from ifc_check.result import Check, Status
from ifc_check.writing.bcf.causes import Nature, part_of
from ifc_check.writing.bcf.outline import Outline, digest
from ifc_check.writing.bcf.places import NEAR_M, Place, Survey
from ifc_check.writing.bcf.record import Record, Spot

# These say nothing of a sound component. If one breaks or is left out, a check says so.
SILENT_WHEN_SOUND = (
    "model.duplicate-solid",
    "model.property-contradiction",
    "model.project-contradiction",
    "model.unrecognised",
    "model.load-path",
    "girder.weldable-steel",
    "pier.reinforcement",
    "loads.imported-forces",
    "loads.range-of-validity",
)
_COVERED = 0.9


class Seen(IntEnum):
    """The greatest of a topic's places speaks for it."""

    PASSES = 0
    AT_FAULT = 1
    ASSUMED = 2
    """It passes only on an assumption that the finding did not need."""
    UNCHECKED = 3
    ABSENT = 4
    DOUBTFUL = 5
    """It may be another bridge."""


def is_judged(check: Check) -> bool:
    return (check.waiver.status if check.waiver else check.status) is not Status.NOT_CHECKED


def judged(survey: Survey, rules: Iterable[str]) -> int:
    return sum(is_judged(check) for rule in rules for check in survey.by_rule.get(rule, ()))


def whereabouts(spot: Spot, record: Record, outline: Outline) -> tuple[Place, Place]:
    """Where it is if it went with the supports, and if it stayed."""
    place = Place(spot.track, spot.stretch)
    return (
        place if outline.supports == record.bridge.supports else outline.moved(place, record.bridge)
    ), place


def has_lost_components(record: Record, survey: Survey) -> bool:
    """Then G2 may have become G1."""
    return any(survey.census[kind] < count for kind, count in record.census.items())


def seen_at(spot: Spot, record: Record, survey: Survey, outline: Outline) -> tuple[Seen, list[Check]]:
    places = whereabouts(spot, record, outline)
    if has_lost_components(record, survey):
        return Seen.ABSENT, []
    found = survey.checks_at(record.rule, *places)
    checks = [check for _, check in found]
    whole_run = [check for _, check in survey.checks_at(record.rule, Place(""))]
    if not all(map(is_judged, checks + whole_run)) and spot.track:
        own = _of_the_part(record, survey, checks)
        if not own or not all(map(is_judged, own + whole_run)):
            return Seen.UNCHECKED, []
    checks = _of_the_part(record, survey, checks)
    if any(check.status in (Status.FAIL, Status.WARNING) for check in checks):
        return Seen.AT_FAULT, []
    passes = [check for check in checks if check.status is Status.PASS]
    if not spot.track:
        # A rule that was left out of the whole run.
        return (
            Seen.PASSES if judged(survey, [record.rule]) and all(map(is_judged, checks)) else Seen.UNCHECKED
        ), []
    if not passes:
        if not survey.standing.at(*places):
            return Seen.ABSENT, []
        return (
            Seen.PASSES if not checks and _ran_in_silence(record.rule, spot, survey) else Seen.UNCHECKED
        ), []
    if not any(_is_covered(place, passes, survey) for place in places):
        return Seen.ABSENT, []
    anew = any(digest(key) not in record.keys for check in passes for key in check.assumptions)
    return (Seen.ASSUMED if anew else Seen.PASSES), passes


def _of_the_part(record: Record, survey: Survey, checks: list[Check]) -> list[Check]:
    """All of them where none names it: a sound stiffener reports only the limit that it is nearest to."""
    parts = [part_of(check, survey.component(check)) for check in checks]
    if record.part and record.part in parts:
        return [check for check, part in zip(checks, parts, strict=True) if part in (record.part, "")]
    return checks


def _ran_in_silence(rule: str, spot: Spot, survey: Survey) -> bool:
    if rule == "loads.imported-forces":
        return any(file.role == "forces" for file in survey.result.input_files)
    if rule == "girder.weldable-steel":
        return spot.track in survey.components and "steel" in survey.components[spot.track].properties
    if rule == "model.load-path":
        return spot.track in survey.components and survey.components[spot.track].kind == "deck"
    return rule in SILENT_WHEN_SOUND


def _is_covered(place: Place, passes: list[Check], survey: Survey) -> bool:
    """By the passes, or by measured sections that the rule had nothing to say of."""
    stretches = [survey.place(check).stretch for check in passes]
    if not place.stretch or None in stretches or place.stretch[1] - place.stretch[0] <= NEAR_M:
        return True
    segments = survey.component(passes[0]).properties.get("segments", ())
    stretches += [(segment["start_mm"] / 1000, segment["end_mm"] / 1000) for segment in segments]
    (start, end), covered, reached = place.stretch, 0.0, place.stretch[0]
    for low, high in sorted(filter(None, stretches)):
        covered += max(min(high, end) - max(low, reached), 0)
        reached = max(reached, high)
    return covered >= _COVERED * (end - start)


def seen_supplied(record: Record, survey: Survey) -> Seen:
    """A key is also no longer asked for when its rules stop earlier, at another unknown."""
    if has_lost_components(record, survey):
        return Seen.ABSENT
    rules = [rule for rule in {*survey.by_rule, *SILENT_WHEN_SOUND} if digest(rule) in record.rules]
    complete = [rule for rule in rules if all(map(is_judged, survey.by_rule.get(rule, ())))]
    count = judged(survey, rules)
    if record.nature is Nature.ASSUMED:
        supplied = count >= _COVERED * record.judged
    else:
        supplied = count > record.judged or (bool(complete) and len(complete) == len(rules))
    return Seen.PASSES if supplied else Seen.UNCHECKED
