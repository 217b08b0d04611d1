"""Straightens the words of a scan, so that those of a row share a baseline."""

from collections.abc import Iterable
from operator import attrgetter
from statistics import median

from .page import Word

_LEAST_SLOPE = 0.001
_ROW_SPREAD = 0.35


def slope_of(lines: Iterable[list[Word]]) -> float:
    """Return how far the lines fall for each point across, or 0 if hardly at all.

    Words half a line apart measure it.
    """
    pairs = (pair for line in lines for pair in zip(line, line[(len(line) + 1) // 2 :], strict=False))
    slopes = [(b.bottom - a.bottom) / (_centre(b) - _centre(a)) for a, b in pairs if _centre(b) > _centre(a)]
    slope = median(slopes or [0])
    return slope if abs(slope) >= _LEAST_SLOPE else 0


def drawn_lines(words: list[Word]) -> list[list[Word]]:
    """Return the words in lines: those that follow one another closely, both on the page and in the order given."""
    lines: list[list[Word]] = []
    for word in words:
        if lines and _is_next(lines[-1][-1], word):
            lines[-1].append(word)
        else:
            lines.append([word])
    return lines


def straighten(words: list[Word], slope: float) -> list[Word]:
    rows: list[list[Word]] = []
    for word in sorted((_turned(word, slope) for word in words), key=attrgetter("bottom")):
        if rows and word.bottom - rows[-1][len(rows[-1]) // 2].bottom < _size(word) * _ROW_SPREAD:
            rows[-1].append(word)
        else:
            rows.append([word])
    return [_moved(word, 0, row[len(row) // 2].bottom) for row in rows for word in row]


def _is_next(before: Word, word: Word) -> bool:
    size = _size(word)
    return abs(word.left - before.right) < 2 * size and abs(word.bottom - before.bottom) < size / 2


def _turned(word: Word, slope: float) -> Word:
    return _moved(word, word.bottom * slope, word.bottom - _centre(word) * slope)


def _moved(word: Word, across: float, baseline: float) -> Word:
    return word._replace(
        left=word.left + across, right=word.right + across, top=baseline - _size(word), bottom=baseline
    )


def _centre(word: Word) -> float:
    return (word.left + word.right) / 2


def _size(word: Word) -> float:
    return word.bottom - word.top
