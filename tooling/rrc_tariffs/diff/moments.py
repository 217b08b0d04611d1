"""Pairing what stood at two moments of one utility's record: two dates, or before and after some filings."""

from collections.abc import Collection, Iterator, Mapping
from datetime import date, timedelta
from functools import partial
from itertools import groupby
from typing import TypeVar

from ..history.matching import continues
from ..history.places import Place
from ..history.running import current_charges
from ..history.services import Offer
from ..history.succession import State, Step, Tenure
from ..history.utility_record import Selection, UtilityRecord
from ..model import Filing
from .pair import NEW, Pair, Unmatched
from .pairing import pair_filings

T = TypeVar("T")
_DAY = timedelta(days=1)
_Held = Mapping[Tenure, Offer]
_Linked = list[tuple[Offer, Offer]]


def pair_dates(
    record: UtilityRecord, start: date, end: date, selection: Selection
) -> tuple[list[Pair], list[Unmatched]]:
    """What was in force on one day against another, and the services that were in force on only one of them."""
    earlier, later = (_as_on(_chosen(record.lineage.held_on(day), selection), day) for day in sorted((start, end)))
    linked = _linked(earlier, later, selection)
    moved = _moved(earlier, later, linked)
    unmatched: list[Unmatched] = [(offer, None) for offer in _left_over(earlier, linked)]
    unmatched += [(offer, None) for offer in _stranded(linked, later.values())]
    unmatched += [(None, offer) for offer in _left_over(later, linked)]
    if start > end:
        linked, moved, unmatched = _swapped(linked), _swapped(moved), _swapped(unmatched)
    pairs = _with_moves(record, _gathered(record, linked), moved)
    for pair in pairs:
        pair.dates = start, end
        with_steps(pair, record)
    return pairs, unmatched


def _left_over(held: _Held, linked: _Linked) -> list[Offer]:
    matched = {id(offer) for both in linked for offer in both}
    return [offer for offer in held.values() if id(offer) not in matched]


def _stranded(linked: _Linked, later: Collection[Offer]) -> Iterator[Offer]:
    """The old rates of cities that a schedule no longer names, and that no other has taken in."""
    for old, new in linked:
        if old.service.territory == new.service.territory:
            continue
        heirs = [offer.service.places for offer in later if continues(old.service, offer.service)]
        if all(heirs) and (cities := old.service.places.difference(*heirs)):
            yield old.in_cities(cities)


def _swapped(rows: list[tuple[T, T]]) -> list[tuple[T, T]]:
    return [(second, first) for first, second in rows]


def _as_on(held: _Held, day: date) -> _Held:
    """Yearly fees stay, since they are part of the rates in every month."""
    found = {}
    for tenure, offer in held.items():
        running = set(map(id, current_charges(list(offer.charges), day)))
        found[tenure] = offer._replace(charges=tuple(a for a in offer.charges if a.is_yearly or id(a) in running))
    return found


def _chosen(held: _Held, selection: Selection) -> _Held:
    chosen = set(map(id, selection.admitted(held.values())))
    return {tenure: selection.narrow(offer) for tenure, offer in held.items() if id(offer) in chosen}


def _linked(earlier: _Held, later: _Held, selection: Selection) -> _Linked:
    """Each later service with those that it descends from. A city has one service of a kind, however it came by it."""
    linked = []
    for tenure, new in later.items():
        olds = [earlier[old] for old in _forebears(tenure, earlier)]
        if selection.city and not olds:
            olds = [old for gone, old in earlier.items() if gone not in later and old.service.kind == new.service.kind]
        linked += [(old, new) for old in olds]
    return linked


def _forebears(tenure: Tenure, earlier: _Held) -> list[Tenure]:
    found: dict[Tenure, None] = {}
    pending, seen = [tenure], set()
    while pending:
        current = pending.pop()
        if current in earlier:
            found[current] = None
        elif current not in seen:
            seen.add(current)
            pending += current.before
    return sorted(found, key=lambda old: old.offer.latest.order)


def _moved(earlier: _Held, later: _Held, linked: _Linked) -> _Linked:
    """The cities that have come to a schedule from another, with the rates that they had and have."""
    moved = []
    for new in later.values():
        sources = [old for old, heir in linked if heir is new]
        gained = new.service.places.difference(*(old.service.places for old in sources))
        for old in earlier.values() if gained and sources else ():
            if (cities := gained & old.service.places) and continues(old.service, new.service):
                moved.append((old.in_cities(cities), new.in_cities(cities)))
    return moved


def _gathered(record: UtilityRecord, services: _Linked, *, rates_only: bool = False) -> list[Pair]:
    pairs: dict[tuple[str, str], Pair] = {}
    for old, new in sorted(services, key=lambda both: both[1].service.order):
        empty = Pair(record.entry(old.filing), record.entry(new.filing), entry=record.entry, rates_only=rates_only)
        pairs.setdefault((old.filing.id, new.filing.id), empty).services.append((old, new))
    return list(pairs.values())


def _with_moves(record: UtilityRecord, pairs: list[Pair], moved: _Linked) -> list[Pair]:
    for pair in pairs:
        pair.newcomers = frozenset(city for _, new in moved for city in new.service.places)
    return pairs + _gathered(record, moved, rates_only=True)


