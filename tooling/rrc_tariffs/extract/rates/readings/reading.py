"""One amount as it has been understood so far. Each stage adds to it, or casts a doubt on it."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple, TypedDict

from ....model import Allowance, Area, Block, CustomerClass, NonRateReason, Tier, Unit, UsageUnit
from ....model.units import is_usage_unit
from ...vocabulary.labels import Meaning
from ..statements.statement import Statement

UNLABELLED = "no known label stands beside it"


class Narrowing(TypedDict, total=False):
    classes: tuple[CustomerClass, ...]
    area: Area
    territory: tuple[str, ...]
    tier: Tier
    months: tuple[int, ...]
    start: date
    end: date


class Span(NamedTuple):
    """A quantity range as printed. `next` gives only a size, in `high`; `from` includes its lower bound."""

    form: Literal["up_to", "below", "next", "above", "from", "between", "rest"]
    low: Decimal | None
    high: Decimal | None
    unit: UsageUnit | Literal["cfh", "cf"] | None


@dataclass(eq=False)
class Reading:
    """An amount is a price if it has a `meaning` and neither a `no_rate` reason nor a `doubt`.

    `code` is the schedule that its row or column names. `label` is the words that gave its meaning. `per` is what a
    price in the unit `other` is for. `for_other_cities` says that it is paid wherever no city has a price of its own.
    """

    statement: Statement
    value: Decimal = Decimal(0)
    meaning: Meaning | None = None
    unit: Unit | None = None
    name: str | None = None
    label: str = ""
    code: str | None = None
    narrowing: Narrowing = field(default_factory=Narrowing)
    span: Span | None = None
    block: Block | None = None
    allowance: Allowance | None = None
    no_rate: NonRateReason | None = None
    doubt: str | None = None
    parts: list["Reading"] = field(default_factory=list)
    is_part: bool = False
    derived: bool = False
    in_rates: bool = False
    per: str | None = None
    for_other_cities: bool = False

    @property
    def is_price(self) -> bool:
        return self.meaning is not None and not (self.no_rate or self.doubt or self.is_part)

    @property
    def is_proposed(self) -> bool:
        return self.statement.role == "proposed"

    @property
    def is_for_one_month(self) -> bool:
        start, end = self.narrowing.get("start"), self.narrowing.get("end")
        return start is not None and end is not None and (start.year, start.month) == (end.year, end.month)

    @property
    def words(self) -> str:
        return self.statement.words

    @property
    def family(self) -> str:
        """The kind of charge that it is, or is a part of."""
        if self.meaning in ("base_charge", "interim_adjustment", "total"):
            return "volumetric" if is_usage_unit(self.unit) else "customer_charge"
        return self.meaning or ""

    @property
    def audience(self) -> Hashable:
        return tuple(self.narrowing.get(name) for name in ("classes", "area", "territory", "tier", "months", "start"))

    def cast_doubt(self, reason: str | None) -> None:
        """The first doubt stands."""
        self.doubt = self.doubt or reason
