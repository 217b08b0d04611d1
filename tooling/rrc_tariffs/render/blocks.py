"""This module defines the blocks of plain text from which every report is built.

Views never write markup. Each output format escapes the blocks in one place, so that a filing's text stays text.
"""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..diff.changes import Segment

Tone = Literal["plain", "muted", "good", "warning", "bad"]
# Controls, and the marks that reorder or break a line.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Return the text as one line, with nothing that a terminal or page would act on."""
    return _UNSAFE.sub(lambda found: " " if found[0] in "\t\n\r" else "\ufffd", text)


class Quoted(str):
    """A table's cell that cites a place. A page opens it to show the words there, a row to a line."""

    words: str

    def __new__(cls, place: str, words: str) -> "Quoted":
        cell = super().__new__(cls, place)
        cell.words = words
        return cell


class Heading(NamedTuple):
    """A heading. In this and the other blocks, `paths` are the words of the text that Markdown sets as code."""

    text: str
    level: int = 2
    paths: Sequence[str] = ()


class Paragraph(NamedTuple):
    text: str
    tone: Tone = "plain"
    paths: Sequence[str] = ()


class Bullets(NamedTuple):
    items: Sequence[str]
    tone: Tone = "plain"
    paths: Sequence[str] = ()


class Table(NamedTuple):
    """A table. `right` holds the numbers of the columns to align right. A first cell that starts with spaces is
    indented.

    A column headed `aside` holds long text, which a terminal prints under its row.
    """

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    right: tuple[int, ...] = ()
    aside: str | None = None

    def without_empty_columns(self) -> "Table":
        kept = [n for n in range(len(self.header)) if not self.rows or any(row[n] for row in self.rows)]
        right = tuple(kept.index(n) for n in self.right if n in kept)
        return Table([self.header[n] for n in kept], [[row[n] for n in kept] for row in self.rows], right, self.aside)


class Redline(NamedTuple):
    """A sentence with its old and new words marked. `clause` is printed before it, and `tag` after it."""

    segments: Sequence[Segment]
    tag: str | None = None
    clause: str | None = None


class Fold(NamedTuple):
    """Blocks that are folded away under a title, where the format can do that."""

    title: str
    blocks: Sequence["Block"]


Block = Heading | Paragraph | Bullets | Table | Redline | Fold
