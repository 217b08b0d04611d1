"""Turns a text file's lines straight into rows.

This is a short cut past `rows.pages_to_rows`: the lines are known already, so a long report need not be held in memory
as words.
"""

from collections.abc import Iterable
from functools import lru_cache

from ..formats.page import Options
from ..formats.text import Line, Run, printed_pages, word_of
from .rows import Cell, Row, cells_of, cells_to_row, with_text_indents


def text_to_rows(data: bytes, name: str, options: Options) -> list[list[Row]]:
    """Return the rows of each page, the same that `pages_to_rows` makes of the file's words."""
    return with_text_indents([_page_rows(lines) for _, lines in printed_pages(data, name, options)])


def _page_rows(lines: Iterable[Line]) -> list[Row]:
    rows = []
    above: int | None = None
    for level, place, runs, bold in lines:
        if row := _row_of(runs):
            spaced = row.spaced or (above is not None and level > above + 1)
            rows.append(Row(place, row.text, spaced=spaced, edges=row.edges, bold=bold))
        above = level
    return rows


# A report repeats its page header and its customers' names, and a table its cells.
@lru_cache(maxsize=8192)
def _row_of(runs: tuple[Run, ...]) -> Row | None:
    """Return the row of a line, wherever it stands, or None for a rule. Only a lone dollar sign joins the next run."""
    if any(run.text == "$" for run in runs):
        return cells_to_row(cells_of([word_of(run) for run in runs]))
    return cells_to_row([cell for run in runs for cell in _cells_of_run(run)])


@lru_cache(maxsize=8192)
def _cells_of_run(run: Run) -> list[Cell]:
    return cells_of([word_of(run)])
