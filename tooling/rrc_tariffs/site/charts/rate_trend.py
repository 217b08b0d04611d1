"""The charts of a utility's base rates and of a change, each with the table behind it."""

from collections import Counter
from collections.abc import Hashable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...billing.account import Month
from ...billing.plain import PLAIN_DAYS
from ...diff.changes import Comparison
from ...history.customer_groups import joined_by_city, scope_of
from ...history.dates import add_months
from ...history.rate_card import RateCard
from ...history.utility_record import UtilityRecord
from ...model import Settings
from ...model.labels import AREAS
from ...model.scope import Scope
from ...render.blocks import Table
from ...render.comparison import impact_rows
from ...render.grouping import by_service
from ..calculator.months import MonthlyPricing
from ..figures.headlines import Headline, headline
from ..figures.periods import Period
from .svg import Chart, Point, bar_chart, time_chart

_MOST_BARS = 3
# Every step is in one month, January, or the change of season would pass for a change of rates.
_SEASON = 1
_TITLES = {
    "month": "Customer charge a month",
    "day": "Customer charge a day",
    "Mcf": "Volumetric rate per Mcf",
    "MMBtu": "Volumetric rate per MMBtu",
}


class Trend(NamedTuple):
    """Charts with the table behind them. What is upcoming is in the table alone."""

    charts: list[Chart]
    table: Table
    has_upcoming: bool


class _Step(NamedTuple):
    """A day on which some service's base rates changed, with every service's figures from then on."""

    start: date
    figures: dict[Scope, Headline]


def day_text(day: date, today: date) -> str:
    return f"{day} (upcoming)" if day > today else str(day)


def rate_trend(record: UtilityRecord, periods: list[Period], settings: Settings) -> Trend | None:
    """Return the utility's base rates over time, or None if they have never changed."""
    steps, today = _steps(record, periods, settings), record.today
    if len(steps) < 2:
        return None
    past = [step for step in steps if step.start <= today]
    return Trend(_charts(past, today) if len(past) > 1 else [], _table(steps, today), len(past) < len(steps))


def _steps(record: UtilityRecord, periods: list[Period], settings: Settings) -> list[_Step]:
    """Return a step for each period whose headline figures differ from those before it."""
    pricing = MonthlyPricing(record)
    known: dict[Hashable, Headline] = {}

    def headline_on(card: RateCard, day: date) -> Headline:
        """Return a card's headline. Most services do not change between periods, so it is remembered."""
        key = card.scope, pricing.pricing_key(card, Month(day, PLAIN_DAYS, _SEASON))
        row = known.get(key) or headline(card, day, settings, _SEASON)
        if row.bill is not None:  # a refusal may name its day
            known[key] = row
        return row

    steps: list[_Step] = []
    for period in periods:
        # Of two for one service, the schedule is drawn rather than an amendment that is not linked to it.
        cards = sorted(period.cards, key=lambda card: not card.service.amends)
        rows = joined_by_city((headline_on(card, period.start) for card in cards), lambda row: row.figures)
        figures = dict(zip(lines_of(list(map(scope_of, rows))), rows, strict=True))
        if not steps or figures != steps[-1].figures:
            steps.append(_Step(period.start, figures))
    return steps


def lines_of(services: list[Scope]) -> list[Scope]:
    """Return the chart line of each service. A division's line runs on when a city joins or leaves it."""
    whole = [service._replace(cities=()) if service.divisions else service for service in services]
    sharing = Counter(whole)
    return [line if sharing[line] == 1 else service for service, line in zip(services, whole, strict=True)]


def _charts(steps: list[_Step], today: date) -> list[Chart]:
    """Return a chart for each unit that some price is in. The last step runs on a little, so that it shows."""
    first, last = steps[0].start, steps[-1].start
    tail = add_months(last, max(2, (last - first).days // 400))
    ends = [*(step.start for step in steps[1:]), min(tail, today)]
    services = sorted({service for step in steps for service in step.figures}, key=lambda service: service.order)

    def line(service: Scope, unit: str) -> list[Point]:
        spans = zip(steps, ends, strict=True)
        return [(day, _value(step.figures.get(service), unit)) for step, end in spans for day in (step.start, end)]

    lines = {title: _merged({service: line(service, unit) for service in services}) for unit, title in _TITLES.items()}
    return [time_chart(title, series, dots=False) for title, series in lines.items() if series]


def _value(row: Headline | None, unit: str) -> Decimal | None:
    prices = (row.customer_charge, row.volumetric) if row else ()
    return next((price.amount for price in prices if price.unit == unit), None)


def _merged(series: dict[Scope, list[Point]]) -> dict[str, list[Point]]:
    """Return the lines under their legends. Services whose lines coincide share one."""
    lines: dict[tuple[Point, ...], list[Scope]] = {}
    for service, points in series.items():
        if any(value is not None for _, value in points):
            lines.setdefault(tuple(points), []).append(service)
    return {
        "; ".join(dict.fromkeys(legend(service, services) for service in services)): list(line)
        for line, services in lines.items()
    }


def legend(service: Scope, sharing: list[Scope]) -> str:
    """Return a service's name on a line, without its area if the line is `sharing` both."""
    is_in_both_areas = all(service._replace(areas=(area,)) in sharing for area in AREAS)
    return ", ".join(filter(None, (service.customers, service.where))) if is_in_both_areas else str(service)


def _table(steps: list[_Step], today: date) -> Table:
    """Return a row for each service at each step that changed it."""
    rows: list[list[str]] = []
    before: dict[Scope, Headline] = {}
    for step in steps:
        changed = [row for service, row in step.figures.items() if before.get(service) != row]
        for name, group in by_service(changed, lambda row: row.figures).items():
            rows += [[day_text(step.start, today), name, *_cells(row)] for row in group]
        before = step.figures
    return Table(
        ["From", "Service", "Tier", "Customer charge", "Volumetric rate", "Doubt"], rows
    ).without_empty_columns()


def _cells(row: Headline) -> list[str]:
    return [row.tier or "", row.customer_charge.text, row.volumetric.text, " ".join(row.doubts)]


def impact_chart(comparison: Comparison) -> Chart | None:
    """Return bars of the first few bills before and after a change, or None if no base rates moved."""
    rows = impact_rows(comparison)[:_MOST_BARS]
    if not any(impact.base.difference for _, impact in rows):
        return None
    series = {"Before": [impact.base.old for _, impact in rows], "After": [impact.base.new for _, impact in rows]}
    if comparison.is_proposal:
        series["As proposed"] = series.pop("After")
    return bar_chart("Monthly bill at base rates", [name for name, _ in rows], series)
