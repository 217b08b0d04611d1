"""Prices a customer's months for the calculator and the charts.

Forty years of months are too many to bill one by one. Most are alike, with the same charges due and the same doubts, so
`MonthlyPricing` asks the billing engine once for each kind of month and remembers the answer.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ...billing.account import Account, Month
from ...billing.bill import NO_GAS_COST, ChargesDue, bill_on, charges_due_on
from ...billing.by_usage import Band, BillRules, Rule, Table, billing_unit, gas_rule, usage_table
from ...billing.doubts import gas_cost_doubts
from ...billing.gas_cost import STALE_AFTER_MONTHS, GasPrice, gas_price
from ...billing.left_out import riders_not_in_force
from ...billing.mid_month import mid_month_doubts
from ...billing.result import Bill
from ...history.dates import add_months, days_in_month
from ...history.in_effect import expected_end
from ...history.rate_card import RateCard
from ...history.record_limits import status_doubts
from ...history.riders import standalone_riders
from ...history.selection import Selection
from ...history.utility_record import UtilityRecord
from ...model import Filing, TariffError, Usage
from ...model.caveats import Caveat, RefusedError
from ...model.scope import Scope

_TRIAL_QUANTITIES = (Decimal(7), Decimal(0), Decimal(100_000))


class PricedMonth(NamedTuple):
    """One month's bill as a `table` by usage.

    `gas` is the line for the cost of gas, or the reason for leaving it out. `caveats` add to the table's own.
    """

    table: Table
    gas: Rule | Caveat = NO_GAS_COST
    caveats: tuple[Caveat, ...] = ()


class _CardDates(NamedTuple):
    """The days and seasons on which a card's charges start and stop.

    `identity` is one number for the same rates, in whatever town and period.
    """

    card: RateCard  # held so that its `id` is not used again
    identity: int
    starts: list[date]
    ends: list[date]
    seasons: list[tuple[int, ...]]
    monthly_seasons: list[tuple[int, ...]]  # without those of yearly fees
    names_years: bool
    is_daily: bool


class MonthlyPricing:
    """Prices months for one utility, and remembers what it has worked out."""

    def __init__(self, record: UtilityRecord) -> None:
        self.record = record
        customers = (customer for series in record.gas_costs().values() for customer in series.customers)
        self.gas_days = sorted({row.effective for customer in customers for row in customer.rows})
        self._has_standalone_riders = any(standalone_riders(filing) for filing in record.history.dated)
        self._mid_months = {(day.year, day.month) for day in record.change_days if day.day > 1}
        self._facts: dict[int, _CardDates] = {}
        self._identities: dict[Hashable, int] = {}
        self._tables: dict[Hashable, Table] = {}
        self._terms: dict[Hashable, ChargesDue] = {}
        self._gas: dict[Hashable, GasPrice | Caveat] = {}

    def priced(self, card: RateCard, tier: str | None, city: str | None, day: date) -> PricedMonth:
        """Return the bill of the month that holds `day`. If there can be none, its table holds the reason."""
        month = Month(day, today=self.record.today)
        if card.unlinked_amendments:
            return PricedMonth(refused(card, Caveat("unlinked_rates", *card.unlinked_amendments)))
        try:
            gas = self._gas_price(card, city, day)
        except RefusedError as error:
            return PricedMonth(refused(card, error.caveat))
        table = self.table(card, tier, month, has_gas=isinstance(gas, GasPrice))
        riders = riders_not_in_force(self.record, card, month) if self._has_standalone_riders else []
        doubts = (
            *gas_cost_doubts(gas, day),
            *self._standing_of(card, day),
            *self._changes_within(card, tier, city, day),
        )
        return PricedMonth(table, gas_rule(gas) if isinstance(gas, GasPrice) else gas, (*riders, *doubts))

    def table(self, card: RateCard, tier: str | None, month: Month, *, has_gas: bool = False) -> Table:
        """Return the month's bill as a table by usage."""
        key = self.pricing_key(card, month), tier, has_gas
        if key not in self._tables:
            self._tables[key] = usage_table(card, tier, month, has_gas=has_gas)
        return self._tables[key]

    def whole_bill(self, card: RateCard, account: Account, day: date, city: str | None = None) -> Bill | None:
        """Return the bill as `compute_bill` gives it, or None if it lacks a rate or the month's own cost of gas."""
        if card.unlinked_amendments:
            return None
        month = Month(day, today=self.record.today)
        key = self.pricing_key(card, month), account.usage, account.tier
        try:
            gas = self._gas_price(card, city, day)
            if not isinstance(gas, GasPrice) or (gas.effective or date.min) < day.replace(day=1):
                return None
            if key not in self._terms:
                self._terms[key] = charges_due_on(card, account, month, has_gas=True)
            bill = bill_on(self._terms[key], card, account, month, gas)
        except TariffError:
            return None
        return None if bill.lacks else bill

    def pricing_key(self, card: RateCard, month: Month) -> Hashable:
        """Return a key that is equal for months in which the same charges are due, with the same doubts."""
        facts, day = self._dates_of(card), month.on
        seasons = facts.seasons if month.yearly_fees else facts.monthly_seasons
        return (
            (facts.identity, month.yearly_fees, month.today),
            (bisect_right(facts.starts, day), bisect_left(facts.ends, day)),
            tuple(month.number in season for season in seasons),
            day.year if facts.names_years and month.yearly_fees else None,
            (month.days or days_in_month(day)) if facts.is_daily else None,
        )

    def _dates_of(self, card: RateCard) -> _CardDates:
        if id(card) not in self._facts:
            identity = self._identities.setdefault(_rates_of(card), len(self._identities))
            self._facts[id(card)] = _facts(card, identity)
        return self._facts[id(card)]

    def _gas_price(self, card: RateCard, city: str | None, day: date) -> GasPrice | Caveat:
        """Return the gas cost of a day. Once every row is stale, the answer stands until the next row."""
        rows = bisect_right(self.gas_days, day)
        is_fresh = rows and day <= add_months(self.gas_days[rows - 1], STALE_AFTER_MONTHS)
        key = (self._dates_of(card).identity, card.scope, city, day if is_fresh else rows)
        if key not in self._gas:
            gas = gas_price(self.record, card, day, city)
            self._gas[key] = gas.changed(day=None) if isinstance(gas, Caveat) else gas
        return self._gas[key]

    def _standing_of(self, card: RateCard, day: date) -> tuple[Caveat, ...]:
        """Return the reasons to doubt that the tariff is the one in force."""
        if not card.filing.effective:
            return (Caveat("is_undated", card.filing.id),)
        return tuple(status_doubts(self.record, card.latest, day))

    def _changes_within(self, card: RateCard, tier: str | None, city: str | None, day: date) -> list[Caveat]:
        """Return the doubts of a change within the month. One that shows at one usage is flagged at all."""
        if (day.year, day.month) not in self._mid_months or not self._may_change(card, day):
            return []
        usages = (Usage(quantity, billing_unit(card)) for quantity in _TRIAL_QUANTITIES)
        trials = (mid_month_doubts(self.record, card, Account(u, tier, Selection(city=city)), day) for u in usages)
        return next(filter(None, trials), [])

    def _may_change(self, card: RateCard, day: date) -> bool:
        """Return whether its schedules or their dates differ between the month's two ends."""
        first, last = day.replace(day=1), day.replace(day=days_in_month(day))
        facts, own = self._dates_of(card), (card.base.key, card.scope.service_key)
        sides = [
            [(c.scope, c.schedules) for c in self.record.cards_on(end) if (c.base.key, c.scope.service_key) == own]
            for end in (first, last)
        ]
        has_left = any(f is not card.filing and first < self.record.history.counts_from(f) <= last for f in self._moves)
        return has_left or sides[0] != sides[1] or any(first <= edge <= last for edge in (*facts.starts, *facts.ends))

    @cached_property
    def _moves(self) -> list[Filing]:
        """Return the filings that name towns, and so may take one from rates that otherwise stand."""
        return [
            filing
            for filing in self.record.history.dated
            if filing.serves or any(s.territory for s in filing.schedules)
        ]


