"""Changes in the stored wording of two filings, sentence by sentence."""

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
from ..companions import Companions
from ..pair import NEW, OLD, SIDES, Pair, action_between
from .clauses import Words, ends_sentence, is_heading, keys, phrase, sentences, shown, with_clause_names, words_of
from .clean_copies import Reader
from .consensus import Reading
from .noise import is_noise, tokens, weighty
from .passages import passage_rows
from .redline import Piece, Sentence, alike_sentences, changed_sentences
from .repairs import CUT_OFF

_PERIOD = re.compile(r"\b(?:days?|months?|years?|hours?|weeks?|before|within|st|nd|rd|th)\b")
# A shorter sentence, such as "None.", may stand anywhere by chance.
_SHORTEST_MOVED = 8
_DUTY = frozenset(("shall", "must", "may", "will", "should", "no", "not", "never", "unless", "except", "applicable"))


@dataclass
class _Row:
    """A passage as it reads on each side."""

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


_Found = tuple[_Row, Sentence]


def wording_changes(
    pair: Pair, old: Wording, new: Wording, companions: Companions | None = None
) -> tuple[list[Change], list[Change]]:
    """The changes, and apart from them what looks like extraction damage."""
    companions = companions or Companions()
    readers = Reader(pair.old, old, new, companions), Reader(pair.new, new, old, companions)
    rows = list(_differing_rows(pair, old, new, readers))
    found = [(row, sentence) for row in rows for sentence in row.changed_sentences()]
    changes: list[Change] = []
    noise = [change for row in rows for change in _repairs(pair, row)]
    for row, sentence in _not_from_elsewhere(_without_moves(found), (old, new), readers):
        misread = [piece for piece in sentence if _is_misread(piece, row)]
        noise += [_damage(pair, row, piece) for piece in misread]
        changes += _changes(pair, row, [_evened(piece, piece in misread) for piece in sentence], readers)
    return changes, noise


def _differing_rows(pair: Pair, old: Wording, new: Wording, readers: tuple[Reader, Reader]) -> Iterator[_Row]:
    for name, before, after in passage_rows(pair, old, new):
        if _lines(before) != _lines(after) and not _differ_in_punctuation_only(before, after):
            yield _Row(name, (readers[OLD].read(before, after), readers[NEW].read(after, before)))


def _lines(passages: list[Passage]) -> list[str]:
    return sorted(line for passage in passages for line in passage.text.splitlines())


def _differ_in_punctuation_only(before: list[Passage], after: list[Passage]) -> bool:
    """Only the lines that differ are read, which spares a long passage from being set against its companions."""
    old, new = _lines(before), _lines(after)
    gone, come = Counter(old) - Counter(new), Counter(new) - Counter(old)
    return _spelt(gone) == _spelt(come)


def _spelt(lines: Counter[str]) -> list[str]:
    return sorted(phrase(words_of(line)) for line in lines.elements())


def _without_moves(found: list[_Found]) -> Iterator[_Found]:
    """A sentence that left one passage for another has changed only in the words that differ."""
    moves = _moves(found)
    gone, origins = {id(old) for old, _ in moves}, {id(new): old for old, new in moves}
    for row, sentence in found:
        old, new = sentence[0]
        if id(new) in origins:
            yield from ((row, rest) for rest in changed_sentences(origins[id(new)], new))
        elif id(old) not in gone:
            yield row, sentence


def _not_from_elsewhere(
    found: Iterable[_Found], wordings: tuple[Wording, Wording], readers: tuple[Reader, Reader]
) -> Iterator[_Found]:
    """Yield the changes. A sentence that stands anywhere on the other side has changed only where it differs."""
    homes = cache(lambda side: _homes_of_sentences(wordings[side]))
    for row, sentence in found:
        bare = _without_heading(sentence)
        lacking = next((side for side in SIDES if not _side(bare, side)), None)
        words = () if lacking is None else _side(sentence, 1 - lacking)
        alike = alike_sentences(list(homes(lacking)), [words]) if len(words) >= _SHORTEST_MOVED else []
        if lacking is None or not alike:
            yield row, sentence
            continue
        # A companion's clean copy mends the passage, or its damage would pass for a change.
        reading = readers[lacking].read([homes(lacking)[alike[0][0]]], [])
        ((counterpart, _),) = alike_sentences(sentences(reading.words), [words]) or alike
        if set(keys(counterpart)) != set(keys(words)) and set(keys(alike[0][0])) != set(keys(words)):
            both = (counterpart, words) if lacking == OLD else (words, counterpart)
            readings = (reading, row.readings[NEW]) if lacking == OLD else (row.readings[OLD], reading)
            yield from ((_Row(row.name, readings), rest) for rest in changed_sentences(*both))


def _homes_of_sentences(wording: Wording) -> dict[Words, Passage]:
    """Return each sentence with its passage. A paragraph counts too, since a scan may have shuffled its sentences."""
    paragraphs = ((words_of(line), passage) for passage in wording.passages for line in passage.text.splitlines())
    return {words: passage for whole, passage in paragraphs for words in (whole, *sentences(whole)) if words}


