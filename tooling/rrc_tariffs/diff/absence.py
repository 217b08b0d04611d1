"""What it means that one side lacks a charge. Not stated is not removed."""

from ..history.riders import only_ends
from ..history.services import BASE_KINDS, Applied, Offer, open_rate_amounts
from ..model import Filing, Schedule
from .changes import Action
from .pair import Pair


def absence(pair: Pair, applied: Applied, offer: Offer | None, *, is_new: bool) -> tuple[Action, str | None]:
    """A charge is only added or removed if the other side, whose `offer` lacks it, could have stated it."""
    other = pair.old.filing if is_new else pair.new.filing
    twin = _twin(pair, applied.schedule, is_new=is_new)
    if note := _doubt(pair, applied, offer, other, twin):
        return "not_stated", note
    filings = offer.filings if offer else [other]
    if _is_silent(applied, twin, filings):
        return "not_stated", None
    return "added" if is_new else "removed", None


def _twin(pair: Pair, schedule: Schedule, *, is_new: bool) -> Schedule | None:
    here, there = (1, 0) if is_new else (0, 1)
    twins = (row[there] for row in pair.schedules if (own := row[here]) and own.id == schedule.id)
    return next(filter(None, twins), None)


def _doubt(pair: Pair, applied: Applied, offer: Offer | None, other: Filing, twin: Schedule | None) -> str | None:
    is_filed_apart = pair.is_filed_apart(applied.schedule.id)
    if is_filed_apart and twin is None:
        return None
    for filing in offer.filings if offer else [other]:
        if any(item.schedule in (None, twin and twin.id) for item in open_rate_amounts(filing)):
            return f"{filing.series} has unresolved amounts"
    if any(schedule.amends and not only_ends(schedule) for schedule in ([twin] if twin else other.schedules)):
        return f"{other.series} is an amendment"
    if offer and offer.lost and applied.charge.kind in BASE_KINDS:
        return f"{other.series} leaves it out without saying why"
    if twin is None and other.extent == "sheets" and pair.entry is None:
        return f"{other.series} holds only some sheets"
    return None


def _is_silent(applied: Applied, twin: Schedule | None, filings: list[Filing]) -> bool:
    schedules = [schedule for filing in filings for schedule in filing.schedules]
    silent_rider = twin is not None and twin.role == applied.schedule.role and not twin.charges and not only_ends(twin)
    kinds = {charge.kind for schedule in schedules for charge in schedule.charges}
    return silent_rider or (applied.is_yearly and applied.charge.kind not in kinds) or not schedules
