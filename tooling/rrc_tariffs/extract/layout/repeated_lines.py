"""Drops lines that a text extractor read more than once.

Text that some other program took from a PDF may hold a line twice, the second time garbled. This is a step of
`text_repair.py`.
"""

import re
from collections import Counter

from rapidfuzz import fuzz

from .rows import Row
from .tables import has_figure

_WORD = re.compile(r"[a-z]+")
_GARBLED_LENGTH = 600
_FORM_WORDS = re.compile(r"^.{0,120}SCHEDULE ID DESCRIPTION ")


def without_repeated_lines(lines: list[Row]) -> list[Row]:
    """Return the lines with each repeated one kept once, and marked as damaged."""
    return _without_repeated_endings(_with_best_copies(lines))


def _with_best_copies(lines: list[Row]) -> list[Row]:
    """Return the lines with any three or more garbled copies of a long paragraph reduced to the best."""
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
            best = _best_copy(run)
            kept.append(best._replace(text=_FORM_WORDS.sub("", best.text), spaced=True, damaged=True))
    return kept


def _best_copy(copies: list[Row]) -> Row:
    """Return the copy whose words the others most often agree on."""
    words = {copy: set(_WORD.findall(copy.text.lower())) for copy in copies}
    votes = Counter(word for own in words.values() for word in own)
    return max(copies, key=lambda copy: sum(votes[word] for word in words[copy]) / (len(words[copy]) or 1))


def _is_copy(one: str, other: str) -> bool:
    """Return whether two long paragraphs are much alike. One that holds an amount is never taken for a copy."""
    if min(len(one), len(other)) < _GARBLED_LENGTH or "$" in one or "$" in other:
        return False
    return fuzz.ratio(one[:_GARBLED_LENGTH], other[:_GARBLED_LENGTH]) > 60


def _without_repeated_endings(lines: list[Row]) -> list[Row]:
    """Return the lines less those that only repeat the end of the paragraph above."""
    kept: list[Row] = []
    for line in lines:
        if len(kept) > 1 and _is_repeated_ending(kept[-2].text, kept[-1].text, line):
            kept[-1] = kept[-1]._replace(damaged=True)
        else:
            kept.append(line)
    return kept


def _is_repeated_ending(earlier: str, last: str, line: Row) -> bool:
    """Return whether the line is a garbled copy of `last`, the line that ends a wrapped paragraph."""
    text = line.text
    if "$" in text or len(text) < 15 or has_figure(line):
        return False
    if len(text) > 60 and last != text and text in last[-2 * len(text) :]:
        return True
    if not (_ends_wrapped_paragraph(earlier, last) and _follows_directly(line)):
        return False
    return abs(len(last) - len(text)) <= 4 and fuzz.ratio(last.lower(), text.lower()) >= 66


def _ends_wrapped_paragraph(earlier: str, last: str) -> bool:
    return 60 <= len(earlier) <= 130 and earlier[-1] not in ".:;" and len(last) <= 100


def _follows_directly(line: Row) -> bool:
    """Return whether the line is indented, with no gap above it and no item number."""
    return line.indented and not line.spaced and not re.match(r"\(?\w{1,4}[.)] ", line.text)
