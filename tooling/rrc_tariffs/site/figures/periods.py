"""A utility's record cut into periods of unchanging rates."""

from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from ...history.filed import charges_in
from ...history.in_effect import expected_end
from ...history.rate_card import RateCard
from ...history.rates_in_force import ServiceRates, services_rates
from ...history.record_limits import status_notes
from ...history.utility_record import UtilityRecord
from ...render.caveats import sentences

_DAY = timedelta(days=1)


class Period(NamedTuple):
    """A run of days with the same rates and the same remarks. The last period has no `end`."""

    start: date
    end: date | None
    cards: list[RateCard]
    services: tuple[ServiceRates, ...]
    remarks: tuple[str, ...]

    def holds(self, day: date) -> bool:
        return self.start <= day <= (self.end or date.max)


def periods(record: UtilityRecord) -> list[Period]:
    """Return the utility's periods, oldest first."""
    found: list[Period] = []
    for day in _first_days(record):
        cards = record.cards_on(day)
        services = services_rates(cards, day)
        remarks = sentences(status_notes(record, day, cards))
        if not found or (services, remarks) != (found[-1].services, found[-1].remarks):
            found.append(Period(day, None, cards, services, remarks))
    return [period._replace(end=later.start - _DAY) for period, later in pairwise(found)] + found[-1:]


def _first_days(record: UtilityRecord) -> list[date]:
    """Return the days on which the rates may change, or a surcharge outlasts its stated term and gains a flag."""
    days = record.change_days
    charges = (filed for filing in record.history.dated for filed in charges_in(filing))
    overdue = {end + _DAY for end in map(expected_end, charges) if end and end >= days[0]}
    return sorted({*days, *overdue})
