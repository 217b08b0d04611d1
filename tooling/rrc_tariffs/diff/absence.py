"""What it means that one side lacks a charge. Not stated is not removed."""

from collections.abc import Sequence

from ..history.filed import FiledCharge, open_amounts
from ..history.rate_card import RateCard
from ..history.riders import only_ends
from ..model import Filing, Schedule
from .changes import Action
from .pair import OLD, Pair, opposite


def absence(pair: Pair, filed: FiledCharge, card: RateCard | None, lacking: int) -> tuple[Action, str | None]:
    """Return the action and a note. It is added or removed only if the `lacking` side could have stated it."""
    other = pair.entry_on(lacking).filing
    counterpart = _counterpart(pair, filed.schedule, lacking)
    filings = card.filings if card else [other]
    is_lone_rider = counterpart is None and pair.is_filed_apart(filed.schedule.id)
    if not is_lone_rider:
        note = _open_amounts(filings, counterpart) or _doubt(pair, filed, card, other, counterpart)
        if note:
            return "not_stated", note
    if _is_silent(filed, counterpart, filings):
        return "not_stated", None
    return "added" if lacking == OLD else "removed", None


def _counterpart(pair: Pair, schedule: Schedule, lacking: int) -> Schedule | None:
    """Return the schedule that answers to this one on the `lacking` side, or None."""
    for row in pair.schedules:
        own, counterpart = row[opposite(lacking)], row[lacking]
        if own and counterpart and own.id == schedule.id:
            return counterpart
    return None


def _open_amounts(filings: list[Filing], counterpart: Schedule | None) -> str | None:
    counterpart_id = counterpart.id if counterpart else None
    for filing in filings:
        if any(amount.item.schedule in (None, counterpart_id) for amount in open_amounts(filing)):
            return f"{filing.series} has unresolved amounts"
    return None


def _doubt(
    pair: Pair, filed: FiledCharge, card: RateCard | None, other: Filing, counterpart: Schedule | None
) -> str | None:
    if _amends([counterpart] if counterpart else other.schedules):
        return f"{other.series} is an amendment"
    if card and card.service.lost and filed.is_base_rate:
        return f"{other.series} leaves it out without saying why"
    if counterpart is None and other.extent == "sheets" and pair.entry is None:
        return f"{other.series} holds only some sheets"
    return None


def _amends(schedules: Sequence[Schedule]) -> bool:
    return any(schedule.amends and not only_ends(schedule) for schedule in schedules)


def _is_silent(filed: FiledCharge, counterpart: Schedule | None, filings: list[Filing]) -> bool:
    schedules = [schedule for filing in filings for schedule in filing.schedules]
    if not schedules or _states_no_price(counterpart, like=filed.schedule):
        return True
    kinds = {charge.kind for schedule in schedules for charge in schedule.charges}
    return filed.is_yearly and filed.charge.kind not in kinds


def _states_no_price(counterpart: Schedule | None, like: Schedule) -> bool:
    return (
        counterpart is not None
        and counterpart.role == like.role
        and not counterpart.charges
        and not only_ends(counterpart)
    )
