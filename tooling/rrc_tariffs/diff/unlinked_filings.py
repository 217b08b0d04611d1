"""This module finds the filings that follow nothing on record, and makes a doubt of each.

Such a filing is in no comparison, so it may hold a change that the answer misses.
"""

from collections.abc import Iterator
from itertools import combinations

from ..history.matching import is_same_service
from ..history.selection import Selection
from ..history.services import Service
from ..history.utility_record import UtilityRecord
from ..model.caveats import Caveat
from .options import Options


def unlinked_doubts(record: UtilityRecord, selection: Selection) -> Iterator[Caveat]:
    """Yield a doubt for each filing that may hold a later change of rates than the latest known."""
    cards = record.cards_on(record.today, selection)
    yield from (c for card in cards for c in card.caveats if c.code in ("unlinked_amendment", "undated_filing"))
    yield from _unlinked_tariff_doubts(list(dict.fromkeys(card.service for card in cards)))
    if selection.city and not cards and record.cards_on(record.today, selection._replace(city=None)):
        yield Caveat("city_without_rates", city=selection.city, day=record.today)


def _unlinked_tariff_doubts(services: list[Service]) -> Iterator[Caveat]:
    """Yield a doubt for each tariff that has the same service as an earlier one that is still in force."""
    alike: dict[object, list[Service]] = {}
    for service in services:
        alike.setdefault((service.scope.service_key, service.scope.city_keys), []).append(service)
    for both in (both for group in alike.values() for both in combinations(group, 2)):
        old, new = sorted(both, key=lambda service: service.filing.order)
        if old.filing.effective != new.filing.effective and not new.amends and is_same_service(old.scope, new.scope):
            yield Caveat("rival_tariff", new.filing.id, other=old.filing.id)


def undated_doubts(record: UtilityRecord, options: Options) -> Iterator[Caveat]:
    """Yield a doubt for each undated filing that may have changed the fees, if those are asked about."""
    if "service_charge" in options.categories:
        yield from (Caveat("undated_filing", filing.id) for filing in record.history.undated if filing.service_charges)
