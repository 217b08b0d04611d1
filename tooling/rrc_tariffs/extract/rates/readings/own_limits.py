"""Reads the limits in a price's own row or sentence: who pays it, when, and for which usage.

The limits that come from headings and other sentences are added later, in `limits/`.
"""

import re

from ....model.units import is_usage_unit
from ...vocabulary.dates import MONTH
from ...vocabulary.limits import ALLOWANCE, NOT_MONTHLY_USAGE
from ...vocabulary.units import IN_CENTS, IN_DOLLARS, USAGE
from ..phrases.limit_types import UsageRange
from ..phrases.periods import time_in
from ..phrases.qualifiers import allowance_of, is_tier_range, limits_in, range_in
from ..statements.statement import LINE, Statement
from .reading import Reading

_OWN_WORDS = 160
# In text that has lost its line breaks, a capital that no small word leads up to begins the next row.
_NEXT_LABEL = re.compile(
    rf"(?<!\b(?:to|of|in|on|by|or))(?<!\b(?:for|the|and|all|per))(?<!\bfrom)(?<!\bunder) (?!{MONTH}"
    rf"|(?i:{USAGE}|cubic|feet))"
    r"(?=[A-Z][A-Za-z]{2,20}:? [A-Z(\d])"
)
_NEXT_CLAUSE = re.compile(r"; |, (?!which|\d{4})|\b(?:and|plus|with|or) (?=an? |the |$)")


def governing_words(statement: Statement) -> str:
    """Return the words of a row or sentence that bear on this amount, and not on the next one."""
    after = statement.after[len(statement.tail) :] if statement is statement.row[-1] else ""
    after = _NEXT_LABEL.split(after)[0]
    if statement.runs_on:
        after = _NEXT_CLAUSE.split(after)[0] if _NEXT_CLAUSE.search(after) else ""
    return f"{statement.lead[-_OWN_WORDS:]} {statement.tail}{after}"


def read_own_limits(reading: Reading, seasons: dict[str, tuple[int, ...]], captions: str) -> None:
    """Set the reading's limits from its own words, and its range of usage or the gas that it includes."""
    statement = reading.statement
    by_usage = is_usage_unit(reading.unit)
    words = f"{statement.lead} {statement.tail}" if statement.column_role else statement.words
    basis = NOT_MONTHLY_USAGE.search(captions)
    if basis and not by_usage:
        words += f" {basis[0]}"
    reading.limits = limits_in(words, seasons, ranges_are_tiers=not by_usage)
    reading.limits.update(time_in(f"{governing_words(statement)} {statement.column}", seasons))
    if by_usage:
        _note_block(reading)
        if basis and reading.usage_range:
            reading.cast_doubt(f'its range is of "{basis[0]}", not of a month\'s')
    elif reading.charge_kind in ("minimum_bill", "customer_charge"):
        _note_allowance(reading)


def _range_in_row(statement: Statement) -> UsageRange | None:
    """Return the range in the amount's column heading, lead or tail, or None if there is none."""
    return range_in(statement.column) or range_in(statement.lead) or range_in(statement.tail)


def _note_block(reading: Reading) -> None:
    """Keep the range beside a price on usage as its block, unless it says which customers pay."""
    usage_range = _range_in_row(reading.statement) or range_in(governing_words(reading.statement))
    if usage_range and not is_tier_range(reading.words, usage_range):
        reading.usage_range = usage_range


def _note_allowance(reading: Reading) -> None:
    """Keep the range beside a fixed charge as the usage that it pays for, unless it says which customers pay."""
    statement = reading.statement
    own = _range_in_row(statement)
    if own and is_tier_range(reading.words, own):
        return
    said = ALLOWANCE.search(governing_words(statement))
    covered = range_in(governing_words(statement)[said.start() :]) if said else None
    if reading.meaning == "minimum_bill":
        covered = covered or own or range_in(statement.just_after(LINE))
    if covered and covered.form == "up_to":
        reading.limits.pop("tier", None)
        reading.usage_range, reading.allowance = covered, allowance_of(covered)


def scale_cents(reading: Reading, captions: str) -> None:
    """Turn a bare number into dollars where its column, label or caption says that it is in cents."""
    statement = reading.statement
    if statement.amount.signed or not is_usage_unit(reading.unit):
        return
    for text in (statement.column, statement.lead, captions):
        if IN_CENTS.search(text) or IN_DOLLARS.search(text):
            reading.value = reading.value if IN_DOLLARS.search(text) else reading.value.scaleb(-2)
            return
