"""A page's running head and foot, found by position and repetition."""

import re
from typing import NamedTuple

from ..vocabulary.dates import MONTH
from ..vocabulary.headings import PRINT_STAMP, SECTION
from ..vocabulary.patterns import any_of
from .rows import Row
from .tables import has_figure

_MARGIN_ROWS = 8
_NEIGHBOURS = 2
_VARYING = re.compile(
    rf"\d+|{MONTH}|\b(?:\w+(?:teen|ieth|ty)(?:th)?|first|second|third|(?:four|fif|six|seven|eigh|nin|ten"
    r"|eleven|twelf)th"
    r"|one|hundred|and|original|revised|pg|page)\b|\W",
    re.I,
)
_REVISION = any_of(
    r"\b(?:revised|original|revision|leaf|sheet|supplement|issued|effective)\b.{0,30}(?:\d|:)",
    r"\bP\.? ?[US]\.? ?C\b|\btariff(?: no\b.{0,8})?$",
)
_COMPARED_LENGTH = 200
_LONGEST_STAMP = 400


class SplitPage(NamedTuple):
    """One page. A title that is repeated on each page is in `head`, where the sheet it names is still told by it."""

    head: list[Row]
    body: list[Row]
    foot: list[Row]


def split_off_margins(pages: list[list[Row]]) -> list[SplitPage]:
    tops = [{_key(row) for row in rows[:_MARGIN_ROWS]} for rows in pages]
    bottoms = [{_key(row) for row in rows[-_MARGIN_ROWS:]} for rows in pages]
    leaves = []
    for number, rows in enumerate(pages):
        head = _running(rows[:_MARGIN_ROWS], _nearby(tops, number))
        foot = _running(rows[head:][::-1][:_MARGIN_ROWS], _nearby(bottoms, number))
        leaves.append(SplitPage(rows[:head], rows[head : len(rows) - foot], rows[len(rows) - foot :]))
    return leaves


def _key(row: Row) -> str:
    """What stays the same from page to page: not numbers, dates or revisions."""
    return _VARYING.sub("", row.text[:_COMPARED_LENGTH]).lower()


def _nearby(margins: list[set[str]], number: int) -> set[str]:
    others = margins[max(number - _NEIGHBOURS, 0) : number] + margins[number + 1 : number + 1 + _NEIGHBOURS]
    return set().union(*others)


def _running(rows: list[Row], repeated: set[str]) -> int:
    """How many rows, counted from the page's edge, are furniture. A price never is, nor a schedule's own section."""
    count = 0
    for row in rows:
        if "$" in row.text or has_figure(row) or SECTION.match(row.text) or is_sentence(row):
            break
        if not (_key(row) in repeated or (repeated and is_revision(row))):
            break
        count += 1
    return count


def is_sentence(row: Row) -> bool:
    words = row.text.split()
    return len(words) > 8 and sum(map(str.islower, words)) > 0.6 * len(words)


def is_revision(row: Row) -> bool:
    """Such as `Third Revised Sheet No. 4`."""
    return _REVISION.search(row.text) is not None


def without_print_stamps(pages: list[list[Row]]) -> list[list[Row]]:
    """The day on which a copy was printed is no part of what was filed."""
    return [[row for row in rows if not PRINT_STAMP.match(row.text[:_LONGEST_STAMP])] for rows in pages]