def _rates_of(card: RateCard) -> Hashable:
    """Return a key that is equal for cards that give the same bills, as those of the two areas mostly do."""
    charges = tuple((filed.filing.id, filed.schedule.id, filed.charge, filed.due_year) for filed in card.charges)
    whose = card.scope if any(filed.open_amounts for filed in card.schedules) else bool(card.scope.divisions)
    schedules = tuple(filed.key for filed in card.schedules)
    return whose, charges, schedules, card.caveats, tuple(filing.id for filing in card.fee_filings)


def _facts(card: RateCard, identity: int) -> _CardDates:
    charges = card.charges
    doubts = [caveat.scope for caveat in card.caveats_on()]
    dated = [*(filed.scope for filed in charges), *(filed.scope for filed in card.schedules), *doubts]
    return _CardDates(
        card=card,
        identity=identity,
        starts=sorted({item.start for item in dated if item.start}),
        ends=sorted(filter(None, {*(item.end for item in dated), *map(expected_end, charges)})),
        seasons=_seasons(dated),
        monthly_seasons=_seasons([*(f.scope for f in charges if f.is_base_rate or not f.is_yearly), *doubts]),
        names_years=any(filed.due_year for filed in charges),
        is_daily=card.has_daily_price,
    )


def _seasons(scopes: Iterable[Scope]) -> list[tuple[int, ...]]:
    return sorted({scope.months for scope in scopes if scope.months})


def refused(card: RateCard, reason: Caveat) -> Table:
    """Return a table that gives no bill at any usage, for that reason."""
    return Table(billing_unit(card), (Band(None, False, BillRules(reason)),))
