"""Word-level differences between two texts, blind to reflow, markup, quote styles and the order of clauses."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from .align import Alignment
from .changes import Segment

CONTEXT_WORDS = 7
_MOVED_RUN = 3
# Beyond these sizes, matching gives up some precision to stay quick.
_LONG = 3000
_MOST_COMPARISONS = 250_000
# This few shared words between two edits are chance, and read better as part of one edit.
_CHANCE_MATCH = 2
_MARKUP = re.compile(r"</?(?:br|p|b|i|u|ol|ul|li|pre|sup|sub|em|strong)\s?/?>")
_BULLETS = ("#", "##", "###", "####", "•")
_KEY = itemgetter(0)
_QUOTES = str.maketrans(dict.fromkeys("'\"`\u00b4\u2018\u2019\u201c\u201d\\*"))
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
    return tuple(map(_KEY, words))


def shown(words: Clause) -> str:
    return " ".join(word.shown for word in words)


@lru_cache(maxsize=20_000)
def _word(printed: str) -> tuple[Word, bool]:
    """The word, and whether it ends a clause. Tariffs repeat a small vocabulary, so this is nearly always cached."""
    bare = unicodedata.normalize("NFKC", printed.translate(_QUOTES)).lower()
    key = bare if bare.isalpha() else " ".join(map(_normal, _WORD.findall(bare)))
    return Word(key, printed), bare[-1:] in (".", ";", "?", "!")


def clauses(text: str) -> list[Clause]:
    """Clauses end at punctuation, never at a line break, so reflow cannot move their ends."""
    found: list[Clause] = []
    current: list[Word] = []
    for word, is_last in map(_word, _MARKUP.sub(" ", text).split()):
        if word.key:
            current.append(word)
        elif current and word.shown not in _BULLETS:
            current[-1] = Word(current[-1].key, f"{current[-1].shown} {word.shown}"[:_LONG])
        if is_last and len(current) > 2:
            found.append(tuple(current))
            current = []
    return [*found, tuple(current)] if current else found


class Text(NamedTuple):
    """`keys` is every word's key, with a space on either side."""

    clauses: list[Clause]
    keys: str

    @classmethod
    def of(cls, text: str) -> "Text":
        found = clauses(text)
        return cls(found, f" {' '.join(map(_KEY, chain.from_iterable(found)))} ")


def _normal(token: str) -> str:
    """`1,204.50` equals `1204.5`. Section numbers such as 7.45 and 7.450 are rare enough to share the rule."""
    if re.fullmatch(r"(?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d+)?", token):
        token = token.replace(",", "")
        return "0" * token.startswith(".") + (token.rstrip("0").rstrip(".") if "." in token else token) or "0"
    return token


def edits(old: Text, new: Text) -> list[Edit]:
    if old.keys == new.keys:
        return []
    # Matching is not symmetric, so always run it the same way round.
    if old.keys < new.keys:
        return _edits(old.clauses, new.clauses)
    return [edit.mirrored() for edit in _edits(new.clauses, old.clauses)]


def _unequal_spans(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[tuple[int, int, int, int]]:
    """The shared start and end are set aside first, or repeated text could be matched out of step."""
    shortest = min(len(old), len(new))
    start = next((n for n in range(shortest) if old[n] != new[n]), shortest)
    end = next((n for n in range(shortest - start) if old[-1 - n] != new[-1 - n]), shortest - start)
    matcher = SequenceMatcher(None, old[start : len(old) - end], new[start : len(new) - end], len(new) > _LONG)
    return [(start + i, start + j, start + k, start + m) for tag, i, j, k, m in matcher.get_opcodes() if tag != "equal"]


def _edits(old: list[Clause], new: list[Clause]) -> list[Edit]:
    """Clauses that stand unchanged cut the texts into gaps, and each gap is compared word by word."""
    gaps = [
        (old[i:j], new[k:m], new[k - 1] if k else (), new[m] if m < len(new) else ())
        for i, j, k, m in _unequal_spans(list(map(keys, old)), list(map(keys, new)))
    ]
    moves = _moved_clauses([gap[:2] for gap in gaps])
    moved = {id(clause) for both in moves for clause in both}
    found = []
    for before, after, lead, tail in gaps:
        streams = (
            tuple(word for clause in side if id(clause) not in moved for word in clause) for side in (before, after)
        )
        old_words, new_words = streams
        found += _word_edits(old_words, new_words, lead, tail)
    return _without_moves(found + [edit for one, other in moves for edit in _word_edits(one, other, (), ())])


def _moved_clauses(gaps: list[tuple[list[Clause], list[Clause]]]) -> list[tuple[Clause, Clause]]:
    """Clauses that are the same or nearly so, but stand elsewhere."""
    aligned = Alignment(*([clause for gap in gaps for clause in gap[side]] for side in (0, 1))).by(keys, several=True)
    moves, aligned.pairs = aligned.pairs, []
    place = {id(clause): (n, m) for n, gap in enumerate(gaps) for side in gap for m, clause in enumerate(side)}
    vocabulary = {id(clause): set(keys(clause)) for clause in (*aligned.old, *aligned.new)}

    def overlap(one: Clause, other: Clause) -> float:
        first, second = vocabulary[id(one)], vocabulary[id(other)]
        return len(first & second) / len(first | second)

    if len(aligned.old) * len(aligned.new) <= _MOST_COMPARISONS:
        aligned.by_likeness(overlap, 0.6)
    reached = (-1, -1)
    for one, other in aligned.pairs:
        if place[id(one)][0] == place[id(other)][0] and place[id(other)] > reached:
            reached = place[id(other)]
        else:
            moves.append((one, other))
    return moves


def _word_edits(old: Clause, new: Clause, lead: Clause, tail: Clause) -> list[Edit]:
    """`lead` and `tail` are the words around the two, for context."""
    spans: list[tuple[int, int, int, int]] = []
    for i, j, k, m in _unequal_spans(keys(old), keys(new)):
        if spans:
            old_start, old_end, new_start, new_end = spans[-1]
            size = max(j - i, m - k, old_end - old_start, new_end - new_start)
            if i - old_end <= _CHANCE_MATCH and i - old_end < size:
                spans.pop()
                i, k = old_start, new_start
        spans.append((i, j, k, m))
    found = []
    for n, (i, j, k, m) in enumerate(spans):
        before = new[spans[n - 1][3] : k] if n else lead + new[:k]
        after = new[m : spans[n + 1][2]] if n + 1 < len(spans) else new[m:] + tail
        found.append(Edit(old[i:j], new[k:m], before[-CONTEXT_WORDS:], after[:CONTEXT_WORDS]))
    return found


def _without_moves(found: list[Edit]) -> list[Edit]:
    """A run of words that left one place and came to another has only moved."""
    dropped = [edit for edit in found if not edit.new and len(edit.old) >= _MOVED_RUN]
    inserted = [edit for edit in found if not edit.old and len(edit.new) >= _MOVED_RUN]
    moves = Alignment(dropped, inserted).by(lambda edit: keys(edit.old + edit.new), several=True)
    moved = {id(edit) for both in moves.pairs for edit in both}
    return [edit for edit in found if id(edit) not in moved]
