"""Dates and numbers as spreadsheets write them. What one cell leaves open, the others may settle."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

from ...model import TariffError, Usage, UsageUnit
from ...model.money import parse_amount
from ...model.units import usage_unit

_MONTH_FORMS = ("%Y %m", "%m %Y", "%b %Y", "%B %Y", "%Y %b", "%Y %B", "%b %y", "%B %y")
_DAY_FORMS = ("%Y %m %d", "%b %d %Y", "%B %d %Y", "%d %b %Y", "%d %B %Y", "%d %b %y")
_NUMERIC_DAY = re.compile(r"\b(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)\b", re.ASCII)
_TIME = re.compile(r"[ T]\d\d?:\d\d(?::[\d.]+)? ?(?:[AP]M|Z|[+-]\d\d:?\d\d)?$", re.I)
_QUANTITY = re.compile(r"(\d[\d.,' ]*?|[.,]\d+) ?([A-Za-z]+)?", re.ASCII)
_EITHER_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_YEARS = range(1900, 2200)


def _parsed(text: str, forms: Iterable[str]) -> date | None:
    plain = re.sub(r"(?i)\bsept\b", "Sep", " ".join(re.split(r"[\s,./'-]+", text)).strip())
    for form in forms:
        with suppress(ValueError):
            if (day := datetime.strptime(plain, form).date()).year in _YEARS:
                return day
    return None


def month_in(text: str) -> date | None:
    """Its first day."""
    return _parsed(text, _MONTH_FORMS)


def is_day_first(cells: Iterable[str]) -> bool:
    """Dates are month first, as in Texas, unless one cannot be and none must be."""
    found = [match for cell in cells for match in _NUMERIC_DAY.finditer(cell)]
    must_be_day_first = any(int(match[1]) > 12 or match[2] == "." for match in found)
    return must_be_day_first and all(int(match[3]) <= 12 for match in found)


def day_in(text: str, day_first: bool) -> date:
    order = "%d %m" if day_first else "%m %d"
    plain = _TIME.sub("", text)
    forms: Iterable[str] = (f"{order} %Y", f"{order} %y") if _NUMERIC_DAY.fullmatch(plain) else _DAY_FORMS
    if re.fullmatch(r"\d{8}", plain):
        forms = ("%Y%m%d",)
    day = _parsed(plain, forms)
    if day is None:
        raise TariffError(f"{text!r} is not a date; write a day as 2024-01-31, or a month as 2024-01")
    return day


def decimal_mark(cells: Iterable[str], separator: str) -> str | None:
    """None where nothing shows which of `.` and `,` it is."""
    numbers = (match[1] for cell in cells if (match := _QUANTITY.fullmatch(cell)))
    marks = {mark for number in numbers if (mark := _shown_mark(number))}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    return "." if separator == "," else None


def _shown_mark(number: str) -> str | None:
    marks = re.findall(r"[.,]", number)
    if not marks or _EITHER_MARK.fullmatch(number):
        return None
    is_grouping = marks.count(marks[-1]) > 1
    return {",": ".", ".": ","}[marks[-1]] if is_grouping else str(marks[-1])


def number_in(text: str, mark: str | None) -> Decimal:
    if mark is None and _EITHER_MARK.fullmatch(text):
        whole, rest = re.split("[.,]", text)
        raise TariffError(f"{text!r} could be thousands or a decimal; write {whole}{rest} or {whole}.{rest}0")
    plain = text.translate(str.maketrans(",.", ".,")) if (_shown_mark(text) or mark) == "," else text
    number = parse_amount(re.sub("[ ']", ",", plain))
    if number is None or number < 0:
        raise TariffError(f"{text!r} is not a number of zero or more; write it as 52 or 52.5")
    return number


def usage_in(text: str, mark: str | None, unit: UsageUnit | None) -> Usage:
    """`unit` is the column's."""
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
