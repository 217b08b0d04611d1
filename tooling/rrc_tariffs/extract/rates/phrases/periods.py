"""Finds in a text when a price is charged: its season, and its first and last day.

"From May 1, 2024 for 12 months" gives a start and an end, and "November through March" gives months.
"""

import re
from datetime import date, timedelta

from ...nearby import text_after
from ...vocabulary.dates import (
    DATE,
    DURATION,
    ENDS,
    ENDS_IN_YEAR,
    IN_MONTH,
    IN_YEAR,
    MONTH,
    MONTH_LIST,
    PAST_PERIOD,
    PERIOD,
    SEASON,
    SEASON_NAME,
    SOME_DURATION,
    STARTS,
    TERM_FROM_DAY,
    TERMS_IN_WORDS,
    end_of_months,
    first_day,
    last_day,
    month_number,
    months_between,
    with_both_years,
)
from .limit_types import Limits

_SEASON_REACH = 90
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
_OPEN_ENDED = re.compile(r"(?i)\b(?:until|approximately|about|estimated|expected|at least|amortiz\w{1,5})\b")


def time_in(text: str, seasons: dict[str, tuple[int, ...]]) -> Limits:
    """Return the start, end and months that the text states, which may be none of them.

    `seasons` gives the months of `summer` and the like, where the schedule defines them.
    """
    found = period_in(text) if re.search(r"\d{4}|/\d", text) else Limits()
    if months := _months_in(text, seasons):
        found["months"] = months
    return found


def period_in(text: str) -> Limits:
    """Return the start and the end that the text states. Neither is given if the end comes first."""
    start, end = bounds_in(PAST_PERIOD.sub(" ", with_both_years(text)))
    found = Limits()
    if start and (end is None or start <= end):
        found["start"] = start
    if end and (start is None or start <= end):
        found["end"] = end
    return found


def bounds_in(text: str) -> tuple[date | None, date | None]:
    """Return the first and the last day that the text states. Either is None if it is not stated."""
    if period := PERIOD.search(text):
        return first_day(period["start"]), last_day(period["end"])
    starts, ends = STARTS.search(text), ENDS.search(text)
    start = first_day(starts["start"]) if starts else None
    if ends:
        # In "not on bills rendered after June 30" the words of a start lead up to the end.
        start = None if starts and starts.span("start") == ends.span("end") else start
        return start, day_before_date(ends["end"]) if ends["before"] or ends["on"] else last_day(ends["end"])
    if starts:
        return start, end_of_duration(text, start)
    if month := IN_MONTH.search(text):
        return first_day(month["month"]), last_day(month["month"])
    if year := IN_YEAR.search(text):
        return date(int(year["year"]), 1, 1), date(int(year["year"]), 12, 31)
    return None, None


def end_of_duration(text: str, start: date | None) -> date | None:
    """Return the last day of a term such as "for 12 months" from `start`, or None if no fixed term is stated."""
    lasts = DURATION.search(text)
    if start is None or lasts is None or _OPEN_ENDED.search(text):
        return None
    count = TERMS_IN_WORDS.get(lasts["count"].lower()) or int(lasts["count"])
    return end_of_months(start, count * (12 if lasts["unit"].lower() == "year" else 1))


def ends_by_start(text: str) -> dict[date, date | None]:
    """Return the last day of each term such as "the year beginning May 1, 2025", by its first day.

    The last day is None where the term's length cannot be read.
    """
    ends = {}
    for term in TERM_FROM_DAY.finditer(text):
        printed = (term["count"] or "1").lower()
        count = int(printed) if printed.isdecimal() else TERMS_IN_WORDS.get(printed)
        if start := first_day(term["start"]):
            ends[start] = end_of_months(start, count * _MONTHS_IN[term["unit"].casefold()]) if count else None
    return ends


def day_before_date(text: str) -> date | None:
    """Return the day before a printed date or month, or None if there is no such day."""
    day = first_day(text)
    return day - timedelta(days=1) if day else None


def _months_in(text: str, seasons: dict[str, tuple[int, ...]]) -> tuple[int, ...]:
    """Return the numbers of the months that the text gives as a range, a list or a named season, or none."""
    if ranges := SEASON.findall(text):
        return tuple(dict.fromkeys(month for first, last in ranges for month in months_between(first, last)))
    if listed := MONTH_LIST.search(text):
        return tuple(dict.fromkeys(map(month_number, re.findall(MONTH, listed[0]))))
    name = SEASON_NAME.search(text)
    return seasons.get(name[0].lower(), ()) if name else ()


def seasons_in(text: str) -> dict[str, tuple[int, ...]]:
    """Return the months of each season that the text defines, as in `Winter (November through March)`."""
    seasons: dict[str, tuple[int, ...]] = {}
    for name in SEASON_NAME.finditer(text):
        following = text_after(name, _SEASON_REACH)
        months = SEASON.search(following)
        if months and not re.search(rf"[$.;]|(?i:{SEASON_NAME.pattern})", following[: months.start()]):
            seasons.setdefault(name[0].lower(), months_between(months[1], months[2]))
    return seasons


def date_after(latest: date, text: str) -> str | None:
    """Return the first later date in the text, as printed, or None if there is none."""
    printed = re.findall(rf"{DATE}|{MONTH},? \d{{4}}", text)
    return next((day for day in printed if (first_day(day) or latest) > latest), None)


def duration_in(text: str) -> str | None:
    """Return the words that give some duration or last year, whether or not they can be read, or else None."""
    lasts = None if _OPEN_ENDED.search(text) else SOME_DURATION.search(text)
    lasts = lasts or ENDS_IN_YEAR.search(PAST_PERIOD.sub(" ", text))
    return lasts[0] if lasts else None
