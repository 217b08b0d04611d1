"""Defines what the searches in this folder return for the limits of a price."""

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple, TypedDict

from ....model import Area, CustomerClass, Tier, UsageUnit


class Limits(TypedDict, total=False):
    """Who pays a price, where and when. A missing key means no limit of that sort. The keys are fields of Charge."""

    classes: tuple[CustomerClass, ...]
    area: Area
    territory: tuple[str, ...]
    tier: Tier
    months: tuple[int, ...]
    start: date
    end: date


class UsageRange(NamedTuple):
    """A range of quantity as it is printed, such as `next 50 Ccf`, before it is placed as a block or tier.

    The form `next` gives only a size, in `high`. `from` includes its lower bound, and `above` does not. `rest` is "all
    additional", and has no bounds.
    """

    form: Literal["up_to", "below", "next", "above", "from", "between", "rest"]
    low: Decimal | None
    high: Decimal | None
    unit: UsageUnit | Literal["cfh", "cf"] | None
