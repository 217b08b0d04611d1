"""This module lists what is on record and yet to happen: filings, steps of a phased rate, and endings."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Literal

from msgspec import Struct

from ..model.labels import charge_label, price_of
from .declared import end_of
from .filed import FiledCharge
from .rate_card import RateCard
from .selection import Selection
from .utility_record import UtilityRecord

_DAY = timedelta(days=1)


class Upcoming(Struct, frozen=True):
    """One change to come. `on` is its first day, and `text` says it in a sentence."""

    on: date
    kind: Literal["filing", "step", "ending"]
    filing: str
    text: str


def upcoming(record: UtilityRecord, selection: Selection, after: date) -> list[Upcoming]:
    """Return what will happen after a day, the soonest first."""
    found: list[Upcoming] = []
    for day in (day for day in record.change_days if day > after):
        before, cards = record.cards_on(day - _DAY, selection), record.cards_on(day, selection)
        known = {filing.id for card in before for filing in card.filings}
        new = (filing.id for card in cards for filing in card.filings if filing.id not in known)
        found += [Upcoming(day, "filing", name, f"{name} takes effect on {day}.") for name in new]
        found += _steps(cards, day, known, selection)
        found += _endings(before, cards, day, selection)
    return list(dict.fromkeys(found))


def _steps(cards: list[RateCard], day: date, known: set[str], selection: Selection) -> Iterator[Upcoming]:
    """Yield each price that starts on the day under a filing that was in force before it."""
    for card in cards:
        for filed in card.charges:
            if filed.start == day and filed.filing.id in known:
                text = f"{_name(card, filed, selection)} will be {price_of(filed.charge)} from {day}."
                yield Upcoming(day, "step", filed.filing.id, text)


def _endings(before: list[RateCard], cards: list[RateCard], day: date, selection: Selection) -> Iterator[Upcoming]:
    """Yield each charge that ran out the day before with no new price to follow, and each tariff that ends."""
    starting = {(f.charge.kind, f.charge.name) for card in cards for f in card.charges if f.start == day}
    for card in before:
        for filed in card.charges:
            is_followed = (filed.charge.kind, filed.charge.name) in starting
            if filed.end == day - _DAY and not filed.is_yearly and not is_followed:
                text = f"{_name(card, filed, selection)} will end on {filed.end}."
                yield Upcoming(day, "ending", filed.filing.id, text)
        for filing in (filing for filing in card.filings if end_of(filing) == day):
            yield Upcoming(day, "ending", filing.id, f"Tariff {filing.series} will end on {day}.")


def _name(card: RateCard, filed: FiledCharge, selection: Selection) -> str:
    """Return a charge's label, with its class and cities where it is only theirs."""
    label = charge_label(filed.charge)
    if filed.schedule.role == "base" or filed.charge.classes:
        label = f"{card.scope.customers}: {label[0].lower()}{label[1:]}"
    return f"{label} ({filed.scope.where})" if filed.scope.cities and not selection.city else label
