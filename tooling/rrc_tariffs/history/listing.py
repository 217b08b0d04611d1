"""This module makes a row for each filing of a utility, for `tariffs list`."""

from datetime import date

from msgspec import Struct

from ..model import Filing
from .filed import FiledSchedule
from .record_limits import undated_cards
from .selection import Selection
from .succession import is_fee_sheet
from .utility_record import UtilityRecord


class Listed(Struct, frozen=True):
    """A filing in `Archive.filings`. `current` is true while it prices some service today, or is undated."""

    utility: str
    name: str
    company_id: str | None
    id: str
    tariff: str | None
    effective: date | None
    received: date | None
    services: tuple[str, ...]
    current: bool
    withdrawn: bool
    proposed: bool = False
    upcoming: bool = False
    riders: tuple[str, ...] = ()


def listed(record: UtilityRecord, city: str | None) -> list[Listed]:
    """Return a row for each filing, or only for those that mention the city."""
    dated = record.cards_on(record.today)
    cards = (*dated, *undated_cards(record, Selection(), beside=[]))
    current = {filed.filing.id for card in cards for filed in card.schedules if _is_running(filed, record.today)}
    current |= {filing.id for card in dated for filing in card.fee_filings if is_fee_sheet(filing)}
    return [
        Listed(
            utility=record.folder,
            name=record.utility.name,
            company_id=record.utility.company_id,
            id=filing.id,
            tariff=filing.tariff,
            effective=filing.effective,
            received=filing.received,
            services=_services(record, filing),
            current=filing.id in current,
            withdrawn=filing.withdrawn is not None,
            proposed=filing.proposed,
            upcoming=record.is_upcoming(filing),
            riders=tuple(schedule.id for schedule in filing.schedules if schedule.role != "base"),
        )
        for filing in record.history.filings
        if city is None or record.mentions(filing, city)
    ]


def _is_running(filed: FiledSchedule, today: date) -> bool:
    """Return whether a schedule still applies: its filing is not just marked inactive, and a rider has not run out."""
    filing, schedule = filed.filing, filed.schedule
    if filing.status == "inactive" and not filing.inactive:
        return False
    ends = [charge.end or schedule.end for charge in schedule.charges] or [schedule.end]
    return schedule.role == "base" or any(end is None or end >= today for end in ends)


def _services(record: UtilityRecord, filing: Filing) -> tuple[str, ...]:
    """Return its services in words. An amendment that names no area is for the areas of what it amends."""
    step = record.history.steps.get(filing.id)
    stated = [new for new, _ in step.successions] if step else []
    return tuple(dict.fromkeys(str(service.scope) for service in stated or record.history.services_in(filing)))
