"""Who a bill is for, and the month that it covers."""

from datetime import date
from typing import NamedTuple

from ..history.record import Selection
from ..model import Usage


class Account(NamedTuple):
    """A customer, as far as the bill depends on them. `gas_cost` is as typed, and `number` is the RRC's for them."""

    usage: Usage
    tier: str | None = None
    selection: Selection = Selection()
    gas_cost: str | None = None
    number: str | None = None


class Month(NamedTuple):
    """`on` picks the rates. The number of `days` and the `season` (a month's number) follow it, unless given.

    What comes after `today` is not told in the past tense.
    """

    on: date
    days: int | None = None
    season: int | None = None
    yearly_fees: bool = True
    today: date | None = None

    @property
    def number(self) -> int:
        return self.season or self.on.month
