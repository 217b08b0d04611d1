"""Choosing the tier that a bill falls in."""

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
    tiers = {tier_key(a.charge.tier): a.charge.tier for a in card.charges if a.charge.tier and not a.is_yearly}
    return sorted(tiers.values(), key=lambda tier: (tier.above or tier.at_least or 0, tier.name))


def is_usage_band(tier: Tier) -> bool:
    return is_usage_unit(tier.unit) and not isinstance(tier_key(tier), str)


def choose_tiers(card: RateCard, usage: Usage, wanted: str | None) -> list[Tier]:
    """Return at most one usage band, which the usage decides, and one other tier, which the user must name."""
    tiers = tiers_of(card)
    if not tiers:
        return []
    named = _named(tiers, wanted) if wanted else []
    if wanted and len(named) != 1:
        raise RefusedError(Caveat("no_such_tier", wanted=wanted, options=_options(tiers)))
    bands = [tier for tier in tiers if is_usage_band(tier)]
    others = [tier for tier in tiers if not is_usage_band(tier)]
    return [_one_of(group, named, usage) for group in (bands, others) if group]


def _one_of(group: list[Tier], named: list[Tier], usage: Usage) -> Tier:
    fitting = [tier for tier in named if tier in group]
    if not fitting:
        fitting = [tier for tier in group if not is_usage_band(tier) or holds_usage(tier, usage)]
    if len(fitting) != 1:
        raise RefusedError(Caveat("tier_needed", usage=str(usage), options=_options(group)))
    return fitting[0]


def holds_usage(tier: Tier, usage: Usage) -> bool:
    unit = tier.unit or ""
    return convertible(usage.unit, unit) and tier.holds(convert_quantity(usage.quantity, usage.unit, unit))


def _options(tiers: list[Tier]) -> tuple[str, ...]:
    return tuple(option("--tier", tier.name) for tier in tiers)


def _named(tiers: list[Tier], wanted: str) -> list[Tier]:
    """Return those that match by name or part of one, by meter capacity, or as `small` or `large` of two."""
    if exact := [tier for tier in tiers if tier.name.casefold() == wanted.casefold()]:
        return exact
    for symbol, meaning in _SYMBOLS.items():
        wanted = wanted.replace(symbol, meaning)
    key = _squeezed(wanted)
    if capacity := re.fullmatch(r"(\d{1,9})(?:cfh)?", key, re.ASCII):
        return [tier for tier in tiers if tier.unit == "cfh" and tier.holds(Decimal(capacity[1]))]
    return [tier for tier in tiers if key in _squeezed(tier.name)] or _by_size(tiers, key)


def _squeezed(name: str) -> str:
    return name.casefold().replace(" ", "")


def _by_size(tiers: list[Tier], size: str) -> list[Tier]:
    if len(tiers) != 2 or not all(tier.unit for tier in tiers):
        return []
    small, large = tiers
    return {"small": [small], "large": [large]}.get(size, [])
