"""Doubts a reading that its statement does not fully bear out.

A price needs evidence, and not just a lack of objections: every limit in its words must have been used. In "$2.00 per
Mcf in summer", the word "summer" is left over unless its months were found, so the price is doubted. Each check returns
the reason that a person will be shown.
"""

import re

from rapidfuzz.distance import Hamming

from ...vocabulary.dates import (
    ENDS,
    IN_MONTH,
    MONTH_LIST,
    PAST_PERIOD,
    PERIOD,
    SEASON,
    SEASON_NAME,
    SHORT_PERIOD,
    STARTS,
)
from ...vocabulary.fees import MAXIMUM
from ...vocabulary.labels import BASE_MEANINGS, LOWERS_BILL
from ...vocabulary.limits import (
    COMPARED,
    ENDED,
    HEDGES,
    LIMITS,
    NOT_IN_FORCE,
    OFFER,
    ONE_TIME,
    OTHER_UNIT,
    PER_OTHER_UNIT,
    SPOILS,
    YEARLY,
)
from ...vocabulary.units import DAILY, PER_DAY, PER_UNIT
from ..phrases.labels import LabelMatch
from ..phrases.qualifiers import RANGE_WORDS
from ..statements.statement import LINE, PHRASE, SENTENCE, Statement
from .own_limits import governing_words
from .reading import Reading
from .surroundings import Surroundings

_WORD_AFTER_PER = re.compile(r"\b[Pp]er ([A-Za-z]{4,8})\b")
_USUAL_AFTER_PER = ("bill", "month", "meter", "customer")
_LARGEST = {"year": 100, "day": 1000, "month": 100_000, "bill": 100_000, "Ccf": 100, "therm": 100}
_LARGEST_PER_THOUSAND = 1000
_LARGEST_UNSIGNED = 5
_LONGEST_QUOTE = 60


def weigh_evidence(reading: Reading, match: LabelMatch | None, around: Surroundings, *, is_base: bool) -> None:
    """Cast a doubt on a reading that its statement or its place on the sheet does not fully bear out."""
    statement = reading.statement
    reading.doubt = statement.column_doubt or reading.doubt
    reading.cast_doubt(_not_in_force(statement, around))
    if reading.meaning not in (None, "fee"):
        reading.cast_doubt(_not_fixed(statement))
        reading.cast_doubt(_out_of_place(reading, around) if is_base else None)
        reading.cast_doubt(_implausible(reading))
        reading.cast_doubt(_leftover_limit(reading, match))
    reading.cast_doubt(statement.doubt)


def _not_in_force(statement: Statement, around: Surroundings) -> str | None:
    """Return why the price may have ended or not yet begun, or None if nothing says so."""
    if ENDED.search(statement.after) or ENDED.search(statement.just_before(LINE)):
        return "it is said to have ended"
    lead = LOWERS_BILL.sub("", statement.just_before(SENTENCE))
    earlier = around.in_history or NOT_IN_FORCE.search(lead) or re.match(r" to $", statement.after)
    return "it may be an earlier or proposed rate" if earlier and not statement.column_role else None


def _not_fixed(statement: Statement) -> str | None:
    """Return why the amount is no fixed price, such as that it is a ceiling, or None if it is one."""
    lead = statement.just_before(SENTENCE)
    if MAXIMUM.search(lead) or HEDGES.search(f"{lead}$ {statement.after}"):
        return "it is a limit or an alternative, not a fixed price"
    is_spoiled = SPOILS.match(statement.after)
    return "the format has no place for a price on this basis" if is_spoiled else None


def _out_of_place(reading: Reading, around: Surroundings) -> str | None:
    """Return why an amount in a base schedule may be the price of something else, or None."""
    if around.aside and reading.meaning not in ("late_fee", "gas_cost"):
        return f'it stands under "{around.aside[:_LONGEST_QUOTE]}", not among the rates'
    if not reading.statement.in_cell and OFFER.search(reading.statement.paragraph):
        return "it may be the price of an optional service"
    return None


