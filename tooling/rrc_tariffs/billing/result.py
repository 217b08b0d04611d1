"""An itemised month, in exact decimals."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from msgspec import Struct


class BillLine(Struct, frozen=True):
    """`filing` set the price. Gas cost has none: its `detail` names the row."""

    kind: str
    label: str
    detail: str
    amount: Decimal
    schedule: str | None = None
    filing: str | None = None


class LeftOut(Struct, frozen=True):
    what: str
    why: str


class Bill(Struct, frozen=True):
    """`base` is the total of the base rates alone, and `lacks` names those of them that the record does not have.

    `flags` are doubts about lines that are in the total.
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


Amounts = tuple[tuple[str, Decimal], ...]


def amounts_of(bill: Bill) -> Amounts:
    """Equal for two bills that charge the same, whatever their filings call it."""
    return tuple(sorted((line.kind, line.amount) for line in bill.lines if line.amount))


def total_of(lines: Iterable[BillLine]) -> Decimal:
    return sum((line.amount for line in lines), Decimal("0.00"))
