"""Single values as people type them: amounts, dates, choices, whole numbers and text."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, get_args, get_origin

import msgspec

from ..model.money import parse_amount
from ..model.units import usage_unit

_BOOLEANS = {"true": True, "yes": True, "y": True, "false": False, "no": False, "n": False}
_SYNONYMS = {"environs": "unincorporated", "%": "percent"}
_ISO_DATE = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)", re.ASCII)
_US_DATE = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})", re.ASCII)
YEARS = range(1900, 2200)
# What reads a text, giving None if it cannot, and what it expects.
_Scalar = tuple[Callable[[str], Any], str]


def scalar_reader(annotation: Any) -> _Scalar:
    """Return what reads a value of this type, and the words for what it expects."""
    if get_origin(annotation) is Literal:
        return _choice_reader(get_args(annotation))
    kind, limits = get_args(annotation) if get_origin(annotation) is Annotated else (annotation, msgspec.Meta())
    if kind is Decimal:
        return parse_amount, 'an amount such as "1204.50"'
    if kind is date:
        return _read_date, "a real date such as 2023-02-28 (or month/day/year)"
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


def _read_date(text: str) -> date | None:
    if match := _ISO_DATE.fullmatch(text.strip()):
        year, month, day = map(int, match.groups())
    elif match := _US_DATE.fullmatch(text.strip()):
        month, day, year = map(int, match.groups())
    else:
        return None
    try:
        return date(year, month, day) if year in YEARS else None
    except ValueError:
        return None


def _keyword(text: str) -> str:
    word = (usage_unit(text) or text).strip().lower().replace(" ", "_").replace("-", "_")
    return _SYNONYMS.get(word, word)
