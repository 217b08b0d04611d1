"""Which filing puts a proposal into effect: the first to price its services at its amounts."""

from collections.abc import Hashable
from datetime import date
from typing import NamedTuple

from ..history.services import BASE_KINDS, block_key, tier_key
from ..model import Filing, Schedule
from ..model.labels import folded
from ..model.units import common_price


class Adoptions(NamedTuple):
    """`adopts` holds the filings whose list changes. `doubts` gives the proposals that a filing may have settled."""

    adopts: dict[str, tuple[str, ...]]
    doubts: dict[str, list[str]]


def propose_adoptions(filings: list[Filing], added: set[str]) -> Adoptions:
    """The same whichever of the two was just `added`."""
    in_force = sorted((f for f in filings if f.effective and not (f.proposed or f.withdrawn)), key=lambda f: f.order)
    adopts = {filing.id: filing.adopts for filing in in_force}
    doubts: dict[str, list[str]] = {}
    for proposal in (filing for filing in filings if filing.proposed and not filing.withdrawn):
        later = [f for f in in_force if f.order[0] >= (proposal.effective or date.min) and _verdicts(proposal, f)]
        if added.isdisjoint(filing.id for filing in (proposal, *later)):
            continue
        agreeing = [filing for filing in later if all(_verdicts(proposal, filing).values())]
        first = _first_for_each_service(proposal, agreeing)
        for filing in agreeing:
            others = {name for name in adopts[filing.id] if name != proposal.id}
            adopts[filing.id] = tuple(sorted(others | {proposal.id} if filing in first else others))
        is_settled = any(proposal.id in names for names in adopts.values())
        if later and proposal.effective and not is_settled and added & {proposal.id, later[0].id}:
            doubts.setdefault(later[0].id, []).append(proposal.id)
    return Adoptions({f.id: adopts[f.id] for f in in_force if set(adopts[f.id]) != set(f.adopts)}, doubts)


def _first_for_each_service(proposal: Filing, agreeing: list[Filing]) -> list[Filing]:
    """A later filing that only repeats the amounts adopts nothing."""
    first: dict[Hashable, Filing] = {}
    for filing in agreeing:
        for service in _verdicts(proposal, filing):
            first.setdefault(service, filing)
    return list(first.values())


def _verdicts(proposal: Filing, filing: Filing) -> dict[Hashable, bool]:
    """For each of the proposal's services that the filing prices, whether it has the proposed amounts."""
    verdicts: dict[Hashable, bool] = {}
    for asked in _priced_bases(proposal):
        rivals = [given for given in _priced_bases(filing) if _share_a_place(asked, given)]
        rivals = [given for given in rivals if folded(given.id) == folded(asked.id)] or rivals
        for name in asked.classes or (None,):
            offered = [_prices(given, name) for given in rivals if not given.classes or name in (None, *given.classes)]
            if offered and (wanted := _prices(asked, name)):
                verdicts[asked.id, name] = any(wanted <= prices for prices in offered)
    return verdicts


def _priced_bases(filing: Filing) -> list[Schedule]:
    return [schedule for schedule in filing.schedules if schedule.role == "base" and schedule.charges]


def _share_a_place(one: Schedule, other: Schedule) -> bool:
    """A schedule that names no place of a sort is not limited by it."""
    pairs = ((one.areas, other.areas), (one.divisions, other.divisions), (one.territory, other.territory))
    return all(set(map(folded, ours)) & set(map(folded, theirs)) for ours, theirs in pairs if ours and theirs)


def _prices(schedule: Schedule, customer_class: str | None) -> set[Hashable]:
    return {
        (charge.kind, tier_key(charge.tier), block_key(charge), _monthly(common_price(charge.amount, charge.unit)))
        for charge in schedule.charges
        if charge.kind in BASE_KINDS and (not charge.classes or customer_class in (None, *charge.classes))
    }


def _monthly(price: tuple[Hashable, str]) -> Hashable:
    amount, unit = price
    return amount, "month" if unit == "bill" else unit
