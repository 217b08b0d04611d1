"""Turns a page's words into rows of cells, which is the form that every later stage reads.

Words at one height make a row, and a wide gap or a line of dots parts two cells. So `Customer Charge ....... $9.00`
becomes one row of two cells.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..formats.markup import plain_letters
from ..formats.page import LETTER_WIDTH, Pages, Word


class Box(NamedTuple):
    """The left and right edges of something on the page."""

    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def overlaps(self, other: "Box") -> bool:
        return self.left < other.right and other.left < self.right


class Row(NamedTuple):
    """One printed line. `text` has a tab between cells, and a newline for a break inside a cell.

    `place` is the line or page to cite. `spaced` says that a gap stands above it. `damaged` says that its text was
    repaired, and `doubt` is why its figures cannot be trusted. `edges` are its cells' positions: read them as `boxes`.
    """

    place: int
    text: str
    indented: bool = False
    spaced: bool = False
    damaged: bool = False
    edges: tuple[Box, ...] = ()
    bold: bool = False
    doubt: str | None = None

    @property
    def cells(self) -> list[str]:
        return self.text.split("\t")

    @property
    def boxes(self) -> tuple[Box, ...]:
        """Return where each cell stands, also after leading cells were cut off, or nothing if that is not known."""
        count = self.text.count("\t") + 1
        return self.edges[-count:] if len(self.edges) >= count else ()

    def box_of(self, start: int, end: int) -> Box | None:
        """Return where a stretch of the text stands, or None if that is not known.

        Letters are taken to be of one width.
        """
        index = self.text.count("\t", 0, start)
        if not self.boxes:
            return None
        opens = self.text.rfind("\t", 0, start) + 1
        box = self.boxes[index]
        letter = (box.right - box.left) / max(len(self.cells[index]), 1)
        return Box(box.left + (start - opens) * letter, min(box.left + (end - opens) * letter, box.right))

    def with_cells(self, indexes: Sequence[int]) -> "Row":
        """Return the row with only the cells at these indexes."""
        cells, boxes = self.cells, self.boxes
        edges = tuple(boxes[index] for index in indexes) if boxes else ()
        return self._replace(text="\t".join(cells[index] for index in indexes), edges=edges)


class Cell(NamedTuple):
    text: str
    box: Box


# In type sizes.
_SAME_LINE = 0.45
_CELL_GAP = 0.9
_TOUCHING = 0.08
_SPACED = 1.7
# In letters: the least and the usual indent of a second column.
_TAB = 4
_INDENT = 8
_LEADER = re.compile(r" ?(?:\.(?: ?\.){3,}+|_{4,}+) ?")
_RULE = re.compile(r"[-=_|:+\s]*+")
# A dash before a figure may be its sign, so it stays in the text.
_BULLET = re.compile(r"(?=-[ \t](?:\$|[\d.]{1,12} ?(?:\xa2|cents|per |/)))|[-\u2022][ \t](?:-(?=[a-z]))?")
_DIGIT = re.compile(r"\d")


def pages_to_rows(pages: Pages) -> list[list[Row]]:
    """Return the rows of each page. A text file has one left margin, and each page of a PDF its own."""
    found = [words_to_rows(page.words) for page in pages.pages]
    if pages.paged:
        return [_marking_indents(rows, _second_column(rows)) for rows in found]
    return with_text_indents(found)


def with_text_indents(pages: list[list[Row]]) -> list[list[Row]]:
    """Return the pages with their indented rows marked, by one left margin for them all."""
    second_column = _second_column([row for rows in pages for row in rows])
    return [_marking_indents(rows, second_column) for rows in pages]


def words_to_rows(words: list[Word]) -> list[Row]:
    """Return the rows that one page's words make, from the top down."""
    rows = []
    above: Word | None = None
    for line in _words_to_lines(words):
        spaced = above is not None and line[0].bottom - above.bottom > _SPACED * _type_size(above)
        above = line[0]
        if row := _line_to_row(sorted(line, key=lambda word: word.left), spaced):
            rows.append(row)
    return rows


