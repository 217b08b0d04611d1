"""A part's key: the hash of everything that it depends on."""

import hashlib
import os
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from .part import Job

_PACKAGE = Path(__file__).parents[2]


def key_of(job: Job) -> bytes:
    """Return the hash of a job's inputs. It leaves out where the archive is, so a cache serves any clone."""
    files = [list(_contents(job.root / folder)) for folder in (job.utility, *job.takeover_parties)]
    return _hash((software_version(), job.revision, job.utility, job.commits, job.settings, job.today, files))


@cache
def software_version() -> bytes:
    """Return a hash of this package's code and templates, and of every library's version."""
    libraries = {found.name for folder in sys.path for found in Path(folder).glob("*.dist-info")}
    return _hash((sys.version_info[:3], sorted(libraries), list(_contents(_PACKAGE))))


def _contents(folder: Path) -> Iterator[tuple[str, object]]:
    """Yield each name in a folder with its hash, or with its own contents. A link is never followed."""
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.startswith(".") or entry.name == "__pycache__":
            continue
        try:
            yield entry.name, _content(entry)
        except OSError:
            yield entry.name, "unreadable"  # reading the archive reports it, if the site needs it


def _content(entry: os.DirEntry[str]) -> object:
    if entry.is_dir(follow_symlinks=False):
        return list(_contents(Path(entry)))
    if not entry.is_file(follow_symlinks=False):
        return "no plain file"
    with Path(entry).open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()


def _hash(value: object) -> bytes:
    return hashlib.sha256(ascii(value).encode()).digest()
