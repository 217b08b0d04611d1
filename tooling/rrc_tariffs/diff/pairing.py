"""Pairing any two filings or documents, which need have no history in common."""

from ..history.matching import continues
from ..history.services import offers
from ..history.utility_record import Entry, Selection
from .align import Alignment
from .pair import Pair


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
        aligned.by(lambda offer: offer.service.kind[::2]).by(lambda offer: offer.service.customer_class)
    if not aligned.pairs:
        aligned.by(lambda offer: offer.service.area).by(lambda offer: "the only one")
    admitted = [(a, b) for a, b in aligned.pairs if selection.admits(a) or selection.admits(b)]
    services = [(selection.narrow(a), selection.narrow(b)) for a, b in admitted]
    unmatched = [(a, b) for a, b in aligned.rows()[len(aligned.pairs) :] if selection.admits(a or b)]  # type: ignore[arg-type]
    return Pair(old, new, sorted(services, key=lambda both: both[1].service.order), unmatched)


def pair_documents(old: list[Entry], new: list[Entry], selection: Selection) -> list[Pair]:
    """The same tariff number pairs by itself; the other tariffs pair through their services."""
    numbered = Alignment(old, new).by(lambda entry: entry.filing.id).by(lambda entry: entry.filing.tariff)
    pairs = [pair_filings(one, other, selection) for one, other in numbered.pairs]
    entries = {id(entry.filing): entry for entry in (*old, *new)}
    services = (
        Alignment(*([offer for entry in side for offer in offers(entry.filing)] for side in (old, new)))
        .by(lambda offer: (offer.filing.tariff, offer.service.kind), several=True)
        .by(lambda offer: (offer.service.kind, offer.service.places))
        .by(lambda offer: offer.service.kind)
    )
    done = {(id(one.filing), id(other.filing)) for one, other in numbered.pairs}
    found: dict[tuple[int, int], Pair] = {}
    for before, after in sorted(services.pairs, key=lambda both: both[1].service.order):
        key = id(before.filing), id(after.filing)
        if key not in done and (selection.admits(before) or selection.admits(after)):
            found.setdefault(key, Pair(entries[key[0]], entries[key[1]])).services.append((before, after))
    return [pair for pair in pairs if pair.services or selection == Selection()] + list(found.values())
