"""Looks up what the rules read by amount and place, which helps to locate and confirm a draft's figures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import TypeVar

from msgspec.structs import replace

from ..checks.page_check import Claim
from ..model import Charge, Cited, Filing, NonRate, Part, Price, Suggestion, Unresolved
from ..model.money import parse_amount

Based = TypeVar("Based", Charge, Part)
Amounted = Charge | Part | Price | NonRate | Unresolved
# An amount without its sign, or its damaged digits, and its line or page.
CitedAmount = tuple[Decimal | str | None, int | None]


def position_of(item: Cited) -> int | None:
    return item.line or item.page


def cited_amount(item: Amounted) -> CitedAmount:
    """Return what tells one printed amount from another. A scan's `S` is a dollar sign."""
    if not isinstance(item.amount, str):
        return item.amount and abs(item.amount), position_of(item)
    amount = parse_amount(item.amount.removeprefix("S"))
    return item.amount if amount is None else abs(amount), position_of(item)


def priced_in(filing: Filing) -> Iterator[tuple[Charge | Part | Price, str | None]]:
    """Yield each charge, part and fee of a filing with its unit."""
    for charge in (charge for schedule in filing.schedules for charge in schedule.charges):
        figures: tuple[Charge | Part, ...] = (charge, *charge.parts)
        yield from ((figure, charge.unit) for figure in figures)
    yield from ((price, None) for fee in filing.service_charges for price in fee.prices)


def suggestion_from(charge: Charge) -> Suggestion:
    """Return a charge as the suggestion for an unresolved amount."""
    shared = (name for name in Suggestion.__struct_fields__ if name not in ("amount", "territory"))
    return Suggestion(**{name: getattr(charge, name) for name in shared}, territory=charge.cities)


class RulesFigures:
    def __init__(self, filings: Iterable[Filing]) -> None:
        self._priced: dict[tuple[Decimal | None, str | None, int | None], Charge | Part | Price] = {}
        self._positions: defaultdict[object, set[int | None]] = defaultdict(set)
        for filing in filings:
            self._priced |= {(figure.amount, unit, position_of(figure)): figure for figure, unit in priced_in(filing)}
            listed: list[Amounted] = [*self._priced.values(), *filing.non_rates, *filing.unresolved]
            for amount, position in map(cited_amount, listed):
                self._positions[amount].add(position)

    @property
    def positions(self) -> set[int]:
        """Return every line or page on which the rules found an amount."""
        return {position for found in self._positions.values() for position in found if position}

    def positions_of(self, amount: Decimal | None) -> set[int | None]:
        return self._positions.get(amount and abs(amount), set())

    def lists(self, amount: Decimal, position: int) -> bool:
        """Return whether the rules found this amount here, whatever they took it for."""
        return position in self.positions_of(amount)

    def prices(self, claim: Claim, position: int) -> bool:
        """Return whether the rules read this very price here."""
        return (claim.amount, claim.unit, position) in self._priced

    def with_basis(self, figure: Based) -> Based:
        """Return a figure with the rules' `basis` and `note`, where they worked out the same one."""
        for (amount, _, position), read in self._priced.items():
            if isinstance(read, type(figure)) and (amount, position) == (figure.amount, position_of(figure)):
                return replace(figure, basis=read.basis, note=read.note)
        return figure
