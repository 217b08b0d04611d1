"""Marks the text of a PDF page that its lines and annotations strike out or cover."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from operator import attrgetter

from .pdf_annotations import Annotation
from .pdf_drawings import Line
from .pdf_ink import Ink
from .pdf_text import Box, Piece

_CROSSED = "a line runs through it, which may strike it out"
_COVERED = "an annotation covers it"
# Heights above the baseline, as shares of the type size. An underline is lower, and the rule over a row higher.
_LOWEST_STRIKE, _HIGHEST_STRIKE = 0.12, 0.55
# A strike ends with its text, or a few spaces on. A table's rule runs further.
_OVERSHOOT = 2.0


class Marks:
    def __init__(self, lines: list[Line], annotations: list[Annotation], ink: Ink) -> None:
        self._lines, self._ink = lines, ink
        self._annotations = annotations

    def touched(self, pieces: list[Piece]) -> Iterator[Piece]:
        """Yield the pieces that a mark touches, which must be judged one character at a time."""
        index = _Index(pieces)
        for line in self._lines:
            yield from (piece for piece in index.near_line(line) if _passes_through(line, piece))
        for annotation in self._annotations:
            yield from (piece for box in annotation.boxes for piece in index.near(box))

    def without_filled_blanks(self, pieces: list[Piece]) -> list[Piece]:
        """Return the pieces less the underscores on which a field's value is written."""
        fields = [annotation.boxes[0] for annotation in self._annotations if annotation.effect == "field"]
        return [piece for piece in pieces if piece.text != "_" or not any(holds(box, piece) for box in fields)]

    def apply(self, pieces: list[Piece]) -> None:
        """Mark each piece as struck out or in doubt, where a line or an annotation lies over it."""
        index = _Index(pieces)
        for line in self._lines:
            crossed = [piece for piece in index.near_line(line) if _crosses_middle(line, piece)]
            _strike(line, [piece for piece in crossed if self._ink.shows_line(line, piece)])
        for annotation in self._annotations:
            for box in annotation.boxes:
                for piece in index.inside(box):
                    _annotate(annotation, piece)


class _Index:
    """Pieces in order down the page, so that each mark looks only at those on its level."""

    def __init__(self, pieces: list[Piece]) -> None:
        self._pieces = sorted(pieces, key=attrgetter("baseline"))
        self._baselines = [piece.baseline for piece in self._pieces]
        self._reach = max((piece.size for piece in pieces), default=0) * _HIGHEST_STRIKE

    def near(self, box: Box) -> list[Piece]:
        left, top, right, bottom = box
        first, last = bisect_left(self._baselines, top), bisect_right(self._baselines, bottom + self._reach)
        return [piece for piece in self._pieces[first:last] if piece.right > left and piece.left < right]

    def near_line(self, line: Line) -> list[Piece]:
        top, bottom = sorted((line.start.imag, line.end.imag))
        return self.near((line.start.real, top, line.end.real, bottom))

    def inside(self, box: Box) -> list[Piece]:
        return [piece for piece in self.near(box) if holds(box, piece)]


def holds(box: Box, piece: Piece) -> bool:
    """Return whether the middle of the piece is inside the box."""
    middle = piece.middle
    return box[0] <= middle.real <= box[2] and box[1] <= middle.imag <= box[3]


def _passes_through(line: Line, piece: Piece) -> bool:
    slope = (line.end.imag - line.start.imag) / (line.end.real - line.start.real)
    ends = max(piece.left, line.start.real), min(piece.right, line.end.real)
    heights = [(piece.baseline - line.start.imag - slope * (x - line.start.real)) / piece.size for x in ends]
    return max(heights) > _LOWEST_STRIKE and min(heights) < _HIGHEST_STRIKE


def _crosses_middle(line: Line, character: Piece) -> bool:
    return line.start.real <= character.middle.real <= line.end.real and _passes_through(line, character)


def _strike(line: Line, crossed: list[Piece]) -> None:
    """Strike out the pieces if the line fits them, or else doubt them: it may be a rule or a crossing-out."""
    if not crossed:
        return
    size = max(piece.size for piece in crossed)
    left, right = min(piece.left for piece in crossed), max(piece.right for piece in crossed)
    flat = abs(line.end.imag - line.start.imag) < size / 2
    fits = max(left - line.start.real, line.end.real - right) < size * _OVERSHOOT
    for piece in crossed:
        if flat and fits:
            piece.struck = True
        else:
            piece.doubt = _CROSSED


def _annotate(annotation: Annotation, piece: Piece) -> None:
    if annotation.effect == "strike":
        piece.struck = True
    else:
        piece.doubt = _COVERED
