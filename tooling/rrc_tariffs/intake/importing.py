"""Carrying out an import: plan, write and commit, under one lock."""

from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from ..model import Document, TariffError
from ..model.versions import additions_needed
from ..store import Store, layout
from ..store.transaction import Commit, locked, write
from ..store.yaml_write import edit
from .plan import Plan, Request, plan_import


class Result(NamedTuple):
    """`base` is the branch that a new one started from."""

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
) -> Result:
    with locked(store.root, warn):
        plan = plan_import(store, documents, request)
        recording = _commit_for(store, plan, branch) if commit or branch is not None else None
        base = store.required_repository().branch() if recording and branch else None
        if plan.files or recording:
            write(store.root, plan.files, recording, plan.removed)
        return Result(plan, recording is not None, base if base != branch else None)


def _commit_for(store: Store, plan: Plan, branch: str | None) -> Commit | None:
    repository = store.required_repository()
    repository.require_ready_to_commit(branch)
    status = repository.uncommitted(sorted({*plan.files, *plan.own, *plan.removed, layout.SETTINGS}))
    for path, state in status.items():
        if state.startswith("A") and path in plan.own:
            raise TariffError(
                "is staged from an earlier import; commit it with git, or unstage it and import again",
                store.tree.shown(path),
            )
    for path in (*plan.files, *plan.removed):
        if status.get(path, "??") != "??":
            raise TariffError(
                "has uncommitted changes, and the import must change it; commit or stash them first",
                store.tree.shown(path),
            )
    # An earlier import of the same document may have been left uncommitted.
    also = tuple(
        path for path, state in sorted(status.items()) if state == "??" and path not in (*plan.files, *plan.removed)
    )
    also += _tracked(store, plan.removed)
    if not plan.files and not also:
        return None
    if "M" in status.get(layout.SETTINGS, "") and _needs_uncommitted_raise(store, plan):
        also += (layout.SETTINGS,)
    if repository.is_shallow:
        plan.warnings.append("this clone is shallow; `log` and `review` need `git fetch --unshallow`")
    return Commit(_message(plan), branch, also)


def _tracked(store: Store, paths: tuple[str, ...]) -> tuple[str, ...]:
    if not paths or not store.required_repository().head():
        return ()
    committed = store.at("HEAD")
    return tuple(path for path in paths if committed.raw(path) is not None)


def _needs_uncommitted_raise(store: Store, plan: Plan) -> bool:
    """An earlier import may have raised the format and not been committed. No commit may outrun its own format."""
    if not any(additions_needed(outcome.filing) or outcome.is_statement for outcome in plan.outcomes):
        return False
    committed, shown = store.at("HEAD"), store.tree.shown(layout.SETTINGS)
    raw = committed.raw(layout.SETTINGS)
    if raw is None or committed.settings.format >= store.settings.format:
        return False
    if edit(raw, replace(committed.settings, format=store.settings.format), shown) != store.raw(layout.SETTINGS):
        raise TariffError("has uncommitted changes, and the import needs the `format` in it; commit it first", shown)
    return True


def _message(plan: Plan) -> str:
    utilities = ", ".join(dict.fromkeys(outcome.utility for outcome in plan.outcomes))
    days = sorted({str(outcome.filing.effective or "undated") for outcome in plan.outcomes})
    verb = "Import" if any(outcome.is_new for outcome in plan.outcomes) else "Update"
    subject = f"{verb} {utilities}" + (
        f" filings of {days[0]}" if len(days) == 1 and days != ["undated"] else " filings"
    )
    body = "\n".join(dict.fromkeys(f"- {outcome.path}" for outcome in plan.outcomes))
    raised = plan.format_raise and str(plan.format_raise)
    return "\n\n".join(filter(None, (subject, plan.request.reason, body, *plan.merges, raised)))
