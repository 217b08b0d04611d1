"""This module loads filings from files outside an archive, so that they can be compared without an import."""

from functools import partial
from pathlib import Path

from ..model import Extracted, Filing, TariffError, Wording
from ..store.trees import read_file
from ..store.yaml_load import R, load
from ..store.yaml_read import MAX_YAML_BYTES
from .utility_record import Entry


def load_file(path: Path, model: type[R]) -> R:
    """Return a YAML file as a record of the given type."""
    return load(read_file(path, MAX_YAML_BYTES), model, str(path))


def entries_in(path: Path) -> list[Entry]:
    """Return the filing in a YAML file, or each tariff that the importer reads in a document."""
    if path.suffix.lower() in (".yaml", ".yml"):
        filing, folder = load_file(path, Filing), path.resolve().parent
        wording = folder.parent / "wording" / f"{filing.id}.yaml"
        if folder.name != "filings":
            return [Entry(path.name, filing)]
        return [Entry(folder.parent.name, filing, lambda: load_file(wording, Wording) if wording.is_file() else None)]
    from ..extract import read_document

    tariffs = read_document(document_bytes(path), path.name).tariffs
    return [Entry(t.utility.name if t.utility else path.name, t.filing, partial(_wording_of, t)) for t in tariffs]


def _wording_of(tariff: Extracted) -> Wording:
    return tariff.wording


def document_bytes(path: Path) -> bytes:
    """Return a document's contents. A file over the limit is refused by its size, unread."""
    from ..extract import MAX_DOCUMENT_BYTES

    if path.is_dir():
        raise TariffError(f"is a folder; name the documents in it, as in {path / '*'}", path)
    if path.is_file() and path.stat().st_size > MAX_DOCUMENT_BYTES:
        raise TariffError(f"is over the {MAX_DOCUMENT_BYTES >> 20} MB limit for a document; split it by tariff", path)
    return read_file(path, MAX_DOCUMENT_BYTES)
