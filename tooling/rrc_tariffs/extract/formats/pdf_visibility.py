"""Holds the pieces of a PDF's text layer against the drawn page, and keeps those that a reader sees."""

import re
from collections import defaultdict
from operator import attrgetter
from statistics import median
from typing import NamedTuple

from .pdf_ink import Ink
from .pdf_text import NAMELESS, PRICE, SMALLEST_SIZE, Box, Frame, Piece, TextLayer
from .pdf_words import pieces_to_rows

UNSEEN = "the page does not show it, or not all of it"
_MARK_BEFORE = "a mark that is no text stands before it, and may be a minus sign"
_SIGNS = "-\u2013\u2212(."
_MAY_BE_AMOUNT = re.compile(rf"{PRICE.pattern}|%|\d ?per|\b(?:cents|dollars)\b", re.I)
_DIGIT = re.compile(r"\d")
# Each costs one more drawing of the page.
_MOST_PASSES = 6
_MOST_NEIGHBOURS = 30


class Shown(NamedTuple):
    """The pieces that show. `hides_price` says that a price is among those that were left out."""

    pieces: list[Piece]
    hides_price: bool


def shown_pieces(pieces: list[Piece], ink: Ink, layer: TextLayer, frame: Frame) -> Shown:
    """Return the pieces that a reader sees. A price that is missing from a line that shows stays, in doubt.

    Drawing would double the time that a long book takes, so a page with no amount is taken as it is written.
    """
    if not layer.holds(_MAY_BE_AMOUNT):
        return Shown([piece for piece in pieces if piece.text != NAMELESS], False)
    unseen = {piece.start for piece in pieces if piece.size < SMALLEST_SIZE or not ink.marks(ink.of_text, _body(piece))}
    overlaps = _overlaps([piece for piece in pieces if piece.start not in unseen])
    replaced = _unseen_under_other_text(overlaps, ink)
    scanned = _over_a_scan([piece for piece in pieces if piece.start in unseen], pieces, ink)
    unseen = (unseen - scanned) | replaced

    kept = []
    for row in pieces_to_rows(pieces):
        shown = [piece for piece in row if piece.start not in unseen]
        for piece in shown:
            if piece.start not in scanned and _is_cut(piece, ink, layer, frame):
                piece.doubt = UNSEEN
        _doubt_drawn_signs(shown, ink)
        missing = [one for one in row if one.start in unseen and one.start not in replaced and _DIGIT.search(one.text)]
        for piece in missing:
            piece.doubt = UNSEEN
        is_priced = PRICE.search("".join(piece.text for piece in row)) or any("%" in piece.text for piece in row)
        kept += shown + missing if shown and is_priced else shown
    starts = {piece.start for piece in kept}
    hides_price = any(PRICE.search(piece.text) for piece in pieces if piece.start not in starts)
    return Shown(sorted(kept, key=attrgetter("start")), hides_price)


def _body(piece: Piece) -> Box:
    """Return the box in which a piece's ink lies. A digit's is narrow, so that its neighbours cannot vouch for it."""
    is_narrow = piece.text == NAMELESS or piece.text.isdecimal()
    margin = min((piece.right - piece.left) / 4, piece.size / 7) if is_narrow else 0
    descent = 0 if is_narrow or piece.text.isalnum() else 0.2 * piece.size
    return piece.left + margin, piece.baseline - 0.65 * piece.size, piece.right - margin, piece.baseline + descent


def _over_a_scan(unseen: list[Piece], pieces: list[Piece], ink: Ink) -> set[int]:
    """Return the starts of a scan's pieces, which draw nothing but lie on the ink that they spell.

    Ink under a few hidden words is something else, such as a logo.
    """
    inked = [piece for piece in unseen if not ink.is_blank(ink.background, _body(piece))]
    if 2 * len(inked) > len(pieces) - len(unseen):
        return {piece.start for piece in inked}
    return set()


