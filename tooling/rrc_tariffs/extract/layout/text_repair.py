"""Repairs plain text that some other program extracted from a PDF.

Such a program may see a table where there is only prose, and put a cell border through a word: `the custo<tab>mer shall
pay`. The document's own words serve as the dictionary that tells how to join the halves. A repaired row is marked as
damaged.
"""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise, zip_longest

from .repeated_lines import without_repeated_lines
from .rows import Row

_WORD = re.compile(r"[a-z]+")
_PROSE_CELL = 28
_AMPLE_VOCABULARY = 300
_MOST_BREAKS = 40
_PROSE_SAMPLE = 200
_LONGEST_WORD = 30


class DocumentWords:
    """The words and word pairs that a document uses. They are counted only once a repair needs them."""

    def __init__(self, lines: list[Row]) -> None:
        self._lines = lines

    @cached_property
    def _cells(self) -> list[list[str]]:
        """Return the words of each distinct cell, less those at a border."""
        cells = []
        for text in {line.text for line in self._lines}:
            parts = text.lower().split("\t")
            for index, part in enumerate(parts):
                # A word at a cell border may be a fragment.
                cut_left = index > 0 and (len(parts[index - 1]) >= _PROSE_CELL or parts[index - 1][-1:].isalpha())
                for row in part.split("\n"):
                    cut_right = row[-1:].isalpha()
                    cells.append(_WORD.findall(row)[1 if cut_left else 0 : -1 if cut_right else None])
        return cells

    @cached_property
    def words(self) -> Counter[str]:
        return Counter(word for cell in self._cells for word in cell if len(word) > 1 or word == "a")

    @cached_property
    def pairs(self) -> set[tuple[str, str]]:
        return {pair for cell in self._cells for pair in pairwise(cell)}

    def knows(self, word: str) -> bool:
        """Return whether the document uses the word, as it is or with an ending of "s" or "d"."""
        endings = ("", "s", "d") if len(word) > 3 else ("",)
        return any(self.words[word.lower() + ending] for ending in endings)

    def whole_word(self, left: str, right: str) -> str | None:
        """Return the word that a border cut into `left` and `right`, or None if they seem to be two words.

        The letter on the border may be doubled or misread.
        """
        if self._is_word(left) and self._is_word(right) and (left.lower(), right.lower()) in self.pairs:
            return None
        known = next(filter(self.knows, self._possible_joins(left, right)), None)
        return known or self._unseen_word(left, right)

    def _is_word(self, text: str) -> bool:
        return self.words[text.lower()] > 0

    def _possible_joins(self, left: str, right: str) -> list[str]:
        """Return the ways to join the halves, likeliest first. A half that is a word less readily loses a letter."""
        plain, right_trimmed, left_trimmed = left + right, left + right[1:], (left[:-1] or left) + right
        if self._is_word(left) and self._is_word(right):
            is_doubled = left[-1] == right[0] and len(right) > 1
            return [plain, right_trimmed] if is_doubled else [plain]
        if self._is_word(right) and len(right) > 1 and len(left) > 1:
            return [plain, right_trimmed]
        return [plain, right_trimmed, left_trimmed]

    def _unseen_word(self, left: str, right: str) -> str | None:
        """Return two halves that are no words as one word, though it is printed nowhere else, or else None.

        Only a document with many words can show that the halves are none.
        """
        if len(self.words) <= _AMPLE_VOCABULARY or self._is_word(left) or self._is_word(right) or not right.islower():
            return None
        return left + right.removeprefix(left[-1])


def repair_rows(lines: list[Row], document_words: DocumentWords) -> list[Row]:
    """Return a row for each printed line, with tabs left only between the cells of a real table."""
    rows: list[Row] = []
    for line in _without_stray_column(lines):
        rows += _cells_to_lines(line, document_words) if "\t" in line.text or "\n" in line.text else [line]
    rows = without_repeated_lines(rows)
    cut_off = [index for index, row in enumerate(rows) if _is_cut_off(row, document_words)]
    if len(cut_off) > 1:
        rows[cut_off[0]] = rows[cut_off[0]]._replace(damaged=True)
    return rows


def _without_stray_column(lines: list[Row]) -> list[Row]:
    """Return the lines less the column of stray characters that a border through their first letters leaves."""
    with_stray = [line for line in lines if line.indented and line.text[1:2] == "\t"]
    if sum(line.text[2].islower() for line in with_stray) < 3:
        return lines
    return [line._replace(text=line.text[2:], damaged=True) if line.text[1:2] == "\t" else line for line in lines]


