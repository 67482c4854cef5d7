"""Puts the parts of the report into one HTML file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ifc_check.language import Language, translator
from ifc_check.result import Result, StepRecord
from ifc_check.scene import Scene
from ifc_check.writing.drawings import drawings
from ifc_check.writing.project_lines import ProjectKey, project_lines, toml_value
from ifc_check.writing.report import assets, meshes, wording
from ifc_check.writing.report.overview import Overview
from ifc_check.writing.report.payload import Payload, as_json, compressed


@dataclass(frozen=True)
class CaseFile:
    """A case with no model, and what was worked out from it beside its checks."""

    name: str
    sha256: str
    text: str
    kind: str
    values: Mapping[str, float | bool | str]
    steps: Sequence[StepRecord]


def report_html(
    result: Result, scene: Scene, language: Language | str = Language.EN, keys: Sequence[ProjectKey] = ()
) -> bytes:
    """`language` is the one shown first. `keys` explain the lines that a project file lacks."""
    return _page(result, scene, Language(language), keys, None)


def case_html(result: Result, case: CaseFile, language: Language | str = Language.EN) -> bytes:
    return _page(result, Scene(), Language(language), None, case)


def _page(
    result: Result, scene: Scene, language: Language, keys: Sequence[ProjectKey] | None, case: CaseFile | None
) -> bytes:
    translators = {own.value: translator(own) for own in Language}
    drawn = {code: drawings(result, scene, tr) for code, tr in translators.items()}
    shapes = meshes.packed(scene)
    has_model = shapes.lengths[0] > 0
    worked = (case.values, case.steps) if case else ({}, ())
    data = Payload(result, scene).content(translators, drawn, *worked) | {
        "labels": {code: assets.labels(tr) for code, tr in translators.items()},
        "centre": shapes.centre_m.tolist(),
        "lengths": shapes.lengths,
    }
    scripts = [*([assets.text("vendor/three.js")] if has_model else []), assets.script()]
    page = assets.templates().get_template("page.html")
    return page.render(
        result=result,
        case=case,
        title=case.name if case else wording.listed((model.name for model in result.models), 3),
        overview=Overview(result),
        language=language.value,
        translators=translators,
        lines={c: [] if keys is None else project_lines(result, keys, tr) for c, tr in translators.items()},
        has_model=has_model,
        has_drawings=any(drawn.values()),
        wording=wording,
        toml_value=toml_value,
        assets=assets,
        scripts=scripts,
        data=compressed(as_json(data)),
        shapes=compressed(shapes.content),
    ).encode(errors="replace")
