"""This module groups the customers whose gas cost became the same on one date, and gives each group readable names.

A utility can file hundreds of rows a month with only a few prices. The log, reviews and the site show these groups
instead.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from msgspec import Struct

from ..model import Customer, GasCost, GasCostRow
from ..model.customer_towns import town_of
from ..model.labels import AREAS, words
from ..model.units import convert_price, convertible

Wanted = Callable[[GasCostRow], bool]


class GasCostGroup(Struct, frozen=True, kw_only=True):
    """The customers whose gas cost became the same on one date, from the same cost before.

    `names` are cities where the record tells them. `previous` and `change` are in `unit`, and are None where there is
    no one earlier cost that converts to it.
    """

    utility: str
    effective: date
    amount: Decimal
    unit: str
    previous: Decimal | None
    previous_effective: date | None
    change: Decimal | None
    names: tuple[str, ...]
    tariffs: tuple[str, ...]


class _CostChange(NamedTuple):
    """A gas cost with the one before it. The customers that share all of this make a group."""

    effective: date
    amount: Decimal
    unit: str
    previous: Decimal | None = None
    previous_effective: date | None = None


class _NamedCustomer(NamedTuple):
    """A customer of one series. `names` go from the plainest, which others may share, to the most exact."""

    series: str
    names: tuple[str, ...]


class _CustomerNames:
    """All of a utility's customers, from which it follows how exactly each must be named."""

    def __init__(self) -> None:
        self.customers: list[_NamedCustomer] = []
        self._positions_by_name: defaultdict[str, list[int]] = defaultdict(list)
        self._months: dict[str, tuple[date, date]] = {}

    def add_series(self, series: GasCost) -> range:
        """Add a series' customers, and return the positions that they are given."""
        start, has_towns = len(self.customers), any(map(town_of, series.customers))
        months = _months_of([series]) or [date.max]
        self._months[series.tariff] = months[0], months[-1]
        for position, customer in enumerate(series.customers, start):
            names = _names_of(series.tariff, customer)
            # Beside towns, the tariff's number alone would seem to take them in.
            self.customers.append(
                _NamedCustomer(series.tariff, names[-1:] if has_towns and not town_of(customer) else names)
            )
            for name in names:
                self._positions_by_name[name].append(position)
        return range(start, len(self.customers))

    def names(self, members: set[int], day: date) -> tuple[str, ...]:
        """Return each member's plainest name that takes in nobody else whose series runs in that month."""
        running = {series for series, (first, last) in self._months.items() if first <= day.replace(day=1) <= last}

        @cache
        def is_exact(name: str) -> bool:
            return all(n in members or self.customers[n].series not in running for n in self._positions_by_name[name])

        choices = (self.customers[position].names for position in members)
        return tuple(sorted({next(filter(is_exact, names), names[-1]) for names in choices}))


def gas_cost_groups(utility: str, series: Iterable[GasCost], wanted: Wanted = lambda _: True) -> list[GasCostGroup]:
    """Return the groups that the wanted rows make, the latest first, and on one date the largest first."""
    naming = _CustomerNames()
    members: defaultdict[_CostChange, set[int]] = defaultdict(set)
    for one in series:
        for position, customer in zip(naming.add_series(one), one.customers, strict=True):
            for change in _cost_changes(customer, wanted):
                members[change].add(position)
    groups = [_group(utility, change, own, naming) for change, own in members.items()]
    return sorted(groups, key=lambda group: (group.effective, len(group.names), group.amount), reverse=True)


def in_latest_months(series: Sequence[GasCost], months: int) -> Wanted:
    """Return a test for the rows of the latest few months that have any."""
    first = min(_months_of(series)[-months:], default=date.max)
    return lambda row: row.effective >= first


def _months_of(series: Iterable[GasCost]) -> list[date]:
    """Return the first day of each month that has a row, in order."""
    days = {row.effective for one in series for customer in one.customers for row in customer.rows}
    return sorted({day.replace(day=1) for day in days})


def _cost_changes(customer: Customer, wanted: Wanted) -> Iterator[_CostChange]:
    """Yield each wanted row with the cost before it."""
    by_day: defaultdict[date, list[GasCostRow]] = defaultdict(list)
    for row in customer.rows:
        by_day[row.effective].append(row)
    before: list[GasCostRow] = []
    for day in sorted(by_day):
        for row in filter(wanted, by_day[day]):
            yield _cost_change(row, before)
        before = by_day[day]


def _cost_change(row: GasCostRow, before: list[GasCostRow]) -> _CostChange:
    """Return the row with its previous cost, which is left out unless there is just one and its unit converts."""
    if len(before) != 1 or not convertible(before[0].unit, row.unit):
        return _CostChange(row.effective, row.amount, row.unit)
    previous = convert_price(before[0].amount, before[0].unit, row.unit)
    return _CostChange(row.effective, row.amount, row.unit, previous, before[0].effective)


def _names_of(series: str, customer: Customer) -> tuple[str, ...]:
    """Return a customer's names, from `Alder` to `Alder (inside the city, tariff 501, customer 7)`."""
    town = town_of(customer)
    tariff = None if series == "book" else f"tariff {series}"
    area = AREAS[customer.area] if customer.area else None
    limits = [*map(words, customer.classes), *customer.applies_to]
    printed = None if customer.confidential else customer.name
    number = f"customer {customer.number}" if customer.number else printed
    if town:
        name, details = town, [area, tariff, number]
    elif tariff:
        name, details = tariff, [area, *customer.divisions, *customer.territory, number]
    else:
        scope = filter(None, (*(customer.divisions or customer.territory), *limits, area))
        name, limits, details = ", ".join(scope) or "customers not stated", [], [number]
    known = [*limits, *filter(None, details)]
    return tuple(f"{name} ({', '.join(known[:n])})" if n else name for n in range(len(limits), len(known) + 1))


def _group(utility: str, change: _CostChange, members: set[int], naming: _CustomerNames) -> GasCostGroup:
    return GasCostGroup(
        utility=utility,
        effective=change.effective,
        amount=change.amount,
        unit=change.unit,
        previous=change.previous,
        previous_effective=change.previous_effective,
        change=None if change.previous is None else change.amount - change.previous,
        names=naming.names(members, change.effective),
        tariffs=tuple(sorted({naming.customers[position].series for position in members})),
    )
