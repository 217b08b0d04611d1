"""This module cuts a billing period wherever its prices may change, and prices each part.

It is the first step of `period`.
"""

from collections import Counter
from datetime import date, timedelta
from typing import NamedTuple

from ..history.dates import parse_date
from ..history.utility_record import UtilityRecord
from ..model import TariffError
from .account import Account, Month
from .answer import Priced, priced_on
from .mid_month import same_customers

DAY = timedelta(days=1)
_LONGEST_DAYS = 45
_LATEST_BILL_DAYS = 60


class Period(NamedTuple):
    """A run of days. Both the first and the last count."""

    start: date
    end: date

    @classmethod
    def parse(cls, start: str | date | None, end: str | date | None) -> "Period":
        if start is None or end is None:
            raise TariffError("a billing period needs both --from and --to")
        return cls(parse_date(start, whole=True), parse_date(end, whole=True))

    @property
    def days(self) -> int:
        return (self.end - self.start).days + 1

    @property
    def dates(self) -> list[date]:
        return [self.start + n * DAY for n in range(self.days)]

    @property
    def main_day(self) -> date:
        """Return its last day in the month that holds most of it, the later month if two hold as much."""
        months = Counter(day.month for day in self.dates)
        return max(self.dates, key=lambda day: (months[day.month], day))

    def __str__(self) -> str:
        return f"{self.start} to {self.end}"

    def require_one_bill(self, billed: date) -> None:
        """Raise `TariffError` unless the period is short enough for one bill, and `billed` follows it closely."""
        if self.days < 1:
            raise TariffError(f"the period {self} ends before it starts; swap the dates")
        if self.days > _LONGEST_DAYS:
            raise TariffError(
                f"{self} is {self.days} days, and rates are for a month; "
                f"give one bill's period of at most {_LONGEST_DAYS} days, or a row for each bill in a --usage-file"
            )
        if not 0 <= (billed - self.end).days <= _LATEST_BILL_DAYS:
            raise TariffError(
                f"a bill for {self} cannot be dated {billed}; "
                f"date it from {self.end} to {self.end + _LATEST_BILL_DAYS * DAY}"
            )


class Subperiod(NamedTuple):
    """A run of days with one set of prices."""

    span: Period
    priced: Priced


def subperiods_of(record: UtilityRecord, account: Account, period: Period, billed: date) -> list[Subperiod]:
    """Return the days from the period's start to the bill's date, each run priced as if it held all the usage."""
    _require_on_record(record, period)
    starts = _start_days(record, period, billed)
    ends = [*(start - DAY for start in starts[1:]), billed]
    subperiods = []
    for span in map(Period, starts, ends):
        month = Month(span.end, period.days, yearly_fees=False, today=record.today)
        subperiods.append(Subperiod(span, priced_on(record, account_on(record, account, span.end, ends), month)))
    return subperiods


def account_on(record: UtilityRecord, account: Account, day: date, other_days: list[date]) -> Account:
    """Return the account with the tariff and schedule that its customer had on a day, if those were named otherwise."""
    selection = account.selection
    if record.cards_on(day, selection) or not (selection.tariff or selection.schedule):
        return account
    named = next(filter(None, (record.cards_on(other, selection) for other in other_days)), [])
    same = [found for card in named for found in same_customers(record, card, selection.city, day)]
    if len({found.base.key for found in same}) != 1:
        return account
    return account._replace(selection=selection._replace(tariff=same[0].latest.id, schedule=same[0].base.schedule.id))


def _require_on_record(record: UtilityRecord, period: Period) -> None:
    first = record.history.dated[0].effective if record.history.dated else None
    if first and period.start < first:
        raise TariffError(
            f"{period} starts before the record of {record.folder}, so the rates of its first days are not known; "
            f"choose a period from {first} on, or import the earlier filing"
        )


def _start_days(record: UtilityRecord, period: Period, billed: date) -> list[date]:
    """Return the days that start a subperiod: a change of price, a new month, or the day after the period."""
    customers = (customer for series in record.gas_costs().values() for customer in series.customers)
    gas_days = {row.effective for customer in customers for row in customer.rows}
    cuts = {period.start, period.end + DAY, *record.change_days, *gas_days}
    return [day for day in Period(period.start, billed).dates if day in cuts or day.day == 1]
