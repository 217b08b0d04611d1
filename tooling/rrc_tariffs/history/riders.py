"""Joining riders to the services that they name, so that none is counted twice."""

from collections.abc import Hashable, Iterable
from datetime import date

from msgspec.structs import replace

from ..model import Filing, Schedule
from ..model.labels import charge_label, folded
from ..model.units import common_price
from .amending import carried_on
from .places import Place, sheet_key
from .services import BASE_KINDS, Applied, Offer, Slot, Stated, charges_of, is_amendment, reaches, reading_order

_DISTRIBUTION = (None, "DS")


def free_riders(filing: Filing) -> list[Stated]:
    """Those that join other filings' services. The riders of a whole tariff belong to that tariff alone."""
    bases = [schedule for schedule in filing.schedules if schedule.role == "base"]
    if filing.code not in _DISTRIBUTION:
        return []
    riders = [schedule for schedule in filing.schedules if schedule.role != "base"]
    if bases and filing.extent == "whole":
        riders = [rider for rider in riders if is_amendment(filing) and _is_unread(Stated(filing, rider))]
    return [Stated(filing, _placed_like(rider, bases)) for rider in riders if not _is_notice(rider, filing)]


def _is_unread(stated: Stated) -> bool:
    """In a half-settled amendment it may be another class's rates, so its doubt must reach that class."""
    schedule = stated.schedule
    return schedule.role == "other" and bool(schedule.classes and stated.unresolved) and not schedule.charges


def _is_notice(schedule: Schedule, filing: Filing) -> bool:
    return filing.former_name is not None and schedule.role == "other" and not schedule.charges


def _placed_like(rider: Schedule, bases: list[Schedule]) -> Schedule:
    """A rider that names no place holds where the sheets filed with it do."""
    if not bases or Place.of(rider).is_stated:
        return rider
    if all(base.divisions for base in bases):
        return replace(rider, divisions=tuple(sorted({name for base in bases for name in base.divisions})))
    if all(base.territory for base in bases):
        return replace(rider, territory=tuple(sorted({name for base in bases for name in base.territory})))
    return rider


def rider_key(schedule: Schedule) -> Hashable:
    """What makes two riders versions of one: their ID, or where there is none, what they collect."""
    collected = frozenset(folded(charge.name) for charge in schedule.charges)
    return sheet_key(schedule.id) or (schedule.role, collected)


def takes_place_of(new: Stated, old: Stated, on: date) -> bool:
    """Whether a rider has by that day replaced an earlier version, for the customers that both reach."""
    is_later = new.filing.order[:2] > old.filing.order[:2]
    return is_later and rider_key(new.schedule) == rider_key(old.schedule) and _has_taken_over(new.schedule, on)


def only_ends(rider: Schedule) -> bool:
    """A notice that gives a rider its last day, and leaves its charges as they are."""
    return rider.end is not None and not rider.charges


def _has_taken_over(rider: Schedule, on: date) -> bool:
    starts = [charge.start or rider.start or date.min for charge in rider.charges]
    return min(starts, default=rider.start or date.min) <= on


def with_riders(offer: Offer, standing: Iterable[Stated], on: date) -> Offer:
    """The offer with the riders that reach it, each in its latest version."""
    own = {rider.key for rider in offer.riders}
    reaching = [r for r in standing if r.key not in own and reaches(r.schedule, offer.service, offer.base.schedule)]
    if not reaching and len(offer.filings) == 1:
        return offer
    unsure = [rider for rider in reaching if _may_be_elsewhere(rider.schedule, offer)]
    joining = [rider for rider in reaching if rider not in unsure]
    charges = [*offer.charges, *(applied for rider in joining for applied in _charges_for(rider, offer))]
    riders = sorted([*offer.riders, *joining], key=lambda rider: rider.filing.order)
    for rider in riders[:]:
        for old in [old for old in riders if takes_place_of(rider, old, on)]:
            charges = _without_version(charges, old, rider, offer)
            if not any(_is_from(applied, old) for applied in charges):
                riders.remove(old)
    charges = _counted_once(charges, on)
    doubts = [*offer.doubts, *map(_unplaced_doubt, unsure), *_doubled(charges, on)]
    return offer._replace(
        charges=tuple(sorted(charges, key=reading_order)), riders=tuple(riders), doubts=tuple(dict.fromkeys(doubts))
    )


