"""This module reads the dates and quantities in a usage file's cells, for `rows`.

What one cell leaves open, such as its decimal mark, is settled from the whole file and passed in. A cell that cannot be
read raises `TariffError`, which says how to write it.
"""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from ...inputs.dates import read_day_cell
from ...model import TariffError, Usage, UsageUnit
from ...model.typed_numbers import number_readings, read_number, shown_marks
from ...model.units import usage_unit

_QUANTITY = re.compile(r"(\d[\d.,'\u2019 ]*?(?:[eE][+-]?\d+)?|[.,]\d+) ?([A-Za-z]+)?", re.ASCII)


def day_in(text: str, day_first: bool) -> date:
    day = read_day_cell(text, day_first)
    if day is None:
        raise TariffError(f"{text!r} is not a date; write a day as 2024-01-31, or a month as 2024-01")
    return day


def decimal_mark(cells: Iterable[str], separator: str) -> str | None:
    """Return the file's decimal mark, or None if nothing shows which of `.` and `,` it is."""
    marks = shown_marks(match[1] for cell in cells if (match := _QUANTITY.fullmatch(cell)))
    if marks:
        return marks.pop() if len(marks) == 1 else None
    return "." if separator == "," else None


def number_in(text: str, mark: str | None) -> Decimal:
    """Return a cell's number. With no known decimal `mark`, one that could be read in two ways is refused."""
    number = read_number(text, mark or ".")
    if number is None or number < 0:
        raise TariffError(f"{text!r} is not a number of zero or more; write it as 52 or 52.5")
    if mark is None and len(readings := set(number_readings(text).values())) > 1:
        raise TariffError(f"{text!r} could be thousands or a decimal; write {max(readings)} or {min(readings)}0")
    return number


def days_in(text: str) -> int:
    days = re.fullmatch(r"([1-9]\d{0,2})(?:[.,]0+)?(?: ?days?)?", text, re.I | re.ASCII)
    if not days:
        raise TariffError(f"{text!r} is not a number of days; write it as 30, or leave it empty")
    return int(days[1])


def usage_in(text: str, mark: str | None, unit: UsageUnit | None) -> Usage:
    """Return a cell's usage, in the unit that it names or else in the column's `unit`."""
    match = _QUANTITY.fullmatch(text)
    own = usage_unit(match[2]) if match and match[2] else unit
    if not match or (match[2] and own is None):
        said = f"{text!r} is not a usage" if text else "the usage is empty"
        raise TariffError(f"{said}; write a number of zero or more, or remove the row")
    if own is None:
        raise TariffError("the usage has no unit; name it in the header, as in `usage (ccf)`")
    if unit and own != unit:
        raise TariffError(f"{text!r} is in a column of {unit}; convert it, or take the unit out of the header")
    return Usage(number_in(match[1], mark), own)
