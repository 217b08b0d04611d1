"""Filling in `supersedes` across tariff numbers, only where there is no doubt."""

from datetime import timedelta
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Filing
from .lineage import Lineage
from .matching import continues, is_same_service
from .places import Place
from .services import Offer, is_piecemeal


class Links(NamedTuple):
    """`supersedes` holds the filings whose links change; `doubts` the candidates that a person must choose among."""

    supersedes: dict[str, tuple[str, ...]]
    doubts: dict[str, list[str]]


def propose_links(filings: list[Filing], added: set[str]) -> Links:
    """Link the filings just `added`, whether they come before, after or between the recorded ones."""
    current = {filing.id: filing for filing in filings}
    links = Links({}, {})
    lineage = Lineage(filings)
    earliest = min((f.order for f in lineage.dated if f.id in added), default=None)
    for new in [f for f in lineage.dated if earliest and f.order >= earliest]:
        chosen, doubts = _predecessors_for(new, lineage, added)
        if doubts:
            links.doubts[new.id] = doubts
        if chosen:
            # A filing that lands between two linked ones takes the place of the older.
            kept = [old for old in new.supersedes if not _is_bridged(old, chosen, lineage)]
            links.supersedes[new.id] = tuple(sorted({*kept, *(old.id for old in chosen)}))
            current[new.id] = replace(new, supersedes=links.supersedes[new.id])
            lineage = Lineage(current.values())
    return links


def _predecessors_for(new: Filing, lineage: Lineage, added: set[str]) -> tuple[list[Filing], list[str]]:
    """The filings that it surely replaces, and the IDs of those that it may."""
    chosen: dict[str, Filing] = {}
    doubts: set[str] = set()
    for offer, forerunners in lineage.steps[new.id].heirs:
        linked = [tenure.offer for tenure in forerunners]
        if any(_needs_no_link(offer, old) for old in linked):
            continue
        related = _related(offer, lineage)
        if added.isdisjoint([new.id, *(filing.id for old in related for filing in old.filings)]):
            continue
        if sure := _sure_predecessor(offer, related, linked, lineage):
            chosen[sure.id] = sure
        elif not linked:
            doubts |= _candidates(offer, related, lineage)
    return list(chosen.values()), sorted(doubts - chosen.keys())


def _needs_no_link(offer: Offer, old: Offer) -> bool:
    """One number continues by itself, and so does a sheet."""
    is_same_number = offer.filing.tariff is not None and offer.filing.tariff == old.latest.tariff
    is_undeclared = not offer.filing.supersedes and old.filing.extent == "sheets"
    return is_same_number or is_undeclared or is_piecemeal(offer.filing)


def _related(offer: Offer, lineage: Lineage) -> list[Offer]:
    """What stood the day before, for such customers. A tariff that ended is still what its replacement replaces."""
    assert offer.filing.effective
    standing = (tenure.offer for tenure in lineage.state_on(offer.filing.effective - timedelta(days=1)).tenures)
    place = Place.of(offer.service)
    similar = [old for old in standing if continues(old.service, offer.service)]
    return [old for old in similar if not place.is_other_division_than(Place.of(old.service))]


def _same_service(offer: Offer, related: list[Offer]) -> dict[str, Filing]:
    return {old.filing.id: old.filing for old in related if is_same_service(old, offer)}


def _twins(offer: Offer, lineage: Lineage) -> list[Filing]:
    """Other tariffs that offer the same service from the same day."""
    new = offer.filing
    same_day = [f for f in lineage.dated if f.effective == new.effective and f.series != new.series]
    return [twin for twin in same_day if any(is_same_service(other, offer) for other in lineage.offers(twin))]


def _runs_alongside(old: Filing, new: Filing, lineage: Lineage) -> bool:
    """A tariff that is itself filed again, at or after this date, was not replaced."""
    return old.tariff is not None and any(f.tariff == old.tariff and f.order[0] >= new.order[0] for f in lineage.dated)


def _sure_predecessor(offer: Offer, related: list[Offer], linked: list[Offer], lineage: Lineage) -> Filing | None:
    same = list(_same_service(offer, related).values())
    if len(same) != 1 or offer.amends or not offer.service.customer_class:
        return None
    if _twins(offer, lineage) or _runs_alongside(same[0], offer.filing, lineage):
        return None
    is_nearer = all(same[0] in lineage.descendants(old.filing) for old in linked)
    return same[0] if is_nearer else None


def _candidates(offer: Offer, related: list[Offer], lineage: Lineage) -> set[str]:
    """A twin that has already replaced the older filing is the likeliest, then a filing for the same service."""
    heirs = {t.id for t in _twins(offer, lineage) if t.order < offer.filing.order and lineage.predecessors(t)}
    return heirs or set(_same_service(offer, related)) or {old.filing.id for old in related}


def _is_bridged(old_id: str, chosen: list[Filing], lineage: Lineage) -> bool:
    old = lineage.by_id.get(old_id)
    return old is not None and any(between in lineage.descendants(old) for between in chosen)
