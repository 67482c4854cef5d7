"""The checks of a result, gathered by what would have to be changed or supplied."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from ifc_check.result import Check, ComponentRecord, Status
from ifc_check.writing.bcf.outline import Outline, digest
from ifc_check.writing.bcf.places import Survey, in_order

_PLATES = ("web", "top flange", "bottom flange")
_SIZES = (
    *("section", "width_mm", "depth_mm", "thickness_mm", "diameter_mm", "void_diameter_mm"),
    *("main_bars", "main_bar_diameter_mm", "hoop_diameter_mm", "hoop_spacing_mm"),
    *("column_radius_mm", "flange_thickness_mm", "diaphragm_thickness_mm"),
)
# What is wrong there is the modelling or the layout, whatever the size of the part.
_OF_ANY_SIZE = ("model.", "loads.", "bearing.")


class Nature(StrEnum):
    """The topic's type, the most urgent first."""

    ERROR = "Error"
    WARNING = "Warning"
    MISSING = "Missing information"
    UNCHECKED = "Not checked"
    ASSUMED = "Assumption"
    WAIVED = "Waived"


@dataclass
class Cause:
    nature: Nature
    checks: list[Check]
    """Along the bridge. For an assumption, those that lean on it."""
    slot: str = ""
    """What its identifier follows from, besides the bridge."""
    rule: str = ""
    """Only for a finding, which is followed by its places."""
    part: str = ""
    size: str = ""
    keys: list[str] = field(default_factory=list)
    """Of the project file; or for what no key would settle, the reason; or the rules that are waived."""

    @property
    def worst(self) -> Check:
        """The first of those that are equal but for round-off."""
        return max(self.checks, key=lambda check: round(check.utilisation or 0, 4))


def causes(survey: Survey, outline: Outline) -> list[Cause]:
    found = [*_findings(survey, outline), *_gaps(survey), *_waived_gaps(survey), *_assumed(survey)]
    taken: Counter[str] = Counter()
    # Of sizes that start at one place, the commonest keeps the plain slot.
    for cause in sorted(found, key=lambda cause: (cause.nature is Nature.WAIVED, -len(cause.checks))):
        taken[cause.slot] += 1
        if taken[cause.slot] > 1:
            cause.slot += f" {taken[cause.slot]}"
    return sorted(found, key=_urgency)


def _urgency(cause: Cause) -> tuple[int, bool, float]:
    """A failure with no number, such as a missing load path, is the most urgent."""
    utilisation = cause.worst.utilisation if cause.rule else None
    return list(Nature).index(cause.nature), utilisation is not None, -round(utilisation or 0, 4)


def _along(check: Check) -> tuple[Any, ...]:
    where = in_order(check.component), check.stretch_m or (), check.station_m or 0.0
    return *where, check.rule, check.subject, check.equation or "", check.reason


def part_of(check: Check, component: ComponentRecord) -> str:
    """The subject, where that names a part and not the load case that happens to govern."""
    role = check.subject.partition(",")[0]
    if _member(component, role):
        return role
    return check.subject if check.stretch_m and not check.rule.startswith(_OF_ANY_SIZE) else ""


def _member(component: ComponentRecord, role: str) -> dict[str, Any] | None:
    members = component.properties.get("members", ())
    return next((member for member in members if str(member.get("role")).replace("_", " ") == role), None)


def _size(check: Check, component: ComponentRecord, part: str) -> str:
    sizes: dict[str, Any] = {}
    if check.rule.startswith(_OF_ANY_SIZE):
        return ""
    if segments := component.properties.get("segments"):
        plates = _PLATES if part in ("section", "flanges") else [plate for plate in _PLATES if plate in part]
        middle = 500 * sum(check.stretch_m or (0,))
        segment = next((own for own in segments if middle <= own["end_mm"]), segments[-1])
        sizes = {k: v for k, v in segment.items() if k.replace("_", " ").startswith(tuple(plates))}
    elif member := _member(component, part):
        sizes = {name: value for name, value in member.items() if name != "length_mm"}
    else:
        sizes = {name: component.properties[name] for name in _SIZES if name in component.properties}
    rounded = [(k, round(v + 0.1) if isinstance(v, int | float) else v) for k, v in sorted(sizes.items())]
    return digest(rounded) if sizes else ""


def is_judged(check: Check) -> bool:
    return (check.waiver.status if check.waiver else check.status) is not Status.NOT_CHECKED


