"""Quotes the source's words around an amount, so that a person can decide on it without opening the document."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...extract.formats.markup import without_markup
from ...model import Cited
from ...model.money import parse_amount
from ..decisions.fields import amount_readings

_NUMBER = re.compile(r"(?:\d[\d,]{0,20}(?:\.\d+)?|\.\d+)(?<!,)(?: ?(?:\xa2|cents?\b))?", re.ASCII)
_WORD = re.compile(r"[^\W\d_]{3,}")
_PER_UNIT = re.compile(r"(?i)\bper \w+")
_CONTEXT_CHARACTERS = 120
_LINES_ABOVE = 4


class Excerpt(NamedTuple):
    """An amount as the source prints it, with the words before and after it."""

    before: str = ""
    amount: str = ""
    after: str = ""

    def __str__(self) -> str:
        return " ".join(f"{self.before}{self.amount}{self.after}".split())

    @property
    def words(self) -> tuple[str, ...]:
        """Return the words without any numbers, which stay the same when the sheet is reissued with new amounts."""
        return tuple(_WORD.findall(f"{self.before} {self.after}".casefold()))


def excerpt(texts: list[str] | None, cited: Cited, amount: str, occurrence: int = 0) -> Excerpt:
    """Return the row that prints an amount, or an empty excerpt if the cited place is not in `texts`.

    A row with no label gets the nearest one above it. `occurrence` chooses among the prints of an amount that a page
    repeats. If the amount is not found, the excerpt is the start of the cited text.
    """
    position = cited.line or cited.page
    if not texts or not position or position > len(texts):
        return Excerpt()
    rows = list(map(without_markup, texts[position - 1].split("\n")))
    occurrences = [(n, span) for n, row in enumerate(rows) for span in _spans(row, amount)]
    if not occurrences:
        return Excerpt(" ".join(" ".join(rows).split())[: 2 * _CONTEXT_CHARACTERS])
    n, (start, end) = occurrences[min(occurrence, len(occurrences) - 1)]
    before, after = rows[n][:start], rows[n][end:]
    if not _has_label(rows[n]):
        rows_above = [*_lines_above(texts, cited), *rows[:n]][-_LINES_ABOVE:]
        label = next(filter(_has_label, reversed(rows_above)), "")
        before = f"{label} {before}"
    return Excerpt(_last_words(before), rows[n][start:end], _first_words(after))


def _lines_above(texts: list[str], cited: Cited) -> list[str]:
    """Return the few lines above a cited line, or none for a cited page: a label is not sought on the page before."""
    earlier = texts[: cited.line - 1] if cited.line else []
    return list(map(without_markup, earlier[-_LINES_ABOVE:]))


def _last_words(text: str) -> str:
    text = re.sub(r"\s+", " ", text)
    return text if len(text) <= _CONTEXT_CHARACTERS else "..." + text[-_CONTEXT_CHARACTERS:].partition(" ")[2]


def _first_words(text: str) -> str:
    text = re.sub(r"\s+", " ", text)
    return text if len(text) <= _CONTEXT_CHARACTERS else text[:_CONTEXT_CHARACTERS].rpartition(" ")[0] + "..."


def _has_label(row: str) -> bool:
    return _WORD.search(_PER_UNIT.sub("", row)) is not None


def _spans(row: str, amount: str) -> list[tuple[int, int]]:
    """Return where a row prints an amount, preferring numbers with a decimal point or a dollar sign."""
    value = parse_amount(amount)
    if value is None:
        return [found.span() for found in re.finditer(re.escape(amount), row)]
    spans = [found for found in _NUMBER.finditer(row) if _likeliest_reading(found[0]) == abs(value)]
    priced = [found for found in spans if "." in found[0] or row[: found.start()].rstrip().endswith("$")]
    return [found.span() for found in priced or spans]


def _likeliest_reading(number: str) -> Decimal | None:
    return next(iter(amount_readings(number)), None)
