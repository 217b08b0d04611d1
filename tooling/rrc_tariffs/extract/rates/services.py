"""What a tariff's base schedules leave to one another, and to the rest of the tariff."""

from collections import defaultdict
from collections.abc import Hashable

from msgspec.structs import replace

from ...model import CustomerClass, Schedule
from ..vocabulary.customers import CLASSES
from .scope import places_in


def _without_phantoms(schedules: list[Schedule], classes: tuple[CustomerClass, ...]) -> list[Schedule]:
    """Beside real services, a sheet with neither a price nor a class offers none."""
    if classes or not any(schedule.role == "base" and schedule.charges for schedule in schedules):
        return list(schedules)
    return [
        replace(own, role="other", amends=False) if own.role == "base" and not (own.charges or own.classes) else own
        for own in schedules
    ]


def complete_services(
    schedules: list[Schedule], classes: tuple[CustomerClass, ...], text: str, utility: str
) -> tuple[Schedule, ...]:
    """Fill in what base schedules leave to the rest of the tariff, and tell apart any that look like one service."""
    completed = _without_phantoms(schedules, classes)
    bases = [index for index, schedule in enumerate(completed) if schedule.role == "base"]
    if len(bases) == 1 and not (only := schedules[bases[0]]).territory and only.areas == ("incorporated",):
        cities = places_in(text, utility)
        completed[bases[0]] = replace(only, territory=cities if len(cities) == 1 else ())
    offers: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index in bases:
        base = completed[index] = replace(completed[index], classes=completed[index].classes or classes)
        for name in base.classes or [name for name, _ in CLASSES]:
            for area in base.areas or ("incorporated", "unincorporated"):
                offers[name, area, base.territory, base.variant].append(index)
    for index in {index for rivals in offers.values() if len(rivals) > 1 for index in rivals}:
        completed[index] = replace(completed[index], variant=completed[index].id)
    return tuple(completed)
