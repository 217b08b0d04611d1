"""This module applies one filing to the services and riders in force, which gives those in force after it.

`History` calls `take_step` for each filing in order. A step finds the earlier services that each new one follows
(`matching`), makes the new services (`amending`), keeps what the filing leaves alone, and updates the standalone riders
(`rider_succession`).
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ..model import Filing
from ..model.caveats import Caveat
from ..model.places import schedule_key
from ..model.scope import Scope, united
from .amending import apply_amendment, apply_replacement, is_retroactive_over, with_amendment_doubt
from .declared import DeclaredLinks, has_ended
from .filed import FiledSchedule, has_base_schedule, is_piecemeal
from .matching import (
    declared_predecessors,
    is_same_schedule,
    is_same_tariff,
    predecessors_by_schedule,
    predecessors_by_town,
)
from .rider_succession import riders_after, without_replaced
from .riders import rider_key
from .services import Service


class State(NamedTuple):
    """All that is in force at one moment. A service that has ended stays, so that a later filing can be linked to it.

    `riders` and `fee_sheets` were filed on their own. `tariffs_with_services` has the tariff numbers that have had a
    service: what is filed under one of them is for that tariff alone.
    """

    services: tuple[Service, ...] = ()
    riders: tuple[FiledSchedule, ...] = ()
    fee_sheets: tuple[Filing, ...] = ()
    tariffs_with_services: frozenset[str] = frozenset()

    def is_for(self, service: Service, filing: Filing) -> bool:
        """Return whether something that was filed on its own can join a service."""
        return filing.tariff not in self.tariffs_with_services or is_same_tariff(service, filing)


Succession = tuple[Service, list[Service]]


class Step(NamedTuple):
    """What one filing did. `successions` pairs each of its services with the earlier ones that it follows."""

    filing: Filing
    since: date
    before: State
    after: State
    successions: list[Succession]
    replaced_riders: list[FiledSchedule]

    @property
    def firsts(self) -> list[Service]:
        """Return its services that follow nothing on record."""
        return [new for new, olds in self.successions if not olds]

    @property
    def passed_over(self) -> list[Service]:
        """Return the services of the tariff or sheet that it replaces, which it does not state."""
        unchanged, followed = set(self.before.services), {old for _, olds in self.successions for old in olds}
        changed = (service for service in self.after.services if service not in unchanged)
        return [old for service in changed for old in service.predecessors if old not in followed]


def take_step(state: State, filing: Filing, stated: list[Service], declared: DeclaredLinks) -> Step:
    """Return what a filing does to the state before it. `stated` are the filing's own services."""
    since = declared.counts_from(filing)
    earlier = [old for old in state.services if since == filing.effective or not began_after(old, filing)]
    linked = [old for old in earlier if old.linked_through & declared.ancestors[filing.id]]
    successions = _successions(stated, linked, earlier, declared)
    made = [
        service
        for new, olds in successions
        for service in _resulting_services(new, olds, linked, declared.bit[filing.id])
    ]
    kept = _services_that_remain(state.services, filing, successions, linked)
    riders, replaced = riders_after(state.riders, filing, since, declared)
    fee_sheets = (*state.fee_sheets, filing) if is_fee_sheet(filing) else state.fee_sheets
    tariffs_with_services = (
        state.tariffs_with_services | {filing.tariff} if filing.tariff and stated else state.tariffs_with_services
    )
    return Step(
        filing, since, state, State((*kept, *made), riders, fee_sheets, tariffs_with_services), successions, replaced
    )


def is_fee_sheet(filing: Filing) -> bool:
    """Return whether a filing states service charges for distribution, and no base schedule."""
    return bool(filing.service_charges) and filing.code in (None, "DS") and not has_base_schedule(filing)


def began_after(service: Service, filing: Filing) -> bool:
    """Return whether its rates are newer than the filing, as they can be for a refiling that came in late."""
    return (service.latest.effective or date.min) > (filing.effective or date.max)


def _successions(
    stated: list[Service], linked: list[Service], earlier: list[Service], declared: DeclaredLinks
) -> list[Succession]:
    """Return each stated service with the earlier ones that it follows.

    A service for an area that its schedule only implies is dropped if it follows nothing, while others of that schedule
    do.
    """
    found = [(new, _predecessors(new, stated, linked, earlier, declared)) for new in stated]
    continued = {new.base.key for new, olds in found if olds}
    return [(new, olds) for new, olds in found if olds or not (new.base.key in continued and _is_only_implied(new))]


