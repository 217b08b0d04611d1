"""The commit that records decisions, together with an import that was left uncommitted."""

from collections.abc import Iterable

from msgspec.structs import replace

from ..model import TariffError, Wording
from ..store import Store, layout
from ..store.transaction import Commit
from ..store.yaml_write import edit
from .case import Case
from .session import Session

_LISTED = 30


def commit_for(store: Store, session: Session, files: Iterable[str], branch: str | None) -> Commit | None:
    repository, written = store.required_repository(), {*files, *session.draft.removed()}
    repository.require_ready_to_commit(branch)
    own = {path for case in session.cases.values() for path in _files_of(case)}
    status = repository.uncommitted(sorted({*written, *own, layout.SETTINGS}))
    for path in sorted(written | own):
        if status.get(path, "??") != "??":
            message = "has uncommitted changes; commit or stash them first, or settle without --commit and use git"
            raise TariffError(message, store.tree.shown(path))
    also = sorted(path for path, state in status.items() if state == "??" and path not in written)
    if not written and not also:
        return None
    if "M" in status.get(layout.SETTINGS, "") and _has_uncommitted_raise(store):
        also.append(layout.SETTINGS)
    return Commit(_message(session), branch, tuple(also))


def _files_of(case: Case) -> list[str]:
    paths = [case.path, layout.utility_path(case.utility)]
    wording = layout.wording_path(case.utility, case.id)
    paths += [wording] if case.draft.get(wording, Wording) else []
    sources = case.filing.sources
    if any(source in sources for source in case.series.sources):
        paths.append(case.series_path)
        sources += case.series.sources
    return paths + [path for source in sources if (path := case.draft.kept_source(case.utility, source))]


def _has_uncommitted_raise(store: Store) -> bool:
    """No commit may outrun its own format."""
    committed, shown = store.at("HEAD"), store.tree.shown(layout.SETTINGS)
    raw = committed.raw(layout.SETTINGS)
    if raw is None or committed.settings.format >= store.settings.format:
        return False
    if edit(raw, replace(committed.settings, format=store.settings.format), shown) != store.raw(layout.SETTINGS):
        raise TariffError("has uncommitted changes, and settling needs the `format` in it; commit it first", shown)
    return True


def _message(session: Session) -> str:
    cases = list(session.cases.values())
    subject = cases[0].reference if len(cases) == 1 else ", ".join(dict.fromkeys(c.utility for c in cases)) + " filings"
    lines = [f"- {made.done.text}" for made in session.made[:_LISTED]]
    lines += [f"- and {len(session.made) - _LISTED} more"] if len(session.made) > _LISTED else []
    raised = session.draft.format_raise()
    return "\n\n".join(filter(None, (f"Settle {subject}", "\n".join(lines), raised and str(raised))))
