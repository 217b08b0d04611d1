"""Reads one page of a PDF as it looks, by running the other `pdf_` files on it.

The text layer is cut into pieces. Those that do not show or are struck out are dropped, the text of form fields is
added, and the rest are joined into words.
"""

import re
from contextlib import closing
from operator import attrgetter
from typing import Any, NamedTuple

from . import tilt
from .page import LINE_HEIGHT, Word
from .pdf_annotations import Annotation, appearances_alone, read_annotations
from .pdf_cells import with_merged_cells
from .pdf_drawings import read_drawings
from .pdf_ink import Ink
from .pdf_marks import Marks, holds
from .pdf_text import PRICE, Box, Frame, Piece, Run, TextLayer, main_direction, runs_along
from .pdf_visibility import UNSEEN, shown_pieces
from .pdf_words import overprinted, pieces_to_rows, pieces_to_words, without_repeats

_ANNOTATED = "it is in an annotation, and not in the page itself"
_SIDEWAYS = "it runs sideways to the rest of the page"
_QUARTER_TURNS = (1j, -1, -1j)
_SLOPE_SAMPLE = 200


class PageReading(NamedTuple):
    """The words of one page, and what was left out of them.

    `watermark` is the diagonal text, which is in none of the words. A `pictured` page is mostly picture. `printed`
    holds the words that run across the page, where they stand in `frame` before they are straightened. `hides_price`
    says that a price in the text layer was left out, since the page does not show it.
    """

    words: list[Word]
    watermark: str
    pictured: bool
    printed: list[Word]
    frame: Frame
    hides_price: bool


