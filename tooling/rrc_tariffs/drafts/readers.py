"""Reads a document for an import with the reader that the user chose: the rules, a draft, or a model."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ..extract import read_document
from ..extract.formats.page import Progress
from ..model import Document, TariffError
from ..model.readers import PERSON, RULES, UNNAMED_READER

_LONGEST_NAME = 100


class Reader(NamedTuple):
    """The choice of reader. With no `draft` or `model`, the rules read. `draft` is a file's name and contents."""

    draft: tuple[str, bytes] | None = None
    read_by: str | None = None
    model: str | None = None
    timeout: float | None = None

    def require_compatible(self) -> None:
        """Raise TariffError for options that do not go together."""
        if self.draft and self.model is not None:
            raise TariffError("--draft and --model are two readers; give one of them")
        if self.read_by is not None and not self.draft:
            raise TariffError("--read-by names who wrote a draft; give the draft with --draft FILE")
        if self.read_by is not None:
            require_reader_name(self.read_by)


def require_reader_name(name: str) -> None:
    """Raise TariffError unless a name can stand under `read_by`."""
    if not name.strip() or len(name) > _LONGEST_NAME or not name.isprintable():
        raise TariffError(f"--read-by takes a name of at most {_LONGEST_NAME} plain characters, such as a model's")
    if name.strip().lower() in (RULES, PERSON):
        raise TariffError(f"--read-by {name} would pass for the product's own mark; give the reader's name")


class ReadOptions(NamedTuple):
    """The options that say how to read a document: --effective, --pages, --ocr and --proposed."""

    effective: date | None = None
    pages: str | None = None
    ocr: bool = False
    proposed: bool = False


def draft_file(path: Path) -> tuple[str, bytes]:
    """Return a draft's name and contents, within the limit on a YAML file."""
    from ..store.trees import read_file
    from ..store.yaml_read import MAX_YAML_BYTES

    return str(path), read_file(path, MAX_YAML_BYTES)


def read_with(
    reader: Reader,
    content: bytes,
    name: str,
    asked: ReadOptions,
    tell: Callable[[str], None],
    progress: Progress | None = None,
) -> Document:
    """Return the document as the reader has it. `tell` hears what is sent to a model, before it is sent."""
    reader.require_compatible()
    if not reader.draft and reader.model is None:
        return read_document(content, name, progress=progress, **asked._asdict())
    from .asking import model_drafts
    from .checking import check_draft, drafted_document
    from .models import DEFAULT_TIMEOUT, Model
    from .open_document import OpenDocument
    from .parsing import parse_draft

    draft = parse_draft(reader.draft[1], reader.draft[0]) if reader.draft else None
    model = Model(reader.model, reader.timeout or DEFAULT_TIMEOUT) if reader.model is not None else None
    document = OpenDocument(content, name, progress=None if model else progress, pages=asked.pages, ocr=asked.ocr)
    read_by = model.name if model else (reader.read_by or UNNAMED_READER).strip()
    parts = [check_draft(draft, document, read_by)] if draft else []
    if model:
        parts = model_drafts(document, model, tell, progress)
    return drafted_document(parts, document, read_by, asked.effective, proposed=asked.proposed)
