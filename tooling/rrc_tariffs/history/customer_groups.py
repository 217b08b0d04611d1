"""This module joins the rows of a result that say the same of several cities into one row.

Rates, changes and bill impacts are worked out card by card, and would otherwise repeat for each group of cities.
"""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Protocol, TypeVar

from msgspec.structs import replace

from ..model import Area, CustomerClass
from ..model.places import city_keys
from ..model.scope import Scope
from .card_building import union


class ForCustomers(Protocol):
    """A row of a result that says whom it is about."""

    @property
    def customer_class(self) -> CustomerClass | None: ...
    @property
    def area(self) -> Area | None: ...
    @property
    def territory(self) -> tuple[str, ...]: ...
    @property
    def variant(self) -> str | None: ...
    @property
    def divisions(self) -> tuple[str, ...]: ...
    @property
    def excluded_cities(self) -> tuple[str, ...]: ...


Row = TypeVar("Row", bound=ForCustomers)


def scope_of(row: ForCustomers) -> Scope:
    """Return the customers that a row is about."""
    classes = (row.customer_class,) if row.customer_class else ()
    areas = (row.area,) if row.area else ()
    return Scope(classes, areas, row.territory, row.divisions, row.variant, row.excluded_cities)


def scope_fields(scope: Scope) -> dict[str, Any]:
    """Return the fields by which a row says whom it is about."""
    return {
        "customer_class": scope.customer_class,
        "area": scope.area,
        "territory": scope.cities,
        "variant": scope.variant,
        "divisions": scope.divisions,
        "excluded_cities": scope.excluded_cities,
    }


def joined_by_city(rows: Iterable[Row], content: Callable[[Row], Hashable] | None = None) -> list[Row]:
    """Return one row for all the cities that have the same `content`, which by default is the whole row."""
    alike: dict[Hashable, list[list[Row]]] = {}
    found: list[list[Row]] = []
    for row in rows:
        said = content(row) if content else _in_scope(row, Scope())
        groups = alike.setdefault((row.customer_class, row.area, row.variant, row.divisions, said), [])
        group = next((group for group in groups if _are_other_cities(row, group)), None)
        if group is None:
            groups.append(group := [])
            found.append(group)
        group.append(row)
    return [_in_scope(group[0], union(list(map(scope_of, group)))) if group[1:] else group[0] for group in found]


def _are_other_cities(row: ForCustomers, group: list[Row]) -> bool:
    """Return whether a row can join a group. Named cities join a row for the rest only if it excludes them."""
    for other in group:
        named, unnamed = (row, other) if row.territory else (other, row)
        if unnamed.territory:
            is_apart = city_keys(named.territory).isdisjoint(city_keys(unnamed.territory))
        else:
            is_apart = bool(named.territory) and city_keys(named.territory) <= city_keys(unnamed.excluded_cities)
        if not is_apart:
            return False
    return True


def _in_scope(row: Any, scope: Scope) -> Any:
    return replace(row, territory=scope.cities, excluded_cities=scope.excluded_cities)
