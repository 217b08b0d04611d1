"""This module repairs a passage that several tariffs print, each copy damaged in its own way.

`clean_copies` gathers the copies. They vote on the best text, by how many of them have each run of three words. One
copy is then corrected from that text wherever it looks damaged, and kept wherever it seems to differ on purpose.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..align import likeness
from .clauses import Span, Words, ends_sentence, keys, phrase, printed_text, word_spans
from .dictionary import Vocabulary
from .doubling import has_doubling, is_doubled
from .noise import is_mangled, significant, tokens
from .repairs import rejoined

_SHORT = 4
_NEIGHBOURS = 2
_MOSTLY_AGREES = 0.15
_LOOKS_ALIKE = 0.6
_NEGATIONS = {"no", "not", "never"}
_LETTERS_AND_DIGITS = re.compile(r"[^\W\d]\(?\d|\d(?!st|nd|rd|th)[^\W\d]")


class Copy(NamedTuple):
    """One tariff's text of the passage. `damaged` says that the importer saw damage in it, and it misses some."""

    words: Words
    damaged: bool


class Reading(NamedTuple):
    """A passage after repair. `repairs` are the damaged words, each with the words that replaced them."""

    words: Words
    damaged: bool
    repairs: tuple[tuple[Words, Words], ...] = ()


def _triples(words: Words) -> list[tuple[str, ...]]:
    """Return every run of three keys, padded so that the first and last words are in three runs too."""
    found = ("", "", *keys(words), "", "")
    return list(zip(found, found[1:], found[2:], strict=False))


def _triples_around(words: Words, start: int, end: int) -> list[tuple[str, ...]]:
    """Return the triples that hold any of these words, or that bridge their place if there are none."""
    around = words[max(start - 2, 0) : end + 2]
    lead = min(start, 2)
    return _triples(around)[lead : lead + end - start + 2]


