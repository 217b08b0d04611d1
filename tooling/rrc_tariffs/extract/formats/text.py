"""Reads plain text into pages of words. A column is a position: a count of letters, or of tabs and pipes."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...model import TariffError
from ...model.labels import count
from .decoding import decoded_lines
from .markup import without_markup
from .page import LETTER_WIDTH, LINE_HEIGHT, Options, Page, Pages, Progress, Word

# Delimited cells are set so far apart that none reaches the next.
_CELL_LETTERS = 1000
# Two spaces after punctuation are only a typist's habit.
_RUN = re.compile(r"[^ ]++(?:(?: |(?<=[.,;?])  )[^ ]++)*+")
_RULE = re.compile(r"[-=_|:+\s]*+")
_HEADING_MARK = re.compile(r"#{1,6} ")
_EMPHASISED = re.compile(r"#|\*\*[^*]{1,200}\*\*\s{0,9}$")
_LINES_TO_A_STEP = 4096


class Run(NamedTuple):
    """Words with single spaces between them, and the columns where they start and end."""

    text: str
    start: int
    end: int


class Line(NamedTuple):
    """A printed line that is not empty. `level` counts the empty ones too, and `place` is the line of the file."""

    level: int
    place: int
    runs: tuple[Run, ...]
    bold: bool


def read(data: bytes, name: str, options: Options) -> Pages:
    pages = [
        Page(number, [word_of(run, line.level, line.place, line.bold) for line in lines for run in line.runs])
        for number, lines in printed_pages(data, name, options)
    ]
    return Pages(pages, paged=False)


def printed_pages(data: bytes, name: str, options: Options) -> Iterator[tuple[int, Iterator[Line]]]:
    """Yield the number and the lines of each page that is asked for. A form feed starts a page."""
    lines = decoded_lines(data, name)
    starts = [index for index, line in enumerate(lines) if "\f" in line for _ in range(line.count("\f"))]
    if options.pages and max(options.pages) > len(starts) + 1:
        raise TariffError(f"has {count(len(starts) + 1, 'page')}; change or leave out --pages", name)
    for number, (start, end) in enumerate(pairwise([0, *starts, len(lines)]), 1):
        if options.pages is None or number in options.pages:
            yield number, _page_lines(lines, range(start, end), options.progress)


def _page_lines(lines: list[str], page: range, progress: Progress | None) -> Iterator[Line]:
    level = 0
    for index in page:
        line = lines[index]
        bold = _EMPHASISED.match(line.lstrip()) is not None
        for runs in _printed_lines(line.strip("\f")):
            level += 1
            if runs:
                yield Line(level, index + 1, runs, bold)
        if progress and (index + 1) % _LINES_TO_A_STEP == 0:
            progress(index + 1, len(lines))


def word_of(run: Run, level: int = 0, place: int = 0, bold: bool = False) -> Word:
    """Return the run as a word, set in fixed-width type."""
    top = level * LINE_HEIGHT
    return Word(run.text, run.start * LETTER_WIDTH, run.end * LETTER_WIDTH, top, top + LINE_HEIGHT, place, bold)


# A report prints the same headings, names and rules over and over.
@lru_cache(maxsize=8192)
def _printed_lines(line: str) -> list[tuple[Run, ...]]:
    """Return what one line of the file shows: an empty line, nothing for a rule, or several where tags break it."""
    if not line.strip():
        return [()]
    body = line.lstrip(" ")
    text = without_markup(body)
    if _RULE.fullmatch(text):
        return []
    if "\n" in text and "\t" not in text:
        return [_runs(part.strip(), 0) for part in text.split("\n")]
    if heading := _HEADING_MARK.match(text):
        return [(), _runs(text[heading.end() :], 0)]
    return [_runs(text, len(line) - len(body))]


def _runs(text: str, indent: int) -> tuple[Run, ...]:
    runs: list[Run] = []
    edge = indent
    for cell in text.split("\t"):
        runs += _runs_of_cell(cell, edge)
        edge += _CELL_LETTERS * (1 + (len(cell) + 2) // _CELL_LETTERS)
    return tuple(runs)


@lru_cache(maxsize=8192)
def _runs_of_cell(cell: str, edge: int) -> list[Run]:
    return [
        Run(text, edge + found.start(), edge + found.end())
        for found in _RUN.finditer(cell.strip(" "))
        if (text := found[0].replace("  ", " ").strip())
    ]
