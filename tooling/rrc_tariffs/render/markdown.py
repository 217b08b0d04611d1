"""This module prints blocks as GitHub Markdown, for the comment on a pull request."""

import re
from collections.abc import Iterator, Sequence

from .blocks import Block, Bullets, Fold, Heading, Paragraph, Redline, Table, printable

COMMENT_LIMIT = 65_536
_ZERO_WIDTH = "\u200b"
_SPECIAL = re.compile(r"[\\`*\[\]|~${}]|(?<![^\W_])_|_(?![^\W_])|^[-+#=]|(?<=^\d)[.)](?= )|(?<=^\d\d)[.)](?= )")
# Backslashes do not stop mentions, issue references, bare links or emoji.
_AUTOMATIC = re.compile(r"@|#(?=[\d\[#])|\bGH-|:(?=//|:|\w{1,40}:)|\bwww(?=\.)", re.I)
_PLAIN_PATH = re.compile(r"[\w./-]+(?::\d+)?|`[\w :.-]+`", re.ASCII)
_MARKS = {"same": "{}", "old": "<del>{}</del>", "new": "<ins>{}</ins>"}
_CUT_NOTE = "**This report was cut to fit GitHub's limit.** `tariffs review --format terminal` prints all of it."


def escaped(text: str) -> str:
    """Return text that GitHub shows as it is, with no markup, mention, link or emoji."""
    text = printable(text).strip()
    text = _AUTOMATIC.sub(lambda found: found[0] + _ZERO_WIDTH, text)
    text = _SPECIAL.sub(lambda found: "\\" + found[0], text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _with_code(text: str, paths: Sequence[str]) -> str:
    """Return the text escaped, with the `paths` in it set as code.

    A path with any unusual character stays escaped text, since nothing can be escaped in a code span.
    """
    plain = sorted({path for path in paths if path in text and _PLAIN_PATH.fullmatch(path)}, key=len, reverse=True)
    if not plain:
        return escaped(text)
    pieces = re.split(f"({'|'.join(map(re.escape, plain))})", text)
    return "".join(
        f"`{piece.strip('`')}`" if n % 2 else _escaped_keeping_spaces(piece) for n, piece in enumerate(pieces)
    ).strip()


def _escaped_keeping_spaces(text: str) -> str:
    """Return the text escaped, with the spaces at its ends kept."""
    before, after = (" " if end.isspace() else "" for end in (text[:1], text[-1:]))
    return before + escaped(text) + after


def render(blocks: Sequence[Block], limit: int | None = None) -> str:
    """Return the blocks as Markdown. Beyond `limit` bytes it is cut at the end of a line, with every fold closed."""
    lines = list(_lines(blocks))
    text = "\n".join(lines).rstrip()
    if limit is None or len(text.encode()) < limit:
        return text
    room, kept = limit - len(_CUT_NOTE) - 200, []
    for line in lines:
        room -= len(line.encode()) + 1
        if room < 0:
            break
        kept.append(line)
    still_open = sum(line.startswith("<details>") for line in kept) - kept.count("</details>")
    return "\n".join([*kept, "", *["</details>", ""] * still_open, _CUT_NOTE])


def _lines(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Heading(text, level, paths):
                yield f"{'#' * (level + 1)} {_with_code(text, paths)}"
            case Paragraph(text, _, paths):
                yield _with_code(text, paths)
            case Bullets(items, _, paths):
                yield from (f"- {_with_code(item, paths)}" for item in items)
            case Table():
                yield from _table(block)
            case Redline():
                yield _redline(block)
            case Fold(title, inner):
                # Markdown is not read inside a summary, so it takes entities in place of backslashes.
                summary = re.sub(r"\\(.)", lambda found: f"&#{ord(found[1])};", escaped(title))
                yield from (f"<details><summary>{summary}</summary>", "", *_lines(inner), "", "</details>")
        yield ""


def _redline(redline: Redline) -> str:
    text = " ".join(_MARKS[side].format(escaped(words)) for side, words in redline.segments)
    if redline.clause:
        text = f"**{escaped(redline.clause)}:** {text}"
    if redline.tag:
        text += f" *({escaped(redline.tag)})*"
    return f"- {text}"


def _table(table: Table) -> Iterator[str]:
    alignments = ("--:" if n in table.right else "---" for n in range(len(table.header)))
    yield _row(table.header)
    yield f"|{'|'.join(alignments)}|"
    yield from map(_row, table.rows)


def _row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(map(_cell, cells))} |"


def _cell(text: str) -> str:
    indent = "&emsp;" if text.startswith(" ") else ""
    return indent + escaped(text)
