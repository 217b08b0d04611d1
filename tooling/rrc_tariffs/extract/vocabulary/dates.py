"""Holds the patterns for dates, periods and seasons as tariffs print them, and turns their matches into dates."""

import calendar
import re
from datetime import date, timedelta

from .patterns import any_of

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_SPELLINGS = "|".join((*MONTH_NAMES, *map(str.upper, MONTH_NAMES)))
MONTH = rf"\b(?:{_SPELLINGS}|(?:Jan|Feb|Mar|Apr|Jun|Jul|Aug|Sept?|Oct|Nov|Dec)\b\.?)(?![a-z])"
NUMERIC_DATE = r"(?<![\d/])(?:\d{1,2}/\d{1,2}/\d{4}|\d{4}-\d\d-\d\d|(?<!-)\d\d?-\d\d?-(?:19|20)\d\d)(?!\d)"
_SHORT_DATE = r"(?<![\d/])\d\d?/\d\d?/\d\d(?![\d/])"
_DAY_FIRST = rf"(?<![\w.,/$-])\d\d?(?:(?:st|nd|rd|th)(?: day)?(?: of)?)?[ -]{MONTH},?[ -]\d{{4}}"
DATE = rf"(?:{NUMERIC_DATE}|{_SHORT_DATE}|{MONTH},? \d{{1,2}}(?:st|nd|rd|th)?(?:, ?| )\d{{4}}|{_DAY_FIRST})"
_EDGE_OF_MONTH = r"(?:the )?(?:(?:first|last) day|end) of "
_DAY_OR_MONTH = rf"(?:{DATE}|(?:{_EDGE_OF_MONTH})?{MONTH},? \d{{4}})"
# A word that may stand between "effective" and a first day. The others make it a last day.
_ON_THE_WAY = r"(?:(?!(?:through|thru|until|till|before|prior|ending|ends?|expir\w{2,5}|up)\b)[a-z]{2,11} )"
_ON_BILLS = rf"(?:(?:for|with|on|to) )?{_ON_THE_WAY}{{0,6}}?"

