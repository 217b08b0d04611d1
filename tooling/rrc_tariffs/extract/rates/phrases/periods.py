"""When a price is charged: its season, and its first and last day."""

import re
from datetime import date, timedelta

from ...layout.flow import SENTENCE_END, Flow
from ...nearby import text_after
from ...vocabulary.dates import (
    ABOUT_THE_TERM,
    CANCELLED,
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
    TERMS_IN_WORDS,
    end_of_months,
    first_day,
    last_day,
    month_number,
    months_between,
    with_both_years,
)
from ...vocabulary.notices import ENDS_SOME_DAY, RIDER_ENDS, SUSPENDED
from ..readings.reading import Narrowing, Reading

_LONGEST_SENTENCE = 400
_SEASON_REACH = 90
_OPEN_ENDED = re.compile(r"(?i)\b(?:until|approximately|about|estimated|expected|at least|amortiz\w{1,5})\b")
_ABOUT_ACCOUNTS = re.compile(
    r"(?i)\b(?:report|fil(?:e|ing)|reconcil|calculat|comput|based on|test year|incurred|true.up|review)"
)


def time_in(text: str, seasons: dict[str, tuple[int, ...]]) -> Narrowing:
    """`seasons` gives the months of `summer` and the like, where the schedule defines them."""
    found = _period_in(text) if re.search(r"\d{4}|/\d", text) else Narrowing()
    if months := _months_in(text, seasons):
        found["months"] = months
    return found


def _period_in(text: str) -> Narrowing:
    start, end = _bounds_in(PAST_PERIOD.sub(" ", with_both_years(text)))
    found = Narrowing()
    if start and (end is None or start <= end):
        found["start"] = start
    if end and (start is None or start <= end):
        found["end"] = end
    return found


def _bounds_in(text: str) -> tuple[date | None, date | None]:
    if period := PERIOD.search(text):
        return first_day(period["start"]), last_day(period["end"])
    starts, ends = STARTS.search(text), ENDS.search(text)
    start = first_day(starts["start"]) if starts else None
    if ends:
        # In "not on bills rendered after June 30" the words of a start lead up to the end.
        start = None if starts and starts.span("start") == ends.span("end") else start
        return start, _day_before(ends["end"]) if ends["before"] or ends["on"] else last_day(ends["end"])
    if starts:
        return start, _end_of_duration(text, start)
    if month := IN_MONTH.search(text):
        return first_day(month["month"]), last_day(month["month"])
    if year := IN_YEAR.search(text):
        return date(int(year["year"]), 1, 1), date(int(year["year"]), 12, 31)
    return None, None


def _end_of_duration(text: str, start: date | None) -> date | None:
    lasts = DURATION.search(text)
    if start is None or lasts is None or _OPEN_ENDED.search(text):
        return None
    count = TERMS_IN_WORDS.get(lasts["count"].lower()) or int(lasts["count"])
    return end_of_months(start, count * (12 if lasts["unit"].lower() == "year" else 1))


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
        following = text_after(name, _SEASON_REACH)
        months = SEASON.search(following)
        if months and not re.search(rf"[$.;]|(?i:{SEASON_NAME.pattern})", following[: months.start()]):
            seasons.setdefault(name[0].lower(), months_between(months[1], months[2]))
    return seasons


def apply_term(readings: list[Reading], flow: Flow, effective: date | None, *, is_base: bool) -> None:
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
    if not is_base and flow.is_brief:
        _share_dates(prices)
        _limit_by_rest(prices, flow, effective)
        _doubt_suspended(prices, flow)


def _doubt_suspended(prices: list[Reading], flow: Flow) -> None:
    """A rider may keep printing its prices beside a note that they are not billed for now."""
    if any(SUSPENDED.search(part) and not ENDS_SOME_DAY.search(part) for part in SENTENCE_END.split(flow.text)):
        for reading in prices:
            reading.cast_doubt("it is said to be suspended")


