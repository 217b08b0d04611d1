"""This module chooses the tier that a bill falls in.

A usage band follows from the month's usage. Any other tier, such as a meter size, must be named with `--tier`.
"""

import re
from decimal import Decimal

from ..history.rate_card import RateCard
from ..history.same_charge import tier_key
from ..model import Tier, Usage
from ..model.caveats import Caveat, RefusedError
from ..model.units import convert_quantity, convertible, is_usage_unit
from .options import option

_SYMBOLS = {"<=": "up to ", "≤": "up to ", ">": "over "}


def tiers_of(card: RateCard) -> list[Tier]:
    """Return the tiers of a card's monthly charges, the smallest first."""
    monthly = (filed.charge for filed in card.charges if not filed.is_yearly)
    tiers = {tier_key(charge.tier): charge.tier for charge in monthly if charge.tier}
    return sorted(tiers.values(), key=lambda tier: (tier.above or tier.at_least or 0, tier.name))


def is_usage_band(tier: Tier) -> bool:
    """Return whether the month's usage decides the tier, as opposed to a meter size or a name."""
    return is_usage_unit(tier.unit) and not isinstance(tier_key(tier), str)


def choose_tiers(card: RateCard, usage: Usage, wanted: str | None) -> list[Tier]:
    """Return at most one usage band, which the usage decides, and one other tier, which the user must name."""
    tiers = tiers_of(card)
    if not tiers:
        return []
    named = _tiers_matching(tiers, wanted) if wanted else []
    if wanted and len(named) != 1:
        raise RefusedError(Caveat("no_such_tier", wanted=wanted, options=_options(tiers)))
    bands = [tier for tier in tiers if is_usage_band(tier)]
    others = [tier for tier in tiers if not is_usage_band(tier)]
    return [_one_of(group, named, usage) for group in (bands, others) if group]


def _one_of(group: list[Tier], named: list[Tier], usage: Usage) -> Tier:
    """Return the tier of a group that was named, or else the only one that fits.

    Raise `RefusedError` if it is not one.
    """
    fitting = [tier for tier in named if tier in group]
    if not fitting:
        fitting = [tier for tier in group if not is_usage_band(tier) or holds_usage(tier, usage)]
    if len(fitting) != 1:
        raise RefusedError(Caveat("tier_needed", usage=str(usage), options=_options(group)))
    return fitting[0]


def holds_usage(tier: Tier, usage: Usage) -> bool:
    """Return whether the usage is within the tier's bounds. It is not if its unit does not convert."""
    unit = tier.unit or ""
    return convertible(usage.unit, unit) and tier.holds(convert_quantity(usage.quantity, usage.unit, unit))


def _options(tiers: list[Tier]) -> tuple[str, ...]:
    return tuple(option("--tier", tier.name) for tier in tiers)


def _tiers_matching(tiers: list[Tier], wanted: str) -> list[Tier]:
    """Return those that match by name or part of one, by meter capacity, or as `small` or `large` of two."""
    if exact := [tier for tier in tiers if tier.name.casefold() == wanted.casefold()]:
        return exact
    for symbol, meaning in _SYMBOLS.items():
        wanted = wanted.replace(symbol, meaning)
    key = _without_spaces(wanted)
    if capacity := re.fullmatch(r"(\d{1,9})(?:cfh)?", key, re.ASCII):
        return [tier for tier in tiers if tier.unit == "cfh" and tier.holds(Decimal(capacity[1]))]
    return [tier for tier in tiers if key in _without_spaces(tier.name)] or _by_size(tiers, key)


def _without_spaces(name: str) -> str:
    return name.casefold().replace(" ", "")


def _by_size(tiers: list[Tier], size: str) -> list[Tier]:
    """Return the `small` or the `large` of exactly two tiers, and otherwise none."""
    if len(tiers) != 2 or not all(tier.unit for tier in tiers):
        return []
    small, large = tiers
    return {"small": [small], "large": [large]}.get(size, [])
