"""Defines which keys a draft may hold, and its JSON Schema.

They are the archive's own keys for what a document prints, with a `quote` in place of a citation.
"""

from typing import Any

import msgspec

from ..model import Filing

# Only the product or a person may write these.
RESERVED = (
    *("checked", "settled", "waivers", "corrections", "withdrawn", "supersedes"),
    *("adopts", "takes_over", "sources", "source", "read_by", "rules_read"),
)
# These are not figures, so they always come from the rules, or from the archive's keepers.
NOT_TAKEN = ("sections", "policies", "notes", "terms", "examples", "note", "basis")
# The lists whose items are figures, and so have a quote.
QUOTED = ("charges", "parts", "prices", "non_rates", "unresolved")
_QUOTED_RECORDS = ("Charge", "Part", "Price", "NonRate", "Unresolved")
_UNUSED_RECORDS = (
    "Check",
    "Correction",
    "Example",
    "Note",
    "Policy",
    "Source",
    "Takeover",
    "Term",
    "Waiver",
    "Withdrawal",
)
_QUOTE = {"type": "string", "description": "The document's own words that print the amount."}


def draft_schema() -> dict[str, Any]:
    """Return the JSON Schema of a draft."""
    records = msgspec.json.schema(Filing)["$defs"]
    records["Filing"]["required"] = []
    del records["Filing"]["properties"]["id"]
    for name in _UNUSED_RECORDS:
        del records[name]
    for name, record in records.items():
        record.pop("description", None)
        keys = record["properties"] = {k: v for k, v in record["properties"].items() if k not in RESERVED + NOT_TAKEN}
        if name in _QUOTED_RECORDS:
            keys["quote"] = _QUOTE
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Draft",
        "type": "object",
        "properties": {
            "utility": {"type": ["string", "null"]},
            "filings": {"type": "array", "items": {"$ref": "#/$defs/Filing"}},
        },
        "required": ["filings"],
        "additionalProperties": False,
        "$defs": records,
    }
