"""This module defines `Pair`: two filings that are to be compared, with their paired rate cards and schedules.

`record_pairs` and `document_pairs` make pairs, and each kind of comparison reads them. `Pair.change` gives every change
its dates and filings.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, Final, NamedTuple, TypeVar

from msgspec.structs import replace

from ..history.declared import is_refiling
from ..history.filed import FiledSchedule, is_piecemeal
from ..history.rate_card import RateCard
from ..history.riders import rider_key
from ..history.services import services_in
from ..history.utility_record import Entry
from ..model import Filing, Schedule, Wording
from ..model.labels import folded
from .align import Alignment, likeness
from .changes import Action, Category, Change

T = TypeVar("T")
Unmatched = tuple[RateCard | None, RateCard | None]
# Where each side stands in a tuple of two, such as a row of `Pair.cards`.
OLD: Final = 0
NEW: Final = 1
SIDES = (OLD, NEW)


def newest(old: T | None, new: T | None) -> T:
    """Return the new side of a row, or the old if it has no other."""
    found = old if new is None else new
    assert found is not None
    return found


def action_between(old: object, new: object) -> Action:
    """Return `changed` if both sides are present, and otherwise `added` or `removed`."""
    if old and new:
        return "changed"
    return "added" if new else "removed"


def opposite(side: int) -> int:
    return NEW if side == OLD else OLD


class Filings(NamedTuple):
    old: Filing
    new: Filing


@dataclass
class Pair:
    """Two filings to compare. `old` and `new` state the base schedules, and the `cards` may add amendments and riders
    from other filings.

    `dates` are given where the user asked about days. `entry` finds those other filings' wording. `steps` gives the
    changes that lie between the two, the latest first. `rates_only` marks cities that moved to another schedule, and
    `cause` is a filing that made the change without being on the cards: it ended a rider, or took over the towns.
    """

    old: Entry
    new: Entry
    cards: list[tuple[RateCard, RateCard]] = field(default_factory=list)
    unmatched: list[Unmatched] = field(default_factory=list)
    dates: tuple[date, date] | None = None
    entry: Callable[[Filing], Entry] | None = None
    steps: Callable[[], Iterable["Pair"]] | None = None
    rates_only: bool = False
    for_city: bool = False
    cause: Filing | None = None

    def fee_filings(self, side: int) -> list[Filing]:
        """Return the filings that state a side's fees, the latest last."""
        own = self.entry_on(side).filing
        if not self.cards:
            return [own] if own.service_charges else []
        found = {filing.id: filing for both in self.cards for filing in both[side].fee_filings}
        return sorted(found.values(), key=lambda filing: filing.order)

    def entry_on(self, side: int) -> Entry:
        return self.old if side == OLD else self.new

    def _filings(self, side: int) -> dict[str, Filing]:
        found = {filing.id: filing for both in self.cards for filing in both[side].filings}
        own = self.entry_on(side).filing
        return found or {own.id: own}

    @cached_property
    def old_filings(self) -> list[Filing]:
        """Return the filings that count on the old side alone, or else the one that last set its base rates."""
        return self._only_on(OLD)

    @cached_property
    def new_filings(self) -> list[Filing]:
        """Return the filings that count on the new side alone. The `cause` is the last of them."""
        own = self._only_on(NEW)
        return [*own, self.cause] if self.cause and own[-1].order < self.cause.order else own

    def _only_on(self, side: int) -> list[Filing]:
        others = self._filings(opposite(side))
        own = [filing for filing in self._filings(side).values() if others.get(filing.id) is not filing]
        latest = [both[side].latest for both in self.cards] or list(self._filings(side).values())
        return sorted(own, key=lambda filing: filing.order) or [max(latest, key=lambda filing: filing.order)]

    @property
    def latest(self) -> Filings:
        """Return the last of the filings that count on each side alone."""
        return Filings(self.old_filings[-1], self.new_filings[-1])

    @property
    def is_piecemeal(self) -> bool:
        """Return whether either filing may be silent on what the other states, and mean nothing by it."""
        return is_piecemeal(self.old.filing) or is_piecemeal(self.new.filing)

    def is_refiling(self, filings: Filings) -> bool:
        """Return whether the new filing is the same tariff, filed again for the same effective date."""
        return (
            self.old.utility == self.new.utility and filings.old.tariff == filings.new.tariff and is_refiling(*filings)
        )

    def change(
        self,
        category: Category,
        action: Action,
        label: str,
        start: date | None = None,
        filings: Filings | None = None,
        **rest: Any,
    ) -> Change:
        """Return a dated change. `start` is its own, if it states one, and `filings` default to its schedule's."""
        filings = filings or self._filings_of(rest.get("schedule"))
        old, new = filings
        return Change(
            category=category,
            action=action,
            label=label,
            effective=start or (None if self.is_refiling(filings) else new.effective),
            received=new.received,
            old_filing=old.id,
            new_filing=new.id,
            tariffs=(new.series,),
            **rest,
        )

    def _filings_of(self, schedule_id: str | None) -> Filings:
        """Return the filings that state a schedule on each side, which for a standalone rider are its own."""
        old, new = (self._standalone_riders[side].get(schedule_id or "") for side in SIDES)
        if old is None and new is None:
            return Filings(self.old.filing, self.new.filing)
        return Filings(old.filing if old else self.latest.old, new.filing if new else self.latest.new)

    @cached_property
    def _standalone_riders(self) -> list[dict[str, FiledSchedule]]:
        """Return each side's standalone riders by ID. Of several cities' versions, it is one that the other lacks."""
        sides = [[r for both in self.cards for r in both[n].riders if r.filing is not both[n].filing] for n in SIDES]
        return [
            {rider.schedule.id: rider for rider in sorted(sides[n], key=lambda rider: rider not in sides[opposite(n)])}
            for n in SIDES
        ]

    def is_standalone_rider(self, schedule_id: str | None) -> bool:
        return any(schedule_id in riders for riders in self._standalone_riders)

    def all_schedules(self, side: int) -> list[Schedule]:
        """Return a side's own schedules and its standalone riders."""
        standalone = (rider.schedule for rider in self._standalone_riders[side].values())
        return [*self.entry_on(side).filing.schedules, *standalone]

    def wording(self, side: int) -> Wording | None:
        """Return the wording of a side's filing and its standalone riders, or None if any is not stored."""
        own = self.entry_on(side).wording()
        if own is None or self.entry is None:
            return own
        standalone = self._standalone_riders[side]
        passages = [passage for passage in own.passages if passage.id not in standalone]
        for name, rider in standalone.items():
            stored = self.entry(rider.filing).wording()
            if stored is None:
                return None
            passages += [passage for passage in stored.passages if passage.id == name]
        return replace(own, passages=tuple(passages))

    @cached_property
    def schedules(self) -> list[tuple[Schedule | None, Schedule | None]]:
        """Return the schedules in pairs: base schedules through their cards, and riders through their roles."""
        base_pairs = [(old.base.schedule, new.base.schedule) for old, new in self.cards]
        bases = {(old.id, new.id): (old, new) for old, new in base_pairs}
        riders = (
            Alignment(self._riders(OLD), self._riders(NEW))
            .by(lambda rider: (rider.role, rider.id), several=True)
            .by(lambda rider: None if rider.role == "other" else rider.role)
            .by(lambda rider: folded(rider.id))
            .by(rider_key)
            .by(_what_it_collects)
            .by_likeness(lambda old, new: likeness(old.id, new.id) if old.role == new.role else 0, 0.75)
        )
        return [*bases.values(), *riders.rows()]

    def _riders(self, side: int) -> list[Schedule]:
        """Return the riders of the cards compared, and those that belong to no service at all."""
        filing = self.entry_on(side).filing
        wanted = {rider.schedule.id for both in self.cards for rider in both[side].riders if rider.filing is filing}
        if self.counts_unattached:
            wanted |= _unattached_ids(filing)
        # A rider that was filed again for some cities is one schedule, though the others keep its earlier version.
        wanted -= self._standalone_riders[side].keys()
        own = [schedule for schedule in filing.schedules if schedule.role != "base" and schedule.id in wanted]
        return own + [rider.schedule for rider in self._standalone_riders[side].values()]

    @property
    def counts_unattached(self) -> bool:
        """Return whether riders that no service pays are compared. In a record, a sheet's have joined others."""
        return not (self.entry and self.is_piecemeal) and not self.rates_only and not self.for_city


def _unattached_ids(filing: Filing) -> set[str]:
    """Return the IDs of the filing's schedules that belong to none of its services."""
    attached = {filed.schedule.id for service in services_in(filing) for filed in (service.base, *service.riders)}
    return {schedule.id for schedule in filing.schedules} - attached


def _what_it_collects(rider: Schedule) -> object:
    """Return a key for a rider's role and charges, whatever their prices, or None if it has no charges."""
    return (rider.role, *sorted((c.kind, c.name or "") for c in rider.charges)) if rider.charges else None
