"""This module defines `History`, which says which filing follows which, and which rate cards are in force on a date.

It applies a utility's filings in order with `succession`, builds cards from the result with `card_building`, and caches
both. It reads no files: `utility_record` gives it the filings.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import cached_property

from ..model import Charge, Filing, Schedule
from ..model.scope import united
from .card_building import OtherFilings, rate_cards
from .declared import DeclaredLinks, counts, end_of, has_ended, is_refiling
from .filed import FiledCharge, FiledSchedule, charges_in, is_amendment
from .matching import counterparts, related_services
from .rate_card import RateCard
from .refilings import later_rates, take_late_step
from .riders import rider_key, standalone_riders
from .same_charge import ChargeKey, charge_key
from .services import Service, services_in
from .succession import State, Step, is_fee_sheet, take_step

_Links = dict[str, dict[str, Filing]]
_DAY = timedelta(days=1)


class History:
    """The filings of one utility, in order of effective and then received date."""

    def __init__(self, filings: Iterable[Filing]) -> None:
        self.filings = sorted(filings, key=lambda filing: filing.order)
        self.by_id = {filing.id: filing for filing in self.filings}
        self.dated = [filing for filing in self.filings if counts(filing)]
        self._declared = DeclaredLinks(self.filings)
        self._services: dict[str, list[Service]] = {}
        self._cards: dict[int | date, list[RateCard]] = {}
        self._cards_of: dict[object, list[RateCard]] = {}

    def services_in(self, filing: Filing) -> list[Service]:
        """Return the services as that filing alone states them."""
        if filing.id not in self._services:
            self._services[filing.id] = services_in(filing)
        return self._services[filing.id]

    def cards_in(self, filing: Filing) -> list[RateCard]:
        """Return the cards as that filing alone prices them."""
        return [card for service in self.services_in(filing) for card in rate_cards(service)]

    def counts_from(self, filing: Filing) -> date:
        """Return the day from which a filing applies. For a refiling, that may be the day it was received."""
        return self._declared.counts_from(filing)

    @cached_property
    def steps(self) -> dict[str, Step]:
        """Return what each filing did, in the order in which they came to count."""
        found: dict[str, Step] = {}
        state, superseded = State(), 0
        for filing in sorted(self.dated, key=self._step_order):
            is_already_superseded = bool(superseded & self._declared.bit[filing.id])
            is_late = is_already_superseded or self._comes_after_later_rates(filing, state)
            take = take_late_step if is_late else take_step
            found[filing.id] = take(state, filing, self.services_in(filing), self._declared)
            state = found[filing.id].after
            superseded |= self._declared.ancestors[filing.id]
        return found

    def _comes_after_later_rates(self, filing: Filing, state: State) -> bool:
        is_refiled = self.counts_from(filing) != filing.effective
        return is_refiled and bool(self.services_in(filing) and later_rates(state, filing, self._declared))

    def _step_order(self, filing: Filing) -> tuple[date, date, date, bool, str]:
        """Return a key by which an amendment comes after a schedule of the same day."""
        effective, received, name = filing.order
        return self.counts_from(filing), effective, received, is_amendment(filing), name

    @cached_property
    def _steps_in_order(self) -> list[Step]:
        return list(self.steps.values())

    def steps_of(self, filing_ids: Iterable[str]) -> list[Step]:
        """Return the steps of those of the filings that count, in order."""
        found = (self.steps[name] for name in filing_ids if name in self.steps)
        return sorted(found, key=lambda step: self._step_order(step.filing))

    def state_on(self, on: date) -> State:
        """Return the services, riders and fee sheets after every filing that counts by that day."""
        taken = bisect_right(self._steps_in_order, on, key=lambda step: step.since)
        return self._steps_in_order[taken - 1].after if taken else State()

    def cards_on(self, on: date) -> list[RateCard]:
        """Return the cards in force on a day, from all that has been filed by then.

        `date.max` gives the latest on record.
        """
        period = on if on == date.max else bisect_right(self._card_days, on)
        if period not in self._cards:
            state = self.state_on(on)
            running = [service for service in state.services if not has_service_ended(service, on)]
            self._cards[period] = self.cards_of(running, state, on)
        return self._cards[period]

    def cards_of(
        self, services: Sequence[Service], state: State, on: date, even_if_ended: Sequence[FiledSchedule] = ()
    ) -> list[RateCard]:
        """Return the cards of some services of a state, with the riders and fees that stand on that day."""
        riders = [rider for rider in state.riders if not has_ended(rider.filing, on) or rider in even_if_ended]
        fee_sheets = [sheet for sheet in state.fee_sheets if not has_ended(sheet, on)]
        unlinked = [service for service in services if service.amends]
        cards = []
        for service in services:
            joining = tuple(rider for rider in riders if _may_join(rider, service, state))
            sheets = tuple(sheet for sheet in fee_sheets if state.is_for(service, sheet))
            later = [] if service.amends else [other for other in unlinked if other.latest.order > service.filing.order]
            other_filings = OtherFilings(on, joining, sheets, related_services(service, later))
            cards += _without_cities_priced_apart(self._cached_cards(service, other_filings), services)
        return sorted(cards, key=lambda card: (card.scope.order, card.latest.order))

    def _cached_cards(self, service: Service, other_filings: OtherFilings) -> list[RateCard]:
        """Return a service's cards, which are built again only when something that they rest on differs."""
        sheets = tuple(sheet.id for sheet in other_filings.fee_sheets)
        key = (
            service,
            other_filings.riders,
            sheets,
            tuple(other_filings.unlinked_amendments),
            bisect_right(self._days_without_filing, other_filings.on),
        )
        if key not in self._cards_of:
            other_filings = other_filings._replace(undated=self._undated_schedules, first_filed=self._first_filed)
            cards = rate_cards(self._with_dated_changes(service, other_filings.on), other_filings)
            self._cards_of[key] = [card._replace(service=service) for card in cards]
        return self._cards_of[key]

    @cached_property
    def _first_filed(self) -> dict[ChargeKey, date]:
        """Return the effective date of the first filing that states each fee for a named year."""
        charges = ((f, charge) for f in reversed(self.dated) for schedule in f.schedules for charge in schedule.charges)
        return {charge_key(charge): filing.order[0] for filing, charge in charges if charge.year}

    @cached_property
    def undated(self) -> list[Filing]:
        """Return the filings with no date that are no proposals, and that nothing has superseded or withdrawn."""
        superseded = {old for filing in self.dated for old in filing.supersedes}
        return [f for f in self.filings if not (f.effective or f.proposed or f.withdrawn or f.id in superseded)]

    @cached_property
    def _undated_schedules(self) -> list[FiledSchedule]:
        """Return the undated schedules that may change dated rates.

        A notice's column of current charges only repeats them.
        """
        notices = {source for filing in self.filings if filing.proposed for source in filing.sources}
        filings = [filing for filing in self.undated if notices.isdisjoint(filing.sources)]
        return [FiledSchedule(filing, schedule) for filing in filings for schedule in filing.schedules]

    @cached_property
    def change_days(self) -> list[date]:
        """Return every day on which the rates may differ from those of the day before."""
        days = {day for filing in self.dated for day in self._days_of(filing) if day}
        return sorted(day for day in days if day >= self.dated[0].order[0])

    def _days_of(self, filing: Filing) -> Iterator[date | None]:
        yield from (self.counts_from(filing), filing.effective, end_of(filing))
        for filed in charges_in(filing):
            yield filed.start
            yield filed.end + _DAY if filed.end and not filed.is_yearly else None

    @cached_property
    def _days_without_filing(self) -> list[date]:
        """Return the days on which a card may change with no new filing: starts, ends and late refilings."""
        schedules = [schedule for filing in self.dated for schedule in filing.schedules]
        periods: list[Schedule | Charge] = [*schedules, *(charge for s in schedules for charge in s.charges)]
        days = {day for item in periods for day in (item.start, item.end and item.end + _DAY)}
        days.update(day for f in self.dated for day in (end_of(f), self.counts_from(f)) if day != f.effective)
        return sorted(filter(None, days))

    @cached_property
    def _card_days(self) -> list[date]:
        """Return every day on which a card may change. The cards are cached for each period between two of them."""
        return sorted({*self._days_without_filing, *(filing.order[0] for filing in self.dated)})

    @cached_property
    def _predecessors(self) -> _Links:
        """Return, by filing ID, the filings that each follows, whether it declares that or was matched to them."""
        links: _Links = defaultdict(dict)
        for step in self.steps.values():
            olds = [old.latest for _, services in step.successions for old in services]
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
        """Return those that it follows by number, by `supersedes`, or by the sheets that it replaces or amends."""
        return sorted(self._predecessors[filing.id].values(), key=lambda old: old.id)

    def successors(self, filing: Filing) -> list[Filing]:
        """Return the filings that directly follow this one."""
        return sorted(self._successors[filing.id].values(), key=lambda new: new.id)

    def descendants(self, filing: Filing) -> list[Filing]:
        """Return the filings that follow this one, directly or through others, oldest first."""
        return _reachable(filing, self._successors)

    def between(self, old: Filing, new: Filing) -> list[Filing]:
        """Return the filings that lead from one to the other, oldest first."""
        if old is new or list(self._predecessors[new.id]) == [old.id]:
            return []
        leading = {filing.id for filing in _reachable(new, self._predecessors)}
        return [filing for filing in self.descendants(old) if filing.id in leading]

    def is_change(self, filing: Filing) -> bool:
        """Return whether it follows another filing or utility, or adds a rider or fees to rates on record."""
        if self._predecessors[filing.id] or filing.id not in self.steps:
            return bool(self._predecessors[filing.id])
        earlier_services = self.steps[filing.id].before.services
        if filing.takes_over or (earlier_services and is_fee_sheet(filing)):
            return True
        riders = [rider for rider in standalone_riders(filing) if rider.schedule.role != "cost_of_gas"]
        return any(service.is_reached_by(rider) for rider in riders for service in earlier_services)

    def is_overtaken(self, filing: Filing) -> bool:
        """Return whether it is a refiling that never applied, since its successor had already taken effect."""
        step = self.steps.get(filing.id)
        if step and not step.successions and self._comes_after_later_rates(filing, step.before):
            return True
        return any(self.counts_from(later) < self.counts_from(filing) for later in self.successors(filing))

    def first_cards(self, filing: Filing) -> list[RateCard]:
        """Return the cards of its services that follow nothing on record."""
        step = self.steps.get(filing.id)
        return [card for service in step.firsts for card in rate_cards(service)] if step else self.cards_in(filing)

    def _with_dated_changes(self, service: Service, on: date) -> Service:
        """Return the service with those changes of a refiling, not yet received, that state their own start."""
        for later in self.pending_refilings(service.latest, on):
            for new in counterparts(service, self.services_in(later))[:1]:
                had, stated = ([*own.charges, *_rider_charges(own)] for own in (service, new))
                known = {(charge_key(filed.charge), filed.start) for filed in had}
                dated = [
                    f for f in stated if f.start and f.start <= on and (charge_key(f.charge), f.start) not in known
                ]
                service = replace(service, charges=(*service.charges, *dated))
        return service

    def pending_refilings(self, filing: Filing, on: date) -> list[Filing]:
        """Return the later versions of a filing, under its effective date, that had not been received by that day."""
        if not any(is_refiling(filing, later) for later in self.successors(filing)):
            return []
        return [f for f in self.descendants(filing) if is_refiling(filing, f) and on < self.counts_from(f)]


