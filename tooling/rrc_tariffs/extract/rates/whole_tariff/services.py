"""What a tariff's base schedules leave to one another, and to the rest of the tariff."""

from collections import defaultdict
from collections.abc import Hashable

from msgspec.structs import replace

from ....model import CustomerClass, Schedule
from ...vocabulary.customers import CLASSES, NON_RESIDENTIAL
from ...vocabulary.form import GENERAL_SERVICE
from ...vocabulary.places import SCHEDULE_CODE
from ..phrases.places import cities_in
from ..phrases.qualifiers import classes_in


def _without_phantoms(schedules: list[Schedule], classes: tuple[CustomerClass, ...]) -> list[Schedule]:
    """Beside real services, a sheet with neither a price nor a class offers none."""
    if classes or not any(schedule.role == "base" and schedule.charges for schedule in schedules):
        return list(schedules)
    return [
        replace(own, role="other", amends=False) if own.role == "base" and not (own.charges or own.classes) else own
        for own in schedules
    ]


def _with_its_city(base: Schedule, text: str, utility: str) -> Schedule:
    """A schedule for inside a city that it does not name is for the one city that the tariff names."""
    if base.areas != ("incorporated",) or base.territory or base.divisions:
        return base
    cities = cities_in(text, utility)
    return replace(base, territory=cities if len(cities) == 1 else ())


def complete_services(
    schedules: list[Schedule], classes: tuple[CustomerClass, ...], text: str, utility: str, *, lists_towns: bool = False
) -> tuple[Schedule, ...]:
    """Fill in what base schedules leave to the rest of the tariff, and tell apart any that look like one service."""
    completed = _without_phantoms(schedules, classes)
    bases = {index: schedule for index, schedule in enumerate(completed) if schedule.role == "base"}
    served = {name for base in bases.values() for name in base.classes}
    for index, base in bases.items():
        if len(bases) == 1 and not lists_towns:
            base = _with_its_city(base, text, utility)
        bases[index] = replace(base, classes=_classes_of(base, classes, served, text))
    for index in _rivals(bases):
        if not _takes_its_places(bases[index]):
            bases[index] = replace(bases[index], variant=bases[index].id)
    return tuple(_beside(bases.get(index, own), list(bases.values())) for index, own in enumerate(completed))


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


def _rivals(bases: dict[int, Schedule]) -> set[int]:
    """The indexes of those that offer service to the same customers as another."""
    offers: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, base in bases.items():
        for name in base.classes or [name for name, _ in CLASSES]:
            for area in base.areas or ("incorporated", "unincorporated"):
                offers[name, area, base.territory, base.divisions, base.variant].append(index)
    return {index for rivals in offers.values() if len(rivals) > 1 for index in rivals}


def _takes_its_places(base: Schedule) -> bool:
    """An amendment that names no place is told from the others by the places of the schedule that it amends."""
    return base.amends and not (base.territory or base.divisions)


def _beside(rider: Schedule, bases: list[Schedule]) -> Schedule:
    """A rider names base schedules by their IDs. Alone, one that only gives its end leaves its prices as they were."""
    if rider.role == "base":
        return rider
    if not bases:
        return replace(rider, amends=rider.end is not None and not rider.charges)
    ids = {base.id.split()[-1]: base.id for base in bases}
    if ids.keys().isdisjoint(rider.applies_to) and not all(map(SCHEDULE_CODE.fullmatch, ids)):
        return replace(rider, applies_to=())  # the form lists its schedules under other names than their codes
    return replace(rider, applies_to=tuple(ids.get(code, code) for code in rider.applies_to))
