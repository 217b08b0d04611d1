"""Tells which rows belong to a table, and which heading stands over each of its figures.

It goes by the cells' positions. Where those are lost, `rates/statements/columns.py` goes by the header's words.
"""

import re

from .rows import Box, Row

FIGURE = re.compile(
    r"(?:\(?[-\u2014\ufffd] ?|\()?(?:\$ ?[(-]?\.?\d|[\d,]{0,12}\.\d{2,7}\b(?! ?(?:%|psi))|[\d.]{1,9} ?\xa2)"
)
_NO_FIGURE = re.compile(r"N/?A|-{1,3}|none|varies|negotia\w{3}|no charge", re.I)
_LONGEST_PRICE_LINE = 75
_LONGEST_HEADING = 60
_MOST_HEADER_ROWS = 6
_MOST_SUBHEADINGS = 3
_LONGEST_SUBHEADING = 12


def has_figure(row: Row) -> bool:
    """Return whether a cell begins with a figure, as against a figure in a sentence or a section's number."""
    cells = row.cells
    opens_with_price = "$" in cells[0][:2] and FIGURE.match(cells[0]) and len(cells[0]) <= _LONGEST_PRICE_LINE
    return bool(opens_with_price) or any(FIGURE.match(cell) for cell in cells[1:])


def rows_to_headers(rows: list[Row]) -> dict[int, list[Row]]:
    """Return the header rows over each row of figures, by that row's index. They may be none."""
    headers: dict[int, list[Row]] = {}
    header: list[Row] = []
    since: list[Row] = []
    for index, row in enumerate(rows):
        if not has_figure(row):
            since.append(row)
            continue
        if own := _header_among(since, row):
            header = own
        elif not all(map(_stays_in_table, since)):
            header = []
        headers[index] = header
        since = []
    return headers


def _header_among(above: list[Row], first: Row) -> list[Row]:
    """Return the nearest run of header rows, or an empty list. A few subheadings may stand under it."""
    header: list[Row] = []
    for distance, row in enumerate(reversed(above)):
        if _is_header(row, first) and len(header) < _MOST_HEADER_ROWS:
            header.insert(0, row)
            if row.spaced and len(header) > 1:
                break
        elif header or distance >= _MOST_SUBHEADINGS or not _stays_in_table(row):
            break
    return header


def _is_header(row: Row, first: Row) -> bool:
    """Return whether the row may head the columns of a table whose first row of figures is `first`."""
    if not row.boxes or not first.boxes or not _may_be_headings(row):
        return False
    if len(row.cells) > 1:
        return not _is_field(row.cells) and not _is_numbered_heading(row.cells)
    return _stands_over_figures(row.boxes[0], first)


def _may_be_headings(row: Row) -> bool:
    has_price = "$" in re.sub(r"\$(?! ?[\d.(])", "", row.text)
    is_prose = max(map(len, row.cells)) > _LONGEST_HEADING or row.text.endswith(".")
    return not (has_price or is_prose or _has_word_for_figure(row))


def _is_field(cells: list[str]) -> bool:
    """Return whether the cells are a label and its value, such as `Effective:` and a date."""
    return (cells[0].endswith(":") and len(cells) == 2) or any(": " in cell for cell in cells)


def _is_numbered_heading(cells: list[str]) -> bool:
    return len(cells) == 2 and len(cells[0]) <= 4 and not cells[0].isalpha()


def _stands_over_figures(heading: Box, row: Row) -> bool:
    figures = [box for cell, box in zip(row.cells, row.boxes, strict=True) if FIGURE.match(cell)]
    clear_of_labels = len(figures) < len(row.boxes) and heading.left >= row.boxes[0].right
    return clear_of_labels and any(box.overlaps(heading) for box in figures)


def _has_word_for_figure(row: Row) -> bool:
    """Return whether a cell holds a word in place of a figure, such as `N/A`."""
    return any(_NO_FIGURE.fullmatch(cell) for cell in row.cells[1:])


def _stays_in_table(row: Row) -> bool:
    """Return whether a row with no figure, such as a subheading, leaves the table going on below it."""
    return _has_word_for_figure(row) or (len(row.text.split()) <= _LONGEST_SUBHEADING and not row.text.endswith("."))


def column_headings(header: list[Row], figures: list[Box]) -> list[str]:
    """Return the words over each figure of a row, read downwards. A figure with none gets an empty string."""
    layers = [_headings_in_row(row, figures) for row in header]
    return [" ".join(filter(None, words)) for words in zip(*layers, strict=True)] or [""] * len(figures)


def _headings_in_row(row: Row, figures: list[Box]) -> list[str]:
    """Return one header row's words for each figure.

    They are those right over it, or else those in the same order, or else those that span its column.
    """
    cells = list(zip(row.cells, row.boxes, strict=True))
    found = [_right_over(figure, cells) for figure in figures]
    if len(figures) == 1 or (all(found) and len(set(found)) > 1):
        return found
    beside_labels = [(text, box) for text, box in cells if box.right > figures[0].left - _width(figures[0])]
    if len(figures) in (len(beside_labels), len(cells)) and len(cells) - len(figures) in (0, 1):
        return row.cells[-len(figures) :]
    return _spanning(beside_labels, figures) or found


def _right_over(figure: Box, cells: list[tuple[str, Box]]) -> str:
    """Return the text of the cells that overlap the figure."""
    return " ".join(text for text, box in cells if box.overlaps(figure))


def _spanning(cells: list[tuple[str, Box]], figures: list[Box]) -> list[str]:
    """Return the heading for each figure where each spans several columns, or an empty list if they do not."""
    if not cells or len(figures) % len(cells) or not _are_centred(cells, figures):
        return []
    span = len(figures) // len(cells)
    return [text for text, _ in cells for _ in range(span)]


def _width(box: Box) -> float:
    return box.right - box.left


def _are_centred(cells: list[tuple[str, Box]], figures: list[Box]) -> bool:
    """Return whether each heading stands over an equal share of the columns."""
    span = len(figures) // len(cells)
    groups = [Box(figures[at].left, figures[at + span - 1].right) for at in range(0, len(figures), span)]
    if len(cells) == 1:
        return abs(cells[0][1].middle - groups[0].middle) < _width(groups[0]) / 6
    return all(box.overlaps(group) for (_, box), group in zip(cells, groups, strict=True))
