"""Joining riders to the services that they name, each in its latest version."""

from collections.abc import Hashable, Iterable
from datetime import date

from msgspec.structs import replace

from ..model import Filing, Schedule
from ..model.labels import folded
from .amending import carried_on
from .places import Place, sheet_key
from .restatements import counted_once, doubled
from .services import (
    Applied,
    Offer,
    Stated,
    bases_and_riders,
    charges_of,
    is_amendment,
    reaches,
    reading_order,
)

_DISTRIBUTION = (None, "DS")


def free_riders(filing: Filing) -> list[Stated]:
    """Those that join other filings' services. The riders of a whole tariff belong to that tariff alone."""
    if filing.code not in _DISTRIBUTION:
        return []
    bases, riders = bases_and_riders(filing)
    if bases and filing.extent == "whole":
        riders = list(filter(_is_unread, riders)) if is_amendment(filing) else []
    sheets = [base.schedule for base in bases]
    return [Stated(filing, _placed_like(rider, sheets)) for _, rider in riders if not _is_notice(rider, filing)]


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
    if divisions := _named_by_all([base.divisions for base in bases]):
        return replace(rider, divisions=divisions)
    return replace(rider, territory=_named_by_all([base.territory for base in bases]))


def _named_by_all(lists: list[tuple[str, ...]]) -> tuple[str, ...]:
    """Every name, if each list has some."""
    return tuple(sorted({name for names in lists for name in names})) if all(lists) else ()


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
    joining, unsure = _reaching(offer, standing)
    if not joining and not unsure and len(offer.filings) == 1:
        return offer
    added = [applied for rider in joining for applied in _charges_for(rider, offer)]
    riders, charges = _latest_versions([*offer.riders, *joining], [*offer.charges, *added], offer, on)
    charges = counted_once(charges, on)
    doubts = [*offer.doubts, *map(_unplaced_doubt, unsure), *doubled(charges, on)]
    return offer._replace(
        charges=tuple(sorted(charges, key=reading_order)), riders=tuple(riders), doubts=tuple(dict.fromkeys(doubts))
    )


def _reaching(offer: Offer, standing: Iterable[Stated]) -> tuple[list[Stated], list[Stated]]:
    """The riders that surely join it, and those that may."""
    own = {rider.key for rider in offer.riders}
    joining: list[Stated] = []
    unsure: list[Stated] = []
    for rider in standing:
        if rider.key not in own and reaches(rider.schedule, offer.service, offer.base.schedule):
            (unsure if _may_be_elsewhere(rider.schedule, offer) else joining).append(rider)
    return joining, unsure


def _latest_versions(
    riders: list[Stated], charges: list[Applied], offer: Offer, on: date
) -> tuple[list[Stated], list[Applied]]:
    """An earlier version stays only while some of its charges do."""
    kept: list[Stated] = []
    for rider in sorted(riders, key=lambda rider: rider.filing.order):
        for old in [old for old in kept if takes_place_of(rider, old, on)]:
            own = [applied for applied in charges if _is_from(applied, old)]
            left = _left_of_version(own, rider, offer)
            charges = [applied for applied in charges if not _is_from(applied, old)] + left
            if not left:
                kept.remove(old)
        kept.append(rider)
    return kept, charges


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


def _left_of_version(charges: list[Applied], new: Stated, offer: Offer) -> list[Applied]:
    """What a later version leaves of an earlier one's charges."""
    if only_ends(new.schedule):
        return [applied._replace(charge=replace(applied.charge, end=new.schedule.end)) for applied in charges]
    if new.schedule.amends:
        return carried_on(charges, charges_of(new, offer.service))
    taken = set(map(folded, _some_cities(new.schedule, offer)))
    return _for_other_cities(charges, taken, offer) if taken else []


def _for_other_cities(charges: list[Applied], taken: set[str], offer: Offer) -> list[Applied]:
    left = []
    for applied in charges:
        if others := tuple(name for name in applied.only_in or offer.service.territory if folded(name) not in taken):
            left.append(applied._replace(only_in=others))
    return left
