"""What a topic says. People's names for things never pass through the translator."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from ifc_check.language import Translate
from ifc_check.result import Check
from ifc_check.writing.bcf.causes import Cause, Nature, general
from ifc_check.writing.bcf.nodes import is_global_id
from ifc_check.writing.bcf.places import Survey
from ifc_check.writing.check_words import in_words
from ifc_check.writing.project_lines import ProjectKey, project_lines

_IN_A_TITLE, _IN_A_LINE, _PLACES, _KEYS_IN_A_TITLE = 4, 12, 20, 3


def distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(text for text in texts if text))


def figures(value: float, precision: int = 5) -> str:
    return np.format_float_positional(value, precision=precision, fractional=False, trim="-")


def listed(names: Iterable[str], most: int, tr: Translate) -> str:
    names = distinct(names)
    shown = ", ".join(names[:most])
    return shown if len(names) <= most else shown + tr(f" and {len(names) - most} more")


def stations(stretch: tuple[float, float] | None, tr: Translate) -> str:
    if not stretch:
        return ""
    start, end = (f"{round(station, 2):g}" for station in stretch)
    return tr(f"at {start} m") if start == end else tr(f"{start} to {end} m")


def _stretch(check: Check) -> tuple[float, float] | None:
    return check.stretch_m or (None if check.station_m is None else (check.station_m, check.station_m))


class Wording:
    def __init__(self, survey: Survey, keys: Sequence[ProjectKey], tr: Translate) -> None:
        self.survey, self.keys, self.tr = survey, keys, tr
        self._remedies = {rule.id: rule.remedy for rule in survey.result.rules}

    def title(self, cause: Cause) -> str:
        tr = self.tr
        if not cause.rule and cause.nature is not Nature.UNCHECKED:
            heading = {
                Nature.MISSING: tr("Missing information"),
                Nature.ASSUMED: tr("Confirm what is assumed"),
                Nature.WAIVED: tr("Waived without a check"),
            }[cause.nature]
            return f"{heading}: {listed(cause.keys, _KEYS_IN_A_TITLE, tr)}"
        first = cause.checks[0]
        where = listed((check.component for check in cause.checks), _IN_A_TITLE, tr)
        name = listed((tr(check.title or check.rule) for check in cause.checks), 1, tr)
        heading = {
            Nature.ERROR: tr("{} fails"),
            Nature.WARNING: tr("{} needs attention"),
            Nature.WAIVED: tr("{} is waived"),
            Nature.UNCHECKED: tr("{} could not be checked"),
        }[cause.nature].replace("{}", name)
        same_stretch = len(set(map(_stretch, cause.checks))) == 1
        details = distinct([tr(cause.part), stations(_stretch(first), tr) if same_stretch else ""])
        title = ": ".join(distinct([heading, where]))
        return f"{title} ({', '.join(details)})" if details else title

    def description(self, cause: Cause) -> str:
        if cause.rule:
            paragraphs = [self._finding(cause), self._places(cause), self._provisos(cause)]
        elif cause.nature is Nature.ASSUMED:
            paragraphs = [self._assumed(cause), self._lines(cause)]
        elif cause.nature is Nature.WAIVED:
            paragraphs = [self._waiver(cause.checks[0]), self._unchecked(cause)]
        else:
            paragraphs = [self._unchecked(cause), self._lines(cause)]
        return "\n\n".join(distinct("\n".join(lines) for lines in paragraphs))

    def numbers(self, check: Check) -> str:
        unit = f" {self.tr(check.unit)}" if check.unit else ""
        numbers = (
            ("demand", check.demand, unit),
            ("capacity", check.capacity, unit),
            ("utilisation", check.utilisation, ""),
        )
        text = ", ".join(f"{self.tr(name)} {figures(v)}{unit}" for name, v, unit in numbers if v is not None)
        return text[:1].upper() + text[1:]

    def _clause(self, check: Check) -> str:
        is_numbered = any(map(str.isdigit, check.clause))
        clause = (" " if is_numbered else ", ").join(
            distinct([self.tr(check.standard), self.tr(check.clause)])
        )
        return ", ".join(distinct([clause, self.tr(f"equation {check.equation}") if check.equation else ""]))

    def _finding(self, cause: Cause) -> list[str]:
        tr, worst = self.tr, cause.worst
        lines = [tr(worst.reason), self.numbers(worst)]
        if len(cause.checks) > 1 and worst.utilisation is not None:
            lines[1] += f" ({tr('governing')}: {worst.component})"
        lines += [
            f"{clause} ({cause.rule})" for clause in distinct(map(self._clause, [worst, *cause.checks]))
        ]
        lines += self._waiver(worst)
        if remedy := self._remedies.get(cause.rule):
            lines.append(f"{tr('Remedy')}: {tr(remedy)}")
        return distinct(lines)

    def _waiver(self, check: Check) -> Iterator[str]:
        if waiver := check.waiver:
            by = f" ({waiver.by})" if waiver.by else ""
            yield f"{self.tr('Reason for the waiver')}: {waiver.reason}{by}"
            yield f"{self.tr('Without the waiver')}: {in_words(waiver.status, self.tr)}"

    def _places(self, cause: Cause) -> Iterator[str]:
        checks = [check for check in cause.checks if check.component]
        ranked = sorted(range(len(checks)), key=lambda n: -round(checks[n].utilisation or 0, 4))
        if checks:
            yield f"{self.tr('Where')}:"
        reason = cause.worst.reason
        yield from distinct(self._place(checks[number], reason) for number in sorted(ranked[:_PLACES]))
        if rest := distinct(checks[number].component for number in sorted(ranked[_PLACES:])):
            yield f"- {self.tr('No worse at')}: {', '.join(rest)}"

    def _place(self, check: Check, stated_reason: str) -> str:
        tr, name = self.tr, self.survey.component(check).name
        name = check.component if name in ("", check.component) else f"{check.component} ({name})"
        line = "- " + ", ".join(distinct([name, tr(check.subject), stations(_stretch(check), tr)]))
        return line if check.reason == stated_reason else f"{line}: {tr(check.reason)}"

    def _provisos(self, cause: Cause) -> Iterator[str]:
        if assumed := sorted({key for check in cause.checks for key in check.assumptions}):
            yield f"{self.tr('Rests on assumed values of')}: {', '.join(assumed)}"
        guids = (guid for check in cause.checks for guid in check.guids or self.survey.component(check).guids)
        if malformed := distinct(guid for guid in guids if not is_global_id(guid)):
            yield f"{self.tr('Not selected, because their GlobalIds are malformed')}: {', '.join(malformed)}"

    def _unchecked(self, cause: Cause) -> Iterator[str]:
        tr = self.tr
        by_reason: dict[str, list[str]] = {}
        for check in cause.checks:
            by_reason.setdefault(check.reason, []).append(check.component)
        for reason, ids in list(by_reason.items())[:_PLACES]:
            yield ": ".join(distinct([listed(ids, _IN_A_TITLE, tr), tr(reason)]))
        if len(by_reason) > _PLACES:
            yield tr("The report gives the other reasons.")
        yield tr(f"Checks that could not be made: {len(cause.checks)}")
        by_rule: dict[str, list[Check]] = {}
        for check in cause.checks:
            by_rule.setdefault(check.rule, []).append(check)
        for first, *others in by_rule.values():
            where = listed((check.component for check in (first, *others)), _IN_A_LINE, tr)
            yield ": ".join(distinct([f"- {tr(first.title or first.rule)}, {self._clause(first)}", where]))

    def _assumed(self, cause: Cause) -> Iterator[str]:
        yield self.tr("The result stays incomplete until the project file confirms or corrects these values.")
        for assumption in self.survey.result.assumptions:
            if assumption.key in cause.keys:
                yield f"- {assumption.key}: {self.tr(assumption.why)}"
        if cause.checks:
            yield self.tr(f"Checks that rest on them: {len(cause.checks)}")

    def _lines(self, cause: Cause) -> Iterator[str]:
        result, tr = self.survey.result, self.tr
        own: dict[str, list[Any]]
        if cause.nature is Nature.ASSUMED:
            own = {"checks": [], "assumptions": [a for a in result.assumptions if a.key in cause.keys]}
            yield tr("If they are right, add to the project file:")
        elif cause.nature is Nature.MISSING:
            needs = distinct(
                key for check in cause.checks for key in check.needs if general(key) in cause.keys
            )
            own = {"checks": [cause.checks[0].model_copy(update={"needs": needs})], "assumptions": []}
            yield tr("Add to the project file, with your own values in place of these examples:")
        elif not cause.checks[0].component and (remedy := self._remedies.get(cause.checks[0].rule)):
            # A fault of the run, such as a broken plug-in, and not of the model.
            yield f"{tr('Remedy')}: {tr(remedy)}"
            return
        else:
            yield tr("No key of the project file settles this. Correct the model, or check it separately.")
            return
        yield from project_lines(result.model_copy(update=own), self.keys, tr)
