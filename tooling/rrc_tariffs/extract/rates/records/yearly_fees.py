"""Dates the yearly pipeline safety fee: the year that it is for, and when it is billed.

The fee falls on one bill a year, so its dates are read apart from those of other prices.
"""

import calendar
import re
from copy import copy

from msgspec.structs import replace

from ....model import Charge
from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.dates import PERIOD, first_day, last_day, month_number, parse_date, with_both_years
from ...vocabulary.terms import BILLED_IN, FEE_YEAR, ON_BILLS_OF
from ..readings.reading import Reading

_LONGEST_NAME = 8
_LONGEST_PARAGRAPH = 400
_LONGEST_MONTH = 31


def date_yearly_fees(charges: dict[Reading, Charge], flow: Flow) -> None:
    """Give each yearly fee its year, and the month or days in which it is billed."""
    fees = [reading for reading in charges if reading.meaning == "pipeline_safety_fee"]
    usual_month = BILLED_IN.search(flow.flat) if fees else None
    for reading in fees:
        if charges[reading].unit in ("year", "bill"):
            charges[reading] = _yearly_fee(charges[reading], reading, flow, usual_month, several=len(fees) > 1)


def _yearly_fee(charge: Charge, reading: Reading, flow: Flow, usual: re.Match[str] | None, several: bool) -> Charge:
    """Return the charge with its year, and when it is billed. `usual` is the first billing month in the schedule."""
    statement = reading.statement
    charge = replace(charge, year=_fee_year(statement.lead), start=None, end=None, months=())
    if several and not reading.limits and _is_place_in_brackets(statement.tail):
        charge = replace(charge, territory=" ".join(statement.tail.strip(" ()").split()[:_LONGEST_NAME]) or None)
    words = f"{statement.lead} {statement.after}"
    following = "" if "$" in statement.next_sentence else statement.next_sentence
    if period := PERIOD.search(with_both_years(f"{words} . {following}")):
        start, end = first_day(period["start"]), last_day(period["end"])
        if start and end and 0 <= (end - start).days <= _LONGEST_MONTH:
            return replace(charge, start=start, end=end)
    own = BILLED_IN.search(words) or ON_BILLS_OF.search(words)
    if own is None and not several:
        own = _billing_month_after(statement.amount.end, flow) or usual or ON_BILLS_OF.search(following)
    return _billed_in(charge, own, usual)


def _fee_year(lead: str) -> int | None:
    """Return the year that the words before the amount say the fee is for, or None if they name none."""
    year = FEE_YEAR.search(lead) or re.fullmatch(r"\W{0,3}(20\d\d)\W{0,3}", lead)
    return int(year[year.lastindex or 0]) if year else None


def _is_place_in_brackets(tail: str) -> bool:
    return tail.endswith(")") and not re.search(r"\d", tail)


def _billing_month_after(offset: int, flow: Flow) -> re.Match[str] | None:
    """Return the match of a billing month in the rest of the paragraph, or None if there is none."""
    paragraph = flow.text[offset : offset + _LONGEST_PARAGRAPH].partition("\n")[0]
    return BILLED_IN.search(SENTENCE_END.sub(" . ", paragraph))


def _billed_in(charge: Charge, own: re.Match[str] | None, usual: re.Match[str] | None) -> Charge:
    """Return the charge limited to its billing month: once if a year is named with it, and otherwise every year."""
    if own is None:
        return replace(charge, months=(month_number(usual[1]),)) if usual and not usual[2] else charge
    month, year = month_number(own[1]), own[2]
    if year and (first := parse_date(f"{month}/1/{year}")):
        return replace(charge, start=first, end=first.replace(day=calendar.monthrange(first.year, first.month)[1]))
    return replace(charge, months=(month,))


def without_yearly_fees(flow: Flow, readings: list[Reading]) -> Flow:
    """Return the text with the fee's sentences blanked, since their dates limit no other price."""
    rest = copy(flow)
    for reading in readings:
        if reading.meaning == "pipeline_safety_fee":
            statement = reading.statement
            start = statement.amount.start - len(statement.lead)
            end = statement.amount.end + len(statement.after)
            if statement.next_sentence.startswith(("It ", "The fee ", "This fee ")):
                end += len(f". {statement.next_sentence}")
            rest.text = f"{rest.text[:start]}{' ' * len(rest.text[start:end])}{rest.text[end:]}"
    return rest
