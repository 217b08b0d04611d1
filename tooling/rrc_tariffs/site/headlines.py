"""The headline figures of a service: its base rates, where they come from, and what makes them unsure."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from ..billing.account import Account
from ..billing.by_usage import reason_of
from ..billing.plain import PLAIN_DAYS, plain_bill, smallest_meter
from ..billing.tiers import choose_tiers, tiers_of
from ..history.amending import share_usage
from ..history.doubts import doubts_of
from ..history.running import current_charges
from ..history.services import BASE_KINDS, FIXED_KINDS, Applied, Offer, tier_key
from ..model import Area, Charge, CustomerClass, Settings, TariffError, Tier, Usage
from ..model.labels import allowance_text, rate
from ..model.money import dollars, trimmed
from ..model.units import common_price, convertible, is_usage_unit

_UNDATED = "The filing is undated: it is not known when, or whether, these rates applied."


class Origin(NamedTuple):
    """The filing that set a rate, and its effective date or the rate's own later start."""

    filing: str
    since: date | None

    @classmethod
    def of(cls, applied: Applied) -> "Origin":
        effective = applied.filing.effective
        return cls(applied.filing.id, effective and max(effective, applied.start or effective))


class Price(NamedTuple):
    """In common units. It has no amount where the record gives none, or more than one."""

    text: str
    amount: Decimal | None = None
    unit: str | None = None
    origin: Origin | None = None


class Headline(NamedTuple):
    """A service's base rates, for its smallest meter at a typical usage. `origin` is that of the last one set."""

    customer_class: CustomerClass | None
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    divisions: tuple[str, ...]
    origin: Origin
    tier: str | None
    customer_charge: Price
    volumetric: Price
    usage: Usage | None
    bill: Decimal | None
    days: int | None  # only where a price is per day
    doubts: tuple[str, ...]

    @property
    def figures(self) -> tuple[object, ...]:
        """All but whose they are."""
        return self.origin.since, self.tier, self.customer_charge[:3], self.volumetric[:3], self.bill_text, self.doubts

    @property
    def days_text(self) -> str | None:
        return f"{self.days} days" if self.days else None

    @property
    def bill_text(self) -> str:
        if self.bill is None:
            return "not known"
        return f"{dollars(self.bill)} at {self.usage}" + (f" ({self.days_text})" if self.days else "")


def headline(offer: Offer, day: date, settings: Settings) -> Headline:
    service = offer.service
    usage = _typical_usage(offer, settings)
    tiers = _typical_tiers(offer, usage)
    charges = _base_rates(offer, tiers, day)
    bill, bill_doubts = _base_bill(offer, typical_account(offer, settings), day)
    is_daily = any(a.charge.unit == "day" and a.charge.kind in FIXED_KINDS for a in charges)
    return Headline(
        customer_class=service.customer_class,
        area=service.area,
        territory=service.territory,
        variant=service.variant,
        divisions=service.divisions,
        origin=_last_set(offer, charges),
        tier=", ".join(tier.name for tier in tiers) or None,
        customer_charge=_customer_charge(charges),
        volumetric=_volumetric(charges),
        usage=usage,
        bill=bill,
        days=PLAIN_DAYS if is_daily else None,
        doubts=_doubts(offer, bill_doubts),
    )


def _usage_units(offer: Offer) -> set[str]:
    return {a.charge.unit for a in offer.charges if a.charge.kind == "volumetric" and is_usage_unit(a.charge.unit)}


def _typical_usage(offer: Offer, settings: Settings) -> Usage | None:
    units, usages = _usage_units(offer), settings.usages(offer.service.customer_class)
    return next((usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)), None)


def _typical_tiers(offer: Offer, usage: Usage | None) -> list[Tier]:
    try:
        return choose_tiers(offer, usage, smallest_meter(offer)) if usage else tiers_of(offer)[:1]
    except TariffError:
        return tiers_of(offer)[:1]


def _base_rates(offer: Offer, tiers: list[Tier], day: date) -> list[Applied]:
    """Those that every customer of these tiers pays on that day."""
    keys = {None, *map(tier_key, tiers)}
    running = current_charges([a for a in offer.charges if tier_key(a.charge.tier) in keys], day)
    in_season = [a for a in running if not a.charge.months or day.month in a.charge.months]
    return [a for a in in_season if a.charge.kind in BASE_KINDS and not a.only_in]


def typical_account(offer: Offer, settings: Settings) -> Account | None:
    """None without a volumetric rate, or with amounts unplaced: the total would be a guess."""
    usage = _typical_usage(offer, settings)
    if usage is None or not _usage_units(offer) or offer.unresolved:
        return None
    return Account(usage, smallest_meter(offer))


def _base_bill(offer: Offer, account: Account | None, day: date) -> tuple[Decimal | None, list[str]]:
    if account is None or offer.unlinked:
        return None, []
    try:
        return plain_bill(offer, account.usage, day).base, []
    except TariffError as error:
        return None, [f"No bill can be given: {reason_of(error)}."]


def _doubts(offer: Offer, bill_doubts: list[str]) -> tuple[str, ...]:
    undated = [] if offer.filing.effective else [_UNDATED]
    return tuple(dict.fromkeys([*undated, *doubts_of(offer), *bill_doubts]))


def _last_set(offer: Offer, charges: list[Applied]) -> Origin:
    latest = Origin(offer.latest.id, offer.latest.effective)
    return max(map(Origin.of, charges), key=lambda origin: (origin.since or date.min, origin == latest), default=latest)


def _are_rivals(charges: Sequence[Applied]) -> bool:
    return any(share_usage(one.charge, other.charge) for one, other in combinations(charges, 2))


def _customer_charge(charges: list[Applied]) -> Price:
    found = [applied for applied in charges if applied.charge.kind == "customer_charge"]
    if len(found) != 1:
        return Price("more than one" if found else "not stated")
    charge = found[0].charge
    is_daily = charge.unit == "day"
    text = rate(charge.amount, "day") if is_daily else dollars(charge.amount)
    if charge.allowance:
        text += f" ({allowance_text(charge.allowance)})"
    return Price(text, charge.amount, "day" if is_daily else "month", Origin.of(found[0]))


def _volumetric(charges: list[Applied]) -> Price:
    found = [applied for applied in charges if applied.is_base_volumetric]
    if not found or _are_rivals(found):
        return Price("more than one" if found else "not stated")
    first = min(found, key=lambda applied: applied.charge.block.above if applied.charge.block else 0)
    amount, unit = common_price(first.charge.amount, first.charge.unit)
    printed = first.charge.amount if unit == first.charge.unit else Decimal(trimmed(amount))
    return Price(rate(printed, unit) + _limits(first.charge), amount, unit, Origin.of(first))


def _limits(charge: Charge) -> str:
    marks = {"first block": charge.block, "seasonal": charge.months, "derived": charge.basis == "derived"}
    found = ", ".join(mark for mark, applies in marks.items() if applies)
    return f" ({found})" if found else ""
