"""This module says which unresolved amounts may keep a filing from giving a bill.

`tariffs import` and `tariffs settle` both count by it, so that they agree.
"""

from ..model import Filing, Schedule, Unresolved
from ..model.kinds import BASE_KINDS
from .services import lacks_a_base_rate


def may_block_a_bill(item: Unresolved, filing: Filing) -> bool:
    """Return whether an open amount may be a base rate, without which a bill is refused."""
    if item.section not in ("rate_schedules", "rate_adjustments"):
        return False
    schedule = next((own for own in filing.schedules if own.id == item.schedule), None)
    if schedule is None or schedule.role == "base" or (item.suggestion and item.suggestion.kind in BASE_KINDS):
        return True
    # A schedule for some class, with no price and no known role, may be its base rates.
    if schedule.role == "other" and schedule.classes and not schedule.charges:
        return True
    return any(_must_look_in_riders(own, filing) for own in filing.schedules)


def _must_look_in_riders(schedule: Schedule, filing: Filing) -> bool:
    """Return whether a base schedule lacks a rate that none of its own amounts could be."""
    is_half_priced = (
        schedule.role == "base" and not schedule.amends and schedule.charges and lacks_a_base_rate(schedule)
    )
    return bool(is_half_priced) and not any(
        item.schedule == schedule.id and not item.settled for item in filing.unresolved
    )
