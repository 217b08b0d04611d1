"""What keeps a service's rates from being sure. Every answer that rests on them repeats it."""

from ..model.labels import count
from .services import Offer


def doubts_of(offer: Offer) -> list[str]:
    doubts = []
    if offer.amends:
        doubts.append(f"{offer.filing.id} is an amendment, and the schedule that it amends is not on record or linked.")
    for amendment in offer.unlinked:
        doubts.append(f"{amendment.id} may amend these rates, but is not linked to them.")
    for name in offer.lost:
        doubts.append(f"{offer.filing.id} does not state the {name} that the schedule before it had, or say why.")
    for filing, items in offer.unresolved_by_filing:
        doubts.append(f"{filing.id} has {count(len(items), 'unresolved amount')}: a rate may be missing.")
    return [*doubts, *offer.doubts]
