"""This module parses the dates that users give as options, and does arithmetic with months."""

from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache

from ..inputs.dates import is_day_first, read_day, read_month
from ..model import TariffError


def parse_date(text: str | date, *, whole: bool = False) -> date:
    """Return the date that a text gives. A year or a month means its last day, unless a `whole` date is required."""
    if isinstance(text, date):
        return text
    if day := read_day(text):
        return day
    if not whole and (month := read_month(text) or read_month(f"{text} December")):
        return month.replace(day=days_in_month(month))
    cause = " with its month first" if is_day_first([text]) else ""
    forms = "2023-02-28" if whole else "2023, 2023-02 or 2023-02-28"
    raise TariffError(f"{text!r} is not a date{cause}; write it as {forms}")


@lru_cache(maxsize=4096)  # a site asks for the same few, once for each bill
def add_months(day: date, months: int) -> date:
    """Return the same day some months later or earlier, or that month's last day if it is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last = date(year + (month == 11), (month + 1) % 12 + 1, 1) - timedelta(days=1)
    return last.replace(day=min(day.day, last.day))


def days_in_month(day: date) -> int:
    return monthrange(day.year, day.month)[1]


def whole_years(start: date, end: date) -> int:
    return end.year - start.year - ((end.month, end.day) < (start.month, start.day))
