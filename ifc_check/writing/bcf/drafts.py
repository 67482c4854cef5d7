"""A cause as the topic that it would be with no history."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ifc_check.language import Translate
from ifc_check.result import Check, Result
from ifc_check.scene import Scene
from ifc_check.writing.bcf.causes import Cause, Nature, causes, table_of
from ifc_check.writing.bcf.evidence import judged
from ifc_check.writing.bcf.model import Viewpoint
from ifc_check.writing.bcf.outline import Outline, digest
from ifc_check.writing.bcf.places import Survey
from ifc_check.writing.bcf.record import Record, Spot, Written
from ifc_check.writing.bcf.viewpoints import Studio
from ifc_check.writing.bcf.wording import Wording, distinct, figures
from ifc_check.writing.markup_text import clean
from ifc_check.writing.project_lines import ProjectKey
from ifc_check.writing.snapshot.stage import Subject

PRIORITIES = {
    Nature.ERROR: "High",
    Nature.WARNING: "Normal",
    Nature.MISSING: "Normal",
    Nature.UNCHECKED: "Normal",
    Nature.ASSUMED: "Low",
    Nature.WAIVED: "Low",
}
_COLOURS = {Nature.ERROR: "D62728", Nature.WARNING: "FF9F1C", Nature.WAIVED: "9467BD"}
_INFORMATION = "3C8DDB"
# What an assumption is shown on, by its table in the project file.
_ABOUT = {
    "girders": "girder",
    "connectors": "girder",
    "members": "cross_beam",
    "piers": "pier_column",
    "seismic": "pier_column",
    "bearings": "bearing",
}
_NEVER_MODELLED = {"girders", "members"}
_MEASURE = re.compile(r"\b(\d{1,9}(?:\.\d+)?) (?:mm|m|MPa|kN)\b")


@dataclass(frozen=True)
class Draft:
    cause: Cause
    title: str
    description: str
    summary: str
    """What a comment says of its present state."""
    labels: list[str]
    viewpoint: Viewpoint | None
    record: Record


def text_digest(text: str) -> str:
    """Other tools reflow text."""
    return digest("".join(clean(text).split()))


def viewpoint_digest(viewpoint: Viewpoint | None) -> str:
    if not (viewpoint and viewpoint.view):
        return ""
    view = viewpoint.view
    position = view.camera and [round(value, 3) + 0.0 for value in view.camera.position]
    shown = [sorted(element.guid for element in elements) for elements in (view.selection, view.exceptions)]
    marked = len(view.lines), len(view.planes), len(view.bitmaps)
    return digest(position, shown, marked, (viewpoint.snapshot or b"").hex())


def drafts(
    survey: Survey, outline: Outline, scene: Scene, keys: Sequence[ProjectKey], tr: Translate
) -> list[Draft]:
    wording, studio = Wording(survey, keys, tr), Studio(survey.result, scene)
    bars = {wire.guid for wire in scene.wires} - {body.guid for body in scene.bodies}
    found = []
    for cause in causes(survey, outline):
        title, description = wording.title(cause), wording.description(cause)
        subjects = _subjects(cause, survey, bars)
        viewpoint = studio.viewpoint(subjects, _COLOURS.get(cause.nature, _INFORMATION), _caption(cause))
        labels = ["Structure"]
        if cause.rule:
            labels += [cause.worst.standard, survey.component(cause.worst).kind.replace("_", " "), cause.rule]
        written = Written(text_digest(title), text_digest(description), viewpoint_digest(viewpoint))
        summary = distinct(
            [title, tr(cause.worst.reason), wording.numbers(cause.worst)] if cause.rule else [title]
        )
        record = _record(cause, survey, outline, written)
        found.append(
            Draft(cause, title, description, "\n".join(summary), distinct(labels), viewpoint, record)
        )
    return found


def _subjects(cause: Cause, survey: Survey, bars: set[str]) -> list[Subject]:
    """The governing one first. Only a finding selects the hundreds of bars in a column."""
    if cause.rule:
        checks = [check for check in (cause.worst, *cause.checks) if check.component]
        return list(dict.fromkeys(_subject(check, survey) for check in checks))
    components = list({c.component: survey.component(c) for c in cause.checks if c.component}.values())
    if cause.nature is Nature.ASSUMED:
        kind = _ABOUT.get(table_of(cause.keys[0]), "deck")
        kind = "bearing" if kind == "pier_column" and not survey.census[kind] else kind
        components = [own for own in survey.result.components if own.kind == kind] or components
    return [Subject(c.id, c.kind, tuple(g for g in c.guids if g not in bars), c.region) for c in components]


def _subject(check: Check, survey: Survey) -> Subject:
    component = survey.component(check)
    on_a_girder = component.kind == "girder" and check.station_m is not None
    return Subject(
        check.component,
        component.kind,
        tuple(check.guids or component.guids),
        check.region or component.region,
        check.station_m if on_a_girder else None,
        check.stretch_m if on_a_girder else None,
    )


def _caption(cause: Cause) -> str:
    """The governing place's numbers, which need no translation."""
    worst = cause.worst if cause.rule else None
    if not (worst and worst.utilisation and worst.demand and worst.capacity):
        return ""
    ratio = f"{figures(worst.demand, 4)} / {figures(worst.capacity, 4)} = " if worst.capacity != 1 else ""
    return f"{ratio}{worst.utilisation:.3f}"


def _record(cause: Cause, survey: Survey, outline: Outline, written: Written) -> Record:
    found = cause.checks if cause.rule else []
    rules = [] if cause.rule else sorted({check.rule for check in cause.checks})
    keys = _assumed(found, survey.result) if found else cause.keys
    kinds = {survey.component(check).kind for check in found if not survey.is_in_a_row(check)}
    # Nothing more is asked of a deck or a pier that has gone missing.
    kinds |= set() if found else {"deck", "pier_column"}
    spots = (Spot(*survey.place(check), round(100 * (check.utilisation or 0))) for check in found)
    return Record(
        nature=cause.nature,
        slot=digest(cause.slot),
        rule=cause.rule,
        part=cause.part,
        size=cause.size,
        bridge=outline,
        spots=tuple(dict.fromkeys(spots)),
        figures=_figures(cause.worst) if found else (),
        utilisation=cause.worst.utilisation and round(cause.worst.utilisation, 4) if found else None,
        keys=tuple(sorted(map(digest, keys))),
        rules=tuple(map(digest, rules)),
        judged=survey.census[survey.component(cause.worst).kind] if found else judged(survey, rules),
        census={kind: survey.census[kind] for kind in sorted({"girder", *kinds})},
        written=written,
    )


def _assumed(checks: list[Check], result: Result) -> set[str]:
    """With no project file, also the tables of details that would have been assumed for any new part."""
    keys = {each.key for each in result.assumptions} | {key for check in checks for key in check.assumptions}
    return keys if any(file.role == "project" for file in result.input_files) else keys | _NEVER_MODELLED


def _figures(check: Check) -> tuple[float, ...]:
    numbers = [number for number in (check.demand, check.capacity) if number is not None]
    return tuple(float(f"{number:.5g}") for number in numbers or map(float, _MEASURE.findall(check.reason)))
