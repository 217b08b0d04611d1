"""This module decides whether two differing runs of words are a misreading or a real change.

`comparing` asks it about every edit, and the repairs ask it about single words. A difference in a number, date, unit,
negation or obligation is never a misreading.
"""

import re
from collections import Counter
from collections.abc import Iterable

from .clauses import Words

SIGNIFICANT_WORDS = frozenset(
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
_SHORTEST_REPEAT = 4
_MOST_LETTERS = 400
# The letters of an inflection, such as -ed.
_ENDING = 2


def tokens(words: Words) -> list[str]:
    """Return the words' keys split into tokens, so that `$15` gives `$` and `15`."""
    return [token for word in words for token in word.key.split()]


def significant(found: list[str]) -> list[str]:
    """Return the numbers, dates, units, negations and obligations among the tokens.

    A change in these is never noise.
    """
    return [token for token in found if token in SIGNIFICANT_WORDS or any(letter.isdigit() for letter in token)]


def is_noise(before: Words, after: Words, old_text: str, new_text: str, *, damaged: bool) -> bool:
    """Return whether an edit is only a misreading or a repeated line.

    `old_text` and `new_text` are the whole passages, as `phrase` gives them. More is forgiven in a `damaged` one.
    """
    old, new = tokens(before), tokens(after)
    if not new and _is_printed_twice(old, old_text, new_text):
        return True
    if not old and _is_printed_twice(new, new_text, old_text):
        return True
    return significant(old) == significant(new) and _is_misreading(old, new, old_text + new_text, damaged)


def is_mangled(word: str, real_words: Iterable[str]) -> bool:
    """Return whether the word is one of the `real_words`, misread or with an end cut off."""
    if not word.isalpha() or word in SIGNIFICANT_WORDS:
        return False
    return any(other != word and _is_mangling(word, other) for other in real_words if other.isalpha())


def _is_mangling(word: str, other: str) -> bool:
    if _without_negating_prefix(word) == _without_negating_prefix(other):
        return False
    if len(word) > 2 and (other.startswith(word) or other.endswith(word)):
        return True
    if len(word) < 4 or abs(len(word) - len(other)) > 2:
        return False
    return _without_look_alikes(word) == _without_look_alikes(other) or _is_within_edits(
        word, other, 1 + len(word) // 9
    )


def _is_within_edits(one: str, other: str, edits: int) -> bool:
    """Return whether so many one-letter edits can turn one word into the other.

    An edit removes at most one letter, which rules out most pairs before the slow import.
    """
    if (Counter(one) - Counter(other)).total() > edits or (Counter(other) - Counter(one)).total() > edits:
        return False
    from rapidfuzz.distance import DamerauLevenshtein

    return DamerauLevenshtein.distance(one, other) <= edits


def _is_printed_twice(run: list[str], own_text: str, other_text: str) -> bool:
    """Return whether words that the other side has once are printed twice in a row, as happens at a page break."""
    phrase = " ".join(run)
    return len(run) >= _SHORTEST_REPEAT and f"{phrase} {phrase}" in own_text and phrase in other_text


def _is_misreading(old: list[str], new: list[str], text: str, damaged: bool) -> bool:
    """Return whether the two differ only by look-alike letters, stray letters, lost words or spelling."""
    one, other = "".join(old), "".join(new)
    if _without_look_alikes(one) == _without_look_alikes(other):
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
    if _without_negating_prefix(one) == _without_negating_prefix(other) or len(one) + len(other) > _MOST_LETTERS:
        return False
    length = min(len(one), len(other))
    if damaged:
        allowed_edits = 1 + length // 10 if length >= 3 else 0
    else:
        has_same_ending = one[-_ENDING:] == other[-_ENDING:]
        allowed_edits = 1 if length >= 8 and has_same_ending and _is_printed_once(old, new, text) else 0
    return _is_within_edits(one, other, allowed_edits)


def _is_printed_once(old: list[str], new: list[str], text: str) -> bool:
    """Return whether either spelling occurs just once.

    A spelling that recurs is somebody's choice, not a misreading.
    """
    return any(text.count(f" {' '.join(run)} ") == 1 for run in (old, new))


def _is_cut_off(fragment: list[str], whole: list[str]) -> bool:
    """Return whether `fragment` is `whole` broken off within a word, as where a column was lost."""
    text, part = " ".join(whole), " ".join(fragment)
    if (
        text.endswith(part)
        and len(fragment[0]) > 3
        and _without_negating_prefix(whole[-len(fragment)]) != _without_negating_prefix(fragment[0])
    ):
        return fragment != whole[-len(fragment) :]
    return text.startswith(part) and fragment != whole[: len(fragment)]


def _without_look_alikes(word: str) -> str:
    """Return one spelling for words that a scan confuses, such as `modem` and `modern`."""
    for misread, letter in _LOOK_ALIKES:
        word = word.replace(misread, letter)
    return word


def _without_negating_prefix(word: str) -> str:
    """Return the word without the prefixes that turn it into its opposite, as in increase and decrease."""
    return re.sub(f"^(?:{'|'.join(_NEGATING)})+", "", word)
