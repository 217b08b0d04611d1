"""The towns that a utility's filings name, grouped so that those with the same rates are worked out once."""

from collections.abc import Iterable, Iterator

from ...history.utility_record import UtilityRecord
from ...model import GasCost
from ...model.customer_towns import names_its_area, town_of
from ...model.labels import folded
from ...model.places import city_key
from ...model.scope import Scope, split_by_city
from ...model.served_areas import towns_in


def town_groups(record: UtilityRecord) -> list[Scope]:
    """Return the towns that every filing names together. The last may be those that have only the rates for all.

    That last group has no cities if no town of it is known by name.
    """
    limits = list(_limits(record))
    # Each spelling has had a page of its own, so each is kept.
    spellings = {folded(name): name for limit in limits for name in limit.cities if folded(name)}
    named = Scope(cities=tuple(spellings[key] for key in sorted(spellings)))
    groups = split_by_city(named, limits) if named.cities else []
    history = record.history
    if any(not service.scope.cities for filing in history.filings for service in history.services_in(filing)):
        others = {folded(name): name for name in _mentioned(record) if city_key(name) not in named.city_keys}
        groups.append(Scope(cities=tuple(name for name in sorted(others.values()) if record.serves(name))))
    return groups


def first_town(towns: Scope) -> str | None:
    """Return the town that stands for a group, or None for the group that has no named town."""
    return towns.cities[0] if towns.cities else None


def _limits(record: UtilityRecord) -> Iterator[Scope]:
    """Yield each list of towns that has rates or a gas cost of its own, the latest last."""
    served = towns_in(area for filing in record.history.filings for area in filing.serves)
    for series in record.gas_costs().values():
        yield from (Scope(cities=tuple(filter(record.serves, customer.territory))) for customer in series.customers)
        yield from _by_gas_cost(series, served)
    yield from (Scope(cities=sale.cities) for sale in (*record.purchases, *record.sales))
    for filing in record.history.filings:
        yield from (Scope(cities=served.territory) for served in filing.serves)
        for schedule in filing.schedules:
            yield Scope.of_schedule(schedule)
            yield from (Scope.of_charge(charge) for charge in schedule.charges if charge.territory)


def _by_gas_cost(series: GasCost, served: set[str]) -> Iterator[Scope]:
    """Yield the served towns of a series, those with the same gas cost in every month together."""
    alike: dict[object, list[str]] = {}
    for customer in series.customers:
        if (town := town_of(customer)) and city_key(town) in served:
            prices = tuple((row.effective, row.amount, row.unit) for row in customer.rows)
            alike.setdefault((customer.area, prices), []).append(town)
    return (Scope(cities=tuple(towns)) for towns in alike.values())


def _mentioned(record: UtilityRecord) -> Iterable[str]:
    customers = (customer for series in record.gas_costs().values() for customer in series.customers)
    return filter(None, dict.fromkeys(town_of(customer) for customer in customers if names_its_area(customer)))
