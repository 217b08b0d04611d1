"""This module finds the riders that have a price which no customer on record pays, so that they can be reported."""

from collections.abc import Iterable

from ..model import Filing
from .filed import FiledSchedule
from .filing_history import History
from .riders import rider_key, standalone_riders
from .services import Service


def unpaid_riders(history: History) -> list[FiledSchedule]:
    """Return the riders that reach no service. One that is paid in a tariff of the same day is only repeated here."""
    filings = [filing for filing in history.filings if not filing.proposed and not filing.withdrawn]
    priced = [FiledSchedule(f, s) for f in filings for s in f.schedules if s.role != "base" and s.charges]
    paid = {(rider.filing.effective, rider_key(rider.schedule)) for f in filings for rider in _paid_riders(f, history)}
    return [rider for rider in priced if (rider.filing.effective, rider_key(rider.schedule)) not in paid]


def _paid_riders(filing: Filing, history: History) -> list[FiledSchedule]:
    """Return the filing's riders that some service pays, its own or another filing's."""
    own = [r for service in history.services_in(filing) for r in service.riders if r.charges_for(service.scope)]
    standalone = (rider for rider in standalone_riders(filing) if rider.schedule.charges)
    return [*own, *(rider for rider in standalone if any(_pays(own, rider) for own in _services_for(filing, history)))]


def _services_for(filing: Filing, history: History) -> Iterable[Service]:
    """Yield the services that stood when a filing took effect or later, and that it may join."""
    for step in history.steps.values():
        if step.filing.order >= filing.order or not filing.effective:
            yield from (service for service in step.after.services if step.after.is_for(service, filing))
    yield from (service for undated in history.undated for service in history.services_in(undated))


def _pays(service: Service, rider: FiledSchedule) -> bool:
    return service.is_reached_by(rider) and bool(rider.charges_for(service.scope))
