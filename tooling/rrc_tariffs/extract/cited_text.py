"""Gives the text that a citation points at: a PDF's page, a text or HTML file's line, or a Word file's paragraph.

The checks and the site use it to hold a recorded figure against its source.
"""

import sys
from collections import defaultdict

from .formats.decoding import decoded_lines
from .formats.detection import is_plain_text, read_pages, refuse_oversize
from .formats.page import Options, Pages, Progress, Word
from .layout.rows import words_to_rows


def cited_texts(
    data: bytes, name: str, progress: Progress | None = None, *, ocr: bool = False, pages: frozenset[int] | None = None
) -> list[str]:
    """Return the text of each page, line or paragraph, so that citation 1 is at index 0.

    With `pages`, a PDF's other pages are empty.
    """
    refuse_oversize(data, name)
    if is_plain_text(data):
        # These are held for as long as a check runs, and most lines of a long report are repeats.
        return list(map(sys.intern, decoded_lines(data, name)))
    return texts_of(read_pages(data, name, Options(pages, ocr=ocr, progress=progress)), pages)


def texts_of(read: Pages, pages: frozenset[int] | None) -> list[str]:
    """Return the text at each place of a document that is not plain text."""
    by_place: defaultdict[int, list[Word]] = defaultdict(list)
    for page in read.pages:
        for word in page.words:
            by_place[word.place].append(word)
    last = max(pages or [len(read.pages)]) if read.paged else max(by_place, default=0)
    return ["\n".join(row.text for row in words_to_rows(by_place[place])) for place in range(1, last + 1)]
