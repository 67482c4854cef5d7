"""Puts the parts of the report into one HTML file."""

from collections.abc import Sequence

from ifc_check.language import Language, translator
from ifc_check.result import Result
from ifc_check.scene import Scene
from ifc_check.writing.report import assets, wording
from ifc_check.writing.report.overview import Overview
from ifc_check.writing.report.project_lines import ProjectKey, project_lines, toml_value


def report_html(
    result: Result, scene: Scene, language: Language | str = Language.EN, keys: Sequence[ProjectKey] = ()
) -> bytes:
    """`language` is the one shown first. `keys` explain the lines that a project file lacks."""
    translators = {own.value: translator(own) for own in Language}
    page = assets.templates().get_template("page.html")
    return page.render(
        result=result,
        case=None,
        title=wording.listed((model.name for model in result.models), 3),
        overview=Overview(result),
        language=Language(language).value,
        translators=translators,
        lines={code: project_lines(result, keys, tr) for code, tr in translators.items()},
        wording=wording,
        toml_value=toml_value,
        style=assets.style(),
        policy=assets.content_security_policy([]),
    ).encode(errors="replace")
