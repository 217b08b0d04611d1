"""The texts that citations count: a PDF's pages, a text or HTML file's lines, a Word file's paragraphs."""

import sys
from collections import defaultdict
from decimal import Decimal

from ..model.money import parse_amount
from .formats.decoding import decoded_lines
from .formats.detection import is_plain_text, read_pages, refuse_oversize
from .formats.markup import without_markup
from .formats.page import Options, Progress, Word
from .layout.rows import words_to_rows
from .rates.amounts import amounts_in


def cited_texts(
    data: bytes, name: str, progress: Progress | None = None, *, ocr: bool = False, pages: frozenset[int] | None = None
) -> list[str]:
    """A citation is the index plus one. With `pages`, a PDF's other pages are empty."""
    refuse_oversize(data, name)
    if is_plain_text(data):
        # These are held for as long as a check runs, and most lines of a long report are repeats.
        return list(map(sys.intern, decoded_lines(data, name)))
    read = read_pages(data, name, Options(pages, ocr=ocr, progress=progress))
    by_place: defaultdict[int, list[Word]] = defaultdict(list)
    for page in read.pages:
        for word in page.words:
            by_place[word.place].append(word)
    last = max(pages or [len(read.pages)]) if read.paged else max(by_place, default=0)
    return ["\n".join(row.text for row in words_to_rows(by_place[place])) for place in range(1, last + 1)]


def prints_amount(text: str, amount: Decimal) -> bool:
    """Return whether a cited line or page prints the amount. One that stands as a word of a line needs no search."""
    if "\n" not in text and amount in map(parse_amount, without_markup(text).split()):
        return True
    return amount in amounts_in(text)
