"""This module prices a whole usage file at the old rates and at the new, for `tariffs diff --usage-file`.

It does for a customer's own months what `impact` does for one typical month.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.result import Bill
from ..history.in_effect import past_term_doubts
from ..history.rate_card import RateCard
from ..model import Tier
from ..model.caveats import Caveat, RefusedError, merged, with_effect
from .changes import RowCost, UsageCost
from .impact import compared_days, require_same_base_rates, tier_pairs, totals
from .pair import Pair

if TYPE_CHECKING:
    from ..billing.usage_file.rows import Row, UsageFile


def usage_costs(pair: Pair, file: "UsageFile | None") -> Iterator[UsageCost | Caveat]:
    """Yield the file's cost on each pair of cards, or a note with the reason where no honest figure can be had."""
    if file is None:
        return
    for old, new in pair.cards:
        try:
            for tiers in tier_pairs(old, new):
                yield _cost(pair, (old, new), tiers, file)
        except RefusedError as error:
            reason = error.caveat.changed(in_columns=True)
            yield Caveat("no_usage_cost", customers=new.scope.customers.lower(), reason=reason)


def _cost(
    pair: Pair, cards: tuple[RateCard, RateCard], tiers: tuple[Tier | None, Tier | None], file: "UsageFile"
) -> UsageCost:
    """Return the file's cost on one pair of cards and tiers, or raise `RefusedError` if it cannot be compared."""
    (old, new), (old_tier, new_tier) = cards, tiers
    old_day, new_day = compared_days(pair)
    before, after = _bills(old, old_tier, old_day, file), _bills(new, new_tier, new_day, file)
    for was, now in zip(before, after, strict=True):
        require_same_base_rates(was, now)
    doubts = [doubt for bill in (*before, *after) for doubt in with_effect("doubt", bill.caveats)]
    notes = [Caveat("usage_file_note", note=note) for note in file.notes]
    service, tier = new.scope, new_tier or old_tier
    old_base, new_base = (sum((bill.base for bill in bills), Decimal(0)) for bills in (before, after))
    old_total, new_total = (sum((bill.total for bill in bills), Decimal(0)) for bills in (before, after))
    rows = zip(file.rows, before, after, strict=True)
    return UsageCost(
        service=str(service),
        customer_class=service.customer_class,
        area=service.area,
        tier=tier.name if tier else None,
        base=totals(old_base, new_base),
        with_surcharges=totals(old_total, new_total),
        bills=tuple(RowCost(row.label, str(now.usage), totals(was.total, now.total)) for row, was, now in rows),
        caveats=merged([*doubts, *past_term_doubts(old.charges, new_day), *notes]),
        has_unresolved=any(doubt.code == "unresolved" for doubt in doubts),
    )


def _bills(card: RateCard, tier: Tier | None, day: date, file: "UsageFile") -> list[Bill]:
    """Return each row's bill in its own season and with its own days, at the rates of one day."""
    return [_bill(card, tier, day, row) for row in file.rows]


def _bill(card: RateCard, tier: Tier | None, day: date, row: "Row") -> Bill:
    month = Month(day, row.days, row.season, yearly_fees=False)
    return row.priced(lambda usage: compute_bill(card, Account(usage, tier.name if tier else None), month))
