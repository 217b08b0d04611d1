"""Gives one way to read an archive's files, whether on disk or, through `git_objects.py`, in a commit."""

import os
from pathlib import Path
from typing import Protocol

from ..model import TariffError


class Tree(Protocol):
    """The files of an archive. Paths are relative to its root, with forward slashes."""

    def read(self, path: str, limit: int) -> bytes | None:
        """Return up to `limit` + 1 bytes of a file, so that one that is too long shows, or None if it is absent."""

    def names(self, folder: str) -> list[str]:
        """Return the sorted names in a folder, without hidden ones, or [] if there is no such folder."""

    def shown(self, path: str) -> str:
        """Return a path as a message should give it."""


def read_file(path: Path, limit: int, shown: str | None = None) -> bytes:
    """Return up to `limit` + 1 bytes of a file, or raise TariffError if it cannot be read."""
    try:
        with path.open("rb") as file:
            # Asking for the whole limit at once would reserve that much memory for every small file.
            size = os.fstat(file.fileno()).st_size
            return file.read(min(size or limit, limit) + 1)
    except OSError as error:
        raise TariffError(f"cannot be read ({error.strerror}); check the path", shown or path) from None


class DiskTree:
    def __init__(self, root: Path) -> None:
        self.root = root
        self._checked_folders: set[str] = {""}
        here = Path.cwd()
        near = root.is_relative_to(here) or here.is_relative_to(root.parent)
        self._shown_root = Path(os.path.relpath(root) if near else root)

    def located(self, path: str) -> Path:
        """Return a file's place on disk.

        Links are refused, since one could lead a read or a write out of the archive.
        """
        folder, _, name = path.rpartition("/")
        if folder not in self._checked_folders:
            self.located(folder)
            self._checked_folders.add(folder)
        if name == ".." or "\\" in name or path.startswith("/"):
            raise TariffError("leads out of the archive; use a plain name", path)
        target = self.root / path
        if target.is_symlink():
            raise TariffError("is a link, which an archive may not hold; put the file itself there", self.shown(path))
        return target

    def read(self, path: str, limit: int) -> bytes | None:
        target = self.located(path)
        return read_file(target, limit, self.shown(path)) if target.is_file() else None

    def names(self, folder: str) -> list[str]:
        target = self.located(folder)
        return sorted(entry.name for entry in os.scandir(target) if entry.name[0] != ".") if target.is_dir() else []

    def shown(self, path: str) -> str:
        return (self._shown_root / path).as_posix()
