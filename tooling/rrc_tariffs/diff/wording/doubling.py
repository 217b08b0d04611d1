"""Words that repeat what stands just before them, as where a line was read twice."""

from collections import Counter
from collections.abc import Iterator

from .clauses import Words, phrase

_SHORTEST = 4


def is_doubled(words: Words, start: int, end: int) -> bool:
    size = end - start
    return size >= _SHORTEST and phrase(words[start:end]) in phrase(words[max(start - 2 * size, 0) : start])


def has_doubling(words: Words) -> bool:
    """Whether `is_doubled` holds anywhere."""
    for start in _starts_of_repeats(words):
        earlier = phrase(words[:start])
        for end in range(start + _SHORTEST, len(words) + 1):
            if phrase(words[start:end]) not in earlier:
                break
            if is_doubled(words, start, end):
                return True
    return False


def _starts_of_repeats(words: Words) -> Iterator[int]:
    """The words that open a run which the text has twice. A word's key may be several tokens."""
    tokens = phrase(words).split()
    runs = list(zip(*(tokens[n:] for n in range(_SHORTEST)), strict=False))
    if len(set(runs)) == len(runs):
        return
    counts, offset = Counter(runs), 0
    for start, word in enumerate(words):
        if offset < len(runs) and counts[runs[offset]] > 1:
            yield start
        offset += len(word.key.split())