def _overlaps(pieces: list[Piece]) -> list[tuple[Piece, Piece]]:
    """Return the pairs of pieces of two text objects where one's ink may be taken for the other's.

    A piece in a heap too deep to sort out is put in doubt.
    """
    pairs = []
    bands: defaultdict[int, list[Piece]] = defaultdict(list)
    height = 1.5 * median([piece.size for piece in pieces] or [1])
    for piece in sorted(pieces, key=attrgetter("left")):
        band = int(piece.baseline // height)
        reach = piece.left + min((piece.right - piece.left) / 2, piece.size / 4)
        for near in (band - 1, band, band + 1):
            if bands[near]:
                bands[near] = [other for other in bands[near] if other.right > piece.left]
                pairs += [(other, piece) for other in bands[near] if other.right > reach and _collide(other, piece)]
        if len(bands[band]) < _MOST_NEIGHBOURS:
            bands[band].append(piece)
        else:
            piece.doubt = UNSEEN
    return pairs


def _collide(one: Piece, other: Piece) -> bool:
    lower = one if one.baseline > other.baseline else other
    return one.drawn_by != other.drawn_by and abs(one.baseline - other.baseline) < 0.85 * lower.size


def _unseen_under_other_text(overlaps: list[tuple[Piece, Piece]], ink: Ink) -> set[int]:
    """Return the starts of the pieces that show nothing when they are drawn without the text that they overlap."""
    overlapping: defaultdict[int, set[int]] = defaultdict(set)
    for one, other in overlaps:
        overlapping[one.drawn_by].add(other.drawn_by)
        overlapping[other.drawn_by].add(one.drawn_by)
    waiting = {piece.start: piece for pair in overlaps for piece in pair}
    unseen = set()
    for _ in range(_MOST_PASSES):
        apart: set[int] = set()
        for piece in waiting.values():
            if overlapping[piece.drawn_by].isdisjoint(apart):
                apart.add(piece.drawn_by)
        mask = ink.of_objects(apart) if apart else b""
        unseen |= {at for at, one in waiting.items() if one.drawn_by in apart and not ink.marks(mask, _body(one))}
        waiting = {at: piece for at, piece in waiting.items() if piece.drawn_by not in apart}
    for piece in waiting.values():
        piece.doubt = UNSEEN
    return unseen


def _is_cut(piece: Piece, ink: Ink, layer: TextLayer, frame: Frame) -> bool:
    """Return whether a price lacks a digit, a sign, or the top or bottom of its digits."""
    if not (PRICE.search(piece.text) and _DIGIT.search(piece.text)):
        return False
    for character in layer.characters(piece, frame):
        left, top, right, bottom = _body(character)
        if character.text.isdecimal():
            third = (bottom - top) / 3
            parts = [(left, top, right, top + third), (left, bottom - third, right, bottom)]
        else:
            quarter = (right - left) / 4
            parts = [(left + quarter, top, right - quarter, bottom)] if character.text in _SIGNS else []
        if not all(ink.marks(ink.of_text, part) for part in parts):
            return True
    return False


def _doubt_drawn_signs(row: list[Piece], ink: Ink) -> None:
    """Doubt each price that follows a dash which the text layer lacks, as when it is drawn as a line."""
    for index, piece in enumerate(row):
        if PRICE.match(piece.text):
            clear_from = max((other.right for other in row[max(index - 3, 0) : index]), default=0)
            if _follows_dash(piece, clear_from, ink):
                piece.doubt = piece.doubt or _MARK_BEFORE


def _follows_dash(piece: Piece, clear_from: float, ink: Ink) -> bool:
    """Return whether ink stands at mid height before a piece. A rule goes on up or down, and a leader to the left."""
    size, baseline = piece.size, piece.baseline
    left, right = max(piece.left - 0.6 * size, clear_from + 0.15 * size), piece.left - 0.15 * size
    top, bottom = baseline - 0.42 * size, baseline - 0.18 * size
    if left >= right or ink.is_blank(ink.whole, (left, top, right, bottom)):
        return False
    beside = [
        (left, baseline - 0.7 * size, right, baseline - 0.55 * size),
        (left, baseline - 0.05 * size, right, baseline),
    ]
    if clear_from < piece.left - 2.2 * size:
        beside.append((piece.left - 2 * size, top, piece.left - 1.5 * size, bottom))
    return all(ink.is_blank(ink.whole, box) for box in beside)
