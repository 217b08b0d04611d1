"""Which filing follows which, and what is in force on a date."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta
from functools import cached_property

from ..model import Charge, Filing, Schedule
from .declared import Declared, counts, end_of, is_refiling
from .matching import counterparts, with_undated, with_unlinked, with_withdrawn
from .refilings import overtakers, take_late_step
from .riders import free_riders
from .services import Applied, Offer, Slot, is_amendment, offers, reaches
from .succession import State, Step, Tenure, take_step

_Links = dict[str, dict[str, Filing]]
_DAY = timedelta(days=1)


class Lineage:
    """The filings of one utility, in order of effective and then received date."""

    def __init__(self, filings: Iterable[Filing]) -> None:
        self.filings = sorted(filings, key=lambda filing: filing.order)
        self.by_id = {filing.id: filing for filing in self.filings}
        self.dated = [filing for filing in self.filings if counts(filing)]
        self._declared = Declared(self.filings)
        self._offers: dict[str, list[Offer]] = {}
        self._held: dict[int | date, dict[Tenure, Offer]] = {}

    def offers(self, filing: Filing) -> list[Offer]:
        """As that filing alone states them."""
        if filing.id not in self._offers:
            self._offers[filing.id] = offers(filing)
        return self._offers[filing.id]

    def takes_over(self, filing: Filing) -> date:
        return self._declared.takes_over(filing)

    @cached_property
    def steps(self) -> dict[str, Step]:
        """What each filing did, in the order in which they took over."""
        found: dict[str, Step] = {}
        state, superseded = State(), 0
        for filing in sorted(self.dated, key=self._turn):
            is_late = superseded & self._declared.bit[filing.id] or self._comes_after_later_rates(filing, state)
            take = take_late_step if is_late else take_step
            found[filing.id] = take(state, filing, self.offers(filing), self._declared)
            state = found[filing.id].after
            superseded |= self._declared.ancestors[filing.id]
        return found

    def _comes_after_later_rates(self, filing: Filing, state: State) -> bool:
        is_refiled = self.takes_over(filing) != filing.effective
        return is_refiled and bool(self.offers(filing) and overtakers(state, filing, self._declared))

    def _turn(self, filing: Filing) -> tuple[date, date, date, bool, str]:
        """An amendment comes after a schedule of the same day."""
        effective, received, name = filing.order
        return self.takes_over(filing), effective, received, is_amendment(filing), name

    @cached_property
    def _in_turn(self) -> list[Step]:
        return list(self.steps.values())

    def steps_of(self, filing_ids: Iterable[str]) -> list[Step]:
        """Those of the filings that count, in turn."""
        found = (self.steps[name] for name in filing_ids if name in self.steps)
        return sorted(found, key=lambda step: self._turn(step.filing))

    def state_on(self, on: date) -> State:
        taken = bisect_right(self._in_turn, on, key=lambda step: step.since)
        return self._in_turn[taken - 1].after if taken else State()

    def held_on(self, on: date) -> Mapping[Tenure, Offer]:
        """Worked out once for all the days between two changes."""
        period = on if on == date.max else bisect_right(self._turning_days, on)
        if period not in self._held:
            self._held[period] = self._work_out(on)
        return self._held[period]

    def _work_out(self, on: date) -> dict[Tenure, Offer]:
        state = self.state_on(on)
        running = [tenure for tenure in state.tenures if not tenure.has_ended(on)]
        alone = [tenure.offer for tenure in running if tenure.offer.amends]
        held = {}
        for tenure in running:
            offer = with_withdrawn(self._with_dated_changes(state.offer(tenure, on), on), on)
            held[tenure] = with_undated(with_unlinked(offer, alone), self._undated_sheets)
        return held

    @cached_property
    def undated(self) -> list[Filing]:
        """Those that are no proposals, and that nothing has superseded or withdrawn."""
        superseded = {old for filing in self.dated for old in filing.supersedes}
        return [f for f in self.filings if not (f.effective or f.proposed or f.withdrawn or f.id in superseded)]

    @cached_property
    def undated_rates(self) -> list[Filing]:
        """Those with amounts. A notice's column of current charges only repeats what is in force."""
        notices = {source for filing in self.filings if filing.proposed for source in filing.sources}
        return [filing for filing in self.undated if notices.isdisjoint(filing.sources) and _has_amounts(filing)]

    @cached_property
    def _undated_sheets(self) -> list[Filing]:
        return [filing for filing in self.undated_rates if filing.extent == "sheets"]

    def in_force(self, on: date) -> list[Offer]:
        """The sum of all that has been filed, service by service. `date.max` gives the latest on record."""
        return sorted(self.held_on(on).values(), key=lambda offer: (offer.service.order, offer.latest.order))

    def dropped_by(self, on: date) -> list[tuple[Offer, Filing]]:
        """The services that a later filing no longer offers, each with that filing."""
        return [(tenure.offer, tenure.dropped_by) for tenure in self.state_on(on).tenures if tenure.dropped_by]

    @cached_property
    def change_days(self) -> list[date]:
        """Every day on which the rates may differ from those of the day before."""
        days = {day for filing in self.dated for day in self._days_of(filing) if day}
        return sorted(day for day in days if day >= self.dated[0].order[0])

    def _days_of(self, filing: Filing) -> Iterator[date | None]:
        yield from (self.takes_over(filing), filing.effective, end_of(filing))
        for applied in _charges_in(filing):
            yield applied.start
            yield applied.end + _DAY if applied.end and not applied.is_yearly else None

    @cached_property
    def _turning_days(self) -> list[date]:
        """The days of change, and those on which only a yearly fee or a rider with no amount starts or ends."""
        schedules = [schedule for filing in self.dated for schedule in filing.schedules]
        periods: list[Schedule | Charge] = [*schedules, *(charge for s in schedules for charge in s.charges)]
        starts = {item.start for item in periods if item.start}
        return sorted({*self.change_days, *starts, *(item.end + _DAY for item in periods if item.end)})

    @cached_property
    def _predecessors(self) -> _Links:
        links: _Links = defaultdict(dict)
        for step in self.steps.values():
            olds = [tenure.offer.latest for _, tenures in step.heirs for tenure in tenures]
            olds += [rider.filing for rider in step.replaced_riders]
            undeclared = [old for old in olds if not self._declared.follows(step.filing, old)]
            for old in (*self._declared.predecessors[step.filing.id].values(), *undeclared):
                links[step.filing.id][old.id] = old
        return links

    @cached_property
    def _successors(self) -> _Links:
        links: _Links = defaultdict(dict)
        for new in self.dated:
            for old_id in self._predecessors[new.id]:
                links[old_id][new.id] = new
        return links

    def predecessors(self, filing: Filing) -> list[Filing]:
        """By number, by `supersedes`, or by the sheets that it replaces or amends."""
        return sorted(self._predecessors[filing.id].values(), key=lambda old: old.id)

    def successors(self, filing: Filing) -> list[Filing]:
        return sorted(self._successors[filing.id].values(), key=lambda new: new.id)

    def descendants(self, filing: Filing) -> list[Filing]:
        return _reachable(filing, self._successors)

    def between(self, old: Filing, new: Filing) -> list[Filing]:
        """The filings that lead from one to the other, oldest first."""
        if old is new or list(self._predecessors[new.id]) == [old.id]:
            return []
        leading = {filing.id for filing in _reachable(new, self._predecessors)}
        return [filing for filing in self.descendants(old) if filing.id in leading]

    def is_change(self, filing: Filing) -> bool:
        """Whether it follows another filing, or adds a rider to rates that were already on record."""
        if self._predecessors[filing.id] or filing.id not in self.steps:
            return bool(self._predecessors[filing.id])
        riders = [rider.schedule for rider in free_riders(filing) if rider.schedule.role != "cost_of_gas"]
        standing = [tenure.offer for tenure in self.steps[filing.id].before.tenures]
        return any(reaches(rider, offer.service, offer.base.schedule) for rider in riders for offer in standing)

    def is_overtaken(self, filing: Filing) -> bool:
        """A refiling that came in after its successor had taken effect never applied."""
        step = self.steps.get(filing.id)
        if step and not step.heirs and self._comes_after_later_rates(filing, step.before):
            return True
        return any(self.takes_over(later) < self.takes_over(filing) for later in self.successors(filing))

    def replaced(self, offer: Offer) -> list[Offer]:
        """What one of a filing's own offers took over from."""
        step = self.steps.get(offer.filing.id)
        return [old.offer for new, olds in (step.heirs if step else ()) if new is offer for old in olds]

    def first_offers(self, filing: Filing) -> list[Offer]:
        """Those that follow nothing on record."""
        step = self.steps.get(filing.id)
        return step.firsts if step else self.offers(filing)

    def _with_dated_changes(self, offer: Offer, on: date) -> Offer:
        """Before a refiling is received, only those of its changes that state their own start apply."""
        charges = list(offer.charges)
        for later in self.pending_refilings(offer.latest, on):
            known = {(Slot.of(applied.charge), applied.start) for applied in charges}
            for new in counterparts(offer, self.offers(later))[:1]:
                dated = [a for a in new.charges if a.start and a.start <= on]
                charges += [a for a in dated if (Slot.of(a.charge), a.start) not in known]
        return offer._replace(charges=tuple(charges))

    def pending_refilings(self, filing: Filing, on: date) -> list[Filing]:
        if not any(is_refiling(filing, later) for later in self.successors(filing)):
            return []
        return [f for f in self.descendants(filing) if is_refiling(filing, f) and on < self.takes_over(f)]


def _charges_in(filing: Filing) -> Iterator[Applied]:
    return (Applied(filing, schedule, charge) for schedule in filing.schedules for charge in schedule.charges)


def _has_amounts(filing: Filing) -> bool:
    return bool(filing.unresolved) or any(schedule.charges for schedule in filing.schedules)


def _reachable(filing: Filing, links: _Links) -> list[Filing]:
    found: dict[str, Filing] = {}
    pending = [filing]
    while pending:
        for linked in links[pending.pop().id].values():
            if linked.id not in found:
                found[linked.id] = linked
                pending.append(linked)
    return sorted(found.values(), key=lambda linked: linked.order)
