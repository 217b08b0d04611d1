"""How far a utility's base rates have risen in recent years, as `tariffs compare --since` works it out."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...diff.ranking import Question, Ranked, rank
from ...history.dates import add_months
from ...history.utility_record import UtilityRecord
from ...model import CustomerClass, Usage
from ...render.caveats import sentences
from ...render.ranking import customers_of
from .headlines import Headline

YEARS = 10


class Rise(NamedTuple):
    """A month of base rates then and now, for the `customers` of one class at one usage."""

    customer_class: CustomerClass
    usage: Usage
    customers: str
    old: Decimal
    old_effective: date | None
    new: Decimal
    new_effective: date | None
    percent: Decimal
    doubts: tuple[str, ...]


def rises(record: UtilityRecord, headlines: Iterable[Headline]) -> list[Rise]:
    """Return each ordinary service whose bill has risen in ten years, or since a later start of the record."""
    if not record.change_days:
        return []
    since = max(add_months(record.today, -12 * YEARS), record.change_days[0])
    if not any(since < day <= record.today for day in record.change_days):
        return []
    asked = dict.fromkeys((row.customer_class, row.usage) for row in headlines if row.bill is not None)
    found: list[Rise] = []
    for customer_class, usage in asked:
        if customer_class and usage:
            ranking = rank([record], Question(customer_class, None, usage, record.today, since=since))
            found += filter(None, (_rise(customer_class, usage, row) for row in ranking.rows))
    return found


def _rise(customer_class: CustomerClass, usage: Usage, row: Ranked) -> Rise | None:
    """Return a ranked service as a rise, or None if it is a special rate or its bill is not known to have risen."""
    if row.special or row.earlier_bill is None or row.percent is None or row.percent <= 0:
        return None
    # Whether a surcharge has run out cannot change a bill of base rates.
    doubts = sentences(caveat for caveat in row.caveats if caveat.code != "past_term")
    bills = row.earlier_bill, row.earlier_effective, row.bill, row.effective
    return Rise(customer_class, usage, customers_of(row), *bills, row.percent, doubts)
