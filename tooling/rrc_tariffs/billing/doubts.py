"""This module gathers the doubts that could change one bill, for `bill`.

A card's doubts that concern another month or tier are left out.
"""

from datetime import date

from ..history.filed import FiledCharge
from ..history.in_effect import past_term_doubts
from ..history.rate_card import RateCard
from ..history.same_charge import tier_key
from ..history.services import lacking_base_rates
from ..model import Tier, Usage
from ..model.caveats import Caveat
from ..model.kinds import KINDS
from ..model.labels import month_of
from ..model.units import convertible
from .account import Month
from .gas_cost import GasPrice
from .tiers import holds_usage, is_usage_band, tiers_of
from .unread_schedules import unread_riders


def bill_doubts(card: RateCard, due: list[FiledCharge], tiers: list[Tier], usage: Usage, month: Month) -> list[Caveat]:
    """Return the doubts on the charges that are due, and those of the card that reach this month, tier and usage."""
    doubts = past_term_doubts(due, month.on)
    doubts += [Caveat("no_base_rate_stated", card.filing.id, rate=name) for name in lacking_base_rates(due)]
    amounts = (amount for amount in card.open_amounts if amount.kind is None or KINDS[amount.kind].billed)
    for doubt in (*card.caveats, *(amount.doubt for amount in amounts)):
        if doubt.scope.holds_on(month.on, month.number) and _may_be_in_tier(doubt.scope.tier, card, tiers, usage):
            doubts.append(doubt)
    return doubts + [Caveat("unread_rider", r.filing.id, rider=r.schedule.id) for r in unread_riders(card, month.on)]


def _may_be_in_tier(tier: Tier | None, card: RateCard, chosen: list[Tier], usage: Usage) -> bool:
    """Return whether a doubt's tier may be this customer's. One that the card does not have cannot be ruled out."""
    if tier is None or tier_key(tier) in map(tier_key, chosen):
        return True
    if is_usage_band(tier) and convertible(usage.unit, tier.unit or ""):
        return holds_usage(tier, usage)
    return tier_key(tier) not in map(tier_key, tiers_of(card))


def gas_cost_doubts(gas: GasPrice | Caveat, on: date) -> list[Caveat]:
    """Return a doubt if the gas cost is an earlier month's, and otherwise none."""
    if isinstance(gas, Caveat) or gas.effective is None or gas.effective >= on.replace(day=1):
        return []
    return [Caveat("earlier_gas_cost", *gas.damaged_in, month=month_of(gas.effective), wanted=month_of(on), day=on)]
