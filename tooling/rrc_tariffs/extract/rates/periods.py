"""When a price is charged: its season, and its first and last day."""

import re
from datetime import date, timedelta

from ..layout.flow import SENTENCE_END, Flow
from ..vocabulary.dates import (
    ABOUT_THE_TERM,
    ENDS,
    IN_MONTH,
    MONTH,
    MONTH_LIST,
    PERIOD,
    SEASON,
    SEASON_NAME,
    STARTS,
    first_day,
    last_day,
    month_number,
    months_between,
)
from ..vocabulary.notices import RIDER_ENDS
from .reading import Narrowing, Reading

_LONGEST_SENTENCE = 400


def time_in(text: str, seasons: dict[str, tuple[int, ...]]) -> Narrowing:
    """`seasons` gives the months of `summer` and the like, where the schedule defines them."""
    found = _period_in(text) if re.search(r"\d{4}|/\d", text) else Narrowing()
    if months := _months_in(text, seasons):
        found["months"] = months
    return found


def _period_in(text: str) -> Narrowing:
    start = end = None
    if period := PERIOD.search(text):
        start, end = first_day(period["start"]), last_day(period["end"])
    else:
        if starts := STARTS.search(text):
            start = first_day(starts["start"])
        if ends := ENDS.search(text):
            end = _day_before(ends["end"]) if ends["before"] else last_day(ends["end"])
        if not (starts or ends) and (month := IN_MONTH.search(text)):
            start, end = first_day(month["month"]), last_day(month["month"])
    found = Narrowing()
    if start and (end is None or start <= end):
        found["start"] = start
    if end and (start is None or start <= end):
        found["end"] = end
    return found


def _day_before(text: str) -> date | None:
    day = first_day(text)
    return day - timedelta(days=1) if day else None


def _months_in(text: str, seasons: dict[str, tuple[int, ...]]) -> tuple[int, ...]:
    if ranges := SEASON.findall(text):
        return tuple(dict.fromkeys(month for first, last in ranges for month in months_between(first, last)))
    if listed := MONTH_LIST.search(text):
        return tuple(dict.fromkeys(map(month_number, re.findall(MONTH, listed[0]))))
    name = SEASON_NAME.search(text)
    return seasons.get(name[0].lower(), ()) if name else ()


def seasons_in(text: str) -> dict[str, tuple[int, ...]]:
    seasons: dict[str, tuple[int, ...]] = {}
    for name in SEASON_NAME.finditer(text):
        following = text[name.end() : name.end() + 90]
        months = SEASON.search(following)
        if months and not re.search(rf"[$.;]|(?i:{SEASON_NAME.pattern})", following[: months.start()]):
            seasons.setdefault(name[0].lower(), months_between(months[1], months[2]))
    return seasons


def apply_term(readings: list[Reading], flow: Flow, *, is_base: bool) -> None:
    """A sentence such as `This rider expires ...` limits every price of its schedule that has no such limit."""
    prices = [
        reading for reading in readings if reading.meaning not in (None, "fee", "late_fee", "pipeline_safety_fee")
    ]
    terms = _terms_in(flow, is_base) if prices else []
    for reading in prices:
        if len(terms) > 1:
            reading.cast_doubt("its schedule states several periods")
        elif terms:
            reading.narrowing = terms[0] | reading.narrowing


def _terms_in(flow: Flow, is_base: bool) -> list[Narrowing]:
    """A base schedule's own start is its sheet's date, and its seasons stand beside its prices."""
    terms: list[Narrowing] = []
    for sentence in SENTENCE_END.split(flow.text):
        if "$" in sentence or len(sentence) > _LONGEST_SENTENCE or not ABOUT_THE_TERM.search(sentence):
            continue
        term = time_in(sentence, {})
        if "start" in term and (ending := RIDER_ENDS.search(sentence)) and not ending["ends"]:
            term = Narrowing(end=term["start"] - timedelta(days=1))  # cancelled from that day
        if is_base or re.search(r"(?i)\b(?:report|fil(?:e|ing)|reconcil|calculat|comput|based on|test year)", sentence):
            term = (
                Narrowing(end=term["end"])
                if "end" in term and re.search(r"(?i)expire|terminat", sentence)
                else Narrowing()
            )
        if terms and not term.keys() & terms[-1].keys():
            terms[-1].update(term)
        elif term and term not in terms:
            terms.append(term)
    return terms
