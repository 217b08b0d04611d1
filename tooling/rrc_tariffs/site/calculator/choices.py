"""Who can be billed in a group of towns: each class, area and tier, with the rates that it has month by month."""

from bisect import bisect_right
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from ...billing.tiers import is_usage_band, tiers_of
from ...history.dates import add_months
from ...history.rate_card import RateCard
from ...history.record_limits import undated_cards
from ...history.selection import Selection
from ...history.special_rates import is_ordinary
from ...history.utility_record import UtilityRecord
from ...model.scope import Scope
from ..figures.towns import first_town

_MONTHS_AHEAD, _MOST_MONTHS_AHEAD, _MOST_MONTHS_BACK = 12, 120, 480


class CustomerChoice(NamedTuple):
    """One entry in the calculator's list of customers.

    `cards` has its rate card for each month that it has rates, under the day on which that month is priced. Undated
    rates stand under today.
    """

    label: str
    service: Scope
    tier: str | None
    is_undated: bool
    cards: dict[date, RateCard]


def priced_days(record: UtilityRecord) -> list[date]:
    """Return a day for each month on record: its first, or today."""
    today, changes = record.today, record.change_days or [record.today]
    first = max(min(changes[0], today), add_months(today, -_MOST_MONTHS_BACK))
    last = max(add_months(today, _MONTHS_AHEAD), add_months(min(changes[-1], add_months(today, _MOST_MONTHS_AHEAD)), 1))
    count = (last.year - first.year) * 12 + last.month - first.month + 1
    days = (add_months(first.replace(day=1), months) for months in range(count))
    return [today if day == today.replace(day=1) else day for day in days]


def cards_in_towns(record: UtilityRecord, towns: Scope, day: date) -> list[RateCard]:
    """Return the cards of a group of towns on a day."""
    return _of_towns(towns, record.cards_on(day))


def undated_in_towns(record: UtilityRecord, towns: Scope) -> list[RateCard]:
    """Return the cards that undated filings give a group of towns."""
    return _of_towns(towns, undated_cards(record, Selection(), beside=cards_in_towns(record, towns, record.today)))


def _of_towns(towns: Scope, cards: list[RateCard]) -> list[RateCard]:
    """Return the cards that hold in the towns. The group with no named town has the cards that name none."""
    if towns.cities:
        return Selection(city=first_town(towns)).choose(cards)
    return [card for card in cards if not card.scope.cities]


def choices_in(
    record: UtilityRecord, towns: Scope, days: list[date], filing_names: Mapping[str, str]
) -> list[CustomerChoice]:
    """Return the customers that can be billed, starting with those that have ordinary rates today."""
    periods: dict[int, list[date]] = {}
    for day in days:
        periods.setdefault(bisect_right(record.change_days, day), []).append(day)
    states = [(own, cards_in_towns(record, towns, own[0]), False) for own in periods.values()]
    states.append(([record.today], undated_in_towns(record, towns), True))
    found: dict[str, CustomerChoice] = {}
    for own, cards, is_undated in states:
        for name, card in _named(cards, filing_names):
            for tier in [tier.name for tier in tiers_of(card) if not is_usage_band(tier)] or [""]:
                label = ", ".join(filter(None, (name, tier, "undated" if is_undated else "")))
                choice = found.setdefault(label, CustomerChoice(label, card.scope, tier or None, is_undated, {}))
                choice.cards.update(dict.fromkeys(own, card))
    _carry_back_split_services(list(found.values()))

    def order(choice: CustomerChoice) -> tuple[object, ...]:
        rank, variant, area = choice.service.order[:3]
        return record.today not in choice.cards, rank, not is_ordinary(variant), area, variant

    return sorted(found.values(), key=order)


def _carry_back_split_services(choices: list[CustomerChoice]) -> None:
    """Give a variant, such as `small`, the earlier months of the one schedule from which it was split."""
    dated = [choice for choice in choices if not choice.is_undated]
    for choice in (choice for choice in dated if choice.service.variant):
        unsplit = (*choice.service.service_key[:2], "")
        earlier = [
            other
            for other in dated
            if (other.service.service_key, other.tier) == (unsplit, choice.tier)
            and add_months(max(other.cards), 1).replace(day=1) == min(choice.cards).replace(day=1)
        ]
        if len(earlier) == 1:
            choice.cards.update(earlier[0].cards)


def _named(cards: list[RateCard], filing_names: Mapping[str, str]) -> list[tuple[str, RateCard]]:
    """Return each card with a name that lasts as a town moves between divisions.

    Where two cards would have one name, each also names its schedule.
    """
    by_name: dict[str, list[RateCard]] = {}
    for card in cards:
        divisions = () if card.service.scope.cities else card.scope.divisions
        by_name.setdefault(str(card.scope._replace(cities=(), excluded_cities=(), divisions=divisions)), []).append(
            card
        )
    named = []
    for name, group in by_name.items():
        whole = [card for card in group if not card.service.amends] or group
        for card in whole:
            schedule = f", {card.base.schedule.id} of {filing_names.get(card.filing.id, card.filing.id)}"
            named.append((name + schedule if len(whole) > 1 else name, card))
    return named