PERIOD = any_of(
    rf"(?:\b(?:from|between|beginning|effective) )?(?P<start>{_DAY_OR_MONTH}),? ?"
    rf"(?:(?:through|thru|(?:up )?to|until)(?: and including)?|and(?: ending(?: on)?)?|-) ?"
    rf"(?P<end>{_DAY_OR_MONTH})"
)
# "April 1 through April 30, 2025" and "April 1-30, 2025" print their year once.
SHORT_PERIOD = any_of(
    rf"(?P<first>{MONTH}) (?P<start>\d\d?) ?(?:through|thru|to|-) ?"
    rf"(?:(?P<last>{MONTH}) )?(?P<end>\d\d?), (?P<year>\d{{4}})"
)
# When the costs arose that a rider recovers.
PAST_PERIOD = any_of(
    r"\b(?:incurred|deferred|accrued|arose|spent|invested|storm(?: uri)?|test (?:year|period)) "
    rf"(?:(?:from|between|during|in|of|through|ended|ending) ){{1,2}}{_DAY_OR_MONTH}"
    rf"(?:,? ?(?:through|thru|to|and|-) ?{_DAY_OR_MONTH})?"
)
STARTS = any_of(
    r"\b(?:bills rendered|meters read|beginning|begins|effective|commencing|starting|starts|as of|from|"
    rf"since|on (?:or|and) after)\b:? {_ON_BILLS}(?P<start>{_DAY_OR_MONTH})"
)
ENDS = any_of(
    r"\b(?:(?:through|to|until) and including|through|thru|until|"
    r"(?P<before>before|prior to)|(?:expires?|ends?|ending|terminates?"
    r"|ceases?|sunsets?|lapses?|stops?)(?: (?:on|after|with|at|the|close|end|of|business|day|midnight"
    r"|bills?|billing|cycle|meters?|readings?|usage|service|rendered|issued|dated|read|for|in)){0,7}"
    r"|(?:not|no longer|comes? off|removed|dropped) (?:[a-z]{2,11} ){0,4}?"
    r"(?:(?:bills?|meters?|usage|service) (?:[a-z]{2,11} )??)?(?P<on>on (?:or|and) )?after"
    r"|(?:last|final) (?:bill|day|month)[a-z ]{0,40}?|(?:end|expiration|expiry|termination|sunset) date)"
    rf":?\s(?:the )?(?P<end>{_DAY_OR_MONTH})"
)
TERMS_IN_WORDS = {
    "one": 1,
    "two": 2,
    "three": 3,
    "six": 6,
    "twelve": 12,
    "eighteen": 18,
    "twenty-four": 24,
    "thirty-six": 36,
}
DURATION = any_of(
    r"\b(?:for|over) (?:a (?:period|term) of |the next |the "
    r"|an? (?=\S{3,18} period (?:beginning|commencing|starting|from)))?"
    r"(?:[a-z-]{3,12} \()?"
    rf"(?P<count>(?a:\d{{1,3}}|{'|'.join(TERMS_IN_WORDS)}))\)?[ -]"
    r"(?:consecutive |monthly )?(?:billing )?(?P<unit>month|year|(?<=billing )(?:cycle|period))s?\b(?! end)"
)
# A term that is named by its first day: "the year beginning May 1, 2025". "Each year beginning" is none.
TERM_FROM_DAY = any_of(
    r"(?:\b(?:for|during|over|throughout|(?<!ing )(?<!effective )in) (?:the|an?) |\b(?-i:(?=[A-Z])))"
    r"(?<!each )(?<!every )(?<!test )(?:(?:fiscal|calendar|rate|program|plan|recovery|billing) )?"
    r"(?:(?P<count>\d{1,3}|[a-z]{3,9}(?:-[a-z]{3,5})?)[ -](?=(?:month|year) (?:period|term)|months|years))?"
    r"(?P<unit>year|quarter|month)(?(count)s?)(?: period| term)? (?:that |which )?"
    rf"(?:begin(?:s|ning)|start(?:s|ing)|commenc(?:es|ing)) (?:on |in |with )?(?P<start>{_DAY_OR_MONTH})"
    r"(?![^.$]{0,40}\b(?:thereafter|until|onwards?|(?:later|subsequent|following) (?:year|quarter|month))s?\b)"
)
SOME_DURATION = any_of(
    r"\b(?:for|over|after) (?:[a-z]{1,6} ){0,3}?(?:\d{1,3}|one|two|three|four|five|six|nine|twelve|eighteen|"
    r"[a-z]{3,4}ty(?:-[a-z]{3,5})?)[ -](?:[\w()]{2,11} )?(?:month|year|billing|bill)s?\b"
)
IN_YEAR = any_of(r"\b(?:during|throughout|(?:in|for)(?= (?:the )?cal)) (?:the )?(?:calendar year )?(?P<year>20\d\d)\b")
IN_MONTH = any_of(
    rf"\b(?:in|during|for|on|(?<=applied )to) (?:the )?(?:(?:billing )?month of )?(?P<month>{MONTH},? \d{{4}})"
)
SEASON = re.compile(
    rf"({MONTH})(?: 1(?:st)?)? ?(?i:through|thru|to|-) ?({MONTH})(?: (?:30|31|28|29)(?:st|th)?)?(?!,? ?\d{{4}}| \d)"
)
MONTH_LIST = re.compile(rf"(?:{MONTH},? (?:and )?){{1,11}}{MONTH}(?!,? ?\d)")
SEASON_NAME = any_of(r"\b(?:summer|winter(?! (?:storm|event|weather event))|off-peak|peak)\b")
# A sentence about when a whole rider or schedule is charged.
ABOUT_THE_TERM = any_of(
    r"\b(?:this|the|these) (?:\w{2,12} ){0,3}?(?:rider|surcharge|credit|refund|charge|rates?|schedule)s?\b[^.]{0,40}?"
    r"\b(?:expire|ends?\b|terminate|cease|in effect|appl(?:y|ies|icable)|billed|charged|effective|runs?\b)",
    r"\b(?:each|every|all|on|to) bills?\b|^(?:term|duration|period|expires?|expiration)\b",
)

