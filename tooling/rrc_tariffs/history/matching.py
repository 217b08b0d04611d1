"""This module decides which earlier service a new schedule continues.

`succession` tries three ways in turn: by a declared link (`declared_predecessors`), by a sheet's schedule ID
(`predecessors_by_schedule`), and by the towns served (`predecessors_by_town`). The last two link nothing where there is
a choice.
"""

from collections.abc import Iterable, Sequence

from ..model import Filing
from ..model.places import division_keys, schedule_key
from ..model.scope import Scope
from .declared import DeclaredLinks
from .filed import is_piecemeal
from .same_charge import is_same_charge
from .services import Service, services_in


def continues(old: Scope, new: Scope) -> bool:
    """Return whether, between linked filings, `new` is for the customers of `old`, leaving aside their places."""
    (old_class, old_area, old_variant), (new_class, new_area, new_variant) = old.service_key, new.service_key
    is_same_class = old_class == new_class or None in (old_class, new_class)
    return old_area == new_area and is_same_class and (old_variant == new_variant or "" in (old_variant, new_variant))


def counterparts(service: Service, others: Iterable[Service]) -> list[Service]:
    """Return the services of a linked filing that match one best, or none if none continues it."""
    scope = service.scope
    found = [other for other in others if continues(scope, other.scope)]
    # Each test in turn narrows the choice, unless it would leave nothing.
    for fits in (
        lambda other: other.scope.service_key == scope.service_key,
        lambda other: not scope.is_other_division_than(other.scope),
        lambda other: other.scope.city_keys == scope.city_keys or bool(other.scope.city_keys & scope.city_keys),
        lambda other: other.scope.city_keys == scope.city_keys,
        lambda other: is_same_schedule(service, other),
    ):
        if len(found) > 1:
            found = list(filter(fits, found)) or found
    return found


def is_same_service(one: Scope, other: Scope) -> bool:
    """Return whether two scopes have the same class, area, variant and cities, and are not in different divisions."""
    is_alike = (one.service_key, one.city_keys) == (other.service_key, other.city_keys)
    return is_alike and not one.is_other_division_than(other)


def is_same_tariff(service: Service, filing: Filing) -> bool:
    """Return whether the filing has the tariff number of the service's base schedule or of its latest amendment."""
    return filing.tariff in (service.filing.tariff, service.latest.tariff)


def is_same_schedule(one: Service, other: Service) -> bool:
    """Return whether two services' base schedules have the same ID, whatever its spelling."""
    return schedule_key(one.base.schedule.id) == schedule_key(other.base.schedule.id)


def declared_predecessors(new: Service, filed_with: list[Service], linked: list[Service]) -> list[Service]:
    """Return the linked services that `new` follows, and that no other service of its filing fits better."""
    linked = [old for old in linked if not _is_left_to_others(old, new, linked)]
    if new.amends:
        candidates = related_services(new, linked)
        named = [old for old in candidates if _is_named_by(old, new)]
        # A city that it names may have rates under another ID. Otherwise its ID says which schedule is meant.
        if named and (not new.scope.cities or _name_every_city(named, new)):
            candidates = named
    else:
        candidates = counterparts(new, linked)
        candidates += [old for old in linked if old not in candidates and _is_superseded_by(old, new)]
    return [old for old in candidates if _shares_cities(old, new) or new in counterparts(old, filed_with)]


def _is_left_to_others(old: Service, new: Service, linked: list[Service]) -> bool:
    """Return whether `old` is what an earlier tariff kept, for cities that the tariff of `new` has never taken."""
    filing = new.filing
    if is_same_tariff(old, filing) or filing.supersedes or not old.scope.cities:
        return False
    has_rates_of_its_own = filing.tariff is not None and any(is_same_tariff(own, filing) for own in linked)
    return has_rates_of_its_own and old.scope.city_keys.isdisjoint(new.scope.city_keys)


def _name_every_city(services: list[Service], new: Service) -> bool:
    """Return whether the services, between them, name every city that `new` does."""
    return new.scope.city_keys <= frozenset().union(*(service.scope.city_keys for service in services))


def _shares_cities(old: Service, new: Service) -> bool:
    """Return whether both are one service in some city that they name, as when a tariff regroups its cities."""
    is_for_all = not new.scope.cities and bool(old.amendments) and is_same_schedule(old, new)
    has_its_cities = is_for_all or not old.scope.city_keys.isdisjoint(new.scope.city_keys)
    is_alike = has_its_cities and old.scope.service_key == new.scope.service_key
    others = (schedule.id for schedule in new.filing.schedules if schedule is not new.base.schedule)
    is_restated_apart = old.scope.city_keys == new.scope.city_keys and old.base.schedule.id in others
    return is_alike and not is_restated_apart and not old.scope.is_other_division_than(new.scope)


