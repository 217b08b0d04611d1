"""This module defines rate schedules and the prices in them, as a filing's YAML stores them."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta

from .basics import Area, Check, Cited, CustomerClass, Record, Text
from .kinds import Kind
from .units import Unit, UsageUnit

PartKind = Literal["base_charge", "interim_adjustment", "other"]
Role = Literal[
    "base",
    "cost_of_gas",
    "rate_case",
    "rate_relief",
    "pipeline_safety",
    "weather",
    "tax",
    "franchise",
    "payment",
    "surcharges",
    "other",
]
# The name of a term whose value names a charge that has no stated amount.
UNPRICED = "unpriced_charge"
Basis = Literal["printed", "derived", "damaged"]
Month = Annotated[int, Meta(ge=1, le=12)]


class Tier(Record, frozen=True):
    """Which customers pay a charge: by meter capacity (cfh), by monthly usage, or by name alone.

    `above` is exclusive; `at_least` and `up_to` are inclusive; `below` is exclusive.
    """

    name: Text
    above: Decimal | None = None
    at_least: Decimal | None = None
    up_to: Decimal | None = None
    below: Decimal | None = None
    unit: Literal["cfh", "Mcf", "Ccf", "therm", "MMBtu"] | None = None

    def holds(self, quantity: Decimal) -> bool:
        """Return whether a quantity, in the tier's own unit, is within its bounds."""
        return (
            (self.above is None or quantity > self.above)
            and (self.at_least is None or quantity >= self.at_least)
            and (self.up_to is None or quantity <= self.up_to)
            and (self.below is None or quantity < self.below)
        )


class Block(Record, frozen=True):
    """The slice of a month's usage that a price covers, in the charge's unit. The last has no `up_to`."""

    above: Decimal
    up_to: Decimal | None = None


class Allowance(Record, frozen=True):
    """A quantity of gas: what a fixed charge already pays for, or the least that is billed."""

    quantity: Decimal
    unit: UsageUnit


class Part(Cited, frozen=True):
    """A share of a charge, in the charge's unit. The parts add up to it."""

    kind: PartKind
    amount: Decimal
    name: Text | None = None
    year: int | None = None
    basis: Basis = "printed"
    note: Text | None = None


class Suggestion(Record, frozen=True):
    """The best reading of an amount that is not sure enough to be a charge. `amount` is given if not as printed."""

    kind: Kind | None = None
    amount: Decimal | None = None
    unit: Unit | None = None
    name: Text | None = None
    classes: tuple[CustomerClass, ...] = ()
    area: Area | None = None
    tier: Tier | None = None
    block: Block | None = None
    allowance: Allowance | None = None
    months: tuple[Month, ...] = ()
    start: date | None = None
    end: date | None = None
    territory: tuple[Text, ...] = ()
    per: Text | None = None
    year: int | None = None
    percent_of: tuple[Literal[Kind, "gas_cost"], ...] = ()


class Charge(Cited, frozen=True):
    """One price. `classes`, `area`, `territory`, `tier`, `months`, `start` and `end` narrow who pays it and when.

    `per` says what a price in the unit `other` is for. `minimum` is the least usage that a volumetric rate is billed
    on. `read_by` names the model or script that read it, and `rules_read` is the rules' reading where that differs.
    """

    kind: Kind
    amount: Decimal
    unit: Unit
    name: Text | None = None
    classes: tuple[CustomerClass, ...] = ()
    area: Area | None = None
    territory: Text | tuple[Text, ...] | None = None
    tier: Tier | None = None
    block: Block | None = None
    allowance: Allowance | None = None
    months: tuple[Month, ...] = ()
    year: int | None = None
    start: date | None = None
    end: date | None = None
    percent_of: tuple[Literal[Kind, "gas_cost"], ...] = ()
    included_in: Literal["gas_cost", "volumetric", "customer_charge"] | None = None
    basis: Basis = "printed"
    note: Text | None = None
    parts: tuple[Part, ...] = ()
    checked: Check | None = None
    per: Text | None = None
    minimum: Allowance | None = None
    read_by: Text | None = None
    rules_read: Suggestion | None = None

    @property
    def cities(self) -> tuple[str, ...]:
        """Return the places under `territory`, which holds one name or a list of them."""
        return (self.territory,) if isinstance(self.territory, str) else self.territory or ()

    @property
    def priced_per(self) -> str:
        """Return the unit, or what a price in the unit `other` is for, such as `lamp`."""
        return self.per if self.unit == "other" and self.per else self.unit


class Term(Cited, frozen=True):
    """A fact that is no price, such as the days to pay. `of` tells apart several of one name."""

    name: Text
    value: Text
    of: Text | None = None


class Example(Cited, frozen=True):
    """A bill that the filing works out itself. `gas_cost` is the price it assumes, per `unit`."""

    usage: Decimal
    unit: UsageUnit
    total: Decimal
    gas_cost: Decimal | None = None
    tier: Text | None = None


class Schedule(Cited, frozen=True):
    """A base schedule offers service; any other is a rider. Empty `classes` or `areas` set no limit.

    One that `amends` states only some charges, and the others carry on from the schedule before it. `territory`
    holds cities, `divisions` the utility's own rate areas, and `applies_to` the base schedules that a rider names.
    """

    id: Text
    role: Role = "other"
    classes: tuple[CustomerClass, ...] = ()
    areas: tuple[Area, ...] = ()
    territory: tuple[Text, ...] = ()
    divisions: tuple[Text, ...] = ()
    applies_to: tuple[Text, ...] = ()
    variant: Text | None = None
    amends: bool = False
    start: date | None = None
    end: date | None = None
    charges: tuple[Charge, ...] = ()
    terms: tuple[Term, ...] = ()
    examples: tuple[Example, ...] = ()


class Price(Cited, frozen=True):
    """One priced item of a service charge. Only `at_cost` has no amount."""

    amount: Decimal | None = None
    mode: Literal["fixed", "maximum", "plus_cost", "at_cost"] = "fixed"
    label: Text | None = None
    per: Text | None = None
    checked: Check | None = None
    read_by: Text | None = None


class ServiceCharge(Cited, frozen=True):
    """A fee for a service such as reconnection. `number` is the RRC's charge number."""

    id: Text
    number: Text | None = None
    name: Text | None = None
    prices: tuple[Price, ...] = ()
