"""The whole bill of each service, month by month, wherever gas cost is on record."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...billing.result import Bill, total_of
from ...history.utility_record import UtilityRecord
from ...model import Settings
from ...model.labels import capitalised, month_of
from ...model.money import dollars
from ...model.scope import Scope
from ...render.blocks import Table
from ...render.caveats import sentences
from ..calculator.months import MonthlyPricing
from ..figures.headlines import typical_account
from .rate_trend import legend, lines_of
from .stacks import stacked_chart
from .svg import Chart

_BANDS = ("Base rates", "Riders", "Gas cost")
_MONTHS_FOR_A_TOWN = 60


class BillTrend(NamedTuple):
    """One service's bills over time. A single month has no `chart`. `left_out` is what the latest bill lacks."""

    name: str
    latest: str
    chart: Chart | None
    table: Table
    has_credit: bool
    doubts: list[str]
    left_out: tuple[str, ...]


class _MonthlyBill(NamedTuple):
    on: date
    usage: str
    base: Decimal
    riders: Decimal
    gas: Decimal
    doubts: tuple[str, ...]
    left_out: tuple[str, ...]

    @property
    def total(self) -> Decimal:
        return self.base + self.riders + self.gas


def bill_trends(record: UtilityRecord, settings: Settings) -> list[BillTrend]:
    """Return a trend for each service that has a whole bill. Services whose bills coincide share one."""
    alike: dict[tuple[_MonthlyBill, ...], list[Scope]] = {}
    by_service = _bills_by_service(record, settings)
    # Within a class, a service that is still billed comes before one that has ended.
    for service in sorted(by_service, key=lambda own: (own.order[0], -max(by_service[own]).toordinal(), own.order)):
        alike.setdefault(tuple(by_service[service].values()), []).append(service)
    return [_trend(bills, _name(services)) for bills, services in alike.items()]


def town_trend(name: str, bills: Mapping[date, Bill]) -> BillTrend | None:
    """Return the trend of one customer's latest five years of bills, or None if there are not two to compare."""
    latest = list(bills.items())[-_MONTHS_FOR_A_TOWN:]
    return _trend(tuple(_in_bands(bill, day) for day, bill in latest), name) if len(latest) > 1 else None


def _name(services: list[Scope]) -> str:
    return capitalised("; ".join(dict.fromkeys(legend(service, services) for service in services)))


def _bills_by_service(record: UtilityRecord, settings: Settings) -> dict[Scope, dict[date, _MonthlyBill]]:
    """Return each service's bills by month. A month is billed on its first day that starts a cost of gas."""
    customers = (customer for series in record.gas_costs().values() for customer in series.customers)
    days = {row.effective for customer in customers for row in customer.rows if row.effective <= record.today}
    found: dict[Scope, dict[date, _MonthlyBill]] = {}
    pricing = MonthlyPricing(record)
    for day in sorted(days):
        cards, month = record.cards_on(day), day.replace(day=1)
        for line, card in zip(lines_of([card.scope for card in cards]), cards, strict=True):
            account = None if month in found.get(line, ()) else typical_account(card, settings)
            if account and (bill := pricing.whole_bill(card, account, day)):
                found.setdefault(line, {})[month] = _in_bands(bill, day)
    return found


def _in_bands(bill: Bill, day: date) -> _MonthlyBill:
    """Return a bill split into the chart's three bands: base rates, riders and the cost of gas."""
    gas = total_of(line for line in bill.lines if line.filing is None)
    return _MonthlyBill(
        on=day,
        usage=", ".join(filter(None, (bill.usage, bill.tier))),
        base=bill.base,
        riders=bill.total - bill.base - gas,
        gas=gas,
        doubts=sentences(bill.caveats, "doubt"),
        left_out=sentences(bill.caveats, "left_out"),
    )


def _trend(bills: tuple[_MonthlyBill, ...], name: str) -> BillTrend:
    last = bills[-1]
    doubts = list(dict.fromkeys(doubt for bill in bills for doubt in bill.doubts))
    usages = " or ".join(dict.fromkeys(bill.usage for bill in bills))
    bands = {bill.on: (bill.base, bill.riders, bill.gas) for bill in bills}
    return BillTrend(
        name=name,
        latest=f"{dollars(last.total)} at {last.usage} in {month_of(last.on)}",
        chart=stacked_chart(f"Monthly bill at {usages}", _BANDS, bands) if len(bills) > 1 else None,
        table=_table(bills, doubts),
        has_credit=any(bill.riders < 0 for bill in bills),
        doubts=doubts,
        left_out=last.left_out,
    )


def _table(bills: tuple[_MonthlyBill, ...], doubts: list[str]) -> Table:
    """Return the bills as a table, newest first. A doubt is given by its number, and a usage only if it varies."""
    has_one_usage = len({bill.usage for bill in bills}) == 1
    rows = [
        [
            str(bill.on),
            *map(dollars, (bill.base, bill.riders, bill.gas, bill.total)),
            "" if has_one_usage else bill.usage,
            ", ".join(str(doubts.index(doubt) + 1) for doubt in bill.doubts),
        ]
        for bill in reversed(bills)
    ]
    return Table(["Billed on", *_BANDS, "Total", "Usage", "Doubt"], rows).without_empty_columns()
