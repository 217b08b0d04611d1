"""A bill that can be set beside those of other utilities and years."""

from datetime import date

from ..history.services import Offer
from ..model import TariffError, Usage
from .account import Account, Month
from .bill import compute_bill
from .result import Bill
from .tiers import is_usage_band, tiers_of

# Every month has one length, or the calendar would pass for a difference in rates.
PLAIN_DAYS = 30


def smallest_meter(offer: Offer) -> str | None:
    return next((tier.name for tier in tiers_of(offer) if not is_usage_band(tier)), None)


def plain_bill(offer: Offer, usage: Usage, on: date, season: int | None = None) -> Bill:
    """For the smallest meter, without gas cost or yearly fees. Rates that may be incomplete give none."""
    if offer.unlinked:
        raise TariffError(f"{offer.unlinked[0].id} may amend these rates, but is not linked to them")
    bill = compute_bill(offer, Account(usage, smallest_meter(offer)), Month(on, PLAIN_DAYS, season, yearly_fees=False))
    if bill.lacks:
        raise TariffError(f"no {bill.lacks[0]} is on record")
    return bill
