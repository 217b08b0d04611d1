"""Whether the charges that are due price every unit of a month exactly once."""

from collections import defaultdict
from collections.abc import Hashable
from datetime import date
from decimal import Decimal
from itertools import combinations

from ..history.amending import lacking_base_rates, share_usage, usage_span
from ..history.services import BASE_KINDS, Applied, Offer, Slot
from ..model import TariffError, Usage
from ..model.labels import MONTHS, charge_label, rate
from ..model.units import common_unit, convert_quantity, convertible, is_usage_unit
from .account import Month
from .allowances import prepaid_usage
from .unread import may_hide_base_rate, unread_amendment


def require_clear_prices(offer: Offer, due: list[Applied], usage: Usage, month: Month) -> None:
    """Refuse a bill that would charge something twice, or some of the usage not at all."""
    _require_amendments_read(offer, month.on)
    _require_base_rates(offer, due, month)
    _require_rate_in_season(offer, due, month)
    _require_one_price_each(due)
    _require_usage_covered(due, usage)


def _require_amendments_read(offer: Offer, on: date) -> None:
    if amendment := unread_amendment(offer, on):
        raise TariffError(
            f"{amendment.filing.id} amends these rates, but its amounts are unresolved, "
            "so the earlier figures are probably out of date; settle them with `tariffs settle`"
        )


def _require_base_rates(offer: Offer, due: list[Applied], month: Month) -> None:
    name, lacking = offer.filing.id, lacking_base_rates(due)
    if not any(applied.charge.kind in BASE_KINDS for applied in due):
        raise TariffError(f"{name} has no base rate on record for {month.on}; see `tariffs show`")
    if lacking and offer.amends:
        raise TariffError(
            f"{name} amends a schedule and does not state its {lacking[0]}, so it gives no bill; "
            "import that schedule, or name its filing with `tariffs settle` or under `supersedes`"
        )
    if offer.lost:
        raise TariffError(
            f"{name} does not state the {offer.lost[0]} that the schedule before it had; say in `tariffs settle` "
            "whether it carries on (`amends: true`) or has ended (a waiver of `dropped-charge`)"
        )
    if lacking and (unsettled := ", ".join(filing.id for filing in may_hide_base_rate(offer))):
        raise TariffError(
            f"{name} has no {lacking[0]} on record, and it may be among the unresolved amounts of {unsettled}; "
            "settle them with `tariffs settle`"
        )


def _require_rate_in_season(offer: Offer, due: list[Applied], month: Month) -> None:
    seasonal = [applied for applied in offer.charges if applied.charge.kind == "volumetric" and applied.charge.months]
    if seasonal and not any(applied.is_base_volumetric for applied in due):
        season = MONTHS[month.number - 1]
        raise TariffError(f"{_filings(seasonal)} has no volumetric rate for {season}; see `tariffs show`")


def _filings(charges: list[Applied]) -> str:
    return " with ".join(dict.fromkeys(applied.filing.id for applied in charges))


def _require_usage_covered(due: list[Applied], usage: Usage) -> None:
    stated = [applied for applied in due if applied.is_base_volumetric]
    rates = [applied.charge for applied in stated]
    if not rates or not all(convertible(usage.unit, charge.unit) for charge in rates):
        return
    reaches = sorted(map(usage_span, rates))
    prepaid = prepaid_usage(due)
    covered = prepaid.quantity_in(common_unit(usage.unit)) if prepaid else Decimal(0)
    for bottom, top in reaches:
        covered = max(covered, top) if bottom <= covered else covered
    if covered < convert_quantity(usage.quantity, usage.unit, common_unit(usage.unit)):
        raise TariffError(f"the blocks of {_filings(stated)} do not cover {usage}; see `tariffs check`")


def _require_one_price_each(due: list[Applied]) -> None:
    rivals: dict[Hashable, list[Applied]] = defaultdict(list)
    for applied in due:
        charge = applied.charge
        name = None if charge.kind in ("customer_charge", "minimum_bill") else (Slot.of(charge).name, charge.year)
        if charge.kind != "other":
            rivals[charge.kind, name, is_usage_unit(charge.unit)].append(applied)
    for one, other in (pair for group in rivals.values() for pair in combinations(group, 2)):
        if share_usage(one.charge, other.charge):
            prices = " and ".join(rate(a.charge.amount, a.charge.unit) for a in (one, other))
            raise TariffError(
                f"{_filings([one, other])} has two prices for the {charge_label(other.charge).lower()}, {prices}; "
                "give each a tier, area or period in its YAML"
            )
