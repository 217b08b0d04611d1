"""What is on record and yet to happen: filings, steps of a phased rate, and endings."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Literal

from msgspec import Struct

from ..model.labels import charge_label, rate
from .declared import end_of
from .services import Applied, Offer
from .utility_record import Selection, UtilityRecord

_DAY = timedelta(days=1)


class Upcoming(Struct, frozen=True):
    """`on` is the first day of the change."""

    on: date
    kind: Literal["filing", "step", "ending"]
    filing: str
    text: str


def upcoming(record: UtilityRecord, selection: Selection, after: date) -> list[Upcoming]:
    """Soonest first."""
    found: list[Upcoming] = []
    for day in (day for day in record.lineage.change_days if day > after):
        before, offers = record.in_force(selection, day - _DAY), record.in_force(selection, day)
        found += _filings(before, offers, day)
        found += _steps(before, offers, day)
        found += _endings(before, offers, day)
    return list(dict.fromkeys(found))


def _filings(before: list[Offer], offers: list[Offer], day: date) -> Iterator[Upcoming]:
    known = {filing.id for offer in before for filing in offer.filings}
    for filing in (filing for offer in offers for filing in offer.filings if filing.id not in known):
        yield Upcoming(day, "filing", filing.id, f"{filing.id} takes effect on {day}.")


def _steps(before: list[Offer], offers: list[Offer], day: date) -> Iterator[Upcoming]:
    known = {filing.id for offer in before for filing in offer.filings}
    for offer in offers:
        for applied in offer.charges:
            if applied.start == day and applied.filing.id in known:
                price = rate(applied.charge.amount, applied.charge.unit)
                text = f"{_name(offer, applied)} will be {price} from {day}."
                yield Upcoming(day, "step", applied.filing.id, text)


def _endings(before: list[Offer], offers: list[Offer], day: date) -> Iterator[Upcoming]:
    starting = {(a.charge.kind, a.charge.name) for offer in offers for a in offer.charges if a.start == day}
    for offer in before:
        for applied in offer.charges:
            is_followed = (applied.charge.kind, applied.charge.name) in starting
            if applied.end == day - _DAY and not applied.is_yearly and not is_followed:
                yield Upcoming(day, "ending", applied.filing.id, f"{_name(offer, applied)} will end on {applied.end}.")
        for filing in (filing for filing in offer.filings if end_of(filing) == day):
            yield Upcoming(day, "ending", filing.id, f"Tariff {filing.series} will end on {day}.")


def _name(offer: Offer, applied: Applied) -> str:
    label = charge_label(applied.charge)
    is_own = applied.schedule.role == "base" or applied.charge.classes
    return f"{offer.service.customers}: {label[0].lower()}{label[1:]}" if is_own else label
