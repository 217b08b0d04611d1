"""The headline figures of a service: its customer charge, its volumetric rate and a typical month's bill at them.

A service is one class of customer in one area. Each row of the tables on the home, town and comparison pages is a
`Headline`.
"""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from msgspec import Struct

from ...billing.account import Account
from ...billing.plain import PLAIN_DAYS, plain_bill, smallest_meter
from ...billing.tiers import choose_tiers, tiers_of
from ...history.customer_groups import scope_fields
from ...history.filed import FiledCharge
from ...history.in_effect import current_charges
from ...history.rate_card import RateCard, unconfirmed_notes
from ...history.same_charge import share_usage, tier_key
from ...model import Area, Charge, CustomerClass, Settings, TariffError, Tier, Usage
from ...model.caveats import Caveat, RefusedError, merged
from ...model.kinds import FIXED_KINDS
from ...model.labels import allowance_text, rate
from ...model.money import dollars, trimmed
from ...model.units import common_price, convertible, is_usage_unit
from ...render.caveats import reason_of, sentences


class Origin(NamedTuple):
    """The filing that set a rate, and its effective date or the rate's own later start."""

    filing: str
    since: date | None

    @classmethod
    def of(cls, filed: FiledCharge) -> "Origin":
        effective = filed.filing.effective
        return cls(filed.filing.id, effective and max(effective, filed.start or effective))


class Price(NamedTuple):
    """A price as a page shows it, with its amount in a common unit.

    It has no amount where the record gives none, or more than one.
    """

    text: str
    amount: Decimal | None = None
    unit: str | None = None
    origin: Origin | None = None


class Headline(Struct, frozen=True, kw_only=True):
    """A service's base rates, for its smallest meter at a typical usage. `origin` is that of the last one set."""

    customer_class: CustomerClass | None
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    divisions: tuple[str, ...]
    excluded_cities: tuple[str, ...]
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
        """Return the figures without whose they are, so that services which pay alike can share a row."""
        return self.origin.since, self.tier, self.customer_charge[:3], self.volumetric[:3], self.bill_text, self.doubts

    @property
    def days_text(self) -> str | None:
        return f"{self.days} days" if self.days else None

    @property
    def bill_text(self) -> str:
        if self.bill is None:
            return "not known"
        return f"{dollars(self.bill)} at {self.usage}" + (f" ({self.days_text})" if self.days else "")


def headline(card: RateCard, day: date, settings: Settings, season: int | None = None) -> Headline:
    """Return a card's headline on a day. Seasonal rates are those of the day's month, or of the month `season`."""
    usage = _typical_usage(card, settings)
    tiers = _typical_tiers(card, usage)
    charges = _base_rates(card, tiers, day, season or day.month)
    bill, bill_doubts = _base_bill(card, typical_account(card, settings), day, season)
    is_daily = any(a.charge.unit == "day" and a.charge.kind in FIXED_KINDS for a in charges)
    return Headline(
        **scope_fields(card.scope),
        origin=_last_set(card, charges),
        tier=", ".join(tier.name for tier in tiers) or None,
        customer_charge=_customer_charge(charges),
        volumetric=_volumetric(charges),
        usage=usage,
        bill=bill,
        days=PLAIN_DAYS if is_daily else None,
        doubts=_doubts(card, day, bill_doubts),
    )


def _usage_units(card: RateCard) -> set[str]:
    return {a.charge.unit for a in card.charges if a.charge.kind == "volumetric" and is_usage_unit(a.charge.unit)}


def _typical_usage(card: RateCard, settings: Settings) -> Usage | None:
    """Return the class's first typical usage that converts to the card's units, or None if none does."""
    units, usages = _usage_units(card), settings.usages(card.scope.customer_class)
    return next((usage for usage in usages if all(convertible(usage.unit, unit) for unit in units)), None)


