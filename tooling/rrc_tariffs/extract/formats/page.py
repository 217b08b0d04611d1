"""Defines what every format is read into, and what a caller may ask of a reader."""

from collections.abc import Callable
from typing import NamedTuple

MAX_DOCUMENT_BYTES = 200 * 1024 * 1024
MAX_PAGES = 20_000
# Formats with no measurements of their own are set in a fixed-width type of this size, in points.
LETTER_WIDTH = 6.0
LINE_HEIGHT = 12.0

Progress = Callable[[int, int], None]


class Word(NamedTuple):
    """A word, or a run of words with single spaces between them, and its box on the upright page.

    Measures are points from the top left. `bottom` is the baseline, and `top` one type size above it.
    `place` is the line or page to cite. `doubt` says why a figure here may not be what a reader sees.
    """

    text: str
    left: float
    right: float
    top: float
    bottom: float
    place: int
    bold: bool = False
    doubt: str | None = None


class Page(NamedTuple):
    """One page's words, in no set order. A format with no pages has one."""

    number: int
    words: list[Word]


class Pages(NamedTuple):
    """A whole document. `paged` says that places are pages and not lines. `embedded` tells of files inside it."""

    pages: list[Page]
    paged: bool
    warnings: tuple[str, ...] = ()
    embedded: str | None = None


class Options(NamedTuple):
    """What to read and how. `pages` holds the numbers of the pages to read; without it, all are."""

    pages: frozenset[int] | None = None
    ocr: bool = False
    progress: Progress | None = None


def half_of(progress: Progress | None, half: int) -> Progress | None:
    """Return a callback that fills the first (0) or second (1) half of a bar, or None if there is no bar."""
    if progress is None:
        return None
    return lambda done, total: progress(half * total + done, 2 * total)