def _may_be_elsewhere(rider: Schedule, offer: Offer) -> bool:
    is_placed_by_division_alone = bool(rider.divisions) and not rider.territory and not rider.applies_to
    return is_placed_by_division_alone and not offer.service.divisions


def _unplaced_doubt(rider: Stated) -> str:
    return (
        f"Rider {rider.schedule.id} of {rider.filing.id} is left out: it is for {', '.join(rider.schedule.divisions)}, "
        "and these rates name no division. Give their schedule its `divisions`."
    )


def _charges_for(rider: Stated, offer: Offer) -> list[Applied]:
    only_in = _some_cities(rider.schedule, offer)
    return [applied._replace(only_in=only_in) for applied in charges_of(rider, offer.service)]


def _some_cities(rider: Schedule, offer: Offer) -> tuple[str, ...]:
    """The cities of a service that a rider is limited to. Empty if it holds in them all."""
    served = offer.service.places
    if served and served <= Place.of(rider).cities:
        return ()
    return tuple(name for name in rider.territory if not served or folded(name) in served)


def _is_from(applied: Applied, rider: Stated) -> bool:
    return (applied.filing.id, applied.schedule.id) == rider.key


def _without_version(charges: list[Applied], old: Stated, new: Stated, offer: Offer) -> list[Applied]:
    own = [applied for applied in charges if _is_from(applied, old)]
    others = [applied for applied in charges if not _is_from(applied, old)]
    if only_ends(new.schedule):
        return others + [_ending(applied, new.schedule.end) for applied in own]
    if new.schedule.amends:
        return others + carried_on(own, charges_of(new, offer.service))
    taken = set(map(folded, _some_cities(new.schedule, offer)))
    for applied in own if taken else ():
        if left := tuple(name for name in applied.only_in or offer.service.territory if folded(name) not in taken):
            others.append(applied._replace(only_in=left))
    return others


def _ending(applied: Applied, last_day: date | None) -> Applied:
    return applied._replace(charge=replace(applied.charge, end=last_day))


def _is_running(applied: Applied, on: date) -> bool:
    return (applied.start or date.min) <= on <= (applied.end or date.max)


def _counted_once(charges: list[Applied], on: date) -> list[Applied]:
    surcharges = [applied for applied in charges if applied.charge.kind not in BASE_KINDS]
    repeated = [old for old in surcharges if any(_repeats(new, old, on) for new in surcharges)]
    return [applied for applied in charges if not any(applied is old for old in repeated)]


def _repeats(new: Applied, old: Applied, on: date) -> bool:
    """Whether a later filing states the same surcharge again, under another schedule."""
    ours, theirs = Slot.of(new.charge), Slot.of(old.charge)
    if new.filing.order <= old.filing.order or (new.start or date.min) > on:
        return False
    if ours._replace(name="") != theirs._replace(name="") or new.only_in != old.only_in:
        return False
    is_quoted = "base" in (new.schedule.role, old.schedule.role)
    is_named_alike = ours.name == theirs.name or (ours.kind != "other" and not (ours.name and theirs.name))
    if common_price(new.charge.amount, new.charge.unit) == common_price(old.charge.amount, old.charge.unit):
        return (is_quoted or is_named_alike) and _is_running(new, on)
    return is_named_alike and (is_quoted or ours.kind == "rate_relief")


def _doubled(charges: list[Applied], on: date) -> list[str]:
    """Surcharges of one name under different IDs may be two riders, or two versions of one."""
    first: dict[Hashable, Applied] = {}
    doubts = []
    for applied in (a for a in charges if a.charge.kind == "other" and _is_running(a, on)):
        earlier = first.setdefault((Slot.of(applied.charge), applied.only_in), applied)
        if earlier.filing is not applied.filing:
            doubts.append(
                f"{charge_label(applied.charge)} is counted from both {earlier.filing.id} and {applied.filing.id}. "
                "If one replaces the other, name it under `supersedes`."
            )
    return doubts
