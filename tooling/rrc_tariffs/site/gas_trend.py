"""The chart of a utility's gas cost, with the table behind it."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from ..history.utility_record import UtilityRecord
from ..model import Customer
from ..model.labels import AREAS, capitalised, rate, words
from ..model.units import common_price
from ..render.blocks import Table
from .charts import MOST_SERIES, Chart, Point, time_chart
from .trends import Trend, day_text

_LONGEST_MONTH = timedelta(days=45)
_Prices = dict[date, set[Decimal]]


def gas_customers(record: UtilityRecord) -> Iterator[tuple[str, Customer]]:
    """Each with the name of its series, which need not be that of any filing."""
    for name in record.store.gas_cost_series(record.folder):
        series = record.gas_cost(name)
        yield from ((name, customer) for customer in (series.customers if series else ()))


def gas_cost_trend(record: UtilityRecord) -> Trend | None:
    payers: dict[tuple[date, Decimal, str], dict[str, None]] = {}
    for name, customer in gas_customers(record):
        who = f"tariff {name}" if name != "book" else _scope(customer) or "customers not stated"
        for row in customer.rows:
            payers.setdefault((row.effective, row.amount, row.unit), {})[who] = None
    rows = [
        [day_text(day, record.today), rate(amount, unit), capitalised("; ".join(names))]
        for (day, amount, unit), names in sorted(payers.items(), reverse=True)
    ]
    if not rows:
        return None
    return Trend(_charts(record), Table(["From", "Gas cost", "For"], rows), max(payers)[0] > record.today)


def _scope(customer: Customer) -> str:
    places = customer.divisions or customer.territory
    area = [AREAS[customer.area]] if customer.area else []
    return ", ".join([*places, *map(words, customer.classes), *customer.applies_to, *area])


def _charts(record: UtilityRecord) -> list[Chart]:
    by_unit: dict[str, dict[str, _Prices]] = {}
    for _, customer in gas_customers(record):
        for row in (row for row in customer.rows if row.effective <= record.today):
            amount, unit = common_price(row.amount, row.unit)
            prices = by_unit.setdefault(unit, {}).setdefault(_scope(customer), {})
            prices.setdefault(row.effective, set()).add(amount)
    charts = []
    for unit, scopes in sorted(by_unit.items()):
        lines = _lines(dict(sorted(scopes.items())))
        if len({day for points in lines.values() for day, _ in points}) > 1:
            charts.append(time_chart(f"Gas cost per {unit}", lines, dots=True))
    return charts


def _lines(scopes: dict[str, _Prices]) -> dict[str, list[Point]]:
    """One line if all pay alike, or one for each group, or else the highest and the lowest."""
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
    points: list[Point] = []
    for day in sorted(prices):
        if points and day - points[-1][0] > _LONGEST_MONTH:
            points.append((day, None))
        points.append((day, prices[day]))
    return points
