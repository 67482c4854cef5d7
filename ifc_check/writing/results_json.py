"""`results.json`, and the JSON Schema that describes it."""

import io
import json
from typing import Any

from pydantic_core import to_json

from ifc_check.language import Language, Translate, translator
from ifc_check.result import Check, Result

# Where the prose is. Everything else is the same in every language, so that programs can rely on it.
_PROSE = (
    "notes.*",
    "assumptions.*.why",
    "components.*.sources.*",
    "rules.*.description",
    "rules.*.validity",
    "rules.*.remedy",
    "checks.*.title",
    "checks.*.reason",
    "checks.*.inputs.*.source",
    "checks.*.steps.*.what",
    "steps.*.what",
)


def in_language(fields: dict[str, Any], language: Language) -> dict[str, Any]:
    """The plain fields of a result or a calculation, with their prose translated in place."""
    if language != Language.EN:
        for path in _PROSE:
            _translate_at(fields, path.split("."), translator(language))
    return fields | {"language": str(language)}


def _translate_at(holder: Any, path: list[str], tr: Translate) -> None:
    step, *rest = path
    every = holder if isinstance(holder, dict) else range(len(holder))
    for key in every if step == "*" else [step] if step in holder else []:
        if rest:
            _translate_at(holder[key], rest, tr)
        else:
            holder[key] = tr(holder[key])


def results_json(result: Result, language: Language = Language.EN) -> bytes:
    """A line for each component and each check, which keeps the file small and easy to search and compare."""

    def compact(value: Any) -> bytes:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode()

    def line(check: Check) -> bytes:
        """One at a time, since all the checks of a long bridge as plain data would take a gigabyte."""
        if language == Language.EN:
            return to_json(check)
        return to_json(in_language({"checks": [check.model_dump(mode="json")]}, language)["checks"][0])

    fields = in_language(json.loads(result.model_copy(update={"checks": []}).model_dump_json()), language)
    content = io.BytesIO()
    for number, (name, value) in enumerate(fields.items()):
        content.write(b"%s\n %s: " % (b"," if number else b"{", compact(name)))
        items = result.checks if name == "checks" else value
        if isinstance(items, list) and items:
            for index, text in enumerate(map(line if name == "checks" else compact, items)):
                content.write(b"%s\n  %s" % (b"," if index else b"[", text))
            content.write(b"\n ]")
        else:
            content.write(compact(value))
    content.write(b"\n}\n")
    return content.getvalue()


def results_schema() -> str:
    schema: dict[str, Any] = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    schema |= Result.model_json_schema(mode="serialization")
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
