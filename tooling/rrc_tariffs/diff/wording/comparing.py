"""This module compares the stored wording of two filings, sentence by sentence.

It is the package's entry point, and `diff/assembling.py` calls it. It pairs and repairs the passages, finds the changed
sentences, drops those that only moved, and sorts the rest into real changes and extraction damage.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby
from typing import Any

from ...model import Passage, Wording
from ..align import Alignment
from ..changes import HEADING, Change, Concern, Segment
from ..filed_together import FiledTogether
from ..pair import NEW, OLD, SIDES, Pair, action_between
from .clauses import (
    Words,
    ends_sentence,
    is_heading,
    keys,
    phrase,
    printed_text,
    sentences,
    with_clause_names,
    words_of,
)
from .clean_copies import PassageReader
from .consensus import Reading
from .noise import is_noise, significant, tokens
from .passages import passage_rows
from .redline import Piece, Sentence, alike_sentences, changed_sentences
from .repairs import CUT_OFF

_PERIOD = re.compile(r"\b(?:days?|months?|years?|hours?|weeks?|before|within|st|nd|rd|th)\b")
# A shorter sentence, such as "None.", may stand anywhere by chance.
_SHORTEST_MOVED = 8
_DUTY = frozenset(("shall", "must", "may", "will", "should", "no", "not", "never", "unless", "except", "applicable"))


@dataclass
class _PassagePair:
    """A passage as it reads on the old side and on the new."""

    name: str
    readings: tuple[Reading, Reading]

    @cached_property
    def phrases(self) -> list[str]:
        return [phrase(reading.words) for reading in self.readings]

    @property
    def is_damaged(self) -> bool:
        return all(reading.words for reading in self.readings) and any(reading.damaged for reading in self.readings)

    def changed_sentences(self) -> list[Sentence]:
        old, new = self.readings
        return changed_sentences(with_clause_names(old.words), with_clause_names(new.words))


_ChangedSentence = tuple[_PassagePair, Sentence]


def wording_changes(
    pair: Pair, old: Wording, new: Wording, filed_together: FiledTogether | None = None
) -> tuple[list[Change], list[Change]]:
    """Return the real changes, and as a second list the differences that look like extraction damage."""
    filed_together = filed_together or FiledTogether()
    readers = PassageReader(pair.old, old, new, filed_together), PassageReader(pair.new, new, old, filed_together)
    passage_pairs = list(_differing_passages(pair, old, new, readers))
    found = [
        (passage_pair, sentence) for passage_pair in passage_pairs for sentence in passage_pair.changed_sentences()
    ]
    changes: list[Change] = []
    noise = [change for passage_pair in passage_pairs for change in _repairs_as_noise(pair, passage_pair)]
    for passage_pair, sentence in _without_sentences_found_elsewhere(_without_moves(found), (old, new), readers):
        misread = [piece for piece in sentence if _is_misread(piece, passage_pair)]
        noise += [_noise_change(pair, passage_pair, piece) for piece in misread]
        changes += _sentence_changes(
            pair, passage_pair, [_without_false_edit(piece, piece in misread) for piece in sentence], readers
        )
    return changes, noise


def _differing_passages(
    pair: Pair, old: Wording, new: Wording, readers: tuple[PassageReader, PassageReader]
) -> Iterator[_PassagePair]:
    """Yield each passage whose words differ between the two sides, with both sides repaired."""
    for name, before, after in passage_rows(pair, old, new):
        if _sorted_lines(before) != _sorted_lines(after) and not _differ_in_punctuation_only(before, after):
            yield _PassagePair(name, (readers[OLD].read(before, after), readers[NEW].read(after, before)))


def _sorted_lines(passages: list[Passage]) -> list[str]:
    return sorted(line for passage in passages for line in passage.text.splitlines())


def _differ_in_punctuation_only(before: list[Passage], after: list[Passage]) -> bool:
    """Return whether the two sides have the same words.

    Only the lines that differ are read, which spares a long passage from being compared with its copies.
    """
    old, new = _sorted_lines(before), _sorted_lines(after)
    removed, added = Counter(old) - Counter(new), Counter(new) - Counter(old)
    return _line_phrases(removed) == _line_phrases(added)


def _line_phrases(lines: Counter[str]) -> list[str]:
    return sorted(phrase(words_of(line)) for line in lines.elements())


def _without_moves(found: list[_ChangedSentence]) -> Iterator[_ChangedSentence]:
    """Yield the changed sentences. One that left a passage for another is reduced to the words that differ."""
    moves = _moves(found)
    removed, origins = {id(old) for old, _ in moves}, {id(new): old for old, new in moves}
    for passage_pair, sentence in found:
        old, new = sentence[0]
        if id(new) in origins:
            yield from ((passage_pair, rest) for rest in changed_sentences(origins[id(new)], new))
        elif id(old) not in removed:
            yield passage_pair, sentence


def _without_sentences_found_elsewhere(
    found: Iterable[_ChangedSentence], wordings: tuple[Wording, Wording], readers: tuple[PassageReader, PassageReader]
) -> Iterator[_ChangedSentence]:
    """Yield the changed sentences.

    One that seems added or removed, but stands anywhere on the other side, is reduced to the words that differ.
    """
    passage_of = cache(lambda side: _passages_by_sentence(wordings[side]))
    for passage_pair, sentence in found:
        bare = _without_heading(sentence)
        lacking = next((side for side in SIDES if not _words_on_side(bare, side)), None)
        words = () if lacking is None else _words_on_side(sentence, 1 - lacking)
        alike = alike_sentences(list(passage_of(lacking)), [words]) if len(words) >= _SHORTEST_MOVED else []
        if lacking is None or not alike:
            yield passage_pair, sentence
            continue
        # The passage is repaired first, or its damage would pass for a change.
        as_stored, _ = alike[0]
        reading = readers[lacking].read([passage_of(lacking)[as_stored]], [])
        ((counterpart, _),) = alike_sentences(sentences(reading.words), [words]) or alike
        if set(keys(words)) not in (set(keys(counterpart)), set(keys(as_stored))):
            both = (counterpart, words) if lacking == OLD else (words, counterpart)
            readings = (
                (reading, passage_pair.readings[NEW]) if lacking == OLD else (passage_pair.readings[OLD], reading)
            )
            yield from ((_PassagePair(passage_pair.name, readings), rest) for rest in changed_sentences(*both))


def _passages_by_sentence(wording: Wording) -> dict[Words, Passage]:
    """Return each sentence with its passage. A paragraph counts too, since a scan may have shuffled its sentences."""
    paragraphs = ((words_of(line), passage) for passage in wording.passages for line in passage.text.splitlines())
    return {words: passage for whole, passage in paragraphs for words in (whole, *sentences(whole)) if words}


def _moves(found: list[_ChangedSentence]) -> list[tuple[Words, Words]]:
    """Return each removed sentence that was added elsewhere, the same or nearly so, with its new version."""
    whole = [sentence[0] for _, sentence in found if len(sentence) == 1]
    dropped, added = [piece.old for piece in whole if not piece.new], [piece.new for piece in whole if not piece.old]
    aligned = Alignment(dropped, added).by(keys, several=True)
    return [*aligned.pairs, *alike_sentences(aligned.old, aligned.new)]


def _is_misread(piece: Piece, passage_pair: _PassagePair) -> bool:
    return tokens(piece.old) != tokens(piece.new) and is_noise(
        *piece, *passage_pair.phrases, damaged=passage_pair.is_damaged
    )


def _without_false_edit(piece: Piece, is_misread: bool) -> Piece:
    """Return a real edit as it is, and a misreading or respacing with the same words on both sides.

    Those are the new side's words, unless it lost some.
    """
    if not piece.is_edit or (not is_misread and tokens(piece.old) != tokens(piece.new)):
        return piece
    words = piece.old if piece.new and len("".join(tokens(piece.old))) > len("".join(tokens(piece.new))) else piece.new
    return Piece(words, words)


def _repairs_as_noise(pair: Pair, passage_pair: _PassagePair) -> Iterator[Change]:
    """Yield each repair that was made to the passage as an item of noise, so that none is hidden."""
    old, new = passage_pair.readings
    yield from (_noise_change(pair, passage_pair, Piece(garble, clean)) for garble, clean in old.repairs)
    yield from (_noise_change(pair, passage_pair, Piece(clean, garble)) for garble, clean in new.repairs)


def _noise_change(pair: Pair, passage_pair: _PassagePair, piece: Piece) -> Change:
    return _change(pair, passage_pair, piece, redline=_redline_segments([piece]), possible_damage=True)


def _sentence_changes(
    pair: Pair, passage_pair: _PassagePair, sentence: Sentence, readers: tuple[PassageReader, PassageReader]
) -> Iterator[Change]:
    """Yield a change for each edit in a sentence. They all share the sentence's redline."""
    words = _words_on_side(sentence, NEW) or _words_on_side(sentence, OLD)
    redline = _redline_segments(_without_heading(sentence))
    note = HEADING if is_heading(words) else None
    for n, piece in enumerate(sentence):
        if piece.is_edit:
            unsure_sides = (_is_unsure(sentence, n, side, passage_pair.readings[side], readers[side]) for side in SIDES)
            is_doubtful = passage_pair.is_damaged and not note and any(unsure_sides)
            yield _change(
                pair,
                passage_pair,
                piece,
                redline=redline,
                possible_damage=is_doubtful,
                note="possible damage" if is_doubtful else note,
                clause=words[-1].clause or None,
                concerns=_concern(sentence, n, is_doubtful=is_doubtful),
            )


