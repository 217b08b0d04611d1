"""Reads single YAML values as people type them: amounts, dates, choices, whole numbers and text."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, get_args, get_origin

import msgspec

from ..inputs.dates import read_day
from ..model.money import parse_amount
from ..model.typed_numbers import number_readings
from ..model.units import usage_unit

_BOOLEANS = {"true": True, "yes": True, "y": True, "false": False, "no": False, "n": False}
_SYNONYMS = {"environs": "unincorporated", "%": "percent"}
# A function that reads a text or returns None, and the words for what it expects.
_Scalar = tuple[Callable[[str], Any], str]


def scalar_reader(annotation: Any) -> _Scalar:
    """Return a function that reads a value of this type, and the words for what it expects."""
    if get_origin(annotation) is Literal:
        return _choice_reader(get_args(annotation))
    kind, limits = get_args(annotation) if get_origin(annotation) is Annotated else (annotation, msgspec.Meta())
    if kind is Decimal:
        return _read_amount, 'an amount such as "1204.50", with a decimal point'
    if kind is date:
        return read_day, "a real date such as 2023-02-28 (or month/day/year, never day first)"
    if kind is bool:
        return lambda text: _BOOLEANS.get(text.strip().lower()), "true or false"
    if kind is int:
        return _integer_reader(limits.ge, limits.le)
    return _text_reader(limits)


def _choice_reader(values: tuple[Any, ...]) -> _Scalar:
    choices = {str(value).lower(): value for value in values}
    return lambda text: choices.get(_keyword(text)), f"one of {', '.join(sorted(map(str, values)))}"


def _integer_reader(low: Any, high: Any) -> _Scalar:
    allowed = range(low or 0, (high or 10**9) + 1)
    expected = f"a whole number from {allowed.start}" + (f" to {high}" if high else "")
    return lambda text: _read_integer(text, allowed), expected


def _text_reader(limits: msgspec.Meta) -> _Scalar:
    if limits.pattern:
        matches = re.compile(limits.pattern).fullmatch
        return lambda text: text.strip() if matches(text.strip()) else None, f"text of the form {limits.pattern}"
    if limits.min_length is None:
        return str, "text"
    return lambda text: text.strip() or None, "text"


def _read_integer(text: str, allowed: range) -> int | None:
    text = text.strip()
    return int(text) if len(text) < 10 and text.isascii() and text.isdigit() and int(text) in allowed else None


def _read_amount(text: str) -> Decimal | None:
    # A decimal comma is refused: where `14,69` passed, `5,488` would be taken for thousands in silence.
    amount = parse_amount(text)
    return number_readings(text).get(".") if amount is None else amount


def _keyword(text: str) -> str:
    word = (usage_unit(text) or text).strip().lower().replace(" ", "_").replace("-", "_")
    return _SYNONYMS.get(word, word)
