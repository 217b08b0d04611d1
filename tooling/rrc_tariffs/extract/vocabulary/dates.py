"""Dates and months as tariffs print them."""

import calendar
import re
from datetime import date

from .patterns import any_of

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_SPELLINGS = "|".join((*MONTH_NAMES, *map(str.upper, MONTH_NAMES)))
MONTH = rf"\b(?:{_SPELLINGS}|(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\b\.?)(?![a-z])"
NUMERIC_DATE = r"(?<![\d/])(?:\d{1,2}/\d{1,2}/\d{4}|\d{4}-\d\d-\d\d)(?!\d)"
_SHORT_DATE = r"(?<![\d/])\d\d?/\d\d?/\d\d(?![\d/])"
DATE = rf"(?:{NUMERIC_DATE}|{_SHORT_DATE}|{MONTH},? \d{{1,2}}(?:st|nd|rd|th)?(?:, ?| )\d{{4}})"
_DAY_OR_MONTH = rf"(?:{DATE}|{MONTH},? \d{{4}})"
_ON_BILLS = r"(?:(?:for|with|on|to) )?(?:[a-z]{2,11} ){0,6}?"

PERIOD = any_of(
    rf"(?:\b(?:from|between|beginning|effective) )?(?P<start>{_DAY_OR_MONTH}),? ?"
    rf"(?:through|thru|to|until|and(?: ending(?: on)?)?|-) ?(?P<end>{_DAY_OR_MONTH})"
)
STARTS = any_of(
    r"\b(?:bills rendered|meters read|beginning|begins|effective|commencing|starting|starts|as of|from|"
    rf"on (?:or|and) after)\b:? {_ON_BILLS}(?P<start>{_DAY_OR_MONTH})"
)
ENDS = any_of(
    r"\b(?:through|thru|until|(?P<before>before|prior to)|(?:expires?|ends?|ending|terminates?"
    r"|ceases?)(?: on| after| with)?)"
    rf" (?:the )?(?P<end>{_DAY_OR_MONTH})"
)
IN_MONTH = any_of(rf"\b(?:in|during|for|on) (?:the )?(?:(?:billing )?month of )?(?P<month>{MONTH},? \d{{4}})")
SEASON = re.compile(
    rf"({MONTH})(?: 1(?:st)?)? ?(?i:through|thru|to|-) ?({MONTH})(?: (?:30|31|28|29)(?:st|th)?)?(?!,? ?\d{{4}}| \d)"
)
MONTH_LIST = re.compile(rf"(?:{MONTH},? (?:and )?){{1,11}}{MONTH}(?!,? ?\d)")
SEASON_NAME = any_of(r"\b(?:summer|winter(?! (?:storm|event|weather event))|off-peak|peak)\b")
# A sentence about when a whole rider or schedule is charged.
ABOUT_THE_TERM = any_of(
    r"\b(?:this|the|these) (?:\w{2,12} ){0,3}?(?:rider|surcharge|credit|refund|charge|rates?|schedule)s?\b[^.]{0,40}?"
    r"\b(?:expire|ends?\b|terminate|cease|in effect|appl(?:y|ies|icable)|billed|charged|effective|runs?\b)",
    r"\b(?:each|every|all|on|to) bills?\b|^(?:term|duration|expires?|expiration)\b",
)

_ITS_OWN = r"(?:ordinance|rates|schedule|tariff|sheet|rider)(?: [a-z]{2,11}){0,5}"
# Where a sheet gives its own effective date. Only the label's first letter minds the case.
SHEET_EFFECTIVE = re.compile(
    r"(?:(?:^|\t|(?<=\d )|(?<=[-,(] )|(?<=\()|(?<=Date ))E(?i:ffective(?: date)?):?|E(?i:ffective(?: date)?):"
    rf"|(?i:{_ITS_OWN} (?:be(?:come)? effective|takes? effect|are effective|is effective)"
    r"|rates?\W{1,3}(?:effective|as of|starting|beginning)|^as of|date effective:?))"
    rf"\s(?:[I|] )?(?i:(?:[a-z]{{2,11}} ){{0,8}}?({DATE}))",
    re.M,
)
NOT_ITS_DATE = any_of(r"\b(?:cancel|supersed|originally|previous|suspend|postpone|replac|expir)[^\t]{0,60}\t?$")
DATE_BELOW = any_of(r"(?:effective(?: date)?|(?:meters read|bills rendered) on (?:and|or) after):?")
_FIRST_OLD_YEAR = 50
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
        if year < 100:
            year += 1900 if year >= _FIRST_OLD_YEAR else 2000
        return date(year, month, day) if year in _PLAUSIBLE_YEARS else None
    except ValueError:
        return None


def first_day(text: str) -> date | None:
    """The day of a date, or the first of a month such as `March 2024`."""
    if re.fullmatch(DATE, text, re.I):
        return parse_date(text)
    return parse_date(f"{month_number(text)}/1/{text[-4:]}")


def last_day(text: str) -> date | None:
    day = first_day(text)
    if day is None or re.fullmatch(DATE, text, re.I):
        return day
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


def months_between(first: str, last: str) -> tuple[int, ...]:
    start = month_number(first)
    return tuple((start + step - 1) % 12 + 1 for step in range((month_number(last) - start) % 12 + 1))
