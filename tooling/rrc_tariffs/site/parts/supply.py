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
from .shelf import Shelf

Progress = Callable[[int, int], None]
# Fewer are done before another process has started.
FILINGS_WORTH_A_PROCESS = 30


class Cache(NamedTuple):
    """`folder` may hold other things too. A cache that cannot be written is only worth a warning."""

    folder: Path
    warn: Callable[[str], None]

    @property
    def shelf(self) -> Shelf:
        return Shelf(self.folder / "tariffs-site")

    def require_apart_from(self, folder: Path, what: str) -> None:
        own, other = self.shelf.folder.resolve(), folder.resolve()
        if self.shelf.folder.is_symlink():
            raise TariffError("is a link, and the cache empties it; remove it, or give --no-cache", self.shelf.folder)
        if own.is_relative_to(other) or other.is_relative_to(own):
            raise TariffError(f"the cache overlaps {what}; give --cache another folder, or --no-cache", self.folder)


@contextmanager
def parts_of(
    store: Store, today: date, cache: Cache | None, advance: Progress, meanwhile: Callable[[], object] = lambda: None
) -> Iterator[Iterator[Part]]:
    """A fault in the archive is raised on entry, before anything is written. Parts are then loaded one at a time."""
    jobs = jobs_of(store, today)
    keys = {job.utility: key_of(job) for job in jobs}
    stale = [job for job in jobs if not (cache and cache.shelf.has(job.utility, keys[job.utility]))]
    is_large = sum(len(store.stems(f"{job.utility}/filings")) for job in stale) >= FILINGS_WORTH_A_PROCESS
    with TemporaryDirectory(prefix="rrc-tariffs-") as scratch:
        fresh = Shelf(Path(scratch))
        tasks = [partial(_shelve, job, keys[job.utility], fresh) for job in stale]
        with workers.started(tasks, in_parallel=is_large) as waits:
            meanwhile()
            for done, wait in enumerate(waits, 1):
                wait()
                advance(done, len(waits))
        shelves = [fresh, cache.shelf] if cache else [fresh]
        yield (_fetch(job, keys[job.utility], shelves) for job in jobs)
        if cache:
            _keep(fresh, cache, list(keys))


def _shelve(job: Job, key: bytes, shelf: Shelf) -> None:
    part = make_part(job)
    if key_of(job) == key:  # or else its files were edited meanwhile, and the part is of neither state
        shelf.put(job.utility, key, part)


def _fetch(job: Job, key: bytes, shelves: list[Shelf]) -> Part:
    for shelf in shelves:
        if part := shelf.get(job.utility, key):
            return part
    return make_part(job)


def _keep(fresh: Shelf, cache: Cache, utilities: list[str]) -> None:
    try:
        cache.shelf.update(fresh, utilities)
    except OSError as error:
        cache.warn(f"{cache.folder}: the cache cannot be kept ({error.strerror}); give --cache DIR or --no-cache")
