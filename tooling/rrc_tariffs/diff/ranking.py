"""Utilities side by side: what one usage costs at each, and how far that has risen."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct, field
from msgspec.structs import replace

from ..billing.plain import plain_bill
from ..history.card_building import union
from ..history.rate_card import RateCard
from ..history.record_limits import cards_with_notes, status_notes
from ..history.selection import Selection
from ..history.special_rates import is_special
from ..history.utility_record import UtilityRecord
from ..model import Area, CustomerClass, TariffError, Usage
from ..model.caveats import Caveat, RefusedError, merged, with_effect
from ..model.money import percent_change
from ..model.scope import Scope
from .record_pairs import pair_dates


class Ranked(Struct, frozen=True, kw_only=True):
    """`bill` is a month of base rates, and `percent` their rise from `earlier_bill`.

    `effective` is when the base rates were last set, and `latest_filing` how far the utility's record reaches.
    `special` marks a rate that few of the class pay, such as one for a second meter.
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
    flags: tuple[str, ...] = ()
    earlier_bill: Decimal | None = None
    earlier_effective: date | None = None
    percent: Decimal | None = None
    excluded_cities: tuple[str, ...] = ()
    caveats: tuple[Caveat, ...] = ()
    special: bool = False


class Unranked(Struct, frozen=True):
    """`why` is the `caveat` in words."""

    utility: str
    why: str
    caveat: Caveat | None = None


class Ranking(Struct, frozen=True, kw_only=True):
    """The lowest bill comes first, or with `since` the largest rise."""

    customer_class: CustomerClass = field(name="class")
    usage: str
    on: date
    since: date | None
    rows: tuple[Ranked, ...]
    left_out: tuple[Unranked, ...]
    caveats: tuple[Caveat, ...] = ()


class Question(NamedTuple):
    """What to rank. Without `on`, it takes today's rates and those of undated filings."""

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
    """Return the utilities' bills in order, and the reason for each service or utility that has none."""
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
        caveats=tuple(dict.fromkeys(caveat for row in rows for caveat in row.caveats)),
    )


def _rows_of(record: UtilityRecord, question: Question) -> Iterator[Ranked | Unranked]:
    cards = list(_cards(record, question))
    if not cards:
        sold = [note for note in status_notes(record, question.day, []) if note.code == "taken_over"]
        yield Unranked(record.folder, "", sold[0] if sold else Caveat("no_such_rates", day=question.day))
    variants = {new.scope.variant for _, new in cards}
    for old, new in cards:
        try:
            row = _with_rise(_row(record, new, question), old, question)
            yield replace(row, special=is_special(row.variant, variants))
        except RefusedError as error:
            yield Unranked(record.folder, "", Caveat("not_ranked", customers=new.scope.customers, reason=error.caveat))


def _cards(record: UtilityRecord, question: Question) -> Iterator[tuple[RateCard | None, RateCard]]:
    """Yield each card with its customers' card on the earlier date, or with None where there is none."""
    cards, _ = cards_with_notes(record, question.on, question.selection)
    if question.since is None:
        yield from ((None, card) for card in cards)
        return
    pairs, unmatched = pair_dates(record, question.since, question.day, question.selection)
    yield from (both for pair in pairs if pair.new.utility == record.folder for both in pair.cards)
    newer = [new for _, new in unmatched if new] + [card for card in cards if not card.filing.effective]
    yield from ((None, card) for card in newer)


def _row(record: UtilityRecord, card: RateCard, question: Question) -> Ranked:
    bill, scope = plain_bill(card, question.usage, question.day), card.scope
    taken = (day for day in map(record.history.counts_from, record.history.dated) if day <= question.day)
    doubts = with_effect("doubt", bill.caveats)
    if card.filing.effective is None:
        doubts.append(Caveat("is_undated", card.filing.id))
    elif record.is_upcoming(card.latest):
        doubts.append(Caveat("is_upcoming", card.latest.id))
    doubts += (note for note in bill.caveats if note.code == "unconfirmed")
    return Ranked(
        utility=record.folder,
        name=record.utility.name,
        areas=scope.areas,
        territory=scope.cities,
        excluded_cities=scope.excluded_cities,
        divisions=scope.divisions,
        variant=scope.variant,
        tier=bill.tier,
        bill=bill.base,
        with_surcharges=bill.total,
        effective=_last_set(card, question.day),
        latest_filing=max(taken, default=None),
        filings=(card.latest.id,),
        caveats=tuple(doubts),
    )


def _last_set(card: RateCard, day: date) -> date | None:
    """Return when the base rates were last set: by a filing, or by a later step of a phased rate."""
    steps = [f.start for f in card.charges if f.schedule.role == "base" and f.start and f.start <= day]
    return max([card.latest.effective, *steps]) if card.latest.effective else None


def _with_rise(row: Ranked, old: RateCard | None, question: Question) -> Ranked:
    """Return the row with its earlier bill and the rise since, or as it is if there is no earlier card."""
    if old is None or question.since is None:
        return row
    try:
        earlier = plain_bill(old, question.usage, question.since, season=question.day.month)
    except RefusedError as error:
        return replace(row, caveats=(*row.caveats, Caveat("no_earlier_bill", day=question.since, reason=error.caveat)))
    doubts = [*with_effect("doubt", earlier.caveats), *row.caveats]
    if row.latest_filing and row.latest_filing <= question.since:
        doubts.append(Caveat("no_later_filing", day=row.latest_filing))
    return replace(
        row,
        earlier_bill=earlier.base,
        earlier_effective=_last_set(old, question.since),
        percent=percent_change(earlier.base, row.bill),
        caveats=merged(doubts),
    )


def _merged(rows: Iterable[Ranked]) -> list[Ranked]:
    """Return one row for the cities of an area that pay the same, and then for the two areas of one place."""
    by_city = _joined(rows, lambda row: replace(row, territory=(), excluded_cities=(), filings=(), caveats=()))
    return _joined(by_city, lambda row: replace(row, areas=(), filings=(), caveats=()))


def _joined(rows: Iterable[Ranked], key: Callable[[Ranked], Ranked]) -> list[Ranked]:
    groups: dict[Ranked, list[Ranked]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return list(map(_as_one, groups.values()))


def _as_one(rows: list[Ranked]) -> Ranked:
    place = union([Scope(cities=row.territory, excluded_cities=row.excluded_cities) for row in rows])
    return replace(
        rows[0],
        areas=tuple(dict.fromkeys(area for row in rows for area in row.areas)),
        territory=place.cities,
        excluded_cities=place.excluded_cities,
        filings=tuple(dict.fromkeys(name for row in rows for name in row.filings)),
        caveats=merged(caveat for row in rows for caveat in row.caveats),
    )
