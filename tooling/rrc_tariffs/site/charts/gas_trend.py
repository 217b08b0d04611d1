"""The chart of a utility's gas cost, with the table behind it."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from ...diff.gas_cost_groups import gas_cost_groups
from ...history.utility_record import UtilityRecord
from ...model import Customer
from ...model.labels import AREAS, capitalised, words
from ...model.units import common_price
from ...render.gas_cost_groups import gas_cost_table
from .rate_trend import Trend, day_text
from .svg import MOST_SERIES, Chart, Point, time_chart

_LONGEST_MONTH = timedelta(days=45)
_Prices = dict[date, set[Decimal]]


def gas_customers(record: UtilityRecord) -> Iterator[tuple[str, Customer]]:
    """Yield each customer that has a cost of gas, with the name of its file, which need not be a filing's."""
    for name in record.store.gas_cost_series(record.folder):
        series = record.gas_cost(name)
        yield from ((name, customer) for customer in (series.customers if series else ()))


def gas_cost_trend(record: UtilityRecord) -> Trend | None:
    """Return the charts, and a table of who has each cost, or None if there is no gas cost."""
    groups = gas_cost_groups(record.folder, record.gas_costs().values())
    if not groups:
        return None
    table = gas_cost_table(groups, day_text=lambda day: day_text(day, record.today))
    return Trend(_charts(record), table, groups[0].effective > record.today)


def _scope(customer: Customer) -> str:
    """Return in words whom a cost of gas is for."""
    places = customer.divisions or customer.territory
    area = [AREAS[customer.area]] if customer.area else []
    return ", ".join([*places, *map(words, customer.classes), *customer.applies_to, *area])


def _charts(record: UtilityRecord) -> list[Chart]:
    """Return a chart for each unit that has prices on more than one day."""
    by_unit: dict[str, dict[str, _Prices]] = {}
    for _, customer in gas_customers(record):
        scope = _scope(customer)
        for row in (row for row in customer.rows if row.effective <= record.today):
            amount, unit = common_price(row.amount, row.unit)
            prices = by_unit.setdefault(unit, {}).setdefault(scope, {})
            prices.setdefault(row.effective, set()).add(amount)
    charts = []
    for unit, scopes in sorted(by_unit.items()):
        lines = _lines(dict(sorted(scopes.items())))
        if len({day for points in lines.values() for day, _ in points}) > 1:
            charts.append(time_chart(f"Gas cost per {unit}", lines, dots=True))
    return charts


def _lines(scopes: dict[str, _Prices]) -> dict[str, list[Point]]:
    """Return one line if all pay alike, or one for each group if there are few, or else the highest and lowest."""
    every: _Prices = {}
    for prices in scopes.values():
        for day, amounts in prices.items():
            every.setdefault(day, set()).update(amounts)
    if _is_one_line(every):
        return {"Gas cost": _lowest(every)}
    if len(scopes) <= MOST_SERIES and all(map(_is_one_line, scopes.values())):
        return {capitalised(scope or "area not stated"): _lowest(prices) for scope, prices in scopes.items()}
    return {"Highest": _with_gaps({day: max(amounts) for day, amounts in every.items()}), "Lowest": _lowest(every)}


def _is_one_line(prices: _Prices) -> bool:
    return all(len(amounts) == 1 for amounts in prices.values())


def _lowest(prices: _Prices) -> list[Point]:
    return _with_gaps({day: min(amounts) for day, amounts in prices.items()})


def _with_gaps(prices: dict[date, Decimal]) -> list[Point]:
    """Return the points of a line, with a break wherever a month has no price."""
    points: list[Point] = []
    for day in sorted(prices):
        if points and day - points[-1][0] > _LONGEST_MONTH:
            points.append((day, None))
        points.append((day, prices[day]))
    return points
