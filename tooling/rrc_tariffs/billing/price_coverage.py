"""This module checks that the charges which are due price every unit of a month exactly once.

`bill` calls it before it multiplies anything out. A gap or an overlap is refused, since a wrong bill is worse than
none.
"""

from decimal import Decimal
from itertools import combinations

from ..history.filed import FiledCharge
from ..history.rate_card import RateCard
from ..history.same_charge import charge_key, share_usage, usage_span
from ..history.services import lacking_base_rates
from ..model import Charge, Usage
from ..model.caveats import Caveat, RefusedError
from ..model.kinds import FIXED_KINDS
from ..model.labels import MONTHS, charge_label, price_of
from ..model.units import common_unit, convert_quantity, convertible, is_usage_unit
from .account import Month
from .allowances import billed_usage, prepaid_usage
from .unread_schedules import may_hide_base_rate, unread_amendment


def require_clear_prices(card: RateCard, due: list[FiledCharge], usage: Usage, month: Month) -> None:
    """Refuse a bill that would charge something twice, or some of the usage not at all."""
    if amendment := unread_amendment(card, month.on):
        raise RefusedError(Caveat("unread_amendment", amendment.filing.id))
    _require_base_rates(card, due, month)
    seasonal = [filed for filed in card.charges if filed.charge.kind == "volumetric" and filed.charge.months]
    if seasonal and not any(filed.is_base_volumetric for filed in due):
        raise RefusedError(Caveat("out_of_season", *_filing_ids(seasonal), month=MONTHS[month.number - 1]))
    _require_one_price_each(due)
    _require_usage_covered(due, usage)


def _require_base_rates(card: RateCard, due: list[FiledCharge], month: Month) -> None:
    """Refuse a bill with no base rate, or without one that the record suggests it should have."""
    name, lacking = card.filing.id, lacking_base_rates(due)
    if not any(filed.is_base_rate for filed in due):
        raise RefusedError(Caveat("no_base_rate", name, day=month.on))
    if lacking and card.service.amends:
        raise RefusedError(Caveat("partial_amendment", name, rate=lacking[0]))
    if card.service.lost:
        raise RefusedError(Caveat("base_rate_lost", name, rate=card.service.lost[0]))
    if lacking and (unsettled := may_hide_base_rate(card)):
        raise RefusedError(Caveat("base_rate_unresolved", *unsettled, tariff=name, rate=lacking[0]))


def _filing_ids(charges: list[FiledCharge]) -> list[str]:
    return list(dict.fromkeys(filed.filing.id for filed in charges))


def _require_usage_covered(due: list[FiledCharge], usage: Usage) -> None:
    """Refuse a bill if some of its usage falls in no block and no allowance."""
    rates = [filed for filed in due if filed.is_base_volumetric]
    if not rates or not all(convertible(usage.unit, filed.charge.unit) for filed in rates):
        return
    unit, prepaid = common_unit(usage.unit), prepaid_usage(due)
    covered = prepaid.quantity_in(unit) if prepaid else Decimal(0)
    for bottom, top in sorted(usage_span(filed.charge) for filed in rates):
        covered = max(covered, top) if bottom <= covered else covered
    billed = billed_usage(usage, due)
    if covered < convert_quantity(billed.quantity, billed.unit, unit):
        raise RefusedError(Caveat("usage_not_covered", *_filing_ids(rates), usage=str(usage)))


def _require_one_price_each(due: list[FiledCharge]) -> None:
    for one, other in combinations(due, 2):
        if _are_conflicting(one.charge, other.charge):
            facts = {
                "charge": charge_label(other.charge).lower(),
                "prices": (price_of(one.charge), price_of(other.charge)),
            }
            raise RefusedError(Caveat("rival_prices", *_filing_ids([one, other])).changed(**facts))


def _are_conflicting(one: Charge, other: Charge) -> bool:
    """Return whether a bill can hold only one of two prices. It has one customer charge, whatever its name."""
    if one.kind != other.kind or one.kind == "other" or is_usage_unit(one.unit) != is_usage_unit(other.unit):
        return False
    has_one_name = (charge_key(one).name, one.year) == (charge_key(other).name, other.year)
    return (one.kind in FIXED_KINDS or has_one_name) and share_usage(one, other)
