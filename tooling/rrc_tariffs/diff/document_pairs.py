"""This module pairs the services of any two filings or documents, which need have no history in common.

It serves `tariffs diff A B`. Comparisons within one utility's history are paired in `record_pairs`.
"""

from ..history.card_building import rate_cards
from ..history.matching import continues
from ..history.selection import Selection
from ..history.services import Service, services_in
from ..history.utility_record import Entry
from .align import Alignment
from .card_pairs import CardPair, shared_cities
from .pair import NEW, Pair, Unmatched


def pair_filings(old: Entry, new: Entry, selection: Selection) -> Pair:
    """Return any two filings as a pair. Where they share no service, the nearest ones are set side by side."""
    aligned = (
        Alignment(services_in(old.filing), services_in(new.filing))
        .by(
            lambda service: (service.scope.service_key, service.scope.city_keys, service.base.schedule.id), several=True
        )
        .by(lambda service: (service.scope.service_key, service.scope.city_keys), several=True)
        .by(lambda service: (service.scope.service_key, service.scope.divisions))
        .by(lambda service: service.scope.service_key)
        .by_likeness(lambda one, other: continues(one.scope, other.scope), 1)
        .by(lambda service: (service.scope.classes, service.scope.area))
    )
    if not aligned.pairs:
        aligned.by(_class_and_variant).by(lambda service: service.scope.classes)
    if not aligned.pairs:
        aligned.by(lambda service: service.scope.area).by(lambda service: "the only one")
    cards = [both for services in aligned.pairs for both in _card_pairs(*services, selection)]
    old_only = selection.choose(card for service in aligned.old for card in rate_cards(service))
    new_only = selection.choose(card for service in aligned.new for card in rate_cards(service))
    unmatched: list[Unmatched] = [*((card, None) for card in old_only), *((None, card) for card in new_only)]
    cards.sort(key=lambda both: both[NEW].scope.order)
    return Pair(old, new, cards, unmatched, for_city=selection.city is not None)


def _class_and_variant(service: Service) -> object:
    customer_class, _, variant = service.scope.service_key
    return customer_class, variant


def _card_pairs(old: Service, new: Service, selection: Selection) -> list[CardPair]:
    """Return two services' cards in pairs, as far as the selection admits either of a pair."""
    pairs = shared_cities(rate_cards(old), rate_cards(new))
    return [(selection.narrow(a), selection.narrow(b)) for a, b in pairs if selection.admits(a) or selection.admits(b)]


def pair_documents(old: list[Entry], new: list[Entry], selection: Selection) -> list[Pair]:
    """Return the pairs of two documents. One tariff number pairs by itself, and the others through their services."""
    numbered = Alignment(old, new).by(lambda entry: entry.filing.id).by(lambda entry: entry.filing.tariff)
    pairs = [pair_filings(one, other, selection) for one, other in numbered.pairs]
    wanted = [pair for pair in pairs if pair.cards or selection == Selection()]
    return wanted + _pair_by_service(old, new, selection, pairs)


def _pair_by_service(old: list[Entry], new: list[Entry], selection: Selection, paired: list[Pair]) -> list[Pair]:
    """Return a pair for each two tariffs that share a service and are not `paired` already."""
    entries = {id(entry.filing): entry for entry in (*old, *new)}
    done = {(id(pair.old.filing), id(pair.new.filing)) for pair in paired}
    found: dict[tuple[int, int], Pair] = {}
    for before, after in _same_services(old, new):
        key = old_key, new_key = id(before.filing), id(after.filing)
        if key not in done and (cards := _card_pairs(before, after, selection)):
            empty = Pair(entries[old_key], entries[new_key], for_city=selection.city is not None)
            found.setdefault(key, empty).cards += cards
    return list(found.values())


def _same_services(old: list[Entry], new: list[Entry]) -> list[tuple[Service, Service]]:
    """Return the services of two documents in pairs. Those with no counterpart are left out."""
    before, after = ([service for entry in side for service in services_in(entry.filing)] for side in (old, new))
    aligned = (
        Alignment(before, after)
        .by(lambda service: (service.filing.tariff, service.scope.service_key), several=True)
        .by(lambda service: (service.scope.service_key, service.scope.city_keys))
        .by(lambda service: service.scope.service_key)
    )
    return sorted(aligned.pairs, key=lambda both: both[NEW].scope.order)
