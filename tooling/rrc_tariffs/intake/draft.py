"""Changes to an archive, held in memory until they are written together."""

from typing import NamedTuple

from msgspec.structs import replace

from ..model import FORMAT_VERSION, Filing, Record, TariffError
from ..model.versions import additions_needed
from ..store import Store, layout
from ..store.decode import R
from ..store.yaml_read import MAX_YAML_BYTES
from ..store.yaml_write import dump, edit


class FormatRaise(NamedTuple):
    """`keys` are those that the older format lacks."""

    old: int
    new: int
    keys: tuple[str, ...]

    def __str__(self) -> str:
        return (
            f"{layout.SETTINGS} goes from format {self.old} to format {self.new}, to hold {', '.join(self.keys)}. "
            "Everyone who uses this archive needs this release or a later one."
        )


class Draft:
    def __init__(self, store: Store) -> None:
        self.store = store
        self._recorded: dict[str, Record | None] = {}
        self._changed: dict[str, Record] = {}
        self._documents: dict[str, bytes] = {}

    def get(self, path: str, model: type[R]) -> R | None:
        if path not in self._recorded:
            self._recorded[path] = self.store.load(path, model)
        record = self._changed.get(path, self._recorded[path])
        return record if isinstance(record, model) else None

    def put(self, path: str, record: Record) -> None:
        if self.get(path, type(record)) != record:
            self._changed[path] = record

    def keep_document(self, path: str, content: bytes) -> None:
        self._documents[path] = content

    def utilities(self) -> list[str]:
        return sorted({*self.store.utilities(), *(path.partition("/")[0] for path in self._changed)})

    def filings(self, utility: str) -> list[Filing]:
        paths = {layout.filing_path(utility, stem) for stem in self.store.stems(f"{utility}/filings")}
        paths |= {path for path in self._changed if path.startswith(f"{utility}/filings/")}
        return [filing for path in sorted(paths) if (filing := self.get(path, Filing))]

    def format_raise(self) -> FormatRaise | None:
        """What `files` does to the archive's format. Whoever writes them must tell the user."""
        keys = {
            key for path, record in self._changed.items() if path != layout.SETTINGS for key in additions_needed(record)
        }
        if not keys or self.store.settings.format >= FORMAT_VERSION:
            return None
        return FormatRaise(self.store.settings.format, FORMAT_VERSION, tuple(sorted(keys)))

    def files(self) -> dict[str, bytes]:
        records = dict(self._changed)
        if raised := self.format_raise():
            # It gains no `id`, which would change the feed IDs that it has published.
            records[layout.SETTINGS] = replace(records.get(layout.SETTINGS, self.store.settings), format=raised.new)
        files = {}
        for path, record in sorted(records.items()):
            raw, shown = self.store.raw(path), self.store.tree.shown(path)
            files[path] = dump(record) if raw is None else edit(raw, record, shown)
            if len(files[path]) > MAX_YAML_BYTES:
                raise TariffError("would be over the size limit for a YAML file; import with --figures-only", shown)
        return files | self._documents