def _is_only_implied(service: Service) -> bool:
    """Return whether it names no area of its own, and so is only for those of the schedule that it follows."""
    return service.amends or (is_piecemeal(service.filing) and not service.base.schedule.areas)


def _predecessors(
    new: Service, stated: list[Service], linked: list[Service], earlier: list[Service], declared: DeclaredLinks
) -> list[Service]:
    """Return the earlier services that `new` follows, or an empty list if it is the first.

    A declared link is tried first, then the schedule's ID, and last, for any cities that are left, the towns served.
    """

    def usable(candidates: list[Service]) -> list[Service]:
        return [old for old in candidates if not (new.amends and old.dropped_by)]

    found = declared_predecessors(new, stated, usable(linked))
    if not found:
        sheets = earlier if is_piecemeal(new.filing) else [old for old in earlier if old.filing.extent == "sheets"]
        # A schedule that the filing states under its own ID is not also followed by another.
        restated = {other.base.schedule.id for other in stated if other.base.key != new.base.key}
        free = [old for old in usable(sheets) if is_same_schedule(old, new) or old.base.schedule.id not in restated]
        found = predecessors_by_schedule(new, free)
    taken = united(*(old.scope.cities for old in found))
    if not found or (taken and new.scope.without_cities(taken)):
        others = [old for old in earlier if old not in linked and old.scope.without_cities(taken)]
        found += predecessors_by_town(new, others, declared)
    return [old for old in earlier if old in found] if found else []


def _resulting_services(new: Service, olds: list[Service], linked: list[Service], bit: int) -> list[Service]:
    """Return the services that result when `new` follows `olds`. `bit` stands for its filing in `DeclaredLinks`.

    There are several where the old ones keep different charges or riders for their cities.
    """
    if not olds:
        return [replace(new, linked_through=bit)]
    if new.amends:
        return [_linked_to(_amended_service(old, new, olds), [old], bit | old.linked_through) for old in olds]
    is_sheet = is_piecemeal(new.filing)
    for old in olds:
        bit |= old.linked_through if is_sheet or old not in linked else 0
    # A city that moves here from another schedule leaves behind the riders that name that schedule.
    own = [old for old in olds if is_same_schedule(old, new)] or olds
    if not is_sheet:
        return [_linked_to(replace(_replacement_service(new, own), last_whole=new.filing), olds, bit)]
    if not new.scope.cities and all(old.scope.cities for old in own):
        new = replace(new, scope=new.scope._replace(cities=united(*(old.scope.cities for old in own))))
    # The cities that an amendment or a sheet had parted each keep the riders that they had.
    parts = [(_for_cities_of(new, own, old), [old]) for old in own] if _differ_in_riders(own) else [(new, own)]
    others = [old for old in olds if old not in own]
    if is_same_tariff(own[-1], new.filing):
        parts = [(part and _with_riders_of(part, others), had) for part, had in parts]
    return [_linked_to(_replacement_service(part, had), [*others, *had], bit) for part, had in parts if part]


def _linked_to(service: Service, olds: list[Service], linked_through: int) -> Service:
    """Return the service with its predecessors recorded, and without the riders that later versions replace."""
    riders = without_replaced(tuple(dict.fromkeys(service.riders)), service.latest.effective or date.min)
    return replace(service, riders=riders, predecessors=tuple(olds), linked_through=linked_through)


def _with_riders_of(new: Service, left: list[Service]) -> Service:
    """Return a sheet's service with its tariff's riders for the cities that have left other schedules for it."""
    riders = (rider for old in left if is_same_tariff(old, new.filing) for rider in old.riders)
    return replace(new, riders=(*(rider for rider in riders if new.is_reached_by(rider)), *new.riders))


def _differ_in_riders(olds: list[Service]) -> bool:
    return all(old.scope.cities for old in olds) and len({old.riders for old in olds}) > 1


def _for_cities_of(new: Service, olds: list[Service], old: Service) -> Service | None:
    """Return `new` for the cities of one of its predecessors. The last also takes the cities that are new."""
    if old is not olds[-1]:
        scope = new.scope.shared_with(Scope(cities=old.scope.cities))
    else:
        scope = new.scope.without_cities(tuple(name for other in olds[:-1] for name in other.scope.cities))
    return replace(new, scope=scope) if scope else None