def _typical_tiers(card: RateCard, usage: Usage | None) -> list[Tier]:
    """Return the tiers of the smallest meter at that usage, or else the card's first tier."""
    try:
        return choose_tiers(card, usage, smallest_meter(card)) if usage else tiers_of(card)[:1]
    except TariffError:
        return tiers_of(card)[:1]


def _base_rates(card: RateCard, tiers: list[Tier], day: date, season: int) -> list[FiledCharge]:
    """Return the base rates that every customer of these tiers pays on that day."""
    keys = {None, *map(tier_key, tiers)}
    running = current_charges([a for a in card.charges if tier_key(a.charge.tier) in keys], day)
    return [filed for filed in running if filed.is_base_rate and filed.scope.holds_on(day, season)]


def typical_account(card: RateCard, settings: Settings) -> Account | None:
    """Return a typical customer, or None where a total would be a guess: with no volumetric rate or open amounts."""
    usage = _typical_usage(card, settings)
    if usage is None or not _usage_units(card) or card.open_amounts:
        return None
    return Account(usage, smallest_meter(card))


def _base_bill(
    card: RateCard, account: Account | None, day: date, season: int | None
) -> tuple[Decimal | None, list[str]]:
    """Return a month at base rates, or None with any reason why there is no bill."""
    if account is None or card.unlinked_amendments:
        return None, []
    try:
        return plain_bill(card, account.usage, day, season).base, []
    except RefusedError as error:
        return None, [f"No bill can be given: {reason_of(error.caveat)}."]


def _doubts(card: RateCard, day: date, bill_doubts: list[str]) -> tuple[str, ...]:
    undated = [] if card.filing.effective else [Caveat("is_undated", card.filing.id)]
    return (
        *sentences(merged([*undated, *card.caveats_on(day), *unconfirmed_notes(card.charges_on(day))])),
        *bill_doubts,
    )


def _last_set(card: RateCard, charges: list[FiledCharge]) -> Origin:
    """Return the origin of whichever base rate was set last."""
    latest = Origin(card.latest.id, card.latest.effective)
    return max(map(Origin.of, charges), key=lambda origin: (origin.since or date.min, origin == latest), default=latest)


def _price_the_same_usage(charges: Sequence[FiledCharge]) -> bool:
    """Return whether two of the charges price the same usage."""
    return any(share_usage(one.charge, other.charge) for one, other in combinations(charges, 2))


def _customer_charge(charges: list[FiledCharge]) -> Price:
    found = [filed for filed in charges if filed.charge.kind == "customer_charge"]
    if len(found) != 1:
        return Price("more than one" if found else "not stated")
    charge = found[0].charge
    is_daily = charge.unit == "day"
    text = rate(charge.amount, "day") if is_daily else dollars(charge.amount)
    if charge.allowance:
        text += f" ({allowance_text(charge.allowance)})"
    return Price(text, charge.amount, "day" if is_daily else "month", Origin.of(found[0]))


def _volumetric(charges: list[FiledCharge]) -> Price:
    """Return the price of the first block of usage, or a text that says why there is no one price."""
    found = [filed for filed in charges if filed.is_base_volumetric]
    if not found or _price_the_same_usage(found):
        return Price("more than one" if found else "not stated")
    first = min(found, key=lambda filed: filed.charge.block.above if filed.charge.block else 0)
    amount, unit = common_price(first.charge.amount, first.charge.unit)
    printed = first.charge.amount if unit == first.charge.unit else Decimal(trimmed(amount))
    return Price(rate(printed, unit) + _limits(first.charge), amount, unit, Origin.of(first))


def _limits(charge: Charge) -> str:
    """Return what must be said beside a price, such as ` (seasonal)`, or an empty text."""
    marks = {"first block": charge.block, "seasonal": charge.months, "derived": charge.basis == "derived"}
    found = ", ".join(mark for mark, applies in marks.items() if applies)
    return f" ({found})" if found else ""
