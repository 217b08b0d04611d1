"""This module finds the rate cards that answer a question about a date, with notes on how far the record can be trusted
then.

The notes say, for instance, that the date is after the last known filing, or that a tariff has ended.
"""

from collections.abc import Iterator
from datetime import date

from ..model import Filing
from ..model.caveats import Caveat
from ..model.scope import united
from .declared import end_of
from .matching import continues
from .rate_card import RateCard
from .selection import Selection
from .utility_record import UtilityRecord


def cards_with_notes(
    record: UtilityRecord, on: date | None, selection: Selection
) -> tuple[list[RateCard], list[Caveat]]:
    """Return the cards for a date and notes on them. Without a date, they are today's and the undated ones."""
    day = on or record.today
    if not record.serves(selection.city):
        return [], [record.not_served(selection.city)]
    dated = record.cards_on(day, selection)
    undated = undated_cards(record, selection, beside=dated)
    notes = _notes_on_coverage(record, day, dated) if on or record.history.dated else []
    ahead = {filing.id: filing for card in dated for filing in card.filings if record.is_upcoming(filing)}
    notes += [Caveat("upcoming", name, day=record.history.counts_from(filing)) for name, filing in ahead.items()]
    if undated:
        filing_ids = dict.fromkeys(card.filing.id for card in undated)
        notes.append(Caveat("undated_unused" if on else "undated_used", *filing_ids))
    elif not dated and (proposals := [filing.id for filing in record.history.filings if filing.proposed]):
        notes.append(Caveat("only_proposed", *proposals, utility=record.folder))
    return (dated if on else dated + undated), notes


def undated_cards(record: UtilityRecord, selection: Selection, beside: list[RateCard]) -> list[RateCard]:
    """Return the cards of undated filings. A notice's column of current charges adds nothing `beside` dated cards."""
    cards = (card for filing in record.history.undated for card in record.history.cards_in(filing))
    return [card for card in selection.choose(cards) if not (beside and card.service.amends)]


def _notes_on_coverage(record: UtilityRecord, on: date, cards: list[RateCard]) -> list[Caveat]:
    """Return a note if the date is before or after the filings on record, with those on what has ended by then."""
    dated = record.history.dated
    if not dated:
        return [Caveat("no_dated_filing", utility=record.folder, day=on)]
    if on < dated[0].order[0]:
        return [Caveat("before_record", dated[0].id, day=on, first=dated[0].effective)]
    # A filing that is yet to take effect does not show that nothing has been filed in between.
    last = max((day for day in map(record.history.counts_from, dated) if day <= max(on, record.today)), default=on)
    return [*([Caveat("after_record", day=on, last=last)] if on > last else []), *status_notes(record, on, cards)]


def status_notes(record: UtilityRecord, on: date, cards: list[RateCard]) -> list[Caveat]:
    """Return a note for each tariff, service or town that has gone by a day, or whose status is in doubt."""
    latest = {filing.id: filing for card in cards for filing in _latest_with_riders(card)}.values()
    unsure = (note for filing in latest for note in status_doubts(record, filing, on))
    return [*_ending_notes(record, on), *_dropped_service_notes(record, on), *_takeover_notes(record, on), *unsure]


def _latest_with_riders(card: RateCard) -> list[Filing]:
    return [card.latest, *(rider.filing for rider in card.riders if rider.filing is not card.filing)]


def _ending_notes(record: UtilityRecord, on: date) -> Iterator[Caveat]:
    """Yield a note for each tariff that has ended by a day with nothing to follow it."""
    history = record.history
    for filing in (filing for filing in history.dated if filing.inactive or filing.withdrawn):
        end = end_of(filing) or date.max
        if end <= on and not any(history.counts_from(later) <= on for later in history.successors(filing)):
            facts = {"tariff": filing.series, "withdrawn": bool(filing.withdrawn), "ahead": end > record.today}
            yield Caveat("tariff_ended", filing.id, day=end).changed(**facts)


def _dropped_service_notes(record: UtilityRecord, on: date) -> Iterator[Caveat]:
    """Yield a note for each service that a later filing drops, unless all of its cities have moved to another."""
    services = record.history.state_on(on).services
    for service in services:
        if service.dropped_by and record.history.services_in(service.dropped_by):
            remaining = (other.scope for other in services if not other.dropped_by)
            successors = [scope for scope in remaining if service.scope.cities and continues(service.scope, scope)]
            moved_cities = united(*(successor.cities for successor in successors))
            if scope := service.scope.without_cities(moved_cities):
                yield Caveat("service_dropped", service.dropped_by.id, service=str(scope))


def _takeover_notes(record: UtilityRecord, on: date) -> Iterator[Caveat]:
    for sale in (sale for sale in record.sales if sale.day <= on):
        buyer = record.other(sale.buyer).utility.name
        yield Caveat("taken_over", sale.notice.id, buyer=buyer, folder=sale.buyer, cities=sale.cities, day=sale.day)


def status_doubts(record: UtilityRecord, filing: Filing, on: date) -> Iterator[Caveat]:
    """Yield a note if a filing is inactive from an unknown date, and one for each refiling that is yet to come in."""
    if filing.status == "inactive" and not filing.inactive:
        yield Caveat("marked_inactive", filing.id, tariff=filing.series)
    for later in record.history.pending_refilings(filing, on):
        yield Caveat("pending_refiling", later.id, tariff=filing.series, received=later.received)
