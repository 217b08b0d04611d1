"""This module reads dates as people type them and spreadsheets save them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

YEARS = range(1900, 2200)
# A year of two digits is in the 1900s from this one on, as it is in a filing.
FIRST_OLD_YEAR = 50
_NAMES = "january february march april may june july august september october november december"
_MONTHS = {short: n for n, name in enumerate(_NAMES.split(), 1) for short in (name, name[:3])} | {"sept": 9}
_YEAR, _SHORT_YEAR = r"(?P<year>\d{4})", r"(?P<year>\d{4}|\d\d)"
_MONTH, _NAME = r"(?P<month>\d\d?|[a-z]{3,9})", r"(?P<month>[a-z]{3,9})"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
# The forms are matched against a text's words, whatever divides them.
_DAY_FORMS = (
    f"{_YEAR} {_MONTH} {_DAY}",
    f"{_NAME} {_DAY} {_SHORT_YEAR}",
    f"{_DAY} {_NAME} {_SHORT_YEAR}",
    rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
)
_MONTH_FORMS = (f"{_YEAR} {_MONTH}", f"{_MONTH} {_YEAR}")
_NUMERIC_DAY = r"\b(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)\b"
_WEEKDAY = r"^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[.,]* ?"
_TIME = r"[ t]\d\d?:\d\d(?::[\d.]+)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?$"
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def read_day(text: str) -> date | None:
    """Return the day that a text gives, or None if it gives none.

    A value that stands alone is month first. One that looks day first is not read, since its neighbours, such as
    `1/3/2023` after `28/2/2023`, would then be misread in silence.
    """
    if len(text) == 10 and text[4] == text[7] == "-":  # nearly every date in an archive
        year, month, day = text[:4], text[5:7], text[8:]
        if text.isascii() and (year + month + day).isdigit():
            return _real_date(year, month, day)
    return None if is_day_first([text]) else _written_day(text, day_first=False)


def read_day_cell(text: str, day_first: bool) -> date | None:
    """Return the day in a table's cell, which may be a spreadsheet's count of days, or None if it holds none."""
    if re.fullmatch(r"[1-7]\d{4}", text, re.ASCII):
        return _SPREADSHEET_EPOCH + timedelta(days=int(text))
    return _written_day(text, day_first)


def read_month(text: str) -> date | None:
    """Return the first day of the month that a text gives with its year, or None if it gives none."""
    return _by_forms(text, _MONTH_FORMS)


def read_month_cell(text: str) -> date | None:
    """Return the first day of the month in a table's cell, where `Jan-24` is January 2024, or None if it holds none."""
    return _by_forms(text, (*_MONTH_FORMS, f"{_NAME} {_SHORT_YEAR}"))


def is_day_first(texts: Iterable[str]) -> bool:
    """Return whether these dates put the day first: one has dots or cannot be month first, and none must be."""
    found = [match for text in texts for match in re.finditer(_NUMERIC_DAY, text, re.ASCII)]
    shows_day_first = any(int(match[1]) > 12 or match[2] == "." for match in found)
    return shows_day_first and all(int(match[3]) <= 12 for match in found)


def _written_day(text: str, day_first: bool) -> date | None:
    """Return the day in a text, ignoring any weekday or time, or None if it gives none."""
    plain = re.sub(f"{_WEEKDAY}|{_TIME}", "", " ".join(text.lower().split()))
    if numeric := re.fullmatch(_NUMERIC_DAY, plain, re.ASCII):
        month, day = numeric.group(3, 1) if day_first else numeric.group(1, 3)
        return _real_date(numeric[4], month, day)
    return _by_forms(plain, _DAY_FORMS)


def _by_forms(text: str, forms: Iterable[str]) -> date | None:
    """Return the date by the first of the patterns that fits the text's words, or None if none does."""
    words = " ".join(re.findall(r"[^\s,./'\u2010-\u2013\u2019-]+", text.lower()))
    found = next(filter(None, (re.fullmatch(form, words, re.ASCII) for form in forms)), None)
    return _real_date(**found.groupdict()) if found else None


def _real_date(year: str, month: str, day: str = "1") -> date | None:
    """Return the date, or None if there is no such day or its year is implausible."""
    century = 0
    if len(year) <= 2:
        century = 1900 if int(year) >= FIRST_OLD_YEAR else 2000
    try:
        found = date(century + int(year), _MONTHS.get(month) or int(month), int(day))
    except ValueError:
        return None
    return found if found.year in YEARS else None
