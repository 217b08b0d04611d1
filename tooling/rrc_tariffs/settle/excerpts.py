"""The source's words around an amount."""

import re
from typing import NamedTuple

from ..extract.formats.markup import without_markup
from ..model import Cited
from ..model.money import parse_amount
from .fields import readings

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
    rows = [without_markup(row) for row in texts[position - 1].split("\n")]
    above = [without_markup(row) for row in texts[: position - 1][-_LINES_ABOVE:]] if cited.line else []
    spots = [(n, span) for n, row in enumerate(rows) for span in _spans(row, amount)]
    if not spots:
        return Excerpt(" ".join(" ".join(rows).split())[: 2 * _REACH])
    n, (start, end) = spots[min(occurrence, len(spots) - 1)]
    before, after = rows[n][:start], rows[n][end:]
    if not _has_label(rows[n]):
        label = next(filter(_has_label, reversed([*above, *rows[:n]][-_LINES_ABOVE:])), "")
        before = f"{label} {before}"
    before, after = (re.sub(r"\s+", " ", side) for side in (before, after))
    before = before if len(before) <= _REACH else "..." + before[-_REACH:].partition(" ")[2]
    after = after if len(after) <= _REACH else after[:_REACH].rpartition(" ")[0] + "..."
    return Excerpt(before, rows[n][start:end], after)


def _has_label(row: str) -> bool:
    return _WORD.search(_PER_UNIT.sub("", row)) is not None


def _spans(row: str, amount: str) -> list[tuple[int, int]]:
    value = parse_amount(amount)
    if value is None:
        return [found.span() for found in re.finditer(re.escape(amount), row)]
    spans = [found for found in _NUMBER.finditer(row) if abs(value) in readings(found[0])[:1]]
    priced = [found for found in spans if "." in found[0] or row[: found.start()].rstrip().endswith("$")]
    return [found.span() for found in priced or spans]
