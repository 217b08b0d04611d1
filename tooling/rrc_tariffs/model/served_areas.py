"""This module works out the towns that a tariff serves, from its report's CUSTOMERS table.

The result is a filing's `serves`, which limits schedules that name no town themselves.
"""

from collections.abc import Collection, Iterable
from datetime import date

from .basics import Area
from .customer_towns import area_of, names_its_area, town_of
from .filing import Customer, Filing, ServedArea
from .labels import AREAS
from .places import city_key
from .scope import united

# A plant is listed under its own name, which can look like a town's.
_LISTED_BY_NAME = {"industrial", "transportation"}


def served_areas(
    filing: Filing, customers: Iterable[Customer], known_towns: Collection[str], until: date = date.max
) -> tuple[ServedArea, ...]:
    """Return the towns with a gas cost while a filing was in force, or nothing if any such customer is no town.

    `known_towns` are the keys of the towns that the utility's other tariffs serve.
    """
    towns: dict[Area | None, list[str]] = {}
    for customer in _served_then(customers, filing.effective or date.min, until):
        town = town_of(customer)
        is_sure = names_its_area(customer) or _is_for_towns(filing) or city_key(town) in known_towns
        if town is None or not is_sure:
            return ()
        towns.setdefault(area_of(customer), []).append(town)
    return joined_areas(ServedArea(tuple(names), area) for area, names in towns.items())


def _served_then(customers: Iterable[Customer], effective: date, until: date) -> list[Customer]:
    """Return the customers with a row from the filing's month on, or else those with the last row before it."""
    named = (customer for customer in customers if customer.name or customer.confidential)
    last_rows = [(max((r.effective for r in own.rows if r.effective < until), default=None), own) for own in named]
    since = min(effective.replace(day=1), max((day for day, _ in last_rows if day), default=date.min))
    return [customer for day, customer in last_rows if day and day >= since]


def _is_for_towns(filing: Filing) -> bool:
    """Return whether the filing has a class whose customers are listed by town, and not by their own names."""
    classes = {name for schedule in filing.schedules if schedule.role == "base" for name in schedule.classes}
    return bool(classes - _LISTED_BY_NAME)


def with_named_towns(served: tuple[ServedArea, ...], filing: Filing) -> tuple[ServedArea, ...]:
    """Return the served towns with those that the filing's base schedules name, for which CUSTOMERS may have no row."""
    named = []
    for schedule in (schedule for schedule in filing.schedules if schedule.role == "base"):
        areas = schedule.areas or [own.area for own in served]
        for area in areas:
            listed = towns_in(own for own in served if own.area in (None, area))
            named.append(ServedArea(tuple(name for name in schedule.territory if city_key(name) not in listed), area))
    return joined_areas([*served, *named])


def joined_areas(areas: Iterable[ServedArea]) -> tuple[ServedArea, ...]:
    """Return one list of towns for each area, so that no town is listed twice for one."""
    towns: dict[Area | None, tuple[str, ...]] = {}
    for served in (served for served in areas if served.territory):
        towns[served.area] = united(served.territory, towns.get(served.area, ()))
    if len(towns) > 1 and None in towns:
        towns = {area: united(towns[None], towns.get(area, ())) for area in AREAS}
    return tuple(ServedArea(towns[area], area) for area in (None, *AREAS) if area in towns)


def towns_in(areas: Iterable[ServedArea]) -> set[str]:
    """Return the keys of the towns of any of the areas."""
    return {city_key(name) for served in areas for name in served.territory}
