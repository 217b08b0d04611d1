"""This module works out what a change of rates does to a month's bill.

It bills both cards of each pair at the typical usages, without gas cost, taxes or yearly fees. Where the two bills
would not be comparable, it gives the reason and no figure.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import product

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.result import Bill
from ..billing.tiers import is_usage_band, tiers_of
from ..history.customer_groups import scope_fields
from ..history.dates import days_in_month
from ..history.filed import FiledCharge
from ..history.in_effect import past_term_doubts
from ..history.rate_card import RateCard
from ..history.same_charge import tier_key
from ..model import Settings, Tier, Usage
from ..model.caveats import Caveat, RefusedError, merged, with_effect
from ..model.kinds import KINDS
from ..model.labels import MONTHS, charge_label
from ..model.money import percent_change
from ..model.units import convertible, is_usage_unit
from .changes import Impact, Totals
from .pair import Pair

_DAY_OF_THE_UNDATED = date(2000, 1, 1)


def impacts(pair: Pair, settings: Settings, usages: tuple[Usage, ...]) -> Iterator[Impact | Caveat]:
    """Yield the bills of each pair of cards, or a note with the reason where no honest figure can be had."""
    days = compared_days(pair)
    for old, new in pair.cards:
        try:
            yield from _card_impacts(old, new, usages or settings.usages(new.scope.customer_class), days)
        except RefusedError as error:
            yield Caveat("no_impact", customers=new.scope.customers.lower(), reason=error.caveat)


def _card_impacts(old: RateCard, new: RateCard, usages: tuple[Usage, ...], days: tuple[date, date]) -> Iterator[Impact]:
    """Yield an impact for each usage and tier, or raise `RefusedError` if the cards give no comparable bills."""
    old_day, new_day = days
    # Both sides get one month's length and season, or the calendar would pass for a change of rates.
    month = Month(new_day, days_in_month(new_day), new_day.month, yearly_fees=False)
    # The old surcharges are set against the new rates even if they had run out by then.
    month_doubts, lapsed = _month_doubts(old, new, new_day), past_term_doubts(old.charges, new_day)
    changed = [*_charges_only_on(new, old), *_charges_only_on(old, new)]
    for usage in fitting_usages(usages, old, new):
        for old_tier, new_tier in tier_pairs(old, new):
            before = compute_bill(old, Account(usage, old_tier.name if old_tier else None), month._replace(on=old_day))
            after = compute_bill(new, Account(usage, new_tier.name if new_tier else None), month)
            require_same_base_rates(before, after)
            doubts = with_effect("doubt", [*before.caveats, *lapsed, *after.caveats])
            uncounted = list(_uncounted_change_doubts(changed, doubts, new_day))
            yield Impact(
                **scope_fields(new.scope),
                tier=after.tier or before.tier,
                usage=str(usage),
                base=totals(before.base, after.base),
                with_surcharges=totals(before.total, after.total),
                month=MONTHS[new_day.month - 1] if month_doubts else None,
                has_unresolved=any(doubt.code == "unresolved" for doubt in doubts),
                is_partial=bool(uncounted),
                caveats=merged([*doubts, *month_doubts, *uncounted]),
            )


def _charges_only_on(card: RateCard, other: RateCard) -> list[FiledCharge]:
    """Return the billed monthly charges of a card that the other side does not have at that price."""

    def price(filed: FiledCharge) -> object:
        return filed.charge.kind, filed.charge.amount, filed.charge.unit, filed.start

    known = set(map(price, other.charges))
    return [f for f in card.charges if KINDS[f.charge.kind].billed and not f.is_yearly and price(f) not in known]


def _uncounted_change_doubts(changed: list[FiledCharge], doubts: list[Caveat], day: date) -> Iterator[Caveat]:
    """Yield a doubt for each change that the bills do not show: a price that starts later or cannot be billed."""
    unbilled = {doubt.facts.get("what") for doubt in doubts}
    for filed in changed:
        label = charge_label(filed.charge)
        if filed.since > day:
            yield Caveat("later_price", filed.filing.id, charge=label, start=filed.since)
        elif label in unbilled:
            yield Caveat("change_not_billed", filed.filing.id, charge=label)


def require_same_base_rates(old: Bill, new: Bill) -> None:
    """Raise `RefusedError` if one bill lacks a base rate that the other has, which would pass for a change."""
    if old.lacks != new.lacks:
        raise RefusedError(Caveat("base_rates_differ"))


def _month_doubts(old: RateCard, new: RateCard, day: date) -> list[Caveat]:
    """Return the reasons why the bills would be different in another month."""
    doubts, month = [], MONTHS[day.month - 1]
    if old.is_seasonal or new.is_seasonal:
        doubts.append(Caveat("seasonal", month=month))
    if old.has_daily_price or new.has_daily_price:
        doubts.append(Caveat("priced_by_day", month=month, length=days_in_month(day)))
    return doubts


def compared_days(pair: Pair) -> tuple[date, date]:
    """Return a day of the old rates as they last stood, and the day on which the new began."""
    if pair.dates:
        return pair.dates
    day = _first_day_of_new_rates(pair)
    day_before = day - timedelta(days=1)
    ended = any(filed.end == day_before for old, _ in pair.cards for filed in old.charges)
    return max(day_before if ended else day, pair.latest.old.effective or day), day


def _first_day_of_new_rates(pair: Pair) -> date:
    """Return the filing's day, unless every base rate states a later start."""
    old, new = pair.latest
    filed_for = new.received if pair.is_refiling(pair.latest) else new.effective
    day = filed_for or old.effective or _DAY_OF_THE_UNDATED
    starts = [filed.start or day for _, card in pair.cards for filed in card.charges if filed.is_base_rate]
    return max(day, min(starts, default=day))


def fitting_usages(usages: tuple[Usage, ...], old: RateCard, new: RateCard) -> list[Usage]:
    """Return the usages whose unit both cards can price, or raise `RefusedError` if there are none."""
    units = sorted({f.charge.unit for f in (*old.charges, *new.charges) if is_usage_unit(f.charge.unit)})
    found = [usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)]
    if not found:
        raise RefusedError(Caveat("usage_unit_needed", units=" and ".join(units) or "Mcf"))
    return found if units else [usage for usage in found if convertible(usage.unit, found[0].unit)]


def tier_pairs(old: RateCard, new: RateCard) -> list[tuple[Tier | None, Tier | None]]:
    """Return the matching tiers, of those that the month's usage does not decide.

    None stands for a side with no such tiers. `RefusedError` is raised if both sides have some and none match.
    """
    before, after = ([tier for tier in tiers_of(card) if not is_usage_band(tier)] for card in (old, new))
    if not before or not after:
        return [*((tier, None) for tier in before), *((None, tier) for tier in after)] or [(None, None)]
    if same := [(one, other) for one, other in product(before, after) if tier_key(one) == tier_key(other)]:
        return list(same)
    raise RefusedError(Caveat("tiers_differ"))


def totals(old: Decimal, new: Decimal) -> Totals:
    return Totals(old, new, new - old, percent_change(old, new))
