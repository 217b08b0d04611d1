"""The charts of a utility and of a change, each with the table behind it."""

from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from ..diff.changes import Comparison
from ..history.dates import add_months
from ..history.record import UtilityRecord
from ..history.services import Service
from ..model import Settings
from ..model.labels import AREAS, capitalised, rate
from ..model.units import common_price
from ..render.blocks import Table
from ..render.comparison import by_service, impact_rows
from .charts import Chart, Point, bar_chart, time_chart
from .periods import Headline, Period, headline

_LONGEST_MONTH = timedelta(days=45)
_MOST_BARS = 3


class Trend(NamedTuple):
    charts: list[Chart]
    table: Table


def _merged(series: dict[Service, list[Point]]) -> dict[str, list[Point]]:
    """Services whose lines coincide share one."""
    lines: dict[tuple[Point, ...], list[Service]] = {}
    for service, points in series.items():
        if any(value is not None for _, value in points):
            lines.setdefault(tuple(points), []).append(service)
    named = {}
    for line, services in lines.items():
        both = {s._replace(area="incorporated") for s in services if all(s._replace(area=a) in services for a in AREAS)}
        names = (
            s.customers + f", {s.where}" * bool(s.where) if s._replace(area="incorporated") in both else str(s)
            for s in services
        )
        named["; ".join(dict.fromkeys(names))] = list(line)
    return named


def rate_trend(periods: list[Period], settings: Settings) -> Trend | None:
    steps: list[tuple[date, dict[Service, Headline]]] = []
    for period in periods:
        figures = {offer.service: headline(offer, period.start, settings) for offer in period.offers}
        if not steps or figures != steps[-1][1]:
            steps.append((period.start, figures))
    if len(steps) < 2:
        return None
    ends = [day for day, _ in steps[1:]] + [add_months(steps[-1][0], max(2, (steps[-1][0] - steps[0][0]).days // 400))]
    services = sorted({service for _, figures in steps for service in figures}, key=lambda service: service.order)

    def line(service: Service, unit: str) -> list[Point]:
        found = (_value(figures.get(service), unit) for _, figures in steps)
        return [(day, value) for (start, _), end, value in zip(steps, ends, found, strict=True) for day in (start, end)]

    titles = {
        "month": "Customer charge a month",
        "day": "Customer charge a day",
        "Mcf": "Volumetric rate per Mcf",
        "MMBtu": "Volumetric rate per MMBtu",
    }
    lines = {title: _merged({service: line(service, unit) for service in services}) for unit, title in titles.items()}
    rows = [
        [str(day), name, row.tier or "", row.customer_charge_text, row.volumetric_text]
        for n, (day, figures) in enumerate(steps)
        for name, group in by_service(
            (row for service, row in figures.items() if not n or steps[n - 1][1].get(service) != row),
            lambda row: row.figures,
        ).items()
        for row in group
    ]
    table = Table(["From", "Service", "Tier", "Customer charge", "Volumetric rate"], rows).without_empty_columns()
    return Trend([time_chart(title, series, dots=False) for title, series in lines.items() if series], table)


def _value(row: Headline | None, unit: str) -> Decimal | None:
    if row is None:
        return None
    if unit == row.customer_charge_unit:
        return row.customer_charge
    return row.volumetric[0] if row.volumetric and row.volumetric[1] == unit else None


def gas_cost_trend(record: UtilityRecord) -> Trend | None:
    prices: dict[tuple[date, Decimal, str], dict[str, None]] = {}
    by_area: dict[tuple[str, str], dict[date, set[Decimal]]] = {}
    for name in record.store.stems(f"{record.folder}/gas-cost"):
        series = record.gas_cost(name)
        for customer in series.customers if series else ():
            for row in customer.rows:
                prices.setdefault((row.effective, row.amount, row.unit), {})[name] = None
                amount, unit = common_price(row.amount, row.unit)
                by_area.setdefault((unit, AREAS[customer.area] if customer.area else ""), {}).setdefault(
                    row.effective, set()
                ).add(amount)
    if not prices:
        return None
    charts = []
    for unit in sorted({unit for unit, _ in by_area}):
        lines = _gas_lines({area: days for (other, area), days in sorted(by_area.items()) if other == unit})
        if len({day for points in lines.values() for day, _ in points}) > 1:
            charts.append(time_chart(f"Gas cost per {unit}", lines, dots=True))
    rows = [
        [str(day), rate(amount, unit), ", ".join(tariffs)]
        for (day, amount, unit), tariffs in sorted(prices.items(), reverse=True)
    ]
    return Trend(charts, Table(["From", "Gas cost", "Tariffs"], rows))


def _gas_lines(areas: dict[str, dict[date, set[Decimal]]]) -> dict[str, list[Point]]:
    every: dict[date, set[Decimal]] = {}
    for days in areas.values():
        for day, amounts in days.items():
            every.setdefault(day, set()).update(amounts)
    if all(len(amounts) == 1 for amounts in every.values()):
        return {"Gas cost": _with_gaps({day: min(amounts) for day, amounts in every.items()})}
    if all(len(amounts) == 1 for days in areas.values() for amounts in days.values()):
        return {
            capitalised(area or "area not stated"): _with_gaps({day: min(a) for day, a in days.items()})
            for area, days in areas.items()
        }
    return {
        name: _with_gaps({day: pick(a) for day, a in every.items()})
        for name, pick in (("Highest", max), ("Lowest", min))
    }


def _with_gaps(prices: dict[date, Decimal]) -> list[Point]:
    points: list[Point] = []
    for day in sorted(prices):
        if points and day - points[-1][0] > _LONGEST_MONTH:
            points.append((day, None))
        points.append((day, prices[day]))
    return points


def impact_chart(comparison: Comparison) -> Chart | None:
    rows = impact_rows(comparison)[:_MOST_BARS]
    if not any(impact.base.difference for _, impact in rows):
        return None
    series = {"Before": [impact.base.old for _, impact in rows], "After": [impact.base.new for _, impact in rows]}
    return bar_chart("Monthly bill at base rates", [name for name, _ in rows], series)
