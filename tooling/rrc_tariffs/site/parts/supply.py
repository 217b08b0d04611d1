"""Every utility's part: from the cache where it still holds, and otherwise made afresh."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...model import TariffError
from ...store import Store
from . import workers
from .keys import key_of
from .part import Job, Part, jobs_of, make_part
from .part_folder import PartFolder

Progress = Callable[[int, int], None]
# Fewer are done before another process has started.
FILINGS_WORTH_A_PROCESS = 30


class Cache(NamedTuple):
    """Where parts are kept between builds.

    `folder` may hold other things too. A cache that cannot be written is only worth a warning.
    """

    folder: Path
    warn: Callable[[str], None]

    @property
    def parts(self) -> PartFolder:
        return PartFolder(self.folder / "tariffs-site")

    def require_apart_from(self, folder: Path, what: str) -> None:
        own, other = self.parts.folder.resolve(), folder.resolve()
        if self.parts.folder.is_symlink():
            raise TariffError("is a link, and the cache empties it; remove it, or give --no-cache", self.parts.folder)
        if own.is_relative_to(other) or other.is_relative_to(own):
            raise TariffError(f"the cache overlaps {what}; give --cache another folder, or --no-cache", self.folder)


@contextmanager
def parts_of(
    store: Store, today: date, cache: Cache | None, advance: Progress, meanwhile: Callable[[], object] = lambda: None
) -> Iterator[Iterator[Part]]:
    """Make the parts that the cache lacks, and yield an iterator that loads every part, one at a time.

    A fault in the archive is raised on entry, before anything is written. `meanwhile` is called while the other
    processes work.
    """
    jobs = jobs_of(store, today)
    keys = {job.utility: key_of(job) for job in jobs}
    stale = [job for job in jobs if not (cache and cache.parts.has(job.utility, keys[job.utility]))]
    is_large = sum(len(store.stems(f"{job.utility}/filings")) for job in stale) >= FILINGS_WORTH_A_PROCESS
    with TemporaryDirectory(prefix="rrc-tariffs-") as scratch:
        fresh = PartFolder(Path(scratch))
        tasks = [partial(_make_and_keep, job, keys[job.utility], fresh) for job in stale]
        with workers.started(tasks, in_parallel=is_large) as waits:
            meanwhile()
            for done, wait in enumerate(waits, 1):
                wait()
                advance(done, len(waits))
        folders = [fresh, cache.parts] if cache else [fresh]
        yield (_fetch(job, keys[job.utility], folders) for job in jobs)
        if cache:
            _keep(fresh, cache, list(keys))


def _make_and_keep(job: Job, key: bytes, parts: PartFolder) -> None:
    part = make_part(job)
    if key_of(job) == key:  # or else its files were edited meanwhile, and the part is of neither state
        parts.put(job.utility, key, part)


def _fetch(job: Job, key: bytes, folders: list[PartFolder]) -> Part:
    """Return a part from the first folder that has it, or else make it now."""
    for parts in folders:
        if part := parts.get(job.utility, key):
            return part
    return make_part(job)


def _keep(fresh: PartFolder, cache: Cache, utilities: list[str]) -> None:
    try:
        cache.parts.update(fresh, utilities)
    except OSError as error:
        cache.warn(f"{cache.folder}: the cache cannot be kept ({error.strerror}); give --cache DIR or --no-cache")