def _is_cut_off(line: Row, document_words: DocumentWords) -> bool:
    """Return whether a half-width line ends in what is a word nowhere else, its right-hand cell being lost."""
    if not (line.indented and 40 <= len(line.text) <= 50 and line.text[0].islower() and line.text[-1].islower()):
        return False
    return (
        len(document_words.words) > _AMPLE_VOCABULARY
        and not document_words.words[_words_at_border(line.text, "")[0].lower()]
    )


def _cells_to_lines(line: Row, document_words: DocumentWords) -> list[Row]:
    """Return a row for each printed line of a row whose cells hold line breaks or cut words."""
    columns, damaged = _aligned_columns(line, document_words)
    rows = []
    for index, cells in enumerate(zip_longest(*columns, fillvalue="")):
        text, cut = _join_cells([cell for cell in cells if cell], document_words)
        if text:
            rows.append(line._replace(text=text, spaced=line.spaced and not index, damaged=damaged or cut))
    return rows


def _aligned_columns(line: Row, document_words: DocumentWords) -> tuple[list[list[str]], bool]:
    """Return the lines of each cell, side by side, and whether some were lost."""
    columns = [[part.strip() for part in cell.split("\n")] for cell in line.cells]
    if len(set(map(len, columns))) == 1:
        return columns, False
    if len(columns) == 2 and _is_prose(max(columns[0], key=len), max(columns[1], key=len)):
        left, right = columns
        lost_lines = [""] * _count_lost_lines(left, right, document_words)
        return [left, lost_lines + right], True
    return [[" ".join(column)] for column in columns], False


def _is_prose(left: str, right: str) -> bool:
    """Return whether two cells are one line of prose that a false border cut, and not a label and its value."""
    lowercase_words = len(re.findall(r" [a-z]", f"{left[-_PROSE_SAMPLE:]} {right[:1]}"))
    wordy = len(left) >= _PROSE_CELL and lowercase_words >= 2 and left.count(" ") >= 3
    beside_heading = re.match(r"RATE SCHEDULE\b|Rate Schedule \S{1,12}$|Page \d", right)
    return wordy and not beside_heading and not re.match(r"\(?-?\$|-?\d*\.\d|\d+ ?\xa2", right)


def _words_at_border(left: str, right: str) -> tuple[str, str]:
    """Return the last word of the left cell and the first of the right. Either may be empty."""
    last, first = re.search(r"[A-Za-z]{1,30}$", left[-_LONGEST_WORD:]), re.match(r"[A-Za-z]{1,30}", right)
    return last[0] if last else "", first[0] if first else ""


def _join_cells(cells: list[str], document_words: DocumentWords) -> tuple[str, bool]:
    """Return the cells as the text of one row, and whether a border cut through it."""
    parts, cut = cells[:1], False
    for left, right in pairwise(cells):
        last, first = _words_at_border(left, right)
        prose = _is_prose(left, right)
        if prose and right in ("_", "-"):
            cut = True
        elif word := _word_across(last, first, prose, document_words):
            parts[-1] = parts[-1][: -len(last)]
            parts.append(word + right[len(first) :])
            cut = True
        else:
            parts.append((" " if prose else "\t") + right)
            cut = cut or (prose and _ends_in_fragment(left, right, document_words))
    return "".join(parts), cut


def _word_across(last: str, first: str, in_prose: bool, document_words: DocumentWords) -> str | None:
    """Return the word that a border cut into `last` and `first`, or None if it cut none."""
    may_be_cut = last and first and (in_prose or first.islower())
    return document_words.whole_word(last, first) if may_be_cut else None


def _ends_in_fragment(left: str, right: str, document_words: DocumentWords) -> bool:
    last, first = _words_at_border(left, right)
    return first.islower() and left[-1].isalpha() and not document_words.words[last.lower()]


def _count_lost_lines(left: list[str], right: list[str], document_words: DocumentWords) -> int:
    """Return how far down the lines of a right-hand cell that has lost some fit best against the left."""

    def fit(offset: int) -> int:
        borders = [_words_at_border(one, other) for one, other in zip(left[offset:], right, strict=False)]
        return sum(
            (last.lower(), first.lower()) in document_words.pairs
            or document_words.knows(document_words.whole_word(last, first) or "")
            for last, first in borders
            if last and first
        )

    most_lost = min(max(len(left) - len(right), 0), _MOST_BREAKS)
    return max(range(most_lost + 1), key=fit)
