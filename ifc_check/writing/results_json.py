"""`results.json`, and the JSON Schema that describes it."""

import json
from typing import Any

from ifc_check.result import Result


def results_json(result: Result) -> bytes:
    return (result.model_dump_json(indent=1) + "\n").encode()


def results_schema() -> str:
    schema: dict[str, Any] = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    schema |= Result.model_json_schema(mode="serialization")
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
