"""`results.json`, and the JSON Schema that describes it."""

import json
from typing import Any

from ifc_check.result import Result


def results_json(result: Result) -> bytes:
    """A line for each component and each check, which keeps the file small and easy to search and compare."""

    def compact(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)

    def laid_out(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {compact(item)}" for item in value) + "\n ]"
        return compact(value)

    fields = json.loads(result.model_dump_json()).items()
    return (
        "{\n" + ",\n".join(f" {compact(name)}: {laid_out(value)}" for name, value in fields) + "\n}\n"
    ).encode()


def results_schema() -> str:
    schema: dict[str, Any] = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    schema |= Result.model_json_schema(mode="serialization")
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
