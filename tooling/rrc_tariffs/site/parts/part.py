"""A utility's part of the site: all the pages and files that it adds, and the job from which they are made."""

from collections import ChainMap
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ...history.utility_record import UtilityRecord
from ...model import Settings, Wording
from ...render.caveats import worded_for_the_public
from ...store import Store
from ...store.git import FileCommit
from ..pages.downloads import Rows, rows_of
from ..pages.utility import UtilitySummary, write_utility
from ..pages.writer import Page, Writer
from ..summaries.names import names_by_id


class _UtilityStore(Store):
    """A store that reads each wording once, since several pages and comparisons need it."""

    @cached_property
    def _wordings(self) -> dict[tuple[str, str], Wording | None]:
        return {}

    def wording(self, utility: str, filing_id: str) -> Wording | None:
        if (utility, filing_id) not in self._wordings:
            self._wordings[utility, filing_id] = super().wording(utility, filing_id)
        return self._wordings[utility, filing_id]


class Job(NamedTuple):
    """All that a part is made from, as plain values, so that another process can take it.

    Nothing else may shape a part, or the cache would miss the change.
    """

    root: Path
    revision: str | None
    utility: str
    commits: list[FileCommit]
    settings: Settings
    today: date
    takeover_parties: tuple[str, ...] = ()

    def store(self) -> Store:
        tree = Store(self.root).at(self.revision).tree if self.revision else None
        store = _UtilityStore(self.root, tree, self.revision)
        store.settings = self.settings
        store.use_commits({self.utility: self.commits})
        return store


class Part(NamedTuple):
    summary: UtilitySummary
    pages: list[Page]
    files: dict[str, bytes]
    rows: dict[str, Rows]


def jobs_of(store: Store, today: date) -> list[Job]:
    """Return a job for each utility."""
    store.preload_commits()
    folders = store.utilities()
    sales = [(seller, buyer) for seller in folders for buyer in store.utility(seller).sold_to if buyer in folders]
    return [
        Job(store.root, store.revision, own, store.filing_commits(own), store.settings, today, _parties(own, sales))
        for own in folders
    ]


def _parties(utility: str, sales: list[tuple[str, str]]) -> tuple[str, ...]:
    """Return the utilities that it has bought towns from or sold towns to."""
    return tuple(other for both in sales if utility in both for other in both if other != utility)


def make_part(job: Job) -> Part:
    """Return a utility's pages, files and download rows. The rows are data, so they keep the filings' IDs."""
    record, writer = UtilityRecord(job.store(), job.utility, today=job.today), Writer(job.today)
    parties = [record, *map(record.other, job.takeover_parties)]
    names = ChainMap(*(names_by_id(party.history.filings) for party in parties))
    with worded_for_the_public(names):
        summary = write_utility(writer, record, job.settings)
    return Part(summary, writer.pages, writer.files, rows_of(record))
