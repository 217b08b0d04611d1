"""Limits a schedule's prices by the sentences that date the whole schedule, such as "This rider expires ...".

A short rider is held to more: a date or duration in it that was put to no use may be its end, so its prices are then
doubted. The dates beside one price are read earlier, in `readings/own_limits.py`.
"""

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
from ..phrases.periods import (
    bounds_in,
    date_after,
    day_before_date,
    duration_in,
    end_of_duration,
    ends_by_start,
    period_in,
    time_in,
)
from ..readings.reading import Reading

_LONGEST_SENTENCE = 400
_ABOUT_ACCOUNTS = re.compile(
    r"(?i)\b(?:report|fil(?:e|ing)|reconcil|calculat|comput|based on|test year|incurred|true.up|review)"
)


def apply_schedule_dates(readings: list[Reading], flow: Flow, effective: date | None, *, is_base: bool) -> None:
    """Give the schedule's period to each price that has none, or doubt them all if it states several."""
    prices = [
        reading for reading in readings if reading.meaning not in (None, "fee", "late_fee", "pipeline_safety_fee")
    ]
    periods = _periods_in(flow, is_base) if prices else []
    for reading in prices:
        if len(periods) > 1:
            reading.cast_doubt("its schedule states several periods")
        elif periods:
            reading.limits = periods[0] | reading.limits
    if not is_base and flow.is_brief:
        _share_dates(prices)
        _end_or_doubt(prices, flow, effective)
        _doubt_suspended(prices, flow)
    # A base rate for "the year beginning" a date stays in force until it is replaced.
    if prices and not is_base:
        _end_with_term(prices, flow)


def _end_with_term(prices: list[Reading], flow: Flow) -> None:
    """End a rider's prices with a term such as "the year beginning May 1, 2025", or doubt them if it is unclear."""
    ends = ends_by_start(flow.text)
    # A price with no start of its own began with its sheet, and all that a brief rider says is about it.
    general = ends_by_start(_without_accounting(flow)) if flow.is_brief else {}
    for reading in prices:
        start = reading.limits.get("start")
        possible = {ends[day] for day in ends if day == start} if start else set(general.values())
        if not possible or "end" in reading.limits:
            continue
        if len(possible) == 1 and (end := possible.pop()):
            reading.limits["end"] = end
        else:
            reading.cast_doubt("the last day of its term could not be read")


def _doubt_suspended(prices: list[Reading], flow: Flow) -> None:
    """Doubt the prices if a note beside them says that they are not billed for now."""
    if any(SUSPENDED.search(part) and not ENDS_SOME_DAY.search(part) for part in SENTENCE_END.split(flow.text)):
        for reading in prices:
            reading.cast_doubt("it is said to be suspended")


def _share_dates(prices: list[Reading]) -> None:
    """Give each undated price the dates that open its sentence, or that close its list of classes."""
    for reading in prices:
        sentence = reading.statement.sentence
        closing = sentence.rpartition("$")[2] if "classes" in reading.limits else ""
        if not reading.limits.keys() & {"start", "end"}:
            reading.limits.update(period_in(sentence.partition("$")[0]) or period_in(closing))


def _end_or_doubt(prices: list[Reading], flow: Flow, effective: date | None) -> None:
    """End each open-ended price by the rider's duration, or doubt it if a later date or a duration is unused."""
    text = _without_accounting(flow)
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


def _without_accounting(flow: Flow) -> str:
    """Return the text less its sentences on reports and reconciliations, whose dates limit no price."""
    return " . ".join(part for part in SENTENCE_END.split(flow.text) if not _ABOUT_ACCOUNTS.search(part))


def _periods_in(flow: Flow, is_base: bool) -> list[Limits]:
    """Return the distinct periods that the sentences give the schedule. A start and an end in two are joined."""
    periods: list[Limits] = []
    for sentence in SENTENCE_END.split(flow.text):
        if not _dates_schedule(sentence, in_brief_rider=flow.is_brief and not is_base):
            continue
        period = _period_of_sentence(sentence, is_base)
        if periods and not period.keys() & periods[-1].keys():
            periods[-1].update(period)
        elif period and period not in periods:
            periods.append(period)
    return periods


def _dates_schedule(sentence: str, *, in_brief_rider: bool) -> bool:
    """Return whether the sentence says when the whole schedule is charged."""
    if "$" in sentence or len(sentence) > _LONGEST_SENTENCE:
        return False
    # All that a brief rider says is about the rider.
    return bool(ABOUT_THE_TERM.search(sentence) or CANCELLED.search(sentence)) or (
        in_brief_rider and _states_end(sentence)
    )


def _period_of_sentence(sentence: str, is_base: bool) -> Limits:
    """Return the limits of time that the sentence puts on the schedule, which may be none.

    A base schedule takes only an end: its start is its sheet's date, and its seasons stand beside its prices.
    """
    if (cancelled := CANCELLED.search(sentence)) and (end := day_before_date(cancelled["day"])):
        return Limits(end=end)
    period = time_in(sentence, {})
    if "start" in period and (ending := RIDER_ENDS.search(sentence)) and not ending["ends"]:
        period = Limits(end=period["start"] - timedelta(days=1))  # cancelled from that day
    if not is_base and not _ABOUT_ACCOUNTS.search(sentence):
        return period
    if "end" in period and re.search(r"(?i)expire|terminat", sentence):
        return Limits(end=period["end"])
    return Limits()


def _states_end(sentence: str) -> bool:
    """Return whether the sentence gives a last day of billing. The period in which costs arose is not that."""
    is_history = re.search(r"(?i)\b(?:was|were|had|ended|supersed\w{1,3}|storm|costs|expenses)\b", sentence)
    return not is_history and bool(PERIOD.search(sentence) or ENDS.search(sentence))
