"""This module defines a bill as the API returns it: its lines, totals and caveats, in exact decimals."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct, field
from msgspec.structs import replace

from ..model.caveats import Caveat, merged
from ..model.money import to_cents


class BillLine(Struct, frozen=True):
    """One line of a bill. `filing` set the price. Gas cost has none, and its `detail` names the row."""

    kind: str
    label: str
    detail: str
    amount: Decimal
    schedule: str | None = None
    filing: str | None = None


class LeftOut(Struct, frozen=True):
    """Something that a bill does not hold, and the reason."""

    what: str
    why: str


Basis = Literal["gas_consumed", "bills_rendered"]


class Billed(Struct, frozen=True):
    """The period of a bill. Both end days count. `basis` is None where its changes follow different rules."""

    start: date = field(name="from")
    end: date = field(name="to")
    days: int
    basis: Basis | None
    assumed: bool


class Bill(Struct, frozen=True):
    """An itemised bill. `base` is the total of the base rates alone, and `lacks` names those that the record does not
    have.

    `left_out`, `flags` and `notes` are the `caveats` in words, and `flags` are the doubts among them.
    """

    total: Decimal
    base: Decimal
    lines: tuple[BillLine, ...]
    left_out: tuple[LeftOut, ...]
    flags: tuple[str, ...]
    filing: str
    tariff: str | None
    service: str
    tier: str | None
    usage: str
    on: date | None
    notes: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()
    period: Billed | None = None
    caveats: tuple[Caveat, ...] = ()


def with_caveats(bill: Bill, more: Iterable[Caveat]) -> Bill:
    """Return the bill with more caveats, each said once."""
    return replace(bill, caveats=merged([*bill.caveats, *more]))


Amounts = tuple[tuple[str, Decimal], ...]


def amounts_of(bill: Bill) -> Amounts:
    """Return a value that is equal for two bills that charge the same, whatever their filings call it."""
    return tuple(sorted((line.kind, line.amount) for line in bill.lines if line.amount))


def total_of(lines: Iterable[BillLine]) -> Decimal:
    """Return the sum of the lines as they are printed, each to the cent."""
    return sum((to_cents(line.amount) for line in lines), Decimal("0.00"))


def rounded(lines: Iterable[BillLine]) -> tuple[BillLine, ...]:
    return tuple(replace(line, amount=to_cents(line.amount)) for line in lines)
