"""Which earlier service a schedule carries on."""

from datetime import date

from ..model import Filing
from .amending import restates
from .places import Place, sheet_key
from .services import Offer, Service, is_piecemeal, reaches


def continues(old: Service, new: Service) -> bool:
    """Whether, between linked filings, `new` carries on all or part of `old`."""
    return old.kind == new.kind or (old.area == new.area and _same_but_unstated(old, new))


def _same_but_unstated(old: Service, new: Service) -> bool:
    classes, variants = {old.customer_class, new.customer_class}, {old.kind[2], new.kind[2]}
    return len(classes - {None}) <= 1 and len(variants - {""}) <= 1


def counterparts(offer: Offer, others: list[Offer]) -> list[Offer]:
    """The offers of a linked filing that match one best."""
    service, place = offer.service, Place.of(offer.service)
    found = [other for other in others if continues(service, other.service)]
    for fits in (
        lambda other: other.service.kind == service.kind,
        lambda other: not place.is_other_division_than(Place.of(other.service)),
        lambda other: other.service.places == service.places or bool(other.service.places & service.places),
        lambda other: other.service.places == service.places,
        lambda other: is_same_sheet(offer, other),
    ):
        found = list(filter(fits, found)) or found
    return found


def is_same_service(one: Offer, other: Offer) -> bool:
    is_elsewhere = Place.of(one.service).is_other_division_than(Place.of(other.service))
    return (one.service.kind, one.service.places) == (other.service.kind, other.service.places) and not is_elsewhere


def is_same_sheet(one: Offer, other: Offer) -> bool:
    return sheet_key(one.base.schedule.id) == sheet_key(other.base.schedule.id)


def heirs_by_declaration(new: Offer, siblings: list[Offer], linked: list[Offer]) -> list[Offer]:
    """The linked offers whose heir `new` is, rather than a sibling that fits better."""
    candidates = _possible(new, linked) if new.amends else counterparts(new, linked)
    if new.filing.supersedes:
        candidates += [old for old in linked if _is_superseded_by(old, new) and old not in candidates]
    return [old for old in candidates if any(heir is new for heir in counterparts(old, siblings))]


def _is_superseded_by(old: Offer, new: Offer) -> bool:
    """Rates for no named city end when their filing is superseded, even if another forerunner fits better."""
    is_named = old.filing.id in new.filing.supersedes and not is_piecemeal(new.filing)
    return is_named and old.service.kind == new.service.kind and not Place.of(old.service).is_stated


def heirs_by_sheet(new: Offer, standing: list[Offer]) -> list[Offer]:
    """What a sheet replaces by its ID and service, or an amendment amends. None of several that it could mean."""
    possible = [old for old in _possible(new, standing) if not _is_rival(old, new)]
    named = [old for old in possible if _is_named_by(old, new)]
    if not named and _goes_by_service(new):
        named = possible
    found = [old for old in named if old.service.kind == new.service.kind] or named
    return found if _leaves_no_choice(new, found) else []


def _goes_by_service(new: Offer) -> bool:
    """An amendment often has an ID of its own. Unless it names the schedules that it amends, its class must tell."""
    return new.amends and new.service.customer_class is not None and not new.base.schedule.applies_to


def with_unlinked(offer: Offer, amendments: list[Offer]) -> Offer:
    """`amendments` are those in force that are linked to no schedule."""
    later = [] if offer.amends else [other for other in amendments if other.latest.order > offer.filing.order]
    return offer._replace(unlinked=tuple(other.latest for other in _possible(offer, later))) if later else offer


def with_undated(offer: Offer, sheets: list[Filing]) -> Offer:
    """A sheet with no date is in force on none, so the rates that it may change are in doubt on all."""
    doubts = [
        f"{filing.id} may change these rates, but has no date. Give it its `effective` date."
        for filing in sheets
        if any(reaches(schedule, offer.service, offer.base.schedule) for schedule in filing.schedules)
    ]
    return offer._replace(doubts=(*offer.doubts, *doubts)) if doubts else offer


def with_withdrawn(offer: Offer, on: date) -> Offer:
    """A later amendment or sheet carries on what it does not state, even from a filing that has been withdrawn."""
    withdrawn = {a.filing.id: a.filing.withdrawn.since for a in offer.charges if a.filing.withdrawn}
    doubts = [
        f"{name} is withdrawn from {since}, but no later filing replaces all of its charges, so they are still counted."
        for name, since in withdrawn.items()
        if since and since <= on
    ]
    return offer._replace(doubts=(*offer.doubts, *doubts)) if doubts else offer


def _possible(new: Offer, standing: list[Offer]) -> list[Offer]:
    place = Place.of(new.service)
    related = [old for old in standing if continues(old.service, new.service)]
    return [old for old in related if not place.is_apart_from(Place.of(old.service))]


def _is_named_by(old: Offer, new: Offer) -> bool:
    return is_same_sheet(old, new) or sheet_key(old.base.schedule.id) in map(sheet_key, new.base.schedule.applies_to)


def _is_rival(old: Offer, new: Offer) -> bool:
    """Nothing puts two filings of one day in order, unless one amends the other's full schedule."""
    if old.latest.order[:2] != new.filing.order[:2]:
        return False
    if not new.amends:
        return True
    tied = [a for a in old.charges if a.schedule.amends and a.filing.order[:2] == new.filing.order[:2]]
    return any(restates(ours, a) and ours.charge.amount != a.charge.amount for a in tied for ours in new.charges)


def _leaves_no_choice(new: Offer, found: list[Offer]) -> bool:
    if len({old.base.key for old in found}) <= 1:
        return True
    place, places = Place.of(new.service), [Place.of(old.service) for old in found]
    names_each = len(set(places)) == len(places) and all(map(place.names_part_of, places))
    return names_each or bool(new.base.schedule.applies_to)
