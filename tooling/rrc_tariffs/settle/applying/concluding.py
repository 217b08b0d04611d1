"""What follows for a filing once all the decisions on it are made."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ...history.services import lacks_a_base_rate
from ...intake.links import link_filings
from ...intake.outcome import Plan, Request
from ...model import Filing, Schedule
from ..asking.questions import with_lost_rates
from ..saving.error_causes import Made, behind
from ..staged.filing import Case
from ..staged.proposals import other_side
from ..staged.schedules import says_the_rest_is_unchanged, schedule_called, with_schedule


def conclude(case: Case, recorded: Filing, made: Sequence[Made]) -> list[tuple[Made, str, str]]:
    """Tell whether each new base schedule amends, and link the filing as an import would.

    Returns the decisions that cannot stand, each with the field at fault and what to tell.
    """
    unsure = _mark_amendments(case, recorded, made)
    emptied = list(_emptied(case, recorded, made))
    has_moved = case.staging.origin(case.path) != case.path
    if has_moved or _standing_of(case.filing) != _standing_of(recorded):
        link_filings(case.staging, Plan(Request()), case.utility, {case.id})
    return emptied + (list(_losing_a_rate(case, unsure)) if unsure else [])


def _emptied(case: Case, recorded: Filing, made: Sequence[Made]) -> Iterator[tuple[Made, str, str]]:
    """Yield the decision behind each schedule that is added, or left, with nothing in it to pay."""
    is_open = {item.schedule for item in case.filing.unresolved if item.may_be_missing_rate}
    had = {case.name_now(schedule.id): schedule for schedule in recorded.schedules}
    for schedule in case.filing.schedules:
        before = had.get(schedule.id)
        is_emptied = before is None or (bool(before.charges) and schedule.role == "base")
        if schedule.charges or schedule.id in is_open or not is_emptied:
            continue
        deciders = [one for one in made if one.done.schedule == schedule.id] or [
            one for one in made if one.case is case
        ]
        if deciders:
            yield deciders[-1], "", f"{schedule.id} would have no charge; put an amount in it, or delete the schedule"


def _mark_amendments(case: Case, recorded: Filing, made: Sequence[Made]) -> list[tuple[str, Made]]:
    """Where the source says so. Returns the new base schedules of which it does not, with their decisions."""
    unsure, is_notice = [], other_side(case) is not None
    for n, schedule in enumerate(case.filing.schedules):
        before = _recorded_base(recorded, schedule)
        if not _may_amend(schedule, before, is_notice=is_notice):
            continue
        deciders = behind(made, case, ("schedules", n))
        if any(one.decision.role.strip() for one in deciders):
            continue
        # A notice of current and proposed charges prints only those that are to change.
        if says_the_rest_is_unchanged(case, schedule) or is_notice:
            case.put(with_schedule(case.filing, replace(schedule, amends=True)))
        elif before is None:
            unsure += [(schedule.id, one) for one in deciders]
    return unsure


def _recorded_base(recorded: Filing, schedule: Schedule) -> Schedule | None:
    before = schedule_called(recorded, schedule.id)
    return before if before and before.role == "base" else None


def _may_amend(schedule: Schedule, before: Schedule | None, *, is_notice: bool) -> bool:
    """A base schedule that has just been given its first prices, and not all that a bill needs."""
    if schedule.role != "base" or schedule.amends:
        return False
    if before and before.charges and not is_notice:
        return False
    return bool(schedule.charges) and lacks_a_base_rate(schedule)


def _losing_a_rate(case: Case, unsure: list[tuple[str, Made]]) -> Iterator[tuple[Made, str, str]]:
    lost = {own.base.schedule.id: own.lost[0] for own in with_lost_rates(case.filing, case.history())}
    ask = "write amendment under `role` if that carries on, or base if this schedule replaces the whole"
    for name, one in unsure:
        if name in lost:
            yield one, "role", f"{name} does not state the {lost[name]} that it had before; {ask}"


def _standing_of(filing: Filing) -> object:
    """What its links depend on."""
    return filing.effective, [(s.id, s.role, s.amends, s.classes, bool(s.charges)) for s in filing.schedules]
