"""The cleanest reading of a passage that several tariffs print, each damaged in its own way."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..align import likeness
from .clauses import Span, Words, ends_sentence, keys, phrase, shown, word_spans
from .dictionary import Vocabulary
from .doubling import has_doubling, is_doubled
from .noise import is_mangled, tokens, weighty
from .repairs import rejoined

_SHORT = 4
_NEIGHBOURS = 2
_MOSTLY_AGREES = 0.15
_LOOKS_ALIKE = 0.6
_NEGATIONS = {"no", "not", "never"}
_LETTERS_AND_DIGITS = re.compile(r"[^\W\d]\(?\d|\d(?!st|nd|rd|th)[^\W\d]")


class Copy(NamedTuple):
    """`damaged` is what the importer saw. It misses some."""

    words: Words
    damaged: bool


class Reading(NamedTuple):
    """`repairs` are the copy's damaged words, each with what stands in their place."""

    words: Words
    damaged: bool
    repairs: tuple[tuple[Words, Words], ...] = ()


def _triples(words: Words) -> list[tuple[str, ...]]:
    found = ("", "", *keys(words), "", "")
    return list(zip(found, found[1:], found[2:], strict=False))


def _in_place(words: Words, start: int, end: int) -> list[tuple[str, ...]]:
    """The triples that hold any of these words, or that bridge their place if there are none."""
    around = words[max(start - 2, 0) : end + 2]
    lead = min(start, 2)
    return _triples(around)[lead : lead + end - start + 2]


