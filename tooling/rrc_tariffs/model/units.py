"""This module defines what a price can be charged per, and converts between units of the same kind."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from .errors import TariffError
from .money import trimmed
from .typed_numbers import read_number

UsageUnit = Literal["Mcf", "Ccf", "therm", "MMBtu"]
Unit = Literal["day", "month", "bill", "year", "Mcf", "Ccf", "therm", "MMBtu", "percent", "other"]

# Volume and energy never convert to each other: heat content varies by system and month.
_SIZES: dict[str, tuple[UsageUnit, Decimal]] = {
    "Mcf": ("Mcf", Decimal(1)),
    "Ccf": ("Mcf", Decimal("0.1")),
    "MMBtu": ("MMBtu", Decimal(1)),
    "therm": ("MMBtu", Decimal("0.1")),
}
_SPELLINGS: dict[str, UsageUnit] = {"mcf": "Mcf", "ccf": "Ccf", "therm": "therm", "mmbtu": "MMBtu", "dth": "MMBtu"}


def is_usage_unit(unit: str | None) -> bool:
    """Return whether it is a unit of gas, rather than of time or a percent."""
    return unit in _SIZES


def usage_unit(spelling: str) -> UsageUnit | None:
    """Return the unit meant by a spelling such as `MCF` or `therms`, or None if it is no unit of gas."""
    return _SPELLINGS.get(spelling.strip().lower().removesuffix("s"))


def common_unit(unit: str) -> str:
    """Return Mcf for a volume, MMBtu for energy, and any other unit itself."""
    return _SIZES[unit][0] if unit in _SIZES else unit


def convertible(one: str, other: str) -> bool:
    return common_unit(one) == common_unit(other)


def convert_quantity(quantity: Decimal, unit: str, to: str) -> Decimal:
    if unit == to:
        return quantity
    if not convertible(unit, to):
        raise ValueError(f"{unit} does not convert to {to}")
    return quantity * _SIZES[unit][1] / _SIZES[to][1]


def convert_price(price: Decimal, unit: str, to: str) -> Decimal:
    return convert_quantity(price, to, unit)


def common_price(price: Decimal, unit: str) -> tuple[Decimal, str]:
    """Return a price in the common unit, with that unit, so that equal prices compare equal."""
    return convert_price(price, unit, common_unit(unit)), common_unit(unit)


class Usage(NamedTuple):
    """A month's consumption."""

    quantity: Decimal
    unit: UsageUnit

    @classmethod
    def parse(cls, text: str) -> "Usage":
        match = re.fullmatch(r"([\d.,]+) ?([A-Za-z]+)", text.strip())
        quantity, unit = (read_number(match[1]), usage_unit(match[2])) if match else (None, None)
        if quantity is None or unit is None:
            raise TariffError(f"{text!r} is not a usage; give a number and a unit, such as 5mcf, 50ccf or 40therm")
        return cls(quantity, unit)

    def __str__(self) -> str:
        return f"{trimmed(self.quantity)} {self.unit}"
