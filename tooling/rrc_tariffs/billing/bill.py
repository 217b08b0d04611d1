"""An itemised month, in exact decimals."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ..history.amending import lacking_base_rates
from ..history.dates import days_in_month
from ..history.doubts import doubts_of
from ..history.running import current_charges, past_term
from ..history.services import BASE_KINDS, Applied, Offer, tier_key
from ..model import Charge, TariffError, Usage
from ..model.labels import allowance_text, charge_label, period_of, rate, season_of, words
from ..model.money import digits, dollars, to_cents, trimmed
from ..model.units import convert_quantity, convertible, is_usage_unit
from .account import Account, Month
from .allowances import Prepaid, prepaid_usage
from .gas_cost import GasPrice
from .pricing import require_clear_prices
from .tiers import choose_tiers

_UNPRICED_RIDERS = {
    "weather": ("Weather adjustment", "it depends on the month's weather"),
    "pipeline_safety": ("Pipeline safety fee", "no amount is stated"),
    "rate_case": ("Rate case surcharge", "no amount is stated"),
    "rate_relief": ("Rate relief", "no amount is stated"),
    "franchise": ("Franchise fee", "no amount is stated"),
}


class BillLine(Struct, frozen=True):
    kind: str
    label: str
    detail: str
    amount: Decimal
    schedule: str | None = None


class LeftOut(Struct, frozen=True):
    what: str
    why: str


class Bill(Struct, frozen=True):
    """`base` is the total of the base rates alone, and `lacks` names those of them that the record does not have.

    `flags` are doubts about lines that are in the total.
    """

    total: Decimal
    base: Decimal
    lines: tuple[BillLine, ...]
    left_out: tuple[LeftOut, ...]
    flags: tuple[str, ...]
    filing: str
    tariff: str | None
    service: str
    tier: str | None
    usage: str
    on: date | None
    notes: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()


class _Month(NamedTuple):
    """What prices are multiplied by."""

    usage: Usage
    days: int
    prepaid: Prepaid | None


def compute_bill(offer: Offer, account: Account, when: Month, gas: GasPrice | str = "left out") -> Bill:
    """`gas` is its price, or the reason for leaving it out."""
    usage, tier = account.usage, account.tier
    on, days, season, yearly_fees = when
    tiers = choose_tiers(offer, usage, tier)
    keys = {None, *map(tier_key, tiers)}
    left_out: list[LeftOut] = []
    due = []
    for applied in current_charges([a for a in offer.charges if tier_key(a.charge.tier) in keys], on):
        reason = _why_not_billed(
            applied, on.replace(month=season or on.month, day=1), gas, yearly_fees and _is_years_fee(applied, offer, on)
        )
        if reason is None:
            due.append(applied)
        elif reason:
            left_out.append(LeftOut(charge_label(applied.charge), reason))
    if not any(applied.charge.kind in BASE_KINDS for applied in due):
        raise TariffError(f"{offer.filing.id} has no base rate on record for {on}; see `tariffs show`")
    require_clear_prices(offer, due, usage, on)

    month = _Month(usage, days or days_in_month(on), prepaid_usage(due))
    lines = [line for a in due if a.charge.kind in ("customer_charge", "volumetric") for line in _priced(a, month)]
    lines += _minimum(due, lines, month)
    base = _total(lines)
    lines += [line for a in due if a.charge.kind not in BASE_KINDS for line in _priced(a, month)]
    if isinstance(gas, GasPrice):
        quantity = _quantity(usage, gas.unit)
        detail = f"{Usage(quantity, gas.unit)} at {dollars(gas.amount)} ({gas.origin})"
        lines.append(BillLine("gas_cost", "Gas cost", detail, to_cents(quantity * gas.amount)))
    else:
        left_out.insert(0, LeftOut("Gas cost", gas))
    for applied in due:
        if applied.charge.unit == "percent":
            lines.append(_percentage(applied, lines))
            if "gas_cost" in applied.charge.percent_of and not isinstance(gas, GasPrice):
                left_out.append(LeftOut(f"{charge_label(applied.charge)} on the gas cost", "gas cost is left out"))

    return Bill(
        total=_total(lines),
        base=base,
        lines=tuple(lines),
        left_out=(*left_out, *_never_billed(offer, due, on)),
        flags=(*_flags(offer, due, on), *_gas_flags(offer, gas, on)),
        notes=("These rates have no tiers, so the tier asked for is not used.",) if tier and not tiers else (),
        lacks=lacking_base_rates(due),
        filing=offer.latest.id,
        tariff=offer.latest.tariff,
        service=str(offer.service),
        tier=", ".join(tier.name for tier in tiers) or None,
        usage=str(usage),
        on=on if offer.filing.effective else None,
    )


def _why_not_billed(applied: Applied, on: date, gas: GasPrice | str, yearly_fees: bool) -> str | None:
    """None if the charge is billed; empty if it is not and needs no mention."""
    charge = applied.charge
    price = rate(charge.amount, charge.unit)
    if charge.kind == "late_fee":
        return "the bill is taken to be paid on time" if charge.amount else ""
    if charge.included_in:
        counted = charge.included_in != "gas_cost" or isinstance(gas, GasPrice)
        return f"{price} is part of the {words(charge.included_in)}" + (", so not added again" if counted else "")
    if applied.is_yearly:
        return None if yearly_fees and _is_billing_month(applied, on) and not charge.territory else ""
    if charge.months and on.month not in charge.months:
        return ""
    if applied.only_in:
        return f"{price} applies only in {', '.join(applied.only_in)}; give --city"
    if charge.territory and charge.kind not in BASE_KINDS:
        return f"{price} applies only there"
    if charge.unit == "percent" and not charge.percent_of:
        return f"the record does not say what its {price} applies to"
    return None


def _is_years_fee(applied: Applied, offer: Offer, on: date) -> bool:
    """A fee that names its year but no dates is billed in that year or the next, until a later one is on record."""
    own = applied.charge
    if own.year is None or applied.end:
        return True
    years = (a.charge.year for a in offer.charges if a.charge.kind == own.kind and a.charge.name == own.name)
    return own.year == max((year for year in years if year and 0 <= on.year - year <= 1), default=None)


def _is_billing_month(applied: Applied, on: date) -> bool:
    if applied.charge.months:
        return on.month in applied.charge.months
    return bool(applied.start and applied.end and (applied.end - applied.start).days <= 31)


def _quantity(usage: Usage, unit: str) -> Decimal:
    if not convertible(usage.unit, unit):
        raise TariffError(f"this is priced per {unit}, and {usage.unit} does not convert to it; give --usage in {unit}")
    return convert_quantity(usage.quantity, usage.unit, unit)


def _priced(applied: Applied, month: _Month) -> list[BillLine]:
    charge = applied.charge
    if charge.unit == "percent":
        return []
    if not is_usage_unit(charge.unit):
        amount, details = _fixed_amount(charge, month), _fixed_details(charge, month)
    else:
        bottom, top = _priced_span(applied, month)
        if bottom and top <= bottom:
            return []
        amount = (top - bottom) * charge.amount
        details = [f"{trimmed(top - bottom)} {charge.unit} at {dollars(charge.amount)}"]
    detail = "; ".join(details) + ("" if charge.basis == "printed" else f" ({charge.basis})")
    return [BillLine(charge.kind, charge_label(charge), detail.strip(), to_cents(amount), applied.schedule.id)]


def _priced_span(applied: Applied, month: _Month) -> tuple[Decimal, Decimal]:
    """Where a price starts and stops in the month's usage. An allowance cuts into a block, and never shifts it."""
    unit, block = applied.charge.unit, applied.charge.block
    bottom, top = Decimal(0), _quantity(month.usage, unit)
    if block:
        bottom, top = block.above, top if block.up_to is None else min(top, block.up_to)
    if month.prepaid and applied.is_base_volumetric:
        bottom = max(bottom, month.prepaid.quantity_in(unit))
    return bottom, top


