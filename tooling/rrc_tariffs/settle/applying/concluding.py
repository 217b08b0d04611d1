"""Finishes a filing once all the decisions on it are applied.

Some things can be judged only then: whether a new base schedule amends an earlier one, what the filing supersedes, and
whether a schedule is left empty.
"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ...history.services import lacks_a_base_rate
from ...intake.links import link_filings
from ...intake.outcome import Plan, Request
from ...model import Filing, Schedule
from ..asking.questions import services_with_lost_rates
from ..staged.filing import StagedFiling
from ..staged.proposals import other_side_of_notice
from ..staged.schedules import says_the_rest_is_unchanged, schedule_called, with_schedule
from .error_causes import AppliedDecision, decisions_behind


def conclude(
    staged: StagedFiling, recorded: Filing, applied: Sequence[AppliedDecision]
) -> list[tuple[AppliedDecision, str, str]]:
    """Mark the new base schedules that amend, and link the filing as an import would.

    Return the decisions that cannot stand, each with the field at fault and a message.
    """
    unsure = _mark_amendments(staged, recorded, applied)
    emptied = list(_empty_schedule_faults(staged, recorded, applied))
    has_moved = staged.staging.origin(staged.path) != staged.path
    if has_moved or _link_inputs(staged.filing) != _link_inputs(recorded):
        link_filings(staged.staging, Plan(Request()), staged.utility, {staged.id})
    return emptied + (list(_lost_rate_faults(staged, unsure)) if unsure else [])


def _empty_schedule_faults(
    staged: StagedFiling, recorded: Filing, applied: Sequence[AppliedDecision]
) -> Iterator[tuple[AppliedDecision, str, str]]:
    """Yield a fault for the decision behind each schedule that is added, or left, with no charge in it."""
    is_open = {item.schedule for item in staged.filing.unresolved if item.may_be_missing_rate}
    had = {staged.current_schedule_id(schedule.id): schedule for schedule in recorded.schedules}
    for schedule in staged.filing.schedules:
        before = had.get(schedule.id)
        is_emptied = before is None or (bool(before.charges) and schedule.role == "base")
        if schedule.charges or schedule.id in is_open or not is_emptied:
            continue
        on_schedule = [one for one in applied if one.done.schedule == schedule.id]
        causes = on_schedule or [one for one in applied if one.staged is staged]
        if causes:
            yield causes[-1], "", f"{schedule.id} would have no charge; put an amount in it, or delete the schedule"


def _mark_amendments(
    staged: StagedFiling, recorded: Filing, applied: Sequence[AppliedDecision]
) -> list[tuple[str, AppliedDecision]]:
    """Mark each incomplete base schedule as an amendment where the source says that it is one.

    Return the IDs of the new ones about which it does not say, each with a decision that made it.
    """
    unsure, is_notice = [], other_side_of_notice(staged) is not None
    for n, schedule in enumerate(staged.filing.schedules):
        before = _recorded_base(recorded, schedule)
        if not _may_amend(schedule, before, is_notice=is_notice):
            continue
        causes = decisions_behind(applied, staged, ("schedules", n))
        if any(one.decision.role.strip() for one in causes):
            continue
        # A notice of current and proposed charges prints only those that are to change.
        if says_the_rest_is_unchanged(staged, schedule) or is_notice:
            staged.put(with_schedule(staged.filing, replace(schedule, amends=True)))
        elif before is None:
            unsure += [(schedule.id, one) for one in causes]
    return unsure


def _recorded_base(recorded: Filing, schedule: Schedule) -> Schedule | None:
    before = schedule_called(recorded, schedule.id)
    return before if before and before.role == "base" else None


def _may_amend(schedule: Schedule, before: Schedule | None, *, is_notice: bool) -> bool:
    """Return whether a base schedule has just been given its first prices, but not all that a bill needs."""
    if schedule.role != "base" or schedule.amends:
        return False
    if before and before.charges and not is_notice:
        return False
    return bool(schedule.charges) and lacks_a_base_rate(schedule)


def _lost_rate_faults(
    staged: StagedFiling, unsure: list[tuple[str, AppliedDecision]]
) -> Iterator[tuple[AppliedDecision, str, str]]:
    """Yield a fault for each `unsure` schedule that would end a base rate, so that the person says if it should."""
    lost = {own.base.schedule.id: own.lost[0] for own in services_with_lost_rates(staged.filing, staged.history())}
    ask = "write amendment under `role` if that carries on, or base if this schedule replaces the whole"
    for name, one in unsure:
        if name in lost:
            yield one, "role", f"{name} does not state the {lost[name]} that it had before; {ask}"


def _link_inputs(filing: Filing) -> object:
    """Return the facts of a filing on which its links to other filings depend."""
    return filing.effective, [(s.id, s.role, s.amends, s.classes, bool(s.charges)) for s in filing.schedules]
