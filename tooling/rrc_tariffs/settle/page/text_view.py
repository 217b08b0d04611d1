"""Lays out a text, HTML or Word source as lines of plain text, so that its markup never reaches the browser."""

from collections import defaultdict

from ...extract.formats.decoding import decoded_lines
from ...extract.formats.detection import is_plain_text, read_pages
from ...extract.formats.page import LETTER_WIDTH, LINE_HEIGHT, Options, Word
from ...render.blocks import printable
from .printed_lines import Line


class TextView:
    """One source that is not a PDF. `rows` holds what is shown, each row with the first line that it cites.

    A table's row may hold cells from several cited lines. Each `Line` holds the cells of one, in their columns.
    """

    def __init__(self, data: bytes, name: str) -> None:
        self.rows: list[tuple[int | None, str]] = []
        self._lines: defaultdict[int, list[Line]] = defaultdict(list)
        if is_plain_text(data):
            for place, text in enumerate(decoded_lines(data, name), 1):
                self._add_row([(place, 0, text.replace("\f", "").expandtabs())])
        else:
            for row in _rows([word for page in read_pages(data, name, Options()).pages for word in page.words]):
                self._add_row([(word.place, round(word.left / LETTER_WIDTH), word.text) for word in row])

    @property
    def places(self) -> list[int]:
        return list(self._lines)

    def lines_at(self, place: int) -> list[Line]:
        return self._lines.get(place, [])

    def _add_row(self, runs: list[tuple[int, int, str]]) -> None:
        """Add a row made of runs of text, each given as its cited line, its column and its text."""
        whole = ""
        by_place: dict[int, str] = {}
        for place, column, text in runs:
            start = max(column, len(whole) + 1) if whole else column
            whole = whole.ljust(start) + printable(text)
            by_place[place] = by_place.get(place, "").ljust(start) + printable(text)
        for place, text in by_place.items():
            self._lines[place].append(Line(place, text, len(self.rows)))
        self.rows.append((min(by_place, default=None), whole))


def _rows(words: list[Word]) -> list[list[Word]]:
    by_row: defaultdict[int, list[Word]] = defaultdict(list)
    for word in sorted(words, key=lambda word: word.left):
        by_row[round(word.top / LINE_HEIGHT)].append(word)
    return [by_row[number] for number in range(max(by_row, default=-1) + 1)]
