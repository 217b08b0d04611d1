"""The importer's names under their first release's module, for programs that import them from here."""

from .extract import MAX_DOCUMENT_BYTES, MAX_PAGES, amounts_in, cited_texts, read_document

__all__ = ["MAX_DOCUMENT_BYTES", "MAX_PAGES", "amounts_in", "cited_texts", "read_document"]
