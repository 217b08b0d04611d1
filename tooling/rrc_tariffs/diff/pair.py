"""Two sides that are to be compared: their filings, services and schedules."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, Final, NamedTuple, TypeVar

from msgspec.structs import replace

from ..history.declared import is_refiling
from ..history.riders import rider_key
from ..history.services import Offer, Service, Stated, is_piecemeal, offers
from ..history.utility_record import Entry
from ..model import Filing, Schedule, Wording
from ..model.labels import folded
from .align import Alignment, likeness
from .changes import Action, Category, Change

T = TypeVar("T")
Unmatched = tuple[Offer | None, Offer | None]
# Where each side stands in a tuple of two, such as a row of `Pair.services`.
OLD: Final = 0
NEW: Final = 1
SIDES = (OLD, NEW)


def newest(old: T | None, new: T | None) -> T:
    """Of a row that has at least one side."""
    found = old if new is None else new
    assert found is not None
    return found


def action_between(old: object, new: object) -> Action:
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
    """`old` and `new` state the services in full; an offer may add amendments and riders from other filings.

    `dates` are given where the user asked about days. `entry` finds those other filings' wording. `steps` gives the
    changes that lie between the two, the latest first. `rates_only` marks cities that moved to another schedule.
    """

    old: Entry
    new: Entry
    services: list[tuple[Offer, Offer]] = field(default_factory=list)
    unmatched: list[Unmatched] = field(default_factory=list)
    dates: tuple[date, date] | None = None
    entry: Callable[[Filing], Entry] | None = None
    steps: Callable[[], Iterable["Pair"]] | None = None
    rates_only: bool = False
    newcomers: frozenset[str] = frozenset()

    def customers(self, new: Offer) -> Service:
        """Those whose change this is. The `newcomers`, cities that moved here from another schedule, have their own."""
        stayers = new.service.places - self.newcomers
        return new.in_cities(stayers).service if stayers and self.newcomers else new.service

    def entry_on(self, side: int) -> Entry:
        return self.old if side == OLD else self.new

    def _filings(self, side: int) -> dict[str, Filing]:
        found = {filing.id: filing for both in self.services for filing in both[side].filings}
        own = self.entry_on(side).filing
        return found or {own.id: own}

    @cached_property
    def gone(self) -> list[Filing]:
        """The filings that count on the old side alone, or else the one that last set its base rates."""
        return self._only_on(OLD)

    @cached_property
    def come(self) -> list[Filing]:
        return self._only_on(NEW)

    def _only_on(self, side: int) -> list[Filing]:
        others = self._filings(opposite(side))
        own = [filing for filing in self._filings(side).values() if others.get(filing.id) is not filing]
        latest = [both[side].latest for both in self.services] or list(self._filings(side).values())
        return sorted(own, key=lambda filing: filing.order) or [max(latest, key=lambda filing: filing.order)]

    @property
    def latest(self) -> Filings:
        return Filings(self.gone[-1], self.come[-1])

    @property
    def is_piecemeal(self) -> bool:
        """Whether either filing may be silent on what the other states, and mean nothing by it."""
        return is_piecemeal(self.old.filing) or is_piecemeal(self.new.filing)

    def is_refiling(self, filings: Filings) -> bool:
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
        """`start` is the change's own, if it states one. `filings` are those of its schedule, unless given."""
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
        old, new = (self._filed_apart(side).get(schedule_id or "") for side in SIDES)
        if old is None and new is None:
            return Filings(self.old.filing, self.new.filing)
        return Filings(old.filing if old else self.latest.old, new.filing if new else self.latest.new)

    def _filed_apart(self, side: int) -> dict[str, Stated]:
        return self._riders_filed_apart[side]

    @cached_property
    def _riders_filed_apart(self) -> list[dict[str, Stated]]:
        return [
            {r.schedule.id: r for both in self.services for r in both[side].riders if r.filing is not entry.filing}
            for side, entry in enumerate((self.old, self.new))
        ]

    def is_filed_apart(self, schedule_id: str | None) -> bool:
        return any(schedule_id in riders for riders in self._riders_filed_apart)

    def all_schedules(self, side: int) -> list[Schedule]:
        apart = (rider.schedule for rider in self._filed_apart(side).values())
        return [*self.entry_on(side).filing.schedules, *apart]

    def wording(self, side: int) -> Wording | None:
        """That of the side's filing, with the passages of the riders that were filed apart from it."""
        own = self.entry_on(side).wording()
        if own is None or self.entry is None:
            return own
        apart = self._filed_apart(side)
        passages = [passage for passage in own.passages if passage.id not in apart]
        for name, rider in apart.items():
            stored = self.entry(rider.filing).wording()
            if stored is None:
                return None
            passages += [passage for passage in stored.passages if passage.id == name]
        return replace(own, passages=tuple(passages))

    @cached_property
    def schedules(self) -> list[tuple[Schedule | None, Schedule | None]]:
        """Base schedules pair through their services, and riders through their roles."""
        firsts = [(old.schedules[0], new.schedules[0]) for old, new in self.services]
        bases = {(old.id, new.id): (old, new) for old, new in firsts}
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
        """Those of the services compared, and those that belong to no service at all."""
        filing = self.entry_on(side).filing
        wanted = {rider.schedule.id for both in self.services for rider in both[side].riders if rider.filing is filing}
        if self.counts_unattached:
            wanted |= _unattached_ids(filing)
        own = [schedule for schedule in filing.schedules if schedule.role != "base" and schedule.id in wanted]
        return own + [rider.schedule for rider in self._filed_apart(side).values()]

    @property
    def counts_unattached(self) -> bool:
        """In a record, a sheet's riders have joined the services that they name, wherever those are stated."""
        return not (self.entry and self.is_piecemeal) and not self.rates_only


def _unattached_ids(filing: Filing) -> set[str]:
    attached = {schedule.id for offer in offers(filing) for schedule in offer.schedules}
    return {schedule.id for schedule in filing.schedules} - attached


def _what_it_collects(rider: Schedule) -> object:
    return (rider.role, *sorted((c.kind, c.name or "") for c in rider.charges)) if rider.charges else None
