"""Works out which filing puts a proposal into effect: the first to price its services at the proposed amounts.

That filing names the proposal under `adopts`. `links.py` records what is found here.
"""

from collections.abc import Hashable
from datetime import date
from typing import NamedTuple

from ..history.same_charge import block_key, tier_key
from ..model import Charge, Filing, Schedule
from ..model.kinds import BASE_KINDS
from ..model.labels import folded
from ..model.units import common_price


class ProposalLinks(NamedTuple):
    """The links found between filings and proposals, each by the filing's ID.

    `adopts` has the new list of each filing whose list changes. `doubts` has the proposals that a filing follows with
    other amounts, and so may or may not have put into effect.
    """

    adopts: dict[str, tuple[str, ...]]
    doubts: dict[str, list[str]]


def find_adopted_proposals(filings: list[Filing], added: set[str]) -> ProposalLinks:
    """Return the links that involve the `added` filings, which do not depend on the order of import."""
    in_force = _in_force(filings)
    adopts = {filing.id: set(filing.adopts) for filing in in_force}
    doubts: dict[str, list[str]] = {}
    for proposal in filter(_is_live_proposal, filings):
        later = _later_pricings(proposal, in_force)
        if added.isdisjoint(filing.id for filing in (proposal, *later)):
            continue
        _update_adopts(adopts, proposal, later)
        if _is_in_doubt(proposal, later, adopts) and added & {proposal.id, later[0].id}:
            doubts.setdefault(later[0].id, []).append(proposal.id)
    return ProposalLinks(_changed_lists(in_force, adopts), doubts)


def _in_force(filings: list[Filing]) -> list[Filing]:
    dated = (filing for filing in filings if filing.effective and not (filing.proposed or filing.withdrawn))
    return sorted(dated, key=lambda filing: filing.order)


def _is_live_proposal(filing: Filing) -> bool:
    return filing.proposed and not filing.withdrawn


def _later_pricings(proposal: Filing, in_force: list[Filing]) -> list[Filing]:
    """Return the filings from the proposed date on that price any of the proposal's services, at whatever amounts."""
    proposed_from = proposal.effective or date.min
    later = (filing for filing in in_force if filing.effective and filing.effective >= proposed_from)
    return [filing for filing in later if _agreement_by_service(proposal, filing)]


def _update_adopts(adopts: dict[str, set[str]], proposal: Filing, later: list[Filing]) -> None:
    """Put the proposal in the lists of the first filings that have its amounts, and take it out of later ones."""
    agreeing = [filing for filing in later if all(_agreement_by_service(proposal, filing).values())]
    first = _first_for_each_service(proposal, agreeing)
    for filing in agreeing:
        if filing in first:
            adopts[filing.id].add(proposal.id)
        else:
            adopts[filing.id].discard(proposal.id)


def _is_in_doubt(proposal: Filing, later: list[Filing], adopts: dict[str, set[str]]) -> bool:
    """Return whether a proposal's services have been priced since its date, and yet no filing adopts it."""
    if not later or not proposal.effective:
        return False
    return not any(proposal.id in adopted for adopted in adopts.values())


def _changed_lists(in_force: list[Filing], adopts: dict[str, set[str]]) -> dict[str, tuple[str, ...]]:
    changed = (filing.id for filing in in_force if adopts[filing.id] != set(filing.adopts))
    return {name: tuple(sorted(adopts[name])) for name in changed}


def _first_for_each_service(proposal: Filing, agreeing: list[Filing]) -> list[Filing]:
    """Return the first agreeing filing for each service. A later one that only repeats the amounts adopts nothing."""
    first: dict[Hashable, Filing] = {}
    for filing in agreeing:
        for service in _agreement_by_service(proposal, filing):
            first.setdefault(service, filing)
    return list(first.values())


def _agreement_by_service(proposal: Filing, filing: Filing) -> dict[Hashable, bool]:
    """Return, for each proposed service that the filing prices, whether it has the proposed amounts."""
    agreement: dict[Hashable, bool] = {}
    for proposed in _priced_bases(proposal):
        counterparts = _counterparts(proposed, filing)
        for name in proposed.classes or (None,):
            filed_prices = [_prices(given, name) for given in counterparts if _serves(given, name)]
            if filed_prices and (wanted := _prices(proposed, name)):
                agreement[proposed.id, name] = any(wanted <= prices for prices in filed_prices)
    return agreement


def _counterparts(proposed: Schedule, filing: Filing) -> list[Schedule]:
    """Return the filing's base schedules for the same place: those with the same ID, or else all of them."""
    nearby = [given for given in _priced_bases(filing) if _share_a_place(proposed, given)]
    return [given for given in nearby if folded(given.id) == folded(proposed.id)] or nearby


def _serves(priced: Schedule | Charge, customer_class: str | None) -> bool:
    return not priced.classes or customer_class in (None, *priced.classes)


def _priced_bases(filing: Filing) -> list[Schedule]:
    return [schedule for schedule in filing.schedules if schedule.role == "base" and schedule.charges]


def _share_a_place(one: Schedule, other: Schedule) -> bool:
    """Return whether two schedules overlap in area, division and towns. One that names none is not limited."""
    pairs = ((one.areas, other.areas), (one.divisions, other.divisions), (one.territory, other.territory))
    return all(set(map(folded, ours)) & set(map(folded, theirs)) for ours, theirs in pairs if ours and theirs)


def _prices(schedule: Schedule, customer_class: str | None) -> set[Hashable]:
    """Return the base rates that a class pays under a schedule, in a form that compares equal across units."""
    return {
        (charge.kind, tier_key(charge.tier), block_key(charge), _monthly(common_price(charge.amount, charge.unit)))
        for charge in schedule.charges
        if charge.kind in BASE_KINDS and _serves(charge, customer_class)
    }


def _monthly(price: tuple[Hashable, str]) -> Hashable:
    amount, unit = price
    return amount, "month" if unit == "bill" else unit
