"""This module decides whether a charge that only one side has was added, removed, or merely not stated.

`rates` asks it about each unpaired charge. An amendment or a badly read filing can lack a charge that is still paid,
and calling that "removed" would be wrong.
"""

from ..history.filed import FiledCharge, open_amounts
from ..history.rate_card import RateCard
from ..history.riders import is_end_notice
from ..model import Filing, Schedule
from .changes import Action
from .pair import OLD, Pair, opposite


def classify_missing_charge(
    pair: Pair, filed: FiledCharge, card: RateCard | None, lacking: int
) -> tuple[Action, str | None]:
    """Return the action for a charge that the `lacking` side does not have, and a note on why, or None.

    It is added or removed only if that side could have stated it.
    """
    other = pair.entry_on(lacking).filing
    counterpart = _counterpart(pair, filed.schedule, lacking)
    filings = card.filings if card else [other]
    is_lone_rider = counterpart is None and pair.is_standalone_rider(filed.schedule.id)
    if not is_lone_rider:
        note = _unresolved_note(filings, counterpart) or _incompleteness_note(pair, filed, card, other, counterpart)
        if note:
            return "not_stated", note
    if _says_nothing_of(filed, counterpart, filings):
        return "not_stated", None
    return "added" if lacking == OLD else "removed", None


def _counterpart(pair: Pair, schedule: Schedule, lacking: int) -> Schedule | None:
    """Return the schedule that answers to this one on the `lacking` side, or None."""
    for row in pair.schedules:
        own, counterpart = row[opposite(lacking)], row[lacking]
        if own and counterpart and own.id == schedule.id:
            return counterpart
    return None


def _unresolved_note(filings: list[Filing], counterpart: Schedule | None) -> str | None:
    """Return a note if the missing charge may be among a filing's unresolved amounts, and otherwise None."""
    counterpart_id = counterpart.id if counterpart else None
    for filing in filings:
        if any(amount.item.schedule in (None, counterpart_id) for amount in open_amounts(filing)):
            return f"{filing.series} has unresolved amounts"
    return None


def _incompleteness_note(
    pair: Pair, filed: FiledCharge, card: RateCard | None, other: Filing, counterpart: Schedule | None
) -> str | None:
    """Return a note if the `other` filing need not state every charge, and otherwise None."""
    schedules = [counterpart] if counterpart else other.schedules
    if any(schedule.amends and not is_end_notice(schedule) for schedule in schedules):
        return f"{other.series} is an amendment"
    if card and card.service.lost and filed.is_base_rate:
        return f"{other.series} leaves it out without saying why"
    if counterpart is None and other.extent == "sheets" and pair.entry is None:
        return f"{other.series} holds only some sheets"
    return None


def _says_nothing_of(filed: FiledCharge, counterpart: Schedule | None, filings: list[Filing]) -> bool:
    """Return whether the side has no schedules, states no price in this one, or has no yearly fee of this kind."""
    schedules = [schedule for filing in filings for schedule in filing.schedules]
    if not schedules:
        return True
    is_unpriced = counterpart is not None and not counterpart.charges and not is_end_notice(counterpart)
    if counterpart and is_unpriced and counterpart.role == filed.schedule.role:
        return True
    kinds = {charge.kind for schedule in schedules for charge in schedule.charges}
    return filed.is_yearly and filed.charge.kind not in kinds
