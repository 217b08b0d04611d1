"""Holds changes to an archive in memory, so that an import or a list of decisions is written whole or not at all.

This staging area has nothing to do with git's index.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from msgspec.structs import replace

from ..model import FORMAT_VERSION, Filing, GasCost, Record, Source, TariffError
from ..model.versions import GAS_COST_TABLE, additions_of
from ..store import Store, layout
from ..store.gas_table import needs_tables
from ..store.yaml_load import R
from ..store.yaml_read import exceeded_limit
from ..store.yaml_write import dump, edit


class FormatRaise(NamedTuple):
    """A rise in the archive's format, which a write needs because the older format lacks `keys`."""

    old: int
    new: int
    keys: tuple[str, ...]

    def __str__(self) -> str:
        return (
            f"{layout.SETTINGS} goes from format {self.old} to format {self.new}, to hold {', '.join(self.keys)}. "
            "Everyone who uses this archive needs this release or a later one."
        )


class Staging:
    """An archive as it would be after some changes. Reading gives the staged record, or else the stored one."""

    def __init__(self, store: Store) -> None:
        self.store = store
        self._recorded: dict[str, Record | None] = {}
        self._changed: dict[str, Record] = {}
        self._documents: dict[str, bytes] = {}
        # Where each moved file stands in the store, by its new path, and the folders that are to go.
        self._origins: dict[str, str] = {}
        self._dropped: set[str] = set()
        self._removed: set[str] = set()

    def get(self, path: str, model: type[R]) -> R | None:
        """Return the record at a path, staged or stored, or None if there is none of this type."""
        if path not in self._recorded:
            self._recorded[path] = self.store.load(self.origin(path), model)
        record = self._changed.get(path, self._recorded[path])
        return record if isinstance(record, model) else None

    def put(self, path: str, record: Record) -> None:
        if self.get(path, type(record)) != record:
            self._changed[path] = record

    @contextmanager
    def undone_on_error(self) -> Iterator[None]:
        """Take back the changes that are made within, if they end in an exception."""
        before = dict(self._changed), dict(self._origins), set(self._removed), set(self._dropped)
        try:
            yield
        except Exception:
            self._changed, self._origins, self._removed, self._dropped = before
            raise

    def keep_document(self, path: str, content: bytes) -> None:
        self._documents[path] = content

    def utilities(self) -> list[str]:
        return sorted({*self.store.utilities(), *(path.partition("/")[0] for path in self._changed)} - self._dropped)

    def paths(self, utility: str) -> list[str]:
        """Return the path of every file that a utility's folder will hold."""
        pending = (path for path in (*self._changed, *self._origins) if path.startswith(f"{utility}/"))
        return sorted({*self._stored(utility), *pending} - self._removed)

    def _stored(self, folder: str) -> list[str]:
        inner = (f"{folder}/{name}" for name in self.store.tree.names(folder))
        return [found for path in inner for found in self._stored(path) or [path] if self._is_file(found)]

    def _is_file(self, path: str) -> bool:
        return (self.store.root / path).is_file()

    def move(self, path: str, new_path: str) -> None:
        """Move a file byte for byte, so that comments stay. The old file goes only with `remove` or `drop`."""
        origin = self._origins.pop(path, path)
        self._recorded.pop(new_path, None)
        if self._is_file(origin):
            self._origins[new_path] = origin
        if path in self._changed:
            self._changed[new_path] = self._changed.pop(path)

    def origin(self, path: str) -> str:
        """Return a file's path in the store, which differs from `path` if it was moved."""
        return self._origins.get(path, path)

    def remove(self, path: str) -> None:
        if self._is_file(path):
            self._removed.add(path)

    def changed(self) -> set[str]:
        return {*self._changed, *self._origins}

    def drop(self, utility: str) -> None:
        """Stage the removal of a utility's whole folder."""
        self._dropped.add(utility)
        for path in self.paths(utility):
            self._changed.pop(path, None)
            self._origins.pop(path, None)

    def removed(self) -> tuple[str, ...]:
        return tuple(sorted(self._removed.union(*map(self._stored, self._dropped))))

    def kept_source(self, utility: str, source: Source) -> str | None:
        """Return the path of a utility's copy of a source document, or None if it keeps none."""
        moved = (path for path in self._origins if path.startswith(f"{utility}/sources/{source.short_hash}"))
        return self.store.kept_source(utility, source) or next(moved, None)

    def filings(self, utility: str) -> list[Filing]:
        paths = {layout.filing_path(utility, stem) for stem in self.store.stems(f"{utility}/filings")}
        paths |= {path for path in (*self._changed, *self._origins) if path.startswith(f"{utility}/filings/")}
        return [filing for path in sorted(paths - self._removed) if (filing := self.get(path, Filing))]

    def format_raise(self) -> FormatRaise | None:
        """Return the rise in format that writing `files` brings, or None. Whoever writes them must tell the user."""
        records = {path: record for path, record in self._changed.items() if path != layout.SETTINGS}
        if not records or (old := self.store.settings.format) >= FORMAT_VERSION:
            return None
        additions = [addition for record in records.values() for addition in additions_of(record)]
        if any(self._gains_tables(path, record) for path, record in records.items()):
            additions.append(GAS_COST_TABLE)
        needed = {(addition.version, addition.text) for addition in additions if addition.version > old}
        return FormatRaise(old, max(needed)[0], tuple(sorted({text for _, text in needed}))) if needed else None

    def _gains_tables(self, path: str, record: Record) -> bool:
        if not isinstance(record, GasCost):
            return False
        recorded = self._recorded.get(path) or self.store.load(self.origin(path), GasCost)
        return needs_tables(recorded if isinstance(recorded, GasCost) else None, record)

    def files(self, progress: Callable[[int, int], None] | None = None) -> dict[str, bytes]:
        """Return the content of each file to write, by path. Existing YAML is edited, so that its comments stay."""
        records = dict(self._changed)
        if raised := self.format_raise():
            # It gains no `id`, which would change the feed IDs that it has published.
            records[layout.SETTINGS] = replace(records.get(layout.SETTINGS, self.store.settings), format=raised.new)
        files = {path: (self.store.root / origin).read_bytes() for path, origin in self._origins.items()}
        for done, (path, record) in enumerate(sorted(records.items()), 1):
            raw, shown = self.store.raw(self.origin(path)), self.store.tree.shown(path)
            files[path] = dump(record) if raw is None else edit(raw, record, shown)
            if limit := exceeded_limit(files[path], path):
                fix = (
                    "import a print with fewer months" if isinstance(record, GasCost) else "import with --figures-only"
                )
                raise TariffError(f"would be over {limit}; {fix}", shown)
            if progress:
                progress(done, len(records))
        return files | self._documents
