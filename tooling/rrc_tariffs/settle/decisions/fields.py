"""Parses a decision's text fields, as people type them and spreadsheets save them, into values.

Faults are collected and not raised one by one, so that a person sees them all at once.
"""

import re
from calendar import month_name
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar, get_args

from ...inputs.dates import is_day_first, read_day_cell
from ...model import TariffError, Usage
from ...model.money import is_sane
from ...model.typed_numbers import number_readings
from ...model.units import usage_unit
from .decision import NONE, Decision, DecisionError

T = TypeVar("T")
_SYNONYMS = {"environs": "unincorporated", "%": "percent", "monthly": "month", "service_charge": "fee"}
_CENTS = re.compile(r" ?(?:\xa2|cents?)$", re.I)
_MONTH_NAMES = [name.lower() for name in month_name if name]
_LONGEST_QUOTE = 40


def quoted(typed: str) -> str:
    """Return typed text in quotes and cut short, for use in a message."""
    return repr(typed[:_LONGEST_QUOTE])


def keyword(text: str) -> str:
    """Return typed text in the standard form of a keyword, so that "No rate" and "no-rate" both give "no_rate"."""
    word = re.sub(r"[\s_-]+", "_", text.strip().lower()).removeprefix("per_")
    return _SYNONYMS.get(word) or (usage_unit(word) or word).lower()


def amount_readings(text: str) -> list[Decimal]:
    """Return each dollar value that typed text may mean, decimal point before decimal comma, or [] if it has none."""
    text = text.strip()
    if text.startswith("(") and text.endswith(")"):
        return [-abs(value) for value in amount_readings(text.removeprefix("(").removesuffix(")"))]
    if _CENTS.search(text):
        return [value.scaleb(-2) for value in amount_readings(_CENTS.sub("", text)) if is_sane(value.scaleb(-2))]
    by_mark = number_readings(text.removesuffix("%"))
    return [value for mark, value in by_mark.items() if mark == "." or mark in text]


def _quantity(text: str) -> Decimal | None:
    return next((value for value in amount_readings(text) if value >= 0), None)


def _day(text: str) -> date | None:
    return read_day_cell(text, is_day_first([text]))


def _month(word: str) -> int | None:
    spellings = ((str(n), f"{n:02}", name, name[:3], name[:4]) for n, name in enumerate(_MONTH_NAMES, 1))
    return next((n for n, known in enumerate(spellings, 1) if word in known), None)


def _months(text: str) -> tuple[int, ...] | None:
    """Return the month numbers in text such as "Nov to Mar", or None if it cannot be read."""
    found: list[int] = []
    for span in re.split(r"[\s,;]+", re.sub(r" ?(?:-|\bto\b|\bthrough\b) ?", "-", text.lower())):
        ends = span.split("-")
        first, last = _month(ends[0]), _month(ends[-1])
        # A spreadsheet turns 11-3 into the date 3-Nov.
        if not first or not last or len(ends) > 2 or ends[0].isdigit() != ends[-1].isdigit():
            return None
        found += [(first + step - 1) % 12 + 1 for step in range((last - first) % 12 + 1)]
    return tuple(dict.fromkeys(found))


def _usage(text: str) -> Usage | None:
    with suppress(TariffError):
        return Usage.parse(text)
    return None


def _position(text: str) -> int | None:
    whole = re.fullmatch(r"([1-9]\d{0,8})(?:[.,]0+)?", text, re.ASCII)
    return int(whole[1]) if whole else None


class Fields:
    """Reads typed values from a decision and collects the faults in them.

    A field that is empty or at fault reads as None, or as an empty collection. Call `raise_faults` before using what
    was read.
    """

    def __init__(self, decision: Decision) -> None:
        self.decision = decision
        self.faults: dict[str, str] = {}

    def text(self, field: str) -> str | None:
        """Return a field's text with its spacing tidied, or None if it is empty or says `none`."""
        typed = " ".join("".join(c if c.isprintable() else " " for c in getattr(self.decision, field)).split())
        return None if typed.lower() in ("", NONE) else typed

    def add_fault(self, field: str, message: str) -> None:
        """Note a fault in a field, unless it has one already."""
        self.faults.setdefault(field, message)

    def require(self, field: str, fix: str) -> None:
        """Note a fault, which ends with `fix`, if the field is empty."""
        if self.text(field) is None:
            self.add_fault(field, f"`{field}` is empty; {fix}")

    def raise_faults(self) -> None:
        """Raise DecisionError if any fault has been noted."""
        if self.faults:
            raise DecisionError(**self.faults)

    def _read(self, field: str, read: Callable[[str], T | None], expected: str) -> T | None:
        """Return a field as parsed by `read`, or None if it is empty or at fault. A fault says what was `expected`."""
        typed = self.text(field)
        value = None if typed is None else read(typed)
        if typed is not None and value is None:
            self.add_fault(field, f"`{field}` is {quoted(typed)}; write {expected}")
        return value

    def choice(self, field: str, allowed: Any, *, required: bool = False) -> Any:
        """Return the value in `allowed`, a Literal or a tuple, that a field names, or None if it names none."""
        known = _by_keyword(allowed)
        expected = f"one of {', '.join(known.values())}"
        if required:
            self.require(field, f"write {expected}")
        return self._read(field, lambda typed: known.get(keyword(typed)), expected)

    def choices(self, field: str, allowed: Any) -> tuple[Any, ...]:
        """Return the values in `allowed` that a field lists, or () if it is empty or lists anything else."""
        known = _by_keyword(allowed)

        def read(typed: str) -> tuple[str, ...] | None:
            joined = typed.lower()
            for word in known:
                joined = re.sub(word.replace("_", "[ -]"), word, joined)
            named = [word for word in re.split(r"[\s,;|/+]+", joined) if word not in ("", "and")]
            return tuple(known[word] for word in known if word in named) if known.keys() >= set(named) else None

        return self._read(field, read, f"any of {', '.join(known.values())}") or ()

    def names(self, field: str) -> tuple[str, ...]:
        """Return the names in a list. Semicolons divide it, or else commas."""
        typed = self.text(field) or ""
        return tuple(dict.fromkeys(filter(None, map(str.strip, typed.split(";" if ";" in typed else ",")))))

    def amounts(self) -> list[Decimal]:
        """Return each value that the required `amount` field may mean, or [] if it is at fault."""
        self.require("amount", "write it in dollars, such as 17.25")
        return (
            self._read("amount", lambda typed: amount_readings(typed) or None, "an amount in dollars, such as 17.25")
            or []
        )

    def quantity(self, field: str) -> Decimal | None:
        return self._read(field, _quantity, "a number such as 50")

    def day(self, field: str) -> date | None:
        return self._read(field, _day, "a date such as 2023-02-28")

    def months(self) -> tuple[int, ...]:
        return self._read("months", _months, "months such as Nov to Mar") or ()

    def usage(self, field: str) -> Usage | None:
        return self._read(field, _usage, "a quantity and its unit, such as 2 Mcf")

    def position(self, field: str) -> int | None:
        """Return a field as a line or page number, or None if it is empty or at fault."""
        return self._read(field, _position, "a whole number")


def _by_keyword(allowed: Any) -> dict[str, str]:
    return {value.lower(): value for value in get_args(allowed) or allowed}