def _type_size(word: Word) -> float:
    return max(word.bottom - word.top, 1)


def _words_to_lines(words: list[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.bottom):
        first = lines[-1][0] if lines else None
        if first and word.bottom - first.bottom < _SAME_LINE * max(_type_size(word), _type_size(first)):
            lines[-1].append(word)
        else:
            lines.append([word])
    return lines


def _line_to_row(line: list[Word], spaced: bool) -> Row | None:
    """Return the row that a line's words make, or None if they are only a ruled line."""
    row = cells_to_row(cells_of(line))
    if row is None:
        return None
    bold = all(word.bold for word in line)
    doubt = _doubt_of_figures(line)
    return Row(line[0].place, row.text, spaced=spaced or row.spaced, edges=row.edges, bold=bold, doubt=doubt)


def cells_of(line: list[Word]) -> list[Cell]:
    """Return the cells that a line's words make, from left to right."""
    return [piece for cell in _words_to_cells(line) for piece in _without_leaders(cell)]


def cells_to_row(cells: list[Cell]) -> Row | None:
    """Return a row that has no place yet, or None for a rule. A bullet counts as a gap above it."""
    text = "\t".join([cell.text for cell in cells])
    if _RULE.fullmatch(text):
        return None
    bullet = _BULLET.match(text)
    edges = tuple([cell.box for cell in cells])
    return Row(0, text[bullet.end() :] if bullet else text, spaced=bullet is not None, edges=edges)


def _doubt_of_figures(line: list[Word]) -> str | None:
    """Return why a figure in the line cannot be trusted, such as that it may be hidden, or None if all can."""
    return next((word.doubt for word in line if word.doubt and _DIGIT.search(word.text)), None)


def _words_to_cells(line: list[Word]) -> list[Cell]:
    groups = [[line[0].text]]
    boxes = [Box(line[0].left, line[0].right)]
    for before, word in pairwise(line):
        separator = _separator(before, word)
        if separator is None:
            groups.append([word.text])
            boxes.append(Box(word.left, word.right))
        else:
            groups[-1] += [separator, word.text]
            boxes[-1] = Box(boxes[-1].left, word.right)
    texts = ("\n".join(map(plain_letters, "".join(group).split("\n"))).strip() for group in groups)
    return [Cell(text, box) for text, box in zip(texts, boxes, strict=True) if text]


def _separator(before: Word, word: Word) -> str | None:
    """Return what stands between two words of a cell, or None if they are in different cells."""
    gap = (word.left - before.right) / _type_size(word)
    # Accounts set the dollar sign at the left of its column, far from the figure.
    if before.text == "$" and re.match(r"[(-]?[\d.]", word.text):
        return " "
    if gap > _CELL_GAP:
        return None
    level = abs(word.bottom - before.bottom) < _type_size(word) / 8
    return "" if level and abs(gap) < _TOUCHING else " "


def _without_leaders(cell: Cell) -> list[Cell]:
    """Return the cell cut into pieces at each line of dots."""
    if not _LEADER.search(cell.text):
        return [cell]
    letter = (cell.box.right - cell.box.left) / len(cell.text)
    cuts = [0, *(edge for leader in _LEADER.finditer(cell.text) for edge in leader.span()), len(cell.text)]
    return [
        Cell(cell.text[start:end], Box(cell.box.left + start * letter, cell.box.left + end * letter))
        for start, end in zip(cuts[::2], cuts[1::2], strict=True)
        if start < end
    ]


def _second_column(rows: list[Row]) -> float:
    """Return how far right a row must begin to count as indented. Tabs may have been saved as a few spaces."""
    starts = Counter(round(row.edges[0].left / LETTER_WIDTH) for row in rows)
    margin = min(starts, default=0)
    usual = next((start - margin for start, _ in starts.most_common() if start >= margin + _TAB), _INDENT)
    return (margin + min(usual, _INDENT) - 0.5) * LETTER_WIDTH


def _marking_indents(rows: list[Row], second_column: float) -> list[Row]:
    return [row._replace(indented=True) if row.edges[0].left >= second_column else row for row in rows]
