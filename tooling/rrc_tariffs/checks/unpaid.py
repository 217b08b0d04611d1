"""This rule finds riders that have a price but that no customer on record pays."""

from collections.abc import Iterator

from ..history.unpaid_riders import unpaid_riders
from .registry import Issue, rule
from .subject import Subject


@rule(
    "unpaid-rider",
    "warning",
    "A rider has a price, but no customer on record pays it.",
    "Check its classes, area, cities and `applies_to` against the source, or import the tariff that it is for.",
)
def unpaid_rider(subject: Subject) -> Iterator[Issue]:
    for rider in unpaid_riders(subject.record.history):
        if rider.schedule.role == "other" and any(filed.is_base_rate for filed in rider.charges):
            continue  # `stray-base-rate` gives the cause
        trail = "schedules", rider.filing.schedules.index(rider.schedule)
        yield Issue(subject.path_of[rider.filing.id], trail, f"no customer on record pays rider {rider.schedule.id}")
