"""Utilities side by side: what one usage costs at each, and how far that has risen."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct, field
from msgspec.structs import replace

from ..billing.plain import plain_bill
from ..history.services import Offer, Service
from ..history.standing import offers_on
from ..history.utility_record import Selection, UtilityRecord
from ..model import Area, CustomerClass, TariffError, Usage
from ..model.money import percent_change
from .moments import pair_dates

_JOINED = ("areas", "filings", "flags")


class Ranked(Struct, frozen=True, kw_only=True):
    """`bill` is a month of base rates, and `percent` their rise from `earlier_bill`.

    `effective` is when the base rates were last set, and `latest_filing` how far the utility's record reaches.
    """

    utility: str
    name: str
    areas: tuple[Area, ...]
    territory: tuple[str, ...]
    divisions: tuple[str, ...]
    variant: str | None
    tier: str | None
    bill: Decimal
    with_surcharges: Decimal
    effective: date | None
    latest_filing: date | None
    filings: tuple[str, ...]
    flags: tuple[str, ...]
    earlier_bill: Decimal | None = None
    earlier_effective: date | None = None
    percent: Decimal | None = None


class Unranked(Struct, frozen=True):
    utility: str
    why: str


class Ranking(Struct, frozen=True, kw_only=True):
    """The lowest bill comes first, or with `since` the largest rise."""

    customer_class: CustomerClass = field(name="class")
    usage: str
    on: date
    since: date | None
    rows: tuple[Ranked, ...]
    left_out: tuple[Unranked, ...]


class Question(NamedTuple):
    """Without `on`: today's rates, and those of undated filings."""

    customer_class: CustomerClass
    area: Area | None
    usage: Usage
    today: date
    on: date | None = None
    since: date | None = None

    @property
    def day(self) -> date:
        return self.on or self.today

    @property
    def selection(self) -> Selection:
        return Selection(self.customer_class, self.area)


def rank(records: Iterable[UtilityRecord], question: Question) -> Ranking:
    if question.since and question.since >= question.day:
        raise TariffError(f"--since {question.since} is not before {question.day}; choose an earlier date")
    found = [row for record in records for row in _rows_of(record, question)]
    rows = _merged(row for row in found if isinstance(row, Ranked))
    return Ranking(
        customer_class=question.customer_class,
        usage=str(question.usage),
        on=question.day,
        since=question.since,
        rows=tuple(sorted(rows, key=lambda row: (row.percent is None, -(row.percent or 0), row.bill, row.utility))),
        left_out=tuple(dict.fromkeys(row for row in found if isinstance(row, Unranked))),
    )


def _rows_of(record: UtilityRecord, question: Question) -> Iterator[Ranked | Unranked]:
    services = list(_services(record, question))
    if not services:
        yield Unranked(record.folder, f"no such rates are on record for {question.day}")
    for service, old, new in services:
        try:
            yield _with_rise(_row(record, service, new, question), old, question)
        except TariffError as error:
            yield Unranked(record.folder, f"{service.customers}: {error.message.partition('; ')[0]}")


def _services(record: UtilityRecord, question: Question) -> Iterator[tuple[Service, Offer | None, Offer]]:
    """Each with its rates on the earlier date, where there is one and they are on record."""
    offers, _ = offers_on(record, question.on, question.selection)
    if question.since is None:
        yield from ((offer.service, None, offer) for offer in offers)
        return
    pairs, unmatched = pair_dates(record, question.since, question.day, question.selection)
    yield from ((pair.customers(new), old, new) for pair in pairs for old, new in pair.services)
    newer = [new for _, new in unmatched if new] + [offer for offer in offers if not offer.filing.effective]
    yield from ((offer.service, None, offer) for offer in newer)


def _row(record: UtilityRecord, service: Service, offer: Offer, question: Question) -> Ranked:
    bill = plain_bill(offer, question.usage, question.day)
    taken = (day for day in map(record.lineage.takes_over, record.lineage.dated) if day <= question.day)
    return Ranked(
        utility=record.folder,
        name=record.utility.name,
        areas=(service.area,),
        territory=service.territory,
        divisions=service.divisions,
        variant=service.variant,
        tier=bill.tier,
        bill=bill.base,
        with_surcharges=bill.total,
        effective=_last_set(offer, question.day),
        latest_filing=max(taken, default=None),
        filings=(offer.latest.id,),
        flags=bill.flags + _caveats(record, offer),
    )


def _caveats(record: UtilityRecord, offer: Offer) -> tuple[str, ...]:
    if offer.filing.effective is None:
        return (f"{offer.filing.id} is undated: it is not known when, or whether, its rates applied.",)
    return (f"{offer.latest.id} is upcoming.",) if record.is_upcoming(offer.latest) else ()


def _last_set(offer: Offer, day: date) -> date | None:
    """A step of a phased rate is later than its filing."""
    steps = [a.start for a in offer.charges if a.schedule.role == "base" and a.start and a.start <= day]
    return max([offer.latest.effective, *steps]) if offer.latest.effective else None


def _with_rise(row: Ranked, old: Offer | None, question: Question) -> Ranked:
    if old is None or question.since is None:
        return row
    try:
        earlier = plain_bill(old, question.usage, question.since, season=question.day.month)
    except TariffError as error:
        return replace(row, flags=(*row.flags, f"No bill for {question.since}: {error.message.partition('; ')[0]}."))
    flags = earlier.flags + row.flags
    if row.latest_filing and row.latest_filing <= question.since:
        flags += (f"No filing after {row.latest_filing} is on record, so a later rise would not show.",)
    return replace(
        row,
        earlier_bill=earlier.base,
        earlier_effective=_last_set(old, question.since),
        percent=percent_change(earlier.base, row.bill),
        flags=tuple(dict.fromkeys(flags)),
    )


def _merged(rows: Iterable[Ranked]) -> list[Ranked]:
    """The two areas of one place, where they pay the same."""
    merged: dict[Ranked, Ranked] = {}
    for row in rows:
        first = merged.setdefault(key := replace(row, areas=(), filings=(), flags=()), row)
        joined = {name: tuple(dict.fromkeys(getattr(first, name) + getattr(row, name))) for name in _JOINED}
        merged[key] = replace(first, **joined)
    return list(merged.values())
