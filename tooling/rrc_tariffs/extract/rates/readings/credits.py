"""Decides from a price's words whether it is a charge or a credit.

A printed minus is read with the amount, in `phrases/signs.py`. But a refund is often printed with no sign, or in
brackets, and brackets may also be only an aside.
"""

from ...layout.titles import is_title_case
from ...vocabulary.labels import BASE_MEANINGS, CHARGE_OR_CREDIT, CREDIT, GIVES_BACK, LOWERS_BILL
from ...vocabulary.units import NUMBER_IN_WORDS
from ..statements.statement import Statement
from .reading import Reading

_SIGN_REACH = 100
_NEXT_WORD = 8
_UNCLEAR_BRACKETS = "its brackets may or may not mark a credit"


def give_sign(reading: Reading, rider_title: str, captions: list[str]) -> str | None:
    """Make a credit negative. Return why the sign cannot be told, or None if it can.

    `rider_title` is the rider's words that may say it gives money back, and is empty for a base schedule.
    """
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
    """Return why a base rate or fee, which is never a credit, looks like one, or None if it does not."""
    if _has_credit_brackets(reading.statement):
        return _UNCLEAR_BRACKETS
    if reading.value < 0:
        return "a base rate below zero is unusual"
    return _doubt_under_credit_title(reading, rider_title)


def _doubt_under_credit_title(reading: Reading, rider_title: str) -> str | None:
    """Return a doubt if the rider gives money back and the amount does not say which way it goes, or None."""
    gives_back = GIVES_BACK.search(rider_title) or LOWERS_BILL.search(rider_title)
    if reading.value <= 0 or not gives_back:
        return None
    words = _sign_words(reading.statement)
    return None if CHARGE_OR_CREDIT.search(words) or "charge" in words.lower() else "it may be a credit or a charge"


def _sign_words(statement: Statement) -> str:
    """Return the words near enough to the amount to call it a credit."""
    sentence_goes_on = statement.after[1:2].islower()
    next_word = statement.just_after(_NEXT_WORD) if sentence_goes_on else ""
    return f"{statement.just_before(_SIGN_REACH)} {statement.column} {next_word}"


def _has_credit_brackets(statement: Statement) -> bool:
    """Return whether the amount is in brackets that do more than repeat a spelled-out amount."""
    return statement.amount.bracketed and not NUMBER_IN_WORDS.search(statement.lead)


def _says_credit(statement: Statement, rider_title: str, captions: list[str]) -> bool:
    if CREDIT.search(_sign_words(statement)):
        return True
    return bool(rider_title) and _is_given_back(statement, captions)


def _is_given_back(statement: Statement, captions: list[str]) -> bool:
    """Return whether its sentence, or the line that introduces its list, makes it a credit.

    A title alone does not tell.
    """
    introduction = [text for text in captions[-1:] if statement.is_row and not is_title_case(text)]
    said = " ".join((*introduction, statement.sentence))
    return bool(CREDIT.search(said) or LOWERS_BILL.search(said)) and "charge" not in LOWERS_BILL.sub("", said).lower()
