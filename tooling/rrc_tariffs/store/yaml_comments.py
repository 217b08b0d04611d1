"""Takes the comments off a YAML file before an edit, and puts them back beside the same rows after it.

ruamel.yaml hangs a comment on a list position, or on the row before it, so it strays when rows move.
"""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.events import ScalarEvent

_COMMENT = re.compile(r"[ \t]*#.*")


class Comment(NamedTuple):
    """A comment or a blank line. `line` is the line, in the text without comments, that it is above or `beside`."""

    line: int
    text: str
    beside: bool = False


class _Row(NamedTuple):
    """A key of a mapping or an item of a list. Its `identity` outlasts an edit of the tree in place."""

    identity: Hashable
    line: int
    is_in_flow: bool


def lift_comments(text: str) -> tuple[str, list[Comment]]:
    """Return the text without its comments and blank lines, and those as a list."""
    if "#" not in text:
        return text, []
    kept: list[str] = []
    comments = []
    for line, outline in zip(text.split("\n"), _without_scalars(text).split("\n"), strict=True):
        found = _COMMENT.search(outline)
        if not outline.strip() or (found and found.start() == 0):
            comments.append(Comment(len(kept), line))
            continue
        if found:
            comments.append(Comment(len(kept), line[found.start() :], beside=True))
        kept.append(line[: found.start()] if found else line)
    if comments and comments[-1] == Comment(len(kept), ""):
        comments.pop()  # only the end of the last line
    return "\n".join(kept) + "\n", comments


def _without_scalars(text: str) -> str:
    """Return the text with every scalar overwritten, so that a `#` or a blank line within one is not seen."""
    outline, end = [], 0
    for event in YAML(typ="safe", pure=True).parse(text):
        if isinstance(event, ScalarEvent):
            start = event.start_mark.index
            scalar = text[start : event.end_mark.index]
            outline += [text[end:start], "\n".join("x" * max(len(part), 1) for part in scalar.split("\n"))]
            outline[-1] = outline[-1].removesuffix("x") if scalar.endswith("\n") or not scalar else outline[-1]
            end = event.end_mark.index
    return "".join(outline) + text[end:]


class CommentAnchors:
    """The row that each comment belongs to, noted before the tree is edited."""

    def __init__(self, tree: Any, comments: list[Comment]) -> None:
        self._comments = comments
        self._held: list[Any] = []  # so that no ID is used again
        self._rows = list(_rows(tree, tree, self._held)) if comments else []
        self._lines = [row.line for row in self._rows]

    def put_back(self, tree: Any, text: str, parse: Callable[[str], Any]) -> str:
        """Return `text`, the edited `tree` written out, with the comments. Those of a removed row pass to the next."""
        if not self._comments:
            return text
        lines = text.removesuffix("\n").split("\n")
        now = {row.identity: row.line for row in _rows(tree, parse(text), [])}
        above: dict[int, list[str]] = defaultdict(list)
        taken: set[int] = set()
        for comment in self._comments:
            index = self._row_of(comment)
            line = next((now[row.identity] for row in self._rows[index:] if row.identity in now), len(lines))
            if comment.beside and self._rows[index].identity in now and line not in taken:
                lines[line] += comment.text
                taken.add(line)
            else:
                above[line].append(comment.text.lstrip() if comment.beside else comment.text)
        placed = (part for number, line in enumerate(lines) for part in (*above[number], line))
        return "\n".join([*placed, *above[len(lines)]]) + "\n"

    def _row_of(self, comment: Comment) -> int:
        """Return the index of a comment's row: the outermost on the next line, or the innermost that its line opens."""
        if not comment.beside:
            return bisect_left(self._lines, comment.line)
        index = max(bisect_right(self._lines, comment.line) - 1, 0)
        while index and self._rows[index].is_in_flow and self._lines[index - 1] == self._lines[index]:
            index -= 1
        return index


def _rows(node: Any, placed: Any, held: list[Any]) -> Iterator[_Row]:
    """Yield a node's rows in the order of the file. `placed` has the same shape as `node`, and knows its lines."""
    held.append(node)
    if isinstance(node, dict):
        for key, value in node.items():
            yield _Row((id(node), key), placed.lc.key(key)[0], bool(placed.fa.flow_style()))
            yield from _rows(value, placed[key], held)
    elif isinstance(node, list):
        for n, item in enumerate(node):
            identity = id(item) if isinstance(item, dict | list) else (id(node), str(item))
            yield _Row(identity, placed.lc.item(n)[0], bool(placed.fa.flow_style()))
            yield from _rows(item, placed[n], held)
