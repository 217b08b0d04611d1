"""This module bills every row of a usage file, and adds the bills up in a statement.

`usage_file` reads the rows. A row with dates goes to `period`, and a whole month to `answer`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal

from msgspec import Struct

from ..history.utility_record import UtilityRecord
from ..model import TariffError, Usage
from ..model.caveats import Caveat
from .account import Account
from .answer import bill_for
from .left_out import lacks_gas_cost
from .period import bill_for_period
from .result import Bill, LeftOut
from .subperiods import account_on
from .usage_file.rows import Row, UsageFile, raise_for_faults


class Statement(Struct, frozen=True):
    """The bills of a usage file. `labels` name the `bills`, oldest first, and `without_gas_cost` names those that lack
    it for some or all days.

    `caveats` gathers the bills' own, and names the bills unless it holds for all. `left_out`, `flags` and `notes` are
    the caveats in words.
    """

    total: Decimal
    base: Decimal
    bills: tuple[Bill, ...]
    labels: tuple[str, ...]
    without_gas_cost: tuple[str, ...]
    left_out: tuple[LeftOut, ...] = ()
    flags: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    caveats: tuple[Caveat, ...] = ()


def statement_for(
    record: UtilityRecord, account: Account, file: UsageFile, message_of: Callable[[TariffError], str]
) -> Statement:
    """Return a bill for each row. One that cannot be priced refuses the file, in the words of `message_of`."""
    bills, faults = {}, {}
    days = [row.on for row in file.rows]
    for row in file.rows:
        try:
            bills[row.label] = _bill(record, account_on(record, account, row.on, days), row)
        except TariffError as error:
            faults[row.line] = message_of(error).removesuffix(".")
    if len(faults) == len(file.rows) > 1 and len(set(faults.values())) == 1:
        raise TariffError(faults.popitem()[1])  # the question is at fault, and not a row
    raise_for_faults(faults, file.name)
    return Statement(
        total=sum((bill.total for bill in bills.values()), Decimal(0)),
        base=sum((bill.base for bill in bills.values()), Decimal(0)),
        bills=tuple(bills.values()),
        labels=tuple(bills),
        without_gas_cost=tuple(label for label, bill in bills.items() if lacks_gas_cost(bill)),
        caveats=(*(Caveat("usage_file_note", note=note) for note in file.notes), *_statement_caveats(bills, days[-1])),
    )


def _bill(record: UtilityRecord, account: Account, row: Row) -> Bill:
    def bill_of(usage: Usage) -> Bill:
        own = account._replace(usage=usage, weather=row.weather)
        return bill_for_period(record, own, row.period, row.on) if row.period else bill_for(record, own, row.on)

    return row.priced(bill_of)


def _statement_caveats(bills: dict[str, Bill], last: date) -> Iterator[Caveat]:
    """Yield each caveat once. A note names no bills, and that a day is past the record is said of the last alone."""
    labels: dict[Caveat, list[str]] = defaultdict(list)
    for label, bill in bills.items():
        for caveat in bill.caveats:
            if caveat.code != "no_price_change" and (caveat.code != "after_record" or bill.on == last):
                labels[_for_any_bill(caveat)].append(label)
    for caveat, own in labels.items():
        yield caveat if caveat.effect == "note" or len(own) == len(bills) else caveat.changed(bills=tuple(own))


def _for_any_bill(caveat: Caveat) -> Caveat:
    """Return the caveat as a statement gives it: without one bill's date, and naming columns instead of options."""
    if caveat.code == "gas_cost_missing":
        return caveat.changed(day=None)
    return caveat.changed(in_columns=True) if caveat.code == "weather" else caveat
