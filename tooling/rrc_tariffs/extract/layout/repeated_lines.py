"""Lines that the extraction of a text read more than once."""

import re
from collections import Counter

from rapidfuzz import fuzz

from .rows import Row
from .tables import has_figure

_WORD = re.compile(r"[a-z]+")
_GARBLED_LENGTH = 600
_FORM_WORDS = re.compile(r"^.{0,120}SCHEDULE ID DESCRIPTION ")


def without_second_readings(lines: list[Row]) -> list[Row]:
    return _without_echoes(_best_copies(lines))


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
    if _repeats_ending(last, text):
        return True
    return _ends_wrapped_paragraph(earlier, last) and _hangs_on(line) and _are_alike(last, text)


def _repeats_ending(last: str, text: str) -> bool:
    return len(text) > 60 and last != text and text in last[-2 * len(text) :]


def _ends_wrapped_paragraph(earlier: str, last: str) -> bool:
    return 60 <= len(earlier) <= 130 and earlier[-1] not in ".:;" and len(last) <= 100


def _hangs_on(line: Row) -> bool:
    """Whether it follows on directly, as no new paragraph or item does."""
    return line.indented and not line.spaced and not re.match(r"\(?\w{1,4}[.)] ", line.text)


def _are_alike(one: str, other: str) -> bool:
    return abs(len(one) - len(other)) <= 4 and fuzz.ratio(one.lower(), other.lower()) >= 66
