"""Filings that follow nothing on record, any of which may hold a later change than the latest known."""

from collections.abc import Iterator
from itertools import combinations

from ..history.matching import is_same_service
from ..history.services import Offer, reaches
from ..history.utility_record import Selection, UtilityRecord


def loose_ends(record: UtilityRecord, selection: Selection) -> Iterator[str]:
    offers = record.in_force(selection, record.today)
    for amendment in (amendment for offer in offers for amendment in offer.unlinked):
        yield f"the amendment {amendment.id}, which is not linked to the rates that it may change"
    yield from _rivals(offers)
    yield from (f"{name}, which has no date" for name in undated_among(record, offers))
    if selection.city and not offers and record.in_force(selection._replace(city=None), record.today):
        yield f"the rates of {selection.city} on {record.today}, for no schedule on record holds there"


def _rivals(offers: list[Offer]) -> Iterator[str]:
    alike: dict[object, list[Offer]] = {}
    for offer in offers:
        alike.setdefault((offer.service.kind, offer.service.places), []).append(offer)
    for both in (both for group in alike.values() for both in combinations(group, 2)):
        old, new = sorted(both, key=lambda offer: offer.filing.order)
        if old.filing.effective != new.filing.effective and not new.amends and is_same_service(old, new):
            yield f"{new.filing.id}, which offers a service of {old.filing.id} but is not linked to it"


def undated_among(record: UtilityRecord, offers: list[Offer]) -> list[str]:
    """The IDs of the undated filings that price some of these services."""
    return [
        filing.id
        for filing in record.lineage.undated_rates
        if any(reaches(own, offer.service, offer.base.schedule) for own in filing.schedules for offer in offers)
    ]
