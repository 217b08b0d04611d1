"""The decisions that have been made, and which of them an error in the staged records comes from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...checks import RULES
from ...checks.registry import Issue
from ...history.sources import SourceShelf
from ...intake.staging import Staging
from ...store import Store
from ...store.yaml_read import Trail
from ..asking.findings import with_fix
from ..decisions.decision import Decision
from ..decisions.fields import keyword
from ..staged.figures import figures_of
from ..staged.filing import Case, Done
from .new_errors import StagedStore, errors_in, unpaid_riders_in

# How much of a trail leads to a schedule or a fee, as in ("schedules", 0).
_TO_OWNER = 2


class Made(NamedTuple):
    index_given: int
    decision: Decision
    case: Case
    done: Done


def behind(made: Sequence[Made], case: Case, trail: Trail) -> list[Made]:
    """Return the decisions that recorded a figure at this trail or within it, or else those on its schedule."""
    figures = [figure.value for figure in figures_of(case) if figure.trail[: len(trail)] == trail]
    spots = {(type(value), value.amount, value.place) for value in figures}
    recorded = ((one, one.done.figure) for one in made if one.case.filing.sources == case.filing.sources)
    found = [one for one, figure in recorded if figure and (type(figure), figure.amount, figure.place) in spots]
    if found or len(trail) < _TO_OWNER or trail[0] != "schedules" or int(trail[1]) >= len(case.filing.schedules):
        return found
    return [one for one in made if one.done.schedule == case.filing.schedules[int(trail[1])].id]


def blamed_for_new_errors(
    made: Sequence[Made], cases: list[Case], staging: Staging, shelf: SourceShelf
) -> Iterator[tuple[Made, str]]:
    """Each decision that brings an error which the archive did not have, with what to tell of it."""
    known = _errors_on_record(staging, shelf, cases)
    for utility in dict.fromkeys(case.utility for case in cases):
        own = [case for case in cases if case.utility == utility]
        for rule, issue in _new_errors(staging, shelf, utility, known):
            for culprit in _culprits(made, own, rule, issue):
                yield culprit, with_fix(rule, issue)


def _faults_in(store: Store, utility: str, shelf: SourceShelf) -> list[tuple[str, Issue]]:
    return errors_in(store, utility, shelf) + unpaid_riders_in(store, utility, shelf)


def _errors_on_record(staging: Staging, shelf: SourceShelf, cases: list[Case]) -> set[object]:
    """Each is known by its trail and by its message, since a decision may change either."""
    known: set[object] = set()
    for utility in {staging.origin(case.path).partition("/")[0] for case in cases}:
        for rule, issue in _faults_in(staging.store, utility, shelf):
            known |= {(rule, issue.path, issue.trail), (rule, issue.path, issue.message)}
    return known


def _new_errors(staging: Staging, shelf: SourceShelf, utility: str, known: set[object]) -> Iterator[tuple[str, Issue]]:
    """The first at each place."""
    told: set[tuple[str, Trail]] = set()
    for rule, issue in _faults_in(StagedStore(staging), utility, shelf):
        origin = staging.origin(issue.path)
        is_known = (rule, origin, issue.trail) in known or (rule, origin, issue.message) in known
        if not is_known and (issue.path, issue.trail) not in told:
            told.add((issue.path, issue.trail))
            yield rule, issue


def _culprits(made: Sequence[Made], cases: list[Case], rule: str, issue: Issue) -> list[Made]:
    """The decisions nearest to it: those of its figure, or else of its schedule, or else of its filing."""
    own = [case for case in cases if issue.path in (case.path, case.series_path)] or cases

    def within(trail: Trail) -> list[Made]:
        return [one for case in own for one in behind(made, case, trail)]

    if rule not in RULES:
        return within(issue.trail) or within(issue.trail[:_TO_OWNER])
    if len(issue.trail) < _TO_OWNER:
        return _likeliest(made, own)
    return within(issue.trail) or within(issue.trail[:_TO_OWNER]) or _likeliest(made, own)


def _likeliest(made: Sequence[Made], cases: list[Case]) -> list[Made]:
    """The answers to questions about these filings, or else the first decision on them."""
    own = [one for case in cases for one in made if one.case is case]
    answers = [one for one in own if keyword(one.decision.decision) == "answer"]
    return answers or own[:1] or list(made[:1])
