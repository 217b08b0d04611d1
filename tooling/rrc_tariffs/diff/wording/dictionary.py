"""The words of sound text, which stand in for a dictionary."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from .clauses import word_of
from .noise import WEIGHTY

_SMALL_WORDS = frozenset("a an as at be by do if in is it no of on or so to up us we".split())  # noqa: SIM905


@lru_cache(maxsize=512)
def keys_in(text: str) -> frozenset[str]:
    return frozenset(word_of(printed).key for printed in set(text.split()))


@dataclass
class Vocabulary:
    """The texts are fetched at the first question, as most passages raise none."""

    texts: Callable[[], Iterable[str]]

    @cached_property
    def _all(self) -> frozenset[str]:
        found = WEIGHTY.union(*map(keys_in, self.texts()))
        return _SMALL_WORDS.union(key for key in found if len(key) > 2 or not key.isalpha())

    def __contains__(self, key: object) -> bool:
        return key in self._all

    def is_stump(self, key: str) -> bool:
        """Whether this is no word, but the start of one."""
        return key.isalpha() and key not in self._all and any(word.startswith(key) for word in self._all)
