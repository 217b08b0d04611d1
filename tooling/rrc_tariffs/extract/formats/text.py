"""Text to pages of words. A column is a position: a count of letters, or of tabs and pipes."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...model import TariffError
from ...model.labels import count
from .decoding import decoded_lines
from .markup import without_markup
from .page import LETTER_WIDTH, LINE_HEIGHT, Options, Page, Pages, Word

# Delimited cells are set so far apart that none reaches the next.
_CELL_LETTERS = 1000
# Two spaces after punctuation are only a typist's habit.
_RUN = re.compile(r"[^ ]++(?:(?: |(?<=[.,;?])  )[^ ]++)*+")
_RULE = re.compile(r"[-=_|:+\s]*+")
_HEADING_MARK = re.compile(r"#{1,6} ")
_EMPHASISED = re.compile(r"#|\*\*[^*]{1,200}\*\*\s{0,9}$")


class _Run(NamedTuple):
    text: str
    start: int
    end: int


def read(data: bytes, name: str, options: Options) -> Pages:
    pages = _pages(decoded_lines(data, name))
    if options.pages is None:
        return Pages(pages, paged=False)
    if max(options.pages) > len(pages):
        raise TariffError(f"has {count(len(pages), 'page')}; change or leave out --pages", name)
    return Pages([page for page in pages if page.number in options.pages], paged=False)


def _pages(lines: list[str]) -> list[Page]:
    """A form feed starts a page."""
    pages = [Page(1, [])]
    # A report prints the same rules under each of its tariffs.
    printed_lines = lru_cache(maxsize=None)(_printed_lines)
    top = 0.0
    for place, line in enumerate(lines, 1):
        pages += [Page(len(pages) + step + 1, []) for step in range(line.count("\f"))]
        bold = _EMPHASISED.match(line.lstrip()) is not None
        for runs in printed_lines(line.strip("\f")):
            top += LINE_HEIGHT
            pages[-1].words.extend(_word(run, top, place, bold) for run in runs)
    return pages


def _word(run: _Run, top: float, place: int, bold: bool) -> Word:
    return Word(run.text, run.start * LETTER_WIDTH, run.end * LETTER_WIDTH, top, top + LINE_HEIGHT, place, bold)


def _printed_lines(line: str) -> list[list[_Run]]:
    """What one line of the file shows: an empty line, nothing for a rule, or several where tags break it."""
    if not line.strip():
        return [[]]
    body = line.lstrip(" ")
    text = without_markup(body)
    if _RULE.fullmatch(text):
        return []
    if "\n" in text and "\t" not in text:
        return [_runs(part.strip(), 0) for part in text.split("\n")]
    if heading := _HEADING_MARK.match(text):
        return [[], _runs(text[heading.end() :], 0)]
    return [_runs(text, len(line) - len(body))]


def _runs(text: str, indent: int) -> list[_Run]:
    runs = []
    edge = indent
    for cell in text.split("\t"):
        for found in _RUN.finditer(cell.strip(" ")):
            runs.append(_Run(found[0].replace("  ", " ").strip(), edge + found.start(), edge + found.end()))
        edge += _CELL_LETTERS * (1 + (len(cell) + 2) // _CELL_LETTERS)
    return [run for run in runs if run.text]
