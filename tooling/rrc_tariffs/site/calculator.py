"""A utility's calculator: one file that its pages fetch, and a worked bill for readers without scripts."""

from collections.abc import Hashable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

import msgspec

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.by_usage import Rule, Table, billing_unit, reason_of
from ..billing.gas_cost import gas_price
from ..billing.result import Bill
from ..diff.impact import compared_days, tier_pairs
from ..diff.moments import pair_with_predecessors
from ..history.dates import days_in_month
from ..history.services import Offer
from ..history.utility_record import Selection, UtilityRecord
from ..model import Settings, TariffError, Usage
from ..model.money import dollars, trimmed
from ..model.units import convertible
from .calculator_choices import Choice, choices_in, priced_days
from .calculator_months import Months, Priced
from .towns import Zone


class Worked(NamedTuple):
    """Today's bill for a zone's first customer, or why there is none."""

    customer: str
    usage: str
    lines: tuple[tuple[str, str, str], ...] = ()
    total: str = ""
    has_gas: bool = False
    left_out: tuple[tuple[str, str], ...] = ()
    flags: tuple[str, ...] = ()
    refusal: str | None = None


class _Pool:
    """Whatever repeats is published once, and named by its position."""

    def __init__(self) -> None:
        self.positions: dict[Hashable, int] = {}

    def add(self, value: Hashable) -> int:
        return self.positions.setdefault(value, len(self.positions))

    def add_all(self, values: tuple[Hashable, ...]) -> int:
        return self.add(tuple(map(self.add, values)))

    def add_table(self, table: Table) -> int:
        bands = tuple(
            (limit, holds_limit, sheet.refusal, *map(self.add_all, (sheet.rules, sheet.left_out, sheet.flags)))
            for limit, holds_limit, sheet in table.bands
        )
        return self.add((table.unit, bands))


class Calculator:
    """`assets/bills.js` reads what this publishes."""

    def __init__(self, record: UtilityRecord, settings: Settings, zones: list[Zone]) -> None:
        self._record, self._settings = record, settings
        self._months, self._pool, self._days = Months(record), _Pool(), priced_days(record)
        self._choices = {zone: choices_in(record, zone, self._days) for zone in zones}

    def has_rates(self, zone: Zone) -> bool:
        return bool(self._choices[zone])

    def published(self, change_pages: Mapping[str, str]) -> bytes:
        """`change_pages` has the address for each filing ID."""
        batches: dict[str, list[str]] = {}
        for name, address in change_pages.items():
            if self._record.lineage.is_change(self._record.lineage.by_id[name]):
                batches.setdefault(address, []).append(name)
        data = {
            "today": self._record.today,
            "months": [f"{day:%Y-%m}" for day in (self._days[0], self._days[-1])],
            "zones": [[self._by_month(zone, choice) for choice in own] for zone, own in self._choices.items()],
            "changes": {address: list(self._before_and_after(names)) for address, names in batches.items()},
        }
        return msgspec.json.encode(data | {"pool": list(self._pool.positions)})

    def worked(self, zone: Zone) -> Worked | None:
        today = self._record.today
        choice = next((choice for choice in self._choices[zone] if today in choice.offers), None)
        if choice is None:
            return None
        offer = choice.offers[today]
        usage, priced = self._usual(offer), self._months.priced(offer, choice.tier, zone.city, today)
        if all(band.sheet.refusal for band in priced.table.bands):
            return Worked(choice.label, str(usage), refusal=priced.table.bands[0].sheet.refusal)
        try:
            gas = gas_price(self._record, offer, today, zone.city)
            bill = compute_bill(offer, Account(usage, choice.tier), Month(today, today=today), gas)
        except TariffError as error:
            return Worked(choice.label, str(usage), refusal=reason_of(error))
        return _worked(choice.label, bill, priced)

    def _usual(self, offer: Offer) -> Usage:
        unit = billing_unit(offer)
        usages = self._settings.usages(offer.service.customer_class or "residential")
        return next((usage for usage in usages if convertible(usage.unit, unit)), Usage(Decimal(5), unit))

    def _heading(self, label: str, offer: Offer) -> dict[str, Any]:
        usage = self._usual(offer)
        return {"label": label, "class": offer.service.customer_class, "usual": (trimmed(usage.quantity), usage.unit)}

    def _by_month(self, zone: Zone, choice: Choice) -> dict[str, Any]:
        """A run holds from its month until the next. One that has only its month has no rates."""
        pool = self._pool
        runs: list[tuple[object, ...]] = []
        last: Priced | None = None
        for day in self._days:
            offer = choice.offers.get(day)
            priced = self._months.priced(offer, choice.tier, zone.city, day) if offer else None
            if priced is None and last is not None:
                runs.append((f"{day:%Y-%m}",))
            elif priced is not None and priced != last:
                extras = pool.add(priced.gas), pool.add_all(priced.left_out), pool.add_all(priced.flags)
                runs.append((f"{day:%Y-%m}", pool.add_table(priced.table), *extras))
            last = priced
        offer = choice.offers.get(self._record.today) or choice.offers[max(choice.offers)]
        return self._heading(choice.label, offer) | {"undated": choice.is_undated, "runs": runs}

    def _before_and_after(self, filing_ids: list[str]) -> Iterator[dict[str, Any]]:
        """As `diff` sets them side by side: in one month's length and season, with no gas cost or yearly fee."""
        for pair in pair_with_predecessors(self._record, filing_ids, Selection()):
            days = compared_days(pair)
            for old, new in pair.services:
                for tiers in _tiers_in_common(old, new):
                    label = ", ".join(filter(None, (str(pair.customers(new)), tiers[1] or tiers[0])))
                    sides = list(zip((old, new), tiers, days, strict=True))
                    is_seasonal = any(_varies_by_month(offer) for offer in (old, new))
                    numbers = range(1, 13) if is_seasonal else [days[1].month]
                    tables = [self._sides(sides, date(days[1].year, number, 1)) for number in numbers]
                    yield self._heading(label, new) | {"month": days[1].month, "sides": tables}

    def _sides(self, sides: list[tuple[Offer, str | None, date]], within: date) -> list[int]:
        month = Month(within, days_in_month(within), within.month, yearly_fees=False)
        tables = (self._months.table(offer, tier, month._replace(on=day)) for offer, tier, day in sides)
        return list(map(self._pool.add_table, tables))


def _varies_by_month(offer: Offer) -> bool:
    return offer.has_daily_price or any(applied.charge.months and not applied.is_yearly for applied in offer.charges)


def _tiers_in_common(old: Offer, new: Offer) -> list[list[str | None]]:
    """The change page says why there are none."""
    try:
        return [[tier.name if tier else None for tier in both] for both in tier_pairs(old, new)]
    except TariffError:
        return []


def _worked(customer: str, bill: Bill, priced: Priced) -> Worked:
    left_out = dict(priced.left_out) | {item.what: item.why for item in bill.left_out}
    return Worked(
        customer=customer,
        usage=bill.usage,
        lines=tuple((line.label, line.detail, dollars(line.amount)) for line in bill.lines),
        total=dollars(bill.total),
        has_gas=isinstance(priced.gas, Rule),
        left_out=tuple(left_out.items()),
        flags=tuple(dict.fromkeys((*bill.flags, *priced.flags))),
    )
