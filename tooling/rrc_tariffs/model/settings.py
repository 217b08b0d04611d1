"""This module defines the contents of `archive.yaml`, an archive's settings."""

from decimal import Decimal
from functools import lru_cache
from typing import Annotated

from msgspec import Meta, field

from .basics import CustomerClass, Record, Text
from .units import Usage

FORMAT_VERSION = 3

_parsed_usage = lru_cache(maxsize=64)(Usage.parse)


class Thresholds(Record, frozen=True, omit_defaults=False):
    """When `tariffs check` starts to warn."""

    jump_factor: Decimal = Decimal(5)
    lag_days: int = 365


def _typical_usage() -> dict[CustomerClass, tuple[str, ...]]:
    return {
        "residential": ("5 Mcf", "50 therm"),
        "commercial": ("30 Mcf", "300 therm"),
        "public_authority": ("30 Mcf", "300 therm"),
        "industrial": ("1000 Mcf", "1000 MMBtu"),
        "transportation": ("1000 Mcf", "1000 MMBtu"),
    }


class Settings(Record, frozen=True, omit_defaults=False):
    """`typical_usage` lists, per class, the monthly usages for bill impacts: those in a unit that fits are used."""

    format: int
    id: Text | None = None
    title: Text = "Texas gas tariffs"
    site_url: Annotated[str, Meta(pattern=r"^https?://[A-Za-z0-9._~:/%-]+$")] | None = None
    typical_usage: dict[CustomerClass, tuple[str, ...]] = field(default_factory=_typical_usage)
    thresholds: Thresholds = Thresholds()

    def usages(self, customer_class: CustomerClass | None) -> tuple[Usage, ...]:
        """Return the typical usages of a class, or none for rates that name no class."""
        if customer_class is None:
            return ()
        return tuple(map(_parsed_usage, self.typical_usage.get(customer_class) or _typical_usage()[customer_class]))
