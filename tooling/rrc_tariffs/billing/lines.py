"""This module multiplies the charges that are due by the usage or the days, which gives a bill's lines.

The amounts here are exact, and `bill` rounds them.
"""

from decimal import Decimal
from typing import NamedTuple

from ..history.dates import days_in_month
from ..history.filed import FiledCharge
from ..model import Charge, Usage
from ..model.caveats import Caveat, RefusedError
from ..model.kinds import BASE_KINDS
from ..model.labels import allowance_text, charge_label
from ..model.money import digits, dollars, to_cents, trimmed
from ..model.units import convert_quantity, convertible, is_usage_unit
from .account import Month
from .allowances import Prepaid, billed_usage, prepaid_usage
from .gas_cost import GasPrice
from .result import BillLine, total_of


class Meter(NamedTuple):
    """The quantities that prices are multiplied by.

    `billed` is the usage for the volumetric rates, where their minimum is more.
    """

    usage: Usage
    days: int
    prepaid: Prepaid | None = None
    billed: Usage | None = None

    @classmethod
    def of(cls, usage: Usage, month: Month, due: list[FiledCharge]) -> "Meter":
        billed = billed_usage(usage, due)
        return cls(
            usage, month.days or days_in_month(month.on), prepaid_usage(due), billed if billed != usage else None
        )


def all_lines(due: list[FiledCharge], meter: Meter, gas: GasPrice | Caveat) -> tuple[list[BillLine], list[BillLine]]:
    """Return the lines of the base rates, and the other lines."""
    base = base_lines(due, meter)
    others = [*surcharge_lines(due, meter), *gas_lines(gas, meter.usage)]
    return base, [*others, *percentage_lines(due, [*base, *others])]


def base_lines(due: list[FiledCharge], meter: Meter) -> list[BillLine]:
    """Return the lines of the customer charge, the volumetric rates and any minimum bill."""
    rates = (filed for filed in due if filed.charge.kind in ("customer_charge", "volumetric"))
    lines = [line for filed in rates for line in _charge_lines(filed, meter)]
    minimum = next((filed for filed in due if filed.charge.kind == "minimum_bill"), None)
    return [*lines, *_minimum_bill_lines(minimum, total_of(lines), meter)] if minimum else lines


def surcharge_lines(due: list[FiledCharge], meter: Meter) -> list[BillLine]:
    return [line for filed in due if filed.charge.kind not in BASE_KINDS for line in _charge_lines(filed, meter)]


def gas_lines(gas: GasPrice | Caveat, usage: Usage) -> list[BillLine]:
    """Return the line for the cost of gas, or none if that is left out."""
    if not isinstance(gas, GasPrice):
        return []
    quantity = _quantity(usage, gas.unit)
    detail = f"{Usage(quantity, gas.unit)} at {dollars(gas.amount)} ({gas.origin})"
    return [BillLine("gas_cost", "Gas cost", detail, quantity * gas.amount)]


def percentage_lines(due: list[FiledCharge], others: list[BillLine]) -> list[BillLine]:
    """Return a line for each percentage. One may be taken of another that comes before it."""
    lines: list[BillLine] = []
    for filed in (filed for filed in due if filed.charge.unit == "percent"):
        charge = filed.charge
        subtotal = total_of(line for line in (*others, *lines) if line.kind in charge.percent_of)
        lines.append(_line(filed, f"{digits(charge.amount)}% of {dollars(subtotal)}", subtotal * charge.amount / 100))
    return lines


def _line(filed: FiledCharge, detail: str, amount: Decimal, label: str | None = None) -> BillLine:
    label = label or charge_label(filed.charge)
    return BillLine(filed.charge.kind, label, detail, amount, filed.schedule.id, filed.filing.id)


def _quantity(usage: Usage, unit: str) -> Decimal:
    """Return the usage in a unit, or raise `RefusedError` if it does not convert."""
    if not convertible(usage.unit, unit):
        raise RefusedError(Caveat("unit_mismatch", unit=unit, given=usage.unit))
    return convert_quantity(usage.quantity, usage.unit, unit)


def _charge_lines(filed: FiledCharge, meter: Meter) -> list[BillLine]:
    """Return a charge's line, or none for a percentage or for a block that the usage does not reach."""
    charge = filed.charge
    if charge.unit == "percent":
        return []
    if not is_usage_unit(charge.unit):
        amount, details = _fixed_amount(charge, meter), _fixed_details(charge, meter)
    else:
        bottom, top = priced_span(filed, meter)
        if bottom and top <= bottom:
            return []
        amount = (top - bottom) * charge.amount
        details = [f"{trimmed(top - bottom)} {charge.unit} at {dollars(charge.amount)}"]
        if meter.billed and filed.is_base_volumetric:
            details.append(f"at least {meter.billed} is billed")
    detail = "; ".join(details) + ("" if charge.basis == "printed" else f" ({charge.basis})")
    return [_line(filed, detail.strip(), amount)]


def priced_span(filed: FiledCharge, meter: Meter) -> tuple[Decimal, Decimal]:
    """Return where a price starts and stops in the usage. An allowance cuts into a block, and never shifts it."""
    unit, block = filed.charge.unit, filed.charge.block
    usage = meter.billed if meter.billed and filed.is_base_volumetric else meter.usage
    bottom, top = Decimal(0), _quantity(usage, unit)
    if block:
        bottom = block.above
        if block.up_to is not None:
            top = min(top, block.up_to)
    if meter.prepaid and filed.is_base_volumetric:
        bottom = max(bottom, meter.prepaid.quantity_in(unit))
    return bottom, top


def _fixed_amount(charge: Charge, meter: Meter) -> Decimal:
    return charge.amount * meter.days if charge.unit == "day" else charge.amount


def _fixed_details(charge: Charge, meter: Meter) -> list[str]:
    details = [f"{meter.days} days at {dollars(charge.amount)}"] if charge.unit == "day" else []
    if meter.prepaid and meter.prepaid.kind == charge.kind:
        details.append(allowance_text(meter.prepaid.allowance))
    return details


def _minimum_bill_lines(minimum: FiledCharge, billed: Decimal, meter: Meter) -> list[BillLine]:
    """Return its line, if any. One that buys the first units is always paid, and any other tops up the base rates."""
    amount, details = to_cents(_fixed_amount(minimum.charge, meter)), _fixed_details(minimum.charge, meter)
    if not meter.prepaid or meter.prepaid.kind != "minimum_bill":
        details.append(f"brings base rates up to {dollars(amount)}")
        amount -= billed
    return [_line(minimum, "; ".join(details), amount, "Minimum bill")] if amount > 0 else []
