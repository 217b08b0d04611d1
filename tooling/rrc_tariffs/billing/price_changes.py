"""This module finds the changes of price around a billing period, and the rule by which each reaches a bill.

A change follows either "gas consumed", and applies from its day on, or "bills rendered", and applies to the whole of
any later bill. `period` applies the rule.
"""

from collections.abc import Hashable, Iterable, Iterator
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

from ..history.filed import FiledCharge, reading_order
from ..history.same_charge import charge_key, is_same_charge
from ..model import Filing
from ..model.kinds import FIXED_KINDS
from ..model.units import common_price
from .answer import Priced
from .gas_cost import GasPrice
from .result import Basis
from .subperiods import Subperiod


class PriceChange(NamedTuple):
    """A change on a day. `charges` are those that came or went, and `filings` say how it reaches a bill."""

    day: date
    what: Literal["rates", "season", "gas_cost"]
    after: Priced
    filings: tuple[Filing, ...]
    charges: tuple[FiledCharge, ...] = ()

    @property
    def basis(self) -> Basis | None:
        return stated_basis(self.filings)

    def touches(self, filed: FiledCharge) -> bool:
        """Return whether it concerns a charge. Base rates move together, since their blocks rest on each other."""
        return any(_is_base(own) if _is_base(filed) else is_same_charge(own, filed) for own in self.charges)


def _is_base(filed: FiledCharge) -> bool:
    return filed.charge.kind in FIXED_KINDS or filed.is_base_volumetric


def stated_basis(filings: Iterable[Filing]) -> Basis | None:
    """Return the rule that the filings state, or None where they state neither, or both."""
    flags = {(bool(filing.gas_consumed), bool(filing.bills_rendered)) for filing in filings}
    if flags == {(True, False)}:
        return "gas_consumed"
    return "bills_rendered" if flags == {(False, True)} else None


def price_changes_in(subperiods: list[Subperiod]) -> Iterator[PriceChange]:
    """Yield each change from one subperiod to the next."""
    for (_, before), (span, after) in pairwise(subperiods):
        removed, added = _due_only_in(before, after), _due_only_in(after, before)
        if changed := (*removed, *added):
            is_season = before.cards[0].charges == after.cards[0].charges and all(f.charge.months for f in changed)
            filings = _deciding_filings(before, after, added or removed)
            yield PriceChange(span.start, "season" if is_season else "rates", after, filings, changed)
        if _gas_price_key(before) != _gas_price_key(after):
            yield PriceChange(span.start, "gas_cost", after, (after.cards[0].latest,))


def _due_only_in(one: Priced, other: Priced) -> list[FiledCharge]:
    """Return the charges that are due in `one`, and not at that price in `other`."""
    own, others = {_price_key(filed): filed for filed in one.due}, set(map(_price_key, other.due))
    return [filed for price, filed in own.items() if price not in others]


def backdated(priced: Priced, change: PriceChange) -> Priced:
    """Return earlier days' prices with a later change that follows the bill's date."""
    if change.what == "gas_cost":
        return priced._replace(gas=change.after.gas)
    kept = [filed for filed in priced.due if not change.touches(filed)]
    return priced._replace(due=sorted([*kept, *filter(change.touches, change.after.due)], key=reading_order))


def _deciding_filings(before: Priced, after: Priced, changed: list[FiledCharge]) -> tuple[Filing, ...]:
    """Return those that state the new prices. A charge that is only dropped follows the filing that dropped it."""
    old, new = ({filing.id: filing for filing in side.cards[0].filings} for side in (before, after))
    stating = {filed.filing.id: filed.filing for filed in changed}
    arrived = tuple(filing for name, filing in new.items() if name not in old)
    return arrived if arrived and stating.keys().isdisjoint(new) else tuple(stating.values())


def _price_key(filed: FiledCharge) -> Hashable:
    charge = filed.charge
    terms = charge.allowance, charge.minimum, charge.percent_of
    return charge_key(charge), common_price(charge.amount, charge.unit), terms


def _gas_price_key(priced: Priced) -> Hashable:
    return common_price(priced.gas.amount, priced.gas.unit) if isinstance(priced.gas, GasPrice) else None
