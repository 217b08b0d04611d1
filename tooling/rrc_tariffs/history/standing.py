"""The rates of one utility on one day, and the bill that they give."""

from datetime import date

from msgspec import Struct, field
from msgspec.structs import replace

from ..model import Area, CustomerClass, Filing, TariffError, Usage
from ..model.money import parse_amount
from ..model.units import is_usage_unit, usage_unit
from .bill import Bill, compute_bill, past_term
from .declared import counts, end_of
from .doubts import doubts_of
from .gas_cost import GasPrice, price_on
from .pricing import current_charges
from .proposals import adopters
from .rate_rows import Rate, rate_rows
from .record import Selection, UtilityRecord
from .services import Offer, is_amendment
from .upcoming import Upcoming, upcoming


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
    found, remarks = _offers(record, on, selection)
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


def _offers(record: UtilityRecord, on: date | None, selection: Selection) -> tuple[list[Offer], list[str]]:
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


def bill_for(
    record: UtilityRecord,
    selection: Selection,
    usage: Usage,
    on: date | None,
    tier: str | None,
    gas_cost: str | None,
    customer: str | None,
) -> Bill:
    day = on or record.today
    record.require_city(selection.city)
    found, remarks = _offers(record, on, selection)
    if not found:
        known = "; ".join(
            dict.fromkeys(f"{o.service} ({o.filing.series})" for o in _offers(record, on, Selection())[0])
        )
        dropped = [f"{f.id} no longer offers it; " for o, f in record.lineage.dropped_by(day) if selection.admits(o)]
        reason = f"{''.join(dropped[:1])}choose from: {known}" if known else " ".join(remarks)
        raise TariffError(f"no such service of {record.folder} is on record for {day}; {reason}")
    bills = [compute_bill(o, usage, day, _gas(record, o, day, usage, gas_cost, customer), tier) for o in _choose(found)]
    if len({(bill.lines, bill.total) for bill in bills}) > 1:
        raise TariffError(f"several services match; {_choices(found)}")
    service = str(found[0].service) if len(bills) == 1 else found[0].service.customers + ", either area"
    return replace(bills[0], service=service, notes=(*remarks, *bills[0].notes))


def _choose(found: list[Offer]) -> list[Offer]:
    """One schedule for both areas needs no choice, so long as the bills agree."""
    if len({(offer.filing.id, offer.schedules[0].id, offer.service.customer_class) for offer in found}) > 1:
        raise TariffError(f"several services match; {_choices(found)}")
    return found


def _choices(found: list[Offer]) -> str:
    def options(offer: Offer) -> dict[str, str | None]:
        service, filing = offer.service, offer.filing
        twins = sum(other.filing.series == filing.series and other.filing is not filing for other in found)
        siblings = sum(o.filing is filing and o.service.kind[:2] == service.kind[:2] for o in found)
        return {
            "--class": service.customer_class,
            "--area": service.area,
            "--tariff": filing.id if twins else filing.series,
            "--schedule": f'"{offer.schedules[0].id}"' if siblings > 1 else None,
        }

    rows = [options(offer) for offer in found]
    varying = [name for name in rows[0] if len({row[name] for row in rows}) > 1]
    choices = (
        " ".join(f"{name} {row[name]}" for name in varying if row[name]) + f" for {offer.service}"
        for offer, row in zip(found, rows, strict=True)
    )
    return "choose one of: " + "; ".join(choices)


def _gas(
    record: UtilityRecord, offer: Offer, day: date, usage: Usage, given: str | None, customer: str | None
) -> GasPrice | str:
    if given is None:
        return price_on(record.gas_cost(offer.filing.series), offer.service.area, day, customer)
    if given.lower() == "none":
        return "left out on request"
    number, slash, unit_text = given.partition("/")
    amount, unit = parse_amount(number), usage_unit(unit_text) if slash else usage.unit
    if amount is None or unit is None:
        raise TariffError(f"{given!r} is not a gas cost; write 5.4886, 5.4886/mcf or none")
    billed_in = {a.charge.unit for a in offer.charges if a.charge.kind == "volumetric" and is_usage_unit(a.charge.unit)}
    if not slash and billed_in and usage.unit not in billed_in:
        raise TariffError(f"say which unit the gas cost is per: {number}/{min(billed_in)} or {number}/{usage.unit}")
    return GasPrice(amount, unit, "as given")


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
