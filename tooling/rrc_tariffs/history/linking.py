"""This module proposes a filing's `supersedes` links to other tariff numbers, when it is imported.

A link is made only where there is no doubt. Otherwise the candidates are listed for a person to choose from.
"""

from datetime import timedelta
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Filing
from .filed import is_piecemeal
from .filing_history import History
from .matching import continues, is_same_service
from .services import Service


class Links(NamedTuple):
    """The proposed links.

    `supersedes` holds the filings whose links change, and `doubts` the candidates that a person must choose among.
    """

    supersedes: dict[str, tuple[str, ...]]
    doubts: dict[str, list[str]]


def propose_links(filings: list[Filing], added: set[str]) -> Links:
    """Return links for the filings just `added`, whether they come before, after or between the recorded ones."""
    current = {filing.id: filing for filing in filings}
    links = Links({}, {})
    history = History(filings)
    earliest = min((f.order for f in history.dated if f.id in added), default=None)
    for new in [f for f in history.dated if earliest and f.order >= earliest]:
        chosen, doubts = _predecessors_for(new, history, added)
        if doubts:
            links.doubts[new.id] = doubts
        if chosen:
            # A filing that lands between two linked ones takes the place of the older.
            kept = [old for old in new.supersedes if not _is_reached_through(old, chosen, history)]
            links.supersedes[new.id] = tuple(sorted({*kept, *(old.id for old in chosen)}))
            current[new.id] = replace(new, supersedes=links.supersedes[new.id])
            history = History(current.values())
    return links


def _predecessors_for(new: Filing, history: History, added: set[str]) -> tuple[list[Filing], list[str]]:
    """Return the filings that it surely replaces, and the IDs of those that it may."""
    chosen: dict[str, Filing] = {}
    doubts: set[str] = set()
    for service, linked in history.steps[new.id].successions:
        if any(_needs_no_link(service, old) for old in linked):
            continue
        related = _earlier_services(service, history)
        if added.isdisjoint([new.id, *(filed.filing.id for old in related for filed in (old.base, *old.amendments))]):
            continue
        if sure := _sure_predecessor(service, related, linked, history):
            chosen[sure.id] = sure
        elif not linked:
            doubts |= _candidates(service, related, history)
    return list(chosen.values()), sorted(doubts - chosen.keys())


def _needs_no_link(service: Service, old: Service) -> bool:
    """Return whether it continues by itself, as one tariff number and a sheet do."""
    is_same_number = service.filing.tariff is not None and service.filing.tariff == old.latest.tariff
    is_undeclared = not service.filing.supersedes and old.filing.extent == "sheets"
    return is_same_number or is_undeclared or is_piecemeal(service.filing)


def _earlier_services(service: Service, history: History) -> list[Service]:
    """Return what stood the day before for such customers, also in a tariff that had ended."""
    assert service.filing.effective
    day_before = history.state_on(service.filing.effective - timedelta(days=1)).services
    similar = [old for old in day_before if continues(old.scope, service.scope)]
    if service.filing.serves:  # its towns are surely known, so a tariff for other towns is no candidate
        similar = [old for old in similar if old.scope.shares_a_place_with(service.scope)]
    return [old for old in similar if not service.scope.is_other_division_than(old.scope)]


def _filings_of_same_service(service: Service, related: list[Service]) -> dict[str, Filing]:
    return {old.filing.id: old.filing for old in related if is_same_service(old.scope, service.scope)}


def _same_day_tariffs(service: Service, history: History) -> list[Filing]:
    """Return the other tariffs that have the same service from the same day."""
    new = service.filing
    same_day = [f for f in history.dated if f.effective == new.effective and f.series != new.series]
    return [f for f in same_day if any(is_same_service(own.scope, service.scope) for own in history.services_in(f))]


def _runs_alongside(old: Filing, new: Filing, history: History) -> bool:
    """Return whether the old tariff is itself filed again at or after this date, and so was not replaced."""
    return old.tariff is not None and any(f.tariff == old.tariff and f.order[0] >= new.order[0] for f in history.dated)


def _sure_predecessor(
    service: Service, related: list[Service], linked: list[Service], history: History
) -> Filing | None:
    """Return the one filing that the service surely replaces, or None if there is any doubt."""
    same = list(_filings_of_same_service(service, related).values())
    if len(same) != 1 or service.amends or not service.scope.customer_class:
        return None
    if _same_day_tariffs(service, history) or _runs_alongside(same[0], service.filing, history):
        return None
    is_nearer = all(same[0] in history.descendants(old.filing) for old in linked)
    return same[0] if is_nearer else None


def _candidates(service: Service, related: list[Service], history: History) -> set[str]:
    """Return the likeliest: a tariff of the same day that has replaced the older one, or one for the same service."""
    successors = {
        t.id for t in _same_day_tariffs(service, history) if t.order < service.filing.order and history.predecessors(t)
    }
    return successors or set(_filings_of_same_service(service, related)) or {old.filing.id for old in related}


def _is_reached_through(old_id: str, chosen: list[Filing], history: History) -> bool:
    """Return whether one of the `chosen` filings follows the old one, so that a direct link is no longer needed."""
    old = history.by_id.get(old_id)
    return old is not None and any(between in history.descendants(old) for between in chosen)
