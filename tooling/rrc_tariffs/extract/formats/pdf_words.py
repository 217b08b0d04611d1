"""Joins a PDF's pieces into words, and leaves out what is struck out or printed twice."""

import math
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter

from .footnotes import DENOMINATOR, MARK, RAISED_DIGITS, ends_in_figure, may_be_cents, without_superscripts
from .page import Word
from .pdf_text import Piece

_OVERPRINTED = "other text is printed over it"
_RULING = "_.-"
# Distances, as shares of the type size.
_LEVEL = 1 / 8
_TOUCHING = 0.08
_LETTER_GAP = 0.25
_WORD_GAP = 0.6
_HIGHEST_MARK = 0.65


def pieces_to_rows(pieces: list[Piece]) -> list[list[Piece]]:
    """Return the pieces grouped by baseline, each row from left to right."""
    rows: list[list[Piece]] = []
    for piece in sorted(pieces, key=attrgetter("baseline")):
        if rows and piece.baseline - rows[-1][-1].baseline < piece.size * _LEVEL:
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return [sorted(row, key=attrgetter("left")) for row in rows]


def overprinted(row: list[Piece]) -> list[Piece]:
    """Return the pieces of a row that lie over or under another."""
    found = []
    furthest = row[0]
    for piece in row[1:]:
        if piece.left < furthest.right and _overlap(furthest, piece):
            found += [furthest, piece]
        if piece.right > furthest.right:
            furthest = piece
    return found


def without_repeats(row: list[Piece]) -> list[Piece]:
    """Return the row with text that is printed again a hair aside, to look bold, kept once."""
    kept = row[:1]
    for piece in row[1:]:
        if piece.text == kept[-1].text and _overlap(kept[-1], piece):
            kept[-1].bold = True
        else:
            kept.append(piece)
    return kept


def pieces_to_words(pieces: list[Piece], place: int) -> list[Word]:
    # A damaged file may set text at no real position.
    placed = [piece for piece in pieces if math.isfinite(piece.left + piece.right + piece.baseline + piece.size)]
    joined = _join(sorted(placed, key=attrgetter("start")))
    rows = [_join(row) for row in pieces_to_rows(joined)]
    for row in rows:
        _doubt_overprinted(row)
    shown = [piece for row in rows for piece in _close_struck_gaps(row)]
    return [_word(piece, place) for piece in _without_footnote_marks(shown)]


def _overlap(one: Piece, other: Piece) -> bool:
    shared = min(one.right, other.right) - max(one.left, other.left)
    narrowest = min(one.right - one.left, other.right - other.left, one.size / 2)
    return shared > 0.6 * narrowest > 0 and abs(one.baseline - other.baseline) < one.size / 4


def _join(pieces: list[Piece]) -> list[Piece]:
    """Return the pieces with those that touch joined.

    A struck piece loses its text but keeps its room, so that the digits on either side of it make one figure.
    """
    words: list[Piece] = []
    for piece in pieces:
        if piece.struck:
            piece = replace(piece, text="", doubt=None, struck=False)
        if words and _continues(words[-1], piece):
            word = words[-1]
            word.text += piece.text
            word.end, word.doubt = piece.end, word.doubt or piece.doubt
            word.right, word.size = max(word.right, piece.right), max(word.size, piece.size)
        else:
            words.append(piece)
    return words


def _continues(word: Piece, piece: Piece) -> bool:
    # A letter such as f may hang over the space after it.
    if piece.start == word.end + 1 and word.text[-1:].isalpha():
        return False
    size = max(word.size, piece.size)
    slack = _LETTER_GAP if piece.start == word.end else _TOUCHING
    level = abs(piece.baseline - word.baseline) < size * _LEVEL
    return level and abs(piece.left - word.right) < size * slack


def _doubt_overprinted(row: list[Piece]) -> None:
    if text := [piece for piece in row if piece.text.strip(_RULING)]:
        for piece in overprinted(text):
            piece.doubt = piece.doubt or _OVERPRINTED


def _close_struck_gaps(row: list[Piece]) -> list[Piece]:
    """Return the row less its struck words. The next word takes their room, which would look like a column gap."""
    for before, piece in pairwise(row):
        if not before.text and piece.left - before.right < piece.size * _WORD_GAP:
            piece.left = min(before.left, piece.left)
    return [piece for piece in row if piece.text]


def _without_footnote_marks(words: list[Piece]) -> list[Piece]:
    """Drop a raised mark after a figure, since it would pass for another digit or another figure."""
    figures: dict[int, list[Piece]] = {}
    for word in words:
        if ends_in_figure(word.text):
            figures.setdefault(round(word.right), []).append(word)
    kept = []
    for word, after in zip(words, _texts_after(words), strict=True):
        figure = _figure_under(word, figures) if MARK.fullmatch(word.text) else None
        if not figure:
            kept.append(word)
        elif may_be_cents(figure.text, word.text) or DENOMINATOR.match(after):
            figure.doubt = figure.doubt or RAISED_DIGITS
    return kept


def _texts_after(words: list[Piece]) -> list[str]:
    """Return what is drawn straight after each word with no space between, or an empty string."""
    by_start = {word.start: word.text for word in words}
    return [by_start.get(word.end, "") for word in words]


def _figure_under(mark: Piece, figures: dict[int, list[Piece]]) -> Piece | None:
    """Return the figure that a mark is raised beside, or None. Figures are listed by the point at which they end."""
    ends = range(round(mark.left) - 5, round(mark.left) + 3)
    nearby = (figure for end in ends for figure in figures.get(end, ()))
    return next((one for one in nearby if _LEVEL <= (one.baseline - mark.baseline) / one.size < _HIGHEST_MARK), None)


def _word(piece: Piece, place: int) -> Word:
    text = without_superscripts(piece.text)
    top = piece.baseline - piece.size
    return Word(text, piece.left, piece.right, top, piece.baseline, place, piece.bold, piece.doubt)
