"""Builds a figure from a decision's fields: a charge, a part of one, a service charge's price or a gas cost row.

`source_check.py` verifies the amount on the way, and `placing.py` then puts the figure in the filing.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, get_args

from msgspec.structs import replace

from ...model import Allowance, Area, Block, Charge, CustomerClass, GasCostRow, Kind, Part, Price, Tier, Unit, UsageUnit
from ...model.kinds import FIXED_KINDS
from ...model.labels import folded, words
from ...model.units import is_usage_unit
from ..decisions.fields import Fields
from ..staged.filing import Priced, StagedFiling
from .source_check import Evidence, check_unit_and_sign, verified_amount

PART_KINDS = {"base_charge": "base_charge", "interim_adjustment": "interim_adjustment", "other_part": "other"}
KINDS = (*get_args(Kind), *PART_KINDS, "gas_cost", "fee")
UNITS = get_args(Unit)
MODES = ("fixed", "maximum", "plus_cost")
TIER_UNITS = ("cfh", *get_args(UsageUnit))
PERIODS = ("day", "month", "bill")


def fields_to_figure(staged: StagedFiling, fields: Fields, evidence: Evidence) -> Priced:
    """Return the figure that the fields describe, or raise DecisionError with everything that is wrong with them."""
    kind = fields.choice("kind", KINDS, required=True)
    amount, basis = verified_amount(staged, fields, evidence)
    explained: dict[str, Any] = {"basis": basis, "note": fields.text("note"), **evidence.citation}
    figure: Priced
    if kind in PART_KINDS:
        part_kind: Any = PART_KINDS[kind]
        figure = Part(part_kind, amount, fields.text("name"), **explained)
    elif kind == "fee":
        figure = replace(_price(fields, amount), **evidence.citation)
    elif kind == "gas_cost":
        figure = replace(_gas_cost_row(fields, amount), **evidence.citation)
    else:
        figure = replace(_charge(staged, fields, kind, amount), **explained)
    if basis == "printed" and isinstance(figure, Charge | GasCostRow):
        check_unit_and_sign(staged, fields, evidence, figure)
    if basis != "printed" and staged.reader:
        fields.add_fault("basis", "only a person can record an amount that is not printed")
    if isinstance(figure, GasCostRow) and staged.reader:
        fields.add_fault("kind", "a gas cost comes only from the rules or from a person")
    if basis != "printed" and isinstance(figure, Price | GasCostRow):
        fields.add_fault("basis", f"a {words(kind)} is recorded only as printed; mark an unreadable one illegible")
    fields.raise_faults()
    return figure


def _price(fields: Fields, amount: Decimal) -> Price:
    unit = fields.choice("unit", Unit)
    if unit == "percent":
        fields.add_fault("unit", "a fee is in dollars; record a percentage as a late_fee or as `other`")
    per = fields.text("per") or (None if unit == "bill" else unit)
    return Price(amount, fields.choice("mode", MODES) or "fixed", fields.text("name"), per)


def _gas_cost_row(fields: Fields, amount: Decimal) -> GasCostRow:
    fields.require("start", "give the day from which this gas cost applies")
    return GasCostRow(fields.day("start") or date.min, amount, fields.choice("unit", UsageUnit, required=True))


def _charge(staged: StagedFiling, fields: Fields, kind: Any, amount: Decimal) -> Charge:
    if kind == "other":
        fields.require("name", "say what the charge is called")
    allowance, unit = fields.usage("allowance"), _unit(fields, kind)
    if unit == "other":
        fields.require("per", "say what the price is for, such as lamp")
    return Charge(
        kind,
        amount,
        unit,
        per=fields.text("per") if unit == "other" else None,
        territory=fields.names("towns") or None,
        name=fields.text("name"),
        classes=fields.choices("classes", CustomerClass),
        area=fields.choice("area", Area),
        tier=_tier(staged, fields),
        block=block_in(fields),
        allowance=Allowance(*allowance) if allowance else None,
        months=fields.months(),
        start=fields.day("start"),
        end=fields.day("end"),
        percent_of=fields.choices("percent_of", (*get_args(Kind), "gas_cost")),
        included_in=fields.choice("included_in", ("gas_cost", "volumetric", "customer_charge")),
    )


def _unit(fields: Fields, kind: str | None) -> Any:
    if kind in FIXED_KINDS:
        return fields.choice("unit", PERIODS, required=True)
    unit = fields.choice("unit", UsageUnit if kind == "volumetric" else Unit, required=True)
    if unit and not is_usage_unit(unit) and block_in(fields):
        fields.add_fault("unit", "a block needs a unit of usage, such as Mcf; change `unit`, or clear the block")
    return unit


def block_in(fields: Fields) -> Block | None:
    """Return the block that the fields give, or None if they give neither bound."""
    above, up_to = fields.quantity("block_above"), fields.quantity("block_up_to")
    return None if above is None and up_to is None else Block(above or Decimal(0), up_to)


def _tier(staged: StagedFiling, fields: Fields) -> Tier | None:
    """Return the tier that the fields give, or None if they give none. A name alone takes a known tier's bounds."""
    above, up_to, name = fields.quantity("tier_above"), fields.quantity("tier_up_to"), fields.text("tier")
    if above is None and up_to is None:
        return None if name is None else _known_tier(staged, name) or Tier(name)
    fields.require("tier", "give the tier a name")
    return Tier(name or "", above=above, up_to=up_to, unit=fields.choice("tier_unit", TIER_UNITS, required=True))


def _known_tier(staged: StagedFiling, name: str) -> Tier | None:
    """Return the tier with this name in this filing, or else in the latest one before it, or None if there is none."""
    return next((tier for tier in _tiers_latest_first(staged) if tier and folded(tier.name) == folded(name)), None)


def _tiers_latest_first(staged: StagedFiling) -> Iterator[Tier | None]:
    own = staged.filing
    yield from (item.suggestion.tier for item in own.unresolved if item.suggestion)
    earlier = [filing for filing in staged.staging.filings(staged.utility) if filing.order < own.order]
    for filing in (own, *sorted(earlier, key=lambda filing: filing.order, reverse=True)):
        for schedule in filing.schedules:
            yield from (charge.tier for charge in schedule.charges)
