"""These rules check a filing's dates, and which filing follows which."""

from collections.abc import Iterator
from datetime import date, timedelta

from ..history.filing_history import has_service_ended
from ..history.matching import is_same_service
from ..history.services import Service
from ..history.succession import State, Step
from ..model import Filing
from .registry import Issue, rule
from .subject import Subject

_FURTHEST_AHEAD = timedelta(days=5 * 366)


@rule("dates", "error", "A date is impossible.", "Check the dates against the source.")
def impossible_dates(subject: Subject) -> Iterator[Issue]:
    for path, filing in subject.filings.items():
        yield from _impossible_filing_dates(path, filing)
    periods = [(path, trail, schedule.start, schedule.end) for path, trail, _, schedule in subject.schedules()]
    periods += [(placed.path, placed.trail, placed.charge.start, placed.charge.end) for placed in subject.charges]
    for path, trail, start, end in periods:
        if start and end and end < start:
            yield Issue(path, trail, f"the period ends on {end}, before it starts on {start}")


def _impossible_filing_dates(path: str, filing: Filing) -> Iterator[Issue]:
    tomorrow = date.today() + timedelta(days=1)
    if filing.received and filing.received > tomorrow:
        yield Issue(path, ("received",), f"the received date, {filing.received}, is in the future")
    if filing.effective and filing.effective > (filing.received or tomorrow) + _FURTHEST_AHEAD:
        yield Issue(path, ("effective",), f"the effective date, {filing.effective}, is over five years ahead")
    if filing.effective and filing.inactive and filing.inactive < filing.effective:
        yield Issue(path, ("inactive",), f"it is inactive from {filing.inactive}, before it takes effect")


@rule(
    "filing-lag",
    "warning",
    "A filing was received long after it took effect.",
    "Check both dates; if they are as printed, waive this.",
)
def filing_lag(subject: Subject) -> Iterator[Issue]:
    for path, filing in subject.filings.items():
        lag = (filing.received - filing.effective).days if filing.effective and filing.received else 0
        if lag > subject.settings.thresholds.lag_days:
            yield Issue(path, ("received",), f"received {lag:,} days after its effective date")


@rule(
    "supersedes",
    "error",
    "`supersedes` dangles, loops, runs backward or links a proposal.",
    "Name, by its full ID, an earlier filing of the same utility. A proposal that took effect goes under `adopts`.",
    waivable=False,
)
def supersedes(subject: Subject) -> Iterator[Issue]:
    known = subject.record.history.by_id
    for path, filing in subject.filings.items():
        for n, old_id in enumerate(filing.supersedes):
            old = known.get(old_id)
            if old is None and f"{subject.folder}/filings/{old_id}.yaml" not in subject.problems:
                yield Issue(path, ("supersedes", n), f"supersedes {old_id}, which is not in the archive")
            elif old and (old.proposed or filing.proposed):
                yield Issue(path, ("supersedes", n), f"supersedes {old_id}, but a proposal takes no part in that")
            elif old and old.order >= filing.order:
                fault = "which leads back to this filing" if _leads_to(old, filing, known) else "which is not earlier"
                yield Issue(path, ("supersedes", n), f"supersedes {old_id}, {fault}")


def _leads_to(start: Filing, goal: Filing, known: dict[str, Filing]) -> bool:
    """Return whether following `supersedes` from `start` reaches `goal`."""
    reached, pending = set(), [start.id]
    while pending:
        current = pending.pop()
        if current in known and current not in reached:
            reached.add(current)
            pending += known[current].supersedes
    return goal.id in reached


@rule(
    "ambiguous-service",
    "error",
    "Two filings are in force for one service, with no way to tell which applies.",
    "Link them with `supersedes`, end one, or give each its `territory` or `variant`.",
)
def ambiguous_service(subject: Subject) -> Iterator[Issue]:
    history, reported = subject.record.history, set()
    for step in history.steps.values():
        for old, new in _competing_services(step, history.state_on(step.since)):
            if (old.latest.id, new.latest.id) not in reported:
                reported.add((old.latest.id, new.latest.id))
                yield Issue(
                    subject.path_of[new.latest.id], ("id",), f"{old.latest.id} is also in force for: {new.scope}"
                )


def _competing_services(step: Step, end_of_day: State) -> Iterator[tuple[Service, Service]]:
    """Yield each other service that stays in force beside one of a filing's, or that only the IDs put before it."""
    filing = step.filing
    running = [s for s in step.after.services if s in end_of_day.services and not has_service_ended(s, step.since)]
    for new, olds in step.successions:
        if not new.amends:
            yield from ((old, new) for old in olds if _are_unordered(old.latest, filing))
        yield from ((old, new) for old in running if old.latest is not filing and is_same_service(old.scope, new.scope))


def _are_unordered(old: Filing, new: Filing) -> bool:
    """Return whether neither their dates nor `supersedes` says which of two filings is the later."""
    has_same_dates = (old.effective, old.received) == (new.effective, new.received)
    return has_same_dates and old.id not in new.supersedes


@rule(
    "unlinked-amendment",
    "warning",
    "An amendment is linked to no schedule, so it gives no bill.",
    "Import the filing that it amends, or name that filing with `tariffs settle` or under `supersedes`.",
)
def unlinked_amendment(subject: Subject) -> Iterator[Issue]:
    history = subject.record.history
    for filing in history.dated:
        for name in dict.fromkeys(new.base.schedule.id for new in history.steps[filing.id].firsts if new.amends):
            yield Issue(subject.path_of[filing.id], ("schedules",), f"nothing on record is surely what {name} amends")