def _change(pair: Pair, passage_pair: _PassagePair, piece: Piece, **rest: Any) -> Change:
    action = action_between(piece.old, piece.new)
    return pair.change(
        "wording",
        action,
        passage_pair.name,
        schedule=passage_pair.name,
        old=printed_text(piece.old),
        new=printed_text(piece.new),
        **rest,
    )


def _is_unsure(sentence: Sentence, n: int, side: int, reading: Reading, reader: PassageReader) -> bool:
    """Return whether scan damage on one side could explain piece `n` of the sentence."""
    if not reading.damaged:
        return False
    before, words, after = (
        _words_on_side(part, side) for part in (sentence[:n], sentence[n : n + 1], sentence[n + 1 :])
    )
    if not words:
        # Copies can lose the same words, so only a sentence that stands whole shows that none are lost.
        return bool(before) and (bool(after) or not ends_sentence(before[-1]))
    breaks_off = not after and not ends_sentence(words[-1]) and CUT_OFF in printed_text(reading.words)
    return breaks_off or CUT_OFF in printed_text(words) or not reader.is_confirmed(words, before[-1:] + words[:3])


def _words_on_side(pieces: Sentence, side: int) -> Words:
    return tuple(word for piece in pieces for word in piece[side])


def _without_heading_words(piece: Piece) -> Piece:
    """Return the piece without the words of a heading."""
    old, new = (tuple(word for word in side if not word.in_heading) for side in piece)
    return Piece(old, new)


