"""What conditional requests need. It is kept under .git, and holds only for the files that it was learnt with."""

import hashlib
from contextlib import suppress
from pathlib import Path

import msgspec

from .. import __version__


class Validator(msgspec.Struct, frozen=True):
    """`url` is the address that gave it, after any redirects."""

    url: str
    etag: str | None = None
    modified: str | None = None

    def conditions(self) -> dict[str, str]:
        return {"If-None-Match": self.etag} if self.etag else {"If-Modified-Since": self.modified or ""}


class _Saved(msgspec.Struct):
    fingerprint: str
    validators: dict[str, Validator]


def recall(folder: Path) -> dict[str, Validator]:
    """Nothing if the utility's files have changed since, as on leaving the branch that took a document in."""
    with suppress(OSError, msgspec.DecodeError):
        if path := _place(folder):
            saved = msgspec.json.decode(path.read_bytes(), type=_Saved)
            return saved.validators if saved.fingerprint == _fingerprint(folder) else {}
    return {}


def remember(folder: Path, validators: dict[str, Validator]) -> None:
    """Losing them costs only a download, so a failure to write is no error."""
    with suppress(OSError):
        if path := _place(folder):
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(msgspec.json.encode(_Saved(_fingerprint(folder), validators)))


def _place(folder: Path) -> Path | None:
    git_folder = next((parent / ".git" for parent in folder.parents if (parent / ".git").exists()), None)
    return git_folder / "tariffs-watch" / f"{folder.name}.json" if git_folder and git_folder.is_dir() else None


def _fingerprint(folder: Path) -> str:
    """With the release, since a later importer may read more in the same document."""
    digest = hashlib.sha256(__version__.encode())
    for path in sorted(folder.rglob("*.yaml")):
        digest.update(bytes(path.relative_to(folder)) + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()
