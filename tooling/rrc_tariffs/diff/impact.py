"""What a change does to a month's bill."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.tiers import is_usage_band, tiers_of
from ..history.dates import days_in_month
from ..history.running import past_term
from ..history.services import BASE_KINDS, Offer, tier_key
from ..model import Settings, TariffError, Tier, Usage
from ..model.labels import MONTHS
from ..model.money import percent_change
from ..model.units import convertible, is_usage_unit
from .changes import Impact, Totals
from .pair import Pair


def impacts(pair: Pair, settings: Settings, usages: tuple[Usage, ...], remarks: list[str]) -> Iterator[Impact]:
    """Where no honest figure can be had, `remarks` receives the reason."""
    old_day, new_day = compared_days(pair)
    # Both sides get one month's length and season, or the calendar would pass for a change of rates.
    month = Month(new_day, days_in_month(new_day), new_day.month, yearly_fees=False)
    for old, new in pair.services:
        month_flags = _month_flags(old, new, new_day)
        service = pair.customers(new)
        # The old surcharges are set against the new rates even if they had run out by then.
        lapsed = [flag for applied in old.charges if (flag := past_term(applied, new_day))]
        try:
            for usage in _fitting(usages or settings.usages(service.customer_class), old, new):
                for old_tier, new_tier in tier_pairs(old, new):
                    before, after = (
                        compute_bill(offer, Account(usage, tier.name if tier else None), month._replace(on=day))
                        for offer, day, tier in ((old, old_day, old_tier), (new, new_day, new_tier))
                    )
                    if before.lacks != after.lacks:
                        raise TariffError("one filing lacks a base rate that the other has")
                    yield Impact(
                        customer_class=service.customer_class,
                        area=service.area,
                        territory=service.territory,
                        variant=service.variant,
                        divisions=service.divisions,
                        tier=after.tier or before.tier,
                        usage=str(usage),
                        base=totals(before.base, after.base),
                        with_surcharges=totals(before.total, after.total),
                        flags=tuple(dict.fromkeys([*before.flags, *lapsed, *after.flags, *month_flags])),
                        month=MONTHS[new_day.month - 1] if month_flags else None,
                        has_unresolved=bool(old.unresolved or new.unresolved),
                    )
        except TariffError as error:
            remarks.append(f"No bill impact for {service.customers.lower()}: {error.message}.")


def _month_flags(old: Offer, new: Offer, day: date) -> list[str]:
    """Why the bills would be different in another month."""
    flags, month = [], MONTHS[day.month - 1]
    if any(applied.charge.months and not applied.is_yearly for applied in (*old.charges, *new.charges)):
        flags.append(f"Rates vary by season; these are for {month}.")
    if old.has_daily_price or new.has_daily_price:
        flags.append(f"Prices per day are counted for the {days_in_month(day)} days of {month}.")
    return flags


def compared_days(pair: Pair) -> tuple[date, date]:
    """The old rates as they last stood, and the new as they began; in one month where rates are seasonal."""
    if pair.dates:
        return pair.dates
    old, new = pair.latest
    starts = [a.start for _, offer in pair.services for a in offer.charges if a.start and a.charge.kind in BASE_KINDS]
    day = (new.received if pair.is_refiling(pair.latest) else new.effective) or old.effective or date(2000, 1, 1)
    day = max(day, min(starts, default=day)) if _begins_later(pair, day) else day
    eve = day - timedelta(days=1)
    ended = any(a.end == eve for offer, _ in pair.services for a in offer.charges)
    return max(eve if ended else day, old.effective or day), day


def _begins_later(pair: Pair, day: date) -> bool:
    base = [a for _, offer in pair.services for a in offer.charges if a.charge.kind in BASE_KINDS]
    return all(applied.start and applied.start > day for applied in base)


def _fitting(usages: tuple[Usage, ...], old: Offer, new: Offer) -> list[Usage]:
    units = sorted({a.charge.unit for a in (*old.charges, *new.charges) if is_usage_unit(a.charge.unit)})
    found = [usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)]
    if not found:
        raise TariffError(f"give a --usage that converts to {' and '.join(units) or 'Mcf'}")
    return found if units else [usage for usage in found if convertible(usage.unit, found[0].unit)]


def tier_pairs(old: Offer, new: Offer) -> list[tuple[Tier | None, Tier | None]]:
    before, after = ([tier for tier in tiers_of(offer) if not is_usage_band(tier)] for offer in (old, new))
    if not before or not after:
        return [(None, tier) for tier in after] or [(tier, None) for tier in before] or [(None, None)]
    same: list[tuple[Tier | None, Tier | None]] = [(a, b) for a in before for b in after if tier_key(a) == tier_key(b)]
    if not same:
        raise TariffError("the tiers differ; compare them with `tariffs bill`")
    return same


def totals(old: Decimal, new: Decimal) -> Totals:
    return Totals(old, new, new - old, percent_change(old, new))
