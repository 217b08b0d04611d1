"""This module works out what a service pays once a later schedule has amended or replaced the one before it.

`succession` calls it for each service that a filing continues. An amendment states only some charges, so the others are
carried on, each still citing its own filing.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from ..model import Block
from ..model.caveats import Caveat
from ..model.labels import charge_name
from ..model.money import trimmed
from ..model.scope import Scope
from ..model.units import common_unit, convert_quantity
from .filed import FiledCharge, is_piecemeal
from .same_charge import NO_TOP, is_same_charge, tier_key, usage_span
from .services import Service, lacking_base_rates

DROPPED_CHARGE = "dropped-charge"
_YEAR = tuple(range(1, 13))


def apply_amendment(old: Service, new: Service) -> Service:
    """Return the service with the charges that `new` states and the others of `old`, each citing its own filing."""
    charges = amended_charges(old.charges, [_with_doubts(filed, old, new) for filed in new.charges])
    citing = {filed.filing.id for filed in charges}
    earlier = [amendment for amendment in old.amendments if amendment.filing.id in citing or amendment.open_amounts]
    return replace(
        old,
        charges=tuple(charges),
        riders=(*old.riders, *new.riders),
        amendments=(*earlier, new.base),
        fee_filings=(*old.fee_filings, *new.fee_filings),
        lost=tuple(name for name in old.lost if name in lacking_base_rates(charges)),
    )


def amended_charges(old: Iterable[FiledCharge], stated: Iterable[FiledCharge]) -> list[FiledCharge]:
    """Return the stated charges, and the old ones for the cities, months and usage that those do not mention."""
    kept = list(old)
    new = [_with_start_date(_with_carried_terms(filed, kept)) for filed in stated]
    for filed in (filed for filed in new if not _is_temporary_or_later(filed)):
        kept = [left for earlier in kept for left in _remainder_of(earlier, filed)]
    return [*kept, *new]


def _with_start_date(filed: FiledCharge) -> FiledCharge:
    """Return a temporary price with its filing's date as its start, if it states none.

    With a start, it takes precedence over the earlier price, which comes back when it ends.
    """
    return filed.changed(start=filed.filing.effective) if filed.end and not filed.start else filed


def _with_carried_terms(new: FiledCharge, old: list[FiledCharge]) -> FiledCharge:
    """Return a new price with the allowance, minimum or basis that it does not mention and the old price had."""
    before = [filed.charge for filed in old if is_same_charge(new, filed)]
    for term in ("allowance", "minimum", "percent_of"):
        had = {getattr(charge, term) for charge in before}
        is_comparable = term != "percent_of" or new.charge.unit == "percent"
        if is_comparable and not getattr(new.charge, term) and any(had):
            if len(had) == 1:
                new = new.changed(**{term: had.pop()})
            else:
                new = new.with_doubt(Caveat("amends_own_price", new.filing.id, charge=charge_name(new.charge).lower()))
    return new


def _is_temporary_or_later(filed: FiledCharge) -> bool:
    """Return whether a price has an end, or starts after its filing. The price before it is then still needed."""
    effective = filed.filing.effective
    starts_later = filed.start is not None and effective is not None and filed.start > effective
    return starts_later or filed.end is not None


def _remainder_of(old: FiledCharge, new: FiledCharge) -> Iterator[FiledCharge]:
    """Yield what a new price leaves of an old one: the cities, months and usage that it does not cover."""
    if not is_same_charge(new, old):
        yield old
        return
    if new.scope.cities:
        if elsewhere := old.scope.without_cities(new.scope.cities):
            yield old._replace(scope=elsewhere)
        old = old._replace(scope=old.scope.shared_with(Scope(cities=new.scope.cities)) or old.scope)
    if new.charge.months:
        months = old.charge.months or _YEAR
        if others := tuple(month for month in months if month not in new.charge.months):
            yield old.changed(months=others)
        old = old.changed(months=tuple(month for month in months if month in new.charge.months))
    if new.charge.block and common_unit(old.charge.unit) == common_unit(new.charge.unit):
        (bottom, top), (new_bottom, new_top) = usage_span(old.charge), usage_span(new.charge)
        if bottom < new_bottom:
            yield _for_usage(old, bottom, new_bottom)
        if new_top < top:
            yield _for_usage(old, new_top, top)


def _for_usage(filed: FiledCharge, bottom: Decimal, top: Decimal) -> FiledCharge:
    """Return the price limited to a block of usage, whose bounds are given in the common unit."""
    unit = filed.charge.unit

    def printed(bound: Decimal) -> Decimal:
        return Decimal(trimmed(convert_quantity(bound, common_unit(unit), unit)))

    return filed.changed(block=Block(printed(bottom), None if top == NO_TOP else printed(top)))


def _with_doubts(filed: FiledCharge, old: Service, new: Service) -> FiledCharge:
    """Return an amendment's price with a doubt for each old price that it may not have been meant for."""
    for doubt in dict.fromkeys(_amendment_doubts(filed, old, new)):
        filed = filed.with_doubt(doubt)
    return filed


