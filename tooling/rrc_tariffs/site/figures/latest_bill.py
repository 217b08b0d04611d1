"""The sentence that opens a town's page: its latest whole bill, and how that has changed."""

from datetime import date

from ...billing.account import Account, Month
from ...billing.bill import compute_bill
from ...billing.gas_cost import GasPrice, gas_price
from ...billing.result import Bill
from ...diff.bill_changes import split_difference
from ...history.dates import add_months
from ...history.utility_record import UtilityRecord
from ...model import Usage
from ...model.caveats import RefusedError, with_effect
from ...model.money import dollars
from ..calculator.choices import Choice


def latest_bill_sentence(
    record: UtilityRecord, choice: Choice, usage: Usage, town: str | None, gas_days: list[date]
) -> str:
    """Return the sentence, or an empty text if no month has its own cost of gas and a bill."""
    priced = {day.replace(day=1) for day in gas_days if day <= record.today}
    days = sorted((day for day in choice.cards if day.replace(day=1) in priced and day <= record.today), reverse=True)
    bills = ((day, found) for day in days if (found := _whole_bill(record, choice, usage, town, day)))
    day, bill = next(bills, (None, None))
    if day is None or bill is None:
        return ""
    sentence = (
        f"In {day:%B %Y}, the latest month on record, the whole bill for {usage} was {dollars(bill.total)} "
        f"before taxes for these customers: {choice.label}."
    )
    compared = [bill]
    earlier = next((both for both in bills if both[0] <= add_months(day, -12)), None)
    if earlier:
        compared.append(earlier[1])
        sentence += f" {_since(earlier[1], bill, earlier[0])}"
    if any(with_effect("doubt", own.caveats) for own in compared):
        sentence += " That figure carries a caution: choose the month below to see it."
    return sentence


def _whole_bill(record: UtilityRecord, choice: Choice, usage: Usage, town: str | None, day: date) -> Bill | None:
    card = choice.cards[day]
    try:
        gas = gas_price(record, card, day, town)
        if (
            card.unlinked_amendments
            or not isinstance(gas, GasPrice)
            or (gas.effective or date.min) < day.replace(day=1)
        ):
            return None
        bill = compute_bill(card, Account(usage, choice.tier), Month(day, today=record.today), gas)
    except RefusedError:
        return None
    return None if bill.lacks else bill


def _since(old: Bill, new: Bill, day: date) -> str:
    rise = new.total - old.total
    if not rise:
        return f"It was the same in {day:%B %Y}."
    largest = max(split_difference(old, new), key=lambda part: part.difference * rise)
    direction = "more" if rise > 0 else "less"
    return (
        f"That is {dollars(abs(rise))} {direction} than in {day:%B %Y}, mainly because of the {largest.label.lower()}."
    )
