"""This module works out a standard bill, which can be compared across utilities and years.

Rankings and the site use it. It is for the smallest meter and a month of 30 days.
"""

from datetime import date

from ..history.rate_card import RateCard
from ..model import Usage
from ..model.caveats import Caveat, RefusedError
from .account import Account, Month
from .bill import compute_bill
from .result import Bill
from .tiers import is_usage_band, tiers_of

# Every month has one length, or the calendar would pass for a difference in rates.
PLAIN_DAYS = 30


def smallest_meter(card: RateCard) -> str | None:
    """Return the name of the smallest tier that usage does not decide, or None if there is none."""
    return next((tier.name for tier in tiers_of(card) if not is_usage_band(tier)), None)


def plain_bill(card: RateCard, usage: Usage, on: date, season: int | None = None) -> Bill:
    """Return the smallest meter's bill, without gas cost or yearly fees. Rates that may be incomplete are refused."""
    if card.unlinked_amendments:
        raise RefusedError(Caveat("unlinked_rates", *card.unlinked_amendments))
    bill = compute_bill(card, Account(usage, smallest_meter(card)), Month(on, PLAIN_DAYS, season, yearly_fees=False))
    if bill.lacks:
        raise RefusedError(Caveat("base_rate_missing", card.filing.id, rate=bill.lacks[0]))
    return bill
