"""The importer: a document's bytes in, filings out. docs/importer.md describes the stages."""

from .citing import cited_texts
from .document import read_document
from .formats.page import MAX_DOCUMENT_BYTES, MAX_PAGES
from .rates.phrases.amounts import amounts_in

__all__ = ["MAX_DOCUMENT_BYTES", "MAX_PAGES", "amounts_in", "cited_texts", "read_document"]