_ITS_OWN = r"(?:ordinance|rates|schedule|tariff|sheet|rider)(?: [a-z]{2,11}){0,5}"
# Where a sheet gives its own effective date. Only the label's first letter minds the case.
SHEET_EFFECTIVE = re.compile(
    r"(?:(?:^|\t|(?<=\d )|(?<=[-,(] )|(?<=\()|(?<=Date ))E(?i:ffective(?: date)?):?|E(?i:ffective(?: date)?):"
    rf"|(?i:{_ITS_OWN} (?:be(?:come)? effective|takes? effect|are effective|is effective)"
    r"|rates?\W{1,3}(?:effective|as of|starting|beginning)|^as of|date effective:?))"
    rf"\s(?:[I|] )?(?i:{_ON_THE_WAY}{{0,8}}?({DATE}))",
    re.M,
)
NOT_ITS_DATE = any_of(r"\b(?:cancel|supersed|originally|previous|suspend|postpone|replac|expir)[^\t]{0,60}\t?$")
# A sheet's own cancellation, as against that of the sheet which it "cancels" or "supersedes".
CANCELLED = any_of(
    r"(?m:^|\t|\bthis (?:rate )?(?:sheet|schedule|tariff|rider|rate|page) (?:is|was|has been|(?:will|shall) be) )"
    r"(?:hereby )?(?:(?:cancell?ed|withdrawn)(?= by| on| eff| as of|:| \d| [a-z]{3,9}\.? \d)|"
    r"(?:superseded|replaced)(?= by| on| eff| as of)|cancell?ation date|date cancell?ed)"
    rf"(?:(?!\b(?:dated|issued|filed)\b)[^\n$]){{0,80}}?\s?(?P<day>{DATE})"
)
DATE_BELOW = any_of(r"(?:effective(?: date)?|(?:meters read|bills rendered) on (?:and|or) after):?")
# The clause before a date, on a short sheet that has no such label.
SAYS_START = any_of(
    r"\b(?:effect\w{0,3}|eff\b\.?|in force|operative|begin\w{0,4}|start\w{0,3}|commenc\w{1,3}|as of|since|from|between|"
    r"on (?:and|or) after|first (?:\w{2,8} )?(?:bill|appear|appl|charg)\w{0,3}|implement\w{0,5}|valid|term:|period:)"
    r"[^.;$\d]{0,50}$"
)
# A month alone is no day, but its first bills are.
STARTS_IN_MONTH = any_of(
    r"\b(?:effective|takes? effect|beginning|starting)\b:? (?:[a-z]{2,8} ){0,3}(?:bills|billing)"
    rf" (?:[a-z]{{2,8}} ){{0,3}}({MONTH},? \d{{4}})"
)
ENDS_IN_YEAR = any_of(r"\b(?:until|through|ends?|expires?|last|final)\b[^.$]{0,40}\b20\d\d\b")
SAYS_NO_START = any_of(
    r"\b(?:cancel|supersed|original|previous|prior|suspend|postpone|replac|expir|terminat|until|through|before|last\b|"
    r"issued|filed|approved|adopted|signed|printed|received|(?<!bills )dated|order|docket|test (?:year|period)|"
    r"connect|install|construct|contract|agreement|enroll|who\b|invest|incurred|placed in|data\b|"
    r"(?:was|were|ha(?:s|ve|d))\b[^.;]{0,40}\b(?:since|from|between))[^.;\t\n\d]{0,60}$"
)
_FIRST_OLD_YEAR = 50
_PLAUSIBLE_YEARS = range(1900, 2101)


def month_number(name: str) -> int:
    return [month[:3].casefold() for month in MONTH_NAMES].index(name[:3].casefold()) + 1


def parse_date(text: str) -> date | None:
    """Return the day in a match of DATE, read month first as in Texas, or None if there is no such day."""
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    try:
        if named := re.search(MONTH, text, re.I):
            numbers.insert(0, month_number(named[0]))
        year, month, day = numbers if re.match(r"\d{4}-", text) else (numbers[2], numbers[0], numbers[1])
        if year < 100:
            year += 1900 if year >= _FIRST_OLD_YEAR else 2000
        return date(year, month, day) if year in _PLAUSIBLE_YEARS else None
    except ValueError:
        return None


def with_both_years(text: str) -> str:
    """Return the text with each SHORT_PERIOD written out as two whole dates."""

    def in_full(found: re.Match[str]) -> str:
        first, last, year = found["first"], found["last"] or found["first"], int(found["year"])
        first_year = year - (month_number(first) > month_number(last))
        return f"{first} {found['start']}, {first_year} through {last} {found['end']}, {year}"

    return SHORT_PERIOD.sub(in_full, text)


def first_day(text: str) -> date | None:
    """Return the day of a date or the first of a month such as `March 2024`, or None if there is no such day."""
    if re.fullmatch(DATE, text, re.I):
        return parse_date(text)
    month = re.sub(_EDGE_OF_MONTH, "", text, flags=re.I)
    first = parse_date(f"{month_number(month)}/1/{month[-4:]}")
    return _end_of_month(first) if first and re.search(r"(?i)\b(?:last|end)\b", text) else first


def last_day(text: str) -> date | None:
    """Return the day of a date or the last of a month such as `March 2024`, or None if there is no such day."""
    day = first_day(text)
    if day is None or re.fullmatch(DATE, text, re.I) or "first" in text.lower():
        return day
    return _end_of_month(day)


def _end_of_month(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


def end_of_months(start: date, months: int) -> date:
    """Return the last day of a term of so many months."""
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, 1) + timedelta(days=start.day - 2)


def months_between(first: str, last: str) -> tuple[int, ...]:
    """Return the numbers of the months from the first to the last, going on past December if need be."""
    start = month_number(first)
    return tuple((start + step - 1) % 12 + 1 for step in range((month_number(last) - start) % 12 + 1))
