"""This module finds the words that differ between two texts, and groups them by sentence.

`comparing` gives it repaired passages. Sentences and runs of words that only moved are not reported.
"""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ..align import Alignment
from ..pair import SIDES
from .clauses import Words, ends_sentence, is_heading, keys, phrase, sentences, unequal_spans, word_spans

_MOVED_RUN = 3
_MOST_COMPARISONS = 250_000
_SAME_SENTENCE = 0.6
# A sentence of this many words is also the same if this much of it stands in a longer one.
_LONG_ENOUGH, _WITHIN = 8, 0.8
# Text that shares less than this was rewritten, and reads better as one sentence out and another in.
_LEAST_SHARED = 0.35


class Piece(NamedTuple):
    """A run of words on each side: the same words, or an edit."""

    old: Words
    new: Words

    @property
    def is_edit(self) -> bool:
        return keys(self.old) != keys(self.new)

    @property
    def is_heading(self) -> bool:
        return is_heading(self.old + self.new)

    @property
    def opens_clause(self) -> bool:
        return any(side[0].in_heading == 1 for side in self if side)

    def mirrored(self) -> "Piece":
        return Piece(self.new, self.old)


Sentence = list[Piece]


def changed_sentences(old: Words, new: Words) -> list[Sentence]:
    """Return the sentences that hold an edit, or an empty list if the texts have the same words."""
    if keys(old) == keys(new):
        return []
    # Matching is not symmetric, so always run it the same way round.
    if phrase(old) < phrase(new):
        return _compare_sentences(sentences(old), sentences(new))
    return [[piece.mirrored() for piece in found] for found in _compare_sentences(sentences(new), sentences(old))]


def _compare_sentences(old: list[Words], new: list[Words]) -> list[Sentence]:
    """Return the edited sentences.

    Those that stand unchanged cut the texts into gaps, which are compared word by word.
    """
    gaps = [(old[i:j], new[k:m]) for i, j, k, m in unequal_spans(list(map(keys, old)), list(map(keys, new)))]
    moves = _moved_sentences(gaps)
    moved = {id(sentence) for both in moves for sentence in both}
    streams = [(_words_that_stay(before, moved), _words_that_stay(after, moved)) for before, after in gaps]
    found = [
        sentence for one, other in (*streams, *moves) for sentence in _pieces_to_sentences(_words_to_pieces(one, other))
    ]
    return [sentence for sentence in _without_moved_runs(found) if any(piece.is_edit for piece in sentence)]


def _words_that_stay(found: list[Words], moved: set[int]) -> Words:
    return tuple(chain.from_iterable(sentence for sentence in found if id(sentence) not in moved))


def alike_sentences(old: list[Words], new: list[Words]) -> list[tuple[Words, Words]]:
    """Return the pairs of sentences that share most of their words, or none if there are too many to compare."""
    if len(old) * len(new) > _MOST_COMPARISONS:
        return []
    vocabulary = {id(sentence): set(keys(sentence)) for sentence in (*old, *new)}

    def overlap(one: Words, other: Words) -> float:
        first, second = vocabulary[id(one)], vocabulary[id(other)]
        shared, fewest = len(first & second), min(len(first), len(second))
        is_within = fewest >= _LONG_ENOUGH and shared >= _WITHIN * fewest and 3 * shared >= len(first | second)
        return max(shared / len(first | second), _SAME_SENTENCE if is_within else 0)

    return Alignment(old, new).by_likeness(overlap, _SAME_SENTENCE).pairs


def _moved_sentences(gaps: list[tuple[list[Words], list[Words]]]) -> list[tuple[Words, Words]]:
    """Return the pairs of sentences that are the same or nearly so, but stand in different places."""
    aligned = Alignment(*([found for gap in gaps for found in gap[side]] for side in SIDES)).by(keys, several=True)
    moves = aligned.pairs
    place = {id(found): (n, m) for n, gap in enumerate(gaps) for side in gap for m, found in enumerate(side)}
    reached = (-1, -1)
    for one, other in alike_sentences(aligned.old, aligned.new):
        if place[id(one)][0] == place[id(other)][0] and place[id(other)] > reached:
            reached = place[id(other)]
        else:
            moves.append((one, other))
    return moves