def _share_dates(prices: list[Reading]) -> None:
    """Dates that open a sentence hold for each amount in it, and so do those that close a list of classes."""
    for reading in prices:
        sentence = reading.statement.sentence
        closing = sentence.rpartition("$")[2] if "classes" in reading.narrowing else ""
        if not reading.narrowing.keys() & {"start", "end"}:
            reading.narrowing.update(_period_in(sentence.partition("$")[0]) or _period_in(closing))


def _limit_by_rest(prices: list[Reading], flow: Flow, effective: date | None) -> None:
    """A later date or a duration that was put to no use may be the end of the rider, so it is not passed over."""
    text = _without_accounts(flow)
    starts = {reading.narrowing["start"] for reading in prices if "start" in reading.narrowing}
    later = date_after(max(filter(None, (effective, *starts)), default=date.max), text)
    stated = next(iter(starts), None) or _bounds_in(PAST_PERIOD.sub(" ", text))[0]
    end = _end_of_duration(text, stated or effective) if not later and len(starts) < 2 else None
    unread = later or _duration_in(text)
    for reading in prices:
        if "end" in reading.narrowing:
            continue
        if end:
            reading.narrowing["end"] = end
        elif unread:
            reading.cast_doubt(f'its dates could not be read: "{unread}"')


def _without_accounts(flow: Flow) -> str:
    return " . ".join(part for part in SENTENCE_END.split(flow.text) if not _ABOUT_ACCOUNTS.search(part))


def date_after(latest: date, text: str) -> str | None:
    """Return the first later date in the text, as printed, or None if there is none."""
    printed = re.findall(rf"{DATE}|{MONTH},? \d{{4}}", text)
    return next((day for day in printed if (first_day(day) or latest) > latest), None)


def _duration_in(text: str) -> str | None:
    lasts = None if _OPEN_ENDED.search(text) else SOME_DURATION.search(text)
    lasts = lasts or ENDS_IN_YEAR.search(PAST_PERIOD.sub(" ", text))
    return lasts[0] if lasts else None


def _terms_in(flow: Flow, is_base: bool) -> list[Narrowing]:
    terms: list[Narrowing] = []
    for sentence in SENTENCE_END.split(flow.text):
        if not _is_about_term(sentence, in_brief_rider=flow.is_brief and not is_base):
            continue
        term = _term_in(sentence, is_base)
        if terms and not term.keys() & terms[-1].keys():
            terms[-1].update(term)
        elif term and term not in terms:
            terms.append(term)
    return terms


def _is_about_term(sentence: str, *, in_brief_rider: bool) -> bool:
    if "$" in sentence or len(sentence) > _LONGEST_SENTENCE:
        return False
    # All that a brief rider says is about the rider.
    return bool(ABOUT_THE_TERM.search(sentence) or CANCELLED.search(sentence)) or (
        in_brief_rider and _states_end(sentence)
    )


def _term_in(sentence: str, is_base: bool) -> Narrowing:
    """A base schedule's own start is its sheet's date, and its seasons stand beside its prices."""
    if (cancelled := CANCELLED.search(sentence)) and (end := _day_before(cancelled["day"])):
        return Narrowing(end=end)
    term = time_in(sentence, {})
    if "start" in term and (ending := RIDER_ENDS.search(sentence)) and not ending["ends"]:
        term = Narrowing(end=term["start"] - timedelta(days=1))  # cancelled from that day
    if not is_base and not _ABOUT_ACCOUNTS.search(sentence):
        return term
    if "end" in term and re.search(r"(?i)expire|terminat", sentence):
        return Narrowing(end=term["end"])
    return Narrowing()


def _states_end(sentence: str) -> bool:
    """The period in which costs arose is not the one in which they are billed."""
    is_history = re.search(r"(?i)\b(?:was|were|had|ended|supersed\w{1,3}|storm|costs|expenses)\b", sentence)
    return not is_history and bool(PERIOD.search(sentence) or ENDS.search(sentence))