def has_service_ended(service: Service, on: date) -> bool:
    """Return whether a service is no longer in force on a day. `date.max` asks about the latest on record."""
    base_end, latest = end_of(service.filing), service.latest
    # A tariff is marked inactive on the day that its amendment takes over under another number.
    is_outlived = base_end is not None and latest.effective is not None and base_end <= latest.effective
    return (
        service.dropped_by is not None or has_ended(latest, on) or (has_ended(service.filing, on) and not is_outlived)
    )


def _may_join(rider: FiledSchedule, service: Service, state: State) -> bool:
    """Return whether a rider reaches a service. One that a tariff took in and a later one dropped stays out."""
    if not state.is_for(service, rider.filing) or not service.is_reached_by(rider):
        return False
    taken_in = service.dropped_riders.get(rider_key(rider.schedule))
    return taken_in is None or taken_in.order < rider.filing.order


def _without_cities_priced_apart(cards: list[RateCard], services: Sequence[Service]) -> list[RateCard]:
    """Return the cards of a service that names no city without the cities that another service names."""
    if len(cards) == 1 or cards[0].service.scope.cities:
        return cards
    key = cards[0].scope.service_key
    named = united(*(other.scope.cities for other in services if other.scope.service_key == key and not other.amends))
    scopes = ((card, card.scope.without_cities(named) if card.scope.cities else card.scope) for card in cards)
    return [card._replace(scope=scope) for card, scope in scopes if scope]


def _rider_charges(service: Service) -> list[FiledCharge]:
    return [filed for rider in service.riders for filed in rider.charges_for(service.scope)]


def _reachable(filing: Filing, links: _Links) -> list[Filing]:
    """Return every filing that the links lead to from this one, oldest first."""
    found: dict[str, Filing] = {}
    pending = [filing]
    while pending:
        for linked in links[pending.pop().id].values():
            if linked.id not in found:
                found[linked.id] = linked
                pending.append(linked)
    return sorted(found.values(), key=lambda linked: linked.order)
