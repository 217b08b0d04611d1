"""The importer: a document's bytes in, filings out. docs/importer.md describes the stages."""

from .amounts import amounts_in
from .decode import MAX_DOCUMENT_BYTES, MAX_PAGES, cited_texts
from .document import read_document

__all__ = ["MAX_DOCUMENT_BYTES", "MAX_PAGES", "amounts_in", "cited_texts", "read_document"]
