"""Finds a PDF's ruled cells that span columns or rows, and sets their words as a merged cell's are in HTML or Word.

A price that spans the same rows as a label to its left is that label's own, like a class's monthly charge beside its
usage blocks. It is set once, with the label, on a line above those rows.
"""

import re
from typing import NamedTuple

from .page import Word
from .pdf_text import PRICE, Box

# Strokes that come this near, in points, are one rule or meet at a corner.
_SNAP = 3.0
# More are a map or a chart.
_MOST_RULES = 400
_MOST_WORDS = 16
# A longer name is the title of its rows, which `layout` sets above them.
_MOST_LABEL_WORDS = 4
_FIGURE = re.compile(r"\$ ?[(-]?[\d,.]{1,20}|[\d,.]{1,20} ?¢|\d{0,9}\.\d{2,9}")
_MOST_CELLS = 1_000
# In type sizes: halfway between two rows that are set close.
_LINE_ABOVE = 0.55
# A price that begins later in its cell has a label of its own.
_FIGURE_REACH = 8


class Rule(NamedTuple):
    """A level or upright line, which stands `at` a height or a distance from the left."""

    at: float
    start: float
    end: float

    def covers(self, start: float, end: float) -> bool:
        return self.start - _SNAP <= start and end <= self.end + _SNAP

    def meets(self, other: "Rule") -> bool:
        return self.covers(other.at, other.at) and other.covers(self.at, self.at)


def with_merged_cells(words: list[Word], strokes: list[Box]) -> list[Word]:
    """Return the words, with those of a merged cell stretched over its columns and repeated in its rows."""
    upright = _rules([Rule((x0 + x1) / 2, y0, y1) for x0, y0, x1, y1 in strokes if y1 - y0 > x1 - x0])
    if not upright or not any(PRICE.search(word.text) for word in words):
        return words
    level = _rules([Rule((y0 + y1) / 2, x0, x1) for x0, y0, x1, y1 in strokes if y1 - y0 <= x1 - x0])
    if len(level) + len(upright) > _MOST_RULES:
        return words
    # An underline meets no other rule.
    level = [rule for rule in level if any(rule.meets(other) for other in upright)]
    cells: dict[Box | None, list[Word]] = {}
    for word in words:
        cells.setdefault(_cell_around(word, level, upright), []).append(word)
    placed = cells.pop(None, [])
    ruled = {box: own for box, own in cells.items() if box}
    if len(ruled) > _MOST_CELLS:
        return words
    for box, own in ruled.items():
        placed += _set_in_cell(own, box, ruled) if len(own) <= _MOST_WORDS else own
    return placed


def _rules(strokes: list[Rule]) -> list[Rule]:
    """Return the strokes with those that continue one another joined, in order of where they stand."""
    lines: list[list[Rule]] = []
    for stroke in sorted(strokes):
        if lines and stroke.at - lines[-1][0].at <= _SNAP:
            lines[-1].append(stroke)
        else:
            lines.append([stroke])
    rules: list[Rule] = []
    for line in lines:
        at = line[0].at
        for _, start, end in sorted(line, key=lambda stroke: stroke.start):
            if rules and rules[-1].at == at and start <= rules[-1].end + _SNAP:
                rules[-1] = rules[-1]._replace(end=max(end, rules[-1].end))
            else:
                rules.append(Rule(at, start, end))
    return [rule for rule in rules if rule.end - rule.start > 2 * _SNAP]


def _cell_around(word: Word, level: list[Rule], upright: list[Rule]) -> Box | None:
    """Return the ruled cell that holds a word, or None. A table may be open at its sides."""
    x, y = (word.left + word.right) / 2, (word.top + 2 * word.bottom) / 3
    above, below = _either_side(level, y, x)
    if not (above and below):
        return None
    before, after = _either_side(upright, x, y)
    left, right = max(above.start, below.start), min(above.end, below.end)
    sides = [rule for rule in (before, after) if rule and left - _SNAP <= rule.at <= right + _SNAP]
    if not sides or not all(rule.covers(above.at, below.at) for rule in sides):
        return None
    left = before.at if before and before in sides else left
    right = after.at if after and after in sides else right
    return left, above.at, right, below.at


