"""A figure's citation, with its source's words."""

import re
from decimal import Decimal

from ..diff.changes import Figure
from ..diff.decisions import Decided
from ..history.rate_rows import Rate
from ..history.sources import SourceShelf
from ..model import Source

_EXCERPT = 45
_NUMBER = r"\d[\d,]{0,20}(?:\.\d+)?|\.\d+"


def _as_printed(amount: Decimal) -> tuple[Decimal, Decimal]:
    """In dollars, or in cents."""
    return abs(amount), abs(amount).scaleb(2)


def quoted(figure: Figure | Rate | Decided, utility: str, shelf: SourceShelf) -> str:
    """The citation, with the words around the figure where the source is at hand."""
    position = figure.line or figure.page
    place = f"{'line' if figure.line else 'page'} {position}" if position else ""
    texts = shelf.texts(utility, Source(figure.source, figure.sha256)) if figure.source and figure.sha256 else None
    if not texts or not position or position > len(texts):
        return place
    return f'{place}: "{_excerpt(texts[position - 1], figure.amount)}"'


def _excerpt(printed: str, amount: Decimal | None) -> str:
    """Where it is cut, the word at the cut is dropped too, since it may not be whole."""
    text = " ".join(printed.replace("\\$", "$").replace("<br>", " ").split())
    start, end = _span_of(amount, text)
    start, end = max(start - _EXCERPT, 0), end + _EXCERPT // 3
    words = text[start:end].split()
    opening = closing = ""
    if start > 0:
        opening, words = "...", words[1:]
    if end < len(text):
        closing, words = "...", words[:-1]
    return opening + " ".join(words) + closing


def _span_of(amount: Decimal | None, text: str) -> tuple[int, int]:
    """Where the amount is printed, or else the start of the text."""
    if amount is not None:
        for number in re.finditer(_NUMBER, text):
            if Decimal(number.group().replace(",", "")) in _as_printed(amount):
                return number.span()
    return 0, _EXCERPT
