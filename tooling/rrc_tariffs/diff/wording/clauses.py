"""This module splits text into words, sentences and named clauses, and finds where two runs of words differ.

It is the first step of a wording comparison. Line breaks, markup and quote styles are dropped here, so that they never
show as changes.
"""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

# Beyond this many words, matching gives up some precision to stay quick.
_LONG_TEXT = 3000
_MARKUP = re.compile(r"</?(?:br|p|b|i|u|ol|ul|li|pre|sup|sub|em|strong)\s?/?>|(?<!\S)[^\w\s]*={3}[^\w\s]*(?!\S)")
_RUN_TOGETHER = re.compile(r"(?<=[A-Z]{3}-)(?=[A-Z][a-z])|(?<=\s\d\.)(?=[A-Z][a-z])")
_BULLETS = ("#", "##", "###", "####", "•", "_")
_QUOTES = str.maketrans(dict.fromkeys("'\"`\u00b4\u2018\u2019\u201c\u201d\\*"))
# A number keeps its point, sign and slashes, and the signs that change what it means stand as words.
_WORD = re.compile(r"(?<![\w)])-(?=\$?\.?\d)|(?:(?<![\w.])\.)?\d+(?:[.,/]\d+)*|[^\W\d_]+|[$%¢<>≤≥=+]")
_NUMBER = re.compile(r"(?:\d{1,3}(?:,\d{3})+|\d*)(?:\.\d+)?")
_ABBREVIATION = re.compile(r"(?:[A-Z]\.)+|(?:No|Admin|Sec|Tex|Util)\.")
_HEADING = re.compile(
    r"(?<!\S)(?<!Section )(?<!Section [A-Z]\. )(?<![A-Z]{2} )"
    r"(?:(?P<letter>[A-Z])\. )?(?=(?:[A-Z][ /&]*){4}[A-Z]+\b|[A-Z]{2,}-[A-Z]{2,}[A-Z ]{0,40}:|[A-Z]{4}:)"
    r"(?P<title>[A-Z]{2,}(?:[ /&]+[A-Z]{2,}|-[A-Z]{2,}(?=[A-Z ]{0,40}:))*)(?: ?[:-])?(?!\S)"
    r"|(?<!\S)(?P<number>\d\d?)\. (?P<term>[A-Za-z/]+(?: [A-Za-z/]+){0,4}) -(?!\S)"
)


class Word(NamedTuple):
    """One word of a passage. `key` is what is compared, and `shown` is the word as printed, with its punctuation.

    `clause` names the clause that it stands in. `in_heading` counts from 1 through the words of a heading.
    """

    key: str
    shown: str
    clause: str = ""
    in_heading: int = 0


Words = tuple[Word, ...]
# Where two texts differ, as in difflib: old[i:j] stands where new[k:m] does.
Span = tuple[int, int, int, int]


def keys(words: Iterable[Word]) -> tuple[str, ...]:
    """Return the key by which each word is compared."""
    return tuple(map(itemgetter(0), words))


def phrase(words: Iterable[Word]) -> str:
    """Return the keys as one text with a space at each end, so that one phrase can be looked for in another."""
    return f" {' '.join(keys(words))} "


def printed_text(words: Iterable[Word]) -> str:
    return " ".join(word.shown for word in words)


@lru_cache(maxsize=20_000)
def word_of(printed: str) -> Word:
    """Return a printed word with its key, which is empty for bare punctuation.

    Tariffs repeat a small vocabulary, so the result is nearly always cached.
    """
    letters = printed.strip(".,;:()")
    if letters.isascii() and letters.isalpha():
        return Word(letters.lower(), printed)
    bare = unicodedata.normalize("NFKC", printed.translate(_QUOTES)).lower()
    return Word(bare if bare.isalpha() else " ".join(map(_normalised_number, _WORD.findall(bare))), printed)


def _normalised_number(token: str) -> str:
    """Return `1204.5` for `1,204.50`, and any token that is no number as it is.

    Section numbers such as 7.45 and 7.450 are rare enough to share the rule.
    """
    if not _NUMBER.fullmatch(token):
        return token
    number = token.replace(",", "")
    if number.startswith("."):
        number = f"0{number}"
    return number.rstrip("0").rstrip(".") if "." in number else number


