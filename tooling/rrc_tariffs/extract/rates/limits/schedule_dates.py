"""x"""

import re
from datetime import date, timedelta

from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.dates import (
    ABOUT_THE_TERM,
    CANCELLED,
    ENDS,
    PAST_PERIOD,
    PERIOD,
)
from ...vocabulary.notices import ENDS_SOME_DAY, RIDER_ENDS, SUSPENDED
from ..phrases.limit_types import Limits
from ..phrases.periods import bounds_in, date_after, day_before_date, duration_in, end_of_duration, period_in, time_in
from ..readings.reading import Reading

_LONGEST_SENTENCE = 400
_ABOUT_ACCOUNTS = re.compile(
    r"(?i)\b(?:report|fil(?:e|ing)|reconcil|calculat|comput|based on|test year|incurred|true.up|review)"
)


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
            reading.limits = terms[0] | reading.limits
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
        closing = sentence.rpartition("$")[2] if "classes" in reading.limits else ""
        if not reading.limits.keys() & {"start", "end"}:
            reading.limits.update(period_in(sentence.partition("$")[0]) or period_in(closing))


def _limit_by_rest(prices: list[Reading], flow: Flow, effective: date | None) -> None:
    """A later date or a duration that was put to no use may be the end of the rider, so it is not passed over."""
    text = _without_accounts(flow)
    starts = {reading.limits["start"] for reading in prices if "start" in reading.limits}
    later = date_after(max(filter(None, (effective, *starts)), default=date.max), text)
    stated = next(iter(starts), None) or bounds_in(PAST_PERIOD.sub(" ", text))[0]
    end = end_of_duration(text, stated or effective) if not later and len(starts) < 2 else None
    unread = later or duration_in(text)
    for reading in prices:
        if "end" in reading.limits:
            continue
        if end:
            reading.limits["end"] = end
        elif unread:
            reading.cast_doubt(f'its dates could not be read: "{unread}"')


def _without_accounts(flow: Flow) -> str:
    return " . ".join(part for part in SENTENCE_END.split(flow.text) if not _ABOUT_ACCOUNTS.search(part))


def _terms_in(flow: Flow, is_base: bool) -> list[Limits]:
    terms: list[Limits] = []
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


def _term_in(sentence: str, is_base: bool) -> Limits:
    """A base schedule's own start is its sheet's date, and its seasons stand beside its prices."""
    if (cancelled := CANCELLED.search(sentence)) and (end := day_before_date(cancelled["day"])):
        return Limits(end=end)
    term = time_in(sentence, {})
    if "start" in term and (ending := RIDER_ENDS.search(sentence)) and not ending["ends"]:
        term = Limits(end=term["start"] - timedelta(days=1))  # cancelled from that day
    if not is_base and not _ABOUT_ACCOUNTS.search(sentence):
        return term
    if "end" in term and re.search(r"(?i)expire|terminat", sentence):
        return Limits(end=term["end"])
    return Limits()


def _states_end(sentence: str) -> bool:
    """The period in which costs arose is not the one in which they are billed."""
    is_history = re.search(r"(?i)\b(?:was|were|had|ended|supersed\w{1,3}|storm|costs|expenses)\b", sentence)
    return not is_history and bool(PERIOD.search(sentence) or ENDS.search(sentence))
