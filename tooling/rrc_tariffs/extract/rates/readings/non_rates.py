"""Picks out the amounts that their own words show to be no rate: caps, thresholds, restatements and old prices.

They are listed under `non_rates` in the filing, and nobody is asked about them.
"""

from ....model import NonRateReason, Role
from ....model.units import common_price
from ...vocabulary.fees import MAXIMUM
from ...vocabulary.headings import RULES
from ...vocabulary.labels import (
    ASSESSED,
    BASE_MEANINGS,
    CAPS_A_CHANGE,
    CHANGED_BY,
    DEPOSIT,
    NON_RATES,
    NOT_ON_BILLS,
    PER_SERVICE_LINE,
    WAS,
    WITH_TAX,
)
from ..phrases.amounts import Amount
from ..statements.statement import SENTENCE, Statement
from .reading import Reading

_OF_COLUMN: dict[str | None, NonRateReason] = {
    "old": "earlier",
    "difference": "difference",
    "with_tax": "with_tax",
    "gross": "gross",
}
_SMALLEST_SUM = 100
_COMPANY_SUM = 10_000


def non_rate_reason(statement: Statement, last: Statement | None) -> NonRateReason | None:
    """Return why the amount is no rate, or None if it may be one. `last` is the statement before it."""
    lead = statement.just_before(SENTENCE)
    if last and _restates(statement, last):
        return "restated"
    if last and not statement.above and (aside := _compared_with(lead)):
        return aside
    if lead.endswith(("[", "(")) and WITH_TAX.match(statement.after.lstrip()):
        return "with_tax"
    if PER_SERVICE_LINE.match(statement.after) and (statement.runs_on or ASSESSED.search(lead)):
        return "assessment"
    if CAPS_A_CHANGE.search(statement.sentence):
        return "cap"
    return _said_in_lead(lead, statement.amount) or _OF_COLUMN.get(statement.column_role)


def is_beside_the_rates(reading: Reading, role: Role, title: str, captions: list[str]) -> bool:
    """Return whether an amount that is no service charge is a deposit, a weather factor or a sum named in the rules."""
    statement = reading.statement
    if reading.is_price and (reading.meaning == "fee" or role in ("base", "weather")):
        return False
    if role == "weather":
        is_factor = reading.unit not in ("month", "bill") or MAXIMUM.search(statement.lead) or "cap" in statement.lead
        return reading.meaning is None and bool(is_factor)
    if reading.meaning is None and (NOT_ON_BILLS.search(statement.sentence) or _is_company_sum(reading, role)):
        return True
    if statement.amount.unit or reading.meaning in BASE_MEANINGS:
        return False
    is_deposit = DEPOSIT.search(" ".join((title, statement.sentence, *captions[-1:])))
    return bool(is_deposit or (RULES.search(title) and reading.meaning is None and not statement.in_cell))


def _is_company_sum(reading: Reading, role: Role) -> bool:
    """Return whether a rider's sentence names a sum with no unit that is too large for one bill."""
    return role != "base" and reading.unit is None and not reading.statement.in_cell and reading.value >= _COMPANY_SUM


def _said_in_lead(lead: str, amount: Amount) -> NonRateReason | None:
    """Return the reason that words such as "rounded to" give before the amount, or None if there are none."""
    reason = next((reason for reason, pattern in NON_RATES if pattern.search(lead)), None)
    looks_like_price = amount.unit or (amount.value or 0) < _SMALLEST_SUM
    return None if reason in ("cap", "other") and looks_like_price else reason


def _compared_with(lead: str) -> NonRateReason | None:
    """Return the reason for the second amount in `$10 (was $9)` or `$10, an increase of $1`, or else None."""
    if WAS.fullmatch(lead):
        return "earlier"
    return "difference" if CHANGED_BY.fullmatch(lead) else None


def _restates(statement: Statement, last: Statement) -> bool:
    """Return whether the amount repeats the last: as in `$2.50 per Mcf ($0.25 per Ccf)`, or as a difference outside its
    row.
    """
    amount, before = statement.amount, last.amount
    if not statement.lead.strip() and len(statement.row) == 1:
        return any(other.column_role == "difference" and other.amount.value == amount.value for other in last.row)
    return statement.lead.strip() in ("(", "or", ", or", "/") and _is_in_other_unit(amount, before)


def _is_in_other_unit(amount: Amount, before: Amount) -> bool:
    """Return whether the two amounts are the same price in different units."""
    if not (amount.unit and before.unit):
        return False
    if not (amount.value and before.value) or amount.unit == before.unit:
        return False
    return common_price(before.value, before.unit) == common_price(amount.value, amount.unit)
