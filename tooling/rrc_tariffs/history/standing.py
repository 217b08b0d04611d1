"""The rates of one utility on one day."""

from datetime import date

from msgspec import Struct, field

from ..model import Area, CustomerClass, Filing
from .declared import counts, end_of
from .doubts import doubts_of
from .proposals import adopters
from .rate_rows import Rate, rate_rows
from .running import current_charges, past_term
from .services import Offer, is_amendment
from .upcoming import Upcoming, upcoming
from .utility_record import Selection, UtilityRecord


class ServiceRates(Struct, frozen=True, kw_only=True):
    customer_class: CustomerClass | None = field(name="class")
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    filing: str
    tariff: str | None
    effective: date | None
    rates: tuple[Rate, ...]
    flags: tuple[str, ...]
    divisions: tuple[str, ...] = ()


class Standing(Struct, frozen=True, kw_only=True):
    """`remarks` say how far the record reaches."""

    utility: str
    name: str
    on: date | None
    services: tuple[ServiceRates, ...]
    remarks: tuple[str, ...]
    upcoming: tuple[Upcoming, ...] = ()


def standing(record: UtilityRecord, on: date | None, selection: Selection) -> Standing:
    """Without a date: today's rates, and those of undated filings, marked as such."""
    day = on or record.today
    found, remarks = offers_on(record, on, selection)
    if not found and not remarks:
        remarks = [f"No rates that match are on record for {day}."]
    services = tuple(service_rates(offer, day) for offer in found)
    return Standing(
        utility=record.folder,
        name=record.utility.name,
        on=day,
        services=services,
        remarks=tuple(remarks),
        upcoming=tuple(upcoming(record, selection, max(day, record.today))),
    )


def service_rates(offer: Offer, day: date | None) -> ServiceRates:
    """On a day, charges outside their period are dropped, and of the yearly fees only the latest is kept."""
    charges = list(offer.charges)
    if day:
        yearly = [a for a in charges if a.is_yearly]
        begun = [a for a in yearly if (a.start or date.min) <= day] or yearly
        latest = max(((a.start or date.min, a.charge.year or 0) for a in begun), default=None)
        charges = current_charges([a for a in charges if not a.is_yearly], day)
        charges += [a for a in begun if (a.start or date.min, a.charge.year or 0) == latest]
    flags = [flag for applied in charges if day and (flag := past_term(applied, day))]
    flags += doubts_of(offer)
    if offer.filing.proposed:
        flags.append(f"{offer.filing.id} is a proposal: it is in force on no date.")
    service, filing = offer.service, offer.latest
    return ServiceRates(
        customer_class=service.customer_class,
        area=service.area,
        territory=service.territory,
        variant=service.variant,
        filing=filing.id,
        tariff=filing.tariff,
        effective=filing.effective,
        rates=tuple(row for applied in charges for row in rate_rows(applied)),
        flags=tuple(flags),
        divisions=service.divisions,
    )


def offers_on(record: UtilityRecord, on: date | None, selection: Selection) -> tuple[list[Offer], list[str]]:
    """The offers that answer a question about a date, and remarks on how far the record reaches."""
    day = on or record.today
    if not record.serves(selection.city):
        return [], [f"{record.not_served(selection.city)}."]
    dated, undated = record.in_force(selection, day), selection.choose(record.undated_offers())
    if dated:  # a notice's undated column of current charges adds nothing to dated rates
        undated = [offer for offer in undated if not offer.amends]
    remarks = record.remarks_on(day, dated) if on or record.lineage.dated else []
    remarks += [
        f"{filing.id} is upcoming: it takes effect on {record.lineage.takes_over(filing)}."
        for filing in {filing.id: filing for offer in dated for filing in offer.filings}.values()
        if record.is_upcoming(filing)
    ]
    if not (dated or undated) and any(filing.proposed for filing in record.lineage.filings):
        remarks.append(f"A proposal is on record, but is in force on no date; see `tariffs list {record.folder}`.")
    if undated and on:
        remarks.append("An undated filing is on record; leave out --on to see it.")
    elif undated:
        remarks.append("An undated filing is used: it is not known when, or whether, its rates applied.")
    return dated + ([] if on else undated), remarks


def status_remarks(record: UtilityRecord, filing: Filing) -> list[str]:
    """What a reader of one filing must know about its place in the record."""
    remarks = []
    if filing.proposed:
        remarks.append("A proposal: these rates are in force on no date.")
        remarks += [f"Adopted by {later.id}." for later in adopters(record, filing)]
    elif record.is_upcoming(filing):
        remarks.append(f"Upcoming: it takes effect on {record.lineage.takes_over(filing)}.")
    elif filing.effective is None:
        remarks.append("Undated: the document states no effective date, so it answers no question about a date.")
    if filing.withdrawn:
        since = f" from {filing.withdrawn.since}" if filing.withdrawn.since else ""
        remarks.append(f"Withdrawn{since}: {filing.withdrawn.reason}")
    elif end_of(filing) or filing.status == "inactive":
        remarks.append(f"Inactive from {end_of(filing) or 'a date that is not stated'}.")
    if counts(filing):
        remarks += _succession_remarks(record, filing)
    return remarks


def _succession_remarks(record: UtilityRecord, filing: Filing) -> list[str]:
    lineage = record.lineage
    still_counts = any(own is filing for offer in lineage.in_force(date.max) for own in offer.filings)
    names: dict[str, list[str]] = {}
    for new in lineage.successors(filing):
        verb = "amended" if is_amendment(new) else "partly superseded" if still_counts else "superseded"
        verb = f"to be {verb}" if record.is_upcoming(new) else verb
        names.setdefault(verb, []).append(f"{new.series} ({lineage.takes_over(new)})")
    return [f"{verb.capitalize()} by {', '.join(later)}." for verb, later in names.items()]
