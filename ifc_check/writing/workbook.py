"""checks.xlsx: a summary, every check, and the assumptions."""

import json

from ifc_check.language import Translate
from ifc_check.result import Check, Result
from ifc_check.writing import check_words
from ifc_check.writing.check_words import STANDINGS, in_words, standing
from ifc_check.writing.xlsx import Cell, Sheet, Style, Styled, xlsx

_STYLES = {"pass": Style.GOOD, "fail": Style.BAD, "not_applicable": Style.TEXT}


def workbook(result: Result, tr: Translate) -> bytes:
    return xlsx([_summary(result, tr), _checks(result, tr), _assumptions(result, tr)])


def _status(status: str, tr: Translate) -> Styled:
    return Styled(in_words(status, tr), _STYLES.get(status, Style.OPEN))


def _summary(result: Result, tr: Translate) -> Sheet:
    rows: list[list[Cell]] = [[tr("Verdict"), _status(result.status, tr)]]
    if worst := check_words.governing(result.checks):
        where = " ".join(filter(None, (worst.component, check_words.place(worst))))
        rows.append([tr("Governing check"), f"{tr(worst.title or worst.rule)}, {where}"])
        rows.append(
            [tr("Utilisation"), Styled(worst.utilisation and round(worst.utilisation, 3), Style.LEFT)]
        )
    rows.append([tr("Spans (m)"), " + ".join(f"{span / 1000:g}" for span in result.bridge.spans_mm)])
    rows.append([])
    for kind, count in check_words.tally(result.checks).items():
        rows.append([_status(kind, tr), Styled(count, Style.LEFT)])
    rows += [[tr("Unconfirmed assumptions"), Styled(len(result.assumptions), Style.LEFT)], []]
    rows += [[tr("Note"), Styled(tr(note), Style.WRAPPED)] for note in result.notes]
    files = [(file.name, file.sha256) for file in result.models]
    files += [(file.name, file.sha256) for file in result.input_files]
    rows += [[tr("Input file"), Styled(f"{name}\nSHA-256 {sha}", Style.WRAPPED)] for name, sha in files]
    programs = [f"ifc-check {result.version}", *(f"{own.package} {own.version}" for own in result.plugins)]
    rows.append([tr("Checked with"), ", ".join(dict.fromkeys(programs))])
    return Sheet(tr("Summary"), [(tr("Item"), 28), (tr("Value"), 110)], rows, filtered=False)


def _checks(result: Result, tr: Translate) -> Sheet:
    columns = [
        (tr("No."), 9),
        (tr("Status"), 15),
        (tr("Utilisation"), 15),
        (tr("Component"), 16),
        (tr("Name"), 24),
        (tr("Check"), 42),
        (tr("Part"), 36),
        (tr("Station (m)"), 15),
        (tr("From (m)"), 14),
        (tr("To (m)"), 12),
        (tr("Demand"), 13),
        (tr("Capacity"), 13),
        (tr("Unit"), 10),
        (tr("Reason"), 80),
        (tr("Waiver"), 30),
        (tr("Needs"), 30),
        (tr("Assumptions"), 30),
        (tr("Standard"), 20),
        (tr("Clause"), 16),
        (tr("Equation"), 14),
        (tr("Rule"), 30),
    ]
    names = {component.id: component.name for component in result.components}
    numbered = sorted(enumerate(result.checks, 1), key=lambda pair: _urgency(pair[1]))
    rows = [[number, *_cells(check, names.get(check.component), tr)] for number, check in numbered]
    return Sheet(tr("Checks"), columns, rows)


def _urgency(check: Check) -> tuple[int, float]:
    return STANDINGS.index(standing(check)), -(check.utilisation or 0.0)


def _cells(check: Check, name: str | None, tr: Translate) -> list[Cell]:
    return [
        _status(standing(check), tr),
        Styled(check.utilisation, Style.RATIO),
        check.component,
        name,
        tr(check.title),
        tr(check.subject),
        check.station_m,
        *(check.stretch_m or (None, None)),
        Styled(check.demand, Style.RATIO),
        Styled(check.capacity, Style.RATIO),
        check.unit,
        tr(check.reason),
        check_words.waiver_text(check, tr),
        ", ".join(check.needs),
        ", ".join(check.assumptions),
        tr(check.standard),
        check.clause,
        check.equation,
        check.rule,
    ]


def _assumptions(result: Result, tr: Translate) -> Sheet:
    rows = [
        [each.key, _value(each.value), Styled(tr(each.why), Style.WRAPPED)] for each in result.assumptions
    ]
    return Sheet(tr("Assumptions"), [(tr("Key"), 38), (tr("Value"), 18), (tr("Why"), 100)], rows)


def _value(value: object) -> Cell:
    """As the project file takes it."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Styled(value, Style.LEFT)
    return json.dumps(value, ensure_ascii=False)
