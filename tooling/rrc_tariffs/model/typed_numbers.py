"""This module reads numbers as people type them and spreadsheets save them, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from decimal import Decimal

from .money import digits, parse_amount

_SWAPPED_MARKS = str.maketrans(",.", ".,")
_GROUPING = r"(?<=\d)[ '\xa0\u202f\u2019](?=\d)"
_EXPONENT = r"-?\d(?:\.\d{1,15})?[eE][+-]?\d\d?"


def number_readings(text: str) -> dict[str, Decimal]:
    """Return what a number means under each decimal mark that fits it, the point first. `1,200` fits both."""
    text = text.strip().replace("\u2212", "-")
    readings = {}
    for mark, spelling in ((".", text), (",", text.translate(_SWAPPED_MARKS))):
        if re.fullmatch(_EXPONENT, spelling, re.ASCII):  # a spreadsheet's 5E-05
            spelling = digits(Decimal(spelling))
        if "," not in spelling:  # thousands are set off in one way only, so `1 200,513` has decimals
            spelling = re.sub(_GROUPING, ",", spelling)
        if (number := parse_amount(spelling)) is not None:
            readings[mark] = number
    return readings


def read_number(text: str, mark: str = ".") -> Decimal | None:
    """Return the number in a text, or None if it holds none. `mark` decides only where both decimal marks fit."""
    readings = number_readings(text)
    return readings.get(mark, next(iter(readings.values()), None))


def shown_marks(texts: Iterable[str]) -> set[str]:
    """Return the decimal marks of those numbers that only one mark fits."""
    return {mark for readings in map(number_readings, texts) if len(readings) == 1 for mark in readings}
