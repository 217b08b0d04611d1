"""This module reads one side's passages with their scan damage repaired, before the two sides are compared.

Tariffs that were filed together often print the same passage. Where there are such copies, `consensus` chooses among
them. Where there are none, `repairs` patches garbled words from other passages.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...history.utility_record import Entry
from ...model import Filing, Passage, Wording
from ..filed_together import FiledTogether
from .clauses import Words, keys, phrase, word_of, words_of
from .consensus import Consensus, Copy, Reading
from .dictionary import Vocabulary, keys_in
from .repairs import patches

# Passages of one name that share fewer of their words are different texts.
_LEAST_SHARED = 0.6

_words = lru_cache(maxsize=512)(words_of)


def _words_of_passages(passages: Sequence[Passage]) -> Words:
    return tuple(word for passage in passages for word in _words(passage.text))


@dataclass
class PassageReader:
    """Reads the passages of one side.

    `others` is the opposite side's wording, which helps to tell words from garble.
    """

    entry: Entry
    wording: Wording
    others: Wording
    filed_together: FiledTogether

    def read(self, passages: Sequence[Passage], opposite: Sequence[Passage]) -> Reading:
        """Return the passages as one repaired text. `opposite` are their counterparts on the other side."""
        readings = [self._read(passage, opposite) for passage in passages]
        return Reading(
            tuple(word for reading in readings for word in reading.words),
            any(reading.damaged for reading in readings),
            tuple(repair for reading in readings for repair in reading.repairs),
        )

    def _read(self, passage: Passage, opposite: Sequence[Passage]) -> Reading:
        """Return one passage, repaired from its copies if any differ from it, and otherwise by patches."""
        own = Copy(_words(passage.text), passage.damaged)
        copies = list(self._copies(passage))
        texts = {copy.text for copy in (passage, *copies)}
        opposite_versions = [p for p in opposite if p.text not in texts]

        def vocabulary_texts() -> list[str]:
            undamaged = self._undamaged_texts(passage, with_other_tariffs=bool(copies))
            return [*undamaged, *(version.text for version in opposite_versions)]

        known = Vocabulary(vocabulary_texts)
        if len(texts) > 1:
            every = [Copy(_words(p.text), p.damaged) for p in sorted((passage, *copies), key=lambda p: p.text)]
            return Consensus(every, _words_of_passages(opposite_versions), known).reading(own)
        if not passage.damaged:
            return Reading(own.words, damaged=False)
        words, repairs = own.words, []
        for start, end, patch in reversed(
            list(patches(words, _words_of_passages(opposite), known, self._passages_of_other_tariffs))
        ):
            repairs.append((words[start:end], patch))
            words = words[:start] + patch + words[end:]
        return Reading(words, True, tuple(repairs))

    def _undamaged_texts(self, excluded: Passage, *, with_other_tariffs: bool) -> list[str]:
        """Return the texts that supply the vocabulary against which the `excluded` passage is checked."""
        passages = [*self.wording.passages, *self.others.passages]
        if with_other_tariffs:
            passages += self.filed_together.passages(self.entry)
        return [passage.text for passage in passages if not passage.damaged and passage.id != excluded.id]

    def _copies(self, passage: Passage) -> Iterator[Passage]:
        """Yield the same passage as each of the tariffs that were filed with this one prints it."""
        is_schedule = any(schedule.id == passage.id for schedule in self.entry.filing.schedules)

        def may_print_it(filing: Filing) -> bool:
            return not is_schedule or any(schedule.id == passage.id for schedule in filing.schedules)

        for other in self.filed_together.passages(self.entry, may_print_it):
            if (other.section, other.id) == (passage.section, passage.id):
                one, two = keys_in(passage.text), keys_in(other.text)
                if two and len(one & two) >= _LEAST_SHARED * min(len(one), len(two)):
                    yield other

    def _passages_of_other_tariffs(self) -> Iterator[Words]:
        return (_words(passage.text) for passage in self.filed_together.passages(self.entry))

    def is_confirmed(self, words: Words, place: Words) -> bool:
        """Return whether other evidence confirms words of a damaged passage.

        It does if they are recorded prices, or if a tariff that was filed with this one prints `place`, which is the
        words with their neighbours.
        """
        charges = (charge for schedule in self.entry.filing.schedules for charge in schedule.charges)
        if set(keys(words)) <= {word_of(f"${charge.amount}").key for charge in charges}:
            return True
        return any(phrase(place) in text for text in self._phrases_of_other_tariffs)

    @cached_property
    def _phrases_of_other_tariffs(self) -> list[str]:
        return [phrase(words) for words in self._passages_of_other_tariffs()]
