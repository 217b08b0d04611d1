"""Dates and months as tariffs print them."""

import re
from datetime import date

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MONTH = r"\b(?:" + "|".join(MONTH_NAMES) + r"|(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\b\.?)(?![a-z])"
NUMERIC_DATE = r"(?<![\d/])(?:\d{1,2}/\d{1,2}/\d{4}|\d{4}-\d\d-\d\d)(?!\d)"
DATE = rf"(?:{NUMERIC_DATE}|{MONTH} \d{{1,2}}(?:st|nd|rd|th)?,? \d{{4}})"
_PLAUSIBLE_YEARS = range(1900, 2101)


def month_number(name: str) -> int:
    return [month[:3].casefold() for month in MONTH_NAMES].index(name[:3].casefold()) + 1


def parse_date(text: str) -> date | None:
    """A match of DATE, month first as in Texas. None if there is no such day."""
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    try:
        if text[0].isalpha():
            numbers.insert(0, month_number(text))
        year, month, day = numbers if "-" in text else (numbers[2], numbers[0], numbers[1])
        return date(year, month, day) if year in _PLAUSIBLE_YEARS else None
    except ValueError:
        return None


def months_between(first: str, last: str) -> tuple[int, ...]:
    start = month_number(first)
    return tuple((start + step - 1) % 12 + 1 for step in range((month_number(last) - start) % 12 + 1))
