"""`results.json`, and the JSON Schema that describes it."""

import json
from typing import Any

from ifc_check.language import Language, Translate, translator
from ifc_check.result import Result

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

    def compact(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)

    def laid_out(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {compact(item)}" for item in value) + "\n ]"
        return compact(value)

    fields = in_language(json.loads(result.model_dump_json()), language).items()
    return (
        "{\n" + ",\n".join(f" {compact(name)}: {laid_out(value)}" for name, value in fields) + "\n}\n"
    ).encode()


def results_schema() -> str:
    schema: dict[str, Any] = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    schema |= Result.model_json_schema(mode="serialization")
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
