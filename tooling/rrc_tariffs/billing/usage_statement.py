"""The bills of a whole usage file."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from msgspec import Struct

from ..history.utility_record import UtilityRecord
from ..model import TariffError
from .account import Account
from .answer import bill_for
from .left_out import lacks_gas_cost
from .period import NO_CHANGE, bill_for_period
from .result import Bill, LeftOut
from .stretches import followed
from .usage_file.rows import Row, UsageFile, refuse


class Statement(Struct, frozen=True):
    """`labels` name the `bills`, oldest first. `without_gas_cost` has those that lack it for some or all days.

    `left_out`, `flags` and `notes` gather the bills' own, and name the bills unless they hold for all.
    """

    total: Decimal
    base: Decimal
    bills: tuple[Bill, ...]
    labels: tuple[str, ...]
    without_gas_cost: tuple[str, ...]
    left_out: tuple[LeftOut, ...]
    flags: tuple[str, ...]
    notes: tuple[str, ...]


def statement_for(record: UtilityRecord, account: Account, file: UsageFile) -> Statement:
    """Each row gives the account its usage and weather. One that cannot be priced refuses the file."""
    bills, last = _bills(record, account, file), file.rows[-1].on
    flags = _gathered((label, flag) for label, bill in bills.items() for flag in bill.flags)
    notes = _gathered((label, note) for label, bill in bills.items() for note in _lasting_notes(bill, last))
    return Statement(
        total=sum((bill.total for bill in bills.values()), Decimal(0)),
        base=sum((bill.base for bill in bills.values()), Decimal(0)),
        bills=tuple(bills.values()),
        labels=tuple(bills),
        without_gas_cost=tuple(label for label, bill in bills.items() if lacks_gas_cost(bill)),
        left_out=tuple(_left_out(bills)),
        flags=tuple(flag + _which(labels, bills) for flag, labels in flags.items()),
        notes=(*file.notes, *notes),
    )


def _bills(record: UtilityRecord, account: Account, file: UsageFile) -> dict[str, Bill]:
    bills, faults = {}, {}
    days = [row.on for row in file.rows]
    for row in file.rows:
        try:
            bills[row.label] = _bill(record, followed(record, account, row.on, days), row)
        except TariffError as error:
            faults[row.line] = error.message.removesuffix(".")
    if len(faults) == len(file.rows) > 1 and len(set(faults.values())) == 1:
        raise TariffError(faults.popitem()[1])  # the question is at fault, and not a row
    refuse(faults, file.name)
    return bills


def _bill(record: UtilityRecord, account: Account, row: Row) -> Bill:
    account = account._replace(usage=row.usage, weather=row.weather)
    return bill_for_period(record, account, row.period, row.on) if row.period else bill_for(record, account, row.on)


def _lasting_notes(bill: Bill, last: date) -> list[str]:
    """That a day lies beyond the last filing is said once, of the last bill."""
    notes = [note for note in bill.notes if note != NO_CHANGE]
    return notes if bill.on == last else [note for note in notes if not note.startswith(f"{bill.on} follows")]


def _gathered(said: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    labels = defaultdict(list)
    for label, text in said:
        labels[text].append(label)
    return labels


def _which(labels: list[str], bills: dict[str, Bill]) -> str:
    return "" if len(labels) == len(bills) else f" [{', '.join(labels)}]"


def _left_out(bills: dict[str, Bill]) -> Iterator[LeftOut]:
    reasons: dict[LeftOut, list[str]] = defaultdict(list)
    for label, bill in bills.items():
        for item in bill.left_out:
            undated = item.why.replace(f"on or before {bill.on}", "by the bill's date")
            reasons[LeftOut(item.what, undated)].append(label)
    for item in sorted(reasons, key=lambda item: item.what):
        why = item.why.replace("--degree-days and --average-usage", "`degree days` and `average usage` columns")
        yield LeftOut(item.what, why + _which(reasons[item], bills))
