"""Carries out an import: it makes the plan, writes the files and commits them, all under the archive's lock."""

from collections.abc import Callable
from typing import NamedTuple

from ..model import Document, TariffError
from ..model.versions import additions_needed
from ..store import Store, layout
from ..store.transaction import Commit, locked, write
from .plan import Plan, Request, plan_import
from .uncommitted import has_uncommitted_raise, left_untracked, require_unedited


class Result(NamedTuple):
    """What an import did. `base` is the branch that a new one started from."""

    plan: Plan
    committed: bool = False
    base: str | None = None


def run_import(
    store: Store,
    documents: list[tuple[Document, bytes]],
    request: Request,
    *,
    commit: bool = False,
    branch: str | None = None,
    warn: Callable[[str], None] = lambda _: None,
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """Import the documents, each given with its content, and return the result. A `branch` implies a commit."""
    with locked(store.root, warn):
        plan = plan_import(store, documents, request, progress)
        recording = _commit_for(store, plan, branch) if commit or branch is not None else None
        base = store.required_repository().branch() if recording and branch else None
        if plan.files or recording:
            write(store.root, plan.files, recording, plan.removed)
        return Result(plan, recording is not None, base if base != branch else None)


def _commit_for(store: Store, plan: Plan, branch: str | None) -> Commit | None:
    """Return the commit that records a plan, or None if there is nothing to commit.

    It includes the files that an earlier import of the same documents left uncommitted.
    """
    repository, written = store.required_repository(), (*plan.files, *plan.removed)
    repository.require_ready_to_commit(branch)
    status = repository.uncommitted(sorted({*written, *plan.own, layout.SETTINGS}))
    _require_unstaged(store, status, plan.own)
    message = "has uncommitted changes, and the import must change it; commit or stash them first"
    require_unedited(store, status, written, message)
    also = [*left_untracked(status, written), *_tracked(store, plan.removed)]
    if not plan.files and not also:
        return None
    if _needs_newer_format(plan) and has_uncommitted_raise(store, status, needed_by="the import"):
        also.append(layout.SETTINGS)
    if repository.is_shallow:
        plan.warnings.append("this clone is shallow; `log` and `review` need `git fetch --unshallow`")
    return Commit(_message(plan), branch, tuple(also))


def _require_unstaged(store: Store, status: dict[str, str], own: set[str]) -> None:
    for path, state in status.items():
        if state.startswith("A") and path in own:
            message = "is staged from an earlier import; commit it with git, or unstage it and import again"
            raise TariffError(message, store.tree.shown(path))


def _tracked(store: Store, paths: tuple[str, ...]) -> tuple[str, ...]:
    """Return those of the paths that are in the last commit."""
    if not paths or not store.required_repository().head():
        return ()
    committed = store.at("HEAD")
    return tuple(path for path in paths if committed.raw(path) is not None)


def _needs_newer_format(plan: Plan) -> bool:
    return any(additions_needed(outcome.filing) or outcome.has_gas_cost for outcome in plan.outcomes)


def _message(plan: Plan) -> str:
    body = "\n".join(dict.fromkeys(f"- {outcome.path}" for outcome in plan.outcomes))
    raised = str(plan.format_raise) if plan.format_raise else None
    return "\n\n".join(filter(None, (_subject(plan), plan.request.reason, body, *plan.merges, *plan.takeovers, raised)))


def _subject(plan: Plan) -> str:
    verb = "Import" if any(outcome.is_new for outcome in plan.outcomes) else "Update"
    utilities = ", ".join(dict.fromkeys(outcome.utility for outcome in plan.outcomes))
    days = {outcome.filing.effective for outcome in plan.outcomes}
    if len(days) == 1 and None not in days:
        return f"{verb} {utilities} filings of {days.pop()}"
    return f"{verb} {utilities} filings"
