"""Pairing any two filings or documents, which need have no history in common."""

from ..history.matching import continues
from ..history.services import Offer, offers
from ..history.utility_record import Entry, Selection
from .align import Alignment
from .pair import NEW, Pair, Unmatched


def pair_filings(old: Entry, new: Entry, selection: Selection) -> Pair:
    """Any two filings. Where they share no service, the nearest ones are set side by side."""
    old_offers, new_offers = offers(old.filing), offers(new.filing)
    aligned = (
        Alignment(old_offers, new_offers)
        .by(lambda offer: (offer.service.kind, offer.service.places, offer.schedules[0].id), several=True)
        .by(lambda offer: (offer.service.kind, offer.service.places), several=True)
        .by(lambda offer: (offer.service.kind, offer.service.divisions))
        .by(lambda offer: offer.service.kind)
        .by_likeness(lambda a, b: continues(a.service, b.service), 1)
        .by(lambda offer: (offer.service.customer_class, offer.service.area))
    )
    if not aligned.pairs:
        aligned.by(_class_and_variant).by(lambda offer: offer.service.customer_class)
    if not aligned.pairs:
        aligned.by(lambda offer: offer.service.area).by(lambda offer: "the only one")
    admitted = [(a, b) for a, b in aligned.pairs if selection.admits(a) or selection.admits(b)]
    services = [(selection.narrow(a), selection.narrow(b)) for a, b in admitted]
    unmatched: list[Unmatched] = [(gone, None) for gone in filter(selection.admits, aligned.old)]
    unmatched += [(None, come) for come in filter(selection.admits, aligned.new)]
    return Pair(old, new, sorted(services, key=lambda both: both[NEW].service.order), unmatched)


def _class_and_variant(offer: Offer) -> object:
    customer_class, _, variant = offer.service.kind
    return customer_class, variant


def pair_documents(old: list[Entry], new: list[Entry], selection: Selection) -> list[Pair]:
    """The same tariff number pairs by itself; the other tariffs pair through their services."""
    numbered = Alignment(old, new).by(lambda entry: entry.filing.id).by(lambda entry: entry.filing.tariff)
    pairs = [pair_filings(one, other, selection) for one, other in numbered.pairs]
    wanted = [pair for pair in pairs if pair.services or selection == Selection()]
    return wanted + _pair_by_service(old, new, selection, pairs)


def _pair_by_service(old: list[Entry], new: list[Entry], selection: Selection, paired: list[Pair]) -> list[Pair]:
    entries = {id(entry.filing): entry for entry in (*old, *new)}
    done = {(id(pair.old.filing), id(pair.new.filing)) for pair in paired}
    found: dict[tuple[int, int], Pair] = {}
    for before, after in _same_services(old, new):
        key = old_key, new_key = id(before.filing), id(after.filing)
        if key not in done and (selection.admits(before) or selection.admits(after)):
            found.setdefault(key, Pair(entries[old_key], entries[new_key])).services.append((before, after))
    return list(found.values())


def _same_services(old: list[Entry], new: list[Entry]) -> list[tuple[Offer, Offer]]:
    before, after = ([offer for entry in side for offer in offers(entry.filing)] for side in (old, new))
    aligned = (
        Alignment(before, after)
        .by(lambda offer: (offer.filing.tariff, offer.service.kind), several=True)
        .by(lambda offer: (offer.service.kind, offer.service.places))
        .by(lambda offer: offer.service.kind)
    )
    return sorted(aligned.pairs, key=lambda both: both[NEW].service.order)
