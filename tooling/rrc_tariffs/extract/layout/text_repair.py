"""Repairs to extracted text: words and lines that a cell's border cut apart."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise, zip_longest

from .repeated_lines import without_second_readings
from .rows import Row

_WORD = re.compile(r"[a-z]+")
_PROSE_CELL = 28
_AMPLE = 300
_MOST_BREAKS = 40
_PROSE_SAMPLE = 200
_LONGEST_WORD = 30


class DocumentWords:
    """The document's own words, which tell what a cut word was. They are counted only once a repair needs them."""

    def __init__(self, lines: list[Row]) -> None:
        self._lines = lines

    @cached_property
    def _cells(self) -> list[list[str]]:
        cells = []
        for text in {line.text for line in self._lines}:
            parts = text.lower().split("\t")
            for index, part in enumerate(parts):
                # A word at a cell border may be a fragment.
                cut_left = index > 0 and (len(parts[index - 1]) >= _PROSE_CELL or parts[index - 1][-1:].isalpha())
                cells += [_WORD.findall(row)[cut_left : -1 if row[-1:].isalpha() else None] for row in part.split("\n")]
        return cells

    @cached_property
    def words(self) -> Counter[str]:
        return Counter(word for cell in self._cells for word in cell if len(word) > 1 or word == "a")

    @cached_property
    def pairs(self) -> set[tuple[str, str]]:
        return {pair for cell in self._cells for pair in pairwise(cell)}

    def knows(self, word: str) -> bool:
        endings = ("", "s", "d") if len(word) > 3 else ("",)
        return any(self.words[word.lower() + ending] for ending in endings)

    def whole_word(self, left: str, right: str) -> str | None:
        """The word that a border cut into `left` and `right`. The letter on the border may be doubled or misread."""
        if self._is_word(left) and self._is_word(right) and (left.lower(), right.lower()) in self.pairs:
            return None
        known = next(filter(self.knows, self._possible_joins(left, right)), None)
        return known or self._unseen_word(left, right)

    def _is_word(self, text: str) -> bool:
        return self.words[text.lower()] > 0

    def _possible_joins(self, left: str, right: str) -> list[str]:
        """A letter is less readily dropped from a side that is a word as it stands."""
        plain, right_trimmed, left_trimmed = left + right, left + right[1:], (left[:-1] or left) + right
        if self._is_word(left) and self._is_word(right):
            is_doubled = left[-1] == right[0] and len(right) > 1
            return [plain, right_trimmed] if is_doubled else [plain]
        if self._is_word(right) and len(right) > 1 and len(left) > 1:
            return [plain, right_trimmed]
        return [plain, right_trimmed, left_trimmed]

    def _unseen_word(self, left: str, right: str) -> str | None:
        """In an ample document, two halves that are no words are one, though it is printed nowhere else."""
        if len(self.words) <= _AMPLE or self._is_word(left) or self._is_word(right) or not right.islower():
            return None
        return left + right.removeprefix(left[-1])


def repair_rows(lines: list[Row], document_words: DocumentWords) -> list[Row]:
    """One printed line to a Row, with tabs left only between the cells of a real table."""
    rows: list[Row] = []
    for line in _without_specks(lines):
        rows += _rows(line, document_words) if "\t" in line.text or "\n" in line.text else [line]
    rows = without_second_readings(rows)
    cut_off = [index for index, row in enumerate(rows) if _is_cut_off(row, document_words)]
    if len(cut_off) > 1:
        rows[cut_off[0]] = rows[cut_off[0]]._replace(damaged=True)
    return rows


def _without_specks(lines: list[Row]) -> list[Row]:
    """A border that runs through the first letters of a paragraph leaves a column of stray characters."""
    specked = [line for line in lines if line.indented and line.text[1:2] == "\t"]
    if sum(line.text[2].islower() for line in specked) < 3:
        return lines
    return [line._replace(text=line.text[2:], damaged=True) if line.text[1:2] == "\t" else line for line in lines]


def _is_cut_off(line: Row, document_words: DocumentWords) -> bool:
    """Whether a half-width line ends in something that is a word nowhere else, its right-hand cell being lost."""
    if not (line.indented and 40 <= len(line.text) <= 50 and line.text[0].islower() and line.text[-1].islower()):
        return False
    return len(document_words.words) > _AMPLE and not document_words.words[_seam(line.text, "")[0].lower()]


def _rows(line: Row, document_words: DocumentWords) -> list[Row]:
    columns, damaged = _aligned_columns(line, document_words)
    rows = []
    for index, cells in enumerate(zip_longest(*columns, fillvalue="")):
        text, cut = _join([cell for cell in cells if cell], document_words)
        if text:
            rows.append(line._replace(text=text, spaced=line.spaced and not index, damaged=damaged or cut))
    return rows


def _aligned_columns(line: Row, document_words: DocumentWords) -> tuple[list[list[str]], bool]:
    """The lines of each cell, side by side, and whether some were lost."""
    columns = [[part.strip() for part in cell.split("\n")] for cell in line.cells]
    if len(set(map(len, columns))) == 1:
        return columns, False
    if len(columns) == 2 and _is_prose(max(columns[0], key=len), max(columns[1], key=len)):
        left, right = columns
        lost_lines = [""] * _offset(left, right, document_words)
        return [left, lost_lines + right], True
    return [[" ".join(column)] for column in columns], False


def _is_prose(left: str, right: str) -> bool:
    lowercase_words = len(re.findall(r" [a-z]", f"{left[-_PROSE_SAMPLE:]} {right[:1]}"))
    wordy = len(left) >= _PROSE_CELL and lowercase_words >= 2 and left.count(" ") >= 3
    beside_heading = re.match(r"RATE SCHEDULE\b|Rate Schedule \S{1,12}$|Page \d", right)
    return wordy and not beside_heading and not re.match(r"\(?-?\$|-?\d*\.\d|\d+ ?\xa2", right)


def _seam(left: str, right: str) -> tuple[str, str]:
    last, first = re.search(r"[A-Za-z]{1,30}$", left[-_LONGEST_WORD:]), re.match(r"[A-Za-z]{1,30}", right)
    return last[0] if last else "", first[0] if first else ""


def _join(cells: list[str], document_words: DocumentWords) -> tuple[str, bool]:
    """The row's text, and whether a border cut through it."""
    parts, cut = cells[:1], False
    for left, right in pairwise(cells):
        last, first = _seam(left, right)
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
    may_be_cut = last and first and (in_prose or first.islower())
    return document_words.whole_word(last, first) if may_be_cut else None


def _ends_in_fragment(left: str, right: str, document_words: DocumentWords) -> bool:
    last, first = _seam(left, right)
    return first.islower() and left[-1].isalpha() and not document_words.words[last.lower()]


def _offset(left: list[str], right: list[str], document_words: DocumentWords) -> int:
    """Where the lines of a right-hand cell that has lost some fit best against the left-hand ones."""

    def fit(offset: int) -> int:
        seams = [_seam(one, other) for one, other in zip(left[offset:], right, strict=False)]
        return sum(
            (last.lower(), first.lower()) in document_words.pairs
            or document_words.knows(document_words.whole_word(last, first) or "")
            for last, first in seams
            if last and first
        )

    return max(range(min(max(len(left) - len(right), 0), _MOST_BREAKS) + 1), key=fit)
