"""What the first screen says: the checks counted, and the faults and gaps grouped by their cause."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from ifc_check.result import Check, Result, Status
from ifc_check.writing.report.wording import is_nominal, is_standard, listed, metres, state, stations

Numbered = tuple[int, Check]
_MOST_SPANS_LISTED = 8
_MOST_PATTERNS = 3


def severity(check: Check) -> tuple[bool, bool, float]:
    """Sorts the worst first. A failure with no number, such as a missing load path, is the worst of all."""
    fails = check.status is Status.FAIL
    return not fails, fails == (check.utilisation is not None), -(check.utilisation or 0.0)


@dataclass(frozen=True)
class Group:
    """Checks with their numbers in the report, the worst first."""

    members: list[Numbered]

    @property
    def number(self) -> int:
        return self.members[0][0]

    @property
    def worst(self) -> Check:
        return self.members[0][1]

    @property
    def checks(self) -> list[Check]:
        """In the order of the report."""
        return [check for _, check in sorted(self.members, key=lambda member: member[0])]

    @cached_property
    def where(self) -> str:
        """Components that share their places are named together."""
        places: dict[str, list[str]] = defaultdict(list)
        for check in self.checks:
            places[check.component].append(stations(check))
        sharing: dict[str, list[str]] = defaultdict(list)
        for component, own in places.items():
            sharing[listed(own, 3)].append(component)
        if len(sharing) > _MOST_PATTERNS:
            return listed(places)
        return "; ".join(" · ".join(filter(None, (listed(ids), own))) for own, ids in sharing.items())

    def split(self, key: Callable[[Check], Hashable]) -> list["Group"]:
        parts: dict[Hashable, list[Numbered]] = defaultdict(list)
        for member in self.members:
            parts[key(member[1])].append(member)
        return [Group(members) for members in parts.values()]

    @cached_property
    def causes(self) -> list["Group"]:
        """Of one rule: by the part that is at fault, or by the reason where there is no number."""
        return self.split(lambda check: check.reason if check.utilisation is None else check.subject)

    @cached_property
    def reasons(self) -> list["Group"]:
        return self.split(lambda check: check.reason)


class Overview:
    def __init__(self, result: Result) -> None:
        self._result = result
        self.counts = Counter(map(state, result.checks))
        self.remedies = {rule.id: rule.remedy for rule in result.rules}
        self.leaning_on = Counter(key for check in result.checks for key in check.assumptions)
        self.passes_on_assumptions = sum(
            c.status is Status.PASS and any(c.assumptions) for c in result.checks
        )

    def _having(self, *states: str) -> Group:
        numbered: Iterable[Numbered] = enumerate(self._result.checks, 1)
        members = [member for member in numbered if state(member[1]) in states]
        return Group(sorted(members, key=lambda member: severity(member[1])))

    @cached_property
    def faults(self) -> list[Group]:
        return self._having("fail", "warning").split(lambda check: (check.rule, check.status))

    @cached_property
    def gaps(self) -> list[Group]:
        """First those that the project file can close, by how many checks wait for it."""
        gaps = self._having("not_checked").split(lambda check: tuple(check.needs) or check.reason)
        return sorted(gaps, key=lambda gap: (not gap.worst.needs, -len(gap.members)))

    @property
    def open_keys(self) -> list[str]:
        missing = [key for gap in self.gaps for key in gap.worst.needs]
        return missing + [assumed.key for assumed in self._result.assumptions]

    @cached_property
    def waivers(self) -> list[Group]:
        return self._having("waived").split(lambda check: (check.rule, check.waiver))

    @cached_property
    def tightest(self) -> list[Group]:
        """The rules that hold with the least in hand."""
        measured = [m for m in self._passes.members if m[1].utilisation is not None and not is_nominal(m[1])]
        return Group(measured).split(lambda check: check.rule)[:5]

    @cached_property
    def met_exactly(self) -> list[Group]:
        return Group([m for m in self._passes.members if is_nominal(m[1])]).split(lambda c: c.rule)

    @cached_property
    def _passes(self) -> Group:
        return self._having("pass")

    @property
    def loads_left_out(self) -> list[str]:
        loads = self._result.details.get("loads") or {}
        return [load["name"] for load in loads.get("left_out", [])]

    @cached_property
    def standards(self) -> list[str]:
        return sorted(filter(is_standard, {check.standard for check in self._result.checks}))

    @cached_property
    def kinds(self) -> Counter[str]:
        return Counter(component.kind for component in self._result.components)

    @property
    def spans(self) -> str:
        spans = [span / 1000 for span in self._result.bridge.spans_mm]
        if len(spans) > _MOST_SPANS_LISTED:
            lengths = "–".join(dict.fromkeys(map(metres, (min(spans), max(spans)))))
            return f"{len(spans)} × {lengths} m = {metres(sum(spans))} m"
        return f"{' + '.join(map(metres, spans))} m" if spans else ""
