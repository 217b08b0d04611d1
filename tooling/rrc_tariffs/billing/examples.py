"""This module tests a filing's rates against the example bills that the filing itself prints.

The checks report examples that disagree, `bill` refuses rates that they show to be incomplete, and a missing base rate
can be derived from them.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from ..history.card_building import cards_in
from ..history.filed import FiledCharge
from ..history.rate_card import RateCard
from ..history.services import lacking_base_rates
from ..model import Charge, Example, Filing, Schedule, Usage
from ..model.caveats import Caveat, RefusedError
from ..model.kinds import KINDS
from ..model.money import dollars
from .account import Month
from .due import charges_due
from .gas_cost import GasPrice
from .lines import Meter, all_lines
from .price_coverage import require_clear_prices
from .result import total_of
from .tiers import choose_tiers

# Filings round the total, where a bill rounds each line.
_ROUNDING = Decimal("0.01")
_MOST_DECIMALS = 5
_MONTH_LENGTHS = (30, 31, 28, 29)


def disagreeing_examples(schedule: Schedule, cards: list[RateCard]) -> Iterator[tuple[int, str]]:
    """Yield the position of each example that no card of the schedule reproduces, and how it differs."""
    own = [card for card in cards if any(filed.schedule == schedule for filed in card.schedules)]
    for n, example in enumerate(schedule.examples):
        totals = [total for card in own for total in _totals(card, example)]
        if totals and all(abs(total - example.total) > _ROUNDING for total in totals):
            usage = Usage(example.usage, example.unit)
            yield n, f"the example at {usage} is {dollars(example.total)}, but the rates give {dollars(totals[0])}"


def require_examples_met(card: RateCard, due: list[FiledCharge]) -> None:
    """Refuse a bill that lacks a base rate, if the filing's own examples come to more than its rates give."""
    lacking = lacking_base_rates(due)
    if not lacking or any(waiver.rule == "example" for waiver in card.filing.waivers):
        return
    for example in (example for filed in card.schedules for example in filed.schedule.examples):
        totals = list(_totals(card, example))
        if totals and example.total - max(totals) > _ROUNDING:
            facts = {"usage": str(Usage(example.usage, example.unit)), "total": example.total, "given": max(totals)}
            raise RefusedError(Caveat("base_rate_in_examples", card.filing.id, rate=lacking[0]).changed(**facts))


def implied_rate(filing: Filing, schedule: Schedule) -> Charge | None:
    """Return the one missing base rate with which all of a schedule's examples come out, or None if there is none."""
    card = next((card for card in cards_in(filing) if card.base.schedule == schedule), None)
    lacking = lacking_base_rates(list(card.charges)) if card else ()
    example = max(schedule.examples, key=lambda example: example.usage, default=None)
    if card is None or example is None or len(lacking) != 1:
        return None
    is_volumetric = lacking[0] == KINDS["volumetric"].base_rate
    if is_volumetric and not example.usage:
        return None
    for total in _totals(card, example):
        exact = (example.total - total) / (example.usage if is_volumetric else 1)
        for decimals in range(2, _MOST_DECIMALS + 1):
            amount = round(exact, decimals)
            charge = (
                Charge("volumetric", amount, example.unit)
                if is_volumetric
                else Charge("customer_charge", amount, "month")
            )
            completed = replace(schedule, charges=(*schedule.charges, charge))
            tried = replace(filing, schedules=tuple(completed if own is schedule else own for own in filing.schedules))
            if amount > 0 and not any(disagreeing_examples(completed, cards_in(tried))):
                return charge
    return None


def _totals(card: RateCard, example: Example) -> Iterator[Decimal]:
    """Yield the totals with the surcharges and without, and in a month of any length, since examples seldom say."""
    usage, day = Usage(example.usage, example.unit), card.filing.effective or date.today()
    gas = GasPrice(example.gas_cost or Decimal(0), example.unit, "example")
    for days in _MONTH_LENGTHS if card.has_daily_price else (None,):
        month = Month(day, days, yearly_fees=False)
        try:
            due, _ = charges_due(card, choose_tiers(card, usage, example.tier), month, has_gas=True)
            require_clear_prices(card, due, usage, month)
            base, others = all_lines(due, Meter.of(usage, month, due), gas)
        except RefusedError:
            return
        yield total_of([*base, *others])
        yield total_of([*base, *(line for line in others if line.kind == "gas_cost")])