def _fixed_amount(charge: Charge, month: _Month) -> Decimal:
    return charge.amount * month.days if charge.unit == "day" else charge.amount


def _fixed_details(charge: Charge, month: _Month) -> list[str]:
    details = [f"{month.days} days at {dollars(charge.amount)}"] if charge.unit == "day" else []
    if month.prepaid and month.prepaid.kind == charge.kind:
        details.append(allowance_text(month.prepaid.allowance))
    return details


def _minimum(due: list[Applied], lines: list[BillLine], month: _Month) -> list[BillLine]:
    """A minimum that buys the first units is always paid. Any other only tops up the base rates."""
    minimum = next((applied for applied in due if applied.charge.kind == "minimum_bill"), None)
    if minimum is None:
        return []
    amount, details = to_cents(_fixed_amount(minimum.charge, month)), _fixed_details(minimum.charge, month)
    if not month.prepaid or month.prepaid.kind != "minimum_bill":
        details.append(f"brings base rates up to {dollars(amount)}")
        amount -= _total(lines)
    return (
        [BillLine("minimum_bill", "Minimum bill", "; ".join(details), amount, minimum.schedule.id)]
        if amount > 0
        else []
    )


def _percentage(applied: Applied, lines: list[BillLine]) -> BillLine:
    charge = applied.charge
    subtotal = _total([line for line in lines if line.kind in charge.percent_of])
    detail = f"{digits(charge.amount)}% of {dollars(subtotal)}"
    amount = to_cents(subtotal * charge.amount / 100)
    return BillLine(charge.kind, charge_label(charge), detail, amount, applied.schedule.id)