def _amendment_doubts(filed: FiledCharge, old: Service, new: Service) -> Iterator[Caveat]:
    """Yield a doubt for each way in which an amendment's price does not fit the schedule that it amends."""
    kind, name, amendment = filed.charge.kind, charge_name(filed.charge).lower(), new.filing.id
    had = {earlier.charge.kind for earlier in old.charges}
    states = {own.charge.kind for own in new.charges}
    if kind == "customer_charge" and kind not in had and "minimum_bill" in had - states:
        yield Caveat("amends_minimum", amendment)
    replaced = [earlier for earlier in old.charges if is_same_charge(filed, earlier)]
    tiers_before = {tier_key(earlier.charge.tier) for earlier in replaced}
    tiers = {tier_key(own.charge.tier) for own in new.charges if own.charge.kind == kind}
    if tiers == {None} and len(tiers_before - {None}) > 1:
        yield Caveat("amends_tiers", amendment, charge=name)
    if None in tiers_before and None not in tiers and len(tiers) == 1:
        yield Caveat("amends_one_tier", amendment, charge=name)
    for earlier in replaced:
        is_step = earlier.since > (new.filing.effective or date.max)
        if is_step and not any(_is_temporary_or_later(own) for own in new.charges if is_same_charge(own, earlier)):
            yield Caveat("cancelled_step", amendment, charge=name, step=earlier.since)


def is_retroactive_over(service: Service, amendment: Service) -> bool:
    """Return whether the service's tariff came in after an amendment that was made to the tariff before it."""
    tariff, filing = service.filing, amendment.filing
    came_later = tariff.received and filing.received and tariff.received > max(filing.received, filing.order[0])
    if not came_later or tariff.id in filing.supersedes:
        return False
    while service.predecessors and service.filing is tariff:
        service = service.predecessors[-1]
    has_its_number = filing.tariff is not None and filing.tariff == tariff.tariff != service.filing.tariff
    return service.filing is not tariff and not has_its_number


def with_amendment_doubt(old: Service, new: Service) -> Service:
    """Return a retroactive tariff's service as it is, with a doubt on the charges that the amendment states."""
    doubt = Caveat("retroactive_tariff", new.filing.id, tariff=old.filing.id)
    stated = [filed for filed in old.charges if any(is_same_charge(own, filed) for own in new.charges)] or old.charges
    return replace(old, charges=tuple(filed.with_doubt(doubt) if filed in stated else filed for filed in old.charges))


def apply_replacement(old: Service, new: Service) -> Service:
    """Return the service under a schedule that is stated in full, noting any base rate that it drops unexplained.

    A sheet leaves in force the riders, fees and divisions that it omits.
    """
    if is_piecemeal(new.filing):
        scope = new.scope._replace(divisions=new.scope.divisions or old.scope.divisions)
        fees = (*old.fee_filings, *new.fee_filings)
        new = replace(new, scope=scope, riders=(*old.riders, *new.riders), fee_filings=fees)
    if any(waiver.rule == DROPPED_CHARGE for waiver in new.filing.waivers):
        return new
    never_had = set(_base_rates_lacking_in(old)).difference(old.lost)
    return replace(new, lost=tuple(name for name in _base_rates_lacking_in(new) if name not in never_had))


def _base_rates_lacking_in(service: Service) -> tuple[str, ...]:
    from_riders = (filed for rider in service.riders for filed in rider.charges_for(service.scope))
    return lacking_base_rates([*service.charges, *from_riders])
