"""Puts text that is set side by side, such as two schedules or two columns of prose, into reading order.

A panel is one such side, and the gutter is the blank strip between two. The columns of one table are no panels, since
they make no sense apart.
"""

import re
from collections import Counter
from itertools import groupby

from ..formats.page import LETTER_WIDTH
from .rows import Row
from .tables import FIGURE

_LEAST_ROWS = 2
_LEAST_PROSE_ROWS = 4
_PROSE_WORDS = 5
_LABEL = re.compile(r"[A-Z*][^\t]{0,80}?[A-Za-z]{3}")
_MONEY = re.compile(r"\$ ?\(?\.?\d|\d ?\xa2")
_MOST_GUTTERS = 12
_MOST_PANELS = 4
# A revision mark, such as (I) for an increase, in a cell of its own at the right.
_MARGIN_MARK = re.compile(r"(?:\(?[A-Z]\)|\(?(?:NC|[CDILNRSTx|])\)?|,| ){1,6}")


def without_margin_marks(rows: list[Row]) -> list[Row]:
    """Return the rows less the revision marks, such as `(I)`, in the right margin."""
    middle = max((row.edges[-1].right for row in rows), default=0) / 2
    kept = []
    for row in rows:
        cells = row.cells
        if not (_MARGIN_MARK.fullmatch(cells[-1]) and row.edges[-1].left > middle and _may_be_margin_mark(cells)):
            kept.append(row)
        elif len(cells) > 1:
            kept.append(row.with_cells(range(len(cells) - 1)))
    return kept


def _may_be_margin_mark(cells: list[str]) -> bool:
    """Return whether the last cell may be a mark. A letter after a field's name is that field's value."""
    return len(cells) == 1 or cells[-1].startswith("(") or not re.search(r"(?i)(?::|schedule|rate|rider)$", cells[-2])


def in_reading_order(rows: list[Row], panels: int = _MOST_PANELS) -> list[Row]:
    """Return the rows with each left panel before its right one, or unchanged if there are no panels.

    `panels` is the most that may stand side by side.
    """
    for gutter in _gutters(rows) if panels > 1 else ():
        stretches = [list(run) for _, run in groupby(rows, key=lambda row: _crosses(row, gutter))]
        if any(_is_two_panels(stretch, gutter) for stretch in stretches):
            return [row for stretch in stretches for row in _left_then_right(stretch, gutter, panels)]
    return rows


def _left_then_right(rows: list[Row], gutter: float, panels: int) -> list[Row]:
    """Return the rows left of the gutter and then those right of it, if they are two panels."""
    if not _is_two_panels(rows, gutter):
        return in_reading_order(rows, panels - 1)
    left, right = _sides(rows, gutter)
    right[0] = right[0]._replace(spaced=True)
    return in_reading_order(left, panels - 1) + in_reading_order(right, panels - 1)


def _gutters(rows: list[Row]) -> list[float]:
    """Return the positions where a gutter may be: just left of where several rows begin a cell of words."""
    starts = Counter(
        round(box.left / LETTER_WIDTH)
        for row in rows
        for cell, box in zip(row.cells[1:], row.boxes[1:], strict=False)
        if not FIGURE.match(cell)
    )
    often = [start for start, times in starts.most_common(_MOST_GUTTERS) if times >= _LEAST_ROWS or len(rows) < 20]
    return [(start - 1) * LETTER_WIDTH for start in sorted(often)]


def _crosses(row: Row, gutter: float) -> bool:
    return not row.boxes or any(box.left < gutter < box.right for box in row.boxes)


def _sides(rows: list[Row], gutter: float) -> tuple[list[Row], list[Row]]:
    """Return the parts of the rows that lie left of the gutter, and those that lie right of it."""
    left, right = [], []
    for row in rows:
        split = sum(box.left < gutter for box in row.boxes)
        if split:
            left.append(row.with_cells(range(split)))
        if split < len(row.boxes):
            right.append(row.with_cells(range(split, len(row.boxes))))
    return left, right


def _is_two_panels(rows: list[Row], gutter: float) -> bool:
    if len(rows) < _LEAST_ROWS or _crosses(rows[0], gutter):
        return False
    left, right = _sides(rows, gutter)
    side_by_side = len(left) + len(right) > len(rows)
    return side_by_side and _stands_alone(left) and _stands_alone(right)


def _stands_alone(rows: list[Row]) -> bool:
    """Return whether the rows make sense alone: they have labels for their own figures, or are running prose."""
    priced = [row for row in rows if _MONEY.search(row.text)]
    if not priced:
        return sum(map(_is_prose, rows)) >= max(_LEAST_PROSE_ROWS, len(rows) / 3)
    labelled = sum(bool(_LABEL.match(row.text)) or _is_prose(row) for row in priced)
    return labelled >= 0.6 * len(priced)


def _is_prose(row: Row) -> bool:
    words = row.text.split(" ")
    return "\t" not in row.text and len(words) >= _PROSE_WORDS and sum(map(str.islower, words)) > 0.6 * len(words)
