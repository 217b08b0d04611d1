"""The towns that a utility's filings name, grouped so that those with the same rates are worked out once."""

import re
from collections.abc import Iterator

from ..history.utility_record import UtilityRecord
from ..model import Customer
from ..model.labels import folded
from ..model.places import city_key, is_town
from ..model.scope import Scope, split_by_city

_AREA = re.compile(r"\b(?:(?:un)?incorporated|environs|(?:city|town) of|city limits)\b", re.IGNORECASE)
_ABOUT_CUSTOMERS = re.compile(
    r"\(.*?\)|\b(?:residential|commercial|industrial|public authority|customers?|areas?|only|all|inside|outside)\b",
    re.IGNORECASE,
)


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
    for series in record.gas_costs().values():
        yield from (Scope(cities=tuple(filter(record.serves, customer.territory))) for customer in series.customers)
    yield from (Scope(cities=sale.cities) for sale in (*record.purchases, *record.sales))
    for filing in record.history.filings:
        yield from (Scope(cities=served.territory) for served in filing.serves)
        for schedule in filing.schedules:
            yield Scope.of_schedule(schedule)
            yield from (Scope.of_charge(charge) for charge in schedule.charges if charge.territory)


def _mentioned(record: UtilityRecord) -> Iterator[str]:
    names = (_town_of(customer) for series in record.gas_costs().values() for customer in series.customers)
    return filter(is_town, dict.fromkeys(names))


def _town_of(customer: Customer) -> str:
    """Return `Alder` for `Alder Commercial Environs Customers`, and nothing for a name that gives no area."""
    if customer.confidential or not customer.name or not _AREA.search(customer.name):
        return ""
    name = " ".join(_AREA.sub(" ", _ABOUT_CUSTOMERS.sub(" ", customer.name)).split()).strip(" ,.-/")
    return name.title() if name.isupper() else name
