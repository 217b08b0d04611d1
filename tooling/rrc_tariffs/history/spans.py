"""Each price that a service has paid, with the days for which it was in force."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from .doubts import doubts_of
from .running import current_charges
from .services import Applied, Service
from .utility_record import Selection, UtilityRecord


class Span(NamedTuple):
    """`until` is its last day, or None if no end is on record."""

    service: Service
    applied: Applied
    doubts: tuple[str, ...]
    since: date
    until: date | None = None


def spans(record: UtilityRecord) -> Iterator[Span]:
    running: dict[object, Span] = {}
    for day in record.lineage.change_days:
        now = {_identity(span): span for span in _starting(record, day)}
        ended = (span for key, span in running.items() if key not in now)
        yield from (span._replace(until=min(span.until or date.max, day - timedelta(days=1))) for span in ended)
        running = {key: running.get(key, span) for key, span in now.items()}
    yield from running.values()


def _starting(record: UtilityRecord, day: date) -> Iterator[Span]:
    for offer in record.in_force(Selection(), day):
        doubts = tuple(doubts_of(offer))
        for applied in current_charges(list(offer.charges), day):
            yield Span(offer.service, applied, doubts, day, applied.end)


def _identity(span: Span) -> object:
    applied = span.applied
    return span.service, applied.filing.id, applied.schedule.id, applied.charge, applied.only_in, span.doubts
