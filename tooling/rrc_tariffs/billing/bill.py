"""This module prices one rate card for one month. Every bill, impact and ranking goes through it.

It works in two steps, so that one set of charges can be billed at many gas prices: `charges_due_on` chooses and checks
the charges, and `bill_on` multiplies them out.
"""

from typing import NamedTuple

from ..history.filed import FiledCharge
from ..history.rate_card import RateCard, unconfirmed_notes
from ..history.services import lacking_base_rates
from ..model import Tier
from ..model.caveats import Caveat, merged
from .account import Account, Month
from .doubts import bill_doubts, gas_cost_doubts
from .due import charges_due
from .examples import require_examples_met
from .gas_cost import GAS_COST, GasPrice
from .left_out import gas_left_out, never_billed
from .lines import Meter, all_lines
from .price_coverage import require_clear_prices
from .result import Bill, rounded, total_of
from .tiers import choose_tiers

NO_GAS_COST = Caveat("gas_cost_declined", what=GAS_COST)


class ChargesDue(NamedTuple):
    """All of a bill that does not depend on the price of gas."""

    tiers: list[Tier]
    due: list[FiledCharge]
    caveats: list[Caveat]


def compute_bill(card: RateCard, account: Account, month: Month, gas: GasPrice | Caveat = NO_GAS_COST) -> Bill:
    """Return a month's bill. `gas` is the price of gas, or the reason for leaving it out."""
    terms = charges_due_on(card, account, month, has_gas=isinstance(gas, GasPrice))
    return bill_on(terms, card, account, month, gas)


def charges_due_on(card: RateCard, account: Account, month: Month, *, has_gas: bool) -> ChargesDue:
    """Return the charges that are due and their caveats, or raise `RefusedError` if they give no sure bill."""
    tiers = choose_tiers(card, account.usage, account.tier)
    due, passed_over = charges_due(card, tiers, month, has_gas=has_gas)
    require_clear_prices(card, due, account.usage, month)
    require_examples_met(card, due)
    doubts = bill_doubts(card, due, tiers, account.usage, month)
    return ChargesDue(tiers, due, [*doubts, *passed_over, *never_billed(card, due, month), *unconfirmed_notes(due)])


def bill_on(terms: ChargesDue, card: RateCard, account: Account, month: Month, gas: GasPrice | Caveat) -> Bill:
    """Return the bill that those terms give at a price of gas."""
    base, others = all_lines(terms.due, Meter.of(account.usage, month, terms.due), gas)
    lines = rounded([*base, *others])
    unused = [Caveat("tier_unused")] if account.tier and not terms.tiers else []
    return Bill(
        total=total_of(lines),
        base=total_of(base),
        lines=lines,
        left_out=(),
        flags=(),
        lacks=lacking_base_rates(terms.due),
        filing=card.latest.id,
        tariff=card.latest.tariff,
        service=str(card.scope),
        tier=", ".join(tier.name for tier in terms.tiers) or None,
        usage=str(account.usage),
        on=month.on if card.filing.effective else None,
        caveats=merged([*gas_left_out(gas, terms.due), *terms.caveats, *gas_cost_doubts(gas, month.on), *unused]),
    )
