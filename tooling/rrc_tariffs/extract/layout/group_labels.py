"""Rearranges a table whose first column has one label for a whole group of rows.

                 Customer charge    $9.00
    Residential  First 10 Mcf       $2.00
                 Over 10 Mcf        $1.50

Read row by row, `Residential` would seem to belong to the middle price alone. So it is moved above its group, where any
other heading would be.
"""

import re

from .rows import Box, Row
from .tables import FIGURE, has_figure
from .titles import is_title_case

_LEAST_GROUPS = 2


def with_group_labels_above(rows: list[Row]) -> list[Row]:
    """Return the rows with each group's label above the group, or unchanged if there are no groups."""
    labelled = {index: label for index, row in enumerate(rows) if (label := _label_of(row))}
    starts = _group_starts(labelled)
    if len(starts) < _LEAST_GROUPS:
        return rows
    lasts = [max(index for index in labelled if index < following) for following in [*starts[1:], len(rows)]]
    moved: list[Row] = []
    position = 0
    for first, last in zip(starts, lasts, strict=True):
        edge = min(labelled[index][1].left for index in range(first, last + 1) if index in labelled)
        moved += rows[position:first] + _regrouped(rows[first : last + 1], edge)
        position = last + 1
    return moved + rows[position:]


def _label_of(row: Row) -> tuple[str, Box] | None:
    """Return the first word and the box of the cell before a row's first figure, or None if there is no such cell."""
    cells = row.cells
    at = next((index for index, cell in enumerate(cells) if FIGURE.match(cell)), 0)
    if not at or not row.boxes:
        return None
    without_numbers = re.sub(r"[\d,]+ ", "", cells[at - 1])
    return without_numbers.split(" ")[0], row.boxes[at - 1]


def _group_starts(labelled: dict[int, tuple[str, Box]]) -> list[int]:
    """Return the indexes of the rows that repeat the first row's label, or none if most rows do."""
    first = next((text for text, _ in labelled.values()), None)
    starts = [index for index, (text, _) in labelled.items() if text == first]
    return starts if 2 * len(starts) <= len(labelled) + 1 else []


def _regrouped(group: list[Row], edge: float) -> list[Row]:
    """Return a group's rows with the cells left of `edge` moved above them, if those cells are one label."""
    splits = [sum(box.right <= edge for box in row.boxes) for row in group]
    labels = [row.with_cells(range(split)) for row, split in zip(group, splits, strict=True) if split]
    rest = [
        row.with_cells(range(split, len(row.cells)))
        for row, split in zip(group, splits, strict=True)
        if split < len(row.cells)
    ]
    names_each_row = len(labels) == len(rest) == len(group)
    if not labels or names_each_row or not _is_one_name(labels, rest):
        return group
    return [labels[0]._replace(spaced=True), *labels[1:], *rest]


def _is_one_name(labels: list[Row], rest: list[Row]) -> bool:
    """Return whether the cells are one label for the group, and not headings that part it or sentences within it."""
    is_short = all(is_title_case(label.text) or "," in label.text for label in labels) and len(labels) <= 3
    return is_short and all(map(has_figure, rest[:2])) and not any(label.text.endswith((":", ".")) for label in labels)
