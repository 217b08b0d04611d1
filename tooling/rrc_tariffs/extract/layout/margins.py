"""Parts each page of a book into its running header, its body and its running footer.

A header or footer is known by its position, and by being repeated on the pages nearby. It often holds the sheet's title
and date, so it is set aside and not dropped.
"""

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
    """One page in three parts. A title that is repeated on each page is in `head`."""

    head: list[Row]
    body: list[Row]
    foot: list[Row]


def split_off_margins(pages: list[list[Row]]) -> list[SplitPage]:
    """Return each page with its running header and footer parted from its body."""
    tops = [{_unchanging_text(row) for row in rows[:_MARGIN_ROWS]} for rows in pages]
    bottoms = [{_unchanging_text(row) for row in rows[-_MARGIN_ROWS:]} for rows in pages]
    split_pages = []
    for number, rows in enumerate(pages):
        head = _count_margin_rows(rows[:_MARGIN_ROWS], _on_nearby_pages(tops, number))
        foot = _count_margin_rows(rows[head:][::-1][:_MARGIN_ROWS], _on_nearby_pages(bottoms, number))
        split_pages.append(SplitPage(rows[:head], rows[head : len(rows) - foot], rows[len(rows) - foot :]))
    return split_pages


def _unchanging_text(row: Row) -> str:
    """Return the row's text without the numbers, dates and revision words that change from page to page."""
    return _VARYING.sub("", row.text[:_COMPARED_LENGTH]).lower()


def _on_nearby_pages(margins: list[set[str]], number: int) -> set[str]:
    """Return the margin texts of the pages before and after page `number`."""
    others = margins[max(number - _NEIGHBOURS, 0) : number] + margins[number + 1 : number + 1 + _NEIGHBOURS]
    return set().union(*others)


def _count_margin_rows(rows: list[Row], repeated: set[str]) -> int:
    """Return how many rows, counted from the page's edge, are its header or footer.

    A price never is, nor a sentence or the heading of a schedule's own section.
    """
    count = 0
    for row in rows:
        if "$" in row.text or has_figure(row) or SECTION.match(row.text) or is_sentence(row):
            break
        if not (_unchanging_text(row) in repeated or (repeated and is_revision(row))):
            break
        count += 1
    return count


def is_sentence(row: Row) -> bool:
    """Return whether the row is long and mostly in lower case."""
    words = row.text.split()
    return len(words) > 8 and sum(map(str.islower, words)) > 0.6 * len(words)


def is_revision(row: Row) -> bool:
    """Return whether the row is a revision line, such as `Third Revised Sheet No. 4`."""
    return _REVISION.search(row.text) is not None


def without_print_stamps(pages: list[list[Row]]) -> list[list[Row]]:
    """Return the pages less rows that say when the copy was printed, which is no part of what was filed."""
    return [[row for row in rows if not PRINT_STAMP.match(row.text[:_LONGEST_STAMP])] for rows in pages]
