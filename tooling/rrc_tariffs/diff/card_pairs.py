"""This module decides which earlier rate card each later one is compared with.

It follows the customers in a place, not the tariff number, so a city that moves to another schedule or utility is
compared with what it paid before. `record_pairs` and `document_pairs` use it.
"""

from collections.abc import Collection, Iterable, Iterator
from itertools import product
from typing import NamedTuple

from ..history.matching import continues
from ..history.rate_card import RateCard
from ..history.services import Service
from ..history.takeovers import Sale
from ..model.scope import Scope, united

CardPair = tuple[RateCard, RateCard]


class Pairs(NamedTuple):
    """Paired cards, each limited to the cities that both have. Those that `moved` came from another schedule."""

    continued: list[CardPair]
    moved: list[CardPair]


def pair_cards(earlier: list[RateCard], later: list[RateCard], *, for_city: bool) -> Pairs:
    """Return each later card beside the cards that its customers had before."""
    old_cards, new_cards = _by_service(earlier), _by_service(later)
    ancestors = {service: _ancestors(service, old_cards) for service in new_cards}
    continued = {
        service: shared_cities([old for ancestor in ancestors[service] for old in old_cards[ancestor]], news)
        for service, news in new_cards.items()
    }
    departed = _cards_of_departed_cities(
        earlier, [both for own in continued.values() for both in own], for_city=for_city
    )
    pairs = Pairs([], [])
    for service, news in new_cards.items():
        known = united(*(old.scope.cities for old, _ in continued[service] if old.service.scope.cities))
        arrivals = [new for new in news if new.scope.cities or (for_city and not continued[service])]
        candidates = ((old, new) for new in arrivals for old in departed if continues(old.scope, new.scope))
        moved = _without_cities([both for old, new in candidates if (both := _in_shared_cities(old, new))], known)
        # A city that had rates of its own is not also compared with those that name no city.
        pairs.continued.extend(_without_cities(continued[service], united(*(new.scope.cities for _, new in moved))))
        (pairs.continued if for_city else pairs.moved).extend(moved)
    return pairs


def _by_service(cards: list[RateCard]) -> dict[Service, list[RateCard]]:
    found: dict[Service, list[RateCard]] = {}
    for card in cards:
        found.setdefault(card.service, []).append(card)
    return found


def _ancestors(service: Service, earlier: Collection[Service]) -> list[Service]:
    """Return the nearest of the earlier services that one descends from, or is."""
    found: dict[Service, None] = {}
    pending, seen = [service], set()
    while pending:
        current = pending.pop()
        if current in earlier:
            found[current] = None
        elif current not in seen:
            seen.add(current)
            pending += current.predecessors
    return sorted(found, key=lambda old: old.latest.order)


def _cards_of_departed_cities(earlier: list[RateCard], continued: list[CardPair], *, for_city: bool) -> list[RateCard]:
    """Return the earlier cards for the cities that do not continue under a successor of their schedule."""
    staying: dict[Service, list[tuple[str, ...]]] = {}
    for old, new in continued:
        staying.setdefault(old.service, []).append(new.scope.cities or old.scope.cities)
    if for_city:
        return [old for old in earlier if old.service not in staying]
    named = (old for old in earlier if old.service.scope.cities)
    scopes = ((old, old.scope.without_cities(united(*staying.get(old.service, ())))) for old in named)
    departed = [old._replace(scope=scope) for old, scope in scopes if scope]
    # A service that has ended is still on record, but a city's rates before were those that it had last.
    return [own for old in departed for own in cities_left_behind([old], _filed_after(old, earlier))]


def _filed_after(old: RateCard, cards: list[RateCard]) -> list[Scope]:
    """Return the scopes of the cards that name their cities and took effect after `old`."""
    return [card.scope for card in cards if card.service.scope.cities and card.latest.order[0] > old.latest.order[0]]


def shared_cities(olds: list[RateCard], news: list[RateCard]) -> list[CardPair]:
    """Return the cards of linked services in pairs, one for each group of cities that both sides have.

    Services that have no city in common, as after a respelling, are paired as they are.
    """
    if len(olds) == len(news) == 1 and news[0].scope.cities in ((), olds[0].scope.cities):
        return [(olds[0], news[0])]
    pairs = [both for new in news for old in olds if (both := _in_shared_cities(old, new))]
    own = [(old, new) for old, new in pairs if old.service.scope.cities]
    general = [(old, new) for old, new in pairs if not old.service.scope.cities]
    if pairs or not all(old.service.scope.city_keys.isdisjoint(news[0].service.scope.city_keys) for old in olds):
        return own + _without_cities(general, united(*(new.scope.cities for _, new in own)))
    return [(old, new) for old, new in product(olds, news) if new.service.filing is not old.service.filing]


def _in_shared_cities(old: RateCard, new: RateCard) -> CardPair | None:
    """Return both cards limited to the cities that they share, or None if they share none."""
    shared = new.scope.shared_with(Scope(cities=old.scope.cities, excluded_cities=old.scope.excluded_cities))
    if shared is None:
        return None
    before = old.scope._replace(cities=shared.cities, excluded_cities=shared.excluded_cities)
    return old._replace(scope=before), new._replace(scope=shared)


def _without_cities(pairs: list[CardPair], cities: tuple[str, ...]) -> list[CardPair]:
    """Return the pairs with those cities taken from the new card. A pair that has no others is dropped."""
    if not cities:
        return pairs
    scopes = ((old, new, new.scope.without_cities(cities)) for old, new in pairs)
    return [(old, new._replace(scope=scope)) for old, new, scope in scopes if scope]


def cities_left_behind(olds: Iterable[RateCard], later: Collection[Scope]) -> Iterator[RateCard]:
    """Yield the old cards for those of their cities that no later scope of such customers holds."""
    for old in olds:
        holding = [scope.cities for scope in later if continues(old.scope, scope)] if old.scope.cities else [()]
        if all(holding) and (left := old.scope.without_cities(united(*holding))):
            yield old._replace(scope=left)


def pair_across_sale(sale: Sale, sellers: list[RateCard], buyers: list[RateCard]) -> list[CardPair]:
    """Return the seller's cards beside the buyer's, for the towns that passed."""
    olds, news = sale.in_sold_towns(sellers), sale.in_sold_towns(buyers)
    if not sale.cities and not any(old.scope.cities for old in olds):
        news = [new for new in news if new.filing is sale.notice] or news
    # Rates that name a town go before rates that name none.
    named = united(*(new.scope.cities for new in news if new.service.scope.cities))
    candidates = ((old, new) for new in news for old in olds if continues(old.scope, new.scope))
    pairs = [both for old, new in candidates if (both := _in_shared_cities(old, new))]
    general = [(old, new) for old, new in pairs if not new.service.scope.cities]
    return [(old, new) for old, new in pairs if new.service.scope.cities] + _without_cities(general, named)
