"""Tables whose first column names a whole group of rows, and is set beside the group's middle."""

import re

from .rows import Box, Row
from .tables import FIGURE, has_figure
from .titles import is_title_case

_LEAST_GROUPS = 2


def with_group_labels_above(rows: list[Row]) -> list[Row]:
    """Each group's name is moved above its rows, where any other heading would be."""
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
    """The cell just before a row's first figure, with its numbers blanked."""
    cells = row.cells
    at = next((index for index, cell in enumerate(cells) if FIGURE.match(cell)), 0)
    return (re.sub(r"[\d,]+ ", "", cells[at - 1]).split(" ")[0], row.boxes[at - 1]) if at and row.boxes else None


def _group_starts(labelled: dict[int, tuple[str, Box]]) -> list[int]:
    """A group begins wherever the first row's label comes again, if that is not in every row."""
    first = next((text for text, _ in labelled.values()), None)
    starts = [index for index, (text, _) in labelled.items() if text == first]
    return starts if 2 * len(starts) <= len(labelled) + 1 else []


def _regrouped(group: list[Row], edge: float) -> list[Row]:
    splits = [sum(box.right <= edge for box in row.boxes) for row in group]
    stubs = [row.with_cells(range(split)) for row, split in zip(group, splits, strict=True) if split]
    rest = [
        row.with_cells(range(split, len(row.cells)))
        for row, split in zip(group, splits, strict=True)
        if split < len(row.cells)
    ]
    names_each_row = len(stubs) == len(rest) == len(group)
    if not stubs or names_each_row or not _is_one_name(stubs, rest):
        return group
    return [stubs[0]._replace(spaced=True), *stubs[1:], *rest]


def _is_one_name(stubs: list[Row], rest: list[Row]) -> bool:
    """Headings that part a group, or sentences within it, are not its name."""
    is_short = all(is_title_case(stub.text) or "," in stub.text for stub in stubs) and len(stubs) <= 3
    return is_short and all(map(has_figure, rest[:2])) and not any(stub.text.endswith((":", ".")) for stub in stubs)
