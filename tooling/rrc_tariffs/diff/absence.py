"""What it means that one side lacks a charge. Not stated is not removed."""

from collections.abc import Sequence

from ..history.riders import only_ends
from ..history.services import BASE_KINDS, Applied, Offer, open_rate_amounts
from ..model import Filing, Schedule
from .changes import Action
from .pair import OLD, Pair, opposite


def absence(pair: Pair, applied: Applied, offer: Offer | None, lacking: int) -> tuple[Action, str | None]:
    """A charge is only added or removed if the `lacking` side, whose `offer` this is, could have stated it."""
    other = pair.entry_on(lacking).filing
    twin = _twin(pair, applied.schedule, lacking)
    filings = offer.filings if offer else [other]
    is_lone_rider = twin is None and pair.is_filed_apart(applied.schedule.id)
    if not is_lone_rider:
        note = _open_amounts(filings, twin) or _doubt(pair, applied, offer, other, twin)
        if note:
            return "not_stated", note
    if _is_silent(applied, twin, filings):
        return "not_stated", None
    return "added" if lacking == OLD else "removed", None


def _twin(pair: Pair, schedule: Schedule, lacking: int) -> Schedule | None:
    """The schedule that answers to this one on the `lacking` side."""
    for row in pair.schedules:
        own, twin = row[opposite(lacking)], row[lacking]
        if own and twin and own.id == schedule.id:
            return twin
    return None


def _open_amounts(filings: list[Filing], twin: Schedule | None) -> str | None:
    twin_id = twin.id if twin else None
    for filing in filings:
        if any(item.schedule in (None, twin_id) for item in open_rate_amounts(filing)):
            return f"{filing.series} has unresolved amounts"
    return None


def _doubt(pair: Pair, applied: Applied, offer: Offer | None, other: Filing, twin: Schedule | None) -> str | None:
    if _amends([twin] if twin else other.schedules):
        return f"{other.series} is an amendment"
    if offer and offer.lost and applied.charge.kind in BASE_KINDS:
        return f"{other.series} leaves it out without saying why"
    if twin is None and other.extent == "sheets" and pair.entry is None:
        return f"{other.series} holds only some sheets"
    return None


def _amends(schedules: Sequence[Schedule]) -> bool:
    return any(schedule.amends and not only_ends(schedule) for schedule in schedules)


def _is_silent(applied: Applied, twin: Schedule | None, filings: list[Filing]) -> bool:
    schedules = [schedule for filing in filings for schedule in filing.schedules]
    if not schedules or _states_no_price(twin, like=applied.schedule):
        return True
    kinds = {charge.kind for schedule in schedules for charge in schedule.charges}
    return applied.is_yearly and applied.charge.kind not in kinds


def _states_no_price(twin: Schedule | None, like: Schedule) -> bool:
    return twin is not None and twin.role == like.role and not twin.charges and not only_ends(twin)
