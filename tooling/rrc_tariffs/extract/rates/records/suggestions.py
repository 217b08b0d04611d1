"""Logs every amount of a schedule that did not become a charge.

One that may be a price is unresolved, with a suggestion of what it seems to be. Any other is listed as no rate.
"""

import re
from typing import get_args

from ....model import Kind, Section, Suggestion
from ...amount_log import AmountLog
from ..readings.reading import UNLABELLED, Reading

_KINDS: dict[str, Kind] = {kind: kind for kind in get_args(Kind)} | {"surcharge": "other"}
_LARGEST_PRICE = 100_000
_MILLIONS = re.compile(r"million|billion|thousand|\d ?[MK]$")
_FEE_WORD = re.compile(r"(?i)\b(?:charge|fee|rate|surcharge|credit|bill|deposit|price|pay)")


def log_other_amounts(readings: list[Reading], schedule: str, log: AmountLog, *, section: Section) -> None:
    """Log each reading that is no price, with its parts. Sums in thousands or millions are left out."""
    for reading in readings:
        if reading.is_price or reading.is_part:
            continue
        for item in (reading, *reading.parts):
            if not item.derived and not _MILLIONS.search(item.statement.amount.printed):
                _log_amount(item, reading, schedule, log, section)


def _log_amount(item: Reading, whole: Reading, schedule: str, log: AmountLog, section: Section) -> None:
    """Log `item` as unresolved or as no rate. It is `whole` itself or one of its parts, which share its fate."""
    amount, place = item.statement.amount, item.statement.place
    if whole.non_rate or not _may_be_price(whole):
        log.add_non_rate(amount, place, whole.non_rate or "other", schedule)
    else:
        suggestion = _suggestion(item, schedule) if item is whole else None
        log.add_unresolved(amount.digits, place, whole.doubt or UNLABELLED, schedule, section, suggestion)


def _may_be_price(reading: Reading) -> bool:
    """Return whether the amount may be a rate or fee, and so is worth asking a person about."""
    statement = reading.statement
    if abs(reading.value) > _LARGEST_PRICE or (statement.amount.value == 0 and reading.meaning in (None, "gas_cost")):
        return False
    return bool(reading.meaning or reading.unit or statement.is_row or _FEE_WORD.search(statement.sentence))


def _suggestion(reading: Reading, schedule: str) -> Suggestion | None:
    """Return all that was understood of the amount, or None if nothing was."""
    amount = reading.statement.amount
    kind = _KINDS.get(reading.charge_kind)
    value = amount.guess if amount.value is None else reading.value
    suggestion = Suggestion(
        kind=kind,
        amount=None if value == amount.value else value,
        unit=reading.unit,
        name=(reading.name or schedule) if kind == "other" else None,
        per=reading.per,
        block=reading.block if kind else None,
        allowance=reading.allowance,
        **reading.limits,
    )
    return None if suggestion == Suggestion() else suggestion
