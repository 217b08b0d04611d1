"""This module warns when a customer's rates changed within the month that is billed.

A month's bill uses one day's rates throughout, so `answer` adds these doubts. `period` splits a bill by days instead.
"""

from datetime import date, timedelta

from ..history.matching import counterparts
from ..history.rate_card import RateCard
from ..history.selection import Selection
from ..history.utility_record import UtilityRecord
from ..model.caveats import Caveat, RefusedError
from .account import Account, Month
from .bill import compute_bill
from .result import Amounts, amounts_of


def mid_month_doubts(record: UtilityRecord, card: RateCard, account: Account, on: date) -> list[Caveat]:
    """Return a doubt for each day after the first of the month on which this customer's bill changed."""
    if card.filing.effective is None:
        return []
    doubts = []
    for day in record.change_days:
        if day.day == 1 or (day.year, day.month) != (on.year, on.month):
            continue
        before, after = (_paid_on(record, card, account, side) for side in (day - timedelta(days=1), day))
        if before and after and before != after:
            facts = {"is_sure": None not in before | after, "ahead": day > record.today, "is_after": day <= on}
            doubts.append(Caveat("mid_month", day=day, priced_on=on).changed(**facts))
    return doubts


def _paid_on(record: UtilityRecord, card: RateCard, account: Account, day: date) -> set[Amounts | None]:
    """Return what the card's customers paid on another day. None stands for rates that give no bill."""
    paid: set[Amounts | None] = set()
    for same in same_customers(record, card, account.selection.city, day):
        try:
            paid.add(amounts_of(compute_bill(same, account, Month(day, yearly_fees=False))))
        except RefusedError:
            paid.add(None)
    return paid


def same_customers(record: UtilityRecord, card: RateCard, city: str | None, day: date) -> list[RateCard]:
    """Return the cards that a card's customers had on a day, under whatever number and in whatever division."""
    cards = record.cards_on(day, Selection(city=city))
    here = [other for other in cards if city or card.scope.shares_a_place_with(other.scope)]
    services = counterparts(card.service, dict.fromkeys(other.service for other in here))
    services = [service for service in services if service.base.key == card.base.key] or services
    return [other for other in here if other.service in services]
