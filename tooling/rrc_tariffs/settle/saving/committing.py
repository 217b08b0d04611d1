"""Prepares the commit that records decisions, together with the import before them if that was left uncommitted."""

from collections.abc import Iterable

from ...intake.uncommitted import has_uncommitted_raise, left_untracked, require_unedited
from ...model import Wording
from ...store import Store, layout
from ...store.transaction import Commit
from ..applying.trial import Trial
from ..staged.filing import StagedFiling

_LISTED = 30


def commit_for(store: Store, trial: Trial, files: Iterable[str], branch: str | None) -> Commit | None:
    """Return the commit to make, or None if there is nothing to commit. Raise TariffError if a file has other edits."""
    repository, written = store.required_repository(), {*files, *trial.staging.removed()}
    repository.require_ready_to_commit(branch)
    own = {path for staged in trial.staged_filings.values() for path in _files_of(staged)}
    status = repository.uncommitted(sorted({*written, *own, layout.SETTINGS}))
    message = "has uncommitted changes; commit or stash them first, or settle without --commit and use git"
    require_unedited(store, status, sorted(written | own), message)
    also = left_untracked(status, written)
    if not written and not also:
        return None
    if has_uncommitted_raise(store, status, needed_by="settling"):
        also.append(layout.SETTINGS)
    return Commit(_message(trial), branch, tuple(also))


def _files_of(staged: StagedFiling) -> list[str]:
    """Return the paths of a filing and of all that belongs with it: its utility, wording, gas cost and sources."""
    paths = [staged.path, layout.utility_path(staged.utility)]
    wording = layout.wording_path(staged.utility, staged.id)
    if staged.staging.get(wording, Wording):
        paths.append(wording)
    sources = staged.filing.sources
    if any(source in sources for source in staged.series.sources):
        paths.append(staged.series_path)
        sources += staged.series.sources
    return paths + [path for source in sources if (path := staged.staging.kept_source(staged.utility, source))]


def _message(trial: Trial) -> str:
    staged_filings = list(trial.staged_filings.values())
    subject = (
        staged_filings[0].reference
        if len(staged_filings) == 1
        else ", ".join(dict.fromkeys(c.utility for c in staged_filings)) + " filings"
    )
    lines = [f"- {applied.done.text}" for applied in trial.applied[:_LISTED]]
    if len(trial.applied) > _LISTED:
        lines.append(f"- and {len(trial.applied) - _LISTED} more")
    raised = trial.staging.format_raise()
    return "\n\n".join(filter(None, (f"Settle {subject}", "\n".join(lines), raised and str(raised))))
