"""All that one utility adds to the site, and all that it is made from."""

from datetime import date
from pathlib import Path
from typing import NamedTuple

from ...history.utility_record import UtilityRecord
from ...model import Settings
from ...store import Store
from ...store.git import FileCommit
from ..downloads import Rows, rows_of
from ..utility_pages import Summary, write_utility
from ..writer import Page, Writer


class Job(NamedTuple):
    """Plain values, so that another process can take it. Nothing else may shape a part, or the cache would miss it."""

    root: Path
    revision: str | None
    utility: str
    commits: list[FileCommit]
    settings: Settings
    today: date

    def store(self) -> Store:
        store = Store(self.root).at(self.revision) if self.revision else Store(self.root)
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