def _is_superseded_by(old: Service, new: Service) -> bool:
    """Return whether `new` takes over some of its cities, or its filing is named and it holds in no named place."""
    is_named = old.filing.id in new.filing.supersedes and not is_piecemeal(new.filing)
    is_alike = old.scope.service_key == new.scope.service_key
    return _shares_cities(old, new) or (is_named and is_alike and not old.scope.names_a_place)


def predecessors_by_town(new: Service, in_force: list[Service], declared: DeclaredLinks) -> list[Service]:
    """Return the earlier tariffs' services for the towns that CUSTOMERS now lists under this tariff.

    A town that could have come from several is linked to none, unless one of them has the same schedule.
    """
    if not new.filing.serves or is_piecemeal(new.filing):
        return []
    found = [old for old in in_force if _may_have_passed_to(old, new) and not _runs_alongside(old, new, declared)]
    contested = [old for old in found if any(o is not old and o.scope.city_keys & old.scope.city_keys for o in found)]
    same = [old for old in contested if is_same_schedule(old, new)]
    return [old for old in found if old not in contested or [old] == same]


def _may_have_passed_to(old: Service, new: Service) -> bool:
    """Return whether `old` is an earlier service, not dropped, for the same customers in some of the same towns."""
    is_earlier = old.dropped_by is None and not old.amends and old.latest.order[0] < new.filing.order[0]
    is_alike = old.scope.service_key == new.scope.service_key and not old.scope.is_other_division_than(new.scope)
    return is_earlier and is_alike and not old.scope.city_keys.isdisjoint(new.scope.city_keys)


def _runs_alongside(old: Service, new: Service, declared: DeclaredLinks) -> bool:
    """Return whether the old tariff is itself filed again, on that day or next, for some of the same customers."""
    again = declared.next_version(old.filing.tariff, new.filing.order[0])
    return again is not None and any(own.scope.overlaps(new.scope) for own in services_in(again))


def predecessors_by_schedule(new: Service, in_force: list[Service]) -> list[Service]:
    """Return what a sheet replaces by its ID and service, or an amendment amends. Of several candidates, none."""
    possible = [old for old in related_services(new, in_force) if not _is_same_day_conflict(old, new)]
    named = [old for old in possible if _is_named_by(old, new)]
    # An amendment often has an ID of its own. Unless it names the schedules that it amends, its class must tell.
    if not named and new.amends and new.scope.classes and not new.base.schedule.applies_to:
        named = possible
    found = [old for old in named if old.scope.service_key == new.scope.service_key] or named
    # Cities that have rates of their own do not use those that name no city.
    own = [old for old in found if old.scope.cities]
    if new.scope.cities and _name_every_city(own, new):
        found = own
    return found if _leaves_no_choice(new, found) else []


def _is_named_by(old: Service, new: Service) -> bool:
    """Return whether `new` has the schedule ID of `old`, or lists it under `applies_to`."""
    applies_to = new.base.schedule.applies_to
    return is_same_schedule(old, new) or (bool(applies_to) and old.is_named_in(applies_to))


def related_services(new: Service, in_force: Sequence[Service]) -> list[Service]:
    """Return those that are for some of the same customers in some of the same places."""
    return [old for old in in_force if continues(old.scope, new.scope) and new.scope.shares_a_place_with(old.scope)]


def _is_same_day_conflict(old: Service, new: Service) -> bool:
    """Return whether two filings of one day disagree. Nothing orders them, unless one amends the other's schedule."""
    day = new.filing.order[:2]
    if old.latest.order[:2] != day:
        return False
    tied = [filed for filed in old.charges if filed.schedule.amends and filed.filing.order[:2] == day]
    return not new.amends or any(
        is_same_charge(ours, theirs) and ours.charge.amount != theirs.charge.amount
        for theirs in tied
        for ours in new.charges
    )


def _leaves_no_choice(new: Service, found: list[Service]) -> bool:
    """Return whether `new` can follow all that was found: one schedule, those that it names, or one in each of its
    places.
    """
    if len({old.base.key for old in found}) <= 1 or new.base.schedule.applies_to:
        return True
    places = [(old.scope.city_keys, division_keys(old.scope.divisions)) for old in found]
    cities, divisions = new.scope.city_keys, division_keys(new.scope.divisions)
    return len(set(places)) == len(places) and all(cities & own[0] or divisions & own[1] for own in places)