def _concern(sentence: Sentence, n: int, *, is_doubtful: bool) -> Concern | None:
    """Return whether piece `n` touches an amount, a deadline, another number or a duty, or None if none of them."""
    old, new = map(tokens, _without_heading_words(sentence[n]))
    differing = set(significant(old)) ^ set(significant(new))
    nearby = " ".join((*old, *new, *tokens(_words_on_side(sentence[n + 1 : n + 3], NEW))))
    if {"$", "¢", "%"}.intersection(old + new) and differing:
        return "amount"
    if differing - _DUTY:
        return "deadline" if _PERIOD.search(nearby) else "number"
    is_in_a_duty = not is_doubtful and {"shall", "must"}.intersection(keys(_words_on_side(sentence, NEW)))
    return "duty" if is_in_a_duty or _DUTY.intersection(old + new) else None


def _without_heading(sentence: Sentence) -> Sentence:
    """Return the sentence without its heading, unless that is what changed. The clause's name is shown beside it."""
    bare = list(map(_without_heading_words, sentence))
    is_renamed = any(piece.is_edit and not any(left) for piece, left in zip(sentence, bare, strict=True))
    if is_renamed:
        return sentence
    return [left if piece.is_edit else Piece(left.new, left.new) for piece, left in zip(sentence, bare, strict=True)]


def _redline_segments(sentence: Sentence) -> tuple[Segment, ...]:
    """Return the sentence as runs of unchanged, old and new text."""
    segments: list[Segment] = []
    for is_edit, run in groupby(sentence, lambda piece: piece.is_edit):
        pieces = list(run)
        old, new = printed_text(_words_on_side(pieces, OLD)), printed_text(_words_on_side(pieces, NEW))
        segments += [("old", old), ("new", new)] if is_edit else [("same", new)]
    return tuple(segment for segment in segments if segment[1])
