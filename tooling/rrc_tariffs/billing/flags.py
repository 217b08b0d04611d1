"""Doubts about a bill's total."""

from datetime import date

from ..history.amending import lacking_base_rates
from ..history.doubts import doubts_of
from ..history.running import past_term
from ..history.services import Applied, Offer
from ..model.labels import month_of
from .gas_cost import GasPrice
from .unread import unread_riders

EARLIER_GAS_COST = "The gas cost is an earlier month's"


def flags_of(offer: Offer, due: list[Applied], gas: GasPrice | str, on: date) -> list[str]:
    flags = [flag for applied in due if (flag := past_term(applied, on))]
    flags += [f"{offer.filing.id} has no {name} on record." for name in lacking_base_rates(due)]
    flags += doubts_of(offer)
    flags += [
        f"No amount was read from rider {rider.schedule.id} of {rider.filing.id}, "
        "so this bill lacks it or has an earlier figure for it."
        for rider in unread_riders(offer, on)
    ]
    return [*flags, *gas_flags(gas, on)] if isinstance(gas, GasPrice) else flags


def gas_flags(gas: GasPrice, on: date) -> list[str]:
    if gas.effective is None or gas.effective >= on.replace(day=1):
        return []
    earlier = f"{EARLIER_GAS_COST}, that of {month_of(gas.effective)}"
    if gas.damaged_in:
        return [f"{earlier}, and a damaged row in {', '.join(gas.damaged_in)} may be this month's."]
    return [f"{earlier}: none is on record for {month_of(on)} by {on}."]
