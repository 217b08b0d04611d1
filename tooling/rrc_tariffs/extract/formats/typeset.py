"""Gives positions to the paragraphs and tables of an HTML or Word document, in fixed-width type on one endless page."""

from itertools import accumulate
from typing import NamedTuple

from .blocks import Block, Cell, OverLimitError, Table, is_empty
from .page import LETTER_WIDTH, LINE_HEIGHT, Page, Word
from .runs import COLUMN_GAP, Run, line_to_runs

MAX_COLUMNS = 200
MAX_TABLE_CELLS = 500_000

Row = list[Run]


class _Placed(NamedTuple):
    """A cell's own lines, and the rows and columns of the grid that it covers."""

    lines: list[Row]
    rows: range
    columns: range


def typeset(blocks: list[Block]) -> Page:
    rows: list[Row] = []
    for block in blocks:
        if not is_empty(block):
            rows += [*_trimmed(_block_to_rows(block)), []]
    return Page(1, [_word(run, index) for index, row in enumerate(rows) for run in row])


def _word(run: Run, row: int) -> Word:
    left, right, top = run.column * LETTER_WIDTH, run.end * LETTER_WIDTH, row * LINE_HEIGHT
    return Word(run.text, left, right, top, top + LINE_HEIGHT, run.place, run.bold, run.doubt)


def _block_to_rows(block: Block) -> list[Row]:
    if isinstance(block, Table):
        return _table_to_rows(block)
    return [line_to_runs(line, block.preformatted) for line in block.lines]


def _trimmed(rows: list[Row]) -> list[Row]:
    while rows and not rows[-1]:
        rows.pop()
    return rows


def _table_to_rows(table: Table) -> list[Row]:
    cells = [cell for cell in _place_cells(table) if cell.lines]
    lefts = list(accumulate((width + COLUMN_GAP for width in _column_widths(cells)), initial=0))
    tops = list(accumulate(_row_heights(cells, len(table.rows)), initial=0))
    rows: list[Row] = [[] for _ in range(tops[-1])]
    for cell in cells:
        left, right = lefts[cell.columns.start], lefts[cell.columns.stop] - COLUMN_GAP
        for index, line in enumerate(cell.lines, tops[cell.rows.start]):
            if len(cell.columns) > 1 and len(line) == 1:
                line[0].column, line[0].width = 0, right - left
            for run in line:
                run.column += left
            rows[index] += line
    return rows


def _place_cells(table: Table) -> list[_Placed]:
    placed = []
    taken_until: list[int] = []
    for index, row in enumerate(table.rows):
        column = 0
        for cell in row:
            while column < len(taken_until) and taken_until[column] > index:
                column += 1
            # A banner often claims far more columns than there are.
            columns = range(column, column + min(cell.columns, MAX_COLUMNS // 2))
            rows = range(index, min(index + cell.rows, len(table.rows)))
            _check_size(len(table.rows), columns.stop)
            taken_until[columns.start : columns.stop] = [rows.stop] * len(columns)
            placed.append(_Placed(_cell_lines(cell), rows, columns))
            column = columns.stop
    return placed


def _check_size(rows: int, columns: int) -> None:
    if columns > MAX_COLUMNS or rows * columns > MAX_TABLE_CELLS:
        raise OverLimitError(f"has a table over the limit of {MAX_COLUMNS} columns or {MAX_TABLE_CELLS:,} cells")


def _cell_lines(cell: Cell) -> list[Row]:
    """Return the cell's lines. Empty ones stay, since they keep one cell's prices level with the next one's labels."""
    lines = _trimmed([row for block in cell.blocks for row in _block_to_rows(block)])
    return [_as_one_run(line) for line in lines] if cell.columns > 1 else lines


def _as_one_run(line: Row) -> Row:
    """Return the line with neighbouring runs joined, so that it can be stretched over the columns that it heads."""
    runs = line[:1]
    for run in line[1:]:
        if run.column == runs[-1].end + 1:
            runs[-1].extend(" " + run.text, run.doubt)
        else:
            runs.append(run)
    return runs


def _column_widths(cells: list[_Placed]) -> list[int]:
    widths = [1] * max((cell.columns.stop for cell in cells), default=0)
    for cell in sorted(cells, key=lambda cell: len(cell.columns)):
        # A lone run across several columns is fitted to them, and does not push them apart.
        rigid = [line for line in cell.lines if len(line) > 1 or len(cell.columns) == 1]
        needed = max((run.end for line in rigid for run in line), default=0)
        _make_room(widths, cell.columns, needed - COLUMN_GAP * (len(cell.columns) - 1))
    return widths


def _row_heights(cells: list[_Placed], count: int) -> list[int]:
    heights = [0] * count
    for cell in sorted(cells, key=lambda cell: len(cell.rows)):
        _make_room(heights, cell.rows, len(cell.lines))
    return heights


def _make_room(sizes: list[int], covered: range, needed: int) -> None:
    sizes[covered[-1]] += max(needed - sum(sizes[covered.start : covered.stop]), 0)
