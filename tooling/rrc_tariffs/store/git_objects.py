"""Reads the files of a commit without checking it out, through one long-lived `git cat-file`."""

import threading
from functools import cached_property
from typing import Any, NamedTuple

from ..model import TariffError
from .git_command import GitCommand

_FOLDER, _LINK, _SUBMODULE = b"40000", b"120000", b"160000"
_CHUNK = 1 << 20


class _Entry(NamedTuple):
    mode: bytes
    sha: str


class Objects:
    def __init__(self, command: GitCommand) -> None:
        self._command = command
        self._lock = threading.Lock()

    @cached_property
    def _process(self) -> Any:
        return self._command.start("cat-file", "--batch")

    def read(self, name: str, limit: int | None = None) -> bytes:
        """Return an object's content, up to `limit` + 1 bytes, so that the caller can tell one that is too long."""
        with self._lock:
            size = self._request(name)
            wanted = size if limit is None else min(size, limit + 1)
            content: bytes = self._process.stdout.read(wanted)
            for left in range(size - wanted + 1, 0, -_CHUNK):  # the rest, and the closing newline
                self._process.stdout.read(min(left, _CHUNK))
            if len(content) < wanted:
                raise self._unreadable(name)
            return content

    def _request(self, name: str) -> int:
        """Ask git for an object, and return the size of what it is about to send."""
        self._process.stdin.write(f"{name}\n".encode())
        self._process.stdin.flush()
        match self._process.stdout.readline().split():
            case [_, _, size]:
                return int(size)
        raise self._unreadable(name)

    def _unreadable(self, name: str) -> TariffError:
        del self._process  # it may have died, so the next read starts another
        return TariffError(f"git cannot read the object {name}; run `git fsck`, or clone again")


class CommitTree:
    """The archive as it was in one commit."""

    def __init__(self, objects: Objects, sha: str, prefix: str, label: str) -> None:
        self._objects, self._sha, self._prefix, self._label = objects, sha, prefix, label
        self._folders: dict[str, dict[str, _Entry]] = {}

    def _entries(self, folder: str) -> dict[str, _Entry]:
        if folder not in self._folders:
            entry = self._entry(folder) if folder else _Entry(_FOLDER, f"{self._sha}^{{tree}}")
            content = self._objects.read(entry.sha) if entry and entry.mode == _FOLDER else b""
            self._folders[folder] = _parse_tree(content, hash_size=len(self._sha) // 2)
        return self._folders[folder]

    def _entry(self, path: str) -> _Entry | None:
        folder, _, name = path.rpartition("/")
        entry = self._entries(folder).get(name)
        if entry is not None and entry.mode == _LINK:
            raise TariffError("is a link, which an archive may not hold; put the file itself there", self._label + path)
        return entry

    def read(self, path: str, limit: int) -> bytes | None:
        entry = self._entry(self._prefix + path)
        if entry is None or entry.mode in (_FOLDER, _SUBMODULE):
            return None
        return self._objects.read(entry.sha, limit)

    def names(self, folder: str) -> list[str]:
        return sorted(name for name in self._entries((self._prefix + folder).rstrip("/")) if name[0] != ".")

    def shown(self, path: str) -> str:
        return self._label + self._prefix + path


def _parse_tree(content: bytes, hash_size: int) -> dict[str, _Entry]:
    """Return a git tree's entries by name. Each is stored as a mode, a space, a name, a zero byte and a binary hash."""
    entries, start = {}, 0
    while start < len(content):
        zero = content.index(b"\0", start)
        mode, _, name = content[start:zero].partition(b" ")
        start = zero + 1 + hash_size
        entries[name.decode(errors="surrogateescape")] = _Entry(mode.lstrip(b"0"), content[zero + 1 : start].hex())
    return entries
