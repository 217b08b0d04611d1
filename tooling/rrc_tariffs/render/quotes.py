"""This module quotes the words around a figure in its source document, so that a reviewer can check it at a glance."""

from decimal import Decimal
from typing import Protocol

from ..history.sources import SourceReader
from ..model import Source
from ..model.labels import folded

_EXCERPT = 45
# How far before an amount the words that name it may stand.
_LABEL_REACH = 200


class Quotable(Protocol):
    """Any figure that says where it is printed."""

    @property
    def amount(self) -> Decimal | None: ...
    @property
    def source(self) -> str | None: ...
    @property
    def sha256(self) -> str | None: ...
    @property
    def line(self) -> int | None: ...
    @property
    def page(self) -> int | None: ...


def quoted(figure: Quotable, label: str, utility: str, documents: SourceReader) -> str:
    """Return the citation, with the words around the figure where the source is at hand. `label` says what it is."""
    from ..checks.page_check import ABSENT, Claim, Pages

    position = figure.line or figure.page
    place = f"{'line' if figure.line else 'page'} {position}" if position else ""
    texts = documents.texts(utility, Source(figure.source, figure.sha256)) if figure.source and figure.sha256 else None
    if not texts or not position or position > len(texts):
        return place
    pages = Pages(texts, paged=not figure.line)
    text, claim = pages.text(position), Claim(figure.amount or Decimal(0))
    occurrences = [
        n for n in pages.numbers(position) if figure.amount and pages.mismatch(claim, position, [n]) != ABSENT
    ]
    money_ends = [number.end for number in pages.numbers(position) if number.is_money]

    def words_shared_with_label(start: int) -> int:
        since = max([start - _LABEL_REACH, 0, *(end for end in money_ends if end <= start)])
        return len(_stems(label) & _stems(text[since:start]))

    # An amount may be printed several times on a page. The one that follows its label's words is meant.
    best = max(occurrences, key=lambda number: (number.is_money, words_shared_with_label(number.start)), default=None)
    start, end = (best.start, best.end) if best else (0, _EXCERPT)
    return f'{place}: "{_excerpt(text, start, end)}"'


def _stems(text: str) -> set[str]:
    """Return the first letters of each longer word, so that `charge` matches `charges`."""
    return {word[:5] for word in folded(text).split() if len(word) > 3}


def _excerpt(text: str, start: int, end: int) -> str:
    """Return the words around a span. The word at a cut is dropped, since it may not be whole."""
    before, after = " ".join(f"{text[:start]}|".split())[:-1], " ".join(f"|{text[end:]}".split())[1:]
    if len(before) > _EXCERPT:
        before = "..." + before[-_EXCERPT:].partition(" ")[2]
    if len(after) > _EXCERPT // 3:
        after = after[: _EXCERPT // 3].rpartition(" ")[0] + "..."
    return before + " ".join(text[start:end].split()) + after
