"""Repairs to extracted text: words split across cells, and lines that the extraction read twice."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise, zip_longest

from rapidfuzz import fuzz

from .rows import Row
from .tables import has_figure

_WORD = re.compile(r"[a-z]+")
_PROSE_CELL = 28
_AMPLE = 300
_MOST_BREAKS = 40
_GARBLED_LENGTH = 600
_FORM_WORDS = re.compile(r"^.{0,120}SCHEDULE ID DESCRIPTION ")


class OwnWords:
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
        known = self.words
        if known[left.lower()] and known[right.lower()] and (left.lower(), right.lower()) in self.pairs:
            return None
        joins = [left + right, left + right[1:], (left[:-1] or left) + right]
        if known[left.lower()] and known[right.lower()]:
            joins = joins[:2] if left[-1] == right[0] and len(right) > 1 else joins[:1]
        elif len(right) > 1 and known[right.lower()] and len(left) > 1:
            joins = joins[:2]
        neither_is_word = (
            len(known) > _AMPLE and not known[left.lower()] and not known[right.lower()] and right.islower()
        )
        unseen = (left + right[left[-1] == right[0] :]) if neither_is_word else None
        return next((word for word in joins if self.knows(word)), unseen)


def mend(lines: list[Row], own_words: OwnWords) -> list[Row]:
    """One printed line to a Row, with tabs left only between the cells of a real table."""
    rows: list[Row] = []
    for line in _without_specks(lines):
        rows += _rows(line, own_words) if "\t" in line.text or "\n" in line.text else [line]
    rows = _without_echoes(_best_copies(rows))
    cut_off = [index for index, row in enumerate(rows) if _is_cut_off(row, own_words)]
    if len(cut_off) > 1:
        rows[cut_off[0]] = rows[cut_off[0]]._replace(damaged=True)
    return rows


def _without_specks(lines: list[Row]) -> list[Row]:
    """A border that runs through the first letters of a paragraph leaves a column of stray characters."""
    specked = [line for line in lines if line.indented and line.text[1:2] == "\t"]
    if sum(line.text[2].islower() for line in specked) < 3:
        return lines
    return [line._replace(text=line.text[2:], damaged=True) if line.text[1:2] == "\t" else line for line in lines]


def _is_cut_off(line: Row, own_words: OwnWords) -> bool:
    """Whether a half-width line ends in something that is a word nowhere else, its right-hand cell being lost."""
    if not (line.indented and 40 <= len(line.text) <= 50 and line.text[0].islower() and line.text[-1].islower()):
        return False
    return len(own_words.words) > _AMPLE and not own_words.words[_seam(line.text, "")[0].lower()]


def _rows(line: Row, own_words: OwnWords) -> list[Row]:
    columns = [[part.strip() for part in cell.split("\n")] for cell in line.cells]
    uneven = len({len(column) for column in columns}) > 1
    damaged = False
    if uneven and len(columns) == 2 and _is_prose(*(max(column, key=len) for column in columns)):
        columns[1] = [""] * _offset(columns[0], columns[1], own_words) + columns[1]
        damaged = True
    elif uneven:
        columns = [[" ".join(column)] for column in columns]
    rows = []
    for index, cells in enumerate(zip_longest(*columns, fillvalue="")):
        text, cut = _join([cell for cell in cells if cell], own_words)
        if text:
            rows.append(line._replace(text=text, spaced=line.spaced and not index, damaged=damaged or cut))
    return rows


def _is_prose(left: str, right: str) -> bool:
    lowercase_words = len(re.findall(r" [a-z]", f"{left[-200:]} {right[:1]}"))
    wordy = len(left) >= _PROSE_CELL and lowercase_words >= 2 and left.count(" ") >= 3
    beside_heading = re.match(r"RATE SCHEDULE\b|Rate Schedule \S{1,12}$|Page \d", right)
    return wordy and not beside_heading and not re.match(r"\(?-?\$|-?\d*\.\d|\d+ ?\xa2", right)


def _seam(left: str, right: str) -> tuple[str, str]:
    last, first = re.search(r"[A-Za-z]{1,30}$", left[-30:]), re.match(r"[A-Za-z]{1,30}", right)
    return last[0] if last else "", first[0] if first else ""


def _join(cells: list[str], own_words: OwnWords) -> tuple[str, bool]:
    """The row's text, and whether a border cut through it."""
    parts, cut = cells[:1], False
    for left, right in pairwise(cells):
        last, first = _seam(left, right)
        prose = _is_prose(left, right)
        if prose and right in ("_", "-"):
            cut = True
        elif last and first and (prose or first.islower()) and (word := own_words.whole_word(last, first)):
            parts[-1] = parts[-1][: -len(last)]
            parts.append(word + right[len(first) :])
            cut = True
        else:
            parts.append((" " if prose else "\t") + right)
            cut = cut or (prose and first.islower() and left[-1].isalpha() and not own_words.words[last.lower()])
    return "".join(parts), cut


