"""What follows for a filing once all the decisions on it are made."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ..history.services import lacks_a_base_rate
from ..intake.links import link_filings
from ..intake.outcome import Plan, Request
from ..model import Filing, Schedule
from .blame import Made, behind
from .case import Case
from .questions import with_lost_rates
from .schedules import says_the_rest_is_unchanged, schedule_called, with_schedule


def conclude(case: Case, recorded: Filing, made: Sequence[Made]) -> list[tuple[Made, str]]:
    """Tell whether each new base schedule amends, and link the filing as an import would.

    Returns the decisions that must give their schedule's role, with what to tell of each.
    """
    unsure = _mark_amendments(case, recorded, made)
    has_moved = case.staging.origin(case.path) != case.path
    if has_moved or _standing_of(case.filing) != _standing_of(recorded):
        link_filings(case.staging, Plan(Request()), case.utility, {case.id})
    return list(_losing_a_rate(case, unsure)) if unsure else []


def _mark_amendments(case: Case, recorded: Filing, made: Sequence[Made]) -> list[tuple[str, Made]]:
    """Where the source says so. Returns the new base schedules of which it does not, with their decisions."""
    unsure = []
    for n, schedule in enumerate(case.filing.schedules):
        before = _recorded_base(recorded, schedule)
        if not _may_amend(schedule, before):
            continue
        deciders = behind(made, case, ("schedules", n))
        if any(one.decision.role.strip() for one in deciders):
            continue
        if says_the_rest_is_unchanged(case, schedule):
            case.put(with_schedule(case.filing, replace(schedule, amends=True)))
        elif before is None:
            unsure += [(schedule.id, one) for one in deciders]
    return unsure


def _recorded_base(recorded: Filing, schedule: Schedule) -> Schedule | None:
    before = schedule_called(recorded, schedule.id)
    return before if before and before.role == "base" else None


def _may_amend(schedule: Schedule, before: Schedule | None) -> bool:
    """A base schedule that has just been given its first prices, and not all that a bill needs."""
    if schedule.role != "base" or schedule.amends:
        return False
    if before and before.charges:
        return False
    return bool(schedule.charges) and lacks_a_base_rate(schedule)


def _losing_a_rate(case: Case, unsure: list[tuple[str, Made]]) -> Iterator[tuple[Made, str]]:
    lost = {own.base.schedule.id: own.lost[0] for own in with_lost_rates(case.filing, case.history())}
    ask = "write amendment under `role` if that carries on, or base if this schedule replaces the whole"
    for name, one in unsure:
        if name in lost:
            yield one, f"{name} does not state the {lost[name]} that it had before; {ask}"


def _standing_of(filing: Filing) -> object:
    """What its links depend on."""
    return filing.effective, [(s.id, s.role, s.amends, s.classes, bool(s.charges)) for s in filing.schedules]
