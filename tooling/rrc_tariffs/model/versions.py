"""What format 2 added, and so which format a record needs. Older releases reject all of it."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import to_builtins

from .basics import Record, Source
from .charges import Charge, Part, Price, Schedule, ServiceCharge
from .filing import Customer, Filing, GasCostRow, NonRate, Unresolved, Utility
from .settings import Settings

_ADDED_KEYS: dict[type[Record], tuple[str, ...]] = {
    Settings: ("id",),
    Utility: ("watch",),
    Source: ("pages", "ocr", "url", "fetched"),
    Filing: ("extent", "proposed", "gas_consumed", "bills_rendered", "former_name", "adopts"),
    Schedule: ("amends", "divisions", "applies_to"),
    Charge: ("allowance", "checked"),
    Price: ("checked",),
    Unresolved: ("suggestion", "checked"),
    Customer: ("classes", "territory", "divisions", "applies_to"),
    GasCostRow: ("checked",),
}
_ADDED_VALUES: dict[type[Record], dict[str, tuple[str, ...]]] = {
    Charge: {"unit": ("day",), "basis": ("damaged",)},
    Part: {"basis": ("damaged",)},
    NonRate: {"reason": ("earlier", "difference", "with_tax", "gross", "sum")},
    Unresolved: {"settled": ("rate",)},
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
    "customers": Customer,
    "rows": GasCostRow,
}


class Addition(NamedTuple):
    """A key, or a `key: value`, that format 1 lacks. `trail` leads to it in the file."""

    text: str
    trail: tuple[str | int, ...]


def additions_needed(record: Record) -> list[str]:
    """What writing this record would put in its file that format 1 lacks."""
    return [addition.text for addition in additions_in(to_builtins(record), type(record))]


def additions_in(written: object, model: type[Record]) -> list[Addition]:
    """`written` is a file's plain values. A key counts even with its default, since older releases reject the key."""
    return list(_additions(written, model, ()))


def _additions(written: object, model: type[Record], trail: tuple[str | int, ...]) -> Iterator[Addition]:
    if isinstance(written, list | tuple):
        for n, item in enumerate(written):
            yield from _additions(item, model, (*trail, n))
    elif isinstance(written, dict):
        for key, value in written.items():
            if key in _ADDED_KEYS.get(model, ()):
                yield Addition(key, (*trail, key))
            elif _spelling(value) in _ADDED_VALUES.get(model, {}).get(key, ()):
                yield Addition(f"{key}: {_spelling(value)}", (*trail, key))
            elif key in _HELD:
                yield from _additions(value, _HELD[key], (*trail, key))


def _spelling(value: object) -> str | None:
    return value.strip().lower().replace(" ", "_").replace("-", "_") if isinstance(value, str) else None
