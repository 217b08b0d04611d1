"""Repairs that need more than a vote: lines torn in two, and garble in a passage that has no copy."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from .clauses import Word, Words, keys, phrase, word_of, word_spans
from .dictionary import Vocabulary
from .noise import is_mangled, tokens, weighty

CUT_OFF = "[…]"
_ANCHOR = 4
_LONGEST_PATCH = 40
# The place of a torn word, the whole word, and the loose text that starts with its end.
_Join = tuple[int, Word, Words]


def rejoined(words: Words, copies: Sequence[Words], known: Vocabulary) -> Words:
    """Where a page was read as two columns, lines break off within a word, and their ends may stand further on."""
    torn = _torn_places(words, copies, known)
    found = max((_joins(words, list(torn), _tails(words, copy, known), known) for copy in copies), key=_letters)
    joins = {n: (whole, run) for n, whole, run in found if keys(run[1:3]) != keys(words[n + 1 : n + 3])}
    tails = {run[0].key for _, _, run in found}
    text = phrase(words)
    mended: list[Word] = []
    for n, word in enumerate(words):
        if n in joins:
            whole, run = joins[n]
            mended += [whole, *_rest_of_line(run[1:], tails, text)]
        elif torn.get(n) and known.is_stump(word.key):
            mended.append(Word(word.key, word.shown + CUT_OFF))
        else:
            mended.append(word)
    return tuple(mended)


def _torn_places(words: Words, copies: Sequence[Words], known: Vocabulary) -> dict[int, bool]:
    """Where a word may have been torn, and whether another copy shows it by breaking off a letter earlier."""
    shorter = {place for copy in copies for place in _breaks_a_letter_earlier(copy, words, known)}
    places = (n for n, word in enumerate(words) if word.shown.isalpha() and (n in shorter or word.key not in known))
    return {n: n in shorter for n in places}


def _breaks_a_letter_earlier(copy: Words, words: Words, known: Vocabulary) -> Iterator[int]:
    for i, j, k, m in word_spans(words, copy, chance=0):
        if i < j and k < m:
            without_last_letter = words[i].key[:-1]
            if copy[k].key == without_last_letter and known.is_stump(without_last_letter):
                yield i


def _tails(words: Words, copy: Words, known: Vocabulary) -> list[Words]:
    """The copy's loose text, from each place where it has what may be the end of a word."""
    loose = (copy[k:m] for _, _, k, m in word_spans(words, copy))
    return [
        run[n:]
        for run in loose
        for n, word in enumerate(run[:-1])
        if word.shown.isalpha() and word.shown.islower() and word.key not in known
    ]


def _joins(words: Words, places: list[int], tails: list[Words], known: Vocabulary) -> list[_Join]:
    """The ends of lines stand in the order of their starts, so the best set of joins never crosses."""
    best: list[list[_Join]] = [[] for _ in range(len(tails) + 1)]
    for place in places:
        earlier = best.copy()
        for n, run in enumerate(tails):
            spellings = _spellings(words[place], run[0].shown, known)
            joined = [[*earlier[n], (place, whole, run)] for whole in spellings if whole.key in known]
            best[n + 1] = max(earlier[n + 1], best[n], *joined, key=_letters)
    return best[-1]


def _letters(joins: list[_Join]) -> int:
    return sum(len(run[0].key) + 1 for _, _, run in joins)


def _spellings(stump: Word, tail: str, known: Vocabulary) -> list[Word]:
    """Both halves may hold the letters at the tear, and half a letter there may be misread."""
    if stump.key in known:
        return [stump] if stump.key.endswith(tail) else []
    if known.is_stump(stump.key):
        return [word_of(stump.shown + tail[shared:]) for shared in range(3) if stump.key.endswith(tail[:shared])]
    return [word_of(stump.shown[:-1] + tail)] if len(stump.key) > _ANCHOR else []


def _rest_of_line(run: Words, tails: set[str], text: str) -> Iterator[Word]:
    """It ends where the next line's end begins: at another torn word, or at a stray letter."""
    for n, word in enumerate(run):
        is_stray = len(word.shown) == 1 and word.shown.islower() and word.key != "a"
        if is_stray or word.key in tails or (len(run) >= n + 6 and phrase(run[n : n + 6]) in text):
            return
        yield word


def patches(
    words: Words, opposite: Words, known: Vocabulary, donors: Callable[[], Iterable[Words]]
) -> Iterator[tuple[int, int, Words]]:
    """Garbled stretches, each with the words that another passage has between the same neighbours."""
    sound = set(keys(opposite))
    for start, end in _strange_stretches(words, sound, known):
        mangled = [key for key in keys(words[start:end]) if key not in sound and is_mangled(key, sound)]
        if not mangled or start < _ANCHOR:
            continue
        lead, tail = keys(words[start - _ANCHOR : start]), keys(words[end : end + _ANCHOR])
        for patch in (patch for donor in donors() for patch in _between(donor, lead, tail)):
            if _mends(patch, words[start:end], mangled) and phrase(patch) in phrase(opposite):
                yield start, end, patch
                break


def _mends(patch: Words, garble: Words, mangled: list[str]) -> bool:
    """Whether it has each mangled word whole, and alters no number or duty."""
    return all(is_mangled(key, keys(patch)) for key in mangled) and weighty(tokens(patch)) == weighty(tokens(garble))


def _strange_stretches(words: Words, sound: set[str], known: Vocabulary) -> list[tuple[int, int]]:
    found: list[tuple[int, int]] = []
    for n, key in enumerate(keys(words)):
        if key.isalpha() and key not in sound and key not in known:
            start = found.pop()[0] if found and n - found[-1][1] < _ANCHOR else n
            found.append((start, n + 1))
    return found


def _between(donor: Words, lead: tuple[str, ...], tail: tuple[str, ...]) -> Iterator[Words]:
    found = keys(donor)
    for start in range(len(lead), len(found)):
        if found[start - 1] == lead[-1] and found[start - len(lead) : start] == lead:
            ends = range(start + 1, start + _LONGEST_PATCH)
            yield from (donor[start:end] for end in ends if found[end : end + len(tail)] == tail)
