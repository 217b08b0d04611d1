"""A utility's calculator: one file that its pages fetch, and a worked bill for readers without scripts."""

from collections.abc import Hashable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

import msgspec

from ...billing.account import Account, Month
from ...billing.bill import compute_bill
from ...billing.by_usage import Rule, Table, billing_unit
from ...billing.gas_cost import gas_price
from ...billing.result import Bill
from ...diff.impact import compared_days, tier_pairs
from ...diff.record_pairs import pair_with_predecessors
from ...history.dates import days_in_month
from ...history.rate_card import RateCard
from ...history.selection import Selection
from ...history.utility_record import UtilityRecord
from ...model import Settings, Usage
from ...model.caveats import Caveat, RefusedError, with_effect
from ...model.money import dollars, trimmed
from ...model.scope import Scope
from ...model.units import convertible
from ...render.caveats import left_out_rows, reason_of, sentences
from ..figures.towns import first_town
from ..summaries.names import names_by_id
from .choices import CustomerChoice, choices_in, priced_days
from .months import MonthlyPricing, PricedMonth


class WorkedBill(NamedTuple):
    """The bill that a page opens with, for a town's first customer on the day `on`, or why there is none."""

    customer: str
    usage: str
    on: date
    lines: tuple[tuple[str, str, str], ...] = ()
    total: str = ""
    has_gas: bool = False
    left_out: tuple[tuple[str, str], ...] = ()
    flags: tuple[str, ...] = ()
    refusal: str | None = None


class _Pool:
    """A list of distinct values. Whatever repeats in the file is published once, and named by its position here."""

    def __init__(self) -> None:
        self.positions: dict[Hashable, int] = {}
        self._worded: dict[tuple[Caveat, ...], tuple[int, ...]] = {}

    def add(self, value: Hashable) -> int:
        """Return a value's position, adding it if it is new."""
        return self.positions.setdefault(value, len(self.positions))

    def add_all(self, values: tuple[Hashable, ...]) -> int:
        """Return the position of a list of values, each of which is pooled too."""
        return self.add(tuple(map(self.add, values)))

    def add_caveats(self, caveats: tuple[Caveat, ...]) -> tuple[int, int]:
        """Return the positions of what is left out and of the flags."""
        if caveats not in self._worded:
            self._worded[caveats] = tuple(map(self.add_all, _left_out_and_flags(caveats)))
        left_out, flags = self._worded[caveats]
        return left_out, flags

    def add_table(self, table: Table) -> int:
        """Return the position of a table of bills by usage."""
        bands = tuple(
            (limit, holds_limit, refusal and reason_of(refusal), self.add_all(rules), *self.add_caveats(caveats))
            for limit, holds_limit, (refusal, rules, caveats) in table.bands
        )
        return self.add((table.unit, bands))