def _implausible(reading: Reading) -> str | None:
    """Return why the amount, its unit or its size is unlikely for such a charge, or None if all are likely."""
    amount = reading.statement.amount
    if reading.meaning == "gas_cost":
        return "it is a cost of gas, which is kept apart from the rates"
    if amount.printed == "0" and reading.meaning in BASE_MEANINGS:
        return "a bare zero may be a figure that was cut short"
    if reading.unit is None:
        return "no unit is printed with it"
    if not amount.signed and "." not in amount.printed:
        return "it has no dollar sign, and may be no price"
    return _odd_unit(reading) or _odd_size(reading, reading.unit)


def _odd_unit(reading: Reading) -> str | None:
    """Return why the unit is unlikely for this amount, or None if it is likely."""
    amount = reading.statement.amount
    is_flat_block = reading.meaning == "minimum_bill" and reading.usage_range is not None
    is_assumed_fixed = reading.unit in ("month", "bill") and not amount.unit
    if is_assumed_fixed and amount.is_finer_than_a_cent and not is_flat_block:
        return "it is finer than a cent, so its unit may have been lost"
    if reading.meaning in BASE_MEANINGS and _is_yearly(reading):
        return "a yearly base rate is unusual"
    return None


def _is_yearly(reading: Reading) -> bool:
    statement = reading.statement
    is_assumed_monthly = reading.unit == "month" and not statement.amount.unit
    if is_assumed_monthly and not reading.limits.get("tier"):
        return YEARLY.search(statement.just_before(PHRASE)) is not None
    return reading.unit == "year"


def _odd_size(reading: Reading, unit: str) -> str | None:
    """Return why the amount is too large for its unit, or None if it is not."""
    if not reading.statement.amount.signed and unit in ("Ccf", "therm") and reading.value > _LARGEST_UNSIGNED:
        return "it has no currency sign, and may be in cents"
    if abs(reading.value) > _LARGEST.get(unit, _LARGEST_PER_THOUSAND):
        return "it is too large to be one customer's price"
    return None


def _leftover_limit(reading: Reading, match: LabelMatch | None) -> str | None:
    """Return a reason that quotes a limiting word which the reading has not used, or None if there is none."""
    # A late fee is conditional by nature, and a pipeline fee's year and month are read from its whole schedule.
    if reading.meaning in ("late_fee", "pipeline_safety_fee"):
        return None
    words = _WORD_AFTER_PER.sub(_unless_misread, _unused_words(reading, match))
    for limit in LIMITS:
        if found := limit.pattern.search(words):
            return limit.reason.format(f'"{found[0].strip()}"')
    return None


def _unless_misread(found: re.Match[str]) -> str:
    """Return the words as they are, or a space for a misread usual unit such as a scan's `per Bifl`."""
    close = any(Hamming.distance(found[1].lower(), word) <= 1 for word in _USUAL_AFTER_PER)
    return " " if close else found[0]


def _unused_words(reading: Reading, match: LabelMatch | None) -> str:
    """Return the words that bear on the amount, less the phrases that the reading has accounted for."""
    statement = reading.statement
    column = shared = ""
    if not statement.column_role:
        column = statement.column
        if match and match.clause not in statement.words:
            shared = match.clause
    words = " ; ".join((governing_words(statement), column, shared))
    for pattern in _used_patterns(reading):
        words = pattern.sub(" ", words)
    return words


def _used_patterns(reading: Reading) -> list[re.Pattern[str]]:
    """Return the patterns of the phrases that the reading has accounted for."""
    used = [PAST_PERIOD]
    if reading.usage_range or "tier" in reading.limits:
        used += RANGE_WORDS
    used += [PER_OTHER_UNIT, OTHER_UNIT, PER_UNIT] if reading.per else [PER_UNIT]
    if reading.statement.column_role:
        used += [pattern for _, pattern in COMPARED]
    if reading.unit == "day":
        used += [DAILY, PER_DAY]
    if "months" in reading.limits:
        used += [SEASON, MONTH_LIST, SEASON_NAME]
    if "start" in reading.limits or "end" in reading.limits:
        used += [SHORT_PERIOD, PERIOD, STARTS, ENDS, IN_MONTH]
    if reading.is_for_one_month:
        used.append(ONE_TIME)
    return used
