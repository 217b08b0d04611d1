"""Traces each new error in the staged records to the decisions that caused it, so that those can be refused."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...checks import RULES
from ...checks.registry import Issue
from ...history.sources import SourceReader
from ...intake.staging import Staging
from ...store import Store
from ...store.yaml_read import Trail
from ..asking.error_questions import with_fix
from ..decisions.decision import Decision
from ..decisions.fields import keyword
from ..staged.figures import figures_with_gas_cost, identity_of
from ..staged.filing import DecisionResult, StagedFiling
from .staged_errors import StagedStore, errors_in, unpaid_riders_in

# How much of a trail leads to a schedule or a fee, as in ("schedules", 0).
_TO_OWNER = 2


class AppliedDecision(NamedTuple):
    """A decision that changed the record, with its index in the list given, its filing and its result."""

    index_given: int
    decision: Decision
    staged: StagedFiling
    done: DecisionResult


def decisions_behind(applied: Sequence[AppliedDecision], staged: StagedFiling, trail: Trail) -> list[AppliedDecision]:
    """Return the decisions that recorded a figure at this trail or within it, or else those on its schedule."""
    figures = [figure.value for figure in figures_with_gas_cost(staged) if figure.trail[: len(trail)] == trail]
    identities = set(map(identity_of, figures))
    recorded = ((one, one.done.figure) for one in applied if one.staged.filing.sources == staged.filing.sources)
    found = [one for one, figure in recorded if figure and identity_of(figure) in identities]
    if found or len(trail) < _TO_OWNER or trail[0] != "schedules" or int(trail[1]) >= len(staged.filing.schedules):
        return found
    return [one for one in applied if one.done.schedule == staged.filing.schedules[int(trail[1])].id]


def causes_of_new_errors(
    applied: Sequence[AppliedDecision],
    staged_filings: list[StagedFiling],
    staging: Staging,
    source_reader: SourceReader,
) -> Iterator[tuple[AppliedDecision, str]]:
    """Yield each decision that brings an error which the archive did not have, with a message for it."""
    known = _errors_on_record(staging, source_reader, staged_filings)
    for utility in dict.fromkeys(staged.utility for staged in staged_filings):
        own = [staged for staged in staged_filings if staged.utility == utility]
        for rule, issue in _new_errors(staging, source_reader, utility, known):
            for cause in _causes(applied, own, rule, issue):
                yield cause, with_fix(rule, issue)


def _faults_in(store: Store, utility: str, source_reader: SourceReader) -> list[tuple[str, Issue]]:
    return errors_in(store, utility, source_reader) + unpaid_riders_in(store, utility, source_reader)


def _errors_on_record(staging: Staging, source_reader: SourceReader, staged_filings: list[StagedFiling]) -> set[object]:
    """Return the errors that the archive has already, each by trail and by message, as a decision may change either."""
    known: set[object] = set()
    for utility in {staging.origin(staged.path).partition("/")[0] for staged in staged_filings}:
        for rule, issue in _faults_in(staging.store, utility, source_reader):
            known |= {(rule, issue.path, issue.trail), (rule, issue.path, issue.message)}
    return known


def _new_errors(
    staging: Staging, source_reader: SourceReader, utility: str, known: set[object]
) -> Iterator[tuple[str, Issue]]:
    """Yield the errors in the staged records that are not `known`, but only the first at each place."""
    told: set[tuple[str, Trail]] = set()
    for rule, issue in _faults_in(StagedStore(staging), utility, source_reader):
        origin = staging.origin(issue.path)
        is_known = (rule, origin, issue.trail) in known or (rule, origin, issue.message) in known
        if not is_known and (issue.path, issue.trail) not in told:
            told.add((issue.path, issue.trail))
            yield rule, issue


def _causes(
    applied: Sequence[AppliedDecision], staged_filings: list[StagedFiling], rule: str, issue: Issue
) -> list[AppliedDecision]:
    """Return the decisions nearest to an error: those on its figure, or else its schedule, or else its filing."""
    own = [staged for staged in staged_filings if issue.path in (staged.path, staged.series_path)] or staged_filings

    def within(trail: Trail) -> list[AppliedDecision]:
        return [one for staged in own for one in decisions_behind(applied, staged, trail)]

    if rule not in RULES:
        return within(issue.trail) or within(issue.trail[:_TO_OWNER])
    if len(issue.trail) < _TO_OWNER:
        return _likeliest_causes(applied, own)
    return within(issue.trail) or within(issue.trail[:_TO_OWNER]) or _likeliest_causes(applied, own)


def _likeliest_causes(applied: Sequence[AppliedDecision], staged_filings: list[StagedFiling]) -> list[AppliedDecision]:
    """Return the answers to questions about these filings, or else the first decision on them."""
    own = [one for staged in staged_filings for one in applied if one.staged is staged]
    answers = [one for one in own if keyword(one.decision.decision) == "answer"]
    return answers or own[:1] or list(applied[:1])
