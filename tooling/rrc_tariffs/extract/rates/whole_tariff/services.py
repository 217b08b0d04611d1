"""Completes a tariff's base schedules with the classes and city that only the rest of the tariff states.

A report's schedule may name no class, because the form lists the classes under SERVICES.
"""

from collections import defaultdict
from collections.abc import Hashable

from msgspec.structs import replace

from ....model import CustomerClass, Schedule
from ...vocabulary.customers import CLASSES, NON_RESIDENTIAL
from ...vocabulary.form import GENERAL_SERVICE
from ...vocabulary.places import SCHEDULE_CODE
from ..phrases.places import cities_in
from ..phrases.qualifiers import classes_in


def _without_empty_bases(schedules: list[Schedule], classes: tuple[CustomerClass, ...]) -> list[Schedule]:
    """Return the schedules with any base schedule that has neither a price nor a class demoted, beside real ones."""
    if classes or not any(schedule.role == "base" and schedule.charges for schedule in schedules):
        return list(schedules)
    return [
        replace(own, role="other", amends=False) if own.role == "base" and not (own.charges or own.classes) else own
        for own in schedules
    ]


def _with_its_city(base: Schedule, text: str, utility: str) -> Schedule:
    """Return the schedule with the tariff's only city, if it is for inside a city that it does not name."""
    if base.areas != ("incorporated",) or base.territory or base.divisions:
        return base
    cities = cities_in(text, utility)
    return replace(base, territory=cities if len(cities) == 1 else ())


def complete_services(
    schedules: list[Schedule], classes: tuple[CustomerClass, ...], text: str, utility: str, *, lists_towns: bool = False
) -> tuple[Schedule, ...]:
    """Return the schedules with classes and city filled in, and with a variant on any two for the same customers.

    `classes` are those that the form lists, and `text` is the wording of all the schedules.
    """
    completed = _without_empty_bases(schedules, classes)
    bases = {index: schedule for index, schedule in enumerate(completed) if schedule.role == "base"}
    served = {name for base in bases.values() for name in base.classes}
    for index, base in bases.items():
        if len(bases) == 1 and not lists_towns:
            base = _with_its_city(base, text, utility)
        bases[index] = replace(base, classes=_classes_of(base, classes, served, text))
    for index in _for_same_customers(bases):
        if not _takes_its_places(bases[index]):
            bases[index] = replace(bases[index], variant=bases[index].id)
    return tuple(_linked_to_bases(bases.get(index, own), list(bases.values())) for index, own in enumerate(completed))


def _classes_of(
    base: Schedule, listed: tuple[CustomerClass, ...], served: set[CustomerClass], text: str
) -> tuple[CustomerClass, ...]:
    """Return a base schedule's classes. Those `listed` under SERVICES that no schedule names go to a general one."""
    unserved = tuple(name for name in listed if name not in served)
    if not base.classes:
        return unserved or listed
    if not unserved or "commercial" not in base.classes or not GENERAL_SERVICE.search(text):
        return base.classes
    if "commercial" not in listed:
        return base.classes if "commercial" in classes_in(GENERAL_SERVICE.sub("", text)) else unserved
    others = {"transportation"}
    if NON_RESIDENTIAL.search(text) or "residential" in classes_in(text):
        others.add("residential")  # homes may have rates of their own that were not read
    return tuple(name for name, _ in CLASSES if name in base.classes or name in set(unserved) - others)


def _for_same_customers(bases: dict[int, Schedule]) -> set[int]:
    """Return the indexes of the base schedules that are for the same customers as another."""
    by_customers: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, base in bases.items():
        for name in base.classes or [name for name, _ in CLASSES]:
            for area in base.areas or ("incorporated", "unincorporated"):
                by_customers[name, area, base.territory, base.divisions, base.variant].append(index)
    return {index for indexes in by_customers.values() if len(indexes) > 1 for index in indexes}


def _takes_its_places(base: Schedule) -> bool:
    """Return whether it is an amendment that names no place, and so takes those of the schedule that it amends."""
    return base.amends and not (base.territory or base.divisions)


def _linked_to_bases(rider: Schedule, bases: list[Schedule]) -> Schedule:
    """Return a rider with the codes that it names changed to IDs of `bases`. A base schedule is returned as it is.

    With no base schedule beside it, a rider that gives only its end amends the earlier one, and leaves its prices as
    they were.
    """
    if rider.role == "base":
        return rider
    if not bases:
        return replace(rider, amends=rider.end is not None and not rider.charges)
    ids = {base.id.split()[-1]: base.id for base in bases}
    if ids.keys().isdisjoint(rider.applies_to) and not all(map(SCHEDULE_CODE.fullmatch, ids)):
        return replace(rider, applies_to=())  # the form lists its schedules under other names than their codes
    return replace(rider, applies_to=tuple(ids.get(code, code) for code in rider.applies_to))
