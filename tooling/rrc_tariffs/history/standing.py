"""The rates of one utility on one day."""

from collections.abc import Iterator
from datetime import date

from msgspec import Struct, field

from ..model import Area, CustomerClass, Filing
from .declared import end_of
from .doubts import doubts_of
from .proposals import adopters
from .rate_rows import Rate, rate_rows
from .running import current_charges, past_term
from .services import Applied, Offer, is_amendment
from .upcoming import Upcoming, upcoming
from .utility_record import Selection, UtilityRecord

_UNDATED_UNUSED = "An undated filing is on record; leave out --on to see it."
_UNDATED_USED = "An undated filing is used: it is not known when, or whether, its rates applied."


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
    charges = _charges_on(offer, day) if day else list(offer.charges)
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


def _charges_on(offer: Offer, day: date) -> list[Applied]:
    monthly = [applied for applied in offer.charges if not applied.is_yearly]
    yearly = [applied for applied in offer.charges if applied.is_yearly]
    return current_charges(monthly, day) + _latest_yearly_fees(yearly, day)


def _latest_yearly_fees(fees: list[Applied], day: date) -> list[Applied]:
    def age(fee: Applied) -> tuple[date, int]:
        return fee.since, fee.charge.year or 0

    begun = [fee for fee in fees if fee.since <= day] or fees
    latest = max(map(age, begun), default=None)
    return [fee for fee in begun if age(fee) == latest]


def offers_on(record: UtilityRecord, on: date | None, selection: Selection) -> tuple[list[Offer], list[str]]:
    """The offers that answer a question about a date, and remarks on how far the record reaches."""
    day = on or record.today
    if not record.serves(selection.city):
        return [], [f"{record.not_served(selection.city)}."]
    dated = record.in_force(selection, day)
    undated = _undated_beside(dated, record, selection)
    remarks = record.remarks_on(day, dated) if on or record.lineage.dated else []
    remarks += _upcoming_among(dated, record)
    if undated:
        remarks.append(_UNDATED_UNUSED if on else _UNDATED_USED)
    elif not dated:
        remarks += _only_proposed(record)
    return (dated if on else dated + undated), remarks


def _undated_beside(dated: list[Offer], record: UtilityRecord, selection: Selection) -> list[Offer]:
    """A notice's undated column of current charges adds nothing to dated rates."""
    return [offer for offer in selection.choose(record.undated_offers()) if not (dated and offer.amends)]


def _upcoming_among(offers: list[Offer], record: UtilityRecord) -> list[str]:
    ahead = {filing.id: filing for offer in offers for filing in offer.filings if record.is_upcoming(filing)}
    return [f"{name} is upcoming: it takes effect on {record.lineage.takes_over(f)}." for name, f in ahead.items()]


def _only_proposed(record: UtilityRecord) -> list[str]:
    if any(filing.proposed for filing in record.lineage.filings):
        return [f"A proposal is on record, but is in force on no date; see `tariffs list {record.folder}`."]
    return []


def status_remarks(record: UtilityRecord, filing: Filing) -> list[str]:
    """What a reader of one filing must know about its place in the record."""
    return [*_start_remarks(record, filing), *_end_remarks(filing), *_succession_remarks(record, filing)]


def _start_remarks(record: UtilityRecord, filing: Filing) -> Iterator[str]:
    if filing.proposed:
        yield "A proposal: these rates are in force on no date."
        yield from (f"Adopted by {later.id}." for later in adopters(record, filing))
    elif record.is_upcoming(filing):
        yield f"Upcoming: it takes effect on {record.lineage.takes_over(filing)}."
    elif filing.effective is None:
        yield "Undated: the document states no effective date, so it answers no question about a date."


def _end_remarks(filing: Filing) -> Iterator[str]:
    if filing.withdrawn:
        since = f" from {filing.withdrawn.since}" if filing.withdrawn.since else ""
        yield f"Withdrawn{since}: {filing.withdrawn.reason}"
    elif end_of(filing) or filing.status == "inactive":
        yield f"Inactive from {end_of(filing) or 'a date that is not stated'}."


def _succession_remarks(record: UtilityRecord, filing: Filing) -> list[str]:
    names: dict[str, list[str]] = {}
    for new in record.lineage.successors(filing):
        names.setdefault(_what_becomes_of(filing, new, record), []).append(
            f"{new.title} ({record.lineage.takes_over(new)})"
        )
    return [f"{verb.capitalize()} by {', '.join(later)}." for verb, later in names.items()]


def _what_becomes_of(old: Filing, new: Filing, record: UtilityRecord) -> str:
    verb = "superseded"
    if is_amendment(new):
        verb = "amended"
    elif any(own is old for offer in record.lineage.held_on(date.max).values() for own in offer.filings):
        verb = "partly superseded"
    return f"to be {verb}" if record.is_upcoming(new) else verb
