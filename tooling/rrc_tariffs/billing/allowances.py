"""This module works out allowances, the first units of a month's usage that a fixed charge pays for, and minimum
volumes.

`lines` uses them so that no unit is billed twice.
"""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple, cast

from msgspec.structs import replace

from ..history.filed import FiledCharge
from ..model import Allowance, Charge, Schedule, Usage, UsageUnit
from ..model.caveats import Caveat, RefusedError
from ..model.kinds import FIXED_KINDS
from ..model.labels import allowance_text, words
from ..model.units import common_unit, convert_quantity, convertible, is_usage_unit


class Prepaid(NamedTuple):
    """An allowance, and the kind of charge that pays for it."""

    allowance: Allowance
    kind: str

    def quantity_in(self, unit: str) -> Decimal:
        """Return the allowance in a unit, or raise `RefusedError` if it does not convert."""
        if not convertible(self.allowance.unit, unit):
            raise RefusedError(Caveat("allowance_unit", unit=self.allowance.unit, to=unit))
        return convert_quantity(self.allowance.quantity, self.allowance.unit, unit)


def allowance_key(allowance: Allowance | None) -> tuple[Decimal, str] | None:
    """Return one key for equal allowances, whatever their units, and None for no allowance."""
    if allowance is None:
        return None
    unit = common_unit(allowance.unit)
    return convert_quantity(allowance.quantity, allowance.unit, unit), unit


def prepaid_usage(due: list[FiledCharge]) -> Prepaid | None:
    """Return the usage that a fixed charge pays for, or None. A minimum bill pays for all below the first block."""
    if stated := _stated_allowance(due):
        return stated
    if not any(filed.charge.kind == "minimum_bill" for filed in due):
        return None
    implied = _below_first_block(filed.charge for filed in due if filed.is_base_volumetric)
    return Prepaid(implied, "minimum_bill") if implied else None


def _stated_allowance(due: list[FiledCharge]) -> Prepaid | None:
    """Return the allowance that the fixed charges state, or None. Two that differ are refused."""
    charges = (filed.charge for filed in due)
    stated = {charge.kind: charge.allowance for charge in charges if charge.allowance and charge.allowance.quantity > 0}
    allowances = [Prepaid(stated[kind], kind) for kind in FIXED_KINDS if kind in stated]
    if len({allowance_key(prepaid.allowance) for prepaid in allowances}) > 1:
        raise _conflicting_allowances_error(allowances, due)
    return allowances[0] if allowances else None


def _conflicting_allowances_error(allowances: list[Prepaid], due: list[FiledCharge]) -> RefusedError:
    one, other = (f"{words(prepaid.kind)} {allowance_text(prepaid.allowance)}" for prepaid in allowances)
    filings = dict.fromkeys(filed.filing.id for filed in due if filed.charge.allowance)
    return RefusedError(Caveat("rival_allowances", *filings, one=one, other=other))


def billed_usage(usage: Usage, due: list[FiledCharge]) -> Usage:
    """Return the usage that the volumetric rates are billed on: the month's, or their minimum if that is more."""
    quantity = usage.quantity
    for minimum in filter(None, (filed.charge.minimum for filed in due if filed.is_base_volumetric)):
        if not convertible(minimum.unit, usage.unit):
            raise RefusedError(Caveat("unit_mismatch", unit=minimum.unit, given=usage.unit))
        quantity = max(quantity, convert_quantity(minimum.quantity, minimum.unit, usage.unit))
    return usage._replace(quantity=quantity)


def with_implied_allowance(charge: Charge, schedule: Schedule) -> Charge:
    """Return the charge with its allowance spelled out, so that both ways to record one compare equal."""
    if charge.kind != "minimum_bill" or any(other.allowance for other in schedule.charges):
        return charge
    rates = (other for other in schedule.charges if other.kind == "volumetric" and _share_customers(charge, other))
    return replace(charge, allowance=_below_first_block(rates))


def _share_customers(one: Charge, other: Charge) -> bool:
    same_class = not one.classes or not other.classes or bool(set(one.classes) & set(other.classes))
    same_area = not one.area or not other.area or one.area == other.area
    same_tier = not one.tier or not other.tier or one.tier == other.tier
    return same_class and same_area and same_tier


def _below_first_block(rates: Iterable[Charge]) -> Allowance | None:
    """Return the usage below the lowest block of the rates, or None if they start at zero."""
    starts = [
        Allowance(rate.block.above if rate.block else Decimal(0), cast(UsageUnit, rate.unit))
        for rate in rates
        if is_usage_unit(rate.unit)
    ]
    first = min(starts, key=lambda start: allowance_key(start) or (), default=None)
    return first if first and first.quantity > 0 else None
