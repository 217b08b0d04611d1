"""This module defines `Scope`: who pays, where and when.

Schedules, charges, rate cards and caveats each have one, so every question of "does this apply to them?" is answered
here.
"""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple, TypeVar, get_args

from .basics import Area, CustomerClass
from .charges import Charge, Schedule, Suggestion, Tier
from .filing import Customer
from .labels import AREAS, capitalised, shortened, words
from .places import city_key, city_keys, division_keys, is_town

CLASSES: tuple[CustomerClass, ...] = get_args(CustomerClass)
T = TypeVar("T")


class Scope(NamedTuple):
    """A set of customers and days. A field that is empty sets no limit.

    `excluded_cities` is for a scope that names no `cities`: it holds everywhere but in those. The scope of a service
    or a rate card has one area and at most one class.
    """

    classes: tuple[CustomerClass, ...] = ()
    areas: tuple[Area, ...] = ()
    cities: tuple[str, ...] = ()
    divisions: tuple[str, ...] = ()
    variant: str | None = None
    excluded_cities: tuple[str, ...] = ()
    tier: Tier | None = None
    months: tuple[int, ...] = ()
    start: date | None = None
    end: date | None = None

    @classmethod
    def of_schedule(cls, schedule: Schedule) -> "Scope":
        """Return the limits that a schedule itself states."""
        cities, divisions = tuple(sorted(schedule.territory)), tuple(sorted(schedule.divisions))
        who = schedule.classes, schedule.areas, cities, divisions, schedule.variant
        return cls(*who, start=schedule.start, end=schedule.end)

    @classmethod
    def of_charge(cls, charge: Charge | Suggestion) -> "Scope":
        """Return the limits that a charge itself states. A territory that is no town is taken for a division."""
        places = charge.cities if isinstance(charge, Charge) else charge.territory
        are_towns = all(map(is_town, places))
        return cls(
            classes=charge.classes,
            areas=(charge.area,) if charge.area else (),
            cities=tuple(sorted(places)) if are_towns else (),
            divisions=() if are_towns else places,
            tier=charge.tier,
            months=charge.months,
            start=charge.start,
            end=charge.end,
        )

    @classmethod
    def of_gas_customer(cls, customer: Customer) -> "Scope":
        """Return whom an RRC customer number stands for."""
        return cls(customer.classes, (customer.area,) if customer.area else (), customer.territory, customer.divisions)

    @property
    def customer_class(self) -> CustomerClass | None:
        return self.classes[0] if self.classes else None

    @property
    def area(self) -> Area:
        return self.areas[0]

    @property
    def city_keys(self) -> frozenset[str]:
        return city_keys(self.cities)

    @property
    def names_a_place(self) -> bool:
        return bool(self.cities or self.divisions)

    @property
    def service_key(self) -> tuple[CustomerClass | None, Area, str]:
        """Return a service's class, area and variant. Its cities are left out, since they may grow or be respelled."""
        return self.customer_class, self.area, (self.variant or "").casefold()

    @property
    def order(self) -> tuple[int, str, str, tuple[str, ...], tuple[str, ...]]:
        """Return the key by which services are listed."""
        rank = CLASSES.index(self.classes[0]) if self.classes else len(CLASSES)
        return rank, self.variant or "", self.area, self.divisions, self.cities

    def overlaps(self, other: "Scope") -> bool:
        """Return whether some customer is in both, leaving aside tiers and days."""
        if _are_disjoint(self.classes, other.classes) or _are_disjoint(self.areas, other.areas):
            return False
        if self.variant and other.variant and self.variant.casefold() != other.variant.casefold():
            return False
        return self.shares_a_place_with(other)

    def shares_a_place_with(self, other: "Scope") -> bool:
        """Return whether nothing in their cities or divisions sets the two apart."""
        if self.is_other_division_than(other):
            return False
        if self.cities and other.cities:
            return not self.city_keys.isdisjoint(other.city_keys)
        named, unnamed = (self, other) if self.cities else (other, self)
        return not (named.cities and unnamed.excluded_cities and named.city_keys <= city_keys(unnamed.excluded_cities))

    def is_other_division_than(self, other: "Scope") -> bool:
        """Return whether both name divisions, and none is the same."""
        if not (self.divisions and other.divisions):
            return False
        return division_keys(self.divisions).isdisjoint(division_keys(other.divisions))

    def covers(self, group: "Scope") -> bool:
        """Return whether it holds for a group of customers that no limit divides, such as a rate card's."""
        return self.overlaps(group) and (bool(group.cities) or not self.cities)

    def holds_on(self, day: date, month: int | None = None) -> bool:
        """Return whether the day is in its period, and the `month`, if one is given, in its season."""
        in_season = month is None or not self.months or month in self.months
        return in_season and (self.start or date.min) <= day <= (self.end or date.max)

    def shared_with(self, other: "Scope") -> "Scope | None":
        """Return what both allow, or None if no customer is in both."""
        if not self.overlaps(other):
            return None
        cities, excluded = self._shared_cities(other)
        return Scope(
            classes=_allowed_by_both(self.classes, other.classes),
            areas=_allowed_by_both(self.areas, other.areas),
            cities=cities,
            divisions=self.divisions or other.divisions,
            variant=self.variant or other.variant,
            excluded_cities=excluded,
            tier=self.tier or other.tier,
            months=_allowed_by_both(self.months, other.months),
            start=max(filter(None, (self.start, other.start)), default=None),
            end=min(filter(None, (self.end, other.end)), default=None),
        )

    def _shared_cities(self, other: "Scope") -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Return the `cities` and the `excluded_cities` of what both scopes allow."""
        if self.cities and other.cities:
            return self.in_cities(other.city_keys).cities, ()
        excluded = united(self.excluded_cities, other.excluded_cities)
        if named := self.cities or other.cities:
            return _cities_except(named, excluded), ()
        return (), excluded

    def in_cities(self, keys: frozenset[str]) -> "Scope":
        """Return it with only those of its named cities whose keys are given."""
        return self._replace(cities=tuple(name for name in self.cities if city_key(name) in keys))

    def without_cities(self, names: tuple[str, ...]) -> "Scope | None":
        """Return it for all but those cities, or None if it has no others."""
        if not self.cities:
            return self._replace(excluded_cities=united(self.excluded_cities, names))
        left = _cities_except(self.cities, names)
        return self._replace(cities=left) if left else None

    @property
    def customers(self) -> str:
        """Return the class and variant in words, such as `Commercial (small)`."""
        name = capitalised(words(self.classes[0])) if self.classes else "Class not stated"
        return f"{name} ({self.variant})" if self.variant else name

    @property
    def where(self) -> str:
        """Return the cities in a few words, or else the divisions. It is empty if the scope holds everywhere."""
        named = shortened(self.cities or self.divisions)
        if not self.excluded_cities:
            return named
        return f"{named or 'everywhere'} except {shortened(self.excluded_cities)}"

    def __str__(self) -> str:
        area = AREAS[self.area] if len(self.areas) == 1 else "inside and outside the city"
        return f"{self.customers}, {area}" + (f" ({self.where})" if self.where else "")


EVERYONE = Scope()


def united(*lists: tuple[str, ...]) -> tuple[str, ...]:
    """Return every city of the lists once, in order, in its last spelling."""
    return tuple(sorted({city_key(name): name for names in lists for name in names}.values()))


def split_by_city(scope: Scope, limits: Iterable[Scope]) -> list[Scope]:
    """Return the scope cut into groups of cities, such that each limit holds in all of a group or in none of it."""
    lists = [names for names in dict.fromkeys(limit.cities or limit.excluded_cities for limit in limits) if names]
    if not lists:
        return [scope]
    named_in: dict[str, list[int]] = {}
    for number, names in enumerate(lists):
        for key in city_keys(names):
            named_in.setdefault(key, []).append(number)
    cities = scope.cities or _cities_except(united(*lists), scope.excluded_cities)
    groups: dict[tuple[int, ...], list[str]] = {}
    for name in cities:
        groups.setdefault(tuple(named_in.get(city_key(name), ())), []).append(name)
    named = [scope._replace(cities=tuple(names), excluded_cities=()) for names in groups.values()]
    return named if scope.cities else [scope._replace(excluded_cities=united(scope.excluded_cities, cities)), *named]


def _cities_except(names: tuple[str, ...], taken: tuple[str, ...]) -> tuple[str, ...]:
    keys = city_keys(taken)
    return tuple(name for name in names if city_key(name) not in keys) if keys else names


def _are_disjoint(one: tuple[T, ...], other: tuple[T, ...]) -> bool:
    """Return whether two limits exclude each other. An empty one sets no limit."""
    return bool(one and other) and one != other and set(one).isdisjoint(other)


def _allowed_by_both(one: tuple[T, ...], other: tuple[T, ...]) -> tuple[T, ...]:
    """Return the values that two limits both allow. An empty one sets no limit."""
    return tuple(item for item in one if item in other) if one and other else one or other
