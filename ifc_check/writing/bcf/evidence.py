"""Whether what an earlier topic reported has been seen to be mended. Its absence is not enough."""

from collections.abc import Iterable, Sequence
from enum import IntEnum

from ifc_check.result import Check, Status
from ifc_check.writing.bcf.causes import Nature, is_finding, is_judged, part_of, table_of
from ifc_check.writing.bcf.outline import Outline, digest
from ifc_check.writing.bcf.places import NEAR_M, Place, Survey
from ifc_check.writing.bcf.record import Record, Spot
from ifc_check.writing.stand_ins import STAND_INS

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
    "plugin.works",
)
_COVERED = 0.9


class Seen(IntEnum):
    """The greatest of a topic's places speaks for it."""

    PASSES = 0
    AT_FAULT = 1
    ASSUMED = 2
    """It passes only on an assumption that the finding's run did not make."""
    UNCHECKED = 3
    ABSENT = 4
    DOUBTFUL = 5
    """It may be another bridge."""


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
    if has_lost_components(record, survey):
        return Seen.ABSENT, []
    places: tuple[Place, ...] = whereabouts(spot, record, outline)
    if not survey.standing.at(*places) and _is_spaced_anew(spot, record, survey):
        places = (Place(spot.track),)
    checks = _answers(record, survey, places)
    if not all(map(is_judged, checks)):
        return Seen.UNCHECKED, []
    if any(map(is_finding, checks)):
        return Seen.AT_FAULT, []
    passes = [check for check in checks if check.status is Status.PASS]
    if not passes:
        if not survey.standing.at(*places):
            return Seen.PASSES if _is_seated(record.rule, survey) else Seen.ABSENT, []
        return (
            Seen.PASSES if not checks and _ran_in_silence(record.rule, spot, survey) else Seen.UNCHECKED
        ), []
    if not any(_is_covered(place, passes, survey) for place in places):
        return Seen.ABSENT, []
    assumed = {key for check in passes for key in check.assumptions}
    anew = any({digest(key), digest(table_of(key))}.isdisjoint(record.keys) for key in assumed)
    return (Seen.ASSUMED if anew else Seen.PASSES), passes


def _is_spaced_anew(spot: Spot, record: Record, survey: Survey) -> bool:
    """Whether there are as many of its kind as before, so that all those of its line answer for it."""
    line = survey.standing.at(Place(spot.track))
    is_all_known = "model.unrecognised" not in survey.by_rule
    return bool(line) and is_all_known and survey.census[line[0][1].kind] >= record.judged


def _is_seated(rule: str, survey: Survey) -> bool:
    """A bearing that carried no girder takes its girder's id once it does."""
    checks = [*survey.by_rule.get(rule, ()), *survey.by_rule.get("model.load-path", ())]
    is_sound = all(check.status is Status.PASS for check in checks)
    return rule == "model.floating-bearing" and rule in survey.by_rule and is_sound


def _answers(record: Record, survey: Survey, places: Sequence[Place]) -> list[Check]:
    """The rule's own checks, and where it no longer applies those of the rules that take over."""

    def of(rule: str, *where: Place) -> list[Check]:
        return [check for _, check in survey.checks_at(rule, *where)]

    checks = _of_the_part(record, survey, of(record.rule, *places)) + of(record.rule, Place(""))
    if all(check.status is Status.NOT_APPLICABLE for check in checks):
        checks += [check for rule in STAND_INS.get(record.rule, ()) for check in of(rule, *places)]
    return checks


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
    if record.nature is Nature.WAIVED:
        return Seen.PASSES
    rules = [
        rule for rule in {*survey.by_rule, *SILENT_WHEN_SOUND, *STAND_INS} if digest(rule) in record.rules
    ]
    count = judged(survey, rules)
    enough = count >= _COVERED * record.judged if record.nature is Nature.ASSUMED else count > record.judged
    is_complete = bool(rules) and all(_is_complete(rule, survey) for rule in rules)
    return Seen.PASSES if enough or is_complete else Seen.UNCHECKED


def _is_complete(rule: str, survey: Survey) -> bool:
    answering = [rule] if rule in survey.by_rule else STAND_INS.get(rule, ())
    checks = [check for own in answering for check in survey.by_rule.get(own, ())]
    return all(map(is_judged, checks)) if checks else rule in SILENT_WHEN_SOUND