def is_finding(check: Check) -> bool:
    return check.status in (Status.FAIL, Status.WARNING) and is_judged(check)


def _findings(survey: Survey, outline: Outline) -> Iterator[Cause]:
    for rule, checks in sorted(survey.by_rule.items()):
        if not any(map(is_finding, checks)):
            continue
        groups: dict[Hashable, list[Check]] = defaultdict(list)
        starts: dict[Hashable, float] = {}
        for check in checks:
            component = survey.component(check)
            part = part_of(check, component)
            sort = component.kind, part, _size(check, component, part)
            # Passes count too, so that other forces do not move where a size starts.
            if sort[2] and (stretch := survey.place(check).stretch):
                starts[sort] = min(starts.get(sort, stretch[1]), sum(stretch) / 2)
            if is_finding(check):
                groups[sort, check.status, check.waiver].append(check)
        ordered = sorted((sorted(group, key=_along) for group in groups.values()), key=lambda g: _along(g[0]))
        for group in ordered:
            first, component = group[0], survey.component(group[0])
            part = part_of(first, component)
            sort = component.kind, part, _size(first, component, part)
            status = first.waiver.status if first.waiver else first.status
            zone = outline.zone(starts[sort]) if sort in starts else ""
            nature = (
                Nature.WAIVED if first.waiver else Nature.ERROR if status is Status.FAIL else Nature.WARNING
            )
            yield Cause(nature, group, f"{rule} {component.kind} {part} {status} {zone}", rule, part, sort[2])


def table_of(key: str) -> str:
    return key.partition(".")[0]


def general(key: str) -> str:
    """Without the name of a named table, so that one key of many members is one thing to supply."""
    return re.sub(r'\."[^"]*"', "", key)


def general_reason(check: Check) -> str:
    return re.sub(r"\d+(\.\d+)?", "#", check.reason)


def _gaps(survey: Survey) -> Iterator[Cause]:
    """Keys of one table that a check asks for together are one thing to supply."""
    unchecked = sorted((c for c in survey.result.checks if c.status is Status.NOT_CHECKED), key=_along)
    together: dict[str, frozenset[str]] = {}
    for needs in {tuple(map(general, check.needs)) for check in unchecked}:
        for table in set(map(table_of, needs)):
            keys = frozenset(k for key in needs if table_of(key) == table for k in together.get(key, {key}))
            together |= dict.fromkeys(keys, keys)
    wanted: dict[tuple[str, ...], list[Check]] = defaultdict(list)
    beyond: dict[str, list[Check]] = defaultdict(list)
    for check in unchecked:
        for keys in {together[general(key)] for key in check.needs}:
            wanted[tuple(sorted(keys))].append(check)
        if not check.needs:
            beyond[general_reason(check)].append(check)
    for listed, checks in sorted(wanted.items()):
        yield Cause(Nature.MISSING, checks, f"missing:{listed[0]}", keys=list(listed))
    for reason, checks in sorted(beyond.items()):
        yield Cause(Nature.UNCHECKED, checks, f"unchecked:{reason}", keys=[reason])


def _waived_gaps(survey: Survey) -> Iterator[Cause]:
    """What is left unchecked by one decision, however many rules and parts that covers."""
    by_waiver: dict[tuple[str, str], list[Check]] = defaultdict(list)
    for check in survey.result.checks:
        if check.waiver and not is_judged(check):
            by_waiver[check.waiver.reason, check.waiver.by].append(check)
    for (reason, _), checks in sorted(by_waiver.items()):
        rules = sorted({check.rule for check in checks})
        yield Cause(Nature.WAIVED, sorted(checks, key=_along), f"waived:{reason}", keys=rules)


def _assumed(survey: Survey) -> Iterator[Cause]:
    """One table of the project file is confirmed at one sitting."""
    keys: dict[str, set[str]] = defaultdict(set)
    leaning: dict[str, list[Check]] = defaultdict(list)
    for assumption in survey.result.assumptions:
        keys[table_of(assumption.key)].add(assumption.key)
    for check in survey.result.checks:
        for table in set(map(table_of, check.assumptions)) & keys.keys():
            leaning[table].append(check)
    for table in sorted(keys):
        yield Cause(Nature.ASSUMED, leaning[table], f"assumed:{table}", keys=sorted(keys[table]))
