"""junit.xml: a test for the verdict, for each unconfirmed assumption and for each check.

Viewers show a skipped test as harmless, so whatever makes a result incomplete is an error.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ifc_check.language import Translate
from ifc_check.result import Check, Result
from ifc_check.writing import check_words
from ifc_check.writing.check_words import in_words, standing
from ifc_check.writing.markup_text import DECLARATION, escaped

_OWN = "ifc-check"
_ELEMENTS = {
    "fail": "failure",
    "not_checked": "error",
    "incomplete": "error",
    "assumption": "error",
    "error": "error",
    "waived": "skipped",
    "not_applicable": "skipped",
}
# What follows a subject's first comma is often the governing load case, which changes with the design.
_QUALIFIERS: Sequence[Callable[[Check], str]] = (
    check_words.place,
    lambda check: re.split("[,;]", check.subject)[0],
    lambda check: check.equation or "",
    lambda check: check.subject,
)


class _Case(NamedTuple):
    classname: str
    name: str
    status: str
    message: str = ""
    detail: str = ""


def junit_xml(result: Result, tr: Translate) -> bytes:
    counts = check_words.tally(result.checks).items()
    tally = ", ".join(f"{in_words(kind, tr)} {count}" for kind, count in counts if count)
    message = f"{tr(result.status.value)}: {tally or tr('nothing could be checked')}"
    cases = [_Case(_OWN, "verdict", result.status.value, message, "\n".join(map(tr, result.notes)))]
    for assumed in result.assumptions:
        line = f"{assumed.key} = {json.dumps(assumed.value, ensure_ascii=False)}"
        message = f"{tr('Assumed, until the project file confirms it')}: {line}"
        cases.append(_Case(f"{_OWN}.assumptions", assumed.key, "assumption", message, tr(assumed.why)))
    names = _names(result.checks)
    cases += [_case(check, names[index], tr) for index, check in enumerate(result.checks)]
    return _document(", ".join(model.name for model in result.models), cases)


def junit_error(model: str, problem: str) -> bytes:
    """For a bridge that could not be checked, which would otherwise be missing from the viewer."""
    return _document(model, [_Case(_OWN, "verdict", "error", problem)])


def _names(checks: Sequence[Check]) -> dict[int, str]:
    """The component, and no more than it takes to tell a rule's checks of it apart. In any language."""

    def named(name: str, indices: list[int], depth: int) -> Iterator[tuple[int, str]]:
        if len(indices) == 1 or depth == len(_QUALIFIERS):
            yield from ((index, name) for index in indices)
            return
        groups = defaultdict(list)
        for index in indices:
            groups[_QUALIFIERS[depth](checks[index])].append(index)
        for qualifier, own in groups.items():
            yield from named(
                f"{name}, {qualifier}" if qualifier and len(groups) > 1 else name, own, depth + 1
            )

    families = defaultdict(list)
    for index, check in enumerate(checks):
        families[check.rule, check.component or check.rule].append(index)
    names = {}
    seen: Counter[tuple[str, str]] = Counter()
    for (rule, component), indices in families.items():
        for index, name in named(component, indices, 0):
            key = rule, escaped(name)
            seen[key] += 1
            names[index] = name if seen[key] == 1 else f"{name} #{seen[key]}"
    return names


def _case(check: Check, name: str, tr: Translate) -> _Case:
    status = standing(check)
    if status == "pass":
        ratio = "" if check.utilisation is None else f"{tr('Utilisation')} {check.utilisation:.3f}"
        return _Case(check.rule, name, status, ratio)
    finding = tr(check.reason)
    what = (tr(check.title), check.component, tr(check.subject), check_words.place(check))
    detail = [
        ", ".join(filter(None, what)),
        finding,
        " ".join(filter(None, (tr(check.standard), check.clause, check.equation and f"({check.equation})"))),
        *(f"{tr('Needs')}: {key}" for key in check.needs),
    ]
    message = check_words.waiver_text(check, tr) or f"{in_words(status, tr)}: {finding}"
    return _Case(check.rule, name, status, message, "\n".join(detail))


def _document(suite: str, cases: Sequence[_Case]) -> bytes:
    counts = Counter(_ELEMENTS.get(case.status) for case in cases)
    totals = (
        f'tests="{len(cases)}" failures="{counts["failure"]}" errors="{counts["error"]}" '
        f'skipped="{counts["skipped"]}" time="0"'
    )
    lines = [
        f'{DECLARATION}<testsuites name="{_OWN}" {totals}>',
        f'<testsuite name="{escaped(suite or _OWN)}" {totals}>',
        *map(_element, cases),
        "</testsuite>\n</testsuites>\n",
    ]
    return "\n".join(lines).encode()


def _element(case: _Case) -> str:
    # Some viewers show only the attribute, and others only the content.
    content = escaped(f"{case.message}\n{case.detail}".strip())
    if tag := _ELEMENTS.get(case.status):
        kind = "" if tag == "skipped" else f' type="{case.status}"'
        content = f'<{tag}{kind} message="{escaped(case.message)}">{content}</{tag}>'
    elif content:
        content = f"<system-out>{content}</system-out>"
    names = f'classname="{escaped(case.classname)}" name="{escaped(case.name)}"'
    return f'<testcase {names} time="0">{content}</testcase>'
