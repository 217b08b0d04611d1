"""What a service pays once a later schedule has amended or replaced the one before it."""

from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from ..model import Charge, Filing, Schedule
from ..model.labels import charge_name
from .services import (
    BASE_KINDS,
    FIXED_KINDS,
    Applied,
    Offer,
    Slot,
    Stated,
    block_key,
    is_piecemeal,
    reading_order,
    tier_key,
)

DROPPED_CHARGE = "dropped-charge"
_BASE_RATES = {"customer charge": FIXED_KINDS, "volumetric rate": ("volumetric",)}
_NO_TOP = Decimal("Infinity")
_YEAR = range(1, 13)


def usage_span(charge: Charge) -> tuple[Decimal, Decimal]:
    """The usage that a price covers, in common units."""
    bottom, top = block_key(charge) or (None, None)
    return bottom or Decimal(0), _NO_TOP if top is None else top


def share_usage(one: Charge, other: Charge) -> bool:
    bottoms, tops = zip(usage_span(one), usage_span(other), strict=True)
    return bool(max(bottoms) < min(tops))


def lacking_base_rates(charges: list[Applied] | tuple[Applied, ...]) -> tuple[str, ...]:
    kinds = {applied.charge.kind for applied in charges}
    return tuple(name for name, serving in _BASE_RATES.items() if kinds.isdisjoint(serving))


def lacks_a_base_rate(schedule: Schedule) -> bool:
    kinds = {charge.kind for charge in schedule.charges}
    return any(map(kinds.isdisjoint, _BASE_RATES.values()))


def amended(old: Offer, new: Offer) -> Offer:
    """The charges that `new` states, and the others of `old`, each still citing its own filing."""
    stated = [_dated(applied) for applied in new.charges]
    charges = sorted([*carried_on(old.charges, stated), *stated], key=reading_order)
    citing = {applied.filing.id for applied in charges}
    earlier = [amendment for amendment in old.amendments if amendment.filing.id in citing or amendment.unresolved]
    return old._replace(
        charges=tuple(charges),
        riders=(*old.riders, *new.riders),
        amendments=(*earlier, new.base),
        lost=tuple(name for name in old.lost if name in lacking_base_rates(charges)),
        doubts=tuple(dict.fromkeys([*old.doubts, *_misfits(old, new)])),
    )


def _dated(applied: Applied) -> Applied:
    """A price for a time only needs a start, to stand in front of the one that comes back after it."""
    if applied.end and not applied.start:
        return applied._replace(charge=replace(applied.charge, start=applied.filing.effective))
    return applied


def carried_on(old: tuple[Applied, ...] | list[Applied], stated: list[Applied]) -> list[Applied]:
    """The old charges that are not restated. One that is restated for a season stays for the other months."""
    lasting = [new for new in stated if not _holds_for_a_time(new)]
    kept = []
    for applied in old:
        months = applied.charge.months or _YEAR
        taken = _months_restated(applied, lasting)
        if taken.isdisjoint(months):
            kept.append(applied)
        elif left := tuple(month for month in months if month not in taken):
            kept.append(applied._replace(charge=replace(applied.charge, months=left)))
    return kept


def _months_restated(old: Applied, stated: list[Applied]) -> set[int]:
    return {month for new in stated if restates(new, old) for month in new.charge.months or _YEAR}


def _holds_for_a_time(applied: Applied) -> bool:
    effective = applied.filing.effective
    starts_later = applied.start is not None and effective is not None and applied.start > effective
    return starts_later or applied.end is not None


def restates(new: Applied, old: Applied) -> bool:
    """Whether both price the same thing, for some of the same customers and usage."""
    ours, theirs = Slot.of(new.charge), Slot.of(old.charge)
    is_unnamed = ours.kind in BASE_KINDS and not (ours.name and theirs.name)
    conditions = (
        (ours.kind, ours.year, ours.territory) == (theirs.kind, theirs.year, theirs.territory),
        ours.name == theirs.name or (is_unnamed and new.schedule.role == old.schedule.role),
        ours.tier == theirs.tier or None in (ours.tier, theirs.tier),
        share_usage(new.charge, old.charge),
    )
    return all(conditions)


def _misfits(old: Offer, new: Offer) -> list[str]:
    had = {applied.charge.kind for applied in old.charges}
    states = {applied.charge.kind for applied in new.charges}
    if "customer_charge" in states - had and "minimum_bill" in had - states:
        return [f"{new.filing.id} amends a customer charge, but the schedule before it has only a minimum bill."]
    if not any(applied.charge.tier or applied.start for applied in (*old.charges, *new.charges)):
        return []
    return [doubt for applied in old.charges if (doubt := _misfit(applied, old, new))]


def _misfit(applied: Applied, old: Offer, new: Offer) -> str | None:
    """Where an amendment replaces a price that it may not have been meant for."""
    successors = [ours for ours in new.charges if ours.charge.kind == applied.charge.kind and restates(ours, applied)]
    if not successors:
        return None
    name, effective = charge_name(applied.charge).lower(), new.filing.effective or date.max
    tiers_before = {tier_key(a.charge.tier) for a in old.charges if a.charge.kind == applied.charge.kind}
    tiers = {tier_key(ours.charge.tier) for ours in successors}
    if tiers == {None} and len(tiers_before - {None}) > 1:
        return f"{new.filing.id} gives one {name} where the schedule before it has tiers. It is taken for every tier."
    if applied.charge.tier is None and None not in tiers and len(tiers) == 1:
        return f"{new.filing.id} gives the {name} for one tier, but the schedule before it has no tiers."
    if applied.since > effective and all(ours.since <= effective and not ours.end for ours in successors):
        return f"{new.filing.id} amends the {name} before its step of {applied.since}, which is taken to be cancelled."
    return None


def replacing(old: Offer, new: Offer) -> Offer:
    """A schedule stated in full. A single sheet leaves the riders standing, and the places that it does not name."""
    if is_piecemeal(new.filing):
        riding = {rider.key for rider in old.riders}
        carried = [applied for applied in old.charges if Stated(applied.filing, applied.schedule).key in riding]
        service = new.service._replace(
            territory=new.service.territory or old.service.territory,
            divisions=new.service.divisions or old.service.divisions,
        )
        new = new._replace(service=service, charges=(*carried, *new.charges), riders=(*old.riders, *new.riders))
    return new._replace(lost=() if _says_why(new.filing) else _lost(old, new))


def _lost(old: Offer, new: Offer) -> tuple[str, ...]:
    never_had = set(lacking_base_rates(old.charges)).difference(old.lost)
    return tuple(name for name in lacking_base_rates(new.charges) if name not in never_had)


def _says_why(filing: Filing) -> bool:
    return any(waiver.rule == DROPPED_CHARGE for waiver in filing.waivers)
