"""Which of a service's charges one month's bill holds."""

from ..history.running import current_charges
from ..history.services import BASE_KINDS, Applied, Offer, tier_key
from ..model import Charge, Tier
from ..model.labels import charge_label, rate, words
from .account import Month
from .result import LeftOut


def charges_due(offer: Offer, tiers: list[Tier], month: Month, *, has_gas: bool) -> tuple[list[Applied], list[LeftOut]]:
    """Those that are billed, and those that run on the day but are passed over."""
    keys = {None, *map(tier_key, tiers)}
    running = current_charges([a for a in offer.charges if tier_key(a.charge.tier) in keys], month.on)
    due, passed_over = [], []
    for applied in running:
        if reason := _why_never_added(applied.charge, has_gas):
            passed_over.append(LeftOut(charge_label(applied.charge), reason))
        elif not _falls_in(month, applied, offer):
            continue
        elif reason := _why_not_known(applied):
            passed_over.append(LeftOut(charge_label(applied.charge), reason))
        else:
            due.append(applied)
    return due, passed_over


def _why_never_added(charge: Charge, has_gas: bool) -> str | None:
    if charge.kind == "late_fee":
        return "the bill is taken to be paid on time" if charge.amount else None
    if not charge.included_in:
        return None
    reason = f"{rate(charge.amount, charge.unit)} is part of the {words(charge.included_in)}"
    return reason if charge.included_in == "gas_cost" and not has_gas else f"{reason}, so not added again"


def _why_not_known(applied: Applied) -> str | None:
    charge = applied.charge
    price = rate(charge.amount, charge.unit)
    if applied.only_in:
        return f"{price} applies only in {', '.join(applied.only_in)}; give --city"
    if charge.territory and charge.kind not in BASE_KINDS:
        return f"{price} applies only there"
    if charge.unit == "percent" and not charge.percent_of:
        return f"the record does not say what its {price} applies to"
    return None


def _falls_in(month: Month, applied: Applied, offer: Offer) -> bool:
    charge = applied.charge
    if charge.kind == "late_fee" or (charge.months and month.number not in charge.months):
        return False
    if not applied.is_yearly:
        return True
    return month.yearly_fees and _names_its_month(applied) and _is_years_fee(applied, offer, month.on.year)


def _names_its_month(fee: Applied) -> bool:
    is_one_month = fee.start and fee.end and (fee.end - fee.start).days <= 31
    return bool(fee.charge.months or is_one_month) and not fee.charge.territory


def _is_years_fee(fee: Applied, offer: Offer, year: int) -> bool:
    """A fee that names its year but no dates is billed in that year or the next, until a later one is on record."""
    own = fee.charge
    if own.year is None or fee.end:
        return True
    years = (a.charge.year for a in offer.charges if a.charge.kind == own.kind and a.charge.name == own.name)
    return own.year == max((named for named in years if named and 0 <= year - named <= 1), default=None)
