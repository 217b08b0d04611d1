"""This module finds which of a utility's gas cost series, and which of their customers, may be for a rate card.

A series is the monthly rows of one tariff number, or of a separate gas cost statement. `gas_cost` then picks the row
for a date.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..history.declared import counts
from ..history.filed import has_base_schedule
from ..history.rate_card import RateCard
from ..history.utility_record import UtilityRecord
from ..model import Customer, Filing, Schedule
from ..model.caveats import Caveat
from ..model.customer_towns import area_of, town_of
from ..model.filing import BOOK
from ..model.labels import words
from ..model.places import city_key
from ..model.scope import Scope

# Worked out once for a record, since a site asks in every month of every service.
_STATEMENTS: WeakKeyDictionary[UtilityRecord, dict[str, tuple[Filing, ...]]] = WeakKeyDictionary()


class Series(NamedTuple):
    """A gas cost series that may be for a card.

    `until` is given for a number that the service has left: the first day under its next one. `filings` are those whose
    damaged rows may belong to it, and `scopes` say whom a statement is for.
    """

    name: str
    filings: tuple[Filing, ...]
    is_statement: bool = False
    scopes: tuple[Schedule, ...] = ()
    until: date | None = None


class CustomerMatch(NamedTuple):
    """A customer whose rows may be a service's. They hold in those `cities` alone if any are given."""

    customer: Customer
    doubt: Caveat | None = None
    cities: frozenset[str] = frozenset()


def series_for(record: UtilityRecord, card: RateCard, on: date, since: date) -> list[Series]:
    """Return a card's own tariffs, the statements, and the numbers that it has had at any time from `since`."""
    own = [filed.filing for filed in (card.base, *card.service.amendments)]
    found = {f.series: Series(f.series, tuple(other for other in own if other.series == f.series)) for f in own}
    for statement in _statements(record, on):
        priced_by = found[statement.name].filings if statement.name in found else ()
        found[statement.name] = statement._replace(filings=(*priced_by, *statement.filings))
    # A format 1 archive keeps the answers that it was written for, in which a tariff has only its own rows.
    if record.store.settings.format > 1:
        for former in _former_numbers(record, card, since):
            found.setdefault(former.name, former)
    return list(found.values())


def _statements(record: UtilityRecord, on: date) -> Iterator[Series]:
    """Yield each series that is filed apart from any base rates."""
    if record not in _STATEMENTS:
        _STATEMENTS[record] = dict(_statements_by_series(record))
    for name, statements in _STATEMENTS[record].items():
        yield Series(
            name, statements, is_statement=True, scopes=() if name == BOOK else _statement_schedules(statements, on)
        )


def _statements_by_series(record: UtilityRecord) -> Iterator[tuple[str, tuple[Filing, ...]]]:
    filed: dict[str, list[Filing]] = defaultdict(list)
    for filing in record.history.filings:
        filed[filing.series].append(filing)
    for name in sorted({BOOK, *record.gas_cost_names}):
        statements = tuple(filter(_is_statement, filed[name]))
        if name == BOOK or (statements and not any(map(has_base_schedule, filed[name]))):
            yield name, statements


def _is_statement(filing: Filing) -> bool:
    is_valid = counts(filing) or not (filing.proposed or filing.withdrawn)
    return is_valid and filing.code in (None, "DS") and not has_base_schedule(filing)


def _statement_schedules(statements: tuple[Filing, ...], on: date) -> tuple[Schedule, ...]:
    """Return the schedules that say whom a statement is for, from its latest filing by a day, or else its first."""
    begun = [filing for filing in statements if (filing.effective or date.min) <= on]
    schedules = (begun[-1] if begun else statements[0]).schedules
    return tuple(schedule for schedule in schedules if schedule.role == "cost_of_gas") or schedules


def _former_numbers(record: UtilityRecord, card: RateCard, since: date) -> Iterator[Series]:
    """Yield the series of each tariff number that the card's service has left after `since`."""
    pending, seen = [card.service], set()
    while pending:
        service = pending.pop()
        began = record.history.counts_from(service.latest) if service.predecessors else date.min
        if service in seen or began <= since:
            continue
        seen.add(service)
        for old in (old for old in service.predecessors if card.scope.shares_a_place_with(old.scope)):
            pending.append(old)
            for filing in (old.latest, old.filing) if old.latest is not service.latest else ():
                yield Series(filing.series, (filing,), until=began)


def matching_customers(
    record: UtilityRecord, series: Series, card: RateCard, city: str | None
) -> Iterator[CustomerMatch]:
    """Yield the customers of a series whose rows may be for a card, or for one city of it."""
    file = record.gas_cost_file(series.name)
    if file is None:
        return
    group = card.for_cities((city,)).scope if city else card.scope
    for position, customer in _in_towns_of(group, file.outline.customers):
        matches = []
        for statement in series.scopes or (Schedule(series.name),):
            limits, applies_to = _customer_scope(customer, statement), customer.applies_to or statement.applies_to
            if limits.overlaps(group) and card.service.is_named_in(applies_to):
                by_division = series.is_statement and not applies_to
                matches.append(_match(file.customer(position), limits, group, by_division=by_division))
        if matches:
            yield min(matches, key=lambda match: match.doubt is not None)


def _in_towns_of(group: Scope, customers: Sequence[Customer]) -> list[tuple[int, Customer]]:
    """Return the customers, with their positions, without those that are named for other towns.

    If none is named for the group's towns they are all returned, since one name may stand for a whole system.
    """
    towns = [city_key(town_of(customer)) for customer in customers]
    listed = [(n, own) for n, own in enumerate(customers) if not towns[n] or area_of(own) in (None, group.area)]
    named = {towns[n] for n, _ in listed} & group.city_keys
    if not named:
        return listed
    return [(n, own) for n, own in listed if towns[n] in named or (not towns[n] and named != group.city_keys)]


def _customer_scope(customer: Customer, statement: Schedule) -> Scope:
    """Return whom a customer's rows are for. What the customer leaves unsaid is as its statement has it."""
    own, outer = Scope.of_gas_customer(customer), Scope.of_schedule(statement)
    placed = own if own.names_a_place else outer
    return Scope(own.classes or outer.classes, own.areas or outer.areas, placed.cities, placed.divisions)


def _match(customer: Customer, limits: Scope, group: Scope, *, by_division: bool) -> CustomerMatch:
    """Return the customer as a match, with a doubt if its rows are only for some of the group."""
    if limits.classes and not group.classes:
        return CustomerMatch(customer, Caveat("gas_cost_elsewhere", classes=tuple(map(words, limits.classes))))
    if limits.cities and not (group.cities and group.city_keys <= limits.city_keys):
        served = limits.in_cities(group.city_keys) if group.cities else limits
        return CustomerMatch(customer, Caveat("gas_cost_elsewhere", cities=served.cities), limits.city_keys)
    if by_division and limits.divisions and not limits.cities and not group.divisions:
        return CustomerMatch(customer, Caveat("gas_cost_elsewhere", divisions=limits.divisions))
    return CustomerMatch(customer)