@dataclass
class Consensus:
    """The vote among a passage's copies.

    `opposite` is the passage on the other side of the comparison, and `known` has the words seen anywhere else.
    """

    copies: Sequence[Copy]
    opposite: Words
    known: Vocabulary

    @cached_property
    def _triple_counts(self) -> Counter[tuple[str, ...]]:
        """Return how many texts have each triple, counting the copies and the opposite side."""
        counts: Counter[tuple[str, ...]] = Counter()
        for words in (*(copy.words for copy in self.copies), self.opposite):
            counts.update(set(_triples(words)))
        return counts

    def _unknown_words(self, words: Words) -> list[str]:
        return self.known.lacking(keys(words))

    def _quality(self, copy: Copy) -> float:
        """Return a score for a copy.

        Text that others share raises it; text of its own, repeats and unknown words lower it.
        """
        triples = _triples(copy.words)
        confirmed = sum(self._triple_counts[triple] > 1 for triple in set(triples))
        return 2 * confirmed - len(triples) - 2 * len(self._unknown_words(copy.words)) - copy.damaged / 2

    @cached_property
    def best(self) -> Words:
        """Return the best text: the copy of highest quality, improved by each of the others in turn."""
        quality = {copy: self._quality(copy) for copy in set(self.copies)}
        first, *others = sorted(self.copies, key=quality.__getitem__, reverse=True)
        best = first.words
        for copy in others:
            for i, j, k, m in reversed(word_spans(best, copy.words, max_gap=0)):
                if self._is_better(best, copy.words, (i, j, k, m)):
                    best = best[:i] + copy.words[k:m] + best[j:]
        return rejoined(best, [copy.words for copy in self.copies], self.known)

    def _is_better(self, best: Words, other: Words, span: Span) -> bool:
        """Return whether the other copy's words in a span should replace those of the best text so far."""
        i, j, k, m = span
        ours, theirs = best[i:j], other[k:m]
        if len(ours) == 1 and theirs and self._breaks_off(ours[0].key, theirs):
            inner_words = theirs[1:-1]
            return not self._unknown_words(inner_words) and not _repeats(theirs, best)
        if len(ours) == len(theirs) == 1 and self._unknown_words(ours) and not self._unknown_words(theirs):
            return is_mangled(ours[0].key, keys(theirs))
        if _starts_with(theirs, ours):
            return _is_mostly_shared(self._support(other, k, m)) and not _repeats(theirs, best)
        if len(self._unknown_words(theirs)) > len(self._unknown_words(ours)):
            return False
        return self._has_more_support(best, other, span)

    def _has_more_support(self, best: Words, other: Words, span: Span) -> bool:
        i, j, k, m = span
        our_support, their_support = self._support(best, i, j), self._support(other, k, m)
        would_lose_words = j - i > m - k
        if would_lose_words and _is_mostly_shared(our_support):
            return False
        return min(their_support) > min(our_support)

    def _support(self, words: Words, start: int, end: int) -> list[int]:
        """Return, for each triple around these words, how many texts have it."""
        return [self._triple_counts[triple] for triple in _triples_around(words, start, end)]

    def _breaks_off(self, key: str, fuller: Words) -> bool:
        """Return whether a word is where its line was cut off.

        Even a real word can be, if another copy has more of it and then more of the line.
        """
        if len(fuller) > _SHORT and fuller[0].key.isalpha() and fuller[0].key.startswith(key):
            return True
        return self._is_cut_short(key, fuller[0].key)

    def _is_cut_short(self, key: str, longer: str) -> bool:
        """Return whether `key` is the word `longer` with its end lost, rather than a word in its own right."""
        if not (longer.isalpha() and longer.startswith(key)):
            return False
        opposite = keys(self.opposite)
        return len(key) == 1 or key not in self.known or (longer in opposite and key not in opposite)

    @cached_property
    def _has_clean_copy(self) -> bool:
        """Return whether a copy with no damage on record differs from the best text in at most two places."""
        return any(not copy.damaged and len(word_spans(self.best, copy.words)) <= 2 for copy in self.copies)

    def reading(self, copy: Copy) -> Reading:
        """Return the copy with its damage repaired. What it really says differently stays."""
        if self._is_plainly_undamaged(copy):
            return Reading(copy.words, damaged=False)
        spans = word_spans(self.best, copy.words)
        damaged_spans = [span for span in spans if self._shows_damage(copy.words, span)]
        if not copy.damaged and not damaged_spans:
            return Reading(copy.words, damaged=False)
        trusted = self._trusted_spans(copy, spans, damaged_spans)
        words, repairs = self.best, []
        for span in reversed(spans):
            i, j, k, m = span
            if span in trusted or self._is_deliberate(copy.words, span):
                words = words[:i] + copy.words[k:m] + words[j:]
            else:
                repairs.append((copy.words[k:m], self.best[i:j]))
        return Reading(words, len(repairs) < len(spans) or not self._has_clean_copy, tuple(reversed(repairs)))

    def _is_plainly_undamaged(self, copy: Copy) -> bool:
        """Return whether the copy has none of the signs that `_shows_damage` looks for.

        The best text, which is slow to work out, is then not needed.
        """
        words = copy.words
        if copy.damaged or not words or not ends_sentence(words[-1]):
            return False
        return self.known.knows_long_words(keys(words)) and not has_doubling(words)

    def _trusted_spans(self, copy: Copy, spans: list[Span], damaged_spans: list[Span]) -> set[Span]:
        """Return the differences to keep in a copy that mostly agrees and is damaged in one place, and else none.

        One flaw does not discredit the rest. Differences of spacing alone are still not kept.
        """
        differing = sum(max(j - i, m - k) for i, j, k, m in spans)
        if copy.damaged or len(damaged_spans) != 1 or differing > _MOSTLY_AGREES * len(self.best):
            return set()
        reworded = {(i, j, k, m) for i, j, k, m in spans if tokens(self.best[i:j]) != tokens(copy.words[k:m])}
        return reworded.difference(damaged_spans)

    def _shows_damage(self, words: Words, span: Span) -> bool:
        """Return whether a span has a garbled word, ends the text in mid-sentence, or repeats the words before it."""
        i, j, k, m = span
        best_keys = set(keys(self.best[i:j]))
        if any(is_mangled(key, best_keys) for key in self._unknown_words(words[k:m]) if key not in best_keys):
            return True
        if 0 < k == m == len(words):
            return not ends_sentence(words[-1])
        return i == j and is_doubled(words, k, m)

    def _adds_a_condition(self, words: Words, start: int, end: int) -> bool:
        """Return whether mostly known words within a sentence add a number or duty that is new to the passage."""
        own = words[start:end]
        if len(own) < 3 or start == 0 or ends_sentence(words[start - 1]):
            return False
        is_new = set(significant(tokens(own))) - set(tokens(self.best))
        return bool(is_new) and len(self._unknown_words(own)) <= 1 + len(own) // 2

    def _is_deliberate(self, words: Words, span: Span) -> bool:
        """Return whether a difference in a damaged copy looks meant. Damage seldom swaps one real word for another."""
        i, j, k, m = span
        usual, own = self.best[i:j], words[k:m]
        if self._shows_damage(words, span) or _LETTERS_AND_DIGITS.search(printed_text(own)):
            return False
        if self._is_on_other_side(words, k, m):
            return True
        if not usual or not own:
            return self._adds_or_drops_on_purpose(words, span)
        if max(len(usual), len(own)) > _SHORT:
            return _is_whole_sentences(words, k, m) and _is_whole_sentences(self.best, i, j)
        return self._swaps_on_purpose(usual, own)

    def _is_on_other_side(self, words: Words, start: int, end: int) -> bool:
        """Return whether the other side of the comparison has these words too, with the same neighbours."""
        if start < _NEIGHBOURS:
            return False
        return phrase(words[start - _NEIGHBOURS : end + _NEIGHBOURS]) in phrase(self.opposite)

    def _adds_or_drops_on_purpose(self, words: Words, span: Span) -> bool:
        """Return whether an insertion or deletion is a negation, whole sentences or a new condition."""
        i, j, k, m = span
        dropped, added = self.best[i:j], words[k:m]
        if set(keys(dropped + added)) <= _NEGATIONS:
            return True
        if dropped:
            return _is_whole_sentences(self.best, i, j)
        is_meant = _is_whole_sentences(words, k, m) or self._adds_a_condition(words, k, m)
        return is_meant and not _repeats(added, self.best)

    def _swaps_on_purpose(self, usual: Words, own: Words) -> bool:
        """Return whether a short swap changes a number or duty, or puts real words for quite different ones."""
        usual_weight, own_weight = significant(tokens(usual)), significant(tokens(own))
        if usual_weight and own_weight:
            return usual_weight != own_weight and not self._is_cut_short(own[-1].key, usual[-1].key)
        return (
            _are_known_words(own + usual, self.known)
            and likeness("".join(keys(own)), "".join(keys(usual))) < _LOOKS_ALIKE
        )


def _starts_with(longer: Words, start: Words) -> bool:
    return len(longer) > len(start) and phrase(longer).removeprefix(" ").startswith(phrase(start).strip())


def _are_known_words(words: Words, known: Vocabulary) -> bool:
    return all(len(key) > 1 and key in known for key in keys(words))


def _is_mostly_shared(support: list[int]) -> bool:
    """Return whether most of the triples are in more than one text."""
    return 2 * sum(count > 1 for count in support) > len(support)


def _repeats(words: Words, text: Words) -> bool:
    """Return whether most of these words stand in the text already."""
    whole = phrase(text)
    runs = (words[n : n + _SHORT] for n in range(len(words) - _SHORT + 1))
    found = [phrase(run) in whole for run in runs]
    return 2 * sum(found) > len(found)


def _is_whole_sentences(words: Words, start: int, end: int) -> bool:
    opens = words[start].shown[0].isupper() and (start == 0 or ends_sentence(words[start - 1]))
    return opens and end - start > _SHORT and ends_sentence(words[end - 1])
