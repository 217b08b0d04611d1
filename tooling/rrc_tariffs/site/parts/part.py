"""All that one utility adds to the site, and all that it is made from."""

from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ...history.utility_record import UtilityRecord
from ...model import Settings, Wording
from ...store import Store
from ...store.git import FileCommit
from ..downloads import Rows, rows_of
from ..utility_pages import Summary, write_utility
from ..writer import Page, Writer


class _UtilityStore(Store):
    """Each wording is read once, for its page, for the changes before and after it, and for its sisters'."""

    @cached_property
    def _wordings(self) -> dict[tuple[str, str], Wording | None]:
        return {}

    def wording(self, utility: str, filing_id: str) -> Wording | None:
        if (utility, filing_id) not in self._wordings:
            self._wordings[utility, filing_id] = super().wording(utility, filing_id)
        return self._wordings[utility, filing_id]


class Job(NamedTuple):
    """Plain values, so that another process can take it. Nothing else may shape a part, or the cache would miss it."""

    root: Path
    revision: str | None
    utility: str
    commits: list[FileCommit]
    settings: Settings
    today: date

    def store(self) -> Store:
        tree = Store(self.root).at(self.revision).tree if self.revision else None
        store = _UtilityStore(self.root, tree, self.revision)
        store.settings = self.settings
        store.use_commits({self.utility: self.commits})
        return store


class Part(NamedTuple):
    summary: Summary
    pages: list[Page]
    files: dict[str, bytes]
    rows: dict[str, Rows]


def jobs_of(store: Store, today: date) -> list[Job]:
    store.preload_commits()
    return [
        Job(store.root, store.revision, utility, store.filing_commits(utility), store.settings, today)
        for utility in store.utilities()
    ]


def make_part(job: Job) -> Part:
    record, writer = UtilityRecord(job.store(), job.utility, today=job.today), Writer(job.today)
    summary = write_utility(writer, record, job.settings)
    return Part(summary, writer.pages, writer.files, rows_of(record))
