"""This module finds words in the stored wording of filings, for `tariffs search`."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from string import ascii_lowercase

from msgspec import Struct

from ..model import Filing, Passage, TariffError, Wording
from ..model.labels import count
from ..model.places import without_accents
from ..store import Store, layout

# A figure keeps its inner points and commas, so that `15.00` is not found in "15 00".
_WORD = re.compile(r"\d+(?:[.,]\d+)+|[^\W_]+")
_SENTENCE_END = re.compile(r"(?<=[.;?!]) (?=[A-Z(])|\n")
_MOST_CONTEXT = 160
_LATIN_LETTERS = [chr(code) for code in range(0xC0, 0x250)]
_ACCENTED = {
    plain: "".join(own for own in _LATIN_LETTERS if without_accents(own) == plain) for plain in ascii_lowercase
}


class Match(Struct, frozen=True, kw_only=True):
    """One place where the words stand. `text` is their sentence, and `line` or `page` is where its passage begins."""

    utility: str
    filing: str
    tariff: str | None
    effective: date | None
    section: str
    passage: str
    line: int | None
    page: int | None
    text: str
    is_phrase: bool


class Found(Struct, frozen=True):
    """The result of a search. `remarks` say what was not searched."""

    matches: tuple[Match, ...]
    remarks: tuple[str, ...]


class _Query:
    """The words to look for.

    Case, accents, spacing and punctuation do not count, and the last word may go on: `bill` finds `billing`.
    """

    def __init__(self, text: str) -> None:
        words = _WORD.findall(without_accents(text).lower())
        if not words:
            raise TariffError(f"{text!r} has no word to look for; give a word or a phrase")
        self.phrase = re.compile(_pattern(words), re.IGNORECASE)
        self.words = [re.compile(_pattern([word]), re.IGNORECASE) for word in words]
        self._plain = [word.encode() for word in words if word.isascii()]

    def may_be_in(self, raw: bytes) -> bool:
        """Return whether a file is worth parsing. One in a wide encoding cannot be judged by its bytes."""
        lowered = raw.lower() if raw.isascii() else without_accents(raw.decode(errors="replace")).lower().encode()
        return b"\0" in raw[:64] or all(word in lowered for word in self._plain)

    def sentences_in(self, text: str) -> Iterator[tuple[str, bool]]:
        """Yield each sentence that matches, with whether the words stand together in it."""
        phrases = [_sentence_around(text, found) for found in self.phrase.finditer(text)]
        yield from ((sentence, True) for sentence in dict.fromkeys(phrases))
        for sentence in _SENTENCE_END.split(text) if not phrases else ():
            if all(word.search(sentence) for word in self.words) and (first := self.words[0].search(sentence)):
                yield _sentence_around(sentence, first), False


def _pattern(words: list[str]) -> str:
    """Return a pattern for the words in a row.

    A figure at the end must be whole, so that `15` is not found in `150`.
    """
    whole_figure = r"(?![.,]?\d)" if words[-1][-1].isdigit() else ""
    return r"(?<![^\W_])(?<!\d[.,])" + r"[\W_]{1,12}".join(map(_with_any_accents, words)) + whole_figure


def _with_any_accents(word: str) -> str:
    """Return a pattern for a word in which each letter may bear an accent, as one character or as two."""
    return "".join(f"[{re.escape(letter)}{_ACCENTED.get(letter, '')}][\u0300-\u036f]*" for letter in word)


def _sentence_around(text: str, found: re.Match[str]) -> str:
    """Return the sentence that holds a match, shortened with `...` where it runs on too far."""
    start = max(found.start() - _MOST_CONTEXT, 0)
    *earlier, opening = _SENTENCE_END.split(text[start : found.start() + 1])
    closing, *later = _SENTENCE_END.split(text[found.end() : found.end() + _MOST_CONTEXT])
    if start and not earlier:
        opening = "... " + opening.partition(" ")[2]
    if not later and len(text) > found.end() + _MOST_CONTEXT:
        closing = closing.rpartition(" ")[0] + " ..."
    return " ".join(f"{opening[:-1]}{found[0]}{closing}".split())


def search(store: Store, utilities: Iterable[str], text: str) -> Found:
    """Return the sentences that hold the words as a phrase, or where that is nowhere, that hold them all."""
    query = _Query(text)
    matches: list[Match] = []
    unstored = 0
    for utility in utilities:
        for filing_id in store.stems(f"{utility}/filings"):
            raw = store.raw(layout.wording_path(utility, filing_id))
            unstored += raw is None
            if raw and query.may_be_in(raw):
                matches += _matches_in(store, utility, filing_id, query)
    phrases = [match for match in matches if match.is_phrase]
    remarks = [f"Not searched, for no wording is stored: {count(unstored, 'filing')}."] if unstored else []
    if matches and not phrases:
        remarks.insert(0, "The words stand together nowhere. These sentences hold them all.")
    return Found(tuple(phrases or matches), tuple(remarks))


def _matches_in(store: Store, utility: str, filing_id: str, query: _Query) -> list[Match]:
    wording = store.wording(utility, filing_id) or Wording(filing_id)
    found = [(passage, *sentence) for passage in wording.passages for sentence in query.sentences_in(passage.text)]
    filing = store.load(layout.filing_path(utility, filing_id), Filing) if found else None
    return [_match(utility, filing, *item) for item in found] if filing else []


def _match(utility: str, filing: Filing, passage: Passage, text: str, is_phrase: bool) -> Match:
    return Match(
        utility=utility,
        filing=filing.id,
        tariff=filing.tariff,
        effective=filing.effective,
        section=passage.section,
        passage=passage.id,
        line=passage.line,
        page=passage.page,
        text=text,
        is_phrase=is_phrase,
    )
