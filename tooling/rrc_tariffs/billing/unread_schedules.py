"""This module finds the amendments and riders on a card from which no price was read, and amounts that may be a missing
base rate.

An unread amendment makes `price_coverage` refuse the bill, and an unread rider puts a doubt on it.
"""

from datetime import date

from ..history.filed import FiledSchedule, OpenAmount
from ..history.rate_card import RateCard
from ..model import Unresolved
from ..model.kinds import BASE_KINDS


def unread_amendment(card: RateCard, on: date) -> FiledSchedule | None:
    """Return an unread amendment that probably changed a figure which no later one has stated, or None."""
    restated: set[str] = set()
    for amendment in reversed(card.service.amendments):
        kinds = {amount.kind for amount in _unread_amounts(amendment, card, on)}
        # An amount of no known kind is taken to be what the next amendment states again.
        if kinds and (not restated or kinds - restated - {None}):
            return amendment
        restated |= {filed.charge.kind for filed in amendment.charges_for(card.scope)}
    return None


def unread_riders(card: RateCard, on: date) -> list[FiledSchedule]:
    """Return the riders that have amounts and no price. An amount in no schedule counts only if they stand alone."""
    with_base_rates = {filed.filing.id for filed in (card.base, *card.service.amendments)}
    return [
        rider
        for rider in card.riders
        if any(a.item.schedule or rider.filing.id not in with_base_rates for a in _unread_amounts(rider, card, on))
    ]


def _unread_amounts(filed: FiledSchedule, card: RateCard, on: date) -> list[OpenAmount]:
    """Return a schedule's unresolved amounts for these customers on a day, or none if it gives them a price."""
    if not filed.open_amounts or not filed.scope.holds_on(on) or filed.charges_for(card.scope):
        return []
    return [amount for amount in filed.open_amounts if amount.scope.covers(card.scope) and amount.scope.holds_on(on)]


def may_hide_base_rate(card: RateCard) -> list[str]:
    """Return the IDs of the filings with an unresolved amount that could be a base rate of this card."""
    own = {filed.schedule.id for filed in (card.base, *card.service.amendments)}
    amounts = (a for a in card.open_amounts if a.item.schedule in (None, *own) or _reads_as_base_rate(a.item))
    return list(dict.fromkeys(amount.filing.id for amount in amounts))


def _reads_as_base_rate(item: Unresolved) -> bool:
    return item.suggestion is not None and item.suggestion.kind in BASE_KINDS and not item.suggestion.name
