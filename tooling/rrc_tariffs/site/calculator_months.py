"""What a customer's bill is made of in a month. Months that must give the same table share one."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ..billing.account import Account, Month
from ..billing.bill import Terms, bill_on, terms_of
from ..billing.by_usage import Band, Rule, Sheet, Table, billing_unit, gas_rule, reason_of, usage_table
from ..billing.flags import gas_flags
from ..billing.gas_cost import STALE_AFTER_MONTHS, GasPrice, gas_price
from ..billing.left_out import riders_not_in_force
from ..billing.mid_month import mid_month_flags
from ..billing.result import Bill
from ..history.dates import add_months, days_in_month
from ..history.riders import free_riders
from ..history.running import expected_end
from ..history.services import BASE_KINDS, Applied, Offer
from ..history.utility_record import Selection, UtilityRecord
from ..model import Filing, Schedule, TariffError, Usage

UNDATED = "The filing is undated: it is not known when, or whether, these rates applied."
_UNLINKED = "a later amendment may be meant for these rates, and is not linked to them"
_TRIAL_QUANTITIES = (Decimal(7), Decimal(0), Decimal(100_000))


class Priced(NamedTuple):
    """`gas` is its line, or the reason for leaving it out. `left_out` and `flags` add to the table's."""

    table: Table
    gas: Rule | str = ""
    left_out: tuple[tuple[str, str], ...] = ()
    flags: tuple[str, ...] = ()


class _Facts(NamedTuple):
    """What a table depends on. `identity` is one number for the same rates, in whatever town and stretch."""

    offer: Offer  # held so that its `id` is not used again
    identity: int
    starts: list[date]
    ends: list[date]
    seasons: list[tuple[int, ...]]
    monthly_seasons: list[tuple[int, ...]]  # without those of yearly fees
    names_years: bool
    is_daily: bool


