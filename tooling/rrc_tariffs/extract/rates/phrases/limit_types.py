"""x"""

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple, TypedDict

from ....model import Area, CustomerClass, Tier, UsageUnit


class Limits(TypedDict, total=False):
    classes: tuple[CustomerClass, ...]
    area: Area
    territory: tuple[str, ...]
    tier: Tier
    months: tuple[int, ...]
    start: date
    end: date


class UsageRange(NamedTuple):
    """A quantity range as printed. `next` gives only a size, in `high`; `from` includes its lower bound."""

    form: Literal["up_to", "below", "next", "above", "from", "between", "rest"]
    low: Decimal | None
    high: Decimal | None
    unit: UsageUnit | Literal["cfh", "cf"] | None
