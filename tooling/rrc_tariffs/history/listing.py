"""A row for each filing of a utility."""

from datetime import date

from msgspec import Struct

from ..model import Filing
from .services import Stated
from .utility_record import Selection, UtilityRecord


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
    offers = (*record.in_force(Selection(), record.today), *record.undated_offers())
    current = {stated.filing.id for offer in offers for stated in offer.stated if _is_running(stated, record.today)}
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
        for filing in record.lineage.filings
        if city is None or record.mentions(filing, city)
    ]


def _is_running(stated: Stated, today: date) -> bool:
    filing, schedule = stated
    if filing.status == "inactive" and not filing.inactive:
        return False
    ends = [charge.end or schedule.end for charge in schedule.charges] or [schedule.end]
    return schedule.role == "base" or any(end is None or end >= today for end in ends)


def _services(record: UtilityRecord, filing: Filing) -> tuple[str, ...]:
    """An amendment that names no area is for the areas of what it amends."""
    step = record.lineage.steps.get(filing.id)
    offers = [offer for offer, _ in step.heirs] if step and step.heirs else record.lineage.offers(filing)
    return tuple(dict.fromkeys(str(offer.service) for offer in offers))
