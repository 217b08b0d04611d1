"""The charges that are due, each multiplied out. Amounts are exact, and the bill rounds them."""

from decimal import Decimal
from typing import NamedTuple

from ..history.dates import days_in_month
from ..history.services import BASE_KINDS, Applied
from ..model import Charge, TariffError, Usage
from ..model.labels import allowance_text, charge_label
from ..model.money import digits, dollars, to_cents, trimmed
from ..model.units import convert_quantity, convertible, is_usage_unit
from .account import Month
from .allowances import Prepaid, prepaid_usage
from .gas_cost import GasPrice
from .result import BillLine, total_of


class Meter(NamedTuple):
    """What prices are multiplied by."""

    usage: Usage
    days: int
    prepaid: Prepaid | None

    @classmethod
    def of(cls, usage: Usage, month: Month, due: list[Applied]) -> "Meter":
        return cls(usage, month.days or days_in_month(month.on), prepaid_usage(due))


def all_lines(due: list[Applied], meter: Meter, gas: GasPrice | str) -> tuple[list[BillLine], list[BillLine]]:
    """The base rates, and the rest."""
    base = base_lines(due, meter)
    others = [*surcharge_lines(due, meter), *gas_lines(gas, meter.usage)]
    return base, [*others, *percentage_lines(due, [*base, *others])]


def base_lines(due: list[Applied], meter: Meter) -> list[BillLine]:
    lines = [line for a in due if a.charge.kind in ("customer_charge", "volumetric") for line in _priced(a, meter)]
    minimum = next((applied for applied in due if applied.charge.kind == "minimum_bill"), None)
    return [*lines, *_minimum(minimum, total_of(lines), meter)] if minimum else lines


def surcharge_lines(due: list[Applied], meter: Meter) -> list[BillLine]:
    return [line for applied in due if applied.charge.kind not in BASE_KINDS for line in _priced(applied, meter)]


def gas_lines(gas: GasPrice | str, usage: Usage) -> list[BillLine]:
    if not isinstance(gas, GasPrice):
        return []
    quantity = _quantity(usage, gas.unit)
    detail = f"{Usage(quantity, gas.unit)} at {dollars(gas.amount)} ({gas.origin})"
    return [BillLine("gas_cost", "Gas cost", detail, quantity * gas.amount)]


def percentage_lines(due: list[Applied], others: list[BillLine]) -> list[BillLine]:
    """One may be taken of another that comes before it."""
    lines: list[BillLine] = []
    for applied in (applied for applied in due if applied.charge.unit == "percent"):
        charge = applied.charge
        subtotal = total_of(line for line in (*others, *lines) if line.kind in charge.percent_of)
        lines.append(_line(applied, f"{digits(charge.amount)}% of {dollars(subtotal)}", subtotal * charge.amount / 100))
    return lines


def _line(applied: Applied, detail: str, amount: Decimal, label: str | None = None) -> BillLine:
    label = label or charge_label(applied.charge)
    return BillLine(applied.charge.kind, label, detail, amount, applied.schedule.id, applied.filing.id)


def _quantity(usage: Usage, unit: str) -> Decimal:
    if not convertible(usage.unit, unit):
        raise TariffError(f"this is priced per {unit}, and {usage.unit} does not convert to it; give --usage in {unit}")
    return convert_quantity(usage.quantity, usage.unit, unit)


def _priced(applied: Applied, meter: Meter) -> list[BillLine]:
    charge = applied.charge
    if charge.unit == "percent":
        return []
    if not is_usage_unit(charge.unit):
        amount, details = _fixed_amount(charge, meter), _fixed_details(charge, meter)
    else:
        bottom, top = priced_span(applied, meter)
        if bottom and top <= bottom:
            return []
        amount = (top - bottom) * charge.amount
        details = [f"{trimmed(top - bottom)} {charge.unit} at {dollars(charge.amount)}"]
    detail = "; ".join(details) + ("" if charge.basis == "printed" else f" ({charge.basis})")
    return [_line(applied, detail.strip(), amount)]


def priced_span(applied: Applied, meter: Meter) -> tuple[Decimal, Decimal]:
    """Where a price starts and stops in the month's usage. An allowance cuts into a block, and never shifts it."""
    unit, block = applied.charge.unit, applied.charge.block
    bottom, top = Decimal(0), _quantity(meter.usage, unit)
    if block:
        bottom, top = block.above, top if block.up_to is None else min(top, block.up_to)
    if meter.prepaid and applied.is_base_volumetric:
        bottom = max(bottom, meter.prepaid.quantity_in(unit))
    return bottom, top


def _fixed_amount(charge: Charge, meter: Meter) -> Decimal:
    return charge.amount * meter.days if charge.unit == "day" else charge.amount


def _fixed_details(charge: Charge, meter: Meter) -> list[str]:
    details = [f"{meter.days} days at {dollars(charge.amount)}"] if charge.unit == "day" else []
    if meter.prepaid and meter.prepaid.kind == charge.kind:
        details.append(allowance_text(meter.prepaid.allowance))
    return details


def _minimum(minimum: Applied, billed: Decimal, meter: Meter) -> list[BillLine]:
    """A minimum that buys the first units is always paid. Any other only tops up the base rates."""
    amount, details = to_cents(_fixed_amount(minimum.charge, meter)), _fixed_details(minimum.charge, meter)
    if not meter.prepaid or meter.prepaid.kind != "minimum_bill":
        details.append(f"brings base rates up to {dollars(amount)}")
        amount -= billed
    return [_line(minimum, "; ".join(details), amount, "Minimum bill")] if amount > 0 else []
