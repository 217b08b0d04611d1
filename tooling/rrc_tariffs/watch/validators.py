"""Keeps each address's ETag or modification date between runs, for conditional requests.

They are stored under .git, and hold only while the utility's files stay as they were.
"""

import hashlib
from contextlib import suppress
from pathlib import Path

import msgspec

from .. import __version__


class Validator(msgspec.Struct, frozen=True):
    """What a server gave to identify a version of a document. `url` is the address after any redirects."""

    url: str
    etag: str | None = None
    modified: str | None = None

    def conditions(self) -> dict[str, str]:
        return {"If-None-Match": self.etag} if self.etag else {"If-Modified-Since": self.modified or ""}


class _Saved(msgspec.Struct):
    fingerprint: str
    validators: dict[str, Validator]


def recall(folder: Path) -> dict[str, Validator]:
    """Return a utility's saved validators by address, or none if its files have changed since.

    That happens, for example, on leaving the branch on which a document was imported.
    """
    with suppress(OSError, msgspec.DecodeError):
        if path := _file_for(folder):
            saved = msgspec.json.decode(path.read_bytes(), type=_Saved)
            return saved.validators if saved.fingerprint == _fingerprint(folder) else {}
    return {}


def remember(folder: Path, validators: dict[str, Validator]) -> None:
    """Save a utility's validators. Losing them costs only a download, so a failure to write is not an error."""
    with suppress(OSError):
        if path := _file_for(folder):
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(msgspec.json.encode(_Saved(_fingerprint(folder), validators)))


def _file_for(folder: Path) -> Path | None:
    """Return the file for a utility's validators, or None if there is no .git folder to hold it."""
    git_folder = next((parent / ".git" for parent in folder.parents if (parent / ".git").exists()), None)
    return git_folder / "tariffs-watch" / f"{folder.name}.json" if git_folder and git_folder.is_dir() else None


def _fingerprint(folder: Path) -> str:
    """Return a hash of a utility's files and of this release, since a later one may read more in a document."""
    digest = hashlib.sha256(__version__.encode())
    for path in sorted(folder.rglob("*.yaml")):
        digest.update(bytes(path.relative_to(folder)) + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
