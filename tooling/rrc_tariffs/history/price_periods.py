"""This module lists each price that a group of customers has paid, with the days for which it was in force.

These are the rows of `tariffs export rates`.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from ..model.caveats import Caveat, merged
from ..model.scope import Scope
from .card_building import union
from .filed import FiledCharge
from .in_effect import current_charges
from .utility_record import UtilityRecord


class PricePeriod(NamedTuple):
    """One price and its days. `until` is its last day, or None if no end is on record."""

    scope: Scope
    filed: FiledCharge
    doubts: tuple[Caveat, ...]
    since: date
    until: date | None = None


def price_periods(record: UtilityRecord) -> Iterator[PricePeriod]:
    """Yield each price once it has ended, and last those that still hold."""
    running: dict[object, PricePeriod] = {}
    for day in record.change_days:
        now = _prices_on(record, day)
        ended = (period for key, period in running.items() if key not in now)
        yield from (old._replace(until=min(old.until or date.max, day - timedelta(days=1))) for old in ended)
        running = {key: running.get(key, period) for key, period in now.items()}
    yield from running.values()


def _prices_on(record: UtilityRecord, day: date) -> dict[object, PricePeriod]:
    """Return each price of a day, once for all the cities of a service that pay it, under what identifies it."""
    paid: dict[object, list[PricePeriod]] = {}
    for card in record.cards_on(day):
        doubts = merged(card.caveats_on(day))
        for filed in current_charges(card.charges, day):
            period = PricePeriod(card.scope, filed, doubts, day, filed.end)
            paid.setdefault((card.service, _price_key(period)), []).append(period)
    periods = (group[0]._replace(scope=union([period.scope for period in group])) for group in paid.values())
    return {(period.scope, _price_key(period)): period for period in periods}


def _price_key(period: PricePeriod) -> object:
    return period.filed.filing.id, period.filed.schedule.id, period.filed.charge, period.doubts
