"""Choosing the tier that a bill falls in."""

import re
from decimal import Decimal

from ..history.services import Offer, tier_key
from ..model import TariffError, Tier, Usage
from ..model.units import convert_quantity, convertible, is_usage_unit
from .options import option

_SYMBOLS = {"<=": "up to ", "≤": "up to ", ">": "over "}


def tiers_of(offer: Offer) -> list[Tier]:
    """Smallest first."""
    tiers = {tier_key(a.charge.tier): a.charge.tier for a in offer.charges if a.charge.tier and not a.is_yearly}
    return sorted(tiers.values(), key=lambda tier: (tier.above or tier.at_least or 0, tier.name))


def is_usage_band(tier: Tier) -> bool:
    return is_usage_unit(tier.unit) and not isinstance(tier_key(tier), str)


def choose_tiers(offer: Offer, usage: Usage, wanted: str | None) -> list[Tier]:
    """At most one usage band, which the usage decides, and one other tier, which the user must name."""
    tiers = tiers_of(offer)
    named = _named(tiers, wanted) if wanted and tiers else []
    if wanted and tiers and len(named) != 1:
        raise TariffError(f"no single tier matches {wanted!r}; {_choices(tiers)}")
    chosen = []
    for bands in (True, False):
        group = [tier for tier in tiers if is_usage_band(tier) == bands]
        fitting = [t for t in named if t in group] or [t for t in group if not bands or _fits(t, usage)]
        if group and len(fitting) != 1:
            raise TariffError(f"the rate at {usage} depends on the tier; {_choices(group)}")
        chosen += fitting
    return chosen


def _fits(tier: Tier, usage: Usage) -> bool:
    unit = tier.unit or ""
    return convertible(usage.unit, unit) and tier.holds(convert_quantity(usage.quantity, usage.unit, unit))


def _choices(tiers: list[Tier]) -> str:
    return "choose one of: " + "; ".join(option("--tier", tier.name) for tier in tiers)


def _named(tiers: list[Tier], wanted: str) -> list[Tier]:
    """By name or part of one, by meter capacity, or as `small` or `large` where there are two."""
    exact = [tier for tier in tiers if tier.name.casefold() == wanted.casefold()]
    for symbol, meaning in _SYMBOLS.items():
        wanted = wanted.replace(symbol, meaning)
    key = wanted.casefold().replace(" ", "")
    if exact:
        return exact
    if capacity := re.fullmatch(r"(\d{1,9})(?:cfh)?", key, re.ASCII):
        return [tier for tier in tiers if tier.unit == "cfh" and tier.holds(Decimal(capacity[1]))]
    found = [tier for tier in tiers if key in tier.name.casefold().replace(" ", "")]
    if not found and len(tiers) == 2 and all(tier.unit for tier in tiers) and key in ("small", "large"):
        return [tiers[key == "large"]]
    return found
