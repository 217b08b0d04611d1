"""Word-level differences between two texts, blind to reflow, markup, quote styles and the order of clauses."""

import re
import unicodedata
from collections import Counter
from difflib import SequenceMatcher
from typing import NamedTuple

from .align import Alignment
from .changes import Segment

CONTEXT_WORDS = 7
_MOVED_RUN = 3
# Fewer shared words than this between two edits are chance, and read better as part of one edit.
_CHANCE_MATCH = 2
_MARKUP = re.compile(
    r"</?(?:br|p|b|i|u|ol|ul|li|pre|sup|sub|em|strong)\s?/?>|\*\*|^[ \t]{0,8}(?:#{1,6}|[-*•])(?=\s)", re.M
)
_QUOTES = str.maketrans(dict.fromkeys("'\"`\u00b4\u2018\u2019\u201c\u201d\\"))
# A number keeps its point, sign and slashes, and the signs that change what it means stand as words.
_WORD = re.compile(r"(?<![\w)])-(?=\$?\.?\d)|(?:(?<![\w.])\.)?\d+(?:[.,/]\d+)*|[^\W\d_]+|[$%¢<>≤≥=+]")


class Word(NamedTuple):
    """`key` is what is compared; `shown` is the word as printed, with its punctuation."""

    key: str
    shown: str


Clause = tuple[Word, ...]


class Edit(NamedTuple):
    old: Clause
    new: Clause
    before: Clause = ()
    after: Clause = ()

    def mirrored(self) -> "Edit":
        return Edit(self.new, self.old, self.before, self.after)

    def redline(self) -> tuple[Segment, ...]:
        segments: list[Segment] = [
            ("same", shown(self.before)),
            ("old", shown(self.old)),
            ("new", shown(self.new)),
            ("same", shown(self.after)),
        ]
        return tuple(segment for segment in segments if segment[1])


def keys(words: Clause) -> tuple[str, ...]:
    return tuple(word.key for word in words)


def shown(words: Clause) -> str:
    return " ".join(word.shown for word in words)


def clauses(text: str) -> list[Clause]:
    """Clauses end at punctuation, never at a line break, so reflow cannot move their ends."""
    found: list[Clause] = []
    current: list[Word] = []
    for printed in _MARKUP.sub(" ", unicodedata.normalize("NFKC", text)).split():
        bare = printed.translate(_QUOTES)
        key = bare.lower() if bare.isalpha() else " ".join(map(_normal, _WORD.findall(bare.lower())))
        if key:
            current.append(Word(key, printed))
        if bare[-1:] in (".", ";", "?", "!") and len(current) > 2:
            found.append(tuple(current))
            current = []
    return [*found, tuple(current)] if current else found


def _normal(token: str) -> str:
    """`1,204.50` equals `1204.5`. Section numbers such as 7.45 and 7.450 are rare enough to share the rule."""
    if re.fullmatch(r"(?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d+)?", token):
        token = token.replace(",", "")
        return "0" * token.startswith(".") + (token.rstrip("0").rstrip(".") if "." in token else token) or "0"
    return token


def edits(old_text: str, new_text: str) -> list[Edit]:
    if sorted(old_text.splitlines()) == sorted(new_text.splitlines()):
        return []
    old, new = clauses(old_text), clauses(new_text)
    old_keys, new_keys = (" ".join(word.key for clause in side for word in clause) for side in (old, new))
    if old_keys == new_keys:
        return []
    # Matching is not symmetric, so always run it the same way round.
    return _edits(old, new) if old_keys < new_keys else [edit.mirrored() for edit in _edits(new, old)]


def _edits(old: list[Clause], new: list[Clause]) -> list[Edit]:
    position = {id(word): n for n, word in enumerate(word for side in (new, old) for c in side for word in c)}
    old, new = _without(old, new), _without(new, old)
    aligned = Alignment(old, new)
    if len(old) * len(new) <= 250_000:
        vocabulary = {id(clause): set(keys(clause)) for clause in (*old, *new)}

        def overlap(one: Clause, other: Clause) -> float:
            first, second = vocabulary[id(one)], vocabulary[id(other)]
            return len(first & second) / len(first | second)

        aligned.by_likeness(overlap, 0.6)
    found = [edit for one, other in aligned.pairs for edit in _word_edits(one, other)]
    old_rest, new_rest = (tuple(word for clause in side for word in clause) for side in (aligned.old, aligned.new))
    found += _word_edits(old_rest, new_rest, position)
    return sorted(_without_moves(found), key=lambda e: position[id((e.new or e.before or e.after or e.old)[0])])


def _without(clauses: list[Clause], others: list[Clause]) -> list[Clause]:
    shared = Counter(map(keys, others))
    kept = []
    for clause in clauses:
        shared[keys(clause)] -= 1
        if shared[keys(clause)] < 0:
            kept.append(clause)
    return kept


def _word_edits(old: Clause, new: Clause, position: dict[int, int] | None = None) -> list[Edit]:
    """With `position`, the words are leftovers from all over the text, and only true neighbours serve as context."""
    matcher = SequenceMatcher(None, keys(old), keys(new), autojunk=len(new) > 3000)
    spans: list[list[int]] = []
    for tag, i, j, k, m in matcher.get_opcodes():
        if tag == "equal":
            continue
        gap = i - spans[-1][1] if spans else None
        if (
            gap is not None
            and gap <= _CHANCE_MATCH
            and gap < min(max(j - i, m - k), max(spans[-1][1] - spans[-1][0], spans[-1][3] - spans[-1][2]))
        ):
            spans[-1][1::2] = j, m
        else:
            spans.append([i, j, k, m])
    found = []
    for n, (i, j, k, m) in enumerate(spans):
        before = new[max(k - CONTEXT_WORDS, spans[n - 1][3] if n else 0) : k]
        after = new[m : min(m + CONTEXT_WORDS, spans[n + 1][2] if n + 1 < len(spans) else len(new))]
        if position:
            before, after = _unbroken(before[::-1], position)[::-1], _unbroken(after, position)
        found.append(Edit(old[i:j], new[k:m], before, after))
    return found


def _unbroken(words: Clause, position: dict[int, int]) -> Clause:
    breaks = (n for n in range(1, len(words)) if abs(position[id(words[n])] - position[id(words[n - 1])]) != 1)
    return words[: next(breaks, len(words))]


def _without_moves(found: list[Edit]) -> list[Edit]:
    """A run of words that left one place and came to another has only moved."""
    dropped = [edit for edit in found if not edit.new and len(edit.old) >= _MOVED_RUN]
    inserted = [edit for edit in found if not edit.old and len(edit.new) >= _MOVED_RUN]
    moves = Alignment(dropped, inserted).by(lambda edit: keys(edit.old + edit.new), several=True)
    moved = {id(edit) for both in moves.pairs for edit in both}
    return [edit for edit in found if id(edit) not in moved]
