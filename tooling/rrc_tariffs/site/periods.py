"""A utility's record cut into periods of unchanging rates, and the headline figures of each service."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..billing.account import Account, Month
from ..billing.bill import compute_bill
from ..billing.tiers import choose_tiers, is_usage_band, tiers_of
from ..history.declared import end_of
from ..history.record import UtilityRecord
from ..history.running import current_charges, expected_end
from ..history.services import FIXED_KINDS, Offer, tier_key
from ..history.standing import ServiceRates, service_rates
from ..model import Allowance, Area, Charge, CustomerClass, Settings, TariffError, Usage
from ..model.labels import allowance_text, rate
from ..model.money import dollars, trimmed
from ..model.units import common_price, convertible, is_usage_unit

_DAY = timedelta(days=1)
# A typical bill is set beside other periods and utilities, so every month in it has one length.
_TYPICAL_DAYS = 30


class Period(NamedTuple):
    """The last one has no end."""

    start: date
    end: date | None
    offers: list[Offer]
    services: list[ServiceRates]
    remarks: list[str]


def periods(record: UtilityRecord) -> list[Period]:
    lineage = record.lineage
    days: set[date | None] = set()
    for filing in lineage.dated:
        days |= {lineage.takes_over(filing), filing.effective, end_of(filing)}
        for applied in (applied for offer in lineage.offers(filing) for applied in offer.charges):
            last_days = (None if applied.is_yearly else applied.end, expected_end(applied))
            days |= {applied.start, *(day + _DAY for day in last_days if day)}
    first = lineage.dated[0].effective if lineage.dated else None
    found: list[Period] = []
    for day in sorted(day for day in days if day and first and day >= first):
        offers = lineage.in_force(day)
        services = [service_rates(offer, day) for offer in offers]
        remarks = record.status_on(day, offers)
        if not found or (services, remarks) != (found[-1].services, found[-1].remarks):
            found.append(Period(day, None, offers, services, remarks))
    return [period._replace(end=later.start - _DAY) for period, later in pairwise(found)] + found[-1:]


class Headline(NamedTuple):
    """A service's base rates in common units, for its smallest meter at a typical usage."""

    customer_class: CustomerClass | None
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    filing: str
    effective: date | None
    tier: str | None
    customer_charge: Decimal | None
    volumetric: tuple[Decimal, str] | None
    volumetric_text: str
    usage: Usage | None
    bill: Decimal | None
    customer_charge_unit: str = "month"
    allowance: Allowance | None = None
    days: int | None = None  # only where a price is per day
    divisions: tuple[str, ...] = ()

    @property
    def figures(self) -> tuple[object, ...]:
        return self[5:-1]

    @property
    def customer_charge_text(self) -> str:
        if self.customer_charge is None:
            return "not stated"
        price = (
            rate(self.customer_charge, "day") if self.customer_charge_unit == "day" else dollars(self.customer_charge)
        )
        return f"{price} ({allowance_text(self.allowance)})" if self.allowance else price

    @property
    def days_text(self) -> str | None:
        return f"{self.days} days" if self.days else None

    @property
    def bill_text(self) -> str:
        if self.bill is None:
            return "not known"
        return f"{dollars(self.bill)} at {self.usage}" + (f" ({self.days_text})" if self.days else "")


def headline(offer: Offer, day: date | None, settings: Settings) -> Headline:
    """`day` is None for an undated filing."""
    on = day or date(2000, 1, 1)
    units = {a.charge.unit for a in offer.charges if a.charge.kind == "volumetric" and is_usage_unit(a.charge.unit)}
    service = offer.service
    usage = next(
        (u for u in settings.usages(service.customer_class) if all(convertible(u.unit, x) for x in units)), None
    )
    tiers = [tier for tier in tiers_of(offer) if not is_usage_band(tier)][:1]
    bill = None
    try:
        if usage:
            wanted = tiers[0].name if tiers else None
            tiers = choose_tiers(offer, usage, wanted)
            # Without a volumetric rate, or with amounts unplaced, the total would be a guess.
            if units and not offer.unresolved:
                bill = compute_bill(offer, Account(usage, wanted), Month(on, _TYPICAL_DAYS, yearly_fees=False)).base
    except TariffError:
        pass
    keys = {None, *map(tier_key, tiers or tiers_of(offer)[:1])}
    charges = [a.charge for a in current_charges(list(offer.charges), on) if tier_key(a.charge.tier) in keys]
    charges = [charge for charge in charges if not charge.months or on.month in charge.months]
    customer_charges = [charge for charge in charges if charge.kind == "customer_charge"]
    fixed = customer_charges[0] if len(customer_charges) == 1 else None
    by_usage = sorted((c for c in charges if c.kind == "volumetric"), key=lambda c: c.block.above if c.block else 0)
    return Headline(
        service.customer_class,
        service.area,
        service.territory,
        service.variant,
        offer.filing.id,
        offer.filing.effective,
        ", ".join(tier.name for tier in tiers or tiers_of(offer)[:1]) or None,
        fixed.amount if fixed else None,
        common_price(by_usage[0].amount, by_usage[0].unit) if by_usage else None,
        _volumetric_text(by_usage),
        usage,
        bill,
        "day" if fixed and fixed.unit == "day" else "month",
        fixed.allowance if fixed else None,
        _TYPICAL_DAYS if any(c.unit == "day" and c.kind in FIXED_KINDS for c in charges) else None,
        service.divisions,
    )


def _volumetric_text(charges: list[Charge]) -> str:
    if not charges:
        return "not stated"
    first = charges[0]
    amount, unit = common_price(first.amount, first.unit)
    marks = {"first block": first.block, "seasonal": first.months, "derived": first.basis == "derived"}
    extras = ", ".join(mark for mark, applies in marks.items() if applies)
    return rate(first.amount if unit == first.unit else Decimal(trimmed(amount)), unit) + (
        f" ({extras})" if extras else ""
    )