class Months:
    def __init__(self, record: UtilityRecord) -> None:
        self.record = record
        customers = (customer for series in record.gas_costs().values() for customer in series.customers)
        self._gas_days = sorted({row.effective for customer in customers for row in customer.rows})
        self._has_free_riders = any(free_riders(filing) for filing in record.lineage.dated)
        self._mid_months = {(day.year, day.month) for day in record.lineage.change_days if day.day > 1}
        self._facts: dict[int, _Facts] = {}
        self._identities: dict[Hashable, int] = {}
        self._tables: dict[Hashable, Table] = {}
        self._terms: dict[Hashable, Terms] = {}
        self._gas: dict[Hashable, GasPrice | str] = {}
        self._standing: dict[Hashable, tuple[str, ...]] = {}

    def priced(self, offer: Offer, tier: str | None, city: str | None, day: date) -> Priced:
        month = Month(day, today=self.record.today)
        if offer.unlinked:
            return Priced(refused(offer, _UNLINKED))
        try:
            gas = self._gas_price(offer, city, day)
        except TariffError as error:
            return Priced(refused(offer, reason_of(error)))
        table = self.table(offer, tier, month, has_gas=isinstance(gas, GasPrice))
        riders = riders_not_in_force(self.record, offer, month) if self._has_free_riders else []
        left_out = tuple((item.what, item.why) for item in riders)
        flags = (*self._standing_of(offer, day), *self._changes_within(offer, tier, city, day))
        if isinstance(gas, GasPrice):
            return Priced(table, gas_rule(gas), left_out, (*gas_flags(gas, day), *flags))
        return Priced(table, gas, left_out, flags)

    def table(self, offer: Offer, tier: str | None, month: Month, *, has_gas: bool = False) -> Table:
        key = self.likeness(offer, month), tier, has_gas
        if key not in self._tables:
            self._tables[key] = usage_table(offer, tier, month, has_gas=has_gas)
        return self._tables[key]

    def bill(self, offer: Offer, account: Account, day: date, gas: GasPrice) -> Bill:
        """As `compute_bill` gives it."""
        month = Month(day, today=self.record.today)
        key = self.likeness(offer, month), account.usage, account.tier
        if key not in self._terms:
            self._terms[key] = terms_of(offer, account, month, has_gas=True)
        return bill_on(self._terms[key], offer, account, month, gas)

    def likeness(self, offer: Offer, month: Month) -> Hashable:
        """Equal for months in which the same charges are due, with the same doubts."""
        facts, day = self._facts_of(offer), month.on
        seasons = facts.seasons if month.yearly_fees else facts.monthly_seasons
        return (
            (facts.identity, month.yearly_fees, month.today),
            (bisect_right(facts.starts, day), bisect_left(facts.ends, day)),
            tuple(month.number in season for season in seasons),
            day.year if facts.names_years and month.yearly_fees else None,
            (month.days or days_in_month(day)) if facts.is_daily else None,
        )

    def _facts_of(self, offer: Offer) -> _Facts:
        if id(offer) not in self._facts:
            identity = self._identities.setdefault(_rates_of(offer), len(self._identities))
            self._facts[id(offer)] = _facts(offer, identity)
        return self._facts[id(offer)]

    def _gas_price(self, offer: Offer, city: str | None, day: date) -> GasPrice | str:
        """Once every row is stale, the answer stands until the next row."""
        rows = bisect_right(self._gas_days, day)
        is_fresh = rows and day <= add_months(self._gas_days[rows - 1], STALE_AFTER_MONTHS)
        key = (self._facts_of(offer).identity, offer.service, city, day if is_fresh else rows)
        if key not in self._gas:
            gas = gas_price(self.record, offer, day, city)
            self._gas[key] = gas.replace(f"on or before {day}", "by then") if isinstance(gas, str) else gas
        return self._gas[key]

    def _standing_of(self, offer: Offer, day: date) -> tuple[str, ...]:
        """Doubts that the tariff is still the one in force."""
        filing = offer.latest
        if not offer.filing.effective:
            return (UNDATED,)
        key = (filing.id, len(self.record.lineage.pending_refilings(filing, day)))
        if key not in self._standing:
            is_in_doubt = key[1] or filing.status == "inactive"
            self._standing[key] = tuple(self.record.status_on(day, [offer])) if is_in_doubt else ()
        return self._standing[key]

    def _changes_within(self, offer: Offer, tier: str | None, city: str | None, day: date) -> list[str]:
        """A change that shows at one usage is flagged at all."""
        if (day.year, day.month) not in self._mid_months or not self._may_turn(offer, day):
            return []
        usages = (Usage(quantity, billing_unit(offer)) for quantity in _TRIAL_QUANTITIES)
        trials = (mid_month_flags(self.record, offer, Account(u, tier, Selection(city=city)), day) for u in usages)
        return next(filter(None, trials), [])

    def _may_turn(self, offer: Offer, day: date) -> bool:
        """Whether its schedules or their dates differ between the month's two ends."""
        first, last = day.replace(day=1), day.replace(day=days_in_month(day))
        facts, own = self._facts_of(offer), (offer.base.key, offer.service.kind)
        sides = [
            [(o.service, o.stated) for o in self.record.lineage.in_force(end) if (o.base.key, o.service.kind) == own]
            for end in (first, last)
        ]
        has_left = any(f is not offer.filing and first < self.record.lineage.takes_over(f) <= last for f in self._moves)
        return has_left or sides[0] != sides[1] or any(first <= turn <= last for turn in (*facts.starts, *facts.ends))

    @cached_property
    def _moves(self) -> list[Filing]:
        """Filings that name towns, and so may take one from rates that otherwise stand."""
        return [filing for filing in self.record.lineage.dated if any(s.territory for s in filing.schedules)]


def _rates_of(offer: Offer) -> Hashable:
    """Whose they are matters only to which unresolved amounts may be theirs, so two areas mostly share their rates."""
    whose = offer.service if any(stated.filing.unresolved for stated in offer.stated) else None
    charges = tuple((id(applied.charge), applied.only_in) for applied in offer.charges)
    schedules = tuple(stated.key for stated in offer.stated)
    return whose, charges, schedules, offer.lost, offer.doubts, tuple(filing.id for filing in offer.unlinked)


def _facts(offer: Offer, identity: int) -> _Facts:
    charges = offer.charges
    dated: list[Applied | Schedule] = [*charges, *(stated.schedule for stated in offer.stated)]
    return _Facts(
        offer=offer,
        identity=identity,
        starts=sorted({item.start for item in dated if item.start}),
        ends=sorted(filter(None, {*(item.end for item in dated), *map(expected_end, charges)})),
        seasons=_seasons(charges),
        monthly_seasons=_seasons(a for a in charges if a.charge.kind in BASE_KINDS or not a.is_yearly),
        names_years=any(applied.charge.year and not applied.end for applied in charges),
        is_daily=offer.has_daily_price,
    )


def _seasons(charges: Iterable[Applied]) -> list[tuple[int, ...]]:
    return sorted({applied.charge.months for applied in charges if applied.charge.months})


def refused(offer: Offer, reason: str) -> Table:
    return Table(billing_unit(offer), (Band(None, False, Sheet(reason)),))
