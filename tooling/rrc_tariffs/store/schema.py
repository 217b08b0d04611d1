"""Generates the JSON Schemas of the archive's files from the model, for `tariffs schema`."""

from typing import Any

import msgspec

from ..model import Filing, GasCost, Record, Settings, Utility, Wording
from .gas_table import EXAMPLE_ROW

MODELS: dict[str, type[Record]] = {
    "filing": Filing,
    "gas-cost": GasCost,
    "wording": Wording,
    "utility": Utility,
    "archive": Settings,
}
_TABLE = {"type": "string", "description": f"A table with a row to a line, such as `{EXAMPLE_ROW}`."}


def schema_of(kind: str) -> dict[str, Any]:
    schema = msgspec.json.schema(MODELS[kind])
    if MODELS[kind] is GasCost:
        keys = schema["$defs"]["Customer"]["properties"]
        keys["rows"] = {"anyOf": [keys["rows"], _TABLE]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | schema
