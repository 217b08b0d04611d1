"""Rates, changes and bills, grouped under the name of their service."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Protocol, TypeVar

from ..history.services import Service
from ..model import Area, CustomerClass
from ..model.labels import AREAS


class ForService(Protocol):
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


S = TypeVar("S", bound=ForService)


def by_service(items: Iterable[S], content: Callable[[S], Hashable]) -> dict[str, list[S]]:
    """Grouped under the name of their service. What is equal for both areas appears once, under both names."""
    areas: dict[Hashable, dict[Area | None, S]] = {}
    repeats: Counter[Hashable] = Counter()
    for item in items:
        key = item.customer_class, item.variant, item.territory, item.divisions, content(item)
        repeats[key, item.area] += 1
        areas.setdefault((key, repeats[key, item.area]), {})[item.area] = item
    groups: dict[str, list[S]] = {}
    for found in areas.values():
        item = next(iter(found.values()))
        service = Service(
            item.customer_class, item.area or "incorporated", item.territory, item.variant, item.divisions
        )
        name = (
            str(service).replace(AREAS[service.area], "inside and outside the city") if len(found) > 1 else str(service)
        )
        groups.setdefault(name if item.area else "Charges tied to no service", []).append(item)
    return groups
