"""Linking the filings that an import adds: to those that they supersede, and to the proposals that they adopt."""

from msgspec.structs import replace

from ..history.filing_history import History
from ..history.linking import propose_links
from ..history.listed_towns import with_listed_towns
from ..history.unpaid_riders import unpaid_riders
from ..model import GasCost
from ..store import layout
from .adoption import propose_adoptions
from .outcome import Plan
from .staging import Staging


def link_filings(staging: Staging, plan: Plan, utility: str, moved: set[str]) -> None:
    """Those `moved` from another folder are as new to this one."""
    added = {
        outcome.filing.id
        for outcome in plan.outcomes
        if outcome.utility == utility and not outcome.is_statement
        if outcome.is_new or (plan.request.reason and any(item.label == "Effective" for item in outcome.differences))
    }
    added |= moved & {filing.id for filing in staging.filings(utility)}
    _link_predecessors(staging, plan, utility, added)
    _link_proposals(staging, plan, utility, added)


def _link_predecessors(staging: Staging, plan: Plan, utility: str, added: set[str]) -> None:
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
    filings = {filing.id: filing for filing in staging.filings(utility)}
    found = propose_adoptions(list(filings.values()), added)
    for filing_id, proposals in found.adopts.items():
        staging.put(layout.filing_path(utility, filing_id), replace(filings[filing_id], adopts=proposals))
        if proposals:
            plan.adoptions[utility, filing_id] = proposals
    plan.questions += [
        f"{staging.store.tree.shown(layout.filing_path(utility, filing_id))}: it follows the proposal "
        f"{', '.join(proposals)} with other amounts; if it settles that case, name the proposal under `adopts`, "
        "or in `tariffs settle`"
        for filing_id, proposals in found.doubts.items()
    ]
