"""The short explanation that opens a change page, written to be read aloud."""

from collections.abc import Sequence
from datetime import date

from ...diff.changes import CHANGE_OF_BASIS, Change, Comparison, Figure, Impact
from ...history.customer_groups import scope_of
from ...history.utility_record import UtilityRecord
from ...model import Filing
from ...model.labels import capitalised, count
from ...model.money import dollars
from ...render.sentences import headline_impact
from .names import dated_names
from .plain_words import in_sentence, long_date

_MOST_CHARGES = 4
_MEANINGS = {
    "customer_charge": "the fixed sum on every bill",
    "volumetric": "the price of delivering the gas",
}


def opening(record: UtilityRecord, filings: Sequence[Filing], comparison: Comparison) -> str:
    """Return whose filings these are and when they count from, or an empty text if none is a change."""
    if not comparison.new or not filings[0].effective:
        return ""
    day, name = record.history.counts_from(filings[0]), record.utility.name
    if day != filings[0].effective:
        return f"On {long_date(day)}, {name} filed {dated_names(filings)} again."
    verb = "will take" if day > record.today else "took"
    subject = "a new filing" if len(filings) == 1 else count(len(filings), "new filing")
    return f"On {long_date(day)}, {subject} by {name} {verb} effect."


def explanation(comparison: Comparison, day: date | None) -> str:
    """Return what moved in the bill that the headline quotes, or an empty text if it quotes none.

    `day` is when the filings count from. A price that starts on another day says so.
    """
    impact = headline_impact(comparison)
    if impact is None:
        return ""
    changes = [change for change in comparison.of("rate") if _is_in_bill(change, impact)]
    told = list(dict.fromkeys(_price_sentence(change, comparison, day) for change in changes))
    if len(told) > _MOST_CHARGES:
        told[_MOST_CHARGES:] = [f"The table below has {count(len(told) - _MOST_CHARGES, 'other change')}."]
    return " ".join([*told, _bill_sentence(impact), "The gas itself is billed on top of this, at its own price."])


def _is_in_bill(change: Change, impact: Impact) -> bool:
    """Return whether a change is a new price that every customer of the quoted bill pays."""
    if change.part_of or change.action in ("renamed", "not_stated") or change.tier not in (None, impact.tier):
        return False
    is_yearly = any(isinstance(side, Figure) and side.unit == "year" for side in (change.old, change.new))
    # These bills hold no yearly fee, and a charge with no area is tied to no service.
    if is_yearly or change.kind == "pipeline_safety_fee" or change.area is None:
        return False
    own, billed = scope_of(change), scope_of(impact)
    if own.service_key != billed.service_key or not own.covers(billed):
        return False
    shared = own.shared_with(billed)
    return shared is not None and (shared.cities, shared.excluded_cities) == (billed.cities, billed.excluded_cities)


def _price_sentence(change: Change, comparison: Comparison, day: date | None) -> str:
    """Return one changed price as a sentence, which says what a base rate is."""
    charge = f"the {in_sentence(change.label)}"
    if change.kind in _MEANINGS:
        charge += f", {_MEANINGS[change.kind]},"
    is_ahead = comparison.is_ahead(change.effective or day)
    old, new = (side.text if isinstance(side, Figure) else side for side in (change.old, change.new))
    if change.note == CHANGE_OF_BASIS:
        told = f"{'will be' if is_ahead else 'is now'} charged another way, at {new} in place of {old}"
    elif old and new:
        told = f"{'will go' if is_ahead else 'went'} from {old} to {new}"
    elif new:
        told = f"{'will be' if is_ahead else 'was'} added, at {new}"
    else:
        told = f"{'will no longer be' if is_ahead else 'is no longer'} in the rates; it was {old}"
    when = f" on {long_date(change.effective)}" if new and change.effective and change.effective != day else ""
    return f"{capitalised(charge)} {told}{when}."


def _bill_sentence(impact: Impact) -> str:
    """Return a month's bill before and after, with riders, for the customer that the headline quotes."""
    totals = impact.with_surcharges
    has_riders = (totals.old, totals.new) != (impact.base.old, impact.base.new)
    month = f" in {impact.month}" if impact.month else ""
    bill = f"{'Counting surcharges, a' if has_riders else 'A'} typical month's bill, for {impact.usage}{month},"
    if not totals.difference:
        return f"{bill} stays at {dollars(totals.new)}."
    difference = f"{dollars(abs(totals.difference))} {'more' if totals.difference > 0 else 'less'}"
    return f"{bill} goes from {dollars(totals.old)} to {dollars(totals.new)}, which is {difference}."
