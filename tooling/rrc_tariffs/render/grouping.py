"""This module groups rates, changes and bills under the name of the customers that they are about."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable

from ..history.customer_groups import Row, joined_by_city, scope_of
from ..model import Area

_NO_SERVICE = "Charges tied to no service"


def by_service(items: Iterable[Row], content: Callable[[Row], Hashable]) -> dict[str, list[Row]]:
    """Return the items under the names of their customers. What is equal for several cities or both areas is one."""
    areas: dict[Hashable, dict[Area | None, Row]] = {}
    repeats: Counter[Hashable] = Counter()
    for item in joined_by_city(items, content):
        key = scope_of(item)._replace(areas=()), content(item)
        repeats[key, item.area] += 1
        areas.setdefault((key, repeats[key, item.area]), {})[item.area] = item
    groups: dict[str, list[Row]] = {}
    for found in areas.values():
        item = next(iter(found.values()))
        scope = scope_of(item)._replace(areas=tuple(filter(None, found)))
        groups.setdefault(str(scope) if item.area else _NO_SERVICE, []).append(item)
    if _NO_SERVICE in groups:
        groups[_NO_SERVICE] = groups.pop(_NO_SERVICE)  # nobody's bill has these, so they come last
    return groups