def words_of(text: str) -> Words:
    """Return the words of a text. Markup and bullets are dropped, and loose punctuation joins the word before it."""
    found: list[Word] = []
    for word in map(word_of, _RUN_TOGETHER.sub(" ", _MARKUP.sub(" ", text)).split()):
        if word.key:
            found.append(word)
        elif found and word.shown not in _BULLETS:
            found[-1] = Word(found[-1].key, f"{found[-1].shown} {word.shown}"[:_LONG_TEXT])
    return tuple(found)


@lru_cache(maxsize=20_000)
def ends_sentence(word: Word) -> bool:
    printed = word.shown.translate(_QUOTES)
    return printed.endswith((".", "?", "!")) and not word.in_heading and not _ABBREVIATION.fullmatch(printed)


def is_heading(words: Words) -> bool:
    return all(word.in_heading for word in words)


def sentences(words: Words) -> list[Words]:
    """Return the words cut into sentences.

    They end at punctuation, never at a line break, so reflow cannot move their ends.
    """
    found: list[Words] = []
    start = 0
    for end, word in enumerate(words, 1):
        if end - start > 2 and ends_sentence(word):
            found.append(words[start:end])
            start = end
    return [*found, words[start:]] if words[start:] else found


@lru_cache(maxsize=256)
def with_clause_names(words: Words) -> Words:
    """Return the words, each marked with the clause that it stands in.

    A clause is headed in capitals, as `C. PAYMENT:`, or is a numbered definition, as `2. Base Load -`.
    """
    headings = {found.start(): found for found in _HEADING.finditer(printed_text(words))}
    if not headings:
        return words
    named = []
    offset = heading_end = place = 0
    letter = clause = ""
    for word in words:
        if heading := headings.get(offset):
            if heading["title"]:
                letter = f"{heading['letter']}." if heading["letter"] else ""
                clause = f"{letter} {heading['title']}".strip()
            else:
                clause = f"{letter}{heading['number']} {heading['term']}"
            heading_end, place = heading.end(), 0
        place += 1
        named.append(Word(word.key, word.shown, clause, place if offset < heading_end else 0))
        offset += len(word.shown) + 1
    return tuple(named)


def unequal_spans(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[Span]:
    """Return the spans in which two sequences differ, or an empty list if they are equal.

    The shared start and end are set aside first, or repeated text could be matched out of step.
    """
    if old == new:
        return []
    shortest = min(len(old), len(new))
    start = next((n for n in range(shortest) if old[n] != new[n]), shortest)
    end = next((n for n in range(shortest - start) if old[-1 - n] != new[-1 - n]), shortest - start)
    matcher = SequenceMatcher(None, old[start : len(old) - end], new[start : len(new) - end], len(new) > _LONG_TEXT)
    return [(start + i, start + j, start + k, start + m) for tag, i, j, k, m in matcher.get_opcodes() if tag != "equal"]


# Copies of a passage are set against each other many times over.
_unequal_keys = lru_cache(maxsize=256)(unequal_spans)


def word_spans(old: Words, new: Words, max_gap: int = 2) -> list[Span]:
    """Return the spans in which two texts differ.

    Up to `max_gap` shared words between longer differences count as part of one span.
    """
    if old is new:
        return []
    spans: list[Span] = []
    for i, j, k, m in _unequal_keys(keys(old), keys(new)):
        if spans:
            old_start, old_end, new_start, new_end = spans[-1]
            size = max(j - i, m - k, old_end - old_start, new_end - new_start)
            if i - old_end <= max_gap and i - old_end < size:
                spans.pop()
                i, k = old_start, new_start
        spans.append((i, j, k, m))
    return [_aligned_to_sentence(span, old, new, spans[n - 1][1] if n else 0) for n, span in enumerate(spans)]


def _aligned_to_sentence(span: Span, old: Words, new: Words, earliest: int) -> Span:
    """Return an insertion or deletion moved back to the start of a sentence, or unchanged if it cannot be.

    Where words repeat, the same edit can be placed in several ways, and a whole sentence reads best.
    """
    i, j, k, m = span
    if i < j and k < m:
        return span
    words, start, end = (old, i, j) if i < j else (new, k, m)
    for back in range(i - earliest + 1):
        if start == back or ends_sentence(words[start - back - 1]):
            return i - back, j - back, k - back, m - back
        if words[start - back - 1].key != words[end - back - 1].key:
            break
    return span
