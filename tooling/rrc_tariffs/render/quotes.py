"""A figure's citation, with its source's words."""

import re
from decimal import Decimal

from ..diff.changes import Figure
from ..diff.decisions import Decided
from ..history.rate_rows import Rate
from ..history.sources import SourceShelf
from ..model import Source

_EXCERPT = 45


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
    text = " ".join(texts[position - 1].replace("\\$", "$").replace("<br>", " ").split())
    numbers = re.finditer(r"\d[\d,]{0,20}(?:\.\d+)?|\.\d+", text)
    at = next(
        (
            m.span()
            for m in numbers
            if figure.amount is not None and Decimal(m[0].replace(",", "")) in _as_printed(figure.amount)
        ),
        (0, _EXCERPT),
    )
    start, end = max(at[0] - _EXCERPT, 0), at[1] + _EXCERPT // 3
    words = text[start:end].split()[start > 0 : -1 if end < len(text) else None]
    return f'{place}: "{"..." * (start > 0)}{" ".join(words)}{"..." * (end < len(text))}"'
