"""This module picks, from the charges on a rate card, those that are in effect on a day.

It also warns of surcharges that have no end date but may have run their expected term.
"""

from collections.abc import Iterable
from datetime import date

from ..model.caveats import Caveat
from ..model.kinds import KINDS
from ..model.labels import charge_label
from ..model.money import parse_amount
from .dates import add_months
from .filed import FiledCharge
from .same_charge import replaces_wholly

_LONGEST_TERM = 1200


def current_charges(charges: Iterable[FiledCharge], on: date) -> list[FiledCharge]:
    """Return those whose period holds the date. Of several prices for one charge, it is the one that started last."""
    running = [filed for filed in charges if filed.scope.holds_on(on)]
    with_start = [filed for filed in running if filed.start]
    return [old for old in running if not any(_is_later_step(new, old) for new in with_start)]


def _is_later_step(new: FiledCharge, old: FiledCharge) -> bool:
    """Return whether `new` is a later price for the same charge, which takes the place of `old`."""
    if new.since <= old.since or not replaces_wholly(new, old):
        return False
    # Surcharges of two riders that were filed apart are both paid, whatever they are called.
    return old.is_base_rate or old.filing is new.filing or old.schedule.id == new.schedule.id


def latest_yearly_fees(charges: Iterable[FiledCharge], on: date) -> list[FiledCharge]:
    """Return the latest version of each yearly fee that has begun by the date, or else of those yet to begin."""
    by_name: dict[object, list[FiledCharge]] = {}
    for fee in (filed for filed in charges if filed.is_yearly):
        by_name.setdefault(fee.charge.name if fee.charge.kind == "other" else fee.charge.kind, []).append(fee)
    found = []
    for fees in by_name.values():
        begun = [fee for fee in fees if fee.since <= on] or fees
        latest = max((fee.since, fee.charge.year or 0) for fee in begun)
        found += [fee for fee in begun if (fee.since, fee.charge.year or 0) == latest]
    return found


def due_year(fee: FiledCharge, first_filed: date | None) -> int | None:
    """Return the year in which a fee for a named year is billed: the first with its month once it has been filed.

    That is its own year or the next. It is None for any other charge, and for a fee that has a last day.
    """
    year, months = fee.charge.year, fee.charge.months
    if year is None or not months or fee.end or not fee.is_yearly:
        return None
    begins = max(fee.since, first_filed or date.min)
    return year if (year, months[0]) >= (begins.year, begins.month) else year + 1


def _recovery_months(filed: FiledCharge) -> int | None:
    """Return the months for which a surcharge with no end date was meant to run, or None if that is not stated."""
    term = next((term for term in filed.schedule.terms if term.name == "recovery_months"), None)
    months = parse_amount(term.value) if term else None
    open_ended = not filed.end and not filed.is_base_rate and KINDS[filed.charge.kind].billed
    return int(months) if months and 1 <= months < _LONGEST_TERM and open_ended else None


def expected_end(filed: FiledCharge) -> date | None:
    """Return the day on which a surcharge was expected to have been recovered, or None if that is not known."""
    start, months = filed.start or filed.filing.effective, _recovery_months(filed)
    return add_months(start, months) if start and months else None


def past_term_doubts(charges: Iterable[FiledCharge], on: date) -> list[Caveat]:
    """Return a doubt for each surcharge that may have run its expected term by the date."""
    doubts = []
    for filed in charges:
        if (months := _recovery_months(filed)) and on > (expected_end(filed) or date.min):
            start, name = filed.start or filed.filing.effective, charge_label(filed.charge).lower()
            facts = {"charge": name, "months": months, "start": start, "expected": expected_end(filed)}
            doubts.append(Caveat("past_term", filed.filing.id).changed(**facts))
    return doubts