def read_page(document: Any, page: Any, number: int) -> PageReading:
    crop = page.get_bbox()
    layer = TextLayer(page)
    runs = layer.runs_inside(crop)
    frame = Frame.of(crop, main_direction(runs) if runs else 1j ** (page.get_rotation() // 90))
    drawings = read_drawings(page, frame)
    ink = Ink(page, frame, drawings.texts)
    upright = [layer.piece(run, frame) for run in runs if runs_along(run, frame.direction)]
    shown, hides_price = shown_pieces(upright, ink, layer, frame)

    annotations = read_annotations(page, frame)
    added = _annotation_pieces(document, page, number, annotations, frame)
    annotations = _without_empty_fields(annotations, added)
    pieces = _marked(shown, Marks(drawings.lines, annotations, ink), layer, frame)
    typed, annotated = pieces_to_words(pieces, number), pieces_to_words(added, number)
    printed = typed + annotated
    words = _straightened(typed, pieces, frame)
    words += [_on_nearest_row(word, words) for word in annotated]
    words = with_merged_cells(words, drawings.rules)

    aslant = [run for run in runs if not runs_along(run, frame.direction)]
    for turn in _QUARTER_TURNS:
        words += _set_below(_sideways_prices(aslant, layer, Frame.of(crop, frame.direction * turn), number), words)
    pictured = sum(map(_area, drawings.pictures)) > _area(crop) / 2
    return PageReading(words, _watermark(aslant, layer, frame), pictured, printed, frame, hides_price)


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _marked(pieces: list[Piece], marks: Marks, layer: TextLayer, frame: Frame) -> list[Piece]:
    """Return the pieces with the marks applied.

    Only the few that are marked or printed twice are cut into characters.
    """
    doubled = [piece for row in pieces_to_rows(pieces) for piece in overprinted(row)]
    to_cut = {piece.start for piece in (*doubled, *marks.touched(pieces))}
    pieces = [part for one in pieces for part in (layer.characters(one, frame) if one.start in to_cut else [one])]
    if doubled:
        pieces = [piece for row in pieces_to_rows(pieces) for piece in without_repeats(row)]
    marks.apply(pieces)
    return marks.without_filled_blanks(pieces)


def _straightened(words: list[Word], pieces: list[Piece], frame: Frame) -> list[Word]:
    """Return the words on level rows. Some scanners tilt their hidden text, and others set level words on a slope."""
    slope = tilt.slope_of(tilt.drawn_lines(_in_drawing_order(pieces)))
    tilted = min(abs(frame.direction.real), abs(frame.direction.imag)) > 1e-4
    return tilt.straighten(words, slope) if slope or tilted else words


def _in_drawing_order(pieces: list[Piece]) -> list[Word]:
    """Return the first few hundred pieces as words, which are enough to measure a slope."""
    first = sorted(pieces, key=attrgetter("start"))[:_SLOPE_SAMPLE]
    return [Word(one.text, one.left, one.right, one.baseline - one.size, one.baseline, 0) for one in first]


def _annotation_pieces(
    document: Any, page: Any, number: int, annotations: list[Annotation], frame: Frame
) -> list[Piece]:
    """Return the text that form fields and other annotations add to the page."""
    speaking = [annotation for annotation in annotations if annotation.effect != "strike"]
    if not speaking:
        return []
    shown = _shown_by_annotations(document, page, number, frame)
    found: dict[int, Piece] = {}
    for annotation in speaking:
        own = [piece for piece in shown if holds(annotation.boxes[0], piece)]
        for piece in own or _stated_pieces(annotation, frame.box(page.get_bbox())):
            if annotation.effect == "cover":
                piece.doubt = _ANNOTATED
            found[id(piece)] = piece
    return list(found.values())


def _shown_by_annotations(document: Any, page: Any, number: int, frame: Frame) -> list[Piece]:
    with closing(appearances_alone(document, page, number - 1)) as appearances:
        layer = TextLayer(appearances)
        runs = layer.runs_inside(page.get_bbox())
        pieces = [layer.piece(run, frame) for run in runs if runs_along(run, frame.direction)]
        if pieces:
            ink = Ink(appearances, frame, read_drawings(appearances, frame).texts)
            shown = {piece.start for piece in shown_pieces(pieces, ink, layer, frame).pieces}
            for piece in pieces:
                piece.doubt = piece.doubt if piece.start in shown else UNSEEN
        return pieces


def _without_empty_fields(annotations: list[Annotation], added: list[Piece]) -> list[Annotation]:
    return [one for one in annotations if one.effect != "field" or _any_inside(added, one.boxes[0])]


def _stated_pieces(annotation: Annotation, page_box: Box) -> list[Piece]:
    """Return the words of an annotation with no appearance, set evenly in its box."""
    left, top, right, bottom = annotation.boxes[0]
    lines = annotation.text.strip().splitlines()
    if not lines or right <= left or bottom <= top:
        return []
    pitch = (bottom - top) / len(lines)
    size = min(pitch, LINE_HEIGHT)
    letter = min(size / 2, (right - left) / max(map(len, lines)))
    pieces = []
    for row, line in enumerate(lines):
        baseline = top + pitch * (row + 0.5) + size / 3
        for word in re.finditer(r"\S+", line):
            pieces.append(
                Piece(word[0], left + word.start() * letter, left + word.end() * letter, baseline, size, end=-1)
            )
    return [piece for piece in pieces if holds(page_box, piece)]


def _on_nearest_row(word: Word, printed: list[Word]) -> Word:
    """Return the word moved onto its label's baseline, since a field's value is centred a little off it."""
    shift = min((other.bottom - word.bottom for other in printed), key=abs, default=0)
    if abs(shift) > (word.bottom - word.top) / 2:
        return word
    return word._replace(top=word.top + shift, bottom=word.bottom + shift)


def _any_inside(pieces: list[Piece], box: Box) -> bool:
    return any(holds(box, piece) for piece in pieces)


def _sideways_prices(runs: list[Run], layer: TextLayer, frame: Frame, number: int) -> list[Word]:
    """Return sideways words, in doubt, if they hold a price, or else nothing.

    A stamp up the margin is left out, but a turned table must not be lost in silence.
    """
    words = pieces_to_words([layer.piece(run, frame) for run in runs if runs_along(run, frame.direction)], number)
    if not any(PRICE.search(word.text) for word in words):
        return []
    return [word._replace(doubt=_SIDEWAYS) for word in words]


def _set_below(words: list[Word], above: list[Word]) -> list[Word]:
    if not words:
        return []
    drop = max((word.bottom for word in above), default=0) + 2 * LINE_HEIGHT - min(word.top for word in words)
    return [word._replace(top=word.top + drop, bottom=word.bottom + drop) for word in words]


def _watermark(aslant: list[Run], layer: TextLayer, frame: Frame) -> str:
    diagonal = [run for run in aslant if not any(runs_along(run, frame.direction * turn) for turn in _QUARTER_TURNS)]
    ends = {run.end for run in diagonal}
    return "".join(("" if run.start in ends else " ") + layer.text(run) for run in diagonal).strip()
