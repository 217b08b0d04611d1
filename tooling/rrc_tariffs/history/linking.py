"""Filling in `supersedes` across tariff numbers, only where there is no doubt."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Filing
from .lineage import Lineage, continues
from .services import Service


class Links(NamedTuple):
    """`supersedes` holds the filings whose links change; `doubts` the candidates that a person must choose among."""

    supersedes: dict[str, tuple[str, ...]]
    doubts: dict[str, list[str]]


def _identity(service: Service) -> Hashable:
    return service.kind, service.places


def propose_links(filings: list[Filing], added: set[str]) -> Links:
    """Link the filings just `added`, whether they come before, after or between the recorded ones."""
    current = {filing.id: filing for filing in filings}
    links = Links({}, defaultdict(list))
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
    if new.effective is None:
        return [], []
    earlier = Lineage(f for f in lineage.dated if f.effective and f.effective < new.effective)
    # A tariff that ended is still what its replacement replaces.
    standing = Lineage(replace(f, inactive=None, status=None, withdrawn=None) for f in earlier.dated).in_force(
        new.effective
    )
    chosen: dict[str, Filing] = {}
    doubts: set[str] = set()
    for offer in lineage.offers(new):
        linked = {old.filing.id for old in lineage.replaced(offer)}
        if any(new.tariff and lineage.by_id[old].tariff == new.tariff for old in linked):
            continue
        related = [old for old in standing if continues(old.service, offer.service)]
        same = {old.filing.id for old in related if _identity(old.service) == _identity(offer.service)}
        twins = [
            twin
            for twin in lineage.dated
            if twin.effective == new.effective and twin.series != new.series
            if any(_identity(other.service) == _identity(offer.service) for other in lineage.offers(twin))
        ]
        # A tariff that is itself filed again, at or after this date, was running alongside.
        alive = {f.tariff for f in lineage.dated if f.tariff and f.effective and f.effective >= new.effective}
        candidate = lineage.by_id[min(same)] if len(same) == 1 else None
        if linked & same or not (new.id in added or {old.filing.id for old in related} & added):
            continue
        if candidate and not twins and offer.service.customer_class and candidate.tariff not in alive:
            if all(candidate in lineage.descendants(lineage.by_id[old]) for old in linked):
                chosen[candidate.id] = candidate
        elif not linked:
            # A twin that has already replaced the older filing is the likelier one.
            heirs = {twin.id for twin in twins if twin.order < new.order and lineage.predecessors(twin)}
            doubts |= heirs or same or {old.filing.id for old in related}
    return list(chosen.values()), sorted(doubts - chosen.keys())


def _is_bridged(old_id: str, chosen: list[Filing], lineage: Lineage) -> bool:
    old = lineage.by_id.get(old_id)
    return old is not None and any(between in lineage.descendants(old) for between in chosen)