def _moves(found: list[_Found]) -> list[tuple[Words, Words]]:
    whole = [sentence[0] for _, sentence in found if len(sentence) == 1]
    dropped, added = [piece.old for piece in whole if not piece.new], [piece.new for piece in whole if not piece.old]
    aligned = Alignment(dropped, added).by(keys, several=True)
    return [*aligned.pairs, *alike_sentences(aligned.old, aligned.new)]


def _is_misread(piece: Piece, row: _Row) -> bool:
    return tokens(piece.old) != tokens(piece.new) and is_noise(*piece, *row.phrases, damaged=row.is_damaged)


def _evened(piece: Piece, is_misread: bool) -> Piece:
    """What is no change reads the same on both sides: as the new side has it, unless that lost words."""
    if not piece.is_edit or (not is_misread and tokens(piece.old) != tokens(piece.new)):
        return piece
    words = piece.old if piece.new and len("".join(tokens(piece.old))) > len("".join(tokens(piece.new))) else piece.new
    return Piece(words, words)


def _repairs(pair: Pair, row: _Row) -> Iterator[Change]:
    old, new = row.readings
    yield from (_damage(pair, row, Piece(garble, clean)) for garble, clean in old.repairs)
    yield from (_damage(pair, row, Piece(clean, garble)) for garble, clean in new.repairs)


def _damage(pair: Pair, row: _Row, piece: Piece) -> Change:
    return _change(pair, row, piece, redline=_segments([piece]), possible_damage=True)


def _changes(pair: Pair, row: _Row, sentence: Sentence, readers: tuple[Reader, Reader]) -> Iterator[Change]:
    words = _side(sentence, NEW) or _side(sentence, OLD)
    redline = _segments(_without_heading(sentence))
    note = HEADING if is_heading(words) else None
    for n, piece in enumerate(sentence):
        if piece.is_edit:
            is_doubtful = row.is_damaged and not note and _may_be_damage(sentence, n, row, readers)
            yield _change(
                pair,
                row,
                piece,
                redline=redline,
                possible_damage=is_doubtful,
                note="possible damage" if is_doubtful else note,
                clause=words[-1].clause or None,
                concerns=_concern(sentence, n, is_doubtful=is_doubtful),
            )


def _change(pair: Pair, row: _Row, piece: Piece, **rest: Any) -> Change:
    action = action_between(piece.old, piece.new)
    return pair.change(
        "wording", action, row.name, schedule=row.name, old=shown(piece.old), new=shown(piece.new), **rest
    )


def _may_be_damage(sentence: Sentence, n: int, row: _Row, readers: tuple[Reader, Reader]) -> bool:
    return any(_is_unsure(sentence, n, side, row.readings[side], readers[side]) for side in SIDES)


def _is_unsure(sentence: Sentence, n: int, side: int, reading: Reading, reader: Reader) -> bool:
    if not reading.damaged:
        return False
    before, words, after = (_side(part, side) for part in (sentence[:n], sentence[n : n + 1], sentence[n + 1 :]))
    if not words:
        # Copies can lose the same words, so only a sentence that stands whole shows that none are lost.
        return bool(before) and (bool(after) or not ends_sentence(before[-1]))
    breaks_off = not after and not ends_sentence(words[-1]) and CUT_OFF in shown(reading.words)
    return breaks_off or CUT_OFF in shown(words) or not reader.is_borne_out(words, before[-1:] + words[:3])


def _side(pieces: Sentence, side: int) -> Words:
    return tuple(word for piece in pieces for word in piece[side])


def _body(piece: Piece) -> Piece:
    """Without the words of a heading."""
    old, new = (tuple(word for word in side if not word.in_heading) for side in piece)
    return Piece(old, new)


def _concern(sentence: Sentence, n: int, *, is_doubtful: bool) -> Concern | None:
    old, new = map(tokens, _body(sentence[n]))
    differing = set(weighty(old)) ^ set(weighty(new))
    nearby = " ".join((*old, *new, *tokens(_side(sentence[n + 1 : n + 3], NEW))))
    if {"$", "¢", "%"}.intersection(old + new) and differing:
        return "amount"
    if differing - _DUTY:
        return "deadline" if _PERIOD.search(nearby) else "number"
    is_in_a_duty = not is_doubtful and {"shall", "must"}.intersection(keys(_side(sentence, NEW)))
    return "duty" if is_in_a_duty or _DUTY.intersection(old + new) else None


def _without_heading(sentence: Sentence) -> Sentence:
    """The clause's name is shown beside the sentence, so its heading is left out unless that is what changed."""
    bare = list(map(_body, sentence))
    is_renamed = any(piece.is_edit and not any(left) for piece, left in zip(sentence, bare, strict=True))
    if is_renamed:
        return sentence
    return [left if piece.is_edit else Piece(left.new, left.new) for piece, left in zip(sentence, bare, strict=True)]


def _segments(sentence: Sentence) -> tuple[Segment, ...]:
    segments: list[Segment] = []
    for is_edit, run in groupby(sentence, lambda piece: piece.is_edit):
        pieces = list(run)
        old, new = shown(_side(pieces, OLD)), shown(_side(pieces, NEW))
        segments += [("old", old), ("new", new)] if is_edit else [("same", new)]
    return tuple(segment for segment in segments if segment[1])
