"""This module answers `tariffs show`: it turns the rate cards of one utility on one day into rows of rates."""

from datetime import date

from msgspec import Struct, field

from ..model import Area, CustomerClass
from ..model.caveats import Caveat, merged
from .customer_groups import joined_by_city, scope_fields
from .in_effect import past_term_doubts
from .rate_card import RateCard, unconfirmed_notes
from .rate_rows import Rate, rate_rows
from .record_limits import cards_with_notes
from .selection import Selection
from .upcoming import Upcoming, upcoming
from .utility_record import UtilityRecord


class ServiceRates(Struct, frozen=True, kw_only=True):
    """What one group of customers pays. `flags` are its `caveats` in words."""

    customer_class: CustomerClass | None = field(name="class")
    area: Area
    territory: tuple[str, ...]
    variant: str | None
    filing: str
    tariff: str | None
    effective: date | None
    rates: tuple[Rate, ...]
    flags: tuple[str, ...] = ()
    divisions: tuple[str, ...] = ()
    excluded_cities: tuple[str, ...] = ()
    caveats: tuple[Caveat, ...] = ()


class Standing(Struct, frozen=True, kw_only=True):
    """The rates in force. `remarks` say how far the record reaches, and `caveats` has those and every doubt."""

    utility: str
    name: str
    on: date | None
    services: tuple[ServiceRates, ...]
    remarks: tuple[str, ...] = ()
    upcoming: tuple[Upcoming, ...] = ()
    caveats: tuple[Caveat, ...] = ()


def rates_in_force(record: UtilityRecord, on: date | None, selection: Selection) -> Standing:
    """Return the rates of a day. Without one, they are today's and those of undated filings, marked as such."""
    day = on or record.today
    cards, notes = cards_with_notes(record, on, selection)
    if not cards and not notes:
        notes = [Caveat("no_rates", day=day)]
    services = services_rates(cards, day)
    notes += unconfirmed_notes(filed for card in cards for filed in card.charges_on(day))
    if unresolved := sum(not item.settled for filing in record.history.filings for item in filing.unresolved):
        notes.append(Caveat("open_amounts", utility=record.folder, number=unresolved))
    return Standing(
        utility=record.folder,
        name=record.utility.name,
        on=day,
        services=services,
        upcoming=tuple(upcoming(record, selection, max(day, record.today))),
        caveats=merged([*notes, *(caveat for service in services for caveat in service.caveats)]),
    )


def services_rates(cards: list[RateCard], day: date | None) -> tuple[ServiceRates, ...]:
    """Return the rates of each group that pays the same: those in effect on a day, or all that are on record."""
    return tuple(joined_by_city(_service_rates(card, day) for card in cards))


def _service_rates(card: RateCard, day: date | None) -> ServiceRates:
    charges = card.charges_on(day) if day else list(card.charges)
    caveats = [*(past_term_doubts(charges, day) if day else ()), *card.caveats_on(day)]
    if card.filing.proposed:
        caveats.append(Caveat("is_proposal", card.filing.id))
    return ServiceRates(
        **scope_fields(card.scope),
        filing=card.latest.id,
        tariff=card.latest.tariff,
        effective=card.latest.effective,
        rates=tuple(row for filed in charges for row in rate_rows(filed)),
        caveats=merged(caveats),
    )