def _either_side(rules: list[Rule], at: float, along: float) -> tuple[Rule | None, Rule | None]:
    """Return the nearest rules before and after a point. Either is None if there is none."""
    before = None
    for rule in rules:
        if rule.start <= along <= rule.end:
            if rule.at > at:
                return before, rule
            before = rule
    return before, None


def _set_in_cell(words: list[Word], box: Box, cells: dict[Box, list[Word]]) -> list[Word]:
    """Return a cell's words as one line in each row that it spans, or as they are if it spans nothing."""
    line = _as_one_word(words)
    size = line.bottom - line.top
    beside = _cells_beside(box, cells)
    is_price = _is_one_price(line.text) and PRICE.search(line.text[:_FIGURE_REACH])
    is_heading = not PRICE.search(line.text) and all(word.bottom == line.bottom for word in words)
    follows_cell = any(other[0] < box[0] for other in cells if other[1] < box[3] and box[1] < other[3])
    if (is_price or is_heading) and follows_cell and _spans_columns(box, cells):
        line = line._replace(left=min(box[0] + size / 2, line.left), right=max(box[2] - size / 2, line.right))
        words = [line]
    rows = _rows_of([other for other in beside if (other[1], other[3]) != (box[1], box[3])], cells)
    texts = [_as_one_word(row).text for row in rows]
    baselines = [_baseline(row) for row in rows]
    if is_heading and rows and not any(map(PRICE.search, texts)):
        return [line._replace(top=baselines[0] - size, bottom=baselines[0])]
    if not _is_repeated(line.text, texts):
        return words
    alike = [other for other in (*beside, box) if (other[1], other[3]) == (box[1], box[3])]
    repeated = [text for other in sorted(alike) if _is_repeated(text := _as_one_word(cells[other]).text, texts)]
    if not _is_one_price(repeated[0]) and any(map(_is_one_price, repeated)):
        above = baselines[0] - _LINE_ABOVE * size
        baselines = [above] if _is_one_price(line.text) else [above, *baselines]
    return [line._replace(top=baseline - size, bottom=baseline) for baseline in baselines]


def _is_one_price(text: str) -> bool:
    return len(_FIGURE.findall(text)) == 1


def _is_repeated(text: str, rows: list[str]) -> bool:
    """Return whether a cell is a price or a label of the rows that it spans. `rows` holds their other cells' text."""
    is_label = len(text.split()) <= _MOST_LABEL_WORDS and all(map(PRICE.search, rows))
    return len(rows) > 1 and (is_label or _is_one_price(text))


def _as_one_word(words: list[Word]) -> Word:
    words = sorted(words, key=lambda word: (round(word.bottom), word.left))
    doubt = next((word.doubt for word in words if word.doubt), None)
    left, right = min(word.left for word in words), max(word.right for word in words)
    return words[0]._replace(text=" ".join(word.text for word in words), left=left, right=right, doubt=doubt)


def _cells_beside(box: Box, cells: dict[Box, list[Word]]) -> list[Box]:
    """Return the other cells of a cell's table that lie within its height."""
    left, top, right, bottom = box
    level = sorted(other for other in cells if other != box and top <= other[1] and other[3] <= bottom)
    # Cells that are not joined to it by others belong to another table.
    for other in level:
        right = max(right, other[2]) if other[0] <= right + _SNAP else right
    for other in sorted(level, key=lambda other: -other[2]):
        left = min(left, other[0]) if other[2] >= left - _SNAP else left
    return [other for other in level if left <= other[0] < right]


def _rows_of(boxes: list[Box], cells: dict[Box, list[Word]]) -> list[list[Word]]:
    """Return the words of some cells, row by row."""
    rows: dict[float, list[Word]] = {}
    for box in boxes:
        rows.setdefault(box[3], []).extend(cells[box])
    return [row for _, row in sorted(rows.items())]


def _baseline(row: list[Word]) -> float:
    """Return the baseline of a row's first price, or else of its first word."""
    return next((word for word in row if PRICE.search(word.text)), row[0]).bottom


def _spans_columns(box: Box, cells: dict[Box, list[Word]]) -> bool:
    """Return whether two cells that hold text stand side by side above or below a cell, within its width."""
    left, _, right, _ = box
    tops = [other[1] for other in cells if left - _SNAP <= other[0] and other[2] <= right + _SNAP]
    return len(set(tops)) < len(tops)