def _offset(left: list[str], right: list[str], own_words: OwnWords) -> int:
    """Where the lines of a right-hand cell that has lost some fit best against the left-hand ones."""

    def fit(offset: int) -> int:
        seams = [_seam(one, other) for one, other in zip(left[offset:], right, strict=False)]
        return sum(
            (last.lower(), first.lower()) in own_words.pairs or own_words.knows(own_words.whole_word(last, first) or "")
            for last, first in seams
            if last and first
        )

    return max(range(min(max(len(left) - len(right), 0), _MOST_BREAKS) + 1), key=fit)


def _best_copies(lines: list[Row]) -> list[Row]:
    """Three or more garbled readings of one long paragraph are reduced to the best."""
    runs: list[list[Row]] = []
    for line in lines:
        if runs and _is_copy(runs[-1][-1].text, line.text):
            runs[-1].append(line)
        else:
            runs.append([line])
    kept = []
    for run in runs:
        if len(run) < 3:
            kept += run
        else:
            best = _soundest(run)
            kept.append(best._replace(text=_FORM_WORDS.sub("", best.text), spaced=True, damaged=True))
    return kept


def _soundest(copies: list[Row]) -> Row:
    """The copy whose words the others most often agree on."""
    words = {copy: set(_WORD.findall(copy.text.lower())) for copy in copies}
    votes = Counter(word for own in words.values() for word in own)
    return max(copies, key=lambda copy: sum(votes[word] for word in words[copy]) / (len(words[copy]) or 1))


def _is_copy(one: str, other: str) -> bool:
    if min(len(one), len(other)) < _GARBLED_LENGTH or "$" in one or "$" in other:
        return False
    return fuzz.ratio(one[:_GARBLED_LENGTH], other[:_GARBLED_LENGTH]) > 60


def _without_echoes(lines: list[Row]) -> list[Row]:
    kept: list[Row] = []
    for line in lines:
        if len(kept) > 1 and _is_echo(kept[-2].text, kept[-1].text, line):
            kept[-1] = kept[-1]._replace(damaged=True)
        else:
            kept.append(line)
    return kept


def _is_echo(earlier: str, last: str, line: Row) -> bool:
    """A second, garbled reading of the line that ends a wrapped paragraph."""
    text = line.text
    if "$" in text or len(text) < 15 or has_figure(line):
        return False
    if len(text) > 60 and last != text and text in last[-2 * len(text) :]:
        return True
    ends_wrapped = 60 <= len(earlier) <= 130 and earlier[-1] not in ".:;" and len(last) <= 100
    if line.spaced or not line.indented or not ends_wrapped or re.match(r"\(?\w{1,4}[.)] ", text):
        return False
    return abs(len(text) - len(last)) <= 4 and fuzz.ratio(last.lower(), text.lower()) >= 66
