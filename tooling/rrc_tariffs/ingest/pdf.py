"""PDF pages to laid-out text. Characters are ordered by position, since the RRC draws values before labels."""

import ctypes
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pypdfium2
from pypdfium2 import raw

from ..model import TariffError

_MIN_CHARACTERS = 20
_MAX_INDENT = 200
_HYPHEN_MARKS = {"\x02": "-", "\ufffe": "-"}


@dataclass(slots=True)
class _Word:
    text: str
    left: float
    right: float
    baseline: float
    height: float


def read_pages(data: bytes, name: str, limit: int, progress: Callable[[int, int], None] | None) -> list[str]:
    pages: list[str] = []
    try:
        with pypdfium2.PdfDocument(data) as document:
            count = len(document)
            if count > limit:
                raise TariffError(f"is over the limit of {limit:,} pages; split it and import the parts", name)
            for page in document:
                pages.append(_lay_out(list(_words(page.get_textpage()))))
                page.close()
                if progress:
                    progress(len(pages), count)
    except pypdfium2.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            raise TariffError("is locked with a password; save an unlocked copy and import that", name) from None
        raise TariffError("is a damaged PDF; download it again, or import its text", name) from None
    if not any(len(page) >= _MIN_CHARACTERS for page in pages):
        raise TariffError("is a scan with no text; run OCR on it (such as ocrmypdf) and import the result", name)
    return pages


def _words(page: Any) -> Iterator[_Word]:
    count = page.count_chars()
    turn = _turn(page, count)
    box, x, y = raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    word = None
    for index in range(count):
        code = raw.FPDFText_GetUnicode(page.raw, index)
        character = chr(code) if 0 < code < 0xD800 or 0xE000 <= code <= 0x10FFFF else " "
        if character.isspace():
            if word:
                yield word
            word = None
            continue
        raw.FPDFText_GetLooseCharBox(page.raw, index, box)
        raw.FPDFText_GetCharOrigin(page.raw, index, x, y)
        one, other = complex(box.left, box.bottom) * turn, complex(box.right, box.top) * turn
        left, right = sorted((one.real, other.real))
        height, baseline = max(abs(other.imag - one.imag), 1), (complex(x.value, y.value) * turn).imag
        if not math.isfinite(left + right + height + baseline):
            continue
        character = _HYPHEN_MARKS.get(character, character)
        # A raised footnote mark starts a word of its own, or it would become a digit of the price.
        if word and abs(baseline - word.baseline) < height / 8 and word.left <= left < word.right + height / 4:
            word.text += character
            word.right = right
        else:
            if word:
                yield word
            word = _Word(character, left, right, baseline, height)
    if word:
        yield word


def _turn(page: Any, count: int) -> complex:
    """The rotation that makes most of the page's text run left to right."""
    angles = [raw.FPDFText_GetCharAngle(page.raw, index) for index in range(0, count, count // 25 + 1)]
    quarters = [round(angle / (math.pi / 2)) % 4 for angle in angles if angle >= 0]
    return (1, 1j, -1, -1j)[max(range(4), key=quarters.count)]


def _lay_out(words: list[_Word]) -> str:
    rows: list[list[_Word]] = []
    for word in sorted(words, key=lambda word: -word.baseline):
        if rows and rows[-1][0].baseline - word.baseline < 0.45 * max(word.height, rows[-1][0].height):
            rows[-1].append(word)
        else:
            rows.append([word])
    margin = min((word.left for word in words), default=0)
    lines: list[str] = []
    above = None
    for row in rows:
        if above and above.baseline - row[0].baseline > 1.7 * above.height:
            lines.append("")
        above = row[0]
        lines.append(_row_text(sorted(row, key=lambda word: word.left), margin))
    return "\n".join(lines)


def _row_text(row: list[_Word], margin: float) -> str:
    pieces = [" " * min(int((row[0].left - margin) / (0.55 * row[0].height)), _MAX_INDENT), row[0].text]
    for before, word in pairwise(row):
        gap = (word.left - before.right) / word.height
        touching = abs(gap) < 0.08 and abs(word.baseline - before.baseline) < word.height / 8
        pieces += ["" if touching else "   " if gap > 0.9 else " ", word.text]
    return "".join(pieces)
