"""Parses HTML into the tree that a browser builds, with the source line of each piece of text.

The parser gives positions to tags alone. So each line of text is first marked with its number, in a way that changes
nothing about the tree, and `numbered_text` takes the marks out again.
"""

import re
from collections.abc import Iterator
from itertools import accumulate, islice, pairwise
from typing import NamedTuple

import turbohtml
from turbohtml import Document, DocumentFragment, Element, Node, Token, TokenType

from .blocks import MAX_DEPTH, OverLimitError
from .typeset import MAX_COLUMNS

MAX_TAGS = 300_000
MAX_LINES = 500_000

# Unicode sets these two characters aside for a program's own use.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_MARK = re.compile(f"{_OPEN}([0-9]{{1,7}}){_CLOSE}")
_HOLDS_NO_TAGS = frozenset({"style", "script", "title", "textarea", "xmp", "iframe", "noembed", "noframes"})
# A template's content is in a fragment.
_HOLDERS = (Element, DocumentFragment)
_LAST_TAG = "end-of-the-source"
_TOO_MANY = f"is over the limit of {MAX_TAGS:,} tags or {MAX_LINES:,} lines"


class Tree(NamedTuple):
    """A parsed page. `cut_at` is the line of a tag or comment that never ends, and so hides the rest."""

    document: Document
    size: int
    cut_at: int | None


def parse(source: str, most_tags: int = MAX_TAGS) -> Tree:
    """Return a page's tree. Raises OverLimitError if it has too many tags or lines."""
    if source.count("<") > most_tags or source.count("\n") > MAX_LINES:
        raise OverLimitError(_TOO_MANY)
    marked, cut_at = _with_line_marks(source.replace(_OPEN, "\ufffd"))
    document = turbohtml.parse(marked, scripting=True, allow_declarative_shadow_roots=False)
    # A formatting tag that is never closed is copied into every later paragraph.
    size = sum(1 for _ in islice(document.iter_elements(), most_tags + 1))
    if size > most_tags:
        raise OverLimitError(_TOO_MANY)
    if document.select_one(f"tr > :nth-child({MAX_COLUMNS + 1} of td, th)") is not None:
        raise OverLimitError(f"has a table over the limit of {MAX_COLUMNS} columns")
    if document.select_one("template[shadowrootmode]") is not None:
        # The parser crashes on a shadow tree at its own limit of depth, so the depth is checked first without them.
        elements_by_depth(document)
        document = turbohtml.parse(marked, scripting=True)
    return Tree(document, max(size, source.count("<")), cut_at)


def parse_plainly(source: str | bytes) -> Document:
    """Return a tree that is only to be searched: it has no line marks, and its shadow trees are left as templates."""
    return turbohtml.parse(source, positions=False, allow_declarative_shadow_roots=False)


def elements_by_depth(root: Node) -> list[int]:
    """Return how many elements a tree has at each depth. Raises OverLimitError if it is too deep."""
    counts: list[int] = []
    level = [root]
    while level := [child for parent in level for child in parent.children if isinstance(child, _HOLDERS)]:
        counts.append(len(level))
        # <html> and <body> are not counted.
        if len(counts) > MAX_DEPTH + 2:
            raise OverLimitError(f"nests its tags over {MAX_DEPTH} deep")
    return counts


def _with_line_marks(source: str) -> tuple[str, int | None]:
    """Return the source with its text marked, and the line of what never ends, or None if everything does."""
    line_starts = [0, 0, *accumulate(len(line) + 1 for line in source.split("\n"))]
    pieces: list[str] = []
    copied, is_raw = 0, False
    cut_at: int | None = 1
    for token, following in pairwise(turbohtml.tokenize(f"{source}<{_LAST_TAG}>", capture_attributes=False)):
        if token.type == TokenType.TEXT and not is_raw and (token.data or "").strip(" \t\n\f"):
            start, end = (line_starts[one.line] + one.col for one in (token, following))
            pieces += [source[copied:start], "\n".join(_marked_lines(source[start:end], token.line))]
            copied = end
        is_raw = _opens_raw_text(token)
        cut_at = None if following.tag == _LAST_TAG else following.line
    return "".join([*pieces, source[copied:]]), cut_at


def _opens_raw_text(token: Token) -> bool:
    return token.type == TokenType.START_TAG and token.tag in _HOLDS_NO_TAGS


def _marked_lines(text: str, first: int) -> Iterator[str]:
    for number, line in enumerate(text.split("\n"), first):
        words = line.lstrip(" \t\f")
        yield f"{line[: -len(words)]}{_OPEN}{number}{_CLOSE}{words}" if words else line


def numbered_text(text: str, line: int) -> Iterator[tuple[str, int]]:
    """Yield the pieces of a text node, each with its source line. `line` is that of text that has no mark."""
    unmarked, *rest = _MARK.split(text)
    for offset, piece in enumerate(unmarked.splitlines(keepends=True)):
        yield piece, line + offset
    yield from zip(rest[1::2], map(int, rest[::2]), strict=True)


def plain_text(element: Element) -> str:
    """Return all the text inside an element, without line marks."""
    return _MARK.sub("", element.text)
