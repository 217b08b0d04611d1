"""This module finds the documents that figures cite, in the archive or in a folder of the user's.

A document is used only if its hash is the recorded one. Checks and reviews read it to quote and verify figures.
"""

import hashlib
from functools import cached_property
from pathlib import Path

from ..model import Source, TariffError
from ..store import Store
from .files import document_bytes


class SourceReader:
    """Finds source documents, and caches the text of one utility's at a time."""

    def __init__(self, store: Store, folder: Path | None = None) -> None:
        if folder and not folder.is_dir():
            raise TariffError("is not a folder; give --sources the folder that holds the documents", folder)
        self._store, self._folder = store, folder
        self._hashes: dict[Path, str] = {}
        self._utility = ""
        self._texts: dict[str, list[str] | None] = {}

    @cached_property
    def _files(self) -> list[Path]:
        return sorted(path for path in self._folder.rglob("*") if path.is_file()) if self._folder else []

    def _hash(self, path: Path) -> str:
        if path not in self._hashes:
            with path.open("rb") as file:
                self._hashes[path] = hashlib.file_digest(file, "sha256").hexdigest()
        return self._hashes[path]

    def _archived_bytes(self, utility: str, source: Source) -> bytes | None:
        """Return the archive's own copy of a source, or None if it keeps none."""
        path = self._store.kept_source(utility, source)
        if path is None:
            return None
        from ..extract import MAX_DOCUMENT_BYTES

        return self._store.tree.read(path, MAX_DOCUMENT_BYTES)

    def _path_in_folder(self, source: Source) -> Path | None:
        """Return the file in the user's folder that has the source's hash, or None."""
        by_name_first = sorted(self._files, key=lambda path: path.name != source.name)
        return next((path for path in by_name_first if self._hash(path) == source.sha256), None)

    def keeps(self, utility: str, source: Source) -> bool:
        """Return whether the archive itself has a file for the source."""
        try:
            return self._store.kept_source(utility, source) is not None
        except TariffError:
            return False

    def fails_hash(self, utility: str, source: Source) -> bool:
        """Return whether a document stands under this source's name, but is another."""
        kept = self._archived_bytes(utility, source)
        if kept is not None:
            return hashlib.sha256(kept).hexdigest() != source.sha256
        return any(path.name == source.name for path in self._files) and self._path_in_folder(source) is None

    def texts(self, utility: str, source: Source) -> list[str] | None:
        """Return the source's lines or pages, or None if the very document is not at hand."""
        if utility != self._utility:
            self._utility, self._texts = utility, {}
        if source.sha256 not in self._texts:
            self._texts[source.sha256] = self._read(utility, source)
        return self._texts[source.sha256]

    def content(self, utility: str, source: Source) -> bytes | None:
        """Return the source's bytes, or None if the very document is not at hand."""
        kept = self._archived_bytes(utility, source)
        if kept is not None and hashlib.sha256(kept).hexdigest() == source.sha256:
            return kept
        path = self._path_in_folder(source)
        return document_bytes(path) if path else None

    def _read(self, utility: str, source: Source) -> list[str] | None:
        try:
            content = self.content(utility, source)
            if content is None:
                return None
            from ..extract import cited_texts

            return cited_texts(content, source.name, ocr=source.ocr)
        except TariffError:
            return None
