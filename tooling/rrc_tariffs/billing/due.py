"""This module chooses which of a card's charges one month's bill holds.

A card also has other tiers, seasons and years, and prices that no bill can include. `bill` calls this before it
multiplies anything out.
"""

from ..history.filed import FiledCharge
from ..history.in_effect import current_charges
from ..history.rate_card import RateCard
from ..history.same_charge import is_same_charge, tier_key
from ..model import Tier
from ..model.caveats import Caveat, Code
from ..model.kinds import KINDS
from ..model.labels import charge_label, price_of, words
from .account import Month


def charges_due(
    card: RateCard, tiers: list[Tier], month: Month, *, has_gas: bool
) -> tuple[list[FiledCharge], list[Caveat]]:
    """Return the charges that are billed, and a caveat for each that is in effect on the day but is passed over."""
    keys = {None, *map(tier_key, tiers)}
    running = current_charges([f for f in card.charges if tier_key(f.charge.tier) in keys], month.on)
    due, passed_over = [], []
    for filed in running:
        if caveat := _why_never_added(filed, has_gas):
            passed_over.append(caveat)
        elif not _is_due_in(month, filed, card):
            continue
        elif caveat := _why_not_billable(filed, card):
            passed_over.append(caveat)
        else:
            due.append(filed)
    # A step of a seasonal price stands in front of the price for the whole year only in its season.
    return [old for old in due if not any(_is_later_seasonal_price(new, old) for new in due)], passed_over


def _is_later_seasonal_price(new: FiledCharge, old: FiledCharge) -> bool:
    """Return whether `new` is a seasonal price that started after the base rate `old`, and so replaces it."""
    return bool(new.charge.months) and new.since > old.since and old.is_base_rate and is_same_charge(new, old)


def _why_never_added(filed: FiledCharge, has_gas: bool) -> Caveat | None:
    """Return a caveat for a charge that is on no bill or is part of another, and otherwise None."""
    charge = filed.charge
    if not KINDS[charge.kind].billed:
        return Caveat("paid_on_time", filed.filing.id, what=charge_label(charge)) if charge.amount else None
    if not charge.included_in:
        return None
    is_billed = has_gas or charge.included_in != "gas_cost"
    facts = {"what": charge_label(charge), "price": price_of(charge), "whole": words(charge.included_in)}
    return Caveat("included", filed.filing.id, is_billed=is_billed).changed(**facts)


def _why_not_billable(filed: FiledCharge, card: RateCard) -> Caveat | None:
    """Return a caveat for a charge that is due but cannot be worked out, and otherwise None."""
    charge = filed.charge
    code: Code
    if charge.territory and not filed.is_base_rate and not card.scope.divisions:
        code = "other_division"
    elif charge.unit == "other":
        code = "other_unit"
    elif charge.unit == "percent" and not charge.percent_of:
        code = "percent_of_unknown"
    else:
        return None
    return Caveat(code, filed.filing.id, what=charge_label(charge), price=price_of(charge))


def _is_due_in(month: Month, filed: FiledCharge, card: RateCard) -> bool:
    """Return whether a charge is billed in this month, by its kind, its season and, if yearly, its date."""
    charge = filed.charge
    if not KINDS[charge.kind].billed or (charge.months and month.number not in charge.months):
        return False
    return not filed.is_yearly or (month.yearly_fees and _is_fees_month(filed, card, month))


def _is_fees_month(fee: FiledCharge, card: RateCard, month: Month) -> bool:
    """Return whether a yearly fee is paid on this bill. It is paid once, so of several months the first counts."""
    if not fee.charge.months:
        return bool(fee.start and fee.end and (fee.end - fee.start).days <= 31)
    if month.number != fee.charge.months[0] or fee.due_year not in (None, month.on.year):
        return False
    # Of two years' fees that fall due together, the earlier was paid before the record begins.
    alike = (f for f in card.charges if (f.charge.kind, f.charge.name) == (fee.charge.kind, fee.charge.name))
    return not fee.due_year or fee.charge.year == max(f.charge.year or 0 for f in alike if f.due_year == fee.due_year)
