"""This module makes the repairs that a vote among copies cannot.

`rejoined` puts together lines that a scan tore in two, for `consensus`. `patches` replaces garble in a passage that has
no copy, for `clean_copies`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from .clauses import Word, Words, keys, phrase, word_of, word_spans
from .dictionary import Vocabulary
from .noise import is_mangled, significant, tokens

CUT_OFF = "[…]"
_ANCHOR = 4
_LONGEST_PATCH = 40
# The place of a torn word, the whole word, and the loose text that starts with its end.
_Join = tuple[int, Word, Words]


def rejoined(words: Words, copies: Sequence[Words], known: Vocabulary) -> Words:
    """Return the words with torn lines put together, and `CUT_OFF` after a fragment whose end was not found.

    Where a page was read as two columns, lines break off within a word, and their ends may stand further on.
    """
    torn = _torn_places(words, copies, known)
    by_copy = (_best_joins(words, list(torn), _possible_line_ends(words, copy, known), known) for copy in copies)
    found = max(by_copy, key=_joined_length)
    joins = {n: (whole, run) for n, whole, run in found if keys(run[1:3]) != keys(words[n + 1 : n + 3])}
    tails = {run[0].key for _, _, run in found}
    text = phrase(words)
    repaired: list[Word] = []
    for n, word in enumerate(words):
        if n in joins:
            whole, run = joins[n]
            repaired += [whole, *_rest_of_line(run[1:], tails, text)]
        elif torn.get(n) and known.is_fragment(word.key):
            repaired.append(Word(word.key, word.shown + CUT_OFF))
        else:
            repaired.append(word)
    return tuple(repaired)


def _torn_places(words: Words, copies: Sequence[Words], known: Vocabulary) -> dict[int, bool]:
    """Return where a word may have been torn, and whether another copy shows it by breaking off a letter earlier."""
    shorter = {place for copy in copies for place in _breaks_a_letter_earlier(copy, words, known)}
    places = (n for n, word in enumerate(words) if word.shown.isalpha() and (n in shorter or word.key not in known))
    return {n: n in shorter for n in places}


def _breaks_a_letter_earlier(copy: Words, words: Words, known: Vocabulary) -> Iterator[int]:
    for i, j, k, m in word_spans(words, copy, max_gap=0):
        if i < j and k < m:
            without_last_letter = words[i].key[:-1]
            if copy[k].key == without_last_letter and known.is_fragment(without_last_letter):
                yield i


def _possible_line_ends(words: Words, copy: Words, known: Vocabulary) -> list[Words]:
    """Return the text that only this copy has, from each place where it has what may be the end of a word."""
    loose = (copy[k:m] for _, _, k, m in word_spans(words, copy))
    return [
        run[n:]
        for run in loose
        for n, word in enumerate(run[:-1])
        if word.shown.isalpha() and word.shown.islower() and word.key not in known
    ]


def _best_joins(words: Words, places: list[int], tails: list[Words], known: Vocabulary) -> list[_Join]:
    """Return the joins of torn words to line ends that restore the most letters.

    The ends of lines stand in the order of their starts, so the joins never cross.
    """
    best: list[list[_Join]] = [[] for _ in range(len(tails) + 1)]
    for place in places:
        earlier = best.copy()
        for n, run in enumerate(tails):
            spellings = _spellings(words[place], run[0].shown, known)
            joined = [[*earlier[n], (place, whole, run)] for whole in spellings if whole.key in known]
            best[n + 1] = max(earlier[n + 1], best[n], *joined, key=_joined_length)
    return best[-1]


def _joined_length(joins: list[_Join]) -> int:
    return sum(len(run[0].key) + 1 for _, _, run in joins)


def _spellings(fragment: Word, tail: str, known: Vocabulary) -> list[Word]:
    """Return the words that a fragment and a tail could make together.

    Both halves may hold the letters at the tear, and half a letter there may be misread.
    """
    if fragment.key in known:
        return [fragment] if fragment.key.endswith(tail) else []
    if known.is_fragment(fragment.key):
        return [word_of(fragment.shown + tail[shared:]) for shared in range(3) if fragment.key.endswith(tail[:shared])]
    return [word_of(fragment.shown[:-1] + tail)] if len(fragment.key) > _ANCHOR else []


def _rest_of_line(run: Words, tails: set[str], text: str) -> Iterator[Word]:
    """Yield the words up to where the next line's end begins: at another torn word, or at a stray letter."""
    for n, word in enumerate(run):
        is_stray = len(word.shown) == 1 and word.shown.islower() and word.key != "a"
        if is_stray or word.key in tails or (len(run) >= n + 6 and phrase(run[n : n + 6]) in text):
            return
        yield word


def patches(
    words: Words, opposite: Words, known: Vocabulary, other_passages: Callable[[], Iterable[Words]]
) -> Iterator[tuple[int, int, Words]]:
    """Yield the start and end of each garbled run, with its patch.

    The patch is what another passage has between the same neighbours.
    """
    opposite_keys = set(keys(opposite))
    for start, end in _unknown_word_runs(words, opposite_keys, known):
        mangled = [key for key in keys(words[start:end]) if key not in opposite_keys and is_mangled(key, opposite_keys)]
        if not mangled or start < _ANCHOR:
            continue
        lead, tail = keys(words[start - _ANCHOR : start]), keys(words[end : end + _ANCHOR])
        for patch in (patch for passage in other_passages() for patch in _words_between(passage, lead, tail)):
            if _is_repair_of(patch, words[start:end], mangled) and phrase(patch) in phrase(opposite):
                yield start, end, patch
                break


def _is_repair_of(patch: Words, garble: Words, mangled: list[str]) -> bool:
    """Return whether the patch has each mangled word whole, and alters no number or duty."""
    return all(is_mangled(key, keys(patch)) for key in mangled) and significant(tokens(patch)) == significant(
        tokens(garble)
    )


def _unknown_word_runs(words: Words, opposite_keys: set[str], known: Vocabulary) -> list[tuple[int, int]]:
    """Return the start and end of each run of unknown words. Those that stand close together make one run."""
    found: list[tuple[int, int]] = []
    for n, key in enumerate(keys(words)):
        if key.isalpha() and key not in opposite_keys and key not in known:
            start = found.pop()[0] if found and n - found[-1][1] < _ANCHOR else n
            found.append((start, n + 1))
    return found


def _words_between(passage: Words, lead: tuple[str, ...], tail: tuple[str, ...]) -> Iterator[Words]:
    """Yield each short run of the passage that follows the keys `lead` and is followed by the keys `tail`."""
    found = keys(passage)
    for start in range(len(lead), len(found)):
        if found[start - 1] == lead[-1] and found[start - len(lead) : start] == lead:
            ends = range(start + 1, start + _LONGEST_PATCH)
            yield from (passage[start:end] for end in ends if found[end : end + len(tail)] == tail)
