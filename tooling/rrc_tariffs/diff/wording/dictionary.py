"""The words of sound text, which stand in for a dictionary."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from .clauses import keys, word_of
from .noise import WEIGHTY

_SMALL_WORDS = frozenset("a an as at be by do if in is it no of on or so to up us we".split())  # noqa: SIM905


@lru_cache(maxsize=512)
def keys_in(text: str) -> frozenset[str]:
    return frozenset(keys(map(word_of, set(text.split()))))


@lru_cache(maxsize=32)
def _keys_among(texts: frozenset[str]) -> frozenset[str]:
    """Companion tariffs repeat most of their lines, and both sides of a comparison ask about the same texts."""
    lines = {line for text in texts for line in text.split("\n")}
    found = WEIGHTY.union(keys(map(word_of, set(" ".join(lines).split()))))
    return _SMALL_WORDS.union(key for key in found if len(key) > 2 or not key.isalpha())


@dataclass
class Vocabulary:
    """The texts are fetched at the first question, as most passages raise none."""

    texts: Callable[[], Iterable[str]]

    @cached_property
    def _all(self) -> frozenset[str]:
        return _keys_among(frozenset(self.texts()))

    def __contains__(self, key: object) -> bool:
        return key in self._all

    def lacking(self, found: Iterable[str]) -> list[str]:
        """Those that are spelt in letters, and are no word."""
        return [key for key in found if key.isalpha() and key not in self._all]

    def has_long_words(self, found: Iterable[str]) -> bool:
        """Whether it lacks none that is long enough to be a misreading. The first few texts mostly settle that."""
        wanted = {key for key in set(found) if len(key) > 2 and key.isalpha()} - WEIGHTY
        for text in self.texts():
            wanted -= keys_in(text)
            if not wanted:
                break
        return not wanted

    def is_stump(self, key: str) -> bool:
        """Whether this is no word, but the start of one."""
        return key.isalpha() and key not in self._all and any(word.startswith(key) for word in self._all)
