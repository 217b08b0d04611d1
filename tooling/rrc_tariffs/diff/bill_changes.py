"""Why a bill changed: the whole bill on two dates, and each charge's share of the difference."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.gas_cost import GasPrice, gas_price
from ..billing.result import Bill, BillLine
from ..history.customer_groups import joined_by_city, scope_fields
from ..history.rate_card import RateCard
from ..history.utility_record import UtilityRecord
from ..model import Tier, Usage
from ..model.caveats import Caveat, RefusedError, merged, with_effect
from ..model.kinds import FIXED_KINDS
from ..model.labels import month_of
from .changes import BillChange, BillPart
from .impact import fitting_usages, require_same_base_rates, tier_pairs, totals
from .options import Options
from .pair import Pair

# More towns than this, each with its own cost of gas, would bury the answer.
_MOST_TOWNS = 20
_NOTHING = Decimal("0.00")


def bill_changes(record: UtilityRecord, pairs: list[Pair], options: Options) -> tuple[list[BillChange], list[Caveat]]:
    """Return the whole bills of each group of customers, and a note wherever the cost of gas leaves one unknown."""
    found: list[BillChange] = []
    notes: list[Caveat] = []
    for pair in pairs:
        records = record.other(pair.old.utility), record.other(pair.new.utility)
        for cards in pair.cards if pair.dates else ():
            try:
                found += _by_town(_Sides(records, cards, pair.dates or (date.min, date.min)), options)
            except RefusedError as error:
                if error.caveat.code in ("no_whole_bill", "whole_bill_by_town"):
                    notes.append(error.caveat)
    return list(joined_by_city(dict.fromkeys(found))), notes


class _Sides:
    """One group of customers on the two dates."""

    def __init__(
        self, records: tuple[UtilityRecord, UtilityRecord], cards: tuple[RateCard, RateCard], days: tuple[date, date]
    ) -> None:
        self.records, self.cards, self.days = records, cards, days

    def gas(self, side: int, city: str | None) -> GasPrice:
        price = gas_price(self.records[side], self.cards[side], self.days[side], city)
        if not isinstance(price, GasPrice):
            raise RefusedError(Caveat("no_whole_bill", month=month_of(self.days[side])))
        return price

    def bill(self, side: int, usage: Usage, tier: Tier | None, gas: GasPrice) -> Bill:
        return compute_bill(self.cards[side], Account(usage, tier.name if tier else None), Month(self.days[side]), gas)


def _by_town(sides: _Sides, options: Options) -> list[BillChange]:
    """Return the changes for a whole group, or for each of its towns where they pay different costs of gas."""
    try:
        return list(_changes(sides, sides.cards[1], options.selection.city, options))
    except RefusedError as error:
        if error.caveat.code != "gas_costs_differ":
            raise
    towns = sides.cards[1].scope.cities
    if options.selection.city or not 1 < len(towns) <= _MOST_TOWNS:
        raise RefusedError(Caveat("whole_bill_by_town"))
    return [change for town in towns for change in _changes(sides, sides.cards[1].for_cities((town,)), town, options)]


def _changes(sides: _Sides, payers: RateCard, city: str | None, options: Options) -> Iterator[BillChange]:
    old_gas, new_gas = sides.gas(0, city), sides.gas(1, city)
    typical = options.settings.usages(payers.scope.customer_class)
    usages = fitting_usages(options.usages or typical, *sides.cards)
    for usage in usages if options.usages else usages[:1]:
        for old_tier, new_tier in tier_pairs(*sides.cards):
            old, new = sides.bill(0, usage, old_tier, old_gas), sides.bill(1, usage, new_tier, new_gas)
            require_same_base_rates(old, new)
            yield BillChange(
                **scope_fields(payers.scope),
                tier=new.tier or old.tier,
                usage=str(usage),
                old_on=sides.days[0],
                new_on=sides.days[1],
                total=totals(old.total, new.total),
                parts=split_difference(old, new),
                caveats=merged(with_effect("doubt", [*old.caveats, *new.caveats])),
            )


def split_difference(old: Bill, new: Bill) -> tuple[BillPart, ...]:
    """Return each part of two bills. They are sums of rounded lines, so their differences add up to the cent."""
    sums: dict[tuple[str, str], list[Decimal]] = {}
    for side, bill in enumerate((old, new)):
        for line in bill.lines:
            sums.setdefault(_part_of(line), [_NOTHING, _NOTHING])[side] += line.amount
    parts = (BillPart(kind, label, was, now, now - was) for (kind, label), (was, now) in sums.items())
    order = ("customer_charge", "delivery", "rider", "gas_cost")
    return tuple(sorted(parts, key=lambda part: order.index(part.kind)))


def _part_of(line: BillLine) -> tuple[str, str]:
    if line.kind == "gas_cost":
        return "gas_cost", "Cost of gas"
    if line.kind in FIXED_KINDS:
        return "customer_charge", "Customer charge"
    return ("delivery", "Delivery rate") if line.kind == "volumetric" else ("rider", line.label)