class Calculator:
    """Works out every bill that a utility's pages can show. `assets/bills.js` reads the file that it publishes."""

    def __init__(self, record: UtilityRecord, settings: Settings, groups: list[Scope]) -> None:
        self._record, self._settings = record, settings
        self._pricing, self._pool, self._days = MonthlyPricing(record), _Pool(), priced_days(record)
        names = names_by_id(record.history.filings)
        self.choices = {towns: choices_in(record, towns, self._days, names) for towns in groups}
        self._whole_bills: dict[Scope, dict[date, Bill]] = {}

    def has_rates(self, towns: Scope) -> bool:
        return bool(self.choices[towns])

    def published(self, change_pages: Mapping[str, str]) -> bytes:
        """Return the calculator's file. `change_pages` has the address for each filing ID."""
        batches: dict[str, list[str]] = {}
        for name, address in change_pages.items():
            if self._record.history.is_change(self._record.history.by_id[name]):
                batches.setdefault(address, []).append(name)
        data = {
            "today": self._record.today,
            "months": [f"{day:%Y-%m}" for day in (self._days[0], self._days[-1])],
            "zones": [[self._by_month(towns, choice) for choice in own] for towns, own in self.choices.items()],
            "changes": {address: list(self._before_and_after(names)) for address, names in batches.items()},
        }
        return msgspec.json.encode(data | {"pool": list(self._pool.positions)})

    def worked(self, towns: Scope) -> WorkedBill | None:
        """Return today's bill, or the latest whole bill if today has no cost of gas, or None if today has no rates."""
        today = self._record.today
        choice = next((choice for choice in self.choices[towns] if today in choice.cards), None)
        if choice is None:
            return None
        worked = self._worked_on(towns, choice, today)
        if worked.has_gas or worked.refusal or choice is not self.typical_customer(towns):
            return worked
        whole_bills = self.whole_bills(towns)
        return self._worked_on(towns, choice, max(whole_bills)) if whole_bills else worked

    def _worked_on(self, towns: Scope, choice: CustomerChoice, day: date) -> WorkedBill:
        card, usage = choice.cards[day], self.usual_usage(choice)
        priced = self._pricing.priced(card, choice.tier, first_town(towns), day)
        if all(band.bill.refusal for band in priced.table.bands) and (refusal := priced.table.bands[0].bill.refusal):
            return WorkedBill(choice.label, str(usage), day, refusal=reason_of(refusal))
        try:
            gas = gas_price(self._record, card, day, first_town(towns))
            bill = compute_bill(card, Account(usage, choice.tier), Month(day, today=self._record.today), gas)
        except RefusedError as error:
            return WorkedBill(choice.label, str(usage), day, refusal=reason_of(error.caveat))
        return _worked(choice.label, day, bill, priced)

    def typical_customer(self, towns: Scope) -> CustomerChoice | None:
        """Return the customer whose bill speaks for a town, or None if the town has no dated rates."""
        return next((choice for choice in self.choices[towns] if not choice.is_undated), None)

    def usual_usage(self, choice: CustomerChoice) -> Usage:
        """Return the typical usage of a customer's class, in a unit that its latest rates can bill."""
        return self._usual(choice.cards.get(self._record.today) or choice.cards[max(choice.cards)])

    def whole_bills(self, towns: Scope) -> dict[date, Bill]:
        """Return the typical customer's bill for each month up to today that has its own cost of gas, oldest first."""
        if towns not in self._whole_bills:
            choice, today = self.typical_customer(towns), self._record.today
            self._whole_bills[towns] = found = {}
            if choice is not None:
                account = Account(self.usual_usage(choice), choice.tier)
                gas_months = {day.replace(day=1) for day in self._pricing.gas_days}
                for day in sorted(day for day in choice.cards if day <= today and day.replace(day=1) in gas_months):
                    if bill := self._pricing.whole_bill(choice.cards[day], account, day, first_town(towns)):
                        found[day] = bill
        return self._whole_bills[towns]

    def month_doubts(self, towns: Scope, day: date) -> tuple[Caveat, ...]:
        """Return the caveats of the typical customer's month that hold at any usage, such as a change within it."""
        choice = self.typical_customer(towns)
        return self._pricing.priced(choice.cards[day], choice.tier, first_town(towns), day).caveats if choice else ()

    def _usual(self, card: RateCard) -> Usage:
        """Return the class's typical usage, in a unit that the card can bill."""
        unit = billing_unit(card)
        usages = self._settings.usages(card.scope.customer_class or "residential")
        return next((usage for usage in usages if convertible(usage.unit, unit)), Usage(Decimal(5), unit))

    def _heading(self, label: str, card: RateCard) -> dict[str, Any]:
        usage = self._usual(card)
        return {"label": label, "class": card.scope.customer_class, "usual": (trimmed(usage.quantity), usage.unit)}

    def _by_month(self, towns: Scope, choice: CustomerChoice) -> dict[str, Any]:
        """Return a customer's bills as runs, each from its month until the next. A month alone has no rates."""
        pool = self._pool
        runs: list[tuple[object, ...]] = []
        last: PricedMonth | None = None
        for day in self._days:
            card = choice.cards.get(day)
            priced = self._pricing.priced(card, choice.tier, first_town(towns), day) if card else None
            if priced is None and last is not None:
                runs.append((f"{day:%Y-%m}",))
            elif priced is not None and priced != last:
                gas = reason_of(priced.gas) if isinstance(priced.gas, Caveat) else priced.gas
                extras = pool.add(gas), *pool.add_caveats(priced.caveats)
                runs.append((f"{day:%Y-%m}", pool.add_table(priced.table), *extras))
            last = priced
        card = choice.cards.get(self._record.today) or choice.cards[max(choice.cards)]
        return self._heading(choice.label, card) | {"undated": choice.is_undated, "runs": runs}

    def _before_and_after(self, filing_ids: list[str]) -> Iterator[dict[str, Any]]:
        """Yield both sides as `diff` has them: in one month's length and season, with no gas cost or yearly fee."""
        for pair in pair_with_predecessors(self._record, filing_ids, Selection()):
            days = compared_days(pair)
            for old, new in pair.cards:
                for tiers in _tiers_in_common(old, new):
                    label = ", ".join(filter(None, (str(new.scope), tiers[1] or tiers[0])))
                    sides = list(zip((old, new), tiers, days, strict=True))
                    is_seasonal = any(card.has_daily_price or card.is_seasonal for card in (old, new))
                    numbers = range(1, 13) if is_seasonal else [days[1].month]
                    tables = [self._sides(sides, date(days[1].year, number, 1)) for number in numbers]
                    yield self._heading(label, new) | {"month": days[1].month, "sides": tables}

    def _sides(self, sides: list[tuple[RateCard, str | None, date]], within: date) -> list[int]:
        month = Month(within, days_in_month(within), within.month, yearly_fees=False)
        tables = (self._pricing.table(card, tier, month._replace(on=day)) for card, tier, day in sides)
        return list(map(self._pool.add_table, tables))


def _tiers_in_common(old: RateCard, new: RateCard) -> list[list[str | None]]:
    """Return the names of the tiers that both have. The change page says why if there are none."""
    try:
        return [[tier.name if tier else None for tier in both] for both in tier_pairs(old, new)]
    except RefusedError:
        return []


def _left_out_and_flags(caveats: tuple[Caveat, ...]) -> tuple[tuple[tuple[str, str], ...], tuple[str, ...]]:
    """Return in words what a bill leaves out, and then its other caveats."""
    flags = (caveat for caveat in caveats if caveat.effect != "left_out")
    return left_out_rows(with_effect("left_out", caveats)), sentences(flags)


def _worked(customer: str, day: date, bill: Bill, priced: PricedMonth) -> WorkedBill:
    left_out, flags = _left_out_and_flags((*bill.caveats, *priced.caveats))
    return WorkedBill(
        customer=customer,
        usage=bill.usage,
        on=day,
        lines=tuple((line.label, line.detail, dollars(line.amount)) for line in bill.lines),
        total=dollars(bill.total),
        has_gas=isinstance(priced.gas, Rule),
        left_out=left_out,
        flags=flags,
    )
