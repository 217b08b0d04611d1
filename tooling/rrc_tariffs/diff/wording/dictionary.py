"""This module tells real words from garble, for the repair of damaged passages.

No dictionary is shipped. The words of the filings' undamaged passages stand in for one.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from .clauses import keys, word_of
from .noise import SIGNIFICANT_WORDS

_SMALL_WORDS = frozenset("a an as at be by do if in is it no of on or so to up us we".split())  # noqa: SIM905


@lru_cache(maxsize=512)
def keys_in(text: str) -> frozenset[str]:
    """Return the distinct keys of a text's words."""
    return frozenset(keys(map(word_of, set(text.split()))))


@lru_cache(maxsize=32)
def _keys_among(texts: frozenset[str]) -> frozenset[str]:
    """Return the known words: those of the texts, the significant words and the common short ones.

    It is cached, since tariffs filed together repeat most of their lines, and both sides ask about the same texts.
    """
    lines = {line for text in texts for line in text.split("\n")}
    found = SIGNIFICANT_WORDS.union(keys(map(word_of, set(" ".join(lines).split()))))
    return _SMALL_WORDS.union(key for key in found if len(key) > 2 or not key.isalpha())


@dataclass
class Vocabulary:
    """The words of some undamaged texts. The texts are fetched at the first question, as most passages raise none."""

    texts: Callable[[], Iterable[str]]

    @cached_property
    def _all(self) -> frozenset[str]:
        return _keys_among(frozenset(self.texts()))

    def __contains__(self, key: object) -> bool:
        return key in self._all

    def lacking(self, found: Iterable[str]) -> list[str]:
        """Return the keys that are spelt in letters and are not known words."""
        return [key for key in found if key.isalpha() and key not in self._all]

    def knows_long_words(self, found: Iterable[str]) -> bool:
        """Return whether it knows every word that is long enough to be a misreading.

        The first few texts mostly settle that.
        """
        wanted = {key for key in set(found) if len(key) > 2 and key.isalpha()} - SIGNIFICANT_WORDS
        for text in self.texts():
            wanted -= keys_in(text)
            if not wanted:
                break
        return not wanted

    def is_fragment(self, key: str) -> bool:
        """Return whether the key is not a known word, but is the start of one."""
        return key.isalpha() and key not in self._all and any(word.startswith(key) for word in self._all)
