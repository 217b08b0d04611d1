"""The sentence that opens a town's page: its latest whole bill, who pays it, and how it has changed."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ...billing.result import Bill
from ...diff.bill_changes import split_difference
from ...history.dates import add_months
from ...history.special_rates import is_ordinary
from ...model.labels import AREAS
from ...model.money import dollars
from ...model.scope import Scope
from ...render.caveats import sentences
from ..calculator.choices import CustomerChoice
from ..calculator.data import Calculator
from .plain_words import customer_words, in_sentence, usage_words


class TownBill(NamedTuple):
    """The opening sentence, with the doubts on the bills that it quotes and any note on what came later."""

    sentence: str = ""
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def town_bill(calculator: Calculator, towns: Scope, today: date) -> TownBill:
    """Return the opening for a group of towns. Its sentence is empty if no bill of theirs can be worked out."""
    choice = calculator.typical_customer(towns)
    if choice is None:
        return TownBill()
    who, usage = customer_words(choice.service), usage_words(calculator.usual_usage(choice))
    notes = list(_whom_it_is_for(choice, calculator.choices[towns]))
    bills = calculator.whole_bills(towns)
    if not bills:
        worked = calculator.worked(towns)
        if worked is None or worked.refusal or worked.has_gas or worked.customer != choice.label:
            return TownBill()
        sentence = (
            f"At the rates on record, {who} pays {worked.total} a month for the delivery of {usage} of gas; "
            "the gas itself and taxes come on top, and the record does not give the whole bill."
        )
        return TownBill(sentence, worked.flags, tuple(notes))

    day = max(bills)
    earlier = _day_to_compare(list(bills), day)
    change = _change_since(bills[earlier], bills[day], earlier) if earlier else "; no earlier whole bill is on record"
    sentence = (
        f"In {day:%B %Y}, the latest month on record, {who} paid {dollars(bills[day].total)} "
        f"before taxes for {usage} of gas{change}."
    )
    quoted = filter(None, (day, earlier))
    caveats = [caveat for own in quoted for caveat in (*bills[own].caveats, *calculator.month_doubts(towns, own))]
    doubts = sentences(caveat for caveat in caveats if caveat.effect == "doubt" or caveat.code == "unconfirmed")
    if today in choice.cards and choice.cards[today].filings != choice.cards[day].filings:
        notes.append("A later filing has taken effect since. For its rates, choose a later month below.")
    return TownBill(sentence, doubts, tuple(notes))


def _whom_it_is_for(choice: CustomerChoice, choices: Sequence[CustomerChoice]) -> Iterator[str]:
    """Yield what a reader needs to tell whether the quoted bill could be theirs."""
    service = choice.service
    if all(other.service.area == service.area for other in choices):
        yield f"The rates on record here are only for customers {AREAS[service.area]} limits."
    alike = [other for other in choices if other.service.service_key == service.service_key and not other.is_undated]
    if len(alike) > 1 or not is_ordinary(service.variant):
        yield f"That bill is at the rate “{choice.label}”. For another, such as a larger meter's, choose it below."


def _day_to_compare(days: list[date], latest: date) -> date | None:
    """Return the last day that is a year or more before the latest, or else the first, or None if there is no other."""
    year_before = add_months(latest, -12)
    first = min(days)
    return max((day for day in days if day <= year_before), default=first if first < latest else None)


def _change_since(old: Bill, new: Bill, day: date) -> str:
    """Return the end of the sentence: the difference between two bills, and the part that did most to make it."""
    rise = new.total - old.total
    if not rise:
        return f", the same as in {day:%B %Y}"
    largest = max(split_difference(old, new), key=lambda part: part.difference * rise)
    cause = in_sentence(largest.label)
    direction = "more" if rise > 0 else "less"
    return f", which is {dollars(abs(rise))} {direction} than in {day:%B %Y}, mainly because of the {cause}"