def _total(lines: list[BillLine]) -> Decimal:
    return sum((line.amount for line in lines), Decimal("0.00"))


def _never_billed(offer: Offer, due: list[Applied], on: date) -> list[LeftOut]:
    found = [LeftOut("Taxes", "they are passed through, at rates that the tariff does not state")]
    unpriced = {schedule.role for schedule in offer.schedules if not schedule.charges}
    found += [LeftOut(*_UNPRICED_RIDERS[role]) for role in _UNPRICED_RIDERS if role in unpriced]
    billed = {applied.charge.kind for applied in due}
    yearly = [applied for applied in offer.charges if applied.is_yearly and applied.charge.kind not in billed]
    if yearly:
        latest = max(yearly, key=lambda applied: (applied.start or date.min, applied.charge.year or 0))
        when = season_of(latest.charge) or period_of(latest.start, latest.end) or "in a month that is not stated"
        amount = "it varies by territory" if latest.charge.territory else dollars(latest.charge.amount)
        name = charge_label(Charge(latest.charge.kind, latest.charge.amount, "year", latest.charge.name))
        found.append(LeftOut(name, f"billed once a year ({amount}, {when})"))
    for applied in offer.charges:
        lapsed = applied.end and applied.end < on
        if lapsed and not applied.is_yearly and applied.charge.kind not in billed:
            found.append(LeftOut(charge_label(applied.charge), f"it ended on {applied.end}"))
    return found


def _flags(offer: Offer, due: list[Applied], on: date) -> list[str]:
    flags = [flag for applied in due if (flag := past_term(applied, on))]
    flags += [f"{offer.filing.id} has no {name} on record." for name in lacking_base_rates(due)]
    return flags + doubts_of(offer)


def _gas_flags(offer: Offer, gas: GasPrice | str, on: date) -> list[str]:
    is_old = isinstance(gas, GasPrice) and gas.effective is not None and gas.effective < on.replace(day=1)
    lost = any(item.section == "gas_cost" and item.may_be_missing_rate for item in offer.filing.unresolved)
    flag = f"The gas cost is an earlier month's, and {offer.filing.id} has a damaged row that may be this month's."
    return [flag] * (is_old and lost)
