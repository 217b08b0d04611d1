"""Finds a draft's quote in the document, whatever its spacing, line breaks, case or punctuation."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, islice
from typing import NamedTuple

from ..checks.page_check import Pages
from ..extract.formats.markup import without_markup
from ..extract.rates.phrases.printed_numbers import PrintedNumber

_LETTER = re.compile(r"[A-Za-z0-9]")
_NO_LETTER = re.compile(r"[^A-Za-z0-9]+")
_ELLIPSIS = re.compile(r"\.\s?\.\s?\.|\u2026")
# How many letters an ellipsis may stand for: a table's row, or a few short lines.
_LONGEST_GAP = 400
_MOST_MATCHES = 2000


class Quoted(NamedTuple):
    """A line or page on which a quote stands, and the numbers there that it touches."""

    position: int
    numbers: list[PrintedNumber]


def letters(text: str) -> str:
    """Return only the letters and digits of a text, in lower case."""
    return _NO_LETTER.sub("", text).lower()


class QuoteFinder:
    """Searches a document's letters and digits as one string, and maps each match back to its lines or pages."""

    def __init__(self, pages: Pages) -> None:
        self._pages = pages
        texts = [letters(pages.text(position)) for position in range(1, len(pages) + 1)]
        self._starts = [0, *accumulate(map(len, texts))]
        self._letters = "".join(texts)
        self._offsets: dict[int, list[int]] = {}

    def prints(self, words: str) -> bool:
        """Return whether the words stand anywhere in the document."""
        return bool(letters(words)) and letters(words) in self._letters

    def find(self, quote: str) -> list[Quoted]:
        """Return each place where the quote stands, in order. It has a place on each line that it runs over."""
        for spelling in dict.fromkeys((quote, without_markup(" ".join(quote.split())))):
            pieces = list(filter(None, map(letters, _ELLIPSIS.split(spelling))))
            spans = [span for match in islice(self._matches(pieces), _MOST_MATCHES) for span in match]
            if spans:
                return [place for start, end in spans for place in self._places(start, end)]
        return []

    def _matches(self, pieces: list[str]) -> Iterator[list[tuple[int, int]]]:
        """Yield the spans of each match of a quote's pieces, which are the parts between its ellipses."""
        start = self._letters.find(pieces[0]) if pieces else -1
        while start >= 0:
            spans = [(start, start + len(pieces[0]))]
            for piece in pieces[1:]:
                at = self._letters.find(piece, spans[-1][1], spans[-1][1] + _LONGEST_GAP + len(piece))
                if at < 0:
                    break
                spans.append((at, at + len(piece)))
            else:
                yield spans
            start = self._letters.find(pieces[0], start + 1)

    def _places(self, start: int, end: int) -> Iterator[Quoted]:
        for position in range(bisect_right(self._starts, start), bisect_right(self._starts, end - 1) + 1):
            if position not in self._offsets:
                self._offsets[position] = [letter.start() for letter in _LETTER.finditer(self._pages.text(position))]
            first = self._starts[position - 1]
            if offsets := self._offsets[position][max(start - first, 0) : end - first]:
                numbers = self._pages.numbers(position)
                yield Quoted(position, [n for n in numbers if n.start <= offsets[-1] and n.end > offsets[0]])
