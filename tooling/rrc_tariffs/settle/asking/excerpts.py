"""The source's words around an amount."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...extract.formats.markup import without_markup
from ...model import Cited
from ...model.money import parse_amount
from ..decisions.fields import readings

_NUMBER = re.compile(r"(?:\d[\d,]{0,20}(?:\.\d+)?|\.\d+)(?<!,)(?: ?(?:\xa2|cents?\b))?", re.ASCII)
_WORD = re.compile(r"[^\W\d_]{3,}")
_PER_UNIT = re.compile(r"(?i)\bper \w+")
_REACH = 120
_LINES_ABOVE = 4


class Excerpt(NamedTuple):
    before: str = ""
    amount: str = ""
    after: str = ""

    def __str__(self) -> str:
        return " ".join(f"{self.before}{self.amount}{self.after}".split())

    @property
    def words(self) -> tuple[str, ...]:
        """What stays the same when the sheet comes again with other amounts."""
        return tuple(_WORD.findall(f"{self.before} {self.after}".casefold()))


def excerpt(texts: list[str] | None, cited: Cited, amount: str, occurrence: int = 0) -> Excerpt:
    """The amount's row, after the label above it if it has none. A page may print an amount more than once."""
    position = cited.line or cited.page
    if not texts or not position or position > len(texts):
        return Excerpt()
    rows = list(map(without_markup, texts[position - 1].split("\n")))
    spots = [(n, span) for n, row in enumerate(rows) for span in _spans(row, amount)]
    if not spots:
        return Excerpt(" ".join(" ".join(rows).split())[: 2 * _REACH])
    n, (start, end) = spots[min(occurrence, len(spots) - 1)]
    before, after = rows[n][:start], rows[n][end:]
    if not _has_label(rows[n]):
        before = f"{_nearest_label([*_lines_above(texts, cited), *rows[:n]])} {before}"
    return Excerpt(_last_words(before), rows[n][start:end], _first_words(after))


def _lines_above(texts: list[str], cited: Cited) -> list[str]:
    """None above a page: its label is not looked for on the page before."""
    earlier = texts[: cited.line - 1] if cited.line else []
    return list(map(without_markup, earlier[-_LINES_ABOVE:]))


def _nearest_label(rows_above: list[str]) -> str:
    return next(filter(_has_label, reversed(rows_above[-_LINES_ABOVE:])), "")


def _last_words(text: str) -> str:
    text = re.sub(r"\s+", " ", text)
    return text if len(text) <= _REACH else "..." + text[-_REACH:].partition(" ")[2]


def _first_words(text: str) -> str:
    text = re.sub(r"\s+", " ", text)
    return text if len(text) <= _REACH else text[:_REACH].rpartition(" ")[0] + "..."


def _has_label(row: str) -> bool:
    return _WORD.search(_PER_UNIT.sub("", row)) is not None


def _spans(row: str, amount: str) -> list[tuple[int, int]]:
    value = parse_amount(amount)
    if value is None:
        return [found.span() for found in re.finditer(re.escape(amount), row)]
    spans = [found for found in _NUMBER.finditer(row) if _likeliest_reading(found[0]) == abs(value)]
    priced = [found for found in spans if "." in found[0] or row[: found.start()].rstrip().endswith("$")]
    return [found.span() for found in priced or spans]


def _likeliest_reading(number: str) -> Decimal | None:
    return next(iter(readings(number)), None)
