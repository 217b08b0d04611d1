"""Which rows are a table's, and which heading stands over each of its figures."""

import re

from .rows import Box, Row

FIGURE = re.compile(r"[(-]?\$ ?[(-]?\.?\d|[(-]?[\d,]{0,12}\.\d{2,7}\b(?! ?(?:%|psi))|[\d.]{1,9} ?\xa2")
_NO_FIGURE = re.compile(r"N/?A|-{1,3}|none|varies|negotia\w{3}|no charge", re.I)
_LONGEST_PRICE_LINE = 75
_LONGEST_HEADING = 60
_MOST_HEADER_ROWS = 6
_MOST_SUBHEADINGS = 3
_LONGEST_SUBHEADING = 12


def has_figure(row: Row) -> bool:
    """Whether a cell begins with a figure, as against a figure in a sentence or a section's number."""
    cells = row.cells
    opens_with_price = "$" in cells[0][:2] and FIGURE.match(cells[0]) and len(cells[0]) <= _LONGEST_PRICE_LINE
    return bool(opens_with_price) or any(FIGURE.match(cell) for cell in cells[1:])


def rows_to_headers(rows: list[Row]) -> dict[int, list[Row]]:
    """For the index of each row of figures, the header rows of its table."""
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
    """The nearest run of header rows. A few subheadings may stand between it and the figures."""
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
    cells = row.cells
    if not row.boxes or not first.boxes or "$" in re.sub(r"\$(?! ?[\d.(])", "", row.text):
        return False
    if max(map(len, cells)) > _LONGEST_HEADING or _is_body(row) or row.text.endswith("."):
        return False
    if len(cells) > 1:
        is_field = (cells[0].endswith(":") and len(cells) == 2) or any(": " in cell for cell in cells)
        is_numbered_heading = len(cells) == 2 and len(cells[0]) <= 4 and not cells[0].isalpha()
        return not (is_field or is_numbered_heading)
    figures = [box for cell, box in zip(first.cells, first.boxes, strict=True) if FIGURE.match(cell)]
    clear_of_labels = len(figures) < len(first.boxes) and row.boxes[0].left >= first.boxes[0].right
    return clear_of_labels and any(box.overlaps(row.boxes[0]) for box in figures)


def _is_body(row: Row) -> bool:
    return any(_NO_FIGURE.fullmatch(cell) for cell in row.cells[1:])


def _stays_in_table(row: Row) -> bool:
    return _is_body(row) or (len(row.text.split()) <= _LONGEST_SUBHEADING and not row.text.endswith("."))


def column_headings(header: list[Row], figures: list[Box]) -> list[str]:
    """The words over each figure of a row, read downwards."""
    layers = [_over(row, figures) for row in header]
    return [" ".join(filter(None, words)) for words in zip(*layers, strict=True)] or [""] * len(figures)


def _over(row: Row, figures: list[Box]) -> list[str]:
    cells = list(zip(row.cells, row.boxes, strict=True))
    found = [" ".join(text for text, box in cells if box.overlaps(figure)) for figure in figures]
    if len(figures) == 1 or (all(found) and len(set(found)) > 1):
        return found
    beside_labels = [(text, box) for text, box in cells if box.right > figures[0].left - _width(figures[0])]
    if len(figures) in (len(beside_labels), len(cells)) and len(cells) - len(figures) in (0, 1):
        return [text for text, _ in cells[-len(figures) :]]
    if beside_labels and len(figures) % len(beside_labels) == 0 and _are_centred(beside_labels, figures):
        span = len(figures) // len(beside_labels)
        return [beside_labels[index // span][0] for index in range(len(figures))]
    return found


def _width(box: Box) -> float:
    return box.right - box.left


def _are_centred(cells: list[tuple[str, Box]], figures: list[Box]) -> bool:
    """Whether each heading spans an equal share of the columns."""
    span = len(figures) // len(cells)
    groups = [Box(figures[at].left, figures[at + span - 1].right) for at in range(0, len(figures), span)]
    if len(cells) == 1:
        return abs(cells[0][1].middle - groups[0].middle) < _width(groups[0]) / 6
    return all(box.overlaps(group) for (_, box), group in zip(cells, groups, strict=True))
