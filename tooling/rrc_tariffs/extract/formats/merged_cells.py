"""Copies a cell that is merged down over rows of prices into each of those rows, so that each reads alone."""

import re

from .blocks import Cell, OverLimitError, Paragraph, Table, is_blank

MAX_COPIED_CHARACTERS = 1_000_000

_PRICE = re.compile(r"\$\s?[\d.]|\d\s?¢|\d\.\d")
_MOST_COLUMNS = 1_000


def with_merged_cells_repeated(table: Table) -> Table:
    """Return the table with each row holding the merged labels and prices that are its own.

    A heading over several rows of headings stays as it is, and so does a cell that has a line for each of its rows.
    """
    if all(cell.rows == 1 for row in table.rows for cell in row):
        return table
    table = _with_prices_above(table)
    rows: list[list[Cell]] = []
    above: dict[int, tuple[Cell, int]] = {}
    copied = 0
    priced = [any(_PRICE.search(line) for cell in row for line in _lines(cell)) for row in table.rows]
    for index, row in enumerate(table.rows):
        above = {column: (cell, end) for column, (cell, end) in above.items() if end > index}
        cells: list[Cell] = []
        waiting, column = row[::-1], 0
        while waiting or any(start >= column for start in above):
            if column > _MOST_COLUMNS:
                return table
            if column in above:
                cell = above[column][0]
                # A cell that still spans its rows is placed by the typesetter.
                if cell.rows == 1:
                    cells.append(cell)
                    copied += 1 + sum(map(len, _lines(cell)))
            else:
                cell = waiting.pop() if waiting else Cell([])
                end = index + cell.rows
                if cell.rows > 1 and priced[index] and _is_shared(cell):
                    cell = cell._replace(rows=1)
                if end > index + 1:
                    above[column] = cell, end
                cells.append(cell)
            column += cell.columns
        if copied > MAX_COPIED_CHARACTERS:
            raise OverLimitError(f"has merged cells that repeat over {MAX_COPIED_CHARACTERS:,} characters")
        rows.append(cells)
    return Table(rows)


def _with_prices_above(table: Table) -> Table:
    """Return the table with each price that spans the same rows as its label set once, on a row above them.

    It is that label's own, like a class's monthly charge beside its usage blocks.
    """
    rows: list[list[Cell]] = []
    spanned_until = 0
    for index, row in enumerate(table.rows):
        alike = [cell for cell in row if cell.rows == row[0].rows > 1 and _is_shared(cell)]
        prices = [cell for cell in alike if _PRICE.search(" ".join(_lines(cell)))]
        # A row cannot be put in within a span that starts higher up.
        is_labels_own = index >= spanned_until and bool(prices) and alike[0] is row[0] and prices[0] is not row[0]
        spanned_until = max([spanned_until, *(index + cell.rows for cell in row)])
        if is_labels_own:
            rows.append([cell._replace(blocks=cell.blocks if cell in alike else [], rows=1) for cell in row])
            row = [cell._replace(blocks=[]) if cell in prices else cell for cell in row]
        rows.append(row)
    return Table(rows)


def _is_shared(cell: Cell) -> bool:
    """Return whether a merged cell belongs to all its rows: it is plain text, and does not have a line for each."""
    lines = _lines(cell)
    has_a_line_for_each = len(lines) == cell.rows and all(re.search(r"\d", line) for line in lines)
    is_plain = all(isinstance(block, Paragraph) and not block.heading for block in cell.blocks)
    return is_plain and not has_a_line_for_each


def _lines(cell: Cell) -> list[str]:
    lines = (line for block in cell.blocks if isinstance(block, Paragraph) for line in block.lines)
    return ["".join(span.text for span in line) for line in lines if not is_blank(line)]
