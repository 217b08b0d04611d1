"""A utility's record cut into periods of unchanging rates."""

from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from ..history.running import expected_end
from ..history.services import Applied, Offer
from ..history.standing import ServiceRates, service_rates
from ..history.utility_record import Selection, UtilityRecord

_DAY = timedelta(days=1)


class Period(NamedTuple):
    """The last one has no end."""

    start: date
    end: date | None
    offers: list[Offer]
    services: list[ServiceRates]
    remarks: list[str]

    def holds(self, day: date) -> bool:
        return self.start <= day <= (self.end or date.max)


def periods(record: UtilityRecord) -> list[Period]:
    found: list[Period] = []
    for day in _turning_days(record):
        offers = record.in_force(Selection(), day)
        services = [service_rates(offer, day) for offer in offers]
        remarks = record.status_on(day, offers)
        if not found or (services, remarks) != (found[-1].services, found[-1].remarks):
            found.append(Period(day, None, offers, services, remarks))
    return [period._replace(end=later.start - _DAY) for period, later in pairwise(found)] + found[-1:]


def _turning_days(record: UtilityRecord) -> list[date]:
    """When the rates may change, or a surcharge outlasts its stated term and gains a flag."""
    days = record.lineage.change_days
    charges = (Applied(f, s, charge) for f in record.lineage.dated for s in f.schedules for charge in s.charges)
    overdue = {end + _DAY for end in map(expected_end, charges) if end and end >= days[0]}
    return sorted({*days, *overdue})
