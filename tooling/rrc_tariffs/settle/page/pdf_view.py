"""Renders a PDF's pages as pictures with their text upright, and finds where each letter lies on them."""

import cmath
import io
import math
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache
from typing import Any, NamedTuple

import pypdfium2

from ...extract.formats import ocr
from ...extract.formats.markup import plain_letters
from ...extract.formats.page import Word
from ...extract.formats.pdf import lacks_text
from ...extract.formats.pdf_page import PageReading, read_page
from ...extract.formats.pdf_text import Frame
from ...model import Source, TariffError
from .printed_lines import Box, Line

# PDFium must not be called from two threads at once, even for different documents.
_PDFIUM = threading.RLock()
_LONGEST_SIDE = 2400
# Shares of the type size.
_SAME_LINE, _ASCENT, _DESCENT, _TOUCHING, _CELL_GAP = 0.45, 0.85, 0.2, 0.08, 0.9


class PdfPage(NamedTuple):
    """A page's lines and size. `turn` is how many degrees clockwise it is turned from the way a viewer shows it."""

    lines: list[Line]
    width: float
    height: float
    turn: int


class PdfView:
    """One PDF source. `page(number)` returns a page's lines, which are read only once."""

    def __init__(self, data: bytes, source: Source) -> None:
        self._data, self._source = data, source
        self.page = cache(self._read)
        with self._document() as document:
            self.page_count: int = len(document)

    def picture(self, number: int) -> bytes:
        """Return a page as a PNG image."""
        shape = self.page(number)
        png = io.BytesIO()
        with self._document() as document, closing(document[number - 1]) as page:
            scale = _LONGEST_SIDE / max(shape.width, shape.height, 1)
            with closing(page.render(scale=scale, rotation=shape.turn)) as bitmap:
                bitmap.to_pil().save(png, "PNG", compress_level=2)
        return png.getvalue()

    @contextmanager
    def _document(self) -> Iterator[Any]:
        try:
            with _PDFIUM, pypdfium2.PdfDocument(self._data) as document:
                document.init_forms()
                yield document
        except pypdfium2.PdfiumError:
            raise TariffError("is a damaged PDF; download it again", self._source.name) from None

    def _read(self, number: int) -> PdfPage:
        with self._document() as document:
            with closing(document[number - 1]) as page:
                reading = read_page(document, page, number)
                if not (self._source.ocr and lacks_text(reading)):
                    return _page_from_text_layer(page, reading)
            with closing(document[number - 1]) as page:
                width, height = page.get_size()
                return PdfPage(_lines(ocr.read_lines(page, number, self._source.name), width, height), width, height, 0)


def _page_from_text_layer(page: Any, reading: PageReading) -> PdfPage:
    """Return a page that has its own text, turned by quarter turns until that text is upright."""
    quarters = round(cmath.phase(reading.frame.direction) / (math.pi / 2)) % 4
    upright = Frame.of(page.get_bbox(), 1j**quarters)
    _, _, width, height = upright.box(page.get_bbox())
    rows = [[_tilted_back(word, reading.frame, upright) for word in row] for row in _rows(reading.printed)]
    return PdfPage(_lines(rows, width, height), width, height, (90 * quarters - page.get_rotation()) % 360)


def _rows(words: list[Word]) -> list[list[Word]]:
    """Return the words grouped into printed rows, from top to bottom and left to right."""
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.bottom):
        if rows and word.bottom - rows[-1][0].bottom < _SAME_LINE * (word.bottom - word.top):
            rows[-1].append(word)
        else:
            rows.append([word])
    return [sorted(row, key=lambda word: word.left) for row in rows]


def _tilted_back(word: Word, frame: Frame, upright: Frame) -> Word:
    """Return a word at its place in the picture.

    The reader levels a crooked scan's text, but the picture stays crooked.
    """
    middle = complex((word.left + word.right) / 2, word.bottom)
    shift = (middle + frame.corner) / frame.direction * upright.direction - upright.corner - middle
    across, down = shift.real, shift.imag
    return word._replace(
        left=word.left + across, right=word.right + across, top=word.top + down, bottom=word.bottom + down
    )


def _lines(rows: list[list[Word]], width: float, height: float) -> list[Line]:
    return [_line(row, number, max(width, 1), max(height, 1)) for number, row in enumerate(rows)]


def _line(row: list[Word], number: int, width: float, height: float) -> Line:
    """Return a row of words as a line with a box for each letter.

    The letters of a word are taken to be equally wide.
    """
    text = ""
    letters: list[Box] = []
    for before, word in zip([None, *row], row, strict=False):
        plain = plain_letters(word.text)
        separator = _separator(before, word) if before else ""
        size, step = word.bottom - word.top, (word.right - word.left) / max(len(plain), 1)
        top, bottom = (word.bottom - size * _ASCENT) / height, (word.bottom + size * _DESCENT) / height
        for index in range(-len(separator), len(plain)):
            left = word.left + index * step
            letters.append(Box(left / width, top, (left + step) / width, bottom))
        text += separator + plain
    return Line(row[0].place, text, number, letters)


def _separator(before: Word, word: Word) -> str:
    """Return what goes between two words: nothing if they touch, a tab between cells, or else a space."""
    gap = (word.left - before.right) / max(word.bottom - word.top, 1)
    if abs(gap) < _TOUCHING:
        return ""
    return "\t" if gap > _CELL_GAP and before.text != "$" else " "
