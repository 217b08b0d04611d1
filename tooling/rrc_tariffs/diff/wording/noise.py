"""Telling extraction damage from changes in wording."""

import re
from collections import Counter
from collections.abc import Iterable

from .clauses import Words

WEIGHTY = frozenset(
    """no not never none nor neither cannot without unless except non shall may must will should
    zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
    eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million half
    first second third fourth fifth tenth fifteenth twentieth
    january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec
    mcf ccf therm therms mmbtu dont doesnt isnt arent wont cant shant $ % ¢ < > ≤ ≥ -""".split()  # noqa: SIM905
)
_NEGATING = ("un", "non", "in", "dis", "ir", "il", "im", "ex", "de")
_LOOK_ALIKES = (("rn", "m"), ("cl", "d"), ("vv", "w"), ("l", "i"), ("c", "e"))
_ECHO_WORDS = 4
_MOST_LETTERS = 400
# The letters of an inflection, such as -ed.
_ENDING = 2


def tokens(words: Words) -> list[str]:
    return [token for word in words for token in word.key.split()]


def weighty(found: list[str]) -> list[str]:
    """Numbers, dates, units, negations and obligations: a change in any of these is never noise."""
    return [token for token in found if token in WEIGHTY or any(letter.isdigit() for letter in token)]


def is_noise(before: Words, after: Words, old_text: str, new_text: str, *, damaged: bool) -> bool:
    """The texts are the passages' phrases."""
    old, new = tokens(before), tokens(after)
    if not new and _is_echo(old, old_text, new_text):
        return True
    if not old and _is_echo(new, new_text, old_text):
        return True
    return weighty(old) == weighty(new) and _is_misreading(old, new, old_text + new_text, damaged)


def is_mangled(word: str, sound: Iterable[str]) -> bool:
    """Whether the word is one of the `sound` ones, misread or with an end cut off."""
    if not word.isalpha() or word in WEIGHTY:
        return False
    return any(other != word and _is_mangling(word, other) for other in sound if other.isalpha())


def _is_mangling(word: str, other: str) -> bool:
    if _stem(word) == _stem(other):
        return False
    if len(word) > 2 and (other.startswith(word) or other.endswith(word)):
        return True
    if len(word) < 4 or abs(len(word) - len(other)) > 2:
        return False
    return _blurred(word) == _blurred(other) or _is_within_edits(word, other, 1 + len(word) // 9)


def _is_within_edits(one: str, other: str, edits: int) -> bool:
    """An edit removes at most one letter, which rules out most pairs before the slow import."""
    if (Counter(one) - Counter(other)).total() > edits or (Counter(other) - Counter(one)).total() > edits:
        return False
    from rapidfuzz.distance import DamerauLevenshtein

    return DamerauLevenshtein.distance(one, other) <= edits


def _is_echo(run: list[str], own_text: str, other_text: str) -> bool:
    """Words printed twice in a row, as happens at a page break, that the other side has once."""
    phrase = " ".join(run)
    return len(run) >= _ECHO_WORDS and f"{phrase} {phrase}" in own_text and phrase in other_text


def _is_misreading(old: list[str], new: list[str], text: str, damaged: bool) -> bool:
    one, other = "".join(old), "".join(new)
    if _blurred(one) == _blurred(other):
        return True
    if not one or not other:
        return damaged and _are_stray_letters(old or new)
    if damaged and _has_lost_words(old, new):
        return True
    if len(old) == len(new) > 1:
        return all(a == b or _is_misreading([a], [b], text, damaged) for a, b in zip(old, new, strict=True))
    return _is_misspelling(old, new, text, damaged)


def _are_stray_letters(run: list[str]) -> bool:
    return all(len(token) == 1 and token != "a" for token in run)


def _has_lost_words(old: list[str], new: list[str]) -> bool:
    shorter, longer = sorted((old, new), key=lambda run: len("".join(run)))
    return len(longer) > len(shorter) and _is_cut_off(shorter, longer)


def _is_misspelling(old: list[str], new: list[str], text: str, damaged: bool) -> bool:
    one, other = "".join(old), "".join(new)
    if _stem(one) == _stem(other) or len(one) + len(other) > _MOST_LETTERS:
        return False
    length = min(len(one), len(other))
    if damaged:
        allowed_slips = 1 + length // 10 if length >= 3 else 0
    else:
        has_same_ending = one[-_ENDING:] == other[-_ENDING:]
        allowed_slips = 1 if length >= 8 and has_same_ending and _is_freak(old, new, text) else 0
    return _is_within_edits(one, other, allowed_slips)


def _is_freak(old: list[str], new: list[str], text: str) -> bool:
    """A misread word is printed once: a spelling that recurs is somebody's choice."""
    return any(text.count(f" {' '.join(run)} ") == 1 for run in (old, new))


def _is_cut_off(stump: list[str], whole: list[str]) -> bool:
    """Text that breaks off within a word, as where a column was lost."""
    text, part = " ".join(whole), " ".join(stump)
    if text.endswith(part) and len(stump[0]) > 3 and _stem(whole[-len(stump)]) != _stem(stump[0]):
        return stump != whole[-len(stump) :]
    return text.startswith(part) and stump != whole[: len(stump)]


def _blurred(word: str) -> str:
    for misread, letter in _LOOK_ALIKES:
        word = word.replace(misread, letter)
    return word


def _stem(word: str) -> str:
    """Without the prefixes that turn a word into its opposite, as in increase and decrease."""
    return re.sub(f"^(?:{'|'.join(_NEGATING)})+", "", word)
