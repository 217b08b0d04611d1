"""A filing's own example bills, held against its rates."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..history.services import Offer
from ..model import Example, Schedule, TariffError, Usage
from ..model.money import dollars
from .account import Account, Month
from .bill import compute_bill
from .gas_cost import GasPrice

# Filings round the total, where a bill rounds each line.
_ROUNDING = Decimal("0.01")
_MONTH_LENGTHS = (30, 31, 28, 29)


def disagreeing_examples(schedule: Schedule, offers: list[Offer]) -> Iterator[tuple[int, str]]:
    """The position of each example that no service of the schedule reproduces, and how it differs."""
    for n, example in enumerate(schedule.examples):
        totals = [total for offer in offers if schedule in offer.schedules for total in _totals(offer, example)]
        if totals and all(abs(total - example.total) > _ROUNDING for total in totals):
            usage = Usage(example.usage, example.unit)
            yield n, f"the example at {usage} is {dollars(example.total)}, but the rates give {dollars(totals[0])}"


def _totals(offer: Offer, example: Example) -> Iterator[Decimal]:
    """With the surcharges and without, and in a month of any length, since examples seldom say."""
    gas = "none" if example.gas_cost is None else GasPrice(example.gas_cost, example.unit, "example")
    usage, day = Usage(example.usage, example.unit), offer.filing.effective or date.today()
    for days in _MONTH_LENGTHS if offer.has_daily_price else (None,):
        try:
            bill = compute_bill(offer, Account(usage, example.tier), Month(day, days, yearly_fees=False), gas)
        except TariffError:
            return
        yield bill.total
        yield bill.base + sum(line.amount for line in bill.lines if line.kind == "gas_cost")
