"""Which filing puts a proposal into effect: the first to price its services at its amounts."""

from collections.abc import Hashable
from datetime import date
from typing import NamedTuple

from ..history.same_charge import block_key, tier_key
from ..model import Charge, Filing, Schedule
from ..model.kinds import BASE_KINDS
from ..model.labels import folded
from ..model.units import common_price


class Adoptions(NamedTuple):
    """`adopts` holds the filings whose list changes. `doubts` gives the proposals that a filing may have settled."""

    adopts: dict[str, tuple[str, ...]]
    doubts: dict[str, list[str]]


def propose_adoptions(filings: list[Filing], added: set[str]) -> Adoptions:
    """The same whichever of the two was just `added`."""
    in_force = _in_force(filings)
    adopts = {filing.id: set(filing.adopts) for filing in in_force}
    doubts: dict[str, list[str]] = {}
    for proposal in filter(_is_live_proposal, filings):
        later = _later_pricings(proposal, in_force)
        if added.isdisjoint(filing.id for filing in (proposal, *later)):
            continue
        _note_adopters(adopts, proposal, later)
        if _is_in_doubt(proposal, later, adopts) and added & {proposal.id, later[0].id}:
            doubts.setdefault(later[0].id, []).append(proposal.id)
    return Adoptions(_changed_lists(in_force, adopts), doubts)


def _in_force(filings: list[Filing]) -> list[Filing]:
    dated = (filing for filing in filings if filing.effective and not (filing.proposed or filing.withdrawn))
    return sorted(dated, key=lambda filing: filing.order)


def _is_live_proposal(filing: Filing) -> bool:
    return filing.proposed and not filing.withdrawn


def _later_pricings(proposal: Filing, in_force: list[Filing]) -> list[Filing]:
    """The filings from the proposed date on that price any of its services, at whatever amounts."""
    asked_from = proposal.effective or date.min
    later = (filing for filing in in_force if filing.effective and filing.effective >= asked_from)
    return [filing for filing in later if _verdicts(proposal, filing)]


def _note_adopters(adopts: dict[str, set[str]], proposal: Filing, later: list[Filing]) -> None:
    agreeing = [filing for filing in later if all(_verdicts(proposal, filing).values())]
    first = _first_for_each_service(proposal, agreeing)
    for filing in agreeing:
        if filing in first:
            adopts[filing.id].add(proposal.id)
        else:
            adopts[filing.id].discard(proposal.id)


def _is_in_doubt(proposal: Filing, later: list[Filing], adopts: dict[str, set[str]]) -> bool:
    """Its services have been priced since its date, and yet nothing adopts it."""
    if not later or not proposal.effective:
        return False
    return not any(proposal.id in adopted for adopted in adopts.values())


def _changed_lists(in_force: list[Filing], adopts: dict[str, set[str]]) -> dict[str, tuple[str, ...]]:
    changed = (filing.id for filing in in_force if adopts[filing.id] != set(filing.adopts))
    return {name: tuple(sorted(adopts[name])) for name in changed}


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
        counterparts = _counterparts(asked, filing)
        for name in asked.classes or (None,):
            offered = [_prices(given, name) for given in counterparts if _serves(given, name)]
            if offered and (wanted := _prices(asked, name)):
                verdicts[asked.id, name] = any(wanted <= prices for prices in offered)
    return verdicts


def _counterparts(asked: Schedule, filing: Filing) -> list[Schedule]:
    """The base schedules for the same place: those with the same ID, or else all."""
    nearby = [given for given in _priced_bases(filing) if _share_a_place(asked, given)]
    return [given for given in nearby if folded(given.id) == folded(asked.id)] or nearby


def _serves(priced: Schedule | Charge, customer_class: str | None) -> bool:
    return not priced.classes or customer_class in (None, *priced.classes)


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
        if charge.kind in BASE_KINDS and _serves(charge, customer_class)
    }


def _monthly(price: tuple[Hashable, str]) -> Hashable:
    amount, unit = price
    return amount, "month" if unit == "bill" else unit