def _words_to_pieces(old: Words, new: Words) -> Iterator[Piece]:
    """Yield a piece for each shared word and for each edit, in order."""
    old_at = new_at = 0
    for i, j, k, m in word_spans(old, new):
        yield from (Piece((one,), (other,)) for one, other in zip(old[old_at:i], new[new_at:k], strict=True))
        yield from _split_edit(old[i:j], new[k:m])
        old_at, new_at = j, m
    yield from (Piece((one,), (other,)) for one, other in zip(old[old_at:], new[new_at:], strict=True))


def _split_edit(old: Words, new: Words) -> Iterator[Piece]:
    """Yield an edit in pieces. One that runs past the end of a sentence finishes it, and then drops and adds others."""
    before, after = _split_at_sentences(old), _split_at_sentences(new)
    first: list[Piece] = []
    last: list[Piece] = []
    if before and after and is_heading(before[0]) == is_heading(after[0]):
        first = _split_off_shared_end(before.pop(0), after.pop(0))
    if before and after and not ends_sentence(old[-1]) and not ends_sentence(new[-1]):
        last = _split_off_shared_end(before.pop(), after.pop())
    yield from (*first, *(Piece(part, ()) for part in before), *(Piece((), part) for part in after), *last)


def _split_off_shared_end(old: Words, new: Words) -> list[Piece]:
    """Return an edit, with a last word that both sides share as a piece of its own."""
    if old[-1].key != new[-1].key:
        return [Piece(old, new)]
    return [piece for piece in (Piece(old[:-1], new[:-1]), Piece(old[-1:], new[-1:])) if any(piece)]


def _split_at_sentences(words: Words) -> list[Words]:
    """Return the words cut at the start of each sentence and heading."""
    starts = [n for n, word in enumerate(words) if n == 0 or word.in_heading == 1 or ends_sentence(words[n - 1])]
    return [words[start:end] for start, end in zip(starts, [*starts[1:], len(words)], strict=False)]


def _pieces_to_sentences(pieces: Iterator[Piece]) -> Iterator[Sentence]:
    current: Sentence = []
    for piece in pieces:
        if current and _starts_sentence(current, piece):
            yield from _merged_if_rewritten(current)
            current = []
        current.append(piece)
    yield from _merged_if_rewritten(current)


def _starts_sentence(current: Sentence, piece: Piece) -> bool:
    """Return whether a piece starts a new sentence, rather than continuing the `current` one."""
    last = current[-1]
    if last.is_edit and all(done.is_heading for done in current):
        return not piece.is_heading
    ended = [ends_sentence(side[-1]) for side in last if side]
    if all(ended):
        return True
    if not any(ended):
        return piece.opens_clause and not last.is_heading
    return piece.opens_clause or not _other_side_continues(last, piece)


def _other_side_continues(last: Piece, piece: Piece) -> bool:
    """Return whether the sentence goes on though one side has ended it.

    It does only if the other side's next words are its own.
    """
    next_words = piece.new if ends_sentence(last.old[-1]) else piece.old
    return piece.is_edit and bool(next_words)


def _merged_if_rewritten(sentence: Sentence) -> Iterator[Sentence]:
    """Yield the sentence, as a single edit if little of it is unchanged. An empty one yields nothing."""
    old, new = (tuple(word for piece in sentence for word in piece[side]) for side in SIDES)
    shared = sum(len(piece.new) for piece in sentence if not piece.is_edit)
    if sum(piece.is_edit for piece in sentence) > 1 and 2 * shared < _LEAST_SHARED * len(old + new):
        yield [Piece(old, new)]
    elif sentence:
        yield sentence


def _without_moved_runs(found: list[Sentence]) -> list[Sentence]:
    """Return the sentences with each run of words that only moved shown as unchanged."""
    moved = _moved_runs(list(chain.from_iterable(found)))
    return [[Piece(piece.new, piece.new) if id(piece) in moved else piece for piece in sentence] for sentence in found]


def _moved_runs(pieces: list[Piece]) -> set[int]:
    """Return the `id` of each piece that was dropped in one place and inserted in another."""
    long = [piece for piece in pieces if len(piece.old) + len(piece.new) >= _MOVED_RUN]
    dropped = [piece for piece in long if not piece.new]
    inserted = [piece for piece in long if not piece.old]
    moves = Alignment(dropped, inserted).by(lambda piece: keys(piece.old + piece.new), several=True)
    return {id(piece) for both in moves.pairs for piece in both}
