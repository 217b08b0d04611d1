"""What a usage file's gas service costs at the old rates and at the new."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.result import Bill
from ..history.services import Offer
from ..model import TariffError, Tier
from .changes import RowCost, UsageCost
from .impact import compared_days, lapsed_flags, require_same_base_rates, tier_pairs, totals
from .pair import Pair

if TYPE_CHECKING:
    from ..billing.usage_file.rows import UsageFile


def usage_costs(pair: Pair, file: "UsageFile | None", remarks: list[str]) -> Iterator[UsageCost]:
    """Where no honest figure can be had, `remarks` receives the reason."""
    if file is None:
        return
    for old, new in pair.services:
        try:
            for tiers in tier_pairs(old, new):
                yield _cost(pair, (old, new), tiers, file)
        except TariffError as error:
            reason = error.message.replace("give --usage", "give the usage")
            remarks.append(f"No cost of the usage file for {new.service.customers.lower()}: {reason}.")


def _cost(
    pair: Pair, offers: tuple[Offer, Offer], tiers: tuple[Tier | None, Tier | None], file: "UsageFile"
) -> UsageCost:
    (old, new), (old_tier, new_tier) = offers, tiers
    old_day, new_day = compared_days(pair)
    before, after = _bills(old, old_tier, old_day, file), _bills(new, new_tier, new_day, file)
    for was, now in zip(before, after, strict=True):
        require_same_base_rates(was, now)
    flags = [flag for bill in (*before, *after) for flag in bill.flags]
    service, tier = pair.customers(new), new_tier or old_tier
    rows = zip(file.rows, before, after, strict=True)
    return UsageCost(
        service=str(service),
        customer_class=service.customer_class,
        area=service.area,
        tier=tier.name if tier else None,
        base=totals(_base_cost(before), _base_cost(after)),
        with_surcharges=totals(_whole_cost(before), _whole_cost(after)),
        bills=tuple(RowCost(row.label, str(row.usage), totals(was.total, now.total)) for row, was, now in rows),
        flags=tuple(dict.fromkeys([*flags, *lapsed_flags(old, new_day), *file.notes])),
        has_unresolved=bool(old.unresolved or new.unresolved),
    )


def _base_cost(bills: list[Bill]) -> Decimal:
    return sum((bill.base for bill in bills), Decimal(0))


def _whole_cost(bills: list[Bill]) -> Decimal:
    return sum((bill.total for bill in bills), Decimal(0))


def _bills(offer: Offer, tier: Tier | None, day: date, file: "UsageFile") -> list[Bill]:
    """Each row in its own season and with its own days, at the rates of one day."""
    name = tier.name if tier else None
    return [
        compute_bill(offer, Account(row.usage, name), Month(day, row.days, row.season, yearly_fees=False))
        for row in file.rows
    ]
