"""The importer reads a document's bytes and returns the filings in it.

Start at `document.py`, which runs the stages: `formats` turns bytes into words, and `layout` turns words into rows and
sheets. `gsd1` then reads an RRC report, or `book.py` reads any other document. Both hand each schedule's text to
`rates`. The wording that they know is in `vocabulary`. docs/importer.md says what is read and what is not.
"""

from .cited_text import cited_texts
from .document import read_document
from .formats.page import MAX_DOCUMENT_BYTES, MAX_PAGES
from .rates.phrases.amounts import amounts_in

__all__ = ["MAX_DOCUMENT_BYTES", "MAX_PAGES", "amounts_in", "cited_texts", "read_document"]
