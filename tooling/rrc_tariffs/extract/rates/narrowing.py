"""Putting a statement's limiting words to use: who pays, when, for which usage, and with which sign."""

import re

from ...model.units import is_usage_unit
from ..layout.titles import is_title_case
from ..vocabulary.dates import MONTH
from ..vocabulary.labels import BASE_MEANINGS, CHARGE_OR_CREDIT, CREDIT, GIVES_BACK, LOWERS_BILL
from ..vocabulary.limits import ALLOWANCE, NOT_MONTHLY_USAGE
from ..vocabulary.units import IN_CENTS, IN_DOLLARS, NUMBER_IN_WORDS, USAGE
from .periods import time_in
from .qualifiers import allowance_of, is_band, narrowing_in, span_in
from .reading import Reading
from .statement import Statement

_OWN_WORDS = 160
# In text that has lost its line breaks, a capital that no small word leads up to begins the next row.
_NEXT_LABEL = re.compile(
    rf"(?<!\b(?:to|of|in|on|by|or))(?<!\b(?:for|the|and|all|per))(?<!\bfrom)(?<!\bunder) (?!{MONTH}"
    rf"|(?i:{USAGE}|cubic|feet))"
    r"(?=[A-Z][A-Za-z]{2,20}:? [A-Z(\d])"
)
_NEXT_CLAUSE = re.compile(r"; |, (?!which|\d{4})|\b(?:and|plus|with|or) (?=an? |the |$)")


def governing_words(statement: Statement) -> str:
    """The words of a row or sentence that bear on this amount, and not on the next one."""
    after = statement.after[len(statement.tail) :] if statement is statement.row[-1] else ""
    after = _NEXT_LABEL.split(after)[0]
    if statement.runs_on:
        after = _NEXT_CLAUSE.split(after)[0] if _NEXT_CLAUSE.search(after) else ""
    return f"{statement.lead[-_OWN_WORDS:]} {statement.tail}{after}"


def narrow(reading: Reading, seasons: dict[str, tuple[int, ...]], captions: str) -> None:
    statement = reading.statement
    by_usage = is_usage_unit(reading.unit)
    words = f"{statement.lead} {statement.tail}" if statement.role else statement.words
    basis = NOT_MONTHLY_USAGE.search(captions)
    if basis and not by_usage:
        words += f" {basis[0]}"
    reading.narrowing = narrowing_in(words, seasons, ranges_are_tiers=not by_usage)
    reading.narrowing.update(time_in(f"{governing_words(statement)} {statement.column}", seasons))
    if by_usage:
        _note_block(reading)
        if basis and reading.span:
            reading.cast_doubt(f'its range is of "{basis[0]}", not of a month\'s')
    elif reading.family in ("minimum_bill", "customer_charge"):
        _note_allowance(reading)


def _note_block(reading: Reading) -> None:
    statement = reading.statement
    span = (
        span_in(statement.column)
        or span_in(statement.lead)
        or span_in(statement.tail)
        or span_in(governing_words(statement))
    )
    if span and not is_band(reading.words, span):
        reading.span = span


def _note_allowance(reading: Reading) -> None:
    """A range beside a fixed charge is the usage that it pays for, unless it says which customers pay."""
    statement = reading.statement
    own = span_in(statement.column) or span_in(statement.lead) or span_in(statement.tail)
    if own and is_band(reading.words, own):
        return
    said = ALLOWANCE.search(governing_words(statement))
    covered = span_in(governing_words(statement)[said.start() :]) if said else None
    if reading.meaning == "minimum_bill":
        covered = covered or own or span_in(statement.after[:80])
    if covered and covered.form == "up_to":
        reading.narrowing.pop("tier", None)
        reading.span, reading.allowance = covered, allowance_of(covered)


def scale_cents(reading: Reading, captions: str) -> None:
    """A bare number is in cents where its label, column or caption says so."""
    statement = reading.statement
    if statement.amount.signed or not is_usage_unit(reading.unit):
        return
    for text in (statement.column, statement.lead, captions):
        if IN_CENTS.search(text) or IN_DOLLARS.search(text):
            reading.value = reading.value if IN_DOLLARS.search(text) else reading.value.scaleb(-2)
            return


def give_sign(reading: Reading, rider_title: str, captions: list[str]) -> str | None:
    """Make a credit negative, or say why the sign cannot be told. Brackets may only repeat a spelled-out amount."""
    statement = reading.statement
    is_base_rate = reading.meaning in (*BASE_MEANINGS, "late_fee", "fee")
    words = (
        f"{statement.lead[-100:]} {statement.column} {statement.after[:8] if statement.after[1:2].islower() else ''}"
    )
    either_way = CHARGE_OR_CREDIT.search(words)
    says_credit = CREDIT.search(words) or (rider_title and _is_given_back(statement, captions))
    credit = bool(says_credit) and not is_base_rate and not either_way
    if statement.amount.bracketed and not NUMBER_IN_WORDS.search(statement.lead):
        if is_base_rate or not (credit or either_way or statement.is_row):
            return "its brackets may or may not mark a credit"
        credit = True
    elif not credit and reading.value > 0 and (GIVES_BACK.search(rider_title) or LOWERS_BILL.search(rider_title)):
        return None if either_way or "charge" in words.lower() else "it may be a credit or a charge"
    if credit and reading.value > 0:
        reading.value = -reading.value
    return "a base rate below zero is unusual" if is_base_rate and reading.value < 0 else None


def _is_given_back(statement: Statement, captions: list[str]) -> bool:
    """By its sentence, or by the line that introduces its list. A title alone does not tell."""
    introduction = [text for text in captions[-1:] if statement.is_row and not is_title_case(text)]
    said = " ".join((*introduction, statement.sentence))
    return bool(CREDIT.search(said) or LOWERS_BILL.search(said)) and "charge" not in said.lower()
