"""This module pairs what was in force at two moments of one utility's record: two dates, or before and after some
filings.

`card_pairs` matches the rate cards. Here they are grouped by filing into the pairs that `assembling` compares.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from itertools import groupby

from ..history.filed import FiledSchedule
from ..history.filing_history import has_service_ended
from ..history.rate_card import RateCard
from ..history.selection import Selection
from ..history.services import Service
from ..history.succession import State, Step
from ..history.takeovers import Sale
from ..history.utility_record import UtilityRecord
from ..model import Filing
from ..model.scope import Scope, united
from .card_pairs import CardPair, Pairs, cities_left_behind, pair_across_sale, pair_cards
from .document_pairs import pair_filings
from .pair import NEW, SIDES, Pair, Unmatched

_DAY = timedelta(days=1)


def pair_dates(
    record: UtilityRecord, start: date, end: date, selection: Selection
) -> tuple[list[Pair], list[Unmatched]]:
    """Return what was in force on one day against another, and the cards that have no counterpart."""
    first, last = sorted((start, end))
    earlier, later = (_cards_as_on(record, day, selection) for day in (first, last))
    continued, moved = pair_cards(earlier, later, for_city=selection.city is not None)
    across = [
        (sale, pair_across_sale(sale, *_cards_across_sale(sale, record, first, last, selection)))
        for sale in (*record.purchases, *record.sales)
        if first < sale.day <= last
    ]
    paired = [*continued, *moved, *(both for _, cards in across for both in cards)]
    unmatched = _unmatched(earlier, later, paired)
    pairs = [*_cards_to_pairs(record, record, continued), *_cards_to_pairs(record, record, moved, rates_only=True)]
    pairs += [pair for sale, cards in across for pair in _sale_pairs(record, sale, cards)]
    if start > end:
        pairs = [_reversed(pair) for pair in pairs]
        unmatched = [(new, old) for old, new in unmatched]
    for pair in pairs:
        pair.dates, pair.for_city = (start, end), selection.city is not None
        if pair.old.utility == pair.new.utility:
            with_steps(pair, record)
    return pairs, unmatched


def _cards_as_on(record: UtilityRecord, day: date, selection: Selection) -> list[RateCard]:
    """Return the cards with only what holds on a day. Yearly fees are part of the rates in every month."""
    return [
        card._replace(
            charges=tuple(card.charges_on(day)),
            caveats=tuple(caveat for caveat in card.caveats if caveat.scope.holds_on(day)),
            open_amounts=tuple(
                amount for amount in card.open_amounts if amount.may_be_yearly or amount.scope.holds_on(day)
            ),
        )
        for card in record.cards_on(day, selection)
    ]


def _cards_across_sale(
    sale: Sale, record: UtilityRecord, first: date, last: date, selection: Selection
) -> tuple[list[RateCard], list[RateCard]]:
    """Return the seller's cards on the first day, and the buyer's on the last."""
    seller, buyer = record.other(sale.seller), record.other(sale.buyer)
    return _cards_as_on(seller, first, selection), _cards_as_on(buyer, last, selection)


def _sale_pairs(record: UtilityRecord, sale: Sale, cards: list[CardPair]) -> list[Pair]:
    pairs = _cards_to_pairs(record.other(sale.seller), record.other(sale.buyer), cards, rates_only=True)
    for pair in pairs:
        pair.cause = sale.notice
    return pairs


def _unmatched(earlier: list[RateCard], later: list[RateCard], paired: list[CardPair]) -> list[Unmatched]:
    """Return each card, or group of its cities, that has no counterpart, beside None."""
    olds, news = ({both[side].service for both in paired} for side in SIDES)
    old_only = [old for old in earlier if old.service not in olds]
    staying = {*(card.scope for card in later), *(new.scope for _, new in paired)}
    old_only += cities_left_behind((old for old in earlier if old.service in olds), staying)
    new_only = [new for new in later if new.service not in news]
    return [*((old, None) for old in old_only), *((None, new) for new in new_only)]


def _reversed(pair: Pair) -> Pair:
    """Return the pair with its sides swapped, for dates that were given latest first."""
    cards = []
    for old, new in pair.cards:
        scope = old.scope._replace(cities=new.scope.cities, excluded_cities=new.scope.excluded_cities)
        cards.append((new, old._replace(scope=scope)))
    return Pair(pair.new, pair.old, cards, entry=pair.entry, rates_only=pair.rates_only)


def _cards_to_pairs(
    before: UtilityRecord, after: UtilityRecord, cards: list[CardPair], *, rates_only: bool = False
) -> list[Pair]:
    """Return one pair for each two filings that state base schedules, with the cards that they price."""
    pairs: dict[tuple[str, str], Pair] = {}
    for old, new in sorted(cards, key=lambda both: both[NEW].scope.order):
        empty = Pair(before.entry(old.filing), after.entry(new.filing), entry=after.entry, rates_only=rates_only)
        pairs.setdefault((old.filing.id, new.filing.id), empty).cards.append((old, new))
    return list(pairs.values())


def pair_with_predecessors(record: UtilityRecord, filing_ids: list[str], selection: Selection) -> list[Pair]:
    """Return what some filings changed when they took effect. Those of one day make one change."""
    pairs = []
    for _, steps in groupby(record.history.steps_of(filing_ids), key=lambda step: step.since):
        pairs += _pairs_of_one_day(record, list(steps), selection)
    for pair in pairs:
        pair.for_city = selection.city is not None
    return sorted(pairs, key=lambda pair: pair.cards[0][NEW].scope.order if pair.cards else (99,))


def _pairs_of_one_day(record: UtilityRecord, steps: list[Step], selection: Selection) -> list[Pair]:
    """Return the pairs for the filings of one day, with the cities that they moved or took over."""
    day = steps[0].since
    # A city's move is made by two filings of one day, and is seen only when both have taken effect.
    whole_day = record.history.state_on(day - _DAY) if day > date.min else State(), record.history.state_on(day)
    own = steps[0].before, steps[-1].after
    continued, moved = _touched_cards(record, whole_day if selection.city else own, steps, selection)
    if not selection.city and any(ours is not theirs for ours, theirs in zip(own, whole_day, strict=True)):
        moved = _touched_cards(record, whole_day, steps, selection).moved
        continued = _without_moved(continued, moved)
    pairs = _cards_to_pairs(record, record, continued)
    others = _cards_to_pairs(record, record, moved, rates_only=True)
    for sale in (sale for sale in record.purchases if any(sale.notice is step.filing for step in steps)):
        cards = pair_across_sale(sale, *_cards_across_sale(sale, record, day - _DAY, day, selection))
        others += _sale_pairs(record, sale, cards)
    if not pairs and not others:
        return [pair for step in steps for pair in _pair_as_filed(record, step.filing, selection)]
    scopes_in_force = {service.scope for service in whole_day[NEW].services if service.dropped_by is None}
    for step in steps:
        _add_unmatched(pairs, others, step, selection, scopes_in_force)
    for pair in pairs:
        pair.cause = next((step.filing for step in steps if step.replaced_riders), None)
        olds = selection.choose(
            card for old in dict.fromkeys(o.service for o, _ in pair.cards) for card in _card_for_service(old)
        )
        pair.unmatched += [(old, None) for old in cities_left_behind(olds, scopes_in_force)]
    return pairs + others


def _card_for_service(service: Service) -> list[RateCard]:
    """Return one card that stands for all the cities of a service, to name it by."""
    return [RateCard(service.scope, service, service.charges, service.riders)]


def _without_moved(continued: list[CardPair], moved: list[CardPair]) -> list[CardPair]:
    """Return the continued pairs without the cities that moved to another schedule."""
    kept = []
    for old, new in continued:
        cities = united(*(other.scope.cities for _, other in moved if other.scope.service_key == new.scope.service_key))
        if scope := new.scope.without_cities(cities) if cities and new.scope.cities else new.scope:
            kept.append((old, new._replace(scope=scope)))
    return kept


def _touched_cards(
    record: UtilityRecord, states: tuple[State, State], steps: list[Step], selection: Selection
) -> Pairs:
    """Return the cards that these steps touched between two states."""
    (before, after), day, history = states, steps[0].since, record.history
    filed = {step.filing.id for step in steps}
    # The old side keeps a tariff or rider that ended to make way for the new.
    making_way = [rider for step in steps for rider in step.replaced_riders]
    running = [
        service
        for service in after.services
        if (service.dropped_by is None and service.latest.id in filed) or not has_service_ended(service, day)
    ]
    earlier = selection.choose(history.cards_of(before.services, before, day, making_way))
    later = selection.choose(record.without_sold_towns(history.cards_of(running, after, day), day))
    pairs = pair_cards(earlier, later, for_city=selection.city is not None)
    return Pairs(*([both for both in cards if _is_touched(*both, filed, making_way)] for cards in pairs))


def _is_touched(old: RateCard, new: RateCard, filed: set[str], replaced: list[FiledSchedule]) -> bool:
    """Return whether one of the `filed` filings bears on the new card, or the old card has lost a `replaced` rider."""
    named = (*(filing.id for filing in new.filings), *(name for caveat in new.caveats for name in caveat.filings))
    return not filed.isdisjoint(named) or any(rider in old.riders and rider not in new.riders for rider in replaced)


def _add_unmatched(
    pairs: list[Pair], others: list[Pair], step: Step, selection: Selection, scopes_in_force: set[Scope]
) -> None:
    """Add the services that a filing begins or leaves out, each to the pair that it belongs with."""
    own = [pair for pair in pairs if any(new.latest is step.filing for _, new in pair.cards)]
    if not own:
        return
    arrived = {(new.base.key, new.scope.service_key) for pair in others for _, new in pair.cards}
    firsts = (service for service in step.firsts if (service.base.key, service.scope.service_key) not in arrived)
    own[0].unmatched += [(None, new) for service in firsts for new in selection.choose(_card_for_service(service))]
    old_only = [card for service in step.passed_over for card in selection.choose(_card_for_service(service))]
    # A city that another tariff now names has moved, and has not lost its service.
    elsewhere = [
        scope for scope in scopes_in_force if scope.cities and all(scope is not old.service.scope for old in old_only)
    ]
    named = [old for old in old_only if old.scope.cities]
    for old in (*(old for old in old_only if not old.scope.cities), *cities_left_behind(named, elsewhere)):
        next((pair for pair in own if pair.old.filing is old.filing), own[0]).unmatched.append((old, None))


def _pair_as_filed(record: UtilityRecord, filing: Filing, selection: Selection) -> list[Pair]:
    """Return a filing that changed no card in force beside the ones that it follows."""
    if selection != Selection() and not any(map(selection.admits, record.history.cards_in(filing))):
        return []
    olds = record.history.predecessors(filing)
    return [pair_filings(record.entry(old), record.entry(filing), selection) for old in olds]


def with_steps(pair: Pair, record: UtilityRecord) -> Pair:
    """Return the pair, able to date its changes by the filings that lie between its sides."""
    olds = {old.latest.id: old.latest for old, _ in pair.cards} or {"": pair.old.filing}
    news = {new.latest.id: new.latest for _, new in pair.cards} or {"": pair.new.filing}
    between = {f.id: f for old in olds.values() for new in news.values() for f in record.history.between(old, new)}
    if between:
        filings = sorted({**between, **{f.id: f for f in news.values()}}.values(), key=lambda filing: filing.order)
        pair.steps = partial(
            _intermediate_pairs, record, pair, filings[::-1], {*between, *(f.id for f in olds.values())}
        )
    return pair


def _intermediate_pairs(record: UtilityRecord, pair: Pair, filings: list[Filing], chain: set[str]) -> Iterator[Pair]:
    """Yield what each of the filings changed for the pair's customers, in the order given."""
    scopes = [card.scope for both in pair.cards for card in both]
    for step in (step for filing in filings for step in pair_with_predecessors(record, [filing.id], Selection())):
        if not step.cards:
            yield step
            continue
        step.cards = [
            (old, new)
            for old, new in step.cards
            if old.latest.id in chain and any(map(new.scope.shares_a_place_with, scopes))
        ]
        if step.cards:
            yield step