def pair_with_predecessors(record: UtilityRecord, filing_ids: list[str], selection: Selection) -> list[Pair]:
    """What some filings changed when they took effect. Those of one day make one change."""
    pairs = []
    for _, steps in groupby(record.lineage.steps_of(filing_ids), key=lambda step: step.since):
        pairs += _pair_day(record, list(steps), selection)
    return sorted(pairs, key=lambda pair: pair.services[0][1].service.order if pair.services else (99,))


def _pair_day(record: UtilityRecord, steps: list[Step], selection: Selection) -> list[Pair]:
    # A city's move is made by two filings of one day, and is seen only when both have taken effect.
    whole_day = record.lineage.state_on(steps[0].since - _DAY), record.lineage.state_on(steps[0].since)
    own = steps[0].before, steps[-1].after
    linked, moved = _across(whole_day if selection.city else own, steps, selection)
    if not selection.city and any(ours is not theirs for ours, theirs in zip(own, whole_day, strict=True)):
        _, moved = _across(whole_day, steps, selection)
    pairs = _gathered(record, linked)
    if not pairs:
        return [pair for step in steps for pair in _pair_as_filed(record, step.filing, selection)]
    for step in steps:
        _add_unmatched(pairs, step, selection)
    standing = [tenure.offer for tenure in whole_day[NEW].tenures if tenure.dropped_by is None]
    for pair in pairs:
        pair.unmatched += [(old, None) for old in _stranded(pair.services, standing)]
    return _with_moves(record, pairs, moved)


def _across(states: tuple[State, State], steps: list[Step], selection: Selection) -> tuple[_Linked, _Linked]:
    """The services that these steps touched between two states, and the cities that they moved."""
    (before, after), day = states, steps[0].since
    # The old side keeps a tariff or rider that ended to make way for the new.
    making_way = [rider for step in steps for rider in step.replaced_riders]
    earlier = _chosen({tenure: before.offer(tenure, day, making_way) for tenure in before.tenures}, selection)
    later = _chosen({t: after.offer(t, day) for t in after.tenures if _is_running(t, day, steps)}, selection)
    linked = _linked(earlier, later, selection)
    return _touched(linked, steps), _touched(_moved(earlier, later, linked), steps)


def _is_running(tenure: Tenure, day: date, steps: list[Step]) -> bool:
    is_new = tenure.dropped_by is None and any(tenure.offer.latest is step.filing for step in steps)
    return is_new or not tenure.has_ended(day)


def _touched(linked: _Linked, steps: list[Step]) -> _Linked:
    filed = {step.filing.id for step in steps}
    replaced = {rider.key for step in steps for rider in step.replaced_riders}
    return [
        (old, new)
        for old, new in linked
        if any(filing.id in filed for filing in new.filings) or any(rider.key in replaced for rider in old.riders)
    ]


def _add_unmatched(pairs: list[Pair], step: Step, selection: Selection) -> None:
    """The services that a filing begins or leaves out, each under the pair that it belongs with."""
    own = [pair for pair in pairs if any(new.latest is step.filing for _, new in pair.services)]
    if not own:
        return
    own[0].unmatched += [(None, new) for new in filter(selection.admits, step.firsts)]
    for old in filter(selection.admits, step.passed_over):
        next((pair for pair in own if pair.old.filing is old.filing), own[0]).unmatched.append((old, None))


def _pair_as_filed(record: UtilityRecord, filing: Filing, selection: Selection) -> list[Pair]:
    """A filing that changed no service in force is still set beside the ones that it follows."""
    offers = record.lineage.offers(filing)
    if selection != Selection() and not any(map(selection.admits, offers)):
        return []
    olds = record.lineage.predecessors(filing)
    return [pair_filings(record.entry(old), record.entry(filing), selection) for old in olds]


def with_steps(pair: Pair, record: UtilityRecord) -> Pair:
    """Let a pair date its changes by the filings that lie between its sides, if there are any."""
    olds = {old.latest.id: old.latest for old, _ in pair.services} or {"": pair.old.filing}
    news = {new.latest.id: new.latest for _, new in pair.services} or {"": pair.new.filing}
    between = {f.id: f for old in olds.values() for new in news.values() for f in record.lineage.between(old, new)}
    if between:
        filings = sorted({**between, **{f.id: f for f in news.values()}}.values(), key=lambda filing: filing.order)
        pair.steps = partial(_steps, record, pair, filings[::-1], {*between, *(f.id for f in olds.values())})
    return pair


def _steps(record: UtilityRecord, pair: Pair, filings: list[Filing], chain: set[str]) -> Iterator[Pair]:
    places = [Place.of(offer.service) for both in pair.services for offer in both]
    for step in (step for filing in filings for step in pair_with_predecessors(record, [filing.id], Selection())):
        if not step.services:
            yield step
            continue
        step.services = [
            (old, new)
            for old, new in step.services
            if old.latest.id in chain and not all(place.is_apart_from(Place.of(new.service)) for place in places)
        ]
        if step.services:
            yield step
