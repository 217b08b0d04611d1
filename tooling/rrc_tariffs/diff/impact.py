"""What a change does to a month's bill."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import product

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.result import Bill
from ..billing.tiers import is_usage_band, tiers_of
from ..history.dates import days_in_month
from ..history.running import past_term
from ..history.services import BASE_KINDS, Applied, Offer, Service, tier_key
from ..model import Settings, TariffError, Tier, Usage
from ..model.labels import MONTHS, charge_label
from ..model.money import percent_change
from ..model.units import convertible, is_usage_unit
from .changes import Impact, Totals
from .pair import Pair

_DAY_OF_THE_UNDATED = date(2000, 1, 1)


def impacts(pair: Pair, settings: Settings, usages: tuple[Usage, ...], remarks: list[str]) -> Iterator[Impact]:
    """Where no honest figure can be had, `remarks` receives the reason."""
    days = compared_days(pair)
    for old, new in pair.services:
        service = pair.customers(new)
        try:
            yield from _service_impacts(service, old, new, usages or settings.usages(service.customer_class), days)
        except TariffError as error:
            remarks.append(f"No bill impact for {service.customers.lower()}: {error.message}.")


def _service_impacts(
    service: Service, old: Offer, new: Offer, usages: tuple[Usage, ...], days: tuple[date, date]
) -> Iterator[Impact]:
    old_day, new_day = days
    # Both sides get one month's length and season, or the calendar would pass for a change of rates.
    month = Month(new_day, days_in_month(new_day), new_day.month, yearly_fees=False)
    month_flags, lapsed = _month_flags(old, new, new_day), lapsed_flags(old, new_day)
    changed = [*_lacking_in(old, new), *_lacking_in(new, old)]
    for usage in _fitting(usages, old, new):
        for old_tier, new_tier in tier_pairs(old, new):
            before = _bill(old, usage, old_tier, month._replace(on=old_day))
            after = _bill(new, usage, new_tier, month)
            require_same_base_rates(before, after)
            uncounted = _uncounted(changed, (before, after), new_day)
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
                flags=tuple(dict.fromkeys([*before.flags, *lapsed, *after.flags, *month_flags, *uncounted])),
                month=MONTHS[new_day.month - 1] if month_flags else None,
                has_unresolved=bool(old.unresolved or new.unresolved),
                is_partial=bool(uncounted),
            )


def _lacking_in(other: Offer, offer: Offer) -> list[Applied]:
    """Of the percentages and the prices with a start, those that the other side does not have."""

    def price(applied: Applied) -> object:
        return applied.charge.kind, applied.charge.amount, applied.charge.unit, applied.start

    found = [a for a in offer.charges if (a.start or a.charge.unit == "percent") and not a.is_yearly]
    return [a for a in found if a.charge.kind != "late_fee" and price(a) not in map(price, other.charges)]


def _uncounted(changed: list[Applied], bills: tuple[Bill, Bill], day: date) -> list[str]:
    """Changes that these bills do not show: a price that starts later, or a percentage of an unknown sum."""
    flags = []
    for applied in changed:
        label = charge_label(applied.charge)
        if applied.since > day:
            flags.append(f"{label}: the price from {applied.since} is not in these bills.")
        elif applied.charge.unit == "percent" and any(item.what == label for bill in bills for item in bill.left_out):
            flags.append(f"{label}: the percentage is not in these bills.")
    return flags


def _bill(offer: Offer, usage: Usage, tier: Tier | None, month: Month) -> Bill:
    return compute_bill(offer, Account(usage, tier.name if tier else None), month)


def require_same_base_rates(old: Bill, new: Bill) -> None:
    if old.lacks != new.lacks:
        raise TariffError("one filing lacks a base rate that the other has")


def lapsed_flags(old: Offer, new_day: date) -> list[str]:
    """The old surcharges are set against the new rates even if they had run out by then."""
    return [flag for applied in old.charges if (flag := past_term(applied, new_day))]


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
    day = _first_day_of_new_rates(pair)
    eve = day - timedelta(days=1)
    ended = any(applied.end == eve for old, _ in pair.services for applied in old.charges)
    return max(eve if ended else day, pair.latest.old.effective or day), day


def _first_day_of_new_rates(pair: Pair) -> date:
    """The filing's day, unless every base rate states a later start."""
    old, new = pair.latest
    filed_for = new.received if pair.is_refiling(pair.latest) else new.effective
    day = filed_for or old.effective or _DAY_OF_THE_UNDATED
    starts = [applied.start or day for applied in _new_base_rates(pair)]
    return max(day, min(starts, default=day))


def _new_base_rates(pair: Pair) -> list[Applied]:
    return [applied for _, new in pair.services for applied in new.charges if applied.charge.kind in BASE_KINDS]


def _fitting(usages: tuple[Usage, ...], old: Offer, new: Offer) -> list[Usage]:
    units = sorted({a.charge.unit for a in (*old.charges, *new.charges) if is_usage_unit(a.charge.unit)})
    found = [usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)]
    if not found:
        raise TariffError(f"give a --usage that converts to {' and '.join(units) or 'Mcf'}")
    return found if units else [usage for usage in found if convertible(usage.unit, found[0].unit)]


def tier_pairs(old: Offer, new: Offer) -> list[tuple[Tier | None, Tier | None]]:
    before, after = _chosen_tiers(old), _chosen_tiers(new)
    if not before and not after:
        return [(None, None)]
    if not before:
        return [(None, tier) for tier in after]
    if not after:
        return [(tier, None) for tier in before]
    same: list[tuple[Tier | None, Tier | None]] = [
        (a, b) for a, b in product(before, after) if tier_key(a) == tier_key(b)
    ]
    if not same:
        raise TariffError("the tiers differ; compare them with `tariffs bill`")
    return same


def _chosen_tiers(offer: Offer) -> list[Tier]:
    """Those that the month's usage does not decide."""
    return [tier for tier in tiers_of(offer) if not is_usage_band(tier)]


def totals(old: Decimal, new: Decimal) -> Totals:
    return Totals(old, new, new - old, percent_change(old, new))
