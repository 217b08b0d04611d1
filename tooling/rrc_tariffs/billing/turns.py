"""The changes of price around a billing period, and the rule by which each one reaches a bill."""

from collections.abc import Hashable, Iterable, Iterator
from datetime import date
from itertools import pairwise
from typing import Literal, NamedTuple

from ..history.services import BASE_KINDS, Applied, Slot, reading_order
from ..model import Filing
from ..model.units import common_price
from .answer import Priced
from .gas_cost import GasPrice
from .result import Basis
from .stretches import Stretch


class Turn(NamedTuple):
    """A change on a day. `groups` are the charges that it touches, and `filings` say how it reaches a bill."""

    day: date
    what: Literal["rates", "season", "gas_cost"]
    after: Priced
    filings: tuple[Filing, ...]
    groups: frozenset[Hashable] = frozenset()

    @property
    def basis(self) -> Basis | None:
        return stated_basis(self.filings)


def stated_basis(filings: Iterable[Filing]) -> Basis | None:
    """None where they say neither, or both."""
    flags = {(bool(filing.gas_consumed), bool(filing.bills_rendered)) for filing in filings}
    if flags == {(True, False)}:
        return "gas_consumed"
    return "bills_rendered" if flags == {(False, True)} else None


def turns_in(stretches: list[Stretch]) -> Iterator[Turn]:
    for (_, before), (span, after) in pairwise(stretches):
        if turn := _turn_of_rates(span.start, before, after):
            yield turn
        if _gas(before) != _gas(after):
            yield Turn(span.start, "gas_cost", after, (after.offers[0].latest,))


def _turn_of_rates(day: date, before: Priced, after: Priced) -> Turn | None:
    gone, come = _only_in(before, after), _only_in(after, before)
    changed = [*gone, *come]
    if not changed:
        return None
    is_season = before.offers[0].charges == after.offers[0].charges and all(a.charge.months for a in changed)
    filings = _deciding(before, after, come or gone)
    return Turn(day, "season" if is_season else "rates", after, filings, frozenset(map(_group, changed)))


def _only_in(one: Priced, other: Priced) -> list[Applied]:
    own, others = {_price(applied): applied for applied in one.due}, set(map(_price, other.due))
    return [applied for price, applied in own.items() if price not in others]


def reached_by(priced: Priced, turn: Turn) -> Priced:
    """Earlier days' prices, once a change that follows the bill's date has reached back to them."""
    if turn.what == "gas_cost":
        return priced._replace(gas=turn.after.gas)
    kept = [applied for applied in priced.due if _group(applied) not in turn.groups]
    new = [applied for applied in turn.after.due if _group(applied) in turn.groups]
    return priced._replace(due=sorted([*kept, *new], key=reading_order))


def _deciding(before: Priced, after: Priced, changed: list[Applied]) -> tuple[Filing, ...]:
    """Those that state the new prices. A charge that is only dropped follows the filing that dropped it."""
    old, new = ({filing.id: filing for filing in side.offers[0].filings} for side in (before, after))
    stating = {applied.filing.id: applied.filing for applied in changed}
    arrived = tuple(filing for name, filing in new.items() if name not in old)
    return arrived if arrived and stating.keys().isdisjoint(new) else tuple(stating.values())


def _group(applied: Applied) -> Hashable:
    """Base rates move together, for blocks, allowances and minimums rest on each other."""
    charge = applied.charge
    is_base = charge.kind in BASE_KINDS and (charge.kind != "volumetric" or applied.is_base_volumetric)
    return "base" if is_base else (charge.kind, (charge.name or "").casefold())


def _price(applied: Applied) -> Hashable:
    charge = applied.charge
    return Slot.of(charge), common_price(charge.amount, charge.unit), charge.allowance, charge.percent_of


def _gas(priced: Priced) -> Hashable:
    return common_price(priced.gas.amount, priced.gas.unit) if isinstance(priced.gas, GasPrice) else None
