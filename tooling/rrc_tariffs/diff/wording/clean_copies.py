"""One side's passages, each read as cleanly as the copies in its companion tariffs allow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...history.utility_record import Entry
from ...model import Filing, Passage, Wording
from ..companions import Companions
from .clauses import Words, keys, phrase, word_of, words_of
from .consensus import Consensus, Copy, Reading
from .dictionary import Vocabulary, keys_in
from .repairs import patches

# Passages of one name that share fewer of their words are different texts.
_LEAST_SHARED = 0.6

_words = lru_cache(maxsize=512)(words_of)


def joined(passages: Sequence[Passage]) -> Words:
    return tuple(word for passage in passages for word in _words(passage.text))


@dataclass
class Reader:
    """`others` is the wording on the opposite side, which tells words from garble."""

    entry: Entry
    wording: Wording
    others: Wording
    companions: Companions

    def read(self, passages: Sequence[Passage], opposite: Sequence[Passage]) -> Reading:
        readings = [self._read(passage, opposite) for passage in passages]
        return Reading(
            tuple(word for reading in readings for word in reading.words),
            any(reading.damaged for reading in readings),
            tuple(repair for reading in readings for repair in reading.repairs),
        )

    def _read(self, passage: Passage, opposite: Sequence[Passage]) -> Reading:
        own = Copy(_words(passage.text), passage.damaged)
        copies = list(self._copies(passage))
        texts = {copy.text for copy in (passage, *copies)}
        witnesses = [p for p in opposite if p.text not in texts]
        known = Vocabulary(
            lambda: [*self._sound_texts(passage, with_sisters=bool(copies)), *(p.text for p in witnesses)]
        )
        if len(texts) > 1:
            every = [Copy(_words(p.text), p.damaged) for p in sorted((passage, *copies), key=lambda p: p.text)]
            return Consensus(every, joined(witnesses), known).reading(own)
        if not passage.damaged:
            return Reading(own.words, damaged=False)
        words, repairs = own.words, []
        for start, end, patch in reversed(list(patches(words, joined(opposite), known, self._donors))):
            repairs.append((words[start:end], patch))
            words = words[:start] + patch + words[end:]
        return Reading(words, True, tuple(repairs))

    def _sound_texts(self, but: Passage, *, with_sisters: bool) -> list[str]:
        passages = [*self.wording.passages, *self.others.passages]
        if with_sisters:
            passages += self.companions.passages(self.entry)
        return [passage.text for passage in passages if not passage.damaged and passage.id != but.id]

    def _copies(self, passage: Passage) -> Iterator[Passage]:
        is_schedule = any(schedule.id == passage.id for schedule in self.entry.filing.schedules)

        def may_print_it(filing: Filing) -> bool:
            return not is_schedule or any(schedule.id == passage.id for schedule in filing.schedules)

        for other in self.companions.passages(self.entry, may_print_it):
            if (other.section, other.id) == (passage.section, passage.id):
                one, two = keys_in(passage.text), keys_in(other.text)
                if two and len(one & two) >= _LEAST_SHARED * min(len(one), len(two)):
                    yield other

    def _donors(self) -> Iterator[Words]:
        return (_words(passage.text) for passage in self.companions.passages(self.entry))

    def is_borne_out(self, words: Words, place: Words) -> bool:
        """Whether the words are recorded prices, or two tariffs print them amid the same neighbours, `place`."""
        charges = (charge for schedule in self.entry.filing.schedules for charge in schedule.charges)
        if set(keys(words)) <= {word_of(f"${charge.amount}").key for charge in charges}:
            return True
        return any(phrase(place) in text for text in self._sisters_phrases)

    @cached_property
    def _sisters_phrases(self) -> list[str]:
        return [phrase(words) for words in self._donors()]
