"""This module decides whether two prices are for the same charge.

Amendments, bills and comparisons all use this one test, so that they agree.
"""

from collections.abc import Hashable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ..model import Charge, Tier
from ..model.places import city_keys
from ..model.units import common_unit, convert_quantity
from .filed import FiledCharge

NO_TOP = Decimal("Infinity")


def tier_key(tier: Tier | None) -> Hashable:
    """Return one key for tiers with the same bounds, whatever their names and units, and None for no tier."""
    if tier is None:
        return None
    bounds = (tier.above, tier.at_least or None, tier.up_to, tier.below)
    if tier.unit is None or all(bound is None for bound in bounds):
        return tier.name.casefold()
    unit = common_unit(tier.unit)
    return unit, *(None if bound is None else convert_quantity(bound, tier.unit, unit) for bound in bounds)


def block_key(charge: Charge) -> tuple[Decimal | None, ...] | None:
    """Return the bounds of a charge's block in common units, or None if it has no block."""
    if charge.block is None:
        return None
    unit, bounds = common_unit(charge.unit), (charge.block.above, charge.block.up_to)
    return tuple(None if bound is None else convert_quantity(bound, charge.unit, unit) for bound in bounds)


def usage_span(charge: Charge) -> tuple[Decimal, Decimal]:
    """Return the bottom and top of the usage that a price covers, in common units."""
    bottom, top = block_key(charge) or (None, None)
    return bottom or Decimal(0), NO_TOP if top is None else top


def share_usage(one: Charge, other: Charge) -> bool:
    """Return whether the two prices' blocks overlap. A price with no block covers all usage."""
    if one.block is None and other.block is None:
        return True
    bottoms, tops = zip(usage_span(one), usage_span(other), strict=True)
    return bool(max(bottoms) < min(tops))


class ChargeKey(NamedTuple):
    """What a charge is for, apart from its price and period."""

    kind: str
    name: str
    tier: Hashable
    block: Hashable
    months: tuple[int, ...]
    year: int | None
    territory: tuple[str, ...]


@lru_cache(maxsize=8192)
def charge_key(charge: Charge) -> ChargeKey:
    """Return a key that is equal for charges that are alike in all but their price and period."""
    name, months = (charge.name or "").casefold(), tuple(sorted(set(charge.months)))
    places = tuple(sorted(city_keys(charge.cities)))
    return ChargeKey(charge.kind, name, tier_key(charge.tier), block_key(charge), months, charge.year, places)


def is_same_charge(one: FiledCharge, other: FiledCharge) -> bool:
    """Return whether both price the same thing, for some of the same customers, months and usage."""
    if one.charge.kind != other.charge.kind or not one.scope.shares_a_place_with(other.scope):
        return False
    ours, theirs = charge_key(one.charge), charge_key(other.charge)
    return (
        ours.year == theirs.year
        and (ours.name == theirs.name or _needs_no_name(one, other))
        and (ours.tier == theirs.tier or None in (ours.tier, theirs.tier))
        and not (ours.months and theirs.months and set(ours.months).isdisjoint(theirs.months))
        and share_usage(one.charge, other.charge)
    )


def _needs_no_name(one: FiledCharge, other: FiledCharge) -> bool:
    """Return whether a price with no name is the other, named one. A rider's named rate is not the base rate."""
    if one.charge.kind == "other" or (one.charge.name and other.charge.name):
        return False
    return not one.is_base_rate or one.schedule.role == other.schedule.role


def replaces_wholly(new: FiledCharge, old: FiledCharge) -> bool:
    """Return whether `new` is the same charge as `old`, in all of its tiers, months and divisions."""
    if not is_same_charge(new, old):
        return False
    ours, theirs = charge_key(new.charge), charge_key(old.charge)
    in_every_month = not ours.months or (bool(theirs.months) and set(theirs.months) <= set(ours.months))
    return in_every_month and ours.tier in (None, theirs.tier) and ours.territory in ((), theirs.territory)
