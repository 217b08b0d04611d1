"""Putting a statement's limiting words to use: who pays, when, for which usage, and with which sign."""

import re

from ....model.units import is_usage_unit
from ...layout.titles import is_title_case
from ...vocabulary.dates import MONTH
from ...vocabulary.labels import BASE_MEANINGS, CHARGE_OR_CREDIT, CREDIT, GIVES_BACK, LOWERS_BILL
from ...vocabulary.limits import ALLOWANCE, NOT_MONTHLY_USAGE
from ...vocabulary.units import IN_CENTS, IN_DOLLARS, NUMBER_IN_WORDS, USAGE
from ..phrases.periods import time_in
from ..phrases.qualifiers import allowance_of, is_band, narrowing_in, span_in
from ..readings.reading import Reading, Span
from ..statements.statement import LINE, Statement

_OWN_WORDS = 160
_SIGN_REACH = 100
_NEXT_WORD = 8
_UNCLEAR_BRACKETS = "its brackets may or may not mark a credit"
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


def _span_in_row(statement: Statement) -> Span | None:
    return span_in(statement.column) or span_in(statement.lead) or span_in(statement.tail)


def _note_block(reading: Reading) -> None:
    span = _span_in_row(reading.statement) or span_in(governing_words(reading.statement))
    if span and not is_band(reading.words, span):
        reading.span = span


def _note_allowance(reading: Reading) -> None:
    """A range beside a fixed charge is the usage that it pays for, unless it says which customers pay."""
    statement = reading.statement
    own = _span_in_row(statement)
    if own and is_band(reading.words, own):
        return
    said = ALLOWANCE.search(governing_words(statement))
    covered = span_in(governing_words(statement)[said.start() :]) if said else None
    if reading.meaning == "minimum_bill":
        covered = covered or own or span_in(statement.just_after(LINE))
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
    """Make a credit negative, or say why the sign cannot be told."""
    if reading.meaning in (*BASE_MEANINGS, "late_fee", "fee"):
        return _doubt_about_base_sign(reading, rider_title)
    statement = reading.statement
    words = _sign_words(statement)
    either_way = CHARGE_OR_CREDIT.search(words) is not None
    is_credit = not either_way and _says_credit(statement, rider_title, captions)
    if _has_credit_brackets(statement):
        if not (is_credit or either_way or statement.is_row):
            return _UNCLEAR_BRACKETS
    elif not is_credit:
        return _doubt_under_credit_title(reading, rider_title)
    if reading.value > 0:
        reading.value = -reading.value
    return None


def _doubt_about_base_sign(reading: Reading, rider_title: str) -> str | None:
    if _has_credit_brackets(reading.statement):
        return _UNCLEAR_BRACKETS
    if reading.value < 0:
        return "a base rate below zero is unusual"
    return _doubt_under_credit_title(reading, rider_title)


def _doubt_under_credit_title(reading: Reading, rider_title: str) -> str | None:
    """A rider whose title gives money back, over an amount that does not say which way it goes."""
    gives_back = GIVES_BACK.search(rider_title) or LOWERS_BILL.search(rider_title)
    if reading.value <= 0 or not gives_back:
        return None
    words = _sign_words(reading.statement)
    return None if CHARGE_OR_CREDIT.search(words) or "charge" in words.lower() else "it may be a credit or a charge"


def _sign_words(statement: Statement) -> str:
    sentence_goes_on = statement.after[1:2].islower()
    next_word = statement.just_after(_NEXT_WORD) if sentence_goes_on else ""
    return f"{statement.just_before(_SIGN_REACH)} {statement.column} {next_word}"


def _has_credit_brackets(statement: Statement) -> bool:
    """Brackets may only repeat a spelled-out amount."""
    return statement.amount.bracketed and not NUMBER_IN_WORDS.search(statement.lead)


def _says_credit(statement: Statement, rider_title: str, captions: list[str]) -> bool:
    if CREDIT.search(_sign_words(statement)):
        return True
    return bool(rider_title) and _is_given_back(statement, captions)


def _is_given_back(statement: Statement, captions: list[str]) -> bool:
    """By its sentence, or by the line that introduces its list. A title alone does not tell."""
    introduction = [text for text in captions[-1:] if statement.is_row and not is_title_case(text)]
    said = " ".join((*introduction, statement.sentence))
    return bool(CREDIT.search(said) or LOWERS_BILL.search(said)) and "charge" not in LOWERS_BILL.sub("", said).lower()
