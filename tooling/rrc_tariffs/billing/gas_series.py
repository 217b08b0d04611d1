"""Which of a utility's gas cost series, and which of their customers, are for a service."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..history.declared import counts
from ..history.places import Place
from ..history.services import Offer, reaches
from ..history.succession import Tenure
from ..history.utility_record import UtilityRecord
from ..model import Customer, Filing, Schedule
from ..model.filing import BOOK
from ..model.labels import folded, words

# Worked out once for a record, since a site asks in every month of every service.
_STATEMENTS: WeakKeyDictionary[UtilityRecord, dict[str, tuple[Filing, ...]]] = WeakKeyDictionary()


class Series(NamedTuple):
    """`until` is given for a number that the service has left: the first day under its next one.

    `filings` are those whose damaged rows may belong to it, and `scopes` say whom a statement is for.
    """

    name: str
    filings: tuple[Filing, ...]
    is_statement: bool = False
    scopes: tuple[Schedule, ...] = ()
    until: date | None = None


class Fit(NamedTuple):
    """A customer whose rows may be a service's. They hold in `only_in` alone if that is given."""

    customer: Customer
    doubt: str | None = None
    only_in: frozenset[str] = frozenset()


def series_for(record: UtilityRecord, offer: Offer, on: date, since: date) -> list[Series]:
    """Its own tariffs, the statements, and the numbers that it has had at any time from `since`."""
    own = [stated.filing for stated in (offer.base, *offer.amendments)]
    found = {f.series: Series(f.series, tuple(other for other in own if other.series == f.series)) for f in own}
    for statement in _statements(record, on):
        priced_by = found[statement.name].filings if statement.name in found else ()
        found[statement.name] = statement._replace(filings=(*priced_by, *statement.filings))
    # A format 1 archive keeps the answers that it was written for, in which a tariff has only its own rows.
    if record.store.settings.format > 1:
        for former in _former_numbers(record, offer, on, since):
            found.setdefault(former.name, former)
    return list(found.values())


def _statements(record: UtilityRecord, on: date) -> Iterator[Series]:
    if record not in _STATEMENTS:
        _STATEMENTS[record] = dict(_statements_by_series(record))
    for name, statements in _STATEMENTS[record].items():
        yield Series(name, statements, is_statement=True, scopes=() if name == BOOK else _scopes(statements, on))


def _statements_by_series(record: UtilityRecord) -> Iterator[tuple[str, tuple[Filing, ...]]]:
    filed: dict[str, list[Filing]] = defaultdict(list)
    for filing in record.lineage.filings:
        filed[filing.series].append(filing)
    for name in sorted({BOOK, *record.gas_costs()}):
        statements = tuple(filter(_is_statement, filed[name]))
        if name == BOOK or (statements and not any(map(_offers_service, filed[name]))):
            yield name, statements


def _offers_service(filing: Filing) -> bool:
    return any(schedule.role == "base" for schedule in filing.schedules)


def _is_statement(filing: Filing) -> bool:
    is_valid = counts(filing) or not (filing.proposed or filing.withdrawn)
    return is_valid and filing.code in (None, "DS") and not _offers_service(filing)


def _scopes(statements: tuple[Filing, ...], on: date) -> tuple[Schedule, ...]:
    begun = [filing for filing in statements if (filing.effective or date.min) <= on]
    schedules = (begun[-1] if begun else statements[0]).schedules
    return tuple(schedule for schedule in schedules if schedule.role == "cost_of_gas") or schedules


def _former_numbers(record: UtilityRecord, offer: Offer, on: date, since: date) -> Iterator[Series]:
    lineage, place = record.lineage, Place.of(offer.service)

    def is_here(tenure: Tenure) -> bool:
        return not place.is_apart_from(Place.of(tenure.offer.service))

    own = (offer.base.key, offer.service.kind)
    pending = [t for t in lineage.state_on(on).tenures if (t.offer.base.key, t.offer.service.kind) == own]
    seen: set[Tenure] = set()
    while pending:
        tenure = pending.pop()
        began = lineage.takes_over(tenure.offer.latest)
        if tenure in seen or began <= since or not is_here(tenure):
            continue
        seen.add(tenure)
        for old in filter(is_here, tenure.before):
            pending.append(old)
            for filing in (old.offer.latest, old.offer.filing) if old.offer.latest is not tenure.offer.latest else ():
                yield Series(filing.series, (filing,), until=began)


def fitting_customers(record: UtilityRecord, series: Series, offer: Offer, city: str | None) -> Iterator[Fit]:
    rows = record.gas_cost(series.name)
    service = offer.service._replace(territory=(city,)) if city else offer.service
    offer = offer._replace(service=service)
    for customer in rows.customers if rows else ():
        limits = (_limits(customer, scope) for scope in series.scopes or (Schedule(series.name),))
        fits = [_fit(customer, own, series, offer) for own in limits if reaches(own, service, offer.base.schedule)]
        if fits:
            yield min(fits, key=lambda fit: fit.doubt is not None)


def _limits(customer: Customer, scope: Schedule) -> Schedule:
    """As a rider would state them. What a customer leaves unsaid is as its statement has it."""
    placed = customer if Place.of(customer).is_stated else scope
    return Schedule(
        scope.id,
        classes=customer.classes or scope.classes,
        areas=(customer.area,) if customer.area else scope.areas,
        territory=placed.territory,
        divisions=placed.divisions,
        applies_to=customer.applies_to or scope.applies_to,
    )


def _fit(customer: Customer, limits: Schedule, series: Series, offer: Offer) -> Fit:
    service, cities = offer.service, Place.of(limits).cities
    if limits.classes and service.customer_class is None:
        return Fit(customer, f"is for {', '.join(map(words, limits.classes))} customers, and these rates name no class")
    has_every_city = service.places and service.places <= cities
    if cities and not has_every_city:
        return Fit(customer, f"is only for {', '.join(_cities_served(limits, offer))}; give --city", cities)
    if series.is_statement and _is_placed_by_division_alone(limits) and not service.divisions:
        return Fit(customer, f"is for {', '.join(limits.divisions)}, and these rates name no division")
    return Fit(customer)


def _cities_served(limits: Schedule, offer: Offer) -> list[str]:
    places = offer.service.places
    return [name for name in limits.territory if not places or folded(name) in places]


def _is_placed_by_division_alone(limits: Schedule) -> bool:
    return bool(limits.divisions) and not Place.of(limits).cities and not limits.applies_to
