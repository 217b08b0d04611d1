"""JSON Schemas of the archive's files, generated from the model."""

from typing import Any

import msgspec

from ..model import Filing, GasCost, Record, Settings, Utility, Wording

MODELS: dict[str, type[Record]] = {
    "filing": Filing,
    "gas-cost": GasCost,
    "wording": Wording,
    "utility": Utility,
    "archive": Settings,
}


def schema_of(kind: str) -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema"} | msgspec.json.schema(MODELS[kind])
