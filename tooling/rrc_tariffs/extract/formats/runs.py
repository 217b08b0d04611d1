"""Lays out a line of an HTML or Word paragraph as runs of words, each at its column, for `typeset.py`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import attrgetter

from .blocks import Span
from .footnotes import DENOMINATOR, LONGEST_FIGURE, MARK, RAISED_DIGITS, may_be_cents, without_superscripts

COLUMN_GAP = 3

_TAB_STOP = 8
# A span's first and last words may run on into its neighbours. Those between are taken together, for speed.
_TOKEN = re.compile(r"^\S+|\S++(?: \S++(?= ))*+|\s")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u2060\ufeff\ud800-\udfff]")
# Raised, but part of the word: $18.50 set as a shop does, or 1st.
_PART_OF_WORD = re.compile(r"[$¢%®™]|\.\d+|st|nd|rd|th", re.I)
_CUBED_UNIT = re.compile(r"\b(?:ft|m)$", re.I)


@dataclass(slots=True)
class Run:
    """Words with single spaces between them. `column` and `width` count letters."""

    column: int
    width: int
    place: int
    bold: bool
    doubt: str | None
    parts: list[str] = field(default_factory=list)

    @property
    def end(self) -> int:
        return self.column + self.width

    @property
    def text(self) -> str:
        return without_superscripts("".join(self.parts))

    def extend(self, text: str, doubt: str | None) -> None:
        self.parts.append(text)
        self.width += len(text)
        self.doubt = self.doubt or doubt


def line_to_runs(line: list[Span], preformatted: bool) -> list[Run]:
    """Return the line's runs.

    One starts at a wide gap, and where the weight, the doubt or the place to cite changes.
    """
    runs: list[Run] = []
    for word in _words(_without_marks(line), preformatted):
        last = runs[-1] if runs else None
        if last and word.column == last.end + 1 and _is_alike(last, word):
            last.extend(" " + "".join(word.parts), None)
        else:
            runs.append(word)
    return runs


def _is_alike(one: Run, other: Run) -> bool:
    return (one.place, one.bold, one.doubt) == (other.place, other.bold, other.doubt)


def _words(line: list[Span], preformatted: bool) -> list[Run]:
    words: list[Run] = []
    end = gap = 0
    for token, span in _tokens(line):
        if token.isspace():
            gap += _TAB_STOP - (end + gap) % _TAB_STOP if token == "\t" else 1
            continue
        if gap or not words:
            if not preformatted and gap < COLUMN_GAP:
                gap = 1 if words else 0
            words.append(Run(end + gap, 0, span.place, span.bold, None))
        words[-1].extend(token, span.doubt)
        end, gap = words[-1].end, 0
    return words


def _tokens(line: list[Span]) -> Iterator[tuple[str, Span]]:
    for span in line:
        for token in _TOKEN.findall(_INVISIBLE.sub("", span.text)):
            yield token, span


def _without_marks(line: list[Span]) -> list[Span]:
    """Return the line with footnote numbers dropped and other raised text set apart, so that neither joins a figure."""
    kept: list[Span] = []
    before = ""
    line = _with_whole_marks(line)
    for span, after in zip(line, [*(span.text for span in line[1:]), ""], strict=False):
        text = _lowered(span.text, before, after) if span.raised else span.text
        if span.raised and kept and may_be_cents(before, span.text.strip()):
            kept[-1] = kept[-1]._replace(doubt=RAISED_DIGITS)
        if text:
            kept.append(span._replace(text=text))
            before = (before + text)[-LONGEST_FIGURE:]
    return kept


def _with_whole_marks(line: list[Span]) -> list[Span]:
    """Return the line with neighbouring raised spans joined, since one mark may be written as several."""
    spans: list[Span] = []
    for raised, group in groupby(line, key=attrgetter("raised")):
        parts = list(group)
        spans += [parts[0]._replace(text="".join(part.text for part in parts))] if raised else parts
    return spans


def _lowered(raised: str, before: str, after: str) -> str:
    """Return what stands in the line for raised text: itself, itself set apart, or nothing for a footnote's number."""
    mark = raised.strip()
    if not mark or _PART_OF_WORD.fullmatch(mark) or (mark == "3" and _CUBED_UNIT.search(before)):
        return raised
    if DENOMINATOR.match(after):
        return f" {mark}"
    if before.strip() and MARK.fullmatch(mark):
        return " " if after[:1].isalnum() or raised[-1].isspace() else ""
    return f" {mark} "