def _replacement_service(new: Service, olds: list[Service]) -> Service:
    """Return `new` as it replaces `olds`, remembering their schedule IDs and the riders that they held."""
    dropped: dict[Hashable, Filing] = {}
    former: dict[str, Filing | None] = {}
    still_used = {schedule_key(schedule.id) for schedule in new.filing.schedules if schedule.role == "base"}
    for old in olds:
        dropped |= old.dropped_riders
        if not is_piecemeal(new.filing):
            dropped |= {rider_key(rider.schedule): rider.filing for rider in old.riders}
        key = schedule_key(old.base.schedule.id)
        former |= old.former_ids
        if not is_same_schedule(old, new):
            former[key] = new.filing if key in still_used or is_piecemeal(new.filing) else None
    return replace(
        apply_replacement(olds[-1], new), dropped_riders=dropped, former_ids=former, last_whole=olds[-1].last_whole
    )


def _amended_service(old: Service, new: Service, olds: list[Service]) -> Service:
    """Return the amended service for the cities that the amendment names. It may name more than its schedule did."""
    service = with_amendment_doubt(old, new) if is_retroactive_over(old, new) else apply_amendment(old, new)
    if not new.scope.cities:
        return service
    cities = old.scope.in_cities(new.scope.city_keys).cities
    takes_the_others = not old.scope.cities or (old is olds[-1] and is_same_schedule(old, new))
    others = new.scope.without_cities(united(*(other.scope.cities for other in olds)))
    if takes_the_others and others and all(other is old or other.scope.cities for other in olds):
        cities = united(cities, others.cities)
    return replace(service, scope=service.scope._replace(cities=cities or new.scope.cities, excluded_cities=()))


def _services_that_remain(
    services: Sequence[Service], filing: Filing, successions: list[Succession], linked: list[Service]
) -> list[Service]:
    """Return the earlier services that the filing does not replace, with those that it drops marked as dropped."""
    successors: dict[Service, list[Service]] = {}
    for new, olds in successions:
        for old in olds:
            successors.setdefault(old, []).append(new)
    replaced_sheets = {old.base.key for old, news in successors.items() if _replaces_sheet(old, news[0])}
    kept = []
    for old in services:
        if old in successors:
            kept += _remainder_of(old, successors[old])
        elif old.dropped_by is None and old.base.key in replaced_sheets and _is_covered_by_sheet(old, successions):
            kept.append(replace(old, predecessors=(old,), dropped_by=filing))
        elif old.dropped_by is None and old in linked:
            kept.append(_when_not_restated(old, filing))
        else:
            kept.append(old)
    return kept


def _replaces_sheet(old: Service, new: Service) -> bool:
    """Return whether `new` is a sheet that states the schedule of `old` again in full."""
    return new.filing.extent == "sheets" and not new.amends and is_same_schedule(old, new)


def _is_covered_by_sheet(old: Service, successions: list[Succession]) -> bool:
    """Return whether a sheet that is filed again speaks for a service, whose cities may have parted from it since."""
    return not old.amendments or any(new.scope.shares_a_place_with(old.scope) for new, _ in successions)


def _remainder_of(old: Service, successors: list[Service]) -> list[Service]:
    """Return the service for the cities that its successors do not take, or nothing.

    The same tariff or sheet again takes all.
    """
    cities = old.scope.city_keys
    if not cities and all(new.amends and new.scope.cities for new in successors):
        excluded = united(old.scope.excluded_cities, *(new.scope.cities for new in successors))
        return [replace(old, scope=old.scope._replace(excluded_cities=excluded), predecessors=(old,))]
    for new in successors:
        restates_it = is_same_tariff(old, new.filing) or _replaces_sheet(old, new)
        if not new.scope.city_keys & old.scope.city_keys or (restates_it and not new.amends):
            return []
        cities -= new.scope.city_keys
    return [replace(old, scope=old.scope.in_cities(cities), predecessors=(old,))] if cities else []


def _when_not_restated(old: Service, filing: Filing) -> Service:
    """Return what becomes of a service that a filing which follows it does not state."""
    if is_piecemeal(filing) or not is_same_tariff(old, filing):
        return old
    if not has_base_schedule(filing):
        return replace(old, predecessors=(old,), dropped_by=filing) if has_ended(filing, date.max) else old
    if filing.tariff:
        return replace(old, predecessors=(old,), dropped_by=filing)
    # With no tariff number, nothing shows that the later document was meant to hold every service.
    return replace(old, predecessors=(old,), caveats=(Caveat("service_not_restated", filing.id),))
