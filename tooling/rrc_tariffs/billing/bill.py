"""One service's bill for one month."""

from ..history.amending import lacking_base_rates
from ..history.services import Offer
from .account import Account, Month
from .due import charges_due
from .flags import flags_of
from .gas_cost import GasPrice
from .left_out import gas_left_out, never_billed
from .lines import Meter, all_lines
from .pricing import require_clear_prices
from .result import Bill, rounded, total_of
from .tiers import choose_tiers


def compute_bill(offer: Offer, account: Account, month: Month, gas: GasPrice | str = "left out") -> Bill:
    """`gas` is its price, or the reason for leaving it out."""
    tiers = choose_tiers(offer, account.usage, account.tier)
    due, passed_over = charges_due(offer, tiers, month, has_gas=isinstance(gas, GasPrice))
    require_clear_prices(offer, due, account.usage, month)

    base, others = all_lines(due, Meter.of(account.usage, month, due), gas)
    lines = rounded([*base, *others])

    is_tier_unused = account.tier and not tiers
    return Bill(
        total=total_of(lines),
        base=total_of(base),
        lines=lines,
        left_out=tuple(dict.fromkeys([*gas_left_out(gas, due), *passed_over, *never_billed(offer, due, month)])),
        flags=tuple(flags_of(offer, due, gas, month.on)),
        notes=("These rates have no tiers, so the tier asked for is not used.",) if is_tier_unused else (),
        lacks=lacking_base_rates(due),
        filing=offer.latest.id,
        tariff=offer.latest.tariff,
        service=str(offer.service),
        tier=", ".join(tier.name for tier in tiers) or None,
        usage=str(account.usage),
        on=month.on if offer.filing.effective else None,
    )
