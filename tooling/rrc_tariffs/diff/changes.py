"""This module defines the result of a comparison.

Every view renders these objects, and JSON prints them as they are.
"""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct, field
from msgspec.structs import replace

from ..model import Area, CustomerClass, Filing, Note
from ..model.caveats import Caveat, merged, with_effect

Category = Literal["rate", "service_charge", "term", "wording", "filing"]
Action = Literal["added", "removed", "changed", "renamed", "not_stated"]
CHANGE_OF_BASIS = "change of basis"  # the note on a price whose unit changed; programs match these words
HEADING = "heading"  # the note on a change in nothing but a heading
Concern = Literal["amount", "deadline", "number", "duty"]
Segment = tuple[Literal["same", "old", "new"], str]


class Figure(Struct, frozen=True):
    """One side of a changed price. `text` is how it reads, with whatever else about it changed."""

    amount: Decimal | None
    unit: str | None
    text: str
    basis: str = "printed"
    source: str | None = None
    sha256: str | None = None
    line: int | None = None
    page: int | None = None


class Change(Struct, frozen=True, kw_only=True):
    """One difference between the sides. `effective` is None where the start is not stated, and `received` then says
    when the change was filed.

    Outside rates, a change that several tariffs share is listed once, with all of them in `tariffs`.

    In wording, `old` and `new` are the words that differ and `redline` is their whole sentence, which the other changes
    in that sentence share. `clause` is the heading that it stands under.
    """

    category: Category
    action: Action
    label: str
    schedule: str | None = None
    effective: date | None = None
    received: date | None = None
    kind: str | None = None
    part_of: str | None = None
    customer_class: CustomerClass | None = field(default=None, name="class")
    area: Area | None = None
    territory: tuple[str, ...] = ()
    variant: str | None = None
    tier: str | None = None
    old: Figure | str | None = None
    new: Figure | str | None = None
    difference: Decimal | None = None
    percent: Decimal | None = None
    note: str | None = None
    redline: tuple[Segment, ...] = ()
    possible_damage: bool = False
    old_filing: str | None = None
    new_filing: str | None = None
    tariffs: tuple[str, ...] = ()
    divisions: tuple[str, ...] = ()
    clause: str | None = None
    concerns: Concern | None = None
    excluded_cities: tuple[str, ...] = ()


class Totals(Struct, frozen=True):
    """An amount before and after. `percent` is None unless the old amount is above zero."""

    old: Decimal
    new: Decimal
    difference: Decimal
    percent: Decimal | None


class Impact(Struct, frozen=True, kw_only=True):
    """A month's bill before and after, without gas cost, taxes or yearly fees."""

    customer_class: CustomerClass | None = field(name="class")
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    tier: str | None
    usage: str
    base: Totals
    with_surcharges: Totals
    flags: tuple[str, ...] = ()
    month: str | None = None  # only where rates vary by season, or are per day
    has_unresolved: bool = False
    divisions: tuple[str, ...] = ()
    is_partial: bool = False  # a charge that changed is in neither bill; `flags` name it
    excluded_cities: tuple[str, ...] = ()
    caveats: tuple[Caveat, ...] = ()


class BillPart(Struct, frozen=True):
    """A part of a bill on two dates. `kind` is `customer_charge`, `delivery`, `rider` or `gas_cost`."""

    kind: str
    label: str
    old: Decimal
    new: Decimal
    difference: Decimal


class BillChange(Struct, frozen=True, kw_only=True):
    """The whole bill on two dates, with the cost of gas and before taxes. Its `parts` add up to it."""

    customer_class: CustomerClass | None = field(name="class")
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    tier: str | None
    usage: str
    old_on: date
    new_on: date
    total: Totals
    parts: tuple[BillPart, ...]
    flags: tuple[str, ...] = ()
    divisions: tuple[str, ...] = ()
    excluded_cities: tuple[str, ...] = ()
    caveats: tuple[Caveat, ...] = ()


class RowCost(Struct, frozen=True):
    """The cost of one row of a usage file, before and after."""

    label: str
    usage: str
    with_surcharges: Totals


class UsageCost(Struct, frozen=True, kw_only=True):
    """A whole usage file before and after, without gas cost, weather adjustment, taxes or yearly fees."""

    service: str
    customer_class: CustomerClass | None = field(name="class")
    area: Area
    tier: str | None
    base: Totals
    with_surcharges: Totals
    bills: tuple[RowCost, ...]
    flags: tuple[str, ...] = ()
    has_unresolved: bool = False
    caveats: tuple[Caveat, ...] = ()


class Side(Struct, frozen=True):
    """A filing that was compared."""

    utility: str
    id: str
    tariff: str | None
    effective: date | None
    received: date | None
    proposed: bool = False
    upcoming: bool = False
    title: str | None = None

    @classmethod
    def of(cls, utility: str, filing: Filing, today: date) -> "Side":
        upcoming = not filing.proposed and filing.effective is not None and filing.effective > today
        return cls(
            utility,
            filing.id,
            filing.tariff,
            filing.effective,
            filing.received,
            filing.proposed,
            upcoming,
            filing.title,
        )


class Comparison(Struct, frozen=True, kw_only=True):
    """All that differs between two sides.

    `remarks` are limits of the comparison, and `notes` are the archive's own words on these filings. `not_compared`
    names what may hide a change: while it holds anything, no view may say that nothing changed. It and `remarks` are
    the `caveats` in words.
    """

    old: tuple[Side, ...] = ()
    new: tuple[Side, ...] = ()
    changes: tuple[Change, ...] = ()
    noise: tuple[Change, ...] = ()
    impacts: tuple[Impact, ...] = ()
    remarks: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    not_compared: tuple[str, ...] = ()
    today: date | None = None
    usage_costs: tuple[UsageCost, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    bill_changes: tuple[BillChange, ...] = ()

    @property
    def doubts(self) -> list[Caveat]:
        return with_effect("doubt", self.caveats)

    def with_caveats(self, caveats: Iterable[Caveat]) -> "Comparison":
        """Return the comparison with more caveats, each said once."""
        return replace(self, caveats=merged([*self.caveats, *caveats]))

    @property
    def is_proposal(self) -> bool:
        return any(side.proposed for side in self.new)

    @property
    def tariff_count(self) -> int:
        return len({side.tariff for side in self.new})

    def is_ahead(self, day: date | None) -> bool:
        """Return whether the day is still to come."""
        return day is not None and self.today is not None and day > self.today

    def of(self, category: Category) -> list[Change]:
        return [change for change in self.changes if change.category == category]


def text_of(side: Figure | str | None) -> str | None:
    """Return how one side of a change reads, or None if that side is absent."""
    return side.text if isinstance(side, Figure) else side