@dataclass
class Consensus:
    """`opposite` is the passage on the other side of the comparison; `known` has the words seen anywhere else."""

    copies: Sequence[Copy]
    opposite: Words
    known: Vocabulary

    @cached_property
    def _witnesses(self) -> Counter[tuple[str, ...]]:
        witnesses: Counter[tuple[str, ...]] = Counter()
        for words in (*(copy.words for copy in self.copies), self.opposite):
            witnesses.update(set(_triples(words)))
        return witnesses

    def _strangers(self, words: Words) -> list[str]:
        return self.known.lacking(keys(words))

    def _soundness(self, copy: Copy) -> float:
        """Text that others bear out counts for a copy; text of its own, repeats and strange words count against."""
        triples = _triples(copy.words)
        borne_out = sum(self._witnesses[triple] > 1 for triple in set(triples))
        return 2 * borne_out - len(triples) - 2 * len(self._strangers(copy.words)) - copy.damaged / 2

    @cached_property
    def best(self) -> Words:
        """The soundest copy, bettered by each of the others in turn."""
        soundness = {copy: self._soundness(copy) for copy in set(self.copies)}
        first, *others = sorted(self.copies, key=soundness.__getitem__, reverse=True)
        best = first.words
        for copy in others:
            for i, j, k, m in reversed(word_spans(best, copy.words, chance=0)):
                if self._is_better(best, copy.words, (i, j, k, m)):
                    best = best[:i] + copy.words[k:m] + best[j:]
        return rejoined(best, [copy.words for copy in self.copies], self.known)

    def _is_better(self, best: Words, other: Words, span: Span) -> bool:
        i, j, k, m = span
        ours, theirs = best[i:j], other[k:m]
        if len(ours) == 1 and theirs and self._breaks_off(ours[0].key, theirs):
            inner_words = theirs[1:-1]
            return not self._strangers(inner_words) and not _repeats(theirs, best)
        if self._swaps_a_stranger_for_a_word(ours, theirs):
            return is_mangled(ours[0].key, keys(theirs))
        if _continues(theirs, ours):
            return _is_mostly_shared(self._support(other, k, m)) and not _repeats(theirs, best)
        if len(self._strangers(theirs)) > len(self._strangers(ours)):
            return False
        return self._is_better_attested(best, other, span)

    def _swaps_a_stranger_for_a_word(self, ours: Words, theirs: Words) -> bool:
        return len(ours) == len(theirs) == 1 and bool(self._strangers(ours)) and not self._strangers(theirs)

    def _is_better_attested(self, best: Words, other: Words, span: Span) -> bool:
        i, j, k, m = span
        our_support, their_support = self._support(best, i, j), self._support(other, k, m)
        would_lose_words = j - i > m - k
        if would_lose_words and _is_mostly_shared(our_support):
            return False
        return min(their_support) > min(our_support)

    def _support(self, words: Words, start: int, end: int) -> list[int]:
        """How many texts have each triple of this place."""
        return [self._witnesses[triple] for triple in _in_place(words, start, end)]

    def _breaks_off(self, key: str, fuller: Words) -> bool:
        """Even a whole word is a stump, if another copy has more of it and then more of the line."""
        if len(fuller) > _SHORT and fuller[0].key.isalpha() and fuller[0].key.startswith(key):
            return True
        return self._is_cut_short(key, fuller[0].key)

    def _is_cut_short(self, key: str, longer: str) -> bool:
        if not (longer.isalpha() and longer.startswith(key)):
            return False
        opposite = keys(self.opposite)
        return len(key) == 1 or key not in self.known or (longer in opposite and key not in opposite)

    @cached_property
    def _has_clean_copy(self) -> bool:
        """Whether a copy with no damage on record reads as the best does, but for a slip or two."""
        return any(not copy.damaged and len(word_spans(self.best, copy.words)) <= 2 for copy in self.copies)

    def reading(self, copy: Copy) -> Reading:
        """The copy with its damage repaired. What it really says differently stays."""
        if self._is_plainly_sound(copy):
            return Reading(copy.words, damaged=False)
        spans = word_spans(self.best, copy.words)
        slips = [span for span in spans if self._shows_damage(copy.words, span)]
        if not copy.damaged and not slips:
            return Reading(copy.words, damaged=False)
        trusted = self._trusted(copy, spans, slips)
        words, repairs = self.best, []
        for span in reversed(spans):
            i, j, k, m = span
            if span in trusted or self._is_its_own(copy.words, span):
                words = words[:i] + copy.words[k:m] + words[j:]
            else:
                repairs.append((copy.words[k:m], self.best[i:j]))
        return Reading(words, len(repairs) < len(spans) or not self._has_clean_copy, tuple(reversed(repairs)))

    def _is_plainly_sound(self, copy: Copy) -> bool:
        """With none of the signs that `_shows_damage` looks for, the best reading need not be worked out."""
        words = copy.words
        if copy.damaged or not words or not ends_sentence(words[-1]):
            return False
        return self.known.has_long_words(keys(words)) and not has_doubling(words)

    def _trusted(self, copy: Copy, spans: list[Span], slips: list[Span]) -> set[Span]:
        """One slip does not discredit the rest of a copy that mostly agrees. Its spacing is still not kept."""
        differing = sum(max(j - i, m - k) for i, j, k, m in spans)
        if copy.damaged or len(slips) != 1 or differing > _MOSTLY_AGREES * len(self.best):
            return set()
        reworded = {(i, j, k, m) for i, j, k, m in spans if tokens(self.best[i:j]) != tokens(copy.words[k:m])}
        return reworded.difference(slips)

    def _shows_damage(self, words: Words, span: Span) -> bool:
        i, j, k, m = span
        sound = set(keys(self.best[i:j]))
        if any(is_mangled(key, sound) for key in self._strangers(words[k:m]) if key not in sound):
            return True
        if 0 < k == m == len(words):
            return not ends_sentence(words[-1])
        return i == j and is_doubled(words, k, m)

    def _adds_a_condition(self, words: Words, start: int, end: int) -> bool:
        """Mostly sound words within a sentence, with a number or duty that the passage has nowhere else."""
        own = words[start:end]
        if len(own) < 3 or start == 0 or ends_sentence(words[start - 1]):
            return False
        is_new = set(weighty(tokens(own))) - set(tokens(self.best))
        return bool(is_new) and len(self._strangers(own)) <= 1 + len(own) // 2

    def _is_its_own(self, words: Words, span: Span) -> bool:
        """Whether a difference in a damaged copy looks meant: damage seldom swaps one sound word for another."""
        i, j, k, m = span
        usual, own = self.best[i:j], words[k:m]
        if self._shows_damage(words, span) or _LETTERS_AND_DIGITS.search(shown(own)):
            return False
        if self._stands_opposite(words, k, m):
            return True
        if not usual or not own:
            return self._adds_or_drops_on_purpose(words, span)
        if max(len(usual), len(own)) > _SHORT:
            return _is_whole_sentences(words, k, m) and _is_whole_sentences(self.best, i, j)
        return self._swaps_on_purpose(usual, own)

    def _stands_opposite(self, words: Words, start: int, end: int) -> bool:
        """Whether the other side has these words too, with the same neighbours."""
        if start < _NEIGHBOURS:
            return False
        return phrase(words[start - _NEIGHBOURS : end + _NEIGHBOURS]) in phrase(self.opposite)

    def _adds_or_drops_on_purpose(self, words: Words, span: Span) -> bool:
        i, j, k, m = span
        dropped, added = self.best[i:j], words[k:m]
        if set(keys(dropped + added)) <= _NEGATIONS:
            return True
        if dropped:
            return _is_whole_sentences(self.best, i, j)
        is_meant = _is_whole_sentences(words, k, m) or self._adds_a_condition(words, k, m)
        return is_meant and not _repeats(added, self.best)

    def _swaps_on_purpose(self, usual: Words, own: Words) -> bool:
        usual_weight, own_weight = weighty(tokens(usual)), weighty(tokens(own))
        if usual_weight and own_weight:
            return usual_weight != own_weight and not self._is_cut_short(own[-1].key, usual[-1].key)
        return _is_word(own + usual, self.known) and likeness("".join(keys(own)), "".join(keys(usual))) < _LOOKS_ALIKE


def _continues(longer: Words, start: Words) -> bool:
    return len(longer) > len(start) and phrase(longer).removeprefix(" ").startswith(phrase(start).strip())


def _is_word(words: Words, known: Vocabulary) -> bool:
    return all(len(key) > 1 and key in known for key in keys(words))


def _is_mostly_shared(support: list[int]) -> bool:
    return 2 * sum(count > 1 for count in support) > len(support)


def _repeats(words: Words, text: Words) -> bool:
    """Whether most of these words stand in the text already."""
    whole = phrase(text)
    found = [phrase(run) in whole for run in _runs(words)]
    return 2 * sum(found) > len(found)


def _runs(words: Words) -> Iterator[Words]:
    return (words[n : n + _SHORT] for n in range(len(words) - _SHORT + 1))


def _is_whole_sentences(words: Words, start: int, end: int) -> bool:
    opens = words[start].shown[0].isupper() and (start == 0 or ends_sentence(words[start - 1]))
    return opens and end - start > _SHORT and ends_sentence(words[end - 1])
