"""Dates as people give them, and month arithmetic."""

import re
from calendar import monthrange
from datetime import date, timedelta

from ..model import TariffError

_ISO = re.compile(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?", re.ASCII)
_US = re.compile(r"(\d\d?)/(\d\d?)/(\d{4})", re.ASCII)


def parse_date(text: str | date, *, whole: bool = False) -> date:
    """Return the date that a text gives. A year or a month means its last day, unless a `whole` date is required."""
    if isinstance(text, date):
        return text
    iso, us = _ISO.fullmatch(text.strip()), _US.fullmatch(text.strip())
    year, month, day = iso.groups() if iso else us.group(3, 1, 2) if us else ("0", None, None)
    try:
        if 1900 <= int(year) < 2200 and (day or not whole):
            first = date(int(year), int(month or 12), 1)
            return first.replace(day=int(day)) if day else add_months(first, 1) - timedelta(days=1)
    except ValueError:
        pass
    forms = "2023-02-28" if whole else "2023, 2023-02 or 2023-02-28"
    raise TariffError(f"{text!r} is not a date; write it as {forms}")


def add_months(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last = date(year + (month == 11), (month + 1) % 12 + 1, 1) - timedelta(days=1)
    return last.replace(day=min(day.day, last.day))


def days_in_month(day: date) -> int:
    return monthrange(day.year, day.month)[1]


def whole_years(start: date, end: date) -> int:
    return end.year - start.year - ((end.month, end.day) < (start.month, start.day))
