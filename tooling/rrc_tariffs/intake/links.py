"""Links the filings that an import adds to those that they supersede, and to the proposals that they adopt."""

from msgspec.structs import replace

from ..history.filing_history import History
from ..history.linking import propose_links
from ..history.listed_towns import with_listed_towns
from ..history.unpaid_riders import unpaid_riders
from ..model import GasCost
from ..store import layout
from .adopted_proposals import find_adopted_proposals
from .outcome import Plan
from .staging import Staging


def link_filings(staging: Staging, plan: Plan, utility: str, moved: set[str]) -> None:
    """Stage the links of a utility's new filings, and note any doubts in the plan.

    Filings `moved` from another folder count as new, and so do those whose effective date is corrected.
    """
    added = set()
    for outcome in plan.outcomes:
        if outcome.utility != utility or outcome.is_statement:
            continue
        is_redated = plan.request.reason and any(item.label == "Effective" for item in outcome.differences)
        if outcome.is_new or is_redated:
            added.add(outcome.filing.id)
    added |= moved & {filing.id for filing in staging.filings(utility)}
    _link_predecessors(staging, plan, utility, added)
    _link_proposals(staging, plan, utility, added)


def _link_predecessors(staging: Staging, plan: Plan, utility: str, added: set[str]) -> None:
    """Stage `supersedes` for the added filings, and warn of any rider among them that nobody pays."""
    filings = {filing.id: filing for filing in staging.filings(utility)}
    placed = with_listed_towns(
        list(filings.values()), lambda name: staging.get(layout.gas_cost_path(utility, name), GasCost)
    )
    links = propose_links(placed, added)
    for filing_id, supersedes in links.supersedes.items():
        staging.put(layout.filing_path(utility, filing_id), replace(filings[filing_id], supersedes=supersedes))
        plan.links[utility, filing_id] = supersedes
    numbers = [filing.tariff for filing in filings.values() if filing.tariff and not filing.proposed]
    plan.has_history |= (
        bool(links.supersedes) or len(set(numbers)) < len(numbers) or any(f.supersedes for f in filings.values())
    )
    history = History(
        replace(filing, supersedes=links.supersedes.get(filing.id, filing.supersedes)) for filing in placed
    )
    plan.has_history |= any(history.predecessors(filing) for filing in placed if filing.serves)
    plan.warnings += [
        f"{utility}/{rider.filing.id}: no customer on record pays rider {rider.schedule.id}; "
        "check whom it is for with `tariffs show`, or import the tariff that it belongs to"
        for rider in unpaid_riders(history)
        if rider.filing.id in added
    ]
    plan.doubts |= {(utility, filing_id): candidates for filing_id, candidates in links.doubts.items()}


def _link_proposals(staging: Staging, plan: Plan, utility: str, added: set[str]) -> None:
    """Stage `adopts` where a filing has a proposal's amounts, and ask where it follows one with other amounts."""
    filings = {filing.id: filing for filing in staging.filings(utility)}
    found = find_adopted_proposals(list(filings.values()), added)
    for filing_id, proposals in found.adopts.items():
        staging.put(layout.filing_path(utility, filing_id), replace(filings[filing_id], adopts=proposals))
        if proposals:
            plan.adopted_proposals[utility, filing_id] = proposals
    plan.questions += [
        f"{staging.store.tree.shown(layout.filing_path(utility, filing_id))}: it follows the proposal "
        f"{', '.join(proposals)} with other amounts; if it settles that case, name the proposal under `adopts`, "
        "or in `tariffs settle`"
        for filing_id, proposals in found.doubts.items()
    ]
