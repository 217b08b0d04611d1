"""The commit that records decisions, together with an import that was left uncommitted."""

from collections.abc import Iterable

from ...intake.uncommitted import has_uncommitted_raise, left_untracked, require_unedited
from ...model import Wording
from ...store import Store, layout
from ...store.transaction import Commit
from ..applying.trial import Session
from ..staged.filing import Case

_LISTED = 30


def commit_for(store: Store, session: Session, files: Iterable[str], branch: str | None) -> Commit | None:
    repository, written = store.required_repository(), {*files, *session.staging.removed()}
    repository.require_ready_to_commit(branch)
    own = {path for case in session.cases.values() for path in _files_of(case)}
    status = repository.uncommitted(sorted({*written, *own, layout.SETTINGS}))
    message = "has uncommitted changes; commit or stash them first, or settle without --commit and use git"
    require_unedited(store, status, sorted(written | own), message)
    also = left_untracked(status, written)
    if not written and not also:
        return None
    if has_uncommitted_raise(store, status, needed_by="settling"):
        also.append(layout.SETTINGS)
    return Commit(_message(session), branch, tuple(also))


def _files_of(case: Case) -> list[str]:
    paths = [case.path, layout.utility_path(case.utility)]
    wording = layout.wording_path(case.utility, case.id)
    if case.staging.get(wording, Wording):
        paths.append(wording)
    sources = case.filing.sources
    if any(source in sources for source in case.series.sources):
        paths.append(case.series_path)
        sources += case.series.sources
    return paths + [path for source in sources if (path := case.staging.kept_source(case.utility, source))]


def _message(session: Session) -> str:
    cases = list(session.cases.values())
    subject = cases[0].reference if len(cases) == 1 else ", ".join(dict.fromkeys(c.utility for c in cases)) + " filings"
    lines = [f"- {made.done.text}" for made in session.made[:_LISTED]]
    if len(session.made) > _LISTED:
        lines.append(f"- and {len(session.made) - _LISTED} more")
    raised = session.staging.format_raise()
    return "\n\n".join(filter(None, (f"Settle {subject}", "\n".join(lines), raised and str(raised))))
