"""Defines the paragraphs and tables that HTML and Word documents are read into, before `typeset.py` positions them."""

from typing import NamedTuple

MAX_DEPTH = 200
MAY_BE_HIDDEN = "a style may hide it or strike it out"


class OverLimitError(Exception):
    """The document is too large or deep to read. The message ends a sentence, as "nests over 200 deep" does."""


class Span(NamedTuple):
    text: str
    place: int
    bold: bool = False
    raised: bool = False
    doubt: str | None = None


class Paragraph(NamedTuple):
    """Lines of text. In a `preformatted` paragraph, every space counts."""

    lines: list[list[Span]]
    heading: bool = False
    preformatted: bool = False


class Cell(NamedTuple):
    blocks: "list[Block]"
    columns: int = 1
    rows: int = 1


class Table(NamedTuple):
    rows: list[list[Cell]]


Block = Paragraph | Table


def is_blank(line: list[Span]) -> bool:
    return not any(span.text.strip() for span in line)


def is_empty(block: Block) -> bool:
    return isinstance(block, Paragraph) and all(is_blank(line) for line in block.lines)


def span_count(written: str | None) -> int:
    """Return how many rows or columns a cell covers. Nonsense means one, as it does to a browser."""
    digits = (written or "").strip()
    return max(int(digits), 1) if digits.isdecimal() and len(digits) < 6 else 1
