"""This module lists what each archive format added, and so tells which format a record needs.

A release rejects all that a later format added, so an archive's format must be raised before any of it is written.
"""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import to_builtins

from .basics import Record, Source
from .charges import Charge, Part, Price, Schedule, ServiceCharge, Suggestion
from .filing import Customer, Filing, GasCostRow, NonRate, Unresolved, Utility
from .settings import Settings

# An entry is a key, a `key: value`, or a key in a new shape.
ADDED: dict[int, dict[type[Record], tuple[str, ...]]] = {
    2: {
        Settings: ("id",),
        Utility: ("watch",),
        Source: ("pages", "ocr", "url", "fetched"),
        Filing: ("extent", "proposed", "gas_consumed", "bills_rendered", "former_name", "adopts"),
        Schedule: ("amends", "divisions", "applies_to"),
        Charge: ("allowance", "checked", "unit: day", "basis: damaged"),
        Part: ("basis: damaged",),
        Price: ("checked",),
        NonRate: ("reason: earlier", "reason: difference", "reason: with_tax", "reason: gross", "reason: sum"),
        Unresolved: ("suggestion", "checked", "settled: rate"),
        Customer: ("classes", "territory", "divisions", "applies_to"),
        GasCostRow: ("checked",),
    },
    3: {
        Utility: ("sold_to",),
        Filing: ("serves", "takes_over"),
        Charge: ("territory as a list", "unit: other", "per", "minimum", "read_by", "rules_read"),
        Suggestion: ("unit: other", "territory", "per", "year", "percent_of"),
        Price: ("read_by",),
        NonRate: ("read_by",),
        Unresolved: ("read_by",),
        Customer: ("rows as a table",),
    },
}
_VERSIONS = {
    (model, text): version for version, added in ADDED.items() for model, texts in added.items() for text in texts
}
# The keys under which those records stand.
_HELD: dict[str, type[Record]] = {
    "sources": Source,
    "schedules": Schedule,
    "charges": Charge,
    "parts": Part,
    "service_charges": ServiceCharge,
    "prices": Price,
    "non_rates": NonRate,
    "unresolved": Unresolved,
    "suggestion": Suggestion,
    "customers": Customer,
    "rows": GasCostRow,
}


class Addition(NamedTuple):
    """An entry of `ADDED` as a file uses it. `trail` leads to it in the file, and `version` is its format."""

    text: str
    trail: tuple[str | int, ...]
    version: int


GAS_COST_TABLE = Addition("rows as a table", ("customers",), 3)


def additions_needed(record: Record) -> list[str]:
    """Return the keys and values of this record that format 1 lacks."""
    return [addition.text for addition in additions_of(record)]


def additions_of(record: Record) -> list[Addition]:
    """Return what writing this record would put in its file that format 1 lacks, whatever the file's layout."""
    return additions_in(to_builtins(record), type(record))


def additions_in(written: object, model: type[Record]) -> list[Addition]:
    """Return what format 1 lacks in a file's plain values. A key counts even where it holds its default."""
    return list(_additions(written, model, ()))


def _additions(written: object, model: type[Record], trail: tuple[str | int, ...]) -> Iterator[Addition]:
    if isinstance(written, list | tuple):
        for n, item in enumerate(written):
            yield from _additions(item, model, (*trail, n))
    elif isinstance(written, dict):
        for key, value in written.items():
            for text in _entries_for(key, value):
                if version := _VERSIONS.get((model, text)):
                    yield Addition(text, (*trail, key), version)
            if key in _HELD:
                yield from _additions(value, _HELD[key], (*trail, key))


def _entries_for(key: str, value: object) -> tuple[str, ...]:
    """Return the ways in which `ADDED` could list this key with this value."""
    if isinstance(value, str):
        word = value.strip().lower().replace(" ", "_").replace("-", "_")
        return key, f"{key}: {word}", f"{key} as a table"
    return (key, f"{key} as a list") if isinstance(value, list | tuple) else (key,)
