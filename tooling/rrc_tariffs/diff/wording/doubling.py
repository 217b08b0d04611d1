"""This module finds words that repeat what stands just before them, as where a scanned line was read twice.

`consensus` takes that for a sign of damage.
"""

from collections import Counter
from collections.abc import Iterator

from .clauses import Words, phrase

_SHORTEST = 4


def is_doubled(words: Words, start: int, end: int) -> bool:
    """Return whether `words[start:end]` also stands shortly before `start`."""
    size = end - start
    return size >= _SHORTEST and phrase(words[start:end]) in phrase(words[max(start - 2 * size, 0) : start])


def has_doubling(words: Words) -> bool:
    """Return whether `is_doubled` holds anywhere in the text."""
    for start in _starts_of_repeats(words):
        earlier = phrase(words[:start])
        for end in range(start + _SHORTEST, len(words) + 1):
            if phrase(words[start:end]) not in earlier:
                break
            if is_doubled(words, start, end):
                return True
    return False


def _starts_of_repeats(words: Words) -> Iterator[int]:
    """Yield the position of each word that opens a run which the text has twice. A word's key may be several tokens."""
    tokens = phrase(words).split()
    runs = list(zip(*(tokens[n:] for n in range(_SHORTEST)), strict=False))
    if len(set(runs)) == len(runs):
        return
    counts, offset = Counter(runs), 0
    for start, word in enumerate(words):
        if offset < len(runs) and counts[runs[offset]] > 1:
            yield start
        offset += len(word.key.split())
