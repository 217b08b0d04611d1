"""Finds a rider's last day, in a notice that it is cancelled or ends."""

import re
from datetime import date, timedelta

from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.dates import DATE, MONTH, first_day, last_day
from ...vocabulary.notices import CANCELLATION_TITLE, ENDS_SOME_DAY, FIRST_DAY_WITHOUT, LAST_DAY, RIDER_ENDS
from ..applicability.scope import title_of
from ..readings.reading import Reading
from ..statements.statement import CLAUSE

_LONGEST_SENTENCE = 400
_LONGEST_NOTICE = 1500
_DAY = re.compile(rf"{DATE}|{MONTH},? \d{{4}}")


def ending_sentence(flow: Flow) -> re.Match[str] | None:
    """Return the match where a rider is said to end outright and not on some condition, or None.

    A long text is not searched, since what ends there is only a part of it.
    """
    if len(flow.text) > _LONGEST_NOTICE:
        return None
    sentences = (text for text in SENTENCE_END.split(flow.text) if len(text) <= _LONGEST_SENTENCE)
    endings = filter(None, map(RIDER_ENDS.search, sentences))
    return next((found for found in endings if not ENDS_SOME_DAY.search(found.string)), None)


def end_of_rider(flow: Flow, readings: list[Reading], effective: date | None) -> date | None:
    """Return the rider's last day, or None if it states none or also sets prices, which carry their own ends.

    A price that the notice only recalls is marked as an earlier one.
    """
    ending = ending_sentence(flow)
    end = _last_day(ending, effective) if ending else None
    if ending is None or end is None:
        return None
    recalled = _recalled(ending, flow, readings, is_past=effective is not None and end < effective)
    if any(reading not in recalled and not reading.non_rate for reading in readings):
        return None
    for reading in recalled:
        reading.non_rate = reading.non_rate or "earlier"
    return end


def _recalled(ending: re.Match[str], flow: Flow, readings: list[Reading], *, is_past: bool) -> list[Reading]:
    """Return the amounts that only say what the rider was."""
    if CANCELLATION_TITLE.search(title_of(flow)):
        return readings
    if ending["ends"] and not is_past:
        return []
    start = flow.text.find(ending.string)
    return [reading for reading in readings if start <= reading.statement.amount.start < start + len(ending.string)]


def _last_day(ending: re.Match[str], effective: date | None) -> date | None:
    """Return the last day on which the rider is billed, or None if the sentence does not tell.

    A rider "ends" on the day named, but is "cancelled" from it. With no day named, it is cancelled from `effective`.
    """
    sentence = ending.string
    if last := LAST_DAY.search(sentence, ending.end()):
        return last_day(last[1])
    named = _DAY.search(sentence, ending.end()) or re.match(
        rf"(?i)(?:effective|as of|beginning) ({_DAY.pattern})", sentence
    )
    if named is None:
        return None if ending["ends"] else _day_before(effective)
    printed = named[named.lastindex or 0]
    if ending["ends"] and not FIRST_DAY_WITHOUT.search(sentence[: named.end()][-CLAUSE:]):
        return last_day(printed)
    return _day_before(first_day(printed))


def _day_before(day: date | None) -> date | None:
    return day - timedelta(days=1) if day else None
