"""What a tariff's base schedules leave to one another, and to the rest of the tariff."""

from collections import defaultdict
from collections.abc import Hashable

from msgspec.structs import replace

from ...model import CustomerClass, Schedule
from ..vocabulary.customers import CLASSES
from ..vocabulary.places import SCHEDULE_CODE
from .places import cities_in


def _without_phantoms(schedules: list[Schedule], classes: tuple[CustomerClass, ...]) -> list[Schedule]:
    """Beside real services, a sheet with neither a price nor a class offers none."""
    if classes or not any(schedule.role == "base" and schedule.charges for schedule in schedules):
        return list(schedules)
    return [
        replace(own, role="other", amends=False) if own.role == "base" and not (own.charges or own.classes) else own
        for own in schedules
    ]


def _lacks_its_city(base: Schedule) -> bool:
    return base.areas == ("incorporated",) and not (base.territory or base.divisions)


def complete_services(
    schedules: list[Schedule], classes: tuple[CustomerClass, ...], text: str, utility: str
) -> tuple[Schedule, ...]:
    """Fill in what base schedules leave to the rest of the tariff, and tell apart any that look like one service."""
    completed = _without_phantoms(schedules, classes)
    bases = [index for index, schedule in enumerate(completed) if schedule.role == "base"]
    if len(bases) == 1 and _lacks_its_city(only := schedules[bases[0]]):
        cities = cities_in(text, utility)
        completed[bases[0]] = replace(only, territory=cities if len(cities) == 1 else ())
    offers: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index in bases:
        base = completed[index] = replace(completed[index], classes=completed[index].classes or classes)
        for name in base.classes or [name for name, _ in CLASSES]:
            for area in base.areas or ("incorporated", "unincorporated"):
                offers[name, area, base.territory, base.divisions, base.variant].append(index)
    for index in {index for rivals in offers.values() if len(rivals) > 1 for index in rivals}:
        if not _takes_its_places(completed[index]):
            completed[index] = replace(completed[index], variant=completed[index].id)
    return tuple(_beside(schedule, [completed[index] for index in bases]) for schedule in completed)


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
