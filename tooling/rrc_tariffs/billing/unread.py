"""Amendments and riders that reach a service, and from which no price was read."""

from datetime import date

from ..history.services import BASE_KINDS, Offer, Service, Stated, charges_of
from ..model import Filing, Unresolved


def unread_amendment(offer: Offer, on: date) -> Stated | None:
    """One that has probably changed a figure which no later amendment has stated since."""
    restated: set[str] = set()
    for amendment in reversed(offer.amendments):
        kinds = {_suggested_kind(item) for item in _unread_amounts(amendment, offer.service, on)}
        # An amount of no known kind is taken to be what the next amendment states again.
        if kinds and (not restated or kinds - restated - {None}):
            return amendment
        restated |= {applied.charge.kind for applied in charges_of(amendment, offer.service)}
    return None


def unread_riders(offer: Offer, on: date) -> list[Stated]:
    """An amount that names no schedule counts against a rider only where no base schedule was filed with it."""
    with_base_rates = {stated.filing.id for stated in (offer.base, *offer.amendments)}
    return [
        rider
        for rider in offer.riders
        if any(
            item.schedule or rider.filing.id not in with_base_rates
            for item in _unread_amounts(rider, offer.service, on)
        )
    ]


def may_hide_base_rate(offer: Offer) -> list[Filing]:
    """The filings with an unresolved amount that could be a base rate of this service."""
    return [filing for filing, items in offer.unresolved_by_filing if any(_may_be_base_rate(offer, i) for i in items)]


def _may_be_base_rate(offer: Offer, item: Unresolved) -> bool:
    """Any amount in the schedule itself may be. Of a rider's, only one that reads as a base rate and has no name."""
    if item.schedule in {stated.schedule.id for stated in (offer.base, *offer.amendments)}:
        return True
    if not _may_be_for(offer.service, item):
        return False
    if item.schedule is None:
        return True
    return item.suggestion is not None and item.suggestion.kind in BASE_KINDS and not item.suggestion.name


def _unread_amounts(stated: Stated, service: Service, on: date) -> list[Unresolved]:
    is_running = (stated.schedule.start or date.min) <= on <= (stated.schedule.end or date.max)
    if not is_running or not stated.unresolved or charges_of(stated, service):
        return []
    return [item for item in stated.unresolved if _may_be_for(service, item)]


def _may_be_for(service: Service, item: Unresolved) -> bool:
    classes = item.suggestion.classes if item.suggestion else ()
    return not classes or service.customer_class in (None, *classes)


def _suggested_kind(item: Unresolved) -> str | None:
    return item.suggestion.kind if item.suggestion else None
