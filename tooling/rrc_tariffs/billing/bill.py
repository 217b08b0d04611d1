"""One service's bill for one month."""

from typing import NamedTuple

from ..history.amending import lacking_base_rates
from ..history.services import Applied, Offer
from ..model import Tier
from .account import Account, Month
from .due import charges_due
from .flags import flags_of, gas_flags
from .gas_cost import GasPrice
from .left_out import gas_left_out, never_billed
from .lines import Meter, all_lines
from .pricing import require_clear_prices
from .result import Bill, LeftOut, rounded, total_of
from .tiers import choose_tiers


class Terms(NamedTuple):
    """All of a bill that does not depend on the price of gas."""

    tiers: list[Tier]
    due: list[Applied]
    left_out: list[LeftOut]
    flags: list[str]


def compute_bill(offer: Offer, account: Account, month: Month, gas: GasPrice | str = "left out") -> Bill:
    """`gas` is its price, or the reason for leaving it out."""
    terms = terms_of(offer, account, month, has_gas=isinstance(gas, GasPrice))
    return bill_on(terms, offer, account, month, gas)


def terms_of(offer: Offer, account: Account, month: Month, *, has_gas: bool) -> Terms:
    tiers = choose_tiers(offer, account.usage, account.tier)
    due, passed_over = charges_due(offer, tiers, month, has_gas=has_gas)
    require_clear_prices(offer, due, account.usage, month)
    left_out = [*passed_over, *never_billed(offer, due, month)]
    return Terms(tiers, due, left_out, flags_of(offer, due, "left out", month.on))


def bill_on(terms: Terms, offer: Offer, account: Account, month: Month, gas: GasPrice | str) -> Bill:
    base, others = all_lines(terms.due, Meter.of(account.usage, month, terms.due), gas)
    lines = rounded([*base, *others])
    about_gas = gas_flags(gas, month.on) if isinstance(gas, GasPrice) else []
    is_tier_unused = account.tier and not terms.tiers
    return Bill(
        total=total_of(lines),
        base=total_of(base),
        lines=lines,
        left_out=tuple(dict.fromkeys([*gas_left_out(gas, terms.due), *terms.left_out])),
        flags=(*terms.flags, *about_gas),
        notes=("These rates have no tiers, so the tier asked for is not used.",) if is_tier_unused else (),
        lacks=lacking_base_rates(terms.due),
        filing=offer.latest.id,
        tariff=offer.latest.tariff,
        service=str(offer.service),
        tier=", ".join(tier.name for tier in terms.tiers) or None,
        usage=str(account.usage),
        on=month.on if offer.filing.effective else None,
    )
