"""This module defines the inputs of a bill: who it is for, and the month that it covers."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..history.selection import Selection
from ..model import TariffError, Usage
from ..model.typed_numbers import read_number


class Weather(NamedTuple):
    """A month's heating degree days, and what the average customer of the class used in it."""

    degree_days: Decimal
    average_usage: Usage

    @classmethod
    def parse(cls, degree_days: str | float | Decimal | None, average_usage: str | None) -> "Weather | None":
        """Return the weather that a user typed, or None if neither value was given."""
        if degree_days is None and average_usage is None:
            return None
        if degree_days is None or average_usage is None:
            raise TariffError(
                "the weather adjustment needs both --degree-days (the month's heating degree days) "
                "and --average-usage (the average customer's usage that month, such as 60ccf)"
            )
        number = read_number(str(degree_days))
        if number is None or number < 0:
            raise TariffError(f"{degree_days!r} is not a number of degree days; write it as 405 or 405.5")
        return cls(number, Usage.parse(average_usage))


class Account(NamedTuple):
    """A customer, as far as the bill depends on them. `gas_cost` is as typed, and `number` is the RRC's for them."""

    usage: Usage
    tier: str | None = None
    selection: Selection = Selection()
    gas_cost: str | None = None
    number: str | None = None
    weather: Weather | None = None
    weather_station: str | None = None


class Month(NamedTuple):
    """The month to bill. `on` picks the rates, and the number of `days` and the `season` (a month's number) follow it
    unless given.

    What comes after `today` is not told in the past tense.
    """

    on: date
    days: int | None = None
    season: int | None = None
    yearly_fees: bool = True
    today: date | None = None

    @property
    def number(self) -> int:
        """Return the calendar month, from 1 to 12, that decides seasonal prices."""
        return self.season or self.on.month
