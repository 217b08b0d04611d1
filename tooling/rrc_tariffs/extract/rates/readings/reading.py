"""Defines the Reading: one amount as it has been understood so far. Each stage adds to it, or casts a doubt on it."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from decimal import Decimal

from ....model import Allowance, Block, NonRateReason, Unit
from ....model.units import is_usage_unit
from ...vocabulary.labels import Meaning
from ..phrases.limit_types import Limits, UsageRange
from ..statements.statement import Statement

# A doubt that later stages test for, and not only a text to show.
UNLABELLED = "no known label stands beside it"


@dataclass(eq=False)
class Reading:
    """What an amount is taken to be.

    It is a price if it has a `meaning`, has neither a `non_rate` reason nor a `doubt`, and is no part of a total.
    """

    statement: Statement
    value: Decimal = Decimal(0)
    meaning: Meaning | None = None
    unit: Unit | None = None
    name: str | None = None  # the charge's own name, where its label gives one
    label: str = ""  # the printed words that gave it its meaning
    code: str | None = None  # the schedule that its row or column names
    limits: Limits = field(default_factory=Limits)
    usage_range: UsageRange | None = None  # the range of usage, as printed
    block: Block | None = None  # the slice of a month's usage that the price covers
    allowance: Allowance | None = None  # the gas that a fixed charge covers, or the least quantity that is billed
    non_rate: NonRateReason | None = None
    doubt: str | None = None
    parts: list["Reading"] = field(default_factory=list)  # the amounts that add up to it, if it is a total
    is_part: bool = False
    derived: bool = False  # a total that was added up, and is not printed
    under_rates_heading: bool = False
    per: str | None = None  # what a price in the unit `other` is for
    for_other_cities: bool = False  # paid wherever no city has a price of its own

    @property
    def is_price(self) -> bool:
        return self.meaning is not None and not (self.non_rate or self.doubt or self.is_part)

    @property
    def is_proposed(self) -> bool:
        return self.statement.column_role == "proposed"

    @property
    def is_for_one_month(self) -> bool:
        start, end = self.limits.get("start"), self.limits.get("end")
        return start is not None and end is not None and (start.year, start.month) == (end.year, end.month)

    @property
    def words(self) -> str:
        return self.statement.words

    @property
    def charge_kind(self) -> str:
        """Return the kind of charge that this is, or is a part or total of, or an empty string if that is unknown."""
        if self.meaning in ("base_charge", "interim_adjustment", "total"):
            return "volumetric" if is_usage_unit(self.unit) else "customer_charge"
        return self.meaning or ""

    @property
    def payers_key(self) -> Hashable:
        """Return a key that is equal for readings that the same customers pay, in one season and from one day."""
        return tuple(self.limits.get(name) for name in ("classes", "area", "territory", "tier", "months", "start"))

    def cast_doubt(self, reason: str | None) -> None:
        """Keep the reason as the reading's doubt, unless it has one already. None casts no doubt."""
        self.doubt = self.doubt or reason
